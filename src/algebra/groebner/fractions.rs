//! From images modulo primes back to a polynomial over Q.

use num_traits::{One, Signed, Zero};

use crate::algebra::factor::modular::{Field, Remainders, Sparse};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Integer, Poly};

/// A polynomial with rational coefficients that is known modulo more and more primes.
pub struct Fractions {
    known: Remainders,
    modulus: Integer,
    images: u32,
}

impl Fractions {
    pub fn new() -> Self {
        Self { known: Remainders::new(), modulus: Integer::one(), images: 0 }
    }

    pub fn absorb(&mut self, field: Field, image: Sparse) {
        self.known.absorb(field, image);
        self.modulus *= field.prime;
        self.images += 1;
    }

    /// The likely polynomial times a positive integer, which the caller has to verify.
    pub fn guess(&self) -> Option<Poly> {
        is_worth_a_guess(self.images).then(|| cleared_fractions(&self.known.poly(), &self.modulus))?
    }
}

/// Tries grow rarer with the number of `steps`, so that together they cost a fixed multiple of the last.
pub fn is_worth_a_guess(steps: u32) -> bool {
    steps.leading_zeros() + steps.trailing_zeros() >= u32::BITS - 3
}

/// The polynomial whose coefficients are small fractions with these `residues`, times their common denominator.
pub fn cleared_fractions(residues: &Poly, modulus: &Integer) -> Option<Poly> {
    // The margin makes a wrong guess rare.
    let bound = Integer::from((modulus >> 8usize).nth_root(2));
    let mut denominator = Integer::one();
    for (_, residue) in residues.integer_terms() {
        // The coefficients tend to share their denominator, which makes all but the first few of these quick.
        denominator *= least_multiplier(residue * &denominator, modulus, &bound);
        if denominator > bound {
            return None;
        }
    }
    let numerator = |residue: &Integer| {
        checkpoint();
        let rest = residue * &denominator % modulus;
        if rest.clone().abs() << 1 > *modulus { &rest - rest.signum() * modulus } else { rest }
    };
    Some(Poly::from_integer_terms(residues.integer_terms().iter().map(|(m, residue)| (m.clone(), numerator(residue)))))
}

/// The least multiplier that brings `residue` within `bound` of a multiple of the modulus, by Wang's algorithm.
fn least_multiplier(residue: Integer, modulus: &Integer, bound: &Integer) -> Integer {
    let mut remainders = (modulus.clone(), residue.abs() % modulus);
    let mut factors = (Integer::zero(), Integer::one());
    while remainders.1 > *bound {
        checkpoint();
        let quotient = &remainders.0 / &remainders.1;
        let next = (remainders.0 - &quotient * &remainders.1, factors.0 + quotient * &factors.1);
        (remainders, factors) = ((remainders.1, next.0), (factors.1, next.1));
    }
    factors.1
}
