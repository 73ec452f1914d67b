//! Arithmetic on polynomials that stand for truncated power series.

use crate::algebra::{Monomial, Poly};

/// The factor in the variables of positive weight, and the other factor.
pub fn part_monomial(monomial: &Monomial, weights: &[u64]) -> (Monomial, Monomial) {
    let weighty = Monomial::new(monomial.exponents().iter().zip(weights).map(|(&e, &w)| if w > 0 { e } else { 0 }));
    let other = monomial.divided_by(&weighty).unwrap_or_default();
    (weighty, other)
}

/// Products with up to this many terms are left whole: they cost little, and an exact result can prove more.
const SMALL: usize = 24;

/// Allows terms of weight above `limit` to be left out, and remembers whether any was.
pub struct Truncation {
    pub weights: Vec<u64>,
    pub limit: u128,
    pub exact: bool,
}

impl Truncation {
    pub fn cut(&mut self, poly: Poly) -> Poly {
        if poly.term_count() <= SMALL {
            return poly;
        }
        let kept = poly.filter(|m| m.weight(&self.weights) <= self.limit);
        self.exact &= kept.term_count() == poly.term_count();
        kept
    }

    /// Puts `image` for `var`, by Horner's rule. No term of `image` may weigh less than `var` did when anything was
    /// cut off before.
    pub fn substitute(&mut self, poly: &Poly, var: usize, image: &Poly) -> Poly {
        if !poly.involves(var) {
            return poly.clone();
        }
        let least = image.monomials().map(|m| m.weight(&self.weights)).min().unwrap_or(0);
        let (mut sum, mut pending) = (Poly::zero(), 0);
        for (exponent, coefficient) in poly.coefficients_in(var).into_iter().rev() {
            // What is summed now has still to be multiplied by this power of the image.
            let room = self.limit.checked_sub(least * u128::from(exponent));
            sum = self.times_power(sum, image, pending.max(exponent) - exponent, room) + coefficient;
            pending = exponent;
        }
        let sum = self.times_power(sum, image, pending, Some(self.limit));
        self.cut(sum)
    }

    fn times_power(&mut self, poly: Poly, base: &Poly, power: u32, room: Option<u128>) -> Poly {
        if poly.is_zero() || power == 0 {
            return poly;
        }
        let mut factor = base.clone();
        for bit in (0..power.ilog2()).rev() {
            factor = self.product(&factor, &factor, room);
            if power >> bit & 1 == 1 {
                factor = self.product(&factor, base, room);
            }
        }
        self.product(&poly, &factor, room)
    }

    /// The product up to the weight `room`; none of it is needed if there is no room.
    fn product(&mut self, a: &Poly, b: &Poly, room: Option<u128>) -> Poly {
        let weight = |m: &Monomial| m.weight(&self.weights);
        let top = |poly: &Poly| poly.monomials().map(weight).max().unwrap_or(0);
        if a.term_count().saturating_mul(b.term_count()) <= SMALL || Some(top(a) + top(b)) <= room {
            return a * b;
        }
        let (short, long) = if a.term_count() < b.term_count() { (a, b) } else { (b, a) };
        let layers = short.split(|m| (weight(m), m.clone()));
        let product = layers.into_iter().map(|(w, layer)| layer * long.filter(|m| Some(weight(m) + w) <= room)).sum();
        self.exact = false;
        product
    }
}
