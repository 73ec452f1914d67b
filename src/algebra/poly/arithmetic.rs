//! Ring operations, exact division and derivatives.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::iter::{Product, Sum};
use std::ops::{Add, Mul, Neg, Sub};

use dashu_int::ops::DivRem;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::Poly;
use crate::algebra::effort::spend;
use crate::algebra::number::content;
use crate::algebra::{Integer, Monomial, Rational, lcm};

impl Poly {
    pub fn scaled(&self, factor: &Rational) -> Self {
        if factor.is_zero() {
            return Self::zero();
        }
        let terms = self.terms.iter().map(|(m, c)| (m.clone(), c * factor.numer())).collect();
        Self::from_sorted(terms, &self.denominator * factor.denom())
    }

    pub fn times_monomial(&self, monomial: &Monomial) -> Self {
        let terms = self.terms.iter().map(|(m, c)| (m.times(monomial), c.clone())).collect();
        Self { terms, denominator: self.denominator.clone() }
    }

    /// `self / monomial`, without the terms that it does not divide.
    pub fn divided_by_monomial(&self, monomial: &Monomial) -> Self {
        let terms = self.terms.iter().filter_map(|(m, c)| Some((m.divided_by(monomial)?, c.clone()))).collect();
        Self::from_sorted(terms, self.denominator.clone())
    }

    pub fn pow(&self, power: u32) -> Self {
        match (power, &self.terms[..]) {
            (0, _) => Self::one(),
            (_, []) => Self::zero(),
            (_, [(m, c)]) => Self {
                terms: vec![(m.pow(power), integer_power(c, power))],
                denominator: integer_power(&self.denominator, power),
            },
            // With several variables, repeated multiplication by the short factor beats squaring.
            _ => (1..power).fold(self.clone(), |product, _| &product * self),
        }
    }

    pub fn derivative(&self, var: usize) -> Self {
        let terms = self.terms.iter().filter_map(|(m, c)| {
            let exponent = m.exponent(var);
            (exponent > 0).then(|| (m.with(var, exponent - 1), c * exponent))
        });
        Self::from_sorted(terms.collect(), self.denominator.clone())
    }

    /// `self / divisor`, if that is a polynomial.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        // The least monomial of a product is the product of the least ones, and likewise the greatest.
        let ends = [self.terms.first().zip(divisor.terms.first()), self.terms.last().zip(divisor.terms.last())];
        if ends.into_iter().flatten().any(|((own, _), (other, _))| !other.divides(own)) {
            return None;
        }
        let scale = content(divisor.terms.iter().map(|(_, c)| c));
        let primitive: Vec<_> = divisor.terms.iter().map(|(m, c)| (m, c / &scale)).collect();
        let ((lead, lead_coefficient), tail) = primitive.split_first()?;
        let bound = self.monomials().fold(Monomial::one(), |bound, m| bound.lcm(m));
        // By Gauss's lemma a primitive divisor leaves an integer quotient.
        let mut rest: BTreeMap<Monomial, Integer> = self.terms.iter().cloned().collect();
        let mut quotient = Vec::new();
        while let Some((monomial, coefficient)) = rest.pop_last() {
            spend(2 * primitive.len());
            let shift = monomial.divided_by(lead).filter(|_| monomial.divides(&bound))?;
            let (factor, remainder) = coefficient.div_rem(lead_coefficient);
            if !remainder.is_zero() {
                return None;
            }
            for (m, c) in tail {
                match rest.entry(m.times(&shift)) {
                    Entry::Vacant(entry) => drop(entry.insert(-(c * &factor))),
                    Entry::Occupied(mut entry) => {
                        *entry.get_mut() -= c * &factor;
                        if entry.get().is_zero() {
                            entry.remove();
                        }
                    }
                }
            }
            quotient.push((shift, factor * &divisor.denominator));
        }
        Some(Self::from_sorted(quotient, &self.denominator * scale))
    }

    fn merged(&self, other: &Self, sign: i8) -> Self {
        spend(self.terms.len() + other.terms.len());
        let denominator = lcm(&self.denominator, &other.denominator);
        let (left, right) = (&denominator / &self.denominator, &denominator / &other.denominator * sign);
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        let (mut a, mut b) = (&self.terms[..], &other.terms[..]);
        while let ([(m, c), a_rest @ ..], [(n, d), b_rest @ ..]) = (a, b) {
            let (monomial, coefficient);
            (monomial, coefficient, a, b) = match m.cmp(n) {
                Ordering::Greater => (m, c * &left, a_rest, b),
                Ordering::Less => (n, d * &right, a, b_rest),
                Ordering::Equal => (m, c * &left + d * &right, a_rest, b_rest),
            };
            if !coefficient.is_zero() {
                terms.push((monomial.clone(), coefficient));
            }
        }
        terms.extend(a.iter().map(|(m, c)| (m.clone(), c * &left)));
        terms.extend(b.iter().map(|(m, c)| (m.clone(), c * &right)));
        Self::from_sorted(terms, denominator)
    }

    fn multiplied(&self, other: &Self) -> Self {
        let (short, long) = if self.terms.len() <= other.terms.len() { (self, other) } else { (other, self) };
        let denominator = &self.denominator * &other.denominator;
        let row = |(m, c): &(Monomial, Integer)| {
            spend(2 * long.terms.len() * (1 + c.as_sign_words().1.len() / 2));
            let (m, c) = (m.clone(), c.clone());
            long.terms.iter().map(move |(n, d)| (m.times(n), &c * d))
        };
        match &short.terms[..] {
            [term] => Self::from_sorted(row(term).collect(), denominator),
            // A stable sort merges a few sorted rows in little more than linear time.
            rows if rows.len() <= 8 => Self::from_unsorted(rows.iter().flat_map(row).collect(), denominator),
            rows => {
                let mut sums = FxHashMap::<Monomial, Integer>::default();
                for (monomial, coefficient) in rows.iter().flat_map(row) {
                    *sums.entry(monomial).or_default() += coefficient;
                }
                Self::from_unsorted(sums.into_iter().collect(), denominator)
            }
        }
    }
}

