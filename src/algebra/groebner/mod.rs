//! Gröbner bases over Q, by a fraction-free Buchberger algorithm on packed monomials.

mod buchberger;
mod completion;
mod division;
mod fractions;
mod images;
mod lifter;
mod mora;
mod packing;
mod row;
mod shadow;
mod standard;
#[cfg(test)]
pub(super) mod tests;

use std::cmp::Ordering;

pub(super) use completion::{Basis, basis, basis_until, leads_modulo_prime};
pub(super) use division::normal_forms;
pub(super) use fractions::{cleared_fractions, is_worth_a_guess};
pub use lifter::Lifter;
pub(super) use mora::mora_basis;
pub(super) use packing::Order;
pub(super) use standard::{hilbert_numerator, lazard_basis};

use super::{Monomial, Poly};

/// The graded reverse lexicographic order.
pub(super) fn graded_order(a: &Monomial, b: &Monomial) -> Ordering {
    let (a_exponents, b_exponents) = (a.exponents(), b.exponents());
    let by_last_var = (a.degree(), b_exponents.len()).cmp(&(b.degree(), a_exponents.len()));
    by_last_var.then_with(|| b_exponents.iter().rev().cmp(a_exponents.iter().rev()))
}

/// The greatest monomial of `poly` in the [`graded_order`].
pub(super) fn leading_monomial(poly: &Poly) -> Option<&Monomial> {
    poly.monomials().max_by(|a, b| graded_order(a, b))
}
