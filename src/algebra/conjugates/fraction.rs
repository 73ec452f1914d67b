//! Rational functions on a variety that take only finitely many values.

use fastrand::Rng;

use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::span::Span;
use crate::algebra::{Ideal, Monomial, Poly, Tangents};

/// A locally constant function on a variety, in whose ring the denominator is no zero divisor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    pub numerator: Poly,
    pub denominator: Poly,
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Self {
        Self { numerator, denominator: Poly::one() }
    }
}

impl Fraction {
    /// The value at a smooth point of the `variety`, whose coordinates are the `images` modulo the prime `point`.
    ///
    /// This is l'Hôpital's rule: a tangent field kills the quotient, so it may be applied above and below the line.
    pub fn at(&self, variety: &Ideal, images: &[Poly], point: &Ideal) -> Self {
        let value = |poly: &Poly| point.reduce(&poly.compose(images));
        let vanishes = |poly: &Poly| value(poly).is_zero();
        let Self { mut numerator, mut denominator } = self.clone();
        if vanishes(&denominator) {
            let tangents = Tangents::new(0..images.len(), variety.basis(), &vanishes);
            if Some(tangents.fields.len()) != variety.dimension(images.len()) {
                fault("a divisor is singular");
            }
            let mut random = Rng::with_seed(0);
            while vanishes(&denominator) {
                let field = tangents.general(&mut random);
                let lower = variety.reduce(&field.of(&denominator));
                if !lower.is_zero() {
                    (numerator, denominator) = (variety.reduce(&field.of(&numerator)), lower);
                }
            }
        }
        Self { numerator: value(&numerator), denominator: value(&denominator) }
    }

    /// The minimal polynomial over Q, in x_0. Its degree is known to be at most `bound`.
    pub fn minimal_polynomial(&self, variety: &Ideal, bound: u64) -> Poly {
        self.minimal_polynomial_over(&Poly::one().into(), 1, variety, bound).renamed(|_| 0)
    }

    /// The minimal polynomial, in x_1, over the field of the constant `base` of that `degree`, for which x_0 stands. Its
    /// leading coefficient is rational.
    pub fn minimal_polynomial_over(&self, base: &Self, degree: u64, variety: &Ideal, bound: u64) -> Poly {
        let (mut span, below) = (Span::default(), base.powers(variety, degree - 1));
        for (power, j) in self.powers(variety, bound).iter().zip(0..) {
            for (other, i) in below.iter().zip(0..) {
                checkpoint();
                if let Some(relation) = span.add(variety.reduce(&(power * other)), Monomial::new([i, j])) {
                    return relation;
                }
            }
        }
        fault("a constant has too great a degree")
    }

    /// The powers from 0 to `last`, as numerators over one denominator.
    fn powers(&self, variety: &Ideal, last: u64) -> Vec<Poly> {
        let is_finite = variety.dimension(variety.var_bound().max(self.denominator.var_bound())) == Some(0);
        let whole = || Some(Self::from(variety.reduce(&(variety.inverse(&self.denominator)? * &self.numerator))));
        let fraction = is_finite.then(whole).flatten().unwrap_or_else(|| self.clone());
        let powers = |base: &Poly| -> Vec<Poly> {
            let all = std::iter::successors(Some(Poly::one()), |power| Some(variety.reduce(&(power * base))));
            all.zip(0..=last).map(|(power, _)| power).collect()
        };
        let (above, below) = (powers(&fraction.numerator), powers(&fraction.denominator));
        above.iter().zip(below.iter().rev()).map(|(a, b)| variety.reduce(&(a * b))).collect()
    }
}
