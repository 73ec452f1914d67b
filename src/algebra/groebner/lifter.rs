//! Division that reports cofactors in the original generators.
//!
//! Generator i gets the extra term e^(i+1), for a tag variable e that the order puts after everything else. Every
//! step of Buchberger's algorithm then keeps the record of its own combination in the tagged terms.

use super::{Order, basis, normal_forms};
use crate::algebra::{Monomial, Poly};

/// Divides any number of polynomials by one list of generators.
#[derive(Clone, Debug)]
pub struct Lifter {
    /// A Gröbner basis, in which x_0 is the tag and each other variable has moved up by one.
    basis: Vec<Poly>,
    generators: usize,
}

const TAGGED: Order = Order { tag: Some(0), ..Order::GRADED };

fn moved_up(poly: &Poly) -> Poly {
    poly.renamed(|var| var + 1)
}

fn moved_down(monomial: &Monomial) -> Monomial {
    Monomial::new(monomial.exponents().iter().skip(1).copied())
}

impl Lifter {
    pub fn new(generators: &[Poly]) -> Self {
        Self::modulo(generators, &[])
    }

    /// A lifter whose identities hold modulo the `relations`, for which it gives no cofactors.
    pub fn modulo(generators: &[Poly], relations: &[Poly]) -> Self {
        let tagged = generators.iter().zip(1..).map(|(g, tag)| moved_up(g) - Poly::monomial(Monomial::power(0, tag)));
        let all: Vec<Poly> = tagged.chain(relations.iter().map(moved_up)).collect();
        Self {
            basis: basis(TAGGED, &[], &all).into_iter().map(|(_, poly)| poly).collect(),
            generators: generators.len(),
        }
    }

    /// Cofactors c_i and the normal form r, with `poly` = r + Σ c_i generator_i.
    pub fn divide(&self, poly: &Poly) -> (Vec<Poly>, Poly) {
        let record = normal_forms(TAGGED, &self.basis, &[moved_up(poly)]).pop().unwrap_or_default();
        let mut parts = record.split(|m| (m.exponent(0) as usize, moved_down(m)));
        let mut part = |tag| parts.remove(&tag).unwrap_or_default();
        ((1..=self.generators).map(&mut part).collect(), part(0))
    }

    /// Cofactors c_i with `poly` = Σ c_i generator_i, if `poly` is in the ideal.
    pub fn lift(&self, poly: &Poly) -> Option<Vec<Poly>> {
        let (cofactors, remainder) = self.divide(poly);
        remainder.is_zero().then_some(cofactors)
    }
}
