//! Greatest common divisors and factoring over Q. Every result is primitive, as [`Poly::primitive`] has it.

use crate::algebra::Poly;

/// The greatest common divisor.
pub fn gcd(a: &Poly, b: &Poly) -> Poly {
    todo!("{a:?} {b:?}")
}

/// The product of the distinct irreducible factors.
pub fn squarefree_part(poly: &Poly) -> Poly {
    todo!("{poly:?}")
}

/// The irreducible factors with their multiplicities, sorted. A constant has none.
pub fn factor(poly: &Poly) -> Vec<(Poly, u32)> {
    todo!("{poly:?}")
}

/// The resultant with respect to `var`: the determinant of the Sylvester matrix, not made primitive.
pub fn resultant(a: &Poly, b: &Poly, var: usize) -> Poly {
    todo!("{a:?} {b:?} {var}")
}
