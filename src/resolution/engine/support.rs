//! The open set on which parameters cut out a smooth centre and nothing else.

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
        let units = units_to_generate(chart, &equations, &self.support.ideal, locus);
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

/// The `equations` generate `ideal` at the generic point of `locus`. This finds functions that do not vanish there,
/// such that with the chart's units they do so wherever none of these vanishes.
fn units_to_generate(chart: &Chart, equations: &[Poly], ideal: &Ideal, locus: &Locus) -> Vec<Poly> {
    let mut span = Ideal::new(equations.iter().cloned());
    if span != *ideal {
        span = span.saturate_by_all(&chart.units);
    }
    let (mut units, mut product) = (Vec::new(), Poly::one());
    for element in ideal.basis() {
        let missed = span.reduce(&(element * &product));
        if !missed.is_zero() {
            let residual = span.quotient(&missed);
            let unit = residual.basis().iter().find(|h| !locus.ideal.contains(h));
            let unit = unit.unwrap_or_else(|| fault("a level set of the invariant is not smooth"));
            // The group may permute the factors of a homogeneous function.
            let factors: Vec<Poly> = factor::factor(unit).into_iter().map(|(factor, _)| factor).collect();
            let is_kept = factors.iter().all(|factor| chart.group.is_homogeneous(factor));
            units.extend(if is_kept { factors } else { vec![factors.into_iter().product()] });
            product = product * unit;
        }
    }
    units.sort();
    units.dedup();
    units
}
