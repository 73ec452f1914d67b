//! Linear algebra in a quotient ring of finite dimension: inverses and minimal polynomials.

use std::collections::BTreeMap;

use super::Ideal;
use super::span::Span;
use crate::algebra::groebner::Lifter;
use crate::algebra::halt::fault;
use crate::algebra::{Monomial, Poly};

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

    /// The reduced basis for the lexicographic order with x_0 greatest, by rising leading monomial. The ideal must
    /// have finite colength in the variables that occur. This is the algorithm of Faugère, Gianni, Lazard and Mora.
    pub fn lex_basis(&self) -> Vec<Poly> {
        let mut basis = self.basis.clone();
        if basis.iter().zip(&self.leads).all(|(poly, lead)| poly.monomials().next() == Some(lead)) {
            basis.sort();
            return basis;
        }
        let vars = self.vars();
        if self.dependent_vars().is_some_and(|dependent| dependent != vars) {
            fault("a lexicographic basis of infinitely many points");
        }
        basis.clear();
        let mut span = Span::default();
        let mut border = BTreeMap::from([(Monomial::one(), Poly::one())]);
        while let Some((monomial, value)) = border.pop_first() {
            if basis.iter().filter_map(|poly| poly.monomials().next()).any(|lead| lead.divides(&monomial)) {
                continue;
            }
            let value = self.reduce(&value);
            match span.add(value.clone(), monomial.clone()) {
                Some(relation) => basis.push(relation),
                None => border.extend(
                    vars.iter()
                        .map(|&var| Monomial::power(var, 1))
                        .map(|x| (monomial.times(&x), value.times_monomial(&x))),
                ),
            }
        }
        basis
    }

    /// The minimal polynomial, in x_0, of an element that is algebraic over Q in the quotient ring.
    pub(super) fn minimal_polynomial(&self, element: &Poly) -> Poly {
        let mut span = Span::default();
        let (mut power, mut degree) = (self.reduce(&Poly::one()), 0);
        loop {
            if let Some(relation) = span.add(power.clone(), Monomial::power(0, degree)) {
                return relation;
            }
            (power, degree) = (self.reduce(&(power * element)), degree + 1);
        }
    }
}
