//! The residue field of a point.

use std::cell::RefCell;

use crate::algebra::halt::fault;
use crate::algebra::{Ideal, Poly};

/// The field of fractions of Q\[x\]/P, for a prime P in n variables.
///
/// Its elements are polynomials in the variables from n on, which leaves the first n to the series over it. Variable
/// n + i is the class of x_i. Where the quotient ring is no field, each inverse that is asked for becomes one more
/// variable, so the elements always lie in a domain in which normal forms decide equality.
#[derive(Debug)]
pub enum Field {
    Rationals,
    Finite(Ideal),
    Functions(RefCell<Localised>),
}

#[derive(Debug)]
pub struct Localised {
    relations: Ideal,
    first_inverse: usize,
    inverses: usize,
}

impl Field {
    pub fn of(prime: &Ideal, vars: usize) -> Self {
        let relations = Ideal::new(prime.basis().iter().map(|f| f.renamed(|var| var + vars)));
        if prime.dimension(vars) == Some(0) {
            Self::Finite(relations)
        } else {
            Self::Functions(RefCell::new(Localised { relations, first_inverse: 2 * vars, inverses: 0 }))
        }
    }

    /// A bound on the variables that series in `vars` coordinates over this field use at present.
    pub fn var_bound(&self, vars: usize) -> usize {
        match self {
            Self::Rationals => vars,
            Self::Finite(_) => 2 * vars,
            Self::Functions(ring) => 2 * vars + ring.borrow().inverses,
        }
    }

    /// The polynomial with its coefficients in normal form.
    pub fn reduce(&self, poly: Poly) -> Poly {
        match self {
            Self::Rationals => poly,
            Self::Finite(relations) => relations.reduce(&poly),
            Self::Functions(ring) => ring.borrow().relations.reduce(&poly),
        }
    }

    /// The inverse of an element that is not zero. Earlier normal forms may cease to be normal.
    pub fn inverse(&self, element: &Poly) -> Poly {
        let element = self.reduce(element.clone());
        if element.is_nonzero_constant() {
            return Poly::constant(element.constant_term().recip());
        }
        match self {
            Self::Functions(ring) if !element.is_zero() => ring.borrow_mut().invert(&element),
            Self::Finite(relations) => relations.inverse(&element).unwrap_or_else(|| fault("a point is not a prime")),
            _ => fault("a division by zero in a residue field"),
        }
    }
}

impl Localised {
    fn invert(&mut self, element: &Poly) -> Poly {
        // Normal forms change as inverses are added, so a known inverse is recognised by its product.
        for known in (0..self.inverses).map(|index| Poly::var(self.first_inverse + index)) {
            let product = self.relations.reduce(&(element * &known));
            if product.is_nonzero_constant() {
                return self.relations.reduce(&known.scaled(&product.constant_term().recip()));
            }
        }
        let inverse = Poly::var(self.first_inverse + self.inverses);
        self.relations = self.relations.with([&inverse * element - Poly::one()]);
        self.inverses += 1;
        self.relations.reduce(&inverse)
    }
}
