//! The open set on which parameters cut out a smooth centre and nothing else.

use std::cmp::Reverse;

use super::graph::Graph;
use super::locus::Locus;
use super::minors::{jacobian, rank_below};
use crate::algebra::halt::fault;
use crate::algebra::{Ideal, Poly, factor};
use crate::resolution::{Chart, MarkedCentre};

/// The associated centre near the generic point of some locus.
pub struct LocalCentre {
    pub centre: MarkedCentre,
    /// The component of the zero set of the parameters that holds the locus: the level set of the invariant.
    pub support: Locus,
}

impl LocalCentre {
    /// The component of the zero set of the `parameters` that holds `locus`.
    pub fn component(chart: &Chart, parameters: &[Poly], locus: &Locus) -> Locus {
        let equations = [&chart.relations[..], parameters].concat();
        if is_graph(chart, &equations) {
            return Locus::new(chart, Ideal::new(equations));
        }
        let component = Locus::components(chart, &equations).into_iter().find(|component| locus.lies_in(component));
        component.unwrap_or_else(|| fault("a centre misses its own locus"))
    }

    /// Functions that do not vanish on `locus`, off whose zeros the parameters are independent and generate the
    /// ideal of the support, and none of the `obstacles` is left.
    pub fn units(&self, chart: &Chart, locus: &Locus, mut obstacles: Vec<Locus>) -> Vec<Poly> {
        let equations = [&chart.relations[..], &self.centre.parameters].concat();
        if is_graph(chart, &equations) {
            return locus.units_against(chart, Vec::new(), obstacles);
        }
        let span = Ideal::new(equations.iter().cloned());
        let mut units = homogeneous_factors(chart, &multipliers(&span, &self.support.ideal, &chart.units, locus));
        units.retain(|unit| !chart.units.contains(unit));
        if self.support.dimension() > 0 {
            let open = Chart { units: [&chart.units[..], &units].concat(), ..chart.clone() };
            let dependent = rank_below(jacobian(&equations, chart.vars.len()), equations.len(), &self.support.ideal);
            obstacles.extend(self.support.cut(&open, &dependent));
        }
        locus.units_against(chart, units, obstacles)
    }
}

fn is_graph(chart: &Chart, equations: &[Poly]) -> bool {
    Graph::new(equations.iter().cloned(), chart.vars.len()).rest.is_empty()
}

/// `span` is `ideal` at the generic point of `locus`. This finds the factors of a function that does not vanish there,
/// and that multiplies `ideal` into `span` with the help of the `known` units.
pub fn multipliers(span: &Ideal, ideal: &Ideal, known: &[Poly], locus: &Locus) -> Vec<Poly> {
    let mut found: Vec<Poly> = Vec::new();
    for element in ideal.basis() {
        let missed = known.iter().chain(&found).fold(span.reduce(element), |rest, h| span.reduce(&(rest * h)));
        if !missed.is_zero() {
            let unit = span.multiplier(&missed, &locus.ideal);
            found.push(unit.unwrap_or_else(|| fault("a level set of the invariant is not smooth")));
        }
    }
    found
}

/// The distinct irreducible factors of the functions, but together where the chart's group permutes them.
pub fn homogeneous_factors(chart: &Chart, functions: &[Poly]) -> Vec<Poly> {
    let mut factors = Vec::new();
    for function in functions {
        let irreducible = factor::factor(function).into_iter().map(|(factor, _)| factor);
        let (kept, moved): (Vec<_>, Vec<_>) = irreducible.partition(|factor| chart.group.is_homogeneous(factor));
        factors.extend(kept.into_iter().chain(moved.into_iter().reduce(|a, b| a * b)));
    }
    factors.sort_by_cached_key(|factor| (factor.complexity(), Reverse(factor.clone())));
    factors.dedup();
    factors
}
