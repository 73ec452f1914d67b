//! Factoring in one variable over a prime field of odd order, after Cantor and Zassenhaus.

use fastrand::Rng;

use super::{Dense, Field};
use crate::algebra::halt::checkpoint;

/// A squarefree polynomial as the products of its monic irreducible factors of each degree.
pub struct Splitting {
    pub field: Field,
    classes: Vec<(usize, Dense)>,
}

impl Splitting {
    /// `None` if `poly` has a repeated factor.
    pub fn new(field: Field, poly: &[u64]) -> Option<Self> {
        if !field.is_squarefree(poly) {
            return None;
        }
        let (mut rest, mut power, mut classes) = (field.monic(poly), vec![0, 1], Vec::new());
        let mut degree = 1;
        while 2 * degree < rest.len() {
            // x^(p^d) - x is the product of the irreducible polynomials whose degree divides d.
            power = field.pow_modulo(&power, field.prime, &rest);
            let class = field.gcd(rest.clone(), field.difference(&power, &[0, 1]));
            if class.len() > 1 {
                rest = field.div_rem(rest, &class).0;
                classes.push((degree, class));
            }
            degree += 1;
        }
        if rest.len() > 1 {
            classes.push((rest.len() - 1, rest));
        }
        Some(Self { field, classes })
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.classes.iter().flat_map(|(degree, class)| std::iter::repeat_n(*degree, (class.len() - 1) / degree))
    }

    /// The monic irreducible factors.
    pub fn factors(self) -> Vec<Dense> {
        let (field, mut pending) = (self.field, self.classes);
        let (mut factors, mut rng) = (Vec::new(), Rng::with_seed(field.prime));
        while let Some((degree, class)) = pending.pop() {
            if class.len() == degree + 1 {
                factors.push(class);
                continue;
            }
            // The norm of a random element is a square modulo about half of the factors.
            let element = field.remainder((0..class.len()).map(|_| rng.u64(..field.prime)).collect(), &class);
            let norm = (1..degree).fold(element.clone(), |norm, _| {
                field.remainder(field.product(&field.pow_modulo(&norm, field.prime, &class), &element), &class)
            });
            let symbol = field.pow_modulo(&norm, field.prime / 2, &class);
            let half = field.gcd(class.clone(), field.difference(&symbol, &[1]));
            let parts = [field.div_rem(class, &half).0, half];
            pending.extend(parts.into_iter().filter(|part| part.len() > 1).map(|part| (degree, part)));
        }
        factors
    }
}

/// The degrees that a divisor over Q can have, given how images of the polynomial split.
pub struct DegreeSet(Vec<bool>);

impl DegreeSet {
    pub fn up_to(degree: usize) -> Self {
        Self(vec![true; degree + 1])
    }

    pub fn contains(&self, degree: usize) -> bool {
        self.0.get(degree) == Some(&true)
    }

    /// Keeps the degrees of the divisors of one more image, and says whether that ruled any out.
    pub fn restrict(&mut self, image: &Splitting) -> bool {
        let mut sums = vec![false; self.0.len()];
        sums[0] = true;
        for degree in image.degrees() {
            checkpoint();
            (degree..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        sums.iter_mut().zip(&self.0).for_each(|(sum, possible)| *sum &= possible);
        std::mem::replace(&mut self.0, sums) != self.0
    }

    /// Whether no proper divisor is left.
    pub fn is_trivial(&self) -> bool {
        (1..self.0.len() - 1).all(|degree| !self.0[degree])
    }
}
