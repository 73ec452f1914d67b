//! The sections on where a chart comes from: its parent, its siblings, and the user's coordinates.

use super::sheet::{Sheet, fresh_letter};
use crate::algebra::{Monomial, Poly};
use crate::resolution::geometry::Transition;
use crate::resolution::{Chart, ChartId, MarkedCentre, Origin, State};
use crate::view::notation::Role;

impl Sheet<'_> {
    /// `x = s_1^3` for each coordinate of `source`, unless both sides read the same.
    fn substitution(&self, source: &Chart, images: &[Poly]) -> Vec<String> {
        let sides = |var: usize| Some((self.notation.name(&source.vars[var]), self.poly(images.get(var)?)));
        let sides = source.coordinates().into_iter().filter_map(sides).filter(|(name, image)| name != image);
        sides.map(|(name, image)| format!("{name} = {image}")).collect()
    }

    /// `y - x^2 = s^2*u` for each parameter but the chart's own that is no variable, so that the map does not show it.
    fn other_parameters(&self, parent: &Chart, centre: &MarkedCentre) -> Vec<String> {
        let Origin::BlowUp { index, exceptional, coordinates } = &self.chart.origin else { return Vec::new() };
        let parameters = centre.parameters.iter().zip(&centre.weights).zip(coordinates).enumerate();
        let line = |(place, ((parameter, &weight), u)): (usize, ((&Poly, &u64), &Poly))| {
            let is_news = place != *index && parameter.as_var().is_none() && u.as_var().is_some();
            let power = Monomial::power(exceptional.as_var().filter(|_| is_news)?, weight);
            let parameter = self.layout.poly(parameter, self.atlas.symbols(parent));
            Some(format!("and {parameter} = {}", self.poly(&u.times_monomial(&power))))
        };
        parameters.filter_map(line).collect()
    }

    /// The map to the parent, unless the two have the same coordinates.
    pub(super) fn origin(&mut self) {
        let Some((id, parent)) = self.parent().filter(|_| self.chart.origin != Origin::Piece) else { return };
        self.page.heading(&if id.depth() == 0 { "From the root".to_owned() } else { format!("From chart {id}") });
        if let (Origin::BlowUp { index, exceptional, .. }, State::BlownUp(centre)) = (&self.chart.origin, &parent.state)
            && let Some((parameter, weight)) = centre.parameters.get(*index).zip(centre.weights.get(*index))
        {
            let parameter = self.layout.poly(parameter, self.atlas.symbols(&parent.chart));
            let text = match exceptional.as_var() {
                Some(_) if *weight == 1 => format!("the chart where {parameter} = {}", self.poly(exceptional)),
                Some(_) => format!(
                    "the chart where {parameter} = {}",
                    self.notation.power(&self.layout.factor(exceptional, &self.symbols), weight)
                ),
                None => format!("the chart where {parameter} vanishes only on the new divisor"),
            };
            self.page.field("blow-up", Role::Plain, &text);
            self.page.list("", self.other_parameters(&parent.chart, centre));
        }
        if self.chart.origin == Origin::Cover {
            let text = "Its part stands for an orbit of the parent's group, and its group is the stabiliser.";
            self.page.field("cover", Role::Plain, text);
        }
        self.page.list("map", self.substitution(&parent.chart, &self.chart.map));
    }

    pub(super) fn transitions(&mut self) {
        for transition in self.geometry.into_iter().flat_map(|geometry| &geometry.transitions) {
            self.transition(transition);
        }
    }

    fn transition(&mut self, transition: &Transition) {
        let Some(sibling) = self.atlas.tree.get(&transition.to) else { return };
        let (layout, notation, vars) = (self.layout, self.notation, &self.chart.vars);
        let letter = fresh_letter("trq", &[&vars[..], &sibling.chart.vars].concat());
        let names = self.symbols.with([letter.clone()]);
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
        let images = sibling
            .chart
            .coordinates()
            .into_iter()
            .filter_map(|var| Some((&sibling.chart.vars[var], transition.images.get(var)?)));
        self.page.list("map", images.map(image));
    }

    pub(super) fn map_to_root(&mut self) {
        let tree = self.atlas.tree;
        let changes =
            |id: &ChartId| id.depth() > 0 && tree.get(id).is_some_and(|node| node.chart.origin != Origin::Piece);
        // Otherwise this is the identity, or the map from the parent.
        let is_news = self.id.lineage().take(self.id.depth()).any(|above| changes(&above));
        let Some(geometry) = self.geometry.filter(|_| is_news) else { return };
        self.page.heading("Down to your coordinates");
        match &geometry.map_to_root {
            Some(images) => self.page.list("map", self.substitution(&tree.root().chart, images)),
            None => self.page.paragraph(Role::Dim, "Too large to write out: compose the maps of the charts above."),
        }
    }
}
