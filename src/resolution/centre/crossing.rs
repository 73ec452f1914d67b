//! The centre where the equations themselves are parameters, which needs no series.
//!
//! If h_1, .., h_k are part of a system of parameters, the monomial ∏ h_i^m_i has the order M = Σ m_i, and Method 1
//! takes each h_i in turn with the entry M. For the ideal (h_1, .., h_k) it takes each with the entry 1. They are free
//! if they are independent of the divisors too.

use super::support::Centre;
use crate::algebra::minors::{independent, log_rank_below, simple_minor};
use crate::algebra::{Poly, Solution, ratio};
use crate::resolution::locus::{Locus, homogeneous_factors};
use crate::resolution::{Chart, Factor, FactoredIdeal, Goal, Invariant, MarkedCentre};

/// Hypersurfaces that cross one another and the boundary normally at the generic point of a locus.
pub struct Crossing {
    pub parameters: Vec<Poly>,
    /// Those of the hypersurfaces.
    equations: Vec<Poly>,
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

/// Puts the factors of an `ideal` that are smooth and free at a locus in the place of the first parameters there.
///
/// The marking is a_1·w_1, and no factor has a valuation above its order times w_1. The orders add up to a_1, so each
/// factor has just that valuation, and a smooth one has maximal contact.
pub fn prefer_factors(chart: &Chart, ideal: &FactoredIdeal, locus: &Locus, centre: &mut MarkedCentre) {
    let is_first = |&j: &usize| centre.weights[j] == centre.weights[0] && !centre.divisorial[j];
    let count = (0..centre.weights.len()).take_while(is_first).count();
    let through = |equation: &&Poly| locus.ideal.contains(equation);
    let divisors = chart.boundary().iter().map(|divisor| &divisor.equation).filter(through);
    let known: Vec<Poly> = chart.relations.iter().chain(divisors).cloned().collect();
    let factors: Vec<Poly> = ideal.factors.iter().map(|factor| &factor.equation).filter(through).cloned().collect();
    let mut first = independent(&known, &factors, chart.vars.len(), &locus.ideal);
    let old = &centre.parameters[..count];
    first.extend(independent(&[&known[..], &first].concat(), old, chart.vars.len(), &locus.ideal));
    if first.len() == count {
        centre.parameters.splice(..count, first);
    }
}

impl Crossing {
    /// The crossing of the generators of an ideal that is principalized, at a locus where it is smooth.
    pub fn of_generators(chart: &Chart, locus: &Locus) -> Option<Self> {
        let typed = chart.typed.as_ref().filter(|_| chart.goal == Goal::Principal)?;
        let others = typed.factors.iter().map(|factor| vec![factor.equation.clone()]).collect();
        let is_alone =
            !typed.is_principal() && !typed.factors.iter().any(|factor| locus.ideal.contains(&factor.equation));
        is_alone.then(|| Self::new(chart, locus, typed.residual.clone(), 1, others))?
    }

    /// The crossing of the factors of an `ideal`.
    pub fn of_factors(chart: &Chart, ideal: &FactoredIdeal, locus: &Locus) -> Option<Self> {
        let (through, others): (Vec<&Factor>, Vec<_>) =
            ideal.factors.iter().partition(|f| locus.ideal.contains(&f.equation));
        if through.len() < 2 || ideal.residual.iter().all(|generator| locus.ideal.contains(generator)) {
            return None;
        }
        let order = through.iter().try_fold(0, |sum: u64, factor| sum.checked_add(factor.multiplicity))?;
        let others =
            others.iter().map(|factor| vec![factor.equation.clone()]).chain([ideal.residual.clone()]).collect();
        Self::new(chart, locus, through.iter().map(|factor| factor.equation.clone()).collect(), order, others)
    }

    fn new(chart: &Chart, locus: &Locus, parameters: Vec<Poly>, entry: u64, others: Vec<Vec<Poly>>) -> Option<Self> {
        let divisors = chart.boundary().iter().map(|divisor| &divisor.equation).filter(|e| locus.ideal.contains(e));
        let known: Vec<Poly> = chart.relations.iter().chain(divisors).cloned().collect();
        let are_free = independent(&known, &parameters, chart.vars.len(), &locus.ideal).len() == parameters.len();
        let invariant = Invariant::new(vec![ratio(entry, 1); parameters.len()]).filter(|_| are_free)?;
        // With one weight, any functions that generate the ideal of the support will do.
        let mut linear = locus.equations().to_vec();
        linear.sort_by_key(|equation| equation.vars().first().copied());
        let is_support = known.is_empty() && locus.is_linear() && linear.len() == parameters.len();
        Some(Self {
            parameters: if is_support { linear } else { parameters.clone() },
            equations: parameters,
            invariant,
            others,
        })
    }

    /// The centre on all zeros of the parameters, and units off which it is smooth and meets no other factor. It is
    /// admissible on each component, but only that through the `locus` will meet the part.
    pub fn whole(&self, chart: &Chart, locus: &Locus) -> Option<(Centre, Vec<Poly>)> {
        let has_residual = chart.weak_transform.is_some() || chart.typed.as_ref().is_some_and(|t| !t.is_principal());
        let equations = [&chart.relations[..], &self.parameters].concat();
        let is_graph = || Solution::new(equations.iter().cloned(), chart.vars.len()).rest.is_empty();
        if (has_residual && chart.goal != Goal::Principal) || is_graph() {
            return None;
        }
        // Without a boundary the centre may lie in a divisor, whose equation would have to be rewritten.
        let divisors = chart.divisors.iter().map(|divisor| divisor.equation.clone());
        let through: Vec<Poly> = divisors.filter(|equation| locus.ideal.contains(equation)).collect();
        if independent(&equations, &through, chart.vars.len(), &locus.ideal).len() < through.len() {
            return None;
        }
        let functions = [&chart.geometric_relations()[..], &self.parameters].concat();
        let minor = simple_minor(&functions, &chart.coordinates(), &locus.ideal)?;
        let mut units = vec![minor.divided_by_monomial(&minor.monomial_content())];
        units.extend(minor.monomial_content().powers().map(|(var, _)| Poly::var(var)));
        // A weak transform is divided by the same power of s everywhere.
        units.extend(self.others.iter().flatten().filter(|_| chart.goal != Goal::Principal).cloned());
        units.retain(|unit| !unit.is_constant() && !chart.units.contains(unit));
        let marked = MarkedCentre::new(self.parameters.clone(), &self.invariant);
        Some((Centre { marked, support: None, nest: None }, units))
    }

    /// Systems of equations for the points of the `locus` at which another component passes, or the crossing is not
    /// normal.
    pub fn jumps(&self, chart: &Chart, locus: &Locus) -> Vec<Vec<Poly>> {
        let functions = [&chart.geometric_relations()[..], &self.equations].concat();
        let divisors: Vec<Poly> = chart.boundary().iter().map(|divisor| divisor.equation.clone()).collect();
        let tangent = log_rank_below(&functions, functions.len(), &divisors, &chart.coordinates(), &locus.ideal);
        [&self.others[..], &[tangent]].concat()
    }
}
