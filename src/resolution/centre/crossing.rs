//! The centre where components of a hypersurface cross normally, which needs no series.
//!
//! If h_1, .., h_k are part of a system of parameters, the monomial ∏ h_i^m_i has the order M = Σ m_i, and Method 1
//! takes each h_i in turn with the entry M. They are free if they are independent of the divisors too.

use crate::algebra::minors::{independent, log_rank_below};
use crate::algebra::{Poly, ratio};
use crate::resolution::locus::{Locus, homogeneous_factors};
use crate::resolution::{Chart, Factor, FactoredIdeal, Goal, Invariant};

/// Components that cross one another and the boundary normally at the generic point of a locus.
pub struct Crossing {
    pub parameters: Vec<Poly>,
    pub invariant: Invariant,
    /// Systems of equations for the other components of the ideal.
    others: Vec<Vec<Poly>>,
}

/// The chart's ideal as a product, if it has several factors of codimension 1.
pub fn factors(chart: &Chart) -> Option<FactoredIdeal> {
    let reduced = |equations: Vec<Poly>| FactoredIdeal {
        factors: equations.into_iter().map(|equation| Factor { equation, multiplicity: 1 }).collect(),
        residual: vec![Poly::one()],
    };
    let factored = match &chart.typed {
        Some(typed) if chart.goal == Goal::Principal => typed.clone(),
        _ if chart.ideal.len() > 1 || chart.codimension > 1 => return None,
        Some(typed) if typed.is_principal() => reduced(typed.factors.iter().map(|f| f.equation.clone()).collect()),
        _ => reduced(homogeneous_factors(chart, &chart.ideal)),
    };
    Some(factored).filter(|factored| factored.factors.len() > 1)
}

impl Crossing {
    pub fn at(chart: &Chart, ideal: &FactoredIdeal, locus: &Locus) -> Option<Self> {
        let (through, others): (Vec<&Factor>, Vec<_>) =
            ideal.factors.iter().partition(|f| locus.ideal.contains(&f.equation));
        if through.len() < 2 || ideal.residual.iter().all(|generator| locus.ideal.contains(generator)) {
            return None;
        }
        let parameters: Vec<Poly> = through.iter().map(|factor| factor.equation.clone()).collect();
        let divisors = chart.boundary().iter().map(|divisor| &divisor.equation).filter(|e| locus.ideal.contains(e));
        let known: Vec<Poly> = chart.relations.iter().chain(divisors).cloned().collect();
        if independent(&known, &parameters, chart.vars.len(), &locus.ideal).len() < parameters.len() {
            return None;
        }
        let order = through.iter().try_fold(0, |sum: u64, factor| sum.checked_add(factor.multiplicity))?;
        let others =
            others.iter().map(|factor| vec![factor.equation.clone()]).chain([ideal.residual.clone()]).collect();
        Some(Self { invariant: Invariant::new(vec![ratio(order, 1); parameters.len()])?, parameters, others })
    }

    /// Systems of equations for the points of the `locus` at which another component passes, or the crossing is not
    /// normal.
    pub fn jumps(&self, chart: &Chart, locus: &Locus) -> Vec<Vec<Poly>> {
        let functions = [&chart.geometric_relations()[..], &self.parameters].concat();
        let divisors: Vec<Poly> = chart.boundary().iter().map(|divisor| divisor.equation.clone()).collect();
        let tangent = log_rank_below(&functions, functions.len(), &divisors, &chart.coordinates(), &locus.ideal);
        [&self.others[..], &[tangent]].concat()
    }
}
