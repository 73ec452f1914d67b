//! Finite sets, without the cost of their primes.

use crate::algebra::groebner::{Order, leads_modulo_prime};
use crate::algebra::minors::{jacobian, rank_below};
use crate::algebra::{Ideal, Monomial, Poly};

/// The number of zeros of the `equations`, if their `ideal` has finite colength and the Jacobian criterion plainly
/// shows that each is simple.
pub fn simple_points(equations: &[Poly], ideal: &Ideal, vars: usize) -> Option<u64> {
    let colength = ideal.colength(vars)?;
    let are_independent = |polys: &[Poly]| {
        let few = &polys[..polys.len().min(vars + 1)];
        is_plainly_invertible(&rank_below(jacobian(few, vars), vars, &Ideal::default()).into_iter().sum(), ideal)
    };
    (colength <= 1 || are_independent(equations) || are_independent(ideal.basis())).then_some(colength)
}

/// Whether `poly` is invertible modulo a prime and an ideal of finite colength. The quotient ring is free over the
/// integers localised at that prime, so `poly` is then invertible over Q too.
pub fn is_plainly_invertible(poly: &Poly, ideal: &Ideal) -> bool {
    !poly.is_zero() && leads_modulo_prime(Order::GRADED, ideal.basis(), &[poly.primitive()]) == [Monomial::one()]
}
