//! Polynomials in one variable over a prime field.

use super::Field;
use crate::algebra::halt::checkpoint;

/// Coefficients, lowest first, without zeros at the top.
pub type Dense = Vec<u64>;

fn trimmed(mut poly: Dense) -> Dense {
    while poly.last() == Some(&0) {
        poly.pop();
    }
    poly
}

impl Field {
    /// Adds `scale` times `row` to `sums`, which are kept below the square of the prime and reduced only later.
    #[inline]
    fn accumulate(self, sums: &mut [u64], scale: u64, row: &[u64]) {
        if row.len() > 32 {
            checkpoint();
        }
        let square = self.prime * self.prime;
        for (sum, &entry) in sums.iter_mut().zip(row) {
            let total = *sum + scale * entry;
            *sum = total.min(total.wrapping_sub(square));
        }
    }

    fn reduced(self, mut sums: Vec<u64>) -> Dense {
        sums.iter_mut().for_each(|sum| *sum = self.reduce(*sum));
        trimmed(sums)
    }

    /// The sum of the products of the pairs.
    pub fn sum_of_products<'a>(self, pairs: impl IntoIterator<Item = (&'a [u64], &'a [u64])>) -> Dense {
        checkpoint();
        let mut sums = Vec::new();
        for (a, b) in pairs {
            let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            if !short.is_empty() {
                sums.resize(sums.len().max(a.len() + b.len() - 1), 0);
            }
            for (shift, &scale) in short.iter().enumerate().filter(|&(_, &scale)| scale != 0) {
                self.accumulate(&mut sums[shift..], scale, long);
            }
        }
        self.reduced(sums)
    }

    pub fn product(self, a: &[u64], b: &[u64]) -> Dense {
        self.sum_of_products([(a, b)])
    }

    pub fn scaled(self, poly: &[u64], scale: u64) -> Dense {
        self.product(poly, &[scale])
    }

    pub fn difference(self, a: &[u64], b: &[u64]) -> Dense {
        self.sum_of_products([(&[1][..], a), (&[self.prime - 1], b)])
    }

    pub fn monic(self, poly: &[u64]) -> Dense {
        self.scaled(poly, poly.last().map_or(1, |&lead| self.inverse(lead)))
    }

    /// Divides in place: the remainder, not yet reduced, is left below the divisor's degree and the quotient from
    /// there on. Returns the place where the two meet.
    fn divide_in_place(self, poly: &mut [u64], divisor: &[u64]) -> usize {
        checkpoint();
        let Some((&lead, tail)) = divisor.split_last() else { return poly.len() };
        let inverse = self.inverse(lead);
        for top in (tail.len()..poly.len()).rev() {
            let digit = self.mul(self.reduce(poly[top]), inverse);
            poly[top] = digit;
            if digit != 0 {
                self.accumulate(&mut poly[top - tail.len()..], self.prime - digit, tail);
            }
        }
        tail.len().min(poly.len())
    }

    pub fn div_rem(self, mut poly: Dense, divisor: &[u64]) -> (Dense, Dense) {
        let place = self.divide_in_place(&mut poly, divisor);
        (poly.split_off(place), self.reduced(poly))
    }

    pub fn remainder(self, mut poly: Dense, divisor: &[u64]) -> Dense {
        let place = self.divide_in_place(&mut poly, divisor);
        poly.truncate(place);
        self.reduced(poly)
    }

    /// The monic greatest common divisor.
    pub fn gcd(self, mut a: Dense, mut b: Dense) -> Dense {
        while b.len() > 1 {
            a = self.remainder(a, &b);
            std::mem::swap(&mut a, &mut b);
        }
        if b.is_empty() { self.monic(&a) } else { vec![1] }
    }

    /// The inverse of `poly` modulo `modulus`, if they are coprime.
    pub fn inverse_modulo(self, poly: &[u64], modulus: &[u64]) -> Option<Dense> {
        let (mut r, mut next_r) = (modulus.to_vec(), self.remainder(poly.to_vec(), modulus));
        let (mut s, mut next_s) = (Vec::new(), vec![1]);
        while next_r.len() > 1 {
            let (quotient, rest) = self.div_rem(r, &next_r);
            let cofactor = self.difference(&s, &self.product(&quotient, &next_s));
            (r, next_r, s, next_s) = (next_r, rest, next_s, cofactor);
        }
        Some(self.scaled(&next_s, self.inverse(*next_r.first()?)))
    }

    /// A positive power modulo `modulus`.
    pub fn pow_modulo(self, base: &[u64], exponent: u64, modulus: &[u64]) -> Dense {
        let times = |a: &[u64], b: &[u64]| self.remainder(self.product(a, b), modulus);
        (0..exponent.ilog2()).rev().fold(self.remainder(base.to_vec(), modulus), |power, bit| {
            let square = times(&power, &power);
            if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
        })
    }

    pub fn is_squarefree(self, poly: &[u64]) -> bool {
        let derivative = poly.iter().zip(0..).skip(1).map(|(&coefficient, exponent)| coefficient * exponent);
        self.gcd(poly.to_vec(), self.reduced(derivative.collect())).len() == 1
    }

    pub fn value(self, poly: &[u64], at: u64) -> u64 {
        poly.iter().rev().fold(0, |value, &coefficient| self.reduce(value * at + coefficient))
    }

    /// The value of each polynomial, read as the coefficients of another.
    pub fn values(self, polys: &[Dense], at: u64) -> Dense {
        checkpoint();
        trimmed(polys.iter().map(|poly| self.value(poly, at)).collect())
    }

    /// `poly` at x + `shift`.
    pub fn shifted(self, poly: &[u64], shift: u64) -> Dense {
        let mut poly = trimmed(poly.to_vec());
        for settled in 0..poly.len() {
            checkpoint();
            for i in (settled + 1..poly.len()).rev() {
                poly[i - 1] = self.reduce(poly[i - 1] + shift * poly[i]);
            }
        }
        poly
    }

    /// Exchanges the two variables of a polynomial whose coefficients are polynomials.
    pub fn transposed(rows: &[Dense]) -> Vec<Dense> {
        let column = |j: usize| trimmed(rows.iter().map(|row| row.get(j).copied().unwrap_or(0)).collect());
        (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(column).collect()
    }
}

/// Newton's interpolation of several polynomials at the same nodes.
pub struct Interpolation {
    field: Field,
    /// The monic polynomial whose roots are the nodes so far.
    vanishing: Dense,
    pub polys: Vec<Dense>,
}

impl Interpolation {
    pub fn new(field: Field, count: usize) -> Self {
        Self { field, vanishing: vec![1], polys: vec![Vec::new(); count] }
    }

    pub fn nodes(&self) -> usize {
        self.vanishing.len() - 1
    }

    /// Makes the polynomials take the `values` at `node`, and says whether they had to change. `None` if the node
    /// was used before.
    pub fn insert(&mut self, node: u64, values: &[u64]) -> Option<bool> {
        let field = self.field;
        let scale = field.inverse(Some(field.value(&self.vanishing, node)).filter(|&value| value != 0)?);
        let mut changed = false;
        for (poly, &value) in self.polys.iter_mut().zip(values) {
            let excess = field.mul(field.sub(value, field.value(poly, node)), scale);
            if excess != 0 {
                *poly = field.sum_of_products([(&[1][..], &poly[..]), (&[excess], &self.vanishing)]);
                changed = true;
            }
        }
        self.vanishing = field.product(&self.vanishing, &[field.sub(0, node), 1]);
        Some(changed)
    }
}
