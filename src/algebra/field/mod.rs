//! Number fields, as towers of simple extensions of Q.
//!
//! A polynomial over a field is one over Q in more variables. The methods here take `first`, the variable that stands
//! for the first generator; the other generators follow it, and the coordinates come before it.

mod divisors;
mod embedding;
mod isolation;
#[cfg(test)]
mod tests;
mod text;
mod trager;

use super::groebner::{self, Order};
use super::halt::fault;
use super::{Ideal, Monomial, Poly};

/// Q(α_0, .., α_k). The default is Q.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NumberField {
    pub generators: Vec<Generator>,
}

/// The algebraic number α_i.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generator {
    /// Its name as a variable, which matches `[A-Za-z][A-Za-z0-9_]*`.
    pub name: String,
    /// How it was typed, in ASCII: `sqrt(5)`, `2^(1/3)` or its name.
    pub typed: String,
    /// Its minimal polynomial over the earlier generators, with x_j for α_j. The degree in x_i is at least 2, and the
    /// leading coefficient is rational.
    pub minimal: Poly,
}

impl NumberField {
    pub fn is_rational(&self) -> bool {
        self.generators.is_empty()
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        self.generators.iter().map(|generator| generator.name.clone())
    }

    /// The minimal polynomials.
    pub fn relations(&self, first: usize) -> Vec<Poly> {
        self.generators.iter().map(|generator| generator.minimal.renamed(|var| var + first).primitive()).collect()
    }

    /// The degree over Q.
    pub fn degree(&self) -> usize {
        let degrees = self.generators.iter().enumerate().map(|(var, generator)| generator.minimal.degree_in(var));
        degrees.fold(1, |product, degree| product.saturating_mul(degree as usize))
    }

    /// The normal form, in which each generator has a lower degree than in its minimal polynomial.
    pub fn reduce(&self, poly: &Poly, first: usize) -> Poly {
        let mut poly = poly.clone();
        for (index, generator) in self.generators.iter().enumerate().rev() {
            let (var, degree) = (first + index, generator.minimal.degree_in(index));
            if poly.degree_in(var) < degree {
                continue;
            }
            let top = Monomial::power(var, degree.into());
            let relation = generator.minimal.renamed(|var| var + first);
            let lower = Poly::monomial(top.clone()) - relation.scaled(&relation.coefficient(&top).recip());
            while poly.degree_in(var) >= degree {
                let high = poly.filter(|monomial| top.divides(monomial)).divided_by_monomial(&top);
                poly = poly.filter(|monomial| !top.divides(monomial)) + high * &lower;
            }
        }
        poly
    }

    /// The inverse of an element of the field; `None` for zero.
    pub fn inverse(&self, number: &Poly, first: usize) -> Option<Poly> {
        if number.is_constant() {
            return Poly::one().divided_by(number);
        }
        let needed = number.var_bound().saturating_sub(first);
        let inverse = Ideal::new(self.relations(first).into_iter().take(needed)).inverse(number)?;
        Some(self.reduce(&inverse, first))
    }

    /// The multiple of a normal form whose first coefficient is 1; zero for zero.
    pub fn monic(&self, poly: &Poly, first: usize) -> Poly {
        let Some(inverse) = self.inverse(&leading_term(poly, first).1, first) else { return Poly::zero() };
        self.reduce(&(poly * inverse), first)
    }

    /// The multiple of a normal form whose first coefficient is rational, and that is primitive over Z.
    pub fn primitive(&self, poly: &Poly, first: usize) -> Poly {
        self.monic(poly, first).primitive()
    }

    /// A Gröbner basis over the field, for the graded reverse lexicographic order on the coordinates.
    pub fn basis(&self, generators: &[Poly], first: usize) -> Vec<Poly> {
        let coordinates: Vec<usize> = (0..first).collect();
        let order = if self.is_rational() { Order::GRADED } else { Order::eliminating(&coordinates) };
        let basis = groebner::basis(order, &[], &[generators, &self.relations(first)].concat());
        let reduced = basis.iter().map(|(_, poly)| self.reduce(poly, first));
        reduced.filter(|poly| !poly.is_zero()).map(|poly| poly.primitive()).collect()
    }

    /// A division that is known to be exact.
    fn exact_quotient(&self, dividend: &Poly, divisor: &Poly, first: usize) -> Poly {
        self.quotient(dividend, divisor, first)
            .unwrap_or_else(|| fault("a divisor over a number field does not divide"))
    }
}

/// The parts of a monomial in the variables before `first`, and from there on.
fn parted(monomial: &Monomial, first: usize) -> (Monomial, Monomial) {
    let exponents = || monomial.exponents().iter().copied();
    let later = exponents().enumerate().map(|(var, exponent)| if var < first { 0 } else { exponent });
    (Monomial::new(exponents().take(first)), Monomial::new(later))
}

/// The greatest monomial in the variables before `first`, and its coefficient.
fn leading_term(poly: &Poly, first: usize) -> (Monomial, Poly) {
    let lead = poly.monomials().next().map(|monomial| parted(monomial, first).0).unwrap_or_default();
    let coefficient = poly.filter(|monomial| (0..first).all(|var| monomial.exponent(var) == lead.exponent(var)));
    let coefficient = coefficient.divided_by_monomial(&lead);
    (lead, coefficient)
}

/// The coordinates that occur, in order.
fn coordinates(poly: &Poly, first: usize) -> Vec<usize> {
    (0..first).filter(|&var| poly.involves(var)).collect()
}
