//! Greatest common divisors and factoring over Q. Every result is primitive, as [`Poly::primitive`] has it.
//!
//! Arithmetic modulo primes and pseudo-random points only steer the search. A divisor is returned after an exact
//! division, and coprimality or irreducibility on a certificate, so bad luck costs time and never changes a result.

mod certificate;
mod gcd;
mod hensel;
pub mod modular;
mod multivariate;
mod recombination;
mod resultant;
mod shape;
#[cfg(test)]
mod tests;
mod univariate;

pub use gcd::gcd;
pub use resultant::resultant;
pub use univariate::prime_divisors;

use crate::algebra::halt::fault;
use crate::algebra::{Monomial, Poly};

/// The product of the distinct irreducible factors; zero for zero.
pub fn squarefree_part(poly: &Poly) -> Poly {
    let (monomial, rest) = shape::without_monomial_content(poly);
    let radical = Monomial::new(monomial.exponents().iter().map(|&exponent| exponent.min(1)));
    // A repeated factor of a binomial would divide one of its terms.
    if rest.term_count() <= 2 {
        return rest.times_monomial(&radical);
    }
    let main = shape::main_variable(&[&rest]);
    let (content, primitive) = gcd::split_content(&rest, main);
    (without_repeats(&primitive, main) * squarefree_part(&content)).times_monomial(&radical)
}

/// The irreducible factors with their multiplicities, sorted. A constant has none.
pub fn factor(poly: &Poly) -> Vec<(Poly, u32)> {
    let (monomial, mut rest) = shape::without_monomial_content(poly);
    let mut factors: Vec<_> = monomial.powers().map(|(var, exponent)| (Poly::var(var), exponent)).collect();
    let mut distinct = multivariate::irreducible_factors(&rest);
    distinct.sort();
    distinct.dedup();
    let squarefree = distinct.iter().map(Poly::degree).sum::<u64>() == rest.degree();
    for factor in distinct {
        let mut multiplicity = u32::from(squarefree);
        while !squarefree && let Some(quotient) = rest.divided_by(&factor) {
            (rest, multiplicity) = (quotient, multiplicity + 1);
        }
        factors.push((factor, multiplicity));
    }
    factors.sort();
    factors
}

/// The product of the distinct irreducible factors that involve `main`.
fn without_repeats(poly: &Poly, main: usize) -> Poly {
    quotient(poly, &gcd(poly, &poly.derivative(main)))
}

/// A division that is known to be exact.
fn quotient(dividend: &Poly, divisor: &Poly) -> Poly {
    if divisor.is_one() {
        return dividend.clone();
    }
    dividend.divided_by(divisor).unwrap_or_else(|| fault("a divisor of a polynomial does not divide it"))
}
