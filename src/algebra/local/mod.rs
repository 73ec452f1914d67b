//! The local ring of a point of affine space: lengths, multiplicities and minimal generators.

mod ring;
mod staircase;
#[cfg(test)]
mod tests;

use super::effort::within;
use super::groebner::{Order, leads_modulo_prime};
use super::halt::fault;
use super::standard_basis;
use super::{Ideal, Poly, grading};
pub use ring::LocalRing;
use staircase::{Effort, Staircase};

/// How long a length is sought before it is asked whether it is finite at all. Components come cheaply from few terms.
fn first_effort(generators: &[Poly]) -> usize {
    let terms: usize = generators.iter().map(Poly::term_count).sum();
    terms.saturating_mul(terms).saturating_mul(30).max(1)
}

/// What the tangent cone tells of a germ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cone {
    pub dimension: usize,
    /// The Hilbert–Samuel multiplicity.
    pub multiplicity: u64,
}

impl LocalRing {
    /// The length of the quotient by an ideal; `None` if it is infinite.
    pub fn colength(&self, generators: &[Poly]) -> Option<u64> {
        if self.is_cone(generators) {
            return self.cone_colength(generators);
        }
        let columns: Vec<Vec<Poly>> = generators.iter().map(|poly| vec![poly.clone()]).collect();
        // The search for a length ends only if there is one, and the components can be costly far from the point.
        let mut words = first_effort(generators);
        loop {
            if let Some(length) = staircase::length(self, &columns, 1, Effort::Words(words)) {
                return Some(length);
            }
            words = words.saturating_mul(4);
            if let Some(is_isolated) = within((words as u64).saturating_mul(8), || self.is_isolated(generators)) {
                return is_isolated.then(|| self.cokernel_length(&columns, 1));
            }
        }
    }

    /// Whether the polynomials are over Q, and plainly homogeneous for positive weights.
    pub fn is_cone(&self, polys: &[Poly]) -> bool {
        let is_positive = |weights: Vec<i64>| weights.len() == self.coordinates && weights.iter().all(|&w| w > 0);
        self.field.is_zero() && grading(polys).is_some_and(is_positive)
    }

    /// The zeros of a cone come in whole rays, so a basis of polynomials will do. Forms that are a regular sequence
    /// modulo a prime are one over Q too, and by Bézout's theorem their degrees alone give the length.
    fn cone_colength(&self, forms: &[Poly]) -> Option<u64> {
        let forms: Vec<Poly> = forms.iter().map(Poly::primitive).collect();
        if let Some((last, others)) = forms.split_last()
            && forms.len() == self.coordinates
            && !forms.iter().any(Poly::is_constant)
        {
            let stairs = Staircase::new(&leads_modulo_prime(Order::GRADED, others, std::slice::from_ref(last)));
            if stairs.codimension == self.coordinates {
                return Some(stairs.degree);
            }
        }
        self.ideal(&forms).colength(self.coordinates)
    }

    /// The length of a free module of some `rank` modulo the `columns`. It must be finite.
    pub fn cokernel_length(&self, columns: &[Vec<Poly>], rank: usize) -> u64 {
        staircase::length(self, columns, rank, Effort::Any).unwrap_or_else(|| fault("a length is not finite"))
    }

    /// Whether no component of the zero set passes through the origin, but the origin itself.
    fn is_isolated(&self, generators: &[Poly]) -> bool {
        let is_point = |prime: &Ideal| (0..self.coordinates).all(|var| prime.contains(&Poly::var(var)));
        let misses = |prime: &Ideal| prime.basis().iter().any(|poly| self.is_unit(poly));
        let primes = Ideal::components(&[generators, self.field.basis()].concat(), &[]);
        primes.iter().all(|prime| misses(prime) || is_point(prime))
    }

    /// The tangent cone of the zeros of an ideal that is neither zero nor the whole ring.
    pub fn cone(&self, generators: &[Poly]) -> Cone {
        if let [only] = generators {
            return Cone { dimension: self.coordinates - 1, multiplicity: self.order(only).unwrap_or(0) };
        }
        let basis = standard_basis(&[generators, self.field.basis()].concat(), &vec![1; self.coordinates]);
        let lowest_form = |poly: &Poly| {
            let order = poly.monomials().map(|monomial| self.degree(monomial)).min();
            poly.filter(|monomial| Some(self.degree(monomial)) == order)
        };
        let cone = Staircase::new(self.ideal(&basis.iter().map(lowest_form).collect::<Vec<_>>()).leading_monomials());
        let field = Staircase::new(self.field.leading_monomials());
        Cone {
            dimension: (self.coordinates + field.codimension).saturating_sub(cone.codimension),
            multiplicity: cone.degree / field.degree.max(1),
        }
    }

    /// Some of the `generators` that generate the same ideal, if `count` of them do. By Nakayama's lemma any that the
    /// others generate can be left out, in any order.
    pub fn generated_by(&self, generators: &[Poly], count: usize) -> Option<Vec<Poly>> {
        let (mut needed, mut rest) = (Vec::new(), generators.to_vec());
        rest.sort_by_key(Poly::complexity);
        while needed.len() + rest.len() > count {
            let candidate = rest.pop().filter(|_| needed.len() <= count)?;
            let multipliers = self.ideal(&[&needed[..], &rest].concat()).quotient(&candidate);
            if !multipliers.basis().iter().any(|poly| self.is_unit(poly)) {
                needed.push(candidate);
            }
        }
        Some([rest, needed].concat())
    }

    /// Generators of the ideal quotient of `smaller` by `larger`.
    pub fn quotient(&self, smaller: &[Poly], larger: &[Poly]) -> Vec<Poly> {
        let smaller = self.ideal(smaller);
        let quotient = larger.iter().fold(Ideal::unit(), |common, poly| common.intersect(&smaller.quotient(poly)));
        quotient.basis().to_vec()
    }
}