/// The most bits that one power of a number may have. The power is a single step, which cannot be cancelled.
const MAX_POWER_BITS: u64 = 1 << 24;

pub(super) fn integer_power(base: &Integer, power: u32) -> Integer {
    use crate::algebra::halt::{Halt, stop};
    use dashu_int::ops::{BitTest, UnsignedAbs};
    if (base.unsigned_abs().bit_len() as u64).saturating_sub(1) * u64::from(power) > MAX_POWER_BITS {
        stop(Halt::Limit("a coefficient"));
    }
    if base.is_one() { Integer::one() } else { base.pow(power as usize) }
}

macro_rules! operator {
    ($trait:ident, $method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl $trait<&Poly> for &Poly {
            type Output = Poly;
            fn $method(self, $b: &Poly) -> Poly {
                let $a = self;
                $body
            }
        }
        impl $trait<Poly> for &Poly {
            type Output = Poly;
            fn $method(self, other: Poly) -> Poly {
                self.$method(&other)
            }
        }
        impl $trait<&Poly> for Poly {
            type Output = Poly;
            fn $method(self, other: &Poly) -> Poly {
                (&self).$method(other)
            }
        }
        impl $trait<Poly> for Poly {
            type Output = Poly;
            fn $method(self, other: Poly) -> Poly {
                (&self).$method(&other)
            }
        }
    };
}

operator!(Add, add, |a, b| a.merged(b, 1));
operator!(Sub, sub, |a, b| a.merged(b, -1));
operator!(Mul, mul, |a, b| a.multiplied(b));

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        Poly { terms: self.terms.iter().map(|(m, c)| (m.clone(), -c)).collect(), denominator: self.denominator.clone() }
    }
}

impl Neg for Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        -&self
    }
}

impl Sum for Poly {
    /// Adds all the summands in one sort, where a chain of `+` would take quadratic time.
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        let summands: Vec<Self> = summands.collect();
        let denominator = summands.iter().fold(Integer::one(), |common, p| lcm(&common, &p.denominator));
        let mut terms = Vec::with_capacity(summands.iter().map(Self::term_count).sum());
        for summand in summands {
            spend(2 * summand.terms.len());
            if summand.denominator == denominator {
                terms.extend(summand.terms);
            } else {
                let scale = &denominator / summand.denominator;
                terms.extend(summand.terms.into_iter().map(|(m, c)| (m, c * &scale)));
            }
        }
        Self::from_unsorted(terms, denominator)
    }
}

impl Product for Poly {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.reduce(|a, b| a * b).unwrap_or_else(Self::one)
    }
}
