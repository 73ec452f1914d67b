//! The open set on which parameters cut out a smooth centre and nothing else.

use crate::algebra::halt::fault;
use crate::algebra::minors::{jacobian, rank_below};
use crate::algebra::{Ideal, Poly, Solution};
use crate::resolution::locus::{Locus, homogeneous_factors, multipliers, units_against};
use crate::resolution::{Chart, MarkedCentre};

/// A centre near the generic point of some locus.
pub struct Centre {
    pub marked: MarkedCentre,
    /// The component of the zero set of the parameters that holds the locus. For an associated centre it is a level set
    /// of the invariant. `None` if it was not sought, because no function but the parameters has to be rewritten.
    pub support: Option<Locus>,
    pub nest: Option<Nest>,
}

/// A greater locus that some of the parameters of a centre cut out.
pub struct Nest {
    pub locus: Locus,
    /// Their places.
    pub parameters: Vec<usize>,
    /// The last entry of the invariant along it, rounded down.
    pub order: u64,
}

impl Centre {
    /// The component of the zero set of the `parameters` that holds `locus`.
    pub fn component(chart: &Chart, parameters: &[Poly], locus: &Locus) -> Locus {
        let equations = [&chart.relations[..], parameters].concat();
        if is_graph(chart, &equations) {
            return Locus::new(chart, Ideal::new(equations));
        }
        let component = Locus::components_through(chart, &equations, std::slice::from_ref(locus)).into_iter().next();
        component.unwrap_or_else(|| fault("a centre misses its own locus"))
    }

    pub fn holds(&self, locus: &Locus) -> bool {
        self.support.as_ref().is_some_and(|support| locus.lies_in(support))
    }

    /// Functions that do not vanish on `locus`, off whose zeros the parameters are independent and generate the
    /// ideal of the support and that of the nest, and none of the `obstacles` is left.
    pub fn units(&self, chart: &Chart, locus: &Locus, mut obstacles: Vec<Locus>) -> Vec<Poly> {
        let equations = [&chart.relations[..], &self.marked.parameters].concat();
        let (Some(support), mut units) = (&self.support, Vec::new()) else { fault("a centre has no support") };
        if let Some(nest) = &self.nest {
            let inner = nest.parameters.iter().map(|&j| &self.marked.parameters[j]);
            let span = Ideal::new(chart.relations.iter().chain(inner).cloned());
            units = multipliers(&span, &nest.locus.ideal, &chart.units, locus);
        } else if is_graph(chart, &equations) {
            return units_against(chart, locus, units, obstacles);
        }
        let span = Ideal::new(equations.iter().cloned());
        units.extend(multipliers(&span, &support.ideal, &[&chart.units[..], &units].concat(), locus));
        let mut units = homogeneous_factors(chart, &units);
        units.retain(|unit| !chart.units.contains(unit));
        if support.dimension() > 0 {
            let open = Chart { units: [&chart.units[..], &units].concat(), ..chart.clone() };
            let dependent = rank_below(jacobian(&equations, chart.vars.len()), equations.len(), &support.ideal);
            obstacles.extend(support.cut(&open, &dependent));
        }
        units_against(chart, locus, units, obstacles)
    }
}

fn is_graph(chart: &Chart, equations: &[Poly]) -> bool {
    Solution::new(equations.iter().cloned(), chart.vars.len()).rest.is_empty()
}
