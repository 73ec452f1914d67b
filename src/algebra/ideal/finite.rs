//! Linear algebra in a quotient ring of finite dimension: inverses and minimal polynomials.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::Ideal;
use crate::algebra::groebner::Lifter;
use crate::algebra::halt::fault;
use crate::algebra::span::Span;
use crate::algebra::{Monomial, Poly};

/// The colengths at which an inverse comes from a linear system. Cofactors are quicker below, and sparser above.
const BY_MATRIX: RangeInclusive<u64> = 6..=1000;

impl Ideal {
    /// The normal form of the inverse of `poly` in the quotient ring, if it has one.
    pub fn inverse(&self, poly: &Poly) -> Option<Poly> {
        let poly = self.reduce(poly);
        if poly.is_constant() {
            return if self.is_unit() { Some(poly) } else { Poly::one().divided_by(&poly) };
        }
        let vars = self.vars();
        let is_finite = poly.vars().iter().all(|var| vars.contains(var))
            && self.colength_in(&vars).is_some_and(|colength| BY_MATRIX.contains(&colength));
        if is_finite {
            return self.inverse_by_matrix(poly, &vars);
        }
        let cofactors = Lifter::modulo(&[poly], &self.basis).lift(&Poly::one())?;
        cofactors.first().map(|inverse| self.reduce(inverse))
    }

    /// Writes 1 in the multiples of `poly` by the standard monomials, which are independent exactly if it is a unit.
    fn inverse_by_matrix(&self, poly: Poly, vars: &[usize]) -> Option<Poly> {
        let mut span = Span::default();
        let mut border = BTreeMap::from([(Monomial::one(), poly)]);
        while let Some((monomial, product)) = border.pop_first() {
            let product = self.reduce(&product);
            for step in
                vars.iter().map(|&var| Monomial::power(var, 1)).filter(|step| self.is_standard(&monomial.times(step)))
            {
                border.entry(monomial.times(&step)).or_insert_with(|| product.times_monomial(&step));
            }
            if span.add(product, monomial).is_some() {
                return None;
            }
        }
        let label = self.var_bound();
        span.add(Poly::one(), Monomial::power(label, 1))?.solved_for(label)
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
