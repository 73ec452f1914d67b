//! Ideals of polynomials: the type, membership and sums.

mod dimension;
mod elimination;
mod finite;
mod multiplier;
mod primes;
pub(super) mod standard;
#[cfg(test)]
mod tests;

use std::fmt;

use num_traits::Signed;

use super::effort::spend;
use super::groebner::{self, Basis, Order};
use super::{Integer, Monomial, Poly};

/// An ideal, held as its reduced Gröbner basis for the graded reverse lexicographic order. Equal ideals are
/// therefore equal as data.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ideal {
    basis: Vec<Poly>,
    /// The leading monomial of each element.
    leads: Vec<Monomial>,
}

impl fmt::Debug for Ideal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.basis.fmt(out)
    }
}

/// As [`Poly::primitive`], without a copy if the polynomial plainly is so.
fn into_primitive(poly: Poly) -> Poly {
    let coefficients = || poly.integer_terms().iter().map(|(_, c)| c);
    let is_plain = coefficients().next().is_some_and(Signed::is_positive)
        && poly.denominator().is_one()
        && coefficients().any(|c| c.is_one() || *c == Integer::NEG_ONE);
    if is_plain { poly } else { poly.primitive() }
}

impl Ideal {
    pub fn new(generators: impl IntoIterator<Item = Poly>) -> Self {
        Self::default().with(generators)
    }

    /// The whole ring.
    pub fn unit() -> Self {
        Self { basis: vec![Poly::one()], leads: vec![Monomial::one()] }
    }

    fn from_basis(mut elements: Basis) -> Self {
        elements.sort_by(|(m, f), (n, g)| (m.degree(), f.term_count(), n).cmp(&(n.degree(), g.term_count(), m)));
        let (leads, basis) = elements.into_iter().map(|(lead, poly)| (lead, into_primitive(poly))).unzip();
        Self { basis, leads }
    }

    fn of_monomials(mut monomials: Vec<&Monomial>) -> Self {
        monomials.sort_unstable();
        let mut minimal = Basis::new();
        for monomial in monomials {
            spend(1 + minimal.len() / 8);
            if !minimal.iter().any(|(lesser, _)| lesser.divides(monomial)) {
                minimal.push((monomial.clone(), Poly::monomial(monomial.clone())));
            }
        }
        Self::from_basis(minimal)
    }

    /// The reduced basis. Its elements are primitive, and sorted by [`Poly::complexity`], then by falling leading
    /// monomial in the lexicographic order.
    pub fn basis(&self) -> &[Poly] {
        &self.basis
    }

    /// The leading monomials of [`Self::basis`], in the same order.
    pub fn leading_monomials(&self) -> &[Monomial] {
        &self.leads
    }

    pub fn is_unit(&self) -> bool {
        self.leads.first().is_some_and(Monomial::is_one)
    }

    pub fn is_zero(&self) -> bool {
        self.basis.is_empty()
    }

    fn is_monomial(&self) -> bool {
        self.basis.iter().all(|poly| poly.term_count() == 1)
    }

    /// One more than the index of the last variable that occurs.
    pub(super) fn var_bound(&self) -> usize {
        self.basis.iter().map(Poly::var_bound).max().unwrap_or(0)
    }

    /// The variables that occur, in order.
    pub(super) fn vars(&self) -> Vec<usize> {
        (0..self.var_bound()).filter(|&var| self.basis.iter().any(|poly| poly.involves(var))).collect()
    }

    /// The sum with more generators.
    pub fn with(&self, more: impl IntoIterator<Item = Poly>) -> Self {
        let more: Vec<Poly> = more.into_iter().filter(|poly| !poly.is_zero()).collect();
        match &more[..] {
            [] => self.clone(),
            _ if self.is_unit() || more.iter().any(Poly::is_constant) => Self::unit(),
            [only] if self.is_zero() => Self {
                leads: groebner::leading_monomial(only).into_iter().cloned().collect(),
                basis: vec![only.primitive()],
            },
            _ if self.basis.iter().chain(&more).all(|poly| poly.term_count() == 1) => {
                Self::of_monomials(self.leads.iter().chain(more.iter().flat_map(Poly::monomials)).collect())
            }
            _ => Self::from_basis(groebner::basis(Order::GRADED, &self.basis, &more)),
        }
    }

    /// Those of the `polys` that are not in the sum of this ideal and of the ones before them.
    pub fn new_elements(&self, mut polys: Vec<Poly>) -> Vec<Poly> {
        let mut span = self.clone();
        polys.retain(|poly| span.grows_by(poly));
        polys
    }

    /// Adds a generator, and says whether that made the ideal greater.
    pub fn grows_by(&mut self, poly: &Poly) -> bool {
        let is_new = !self.contains(poly);
        if is_new {
            *self = self.with([poly.clone()]);
        }
        is_new
    }

    pub(super) fn is_standard(&self, monomial: &Monomial) -> bool {
        !self.leads.iter().any(|lead| lead.divides(monomial))
    }

    /// The normal form, which is linear over Q.
    pub fn reduce(&self, poly: &Poly) -> Poly {
        if self.is_monomial() {
            poly.filter(|monomial| self.is_standard(monomial))
        } else if poly.monomials().all(|monomial| self.is_standard(monomial)) {
            poly.clone()
        } else {
            self.reduce_all(std::slice::from_ref(poly)).pop().unwrap_or_default()
        }
    }

    /// The normal form of each polynomial, at less cost than one by one.
    pub fn reduce_all(&self, polys: &[Poly]) -> Vec<Poly> {
        if self.is_monomial() {
            return polys.iter().map(|poly| self.reduce(poly)).collect();
        }
        groebner::normal_forms(Order::GRADED, &self.basis, polys)
    }

    pub fn contains(&self, poly: &Poly) -> bool {
        groebner::leading_monomial(poly).is_none_or(|lead| !self.is_standard(lead) && self.reduce(poly).is_zero())
    }

    /// Whether `other` is a subset.
    pub fn includes(&self, other: &Self) -> bool {
        !other.leads.iter().any(|lead| self.is_standard(lead)) && other.basis.iter().all(|poly| self.contains(poly))
    }
}
