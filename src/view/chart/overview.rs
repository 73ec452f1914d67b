//! The sections on the chart itself: its space, its equations, its part and its group.

use super::sheet::Sheet;
use crate::algebra::{Ideal, Poly};
use crate::resolution::geometry::{Stray, Whereabouts};
use crate::resolution::{ChartId, Goal, Origin, State};
use crate::view::locus::{ZeroSet, components};
use crate::view::notation::{Role, finished};
use crate::view::strata::conjugates;

/// The most terms of an equation that a summary factors, and of a part whose components are sought.
const SHORT: usize = 40;
/// The most components that a part is written as.
const COMPONENTS: usize = 8;
/// The most places left to other charts that are listed one by one.
const STRAYS: usize = 3;

impl Sheet<'_> {
    pub(super) fn overview(&mut self) {
        let chart = self.chart;
        let (role, state) = self.standing();
        self.page.field("state", role, &state);
        let branches: Vec<_> =
            self.atlas.tree.children(self.id).map(|(id, _)| id).filter(|id| id.is_branch()).collect();
        self.page.list("what if", (!branches.is_empty()).then(|| listed(branches)));
        self.equations();
        self.part();
        if self.id.depth() > 0 && !(chart.part.is_empty() && chart.holes.is_empty()) {
            self.page.gloss("Charts overlap, so each answers for its part only.");
        }
        self.strays();
        if let Some(note) = conjugates(chart, self.layout) {
            self.page.field("conjugates", Role::Dim, &note);
        }
    }

    pub(super) fn equations(&mut self) {
        let chart = self.chart;
        let space = if chart.origin == Origin::Projective { " (homogeneous)" } else { "" };
        self.page.field("variables", Role::Plain, &(self.notation.names(&self.chart.coordinate_names()) + space));
        self.conditions("relations", &chart.geometric_relations(), "= 0");
        self.conditions("units", &chart.units, self.notation.pick("!= 0", "≠ 0"));
        self.variety();
    }

    pub(super) fn part(&mut self) {
        let holes: Vec<String> = self.chart.holes.iter().flat_map(|hole| self.zeros(hole)).collect();
        let everything = (self.chart.part.is_empty() && !holes.is_empty()).then(|| "all points".to_owned());
        self.page.list("part", self.zeros(&self.chart.part).into_iter().chain(everything));
        self.page.list("without", holes);
    }

    fn standing(&self) -> (Role, String) {
        let (chart, children) = (self.chart, self.children(self.id));
        let scope = if chart.part.is_empty() && chart.holes.is_empty() { "" } else { " at each point of its part" };
        match self.state {
            State::Pending => (Role::Warning, "pending: not yet examined".to_owned()),
            State::Smooth => (Role::Good, format!("{}{scope}", finished(chart.goal))),
            State::Split => (Role::Plain, format!("split into {}", listed(&children))),
            State::BlownUp(_) if children.is_empty() => (Role::Plain, "blown up; no point of X is left".to_owned()),
            State::BlownUp(_) => (Role::Plain, format!("blown up into {}", listed(&children))),
        }
    }

    /// A field that says the same of each polynomial, such as `= 0`.
    fn conditions(&mut self, label: &str, polys: &[Poly], condition: &str) {
        let lines: Vec<String> = polys.iter().map(|poly| format!("{} {condition}", self.factored(poly))).collect();
        self.page.list(label, lines);
    }

    fn may_factor(&self, poly: &Poly) -> bool {
        self.geometry.is_some() || self.id.depth() == 0 && self.chart.ideal.len() == 1 || poly.term_count() <= SHORT
    }

    pub(super) fn factored(&self, poly: &Poly) -> String {
        if self.may_factor(poly) { self.layout.factored(poly, &self.symbols) } else { self.poly(poly) }
    }

    fn variety(&mut self) {
        let chart = self.chart;
        if chart.goal == Goal::Principal {
            let generators: Vec<String> = chart.ideal.iter().map(|f| self.factored(f)).collect();
            return self.page.field("ideal", Role::Plain, &format!("({})", generators.join(", ")));
        }
        if chart.ideal.iter().any(Poly::is_nonzero_constant) {
            return self.page.field("X", Role::Plain, "misses this chart");
        }
        self.conditions("X", &chart.ideal, "= 0");
        if let [f] = &chart.ideal[..]
            && f.term_count() == 2
        {
            let product = self.layout.product(f, &self.symbols).filter(|product| *product != self.factored(f));
            self.page.list("", product.map(|product| format!("that is, {product} = 0")));
        }
        let pure = chart.pure_parts.iter().filter(|pure| !pure.equations.iter().any(Poly::is_nonzero_constant));
        let pure: Vec<String> = pure
            .map(|pure| {
                let dimension = chart.dimension().saturating_sub(pure.codimension);
                format!(
                    "dimension {dimension}: {}",
                    ZeroSet::new(chart, &pure.equations).text(&self.symbols, self.layout)
                )
            })
            .collect();
        self.page.list("made of", pure);
    }

    /// The zeros of a system as a reduced set, with a line for each component.
    fn zeros(&self, system: &[Poly]) -> Vec<String> {
        let chart = self.chart;
        if system.is_empty() {
            return Vec::new();
        }
        let text = |zeros: &ZeroSet| match zeros.point(&self.symbols, self.layout) {
            Some(_) if chart.origin == Origin::Projective => zeros.text(&self.symbols, self.layout),
            _ => zeros.conditions(&self.symbols, self.layout).join(", "),
        };
        let plain = ZeroSet::new(chart, system);
        let is_short = system.iter().chain(&chart.relations).map(Poly::term_count).sum::<usize>() <= SHORT;
        let is_worth_it =
            self.geometry.is_some() && is_short && (!plain.is_linear() || chart.origin == Origin::Projective);
        // One component, or finitely many points, that the system gives without multiplicity read best as they are.
        let is_reduced = |primes: &[Ideal]| {
            let (given, vars) = (Ideal::new(system.iter().chain(&chart.relations).cloned()), chart.vars.len());
            let points = primes.iter().map(|prime| prime.colength(vars)).sum::<Option<u64>>();
            points.map_or(primes == [given.clone()], |points| given.colength(vars) == Some(points))
        };
        match is_worth_it.then(|| components(chart, system)).flatten().as_deref() {
            Some([]) => vec!["no point".to_owned()],
            Some(primes) if chart.origin != Origin::Projective && is_reduced(primes) => vec![text(&plain)],
            Some(primes) if primes.len() <= COMPONENTS => {
                let line = |(place, prime)| {
                    (if place == 0 { "" } else { "or " }).to_owned() + &text(&ZeroSet::of_ideal(chart, prime))
                };
                primes.iter().enumerate().map(line).collect()
            }
            _ => vec![text(&plain)],
        }
    }

    /// The unfinished points that the chart shows outside its part, and who answers for them.
    fn strays(&mut self) {
        let strays = self.geometry.and_then(|geometry| geometry.strays.as_deref()).unwrap_or_default();
        let heir = |stray: &Stray| if let Whereabouts::Elsewhere(id) = &stray.place { Some(id.clone()) } else { None };
        let trouble = if self.chart.goal.has_boundary() { "the goal is not reached" } else { "X is singular" };
        let mut heirs: Vec<ChartId> = strays.iter().filter_map(heir).collect();
        let are_folded = heirs.len() > STRAYS || (!heirs.is_empty() && !self.chart.holes.is_empty());
        heirs.sort();
        heirs.dedup();
        let charts = if heirs.len() == 1 { "chart" } else { "the charts" };
        let folded = are_folded.then(|| format!("{trouble} at places that are left to {charts} {}", listed(&heirs)));
        let line = |Stray { closure, place }: &Stray| {
            let fate = match place {
                Whereabouts::Elsewhere(id) => format!("left to chart {id}"),
                Whereabouts::InOrbit(_) => "conjugate to the part, which stands for it".to_owned(),
                Whereabouts::OutOfScope(id) if id.is_canonical() => "outside the germ, no chart resolves it".to_owned(),
                _ => "outside the part".to_owned(),
            };
            format!("{trouble} {}: {fate}", self.place(&ZeroSet::of_ideal(self.chart, closure)).phrase())
        };
        let single = strays.iter().filter(|stray| !are_folded || heir(stray).is_none()).map(line);
        for (place, text) in folded.into_iter().chain(single).collect::<Vec<_>>().iter().enumerate() {
            self.page.field(if place == 0 { "outside it" } else { "" }, Role::Warning, text);
        }
    }

    pub(super) fn group(&mut self) {
        let mut group = self.chart.group.clone();
        if group.is_trivial() {
            return;
        }
        group.characters =
            self.chart.coordinates().iter().filter_map(|&var| group.characters.get(var).cloned()).collect();
        self.page.heading(&format!("Group {}", self.notation.group(&group)));
        let action =
            format!("{} on ({})", self.notation.action(&group), self.notation.names(&self.chart.coordinate_names()));
        self.page.field("action", Role::Plain, &action);
        let rule = "1/r(a,b,..) multiplies the variables by the powers a, b, .. of an r-th root of unity. The points of \
                    one orbit are one point of the blow-up.";
        self.page.gloss(rule);
        let Some(geometry) = self.geometry else { return };
        let stabilisers = geometry.stabilisers.iter().map(|stabiliser| {
            let zeros: String = stabiliser.moved.iter().map(|&var| self.poly(&Poly::var(var)) + " = ").collect();
            let meets = if stabiliser.meets_variety { "meets" } else { "misses" };
            format!("{} along {zeros}0, which {meets} X", self.notation.action(&stabiliser.tangent_action))
        });
        let stabilisers: Vec<String> = stabilisers.collect();
        let free = stabilisers.is_empty().then(|| "none: the group acts freely".to_owned());
        self.page.list("stabilisers", stabilisers.into_iter().chain(free));
    }
}

fn listed<'a>(ids: impl IntoIterator<Item = &'a ChartId>) -> String {
    ids.into_iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}
