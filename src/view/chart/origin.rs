//! The sections on where a chart comes from: its parent, its siblings, the divisors, and the user's coordinates.

use super::{Sheet, fresh_letter};
use crate::algebra::Poly;
use crate::resolution::geometry::Transition;
use crate::resolution::{Chart, Origin, State};
use crate::view::notation::Role;

impl Sheet<'_> {
    /// `x = s_1^3` for each variable of `source`.
    fn substitution(&self, source: &Chart, images: &[Poly]) -> Vec<String> {
        let line = |(name, image): (&String, &Poly)| format!("{} = {}", self.notation.name(name), self.poly(image));
        source.vars.iter().zip(images).map(line).collect()
    }

    pub(super) fn origin(&mut self) {
        let Some((id, parent)) = self.id.parent().and_then(|id| self.tree.get(&id).map(|node| (id, node))) else {
            return;
        };
        self.page.heading(&format!("From chart {id}"));
        match (&self.chart.origin, &parent.state) {
            (Origin::BlowUp { index, exceptional, .. }, State::BlownUp(centre)) => {
                if let Some((parameter, weight)) = centre.parameters.get(*index).zip(centre.weights.get(*index)) {
                    let power = match weight {
                        1 => self.poly(exceptional),
                        _ => self.notation.power(&self.layout.factor(exceptional, &self.chart.vars), weight),
                    };
                    let slice = format!("{} = {power}", self.layout.poly(parameter, &parent.chart.vars));
                    self.page.field("blow-up", Role::Plain, &format!("the chart where {slice}"));
                }
                self.page.list("map", self.substitution(&parent.chart, &self.chart.map));
            }
            (Origin::Cover, _) => {
                let text =
                    "A cover: its part stands for an orbit of the parent's group, and its group is the stabiliser.";
                self.page.paragraph(Role::Plain, text);
                self.page.list("map", self.substitution(&parent.chart, &self.chart.map));
            }
            _ if self.id.is_branch() => {
                self.page.paragraph(Role::Plain, "A side branch, which leaves the canonical sequence alone.");
            }
            _ => self.page.paragraph(Role::Plain, "A piece of a split, in the same coordinates."),
        }
    }

    pub(super) fn divisors(&mut self) {
        let (chart, layout, notation) = (self.chart, self.layout, self.notation);
        if chart.divisors.is_empty() {
            return;
        }
        self.page.heading("Exceptional divisors and transforms");
        let source = if self.id.is_canonical() { "step" } else { "centre with exponents" };
        let divisors = chart.divisors.iter().map(|divisor| {
            let equation = layout.poly(&divisor.equation, &chart.vars);
            format!("{equation} = 0, from the {source} {}, multiplicity {}", divisor.step, divisor.multiplicity)
        });
        self.page.list("divisors", divisors);
        let factors = chart.divisors.iter().filter(|divisor| divisor.multiplicity > 0);
        let factors =
            factors.map(|divisor| notation.power(&layout.factor(&divisor.equation, &chart.vars), divisor.multiplicity));
        let rest = format!("({})", layout.polys(chart.weak_transform.as_ref().unwrap_or(&chart.ideal), &chart.vars));
        let total: Vec<String> = factors.chain([rest]).collect();
        self.page.field("total", Role::Plain, &total.join(notation.pick("*", "·")));
        self.page.field("proper", Role::Plain, &format!("({})", layout.polys(&chart.ideal, &chart.vars)));
    }

    pub(super) fn transitions(&mut self) {
        for transition in self.geometry.into_iter().flat_map(|geometry| &geometry.transitions) {
            self.transition(transition);
        }
    }

    fn transition(&mut self, transition: &Transition) {
        let Some(sibling) = self.tree.get(&transition.to) else { return };
        let (layout, notation, vars) = (self.layout, self.notation, &self.chart.vars);
        let letter = fresh_letter("trq", &[&vars[..], &sibling.chart.vars].concat());
        let names: Vec<String> = vars.iter().cloned().chain([letter.clone()]).collect();
        let overlap = self.poly(&transition.overlap);
        // A root of degree 1 of a variable needs no name.
        let plain = transition.degree == 1
            && transition.overlap.as_var().is_some_and(|var| transition.overlap == Poly::var(var));
        let t = if plain { transition.overlap.clone() } else { Poly::var(vars.len()) };
        let image = |(name, (numerator, pole)): (&String, &(Poly, u32))| {
            let numerator = numerator.substitute(vars.len(), &t);
            let (name, top) = (notation.name(name) + "'", layout.poly(&numerator, &names));
            let bottom = notation.power(&layout.poly(&t, &names), pole);
            match (pole, numerator.term_count()) {
                (0, _) => format!("{name} = {top}"),
                (_, 1) => format!("{name} = {top}/{bottom}"),
                _ => format!("{name} = ({top})/{bottom}"),
            }
        };
        let root = if plain {
            String::new()
        } else {
            format!(", with {} = {overlap}", notation.power(&letter, transition.degree))
        };
        self.page.heading(&format!("Transition to chart {} (its variables primed)", transition.to));
        self.page.field("overlap", Role::Plain, &format!("{overlap} {}{root}", notation.pick("!= 0", "≠ 0")));
        self.page.list("map", sibling.chart.vars.iter().zip(&transition.images).map(image));
    }

    pub(super) fn map_to_root(&mut self) {
        let Some(geometry) = self.geometry.filter(|_| self.id.depth() > 1) else { return };
        self.page.heading("Down to your coordinates");
        match &geometry.map_to_root {
            Some(images) => self.page.list("map", self.substitution(&self.tree.root().chart, images)),
            None => self.page.paragraph(Role::Dim, "Too large to write out: compose the maps of the charts above."),
        }
    }
}
