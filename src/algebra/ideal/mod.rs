//! Ideals of polynomials.
#![allow(unused_variables)]

use crate::algebra::Poly;

/// An ideal, held as its reduced Gröbner basis for the graded reverse lexicographic order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ideal(Vec<Poly>);

impl Ideal {
    pub fn new(generators: impl IntoIterator<Item = Poly>) -> Self {
        todo!()
    }
    pub fn basis(&self) -> &[Poly] {
        todo!()
    }
    pub fn is_unit(&self) -> bool {
        todo!()
    }
    pub fn is_zero(&self) -> bool {
        todo!()
    }
    /// The sum with more generators.
    pub fn with(&self, more: impl IntoIterator<Item = Poly>) -> Self {
        todo!()
    }
    /// The normal form.
    pub fn reduce(&self, poly: &Poly) -> Poly {
        todo!()
    }
    pub fn contains(&self, poly: &Poly) -> bool {
        todo!()
    }
    /// Whether a power of `poly` is in the ideal.
    pub fn radical_contains(&self, poly: &Poly) -> bool {
        todo!()
    }
    /// Whether the zero set has no point off the zeros of the `units`.
    pub fn is_empty_off(&self, units: &[Poly]) -> bool {
        todo!()
    }
    /// The dimension of the zero set in affine space of `vars` variables; `None` if it is empty.
    pub fn dimension(&self, vars: usize) -> Option<usize> {
        todo!()
    }
    pub fn eliminate(&self, vars: &[usize]) -> Self {
        todo!()
    }
    pub fn saturate(&self, by: &Poly) -> Self {
        todo!()
    }
    pub fn quotient(&self, by: &Poly) -> Self {
        todo!()
    }
    pub fn intersect(&self, other: &Self) -> Self {
        todo!()
    }
    /// The minimal primes over Q, sorted.
    pub fn minimal_primes(&self) -> Vec<Self> {
        todo!()
    }
    /// The minimal primes over Q of the ideal of `generators` that contain none of the `units`, sorted.
    pub fn components(generators: &[Poly], units: &[Poly]) -> Vec<Self> {
        todo!()
    }
    /// The dimension of the quotient ring as a vector space; `None` if it is infinite.
    pub fn colength(&self, vars: usize) -> Option<u64> {
        todo!()
    }
    /// The normal form of the inverse of `poly` in the quotient ring, if it has one.
    pub fn inverse(&self, poly: &Poly) -> Option<Poly> {
        todo!()
    }
    /// Whether `other` is a subset.
    pub fn includes(&self, other: &Self) -> bool {
        todo!()
    }
}
