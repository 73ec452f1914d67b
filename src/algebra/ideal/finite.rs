//! Linear algebra in a quotient ring of finite dimension: inverses and minimal polynomials.

use super::Ideal;
use crate::algebra::groebner::Lifter;
use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Poly};

/// Vectors in echelon form. Each polynomial is a vector, and its terms with the variable `tag` record how it was
/// combined from those that were added.
struct Echelon {
    tag: usize,
    rows: Vec<(Monomial, Poly)>,
}

impl Echelon {
    /// Adds `vector` under a `label`. If it depends on the earlier ones, returns the same combination of the labels.
    fn add(&mut self, vector: &Poly, label: &Poly) -> Option<Poly> {
        let mut row = (vector + label * Poly::var(self.tag)).primitive();
        for (pivot, earlier) in &self.rows {
            checkpoint();
            let ratio = row.coefficient(pivot) / earlier.coefficient(pivot);
            if *ratio.numer() != 0.into() {
                row = (row - earlier.scaled(&ratio)).primitive();
            }
        }
        let pivot = row.monomials().find(|m| m.exponent(self.tag) == 0).cloned();
        match pivot {
            Some(pivot) => self.rows.push((pivot, row)),
            None => return Some(row.map_monomials(|m| m.with(self.tag, 0))),
        }
        None
    }
}

impl Ideal {
    /// The normal form of the inverse of `poly` in the quotient ring, if it has one.
    pub fn inverse(&self, poly: &Poly) -> Option<Poly> {
        let poly = self.reduce(poly);
        if poly.is_constant() {
            return if self.is_unit() { Some(poly) } else { Poly::one().divided_by(&poly) };
        }
        let cofactors = Lifter::modulo(&[poly], &self.basis).lift(&Poly::one())?;
        cofactors.first().map(|inverse| self.reduce(inverse))
    }

    /// The minimal polynomial, in x_0, of an element that is algebraic over Q in the quotient ring.
    pub(super) fn minimal_polynomial(&self, element: &Poly) -> Poly {
        let mut echelon = Echelon { tag: self.var_bound().max(element.var_bound()).max(1), rows: Vec::new() };
        let (mut power, mut label) = (self.reduce(&Poly::one()), Poly::one());
        loop {
            if let Some(relation) = echelon.add(&power, &label) {
                return relation;
            }
            (power, label) = (self.reduce(&(power * element)), label * Poly::var(0));
        }
    }
}
