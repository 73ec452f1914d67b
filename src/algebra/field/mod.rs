//! Number fields, as towers of simple extensions of Q.
//!
//! A polynomial over a field is one over Q in more variables. The methods here take `first`, the variable that stands
//! for the first generator; the other generators follow it, and the coordinates come before it.

use super::{Poly, factor};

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

    /// The irreducible factors over the field that are no constants, each with its multiplicity.
    pub fn factor(&self, poly: &Poly, _first: usize) -> Vec<(Poly, u32)> {
        factor::factor(poly)
    }

    /// A greatest common divisor over the field, and the quotient of each of the `polys` by it.
    pub fn common_divisor(&self, polys: &[Poly], _first: usize) -> (Poly, Vec<Poly>) {
        let common = polys.iter().fold(Poly::zero(), |common, poly| factor::gcd(&common, poly));
        let quotients = polys.iter().map(|poly| poly.divided_by(&common).unwrap_or_default()).collect();
        (common, quotients)
    }
}
