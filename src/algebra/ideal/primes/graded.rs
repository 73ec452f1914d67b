//! Cones: a zero set with an action of the multiplicative group is known from a slice of one dimension less.

use super::{Branch, Search};
use crate::algebra::{Ideal, Monomial, Poly, grading};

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
        let Some(mut weights) = grading(&ideal.basis) else { return false };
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
