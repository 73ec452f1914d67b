//! The ring itself, and orders of vanishing in it.

use crate::algebra::{Ideal, Monomial, Poly};

/// The ring of the origin in the first few variables, over a number field that the later variables generate.
#[derive(Clone, Debug)]
pub struct LocalRing {
    pub(super) coordinates: usize,
    /// The maximal ideal of the relations among the generators of the field.
    pub(super) field: Ideal,
}

impl LocalRing {
    /// The `relations` are a triangular system in the variables that follow the `coordinates`.
    pub fn new(coordinates: usize, relations: Vec<Poly>) -> Self {
        Self { coordinates, field: Ideal::new(relations) }
    }

    /// The ring over the residue field of a maximal ideal in `vars` variables, and the coordinates of its point.
    pub fn at(maximal: &Ideal, vars: usize) -> (Self, Vec<Poly>) {
        let ring = Self::new(vars, maximal.basis().iter().map(|poly| poly.renamed(|var| var + vars)).collect());
        let point = (vars..2 * vars).map(|var| ring.field.reduce(&Poly::var(var))).collect();
        (ring, point)
    }

    pub fn coordinates(&self) -> usize {
        self.coordinates
    }

    /// The polynomial in coordinates that are centred on a point over the field.
    pub fn centred(&self, poly: &Poly, point: &[Poly]) -> Poly {
        let moved = point.iter().enumerate().filter(|(_, value)| !value.is_zero());
        moved
            .fold(self.field.reduce(poly), |poly, (var, value)| self.substituted(&poly, var, &(Poly::var(var) + value)))
    }

    /// By Horner's rule, which keeps the numbers of the field in normal form at each step.
    fn substituted(&self, poly: &Poly, var: usize, image: &Poly) -> Poly {
        if self.field.is_zero() {
            return poly.substitute(var, image);
        }
        let mut coefficients = poly.coefficients_in(var);
        (0..=poly.degree_in(var)).rev().fold(Poly::zero(), |sum, power| {
            self.field.reduce(&(sum * image + coefficients.remove(&power).unwrap_or_default()))
        })
    }

    /// The degree in the coordinates.
    pub(super) fn degree(&self, monomial: &Monomial) -> u64 {
        monomial.exponents().iter().take(self.coordinates).copied().map(u64::from).sum()
    }

    /// The order of vanishing at the origin; `None` for zero.
    pub fn order(&self, poly: &Poly) -> Option<u64> {
        self.field.reduce(poly).monomials().map(|monomial| self.degree(monomial)).min()
    }

    pub(super) fn is_unit(&self, poly: &Poly) -> bool {
        self.order(poly) == Some(0)
    }

    /// The ideal of polynomials, with the relations of the field.
    pub(super) fn ideal(&self, generators: &[Poly]) -> Ideal {
        self.field.with(generators.iter().cloned())
    }
}
