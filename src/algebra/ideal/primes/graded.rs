//! Cones: a zero set with an action of the multiplicative group is known from a slice of one dimension less.

use std::collections::BTreeSet;

use super::{Branch, Search};
use crate::algebra::ideal::span::Span;
use crate::algebra::{Ideal, Monomial, Poly};

/// Greater weights would make the way back from a slice too costly.
const MAX_WEIGHT: i64 = 60;

/// Small coprime weights, not all zero, for which the `polys` are homogeneous.
fn grading(polys: &[Poly], vars: &[usize]) -> Option<Vec<i64>> {
    let steps = |poly: &Poly| -> Vec<Vec<i64>> {
        let step = |m: &Monomial, n: &Monomial| {
            vars.iter().map(|&v| i64::from(m.exponent(v)) - i64::from(n.exponent(v))).collect()
        };
        poly.monomials().zip(poly.monomials().skip(1)).map(|(m, n)| step(m, n)).collect()
    };
    let steps: BTreeSet<Vec<i64>> = polys.iter().flat_map(steps).collect();
    let mut span = Span::default();
    let relation = vars.iter().enumerate().find_map(|(place, &var)| {
        let column = steps.iter().zip(0..).map(|(step, row)| (Monomial::power(0, row), step[place].into()));
        span.add(Poly::from_integer_terms(column), Monomial::power(var, 1))
    })?;
    let weight = |var| i64::try_from(relation.coefficient(&Monomial::power(var, 1)).numer()).ok();
    (0..=*vars.last()?).map(|var| weight(var).filter(|weight| (-MAX_WEIGHT..=MAX_WEIGHT).contains(weight))).collect()
}

/// The prime of the closure of the orbit of a prime that contains x - 1, for a variable x of positive weight.
fn cone(slice: &Ideal, weights: &[i64]) -> Ideal {
    let scale = weights.len();
    let weight = |m: &Monomial| m.exponents().iter().zip(weights).map(|(&e, &w)| i64::from(e) * w).sum::<i64>();
    // The image of x - 1 makes the scale a unit.
    let moved = |poly: &Poly| {
        let least = poly.monomials().map(weight).min().unwrap_or(0);
        poly.map_monomials(|m| m.times(&Monomial::power(scale, weight(m).abs_diff(least))))
    };
    Ideal::eliminated(&[], &slice.basis.iter().map(moved).collect::<Vec<_>>(), &[scale])
}

impl Search {
    /// If `ideal`, whose basis is the equations of the branch, is graded: finds its primes off the zeros of one
    /// variable, and queues the rest. Says whether it did.
    pub(super) fn slice(&mut self, branch: &Branch, ideal: &Ideal) -> bool {
        let vars = ideal.vars();
        let Some(mut weights) = grading(&ideal.basis, &vars) else { return false };
        // The slice meets an orbit in as many points as the weight of its variable.
        let candidates = vars.iter().copied().filter(|&var| weights[var] != 0);
        let Some(var) = candidates.min_by_key(|&var| (weights[var].abs(), !branch.nonzero.contains(&Poly::var(var))))
        else {
            return false;
        };
        let sign = weights[var].signum();
        weights.iter_mut().for_each(|weight| *weight *= sign);
        let equations = [&ideal.basis[..], &[Poly::var(var) - Poly::one()]].concat();
        let invariant: Vec<Poly> = branch.nonzero.iter().filter(|poly| poly.term_count() == 1).cloned().collect();
        for prime in Ideal::components(&equations, &invariant) {
            self.record(branch, &cone(&prime, &weights));
        }
        self.split(branch.clone(), &[Poly::var(var)]);
        true
    }
}
