//! Arithmetic modulo word-sized primes, and the way back from it to integer polynomials.

mod dense;
mod splitting;
mod zippel;

use std::collections::BTreeMap;

use fastrand::Rng;

pub use dense::{Dense, Interpolation};
pub use splitting::{DegreeSet, Splitting};
pub use zippel::{Bivariate, Sparse, Zippel};

use super::shape::{bits, dense_length};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Integer, Monomial, Poly};

/// The integers modulo a prime below 2^31. Elements are the least non-negative residues.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub prime: u64,
    /// 2^64 / prime, for Barrett's reduction.
    reciprocal: u64,
}

impl Field {
    pub const LARGEST: Self = Self::new((1 << 31) - 1);

    const fn new(prime: u64) -> Self {
        Self { prime, reciprocal: u64::MAX / prime }
    }

    /// The fields of odd order from `least` upwards.
    pub fn rising(least: u64) -> impl Iterator<Item = Self> {
        ((least | 1)..Self::LARGEST.prime).step_by(2).map(Self::new).filter(|field| field.is_prime())
    }

    /// Large fields, downwards from a place that differs with each `attempt`.
    pub fn falling(attempt: u64) -> impl Iterator<Item = Self> {
        let top = Self::LARGEST.prime - 2 * (attempt * 1_000_003 % (1 << 28));
        let candidates = (1..=top / 2).rev().map(|half| Self::new(2 * half + 1));
        candidates.filter(|field| field.prime == Self::LARGEST.prime || field.is_prime())
    }

    /// The Miller-Rabin test to the bases 2, 7 and 61, which no odd composite below 2^32 passes (Jaeschke).
    fn is_prime(self) -> bool {
        let n = self.prime;
        if let Some(divisor) = [3, 5, 7, 11, 13, 61].into_iter().find(|&divisor| n.is_multiple_of(divisor)) {
            return n == divisor;
        }
        let twos = (n - 1).trailing_zeros();
        let passes = |base| {
            let first = self.pow(self.reduce(base), (n - 1) >> twos);
            let squares = std::iter::successors(Some(first), |&x| Some(self.mul(x, x)));
            first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
        };
        n < 17 * 17 || [2, 7, 61].into_iter().all(passes)
    }

    #[inline]
    fn reduce(self, value: u64) -> u64 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = value - quotient * self.prime;
        rest.min(rest.wrapping_sub(self.prime))
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        self.add(a, self.prime - b)
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(a * b)
    }

    pub fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = if exponent & 1 == 1 { base } else { 1 };
        while exponent > 1 {
            (base, exponent) = (self.mul(base, base), exponent >> 1);
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
        }
        power
    }

    /// The inverse of an element that is not zero.
    pub fn inverse(self, value: u64) -> u64 {
        let (mut r, mut next_r, mut s, mut next_s) = (self.prime as u32, value as u32, 0i64, 1i64);
        while next_r > 1 {
            (r, next_r, s, next_s) = (next_r, r % next_r, next_s, s - i64::from(r / next_r) * next_s);
        }
        (if next_s < 0 { next_s + self.prime as i64 } else { next_s }) as u64
    }

    pub fn residue(self, number: &Integer) -> u64 {
        let rest: i64 = number % self.prime as i64;
        (if rest < 0 { rest + self.prime as i64 } else { rest }) as u64
    }

    /// A point with `vars` coordinates, none of them zero.
    pub fn random_point(self, vars: usize, rng: &mut Rng) -> Vec<u64> {
        (0..vars).map(|_| rng.u64(1..self.prime)).collect()
    }

    /// The value of a monomial at `point`, where only the variables that pass `counts` take part.
    fn monomial_value(self, monomial: &Monomial, point: &[u64], counts: impl Fn(usize) -> bool) -> u64 {
        let powers = monomial.powers().filter(|&(var, _)| counts(var));
        powers.fold(1, |value, (var, exponent)| self.mul(value, self.pow(point[var], exponent.into())))
    }

    /// An integer polynomial as one in `main`, with the other variables at `point`; `None` if its degree drops.
    pub fn specialise(self, poly: &Poly, main: usize, point: &[u64]) -> Option<Dense> {
        checkpoint();
        let mut image = vec![0; dense_length(u64::from(poly.degree_in(main)) + 1)];
        for (monomial, coefficient) in poly.integer_terms() {
            let value = self.mul(self.residue(coefficient), self.monomial_value(monomial, point, |var| var != main));
            let sum = &mut image[monomial.exponent(main) as usize];
            *sum = self.add(*sum, value);
        }
        (image.last() != Some(&0)).then_some(image)
    }
}

/// An integer polynomial that is known modulo more and more primes, by its coefficients of least absolute value.
pub struct Remainders {
    terms: BTreeMap<Monomial, Integer>,
    modulus: Integer,
}

impl Remainders {
    pub fn new() -> Self {
        Self { terms: BTreeMap::new(), modulus: Integer::ONE }
    }

    /// Takes in the image modulo one more prime, by the Chinese remainder theorem.
    pub fn absorb(&mut self, field: Field, image: Sparse) {
        let image: BTreeMap<_, _> = image.into_iter().collect();
        for monomial in image.keys() {
            self.terms.entry(monomial.clone()).or_default();
        }
        let inverse = field.inverse(field.residue(&self.modulus));
        for (monomial, known) in &mut self.terms {
            checkpoint();
            let wanted = image.get(monomial).copied().unwrap_or(0);
            let digit = field.mul(field.sub(wanted, field.residue(known)), inverse) as i64;
            *known += &self.modulus * if digit > field.prime as i64 / 2 { digit - field.prime as i64 } else { digit };
        }
        self.modulus *= field.prime;
    }

    /// Whether coefficients of up to `bound` bits are determined.
    pub fn covers(&self, bound: usize) -> bool {
        bits(&self.modulus) > bound + 1
    }

    /// Whether the coefficients are so far below the modulus that they are probably the true ones.
    pub fn looks_settled(&self) -> bool {
        self.terms.values().all(|coefficient| self.covers(bits(coefficient) + 6))
    }

    pub fn poly(&self) -> Poly {
        Poly::from_integer_terms(self.terms.iter().rev().map(|(m, c)| (m.clone(), c.clone())))
    }
}

/// Builds `count` integer polynomials from their images modulo the `fields`, until `accept` takes them. It gives up
/// when an image fails, or when coefficients of `bound` bits would have been found.
pub fn reconstruct<T>(
    fields: impl Iterator<Item = Field>,
    count: usize,
    bound: usize,
    mut images: impl FnMut(Field) -> Option<Vec<Sparse>>,
    accept: impl Fn(Vec<Poly>) -> Option<T>,
) -> Option<T> {
    let mut known: Vec<_> = (0..count).map(|_| Remainders::new()).collect();
    for field in fields {
        known.iter_mut().zip(images(field)?).for_each(|(known, image)| known.absorb(field, image));
        let last = known.iter().all(|known| known.covers(bound));
        if last || known.iter().all(Remainders::looks_settled) {
            let result = accept(known.iter().map(Remainders::poly).collect());
            if last || result.is_some() {
                return result;
            }
        }
    }
    None
}
