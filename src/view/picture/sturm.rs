//! Exact counts of real roots, by Sturm's theorem.

use dashu_int::ops::{BitTest, UnsignedAbs};
use num_traits::{Float, One, Signed};

use crate::algebra::halt::checkpoint;
use crate::algebra::{Integer, Poly, Rational};

/// `numerator` / 2^`shift`.
#[derive(Clone, Debug)]
pub struct Dyadic {
    pub numerator: Integer,
    pub shift: usize,
}

impl Dyadic {
    /// For a finite number.
    pub fn new(value: f64) -> Self {
        let (mantissa, exponent, sign) = value.integer_decode();
        let zeros = mantissa.trailing_zeros().min(63);
        let exponent = if mantissa == 0 { 0 } else { i32::from(exponent) + zeros as i32 };
        let numerator = (Integer::from(mantissa >> zeros) * sign) << exponent.max(0) as usize;
        Self { numerator, shift: (-exponent).max(0) as usize }
    }

    pub fn rational(&self) -> Rational {
        Rational::new(self.numerator.clone(), Integer::one() << self.shift)
    }

    pub fn midpoint(&self, other: &Self) -> Self {
        let shift = self.shift.max(other.shift);
        let numerator = (&self.numerator << (shift - self.shift)) + (&other.numerator << (shift - other.shift));
        Self { numerator, shift: shift + 1 }
    }
}

/// A Sturm sequence without common roots. Coefficients run from the leading one down.
pub struct Sturm(Vec<Vec<Integer>>);

/// The half-open interval (`low`, `high`], which holds exactly one root.
#[derive(Clone, Debug)]
pub struct Root {
    pub low: Dyadic,
    pub high: Dyadic,
}

impl Sturm {
    /// For a polynomial in one variable, whichever that is.
    pub fn new(poly: &Poly) -> Self {
        let mut first = vec![Integer::ZERO; poly.degree() as usize + 1];
        for (monomial, coefficient) in poly.integer_terms() {
            first[(poly.degree() - monomial.degree()) as usize] = coefficient.clone();
        }
        Self::of_coefficients(first)
    }

    /// For coefficients of which the first is not zero.
    pub fn of_coefficients(first: Vec<Integer>) -> Self {
        let second = first.iter().zip((1..first.len()).rev()).map(|(c, exponent)| c * exponent).collect();
        let mut chain: Vec<Vec<Integer>> = vec![first, second];
        // The divisors of the subresultant sequence, without their signs.
        let (mut lead, mut minor) = (Integer::one(), Integer::one());
        while let [.., a, b] = &chain[..]
            && b.len() > 1
        {
            let gap = a.len() - b.len();
            let divisor = -(&lead * minor.pow(gap));
            let next: Vec<Integer> = divide(a, b).1.into_iter().map(|c| c / &divisor).collect();
            if next.is_empty() {
                return Self(chain.iter().map(|member| divide(member, b).0).collect());
            }
            lead = b[0].abs();
            minor = lead.pow(gap) / minor.pow(gap - 1);
            chain.push(next);
        }
        chain.retain(|member| !member.is_empty());
        Self(chain)
    }

    /// The sign changes at a point. From a to b they fall by the number of distinct roots in (a, b].
    pub fn changes(&self, at: &Dyadic) -> usize {
        let mut signs: Vec<i8> = self.0.iter().map(|member| sign(member, at)).filter(|&sign| sign != 0).collect();
        signs.dedup();
        signs.len().saturating_sub(1)
    }

    /// The sign of the squarefree part, up to a constant.
    pub fn sign(&self, at: &Dyadic) -> i8 {
        sign(&self.0[0], at)
    }

    /// The real roots in rising order.
    pub fn roots(&self) -> Vec<Root> {
        // Cauchy's bound.
        let bits = |c: &Integer| c.unsigned_abs().bit_len();
        let size = self.0[0].iter().map(bits).max().unwrap_or(0) - bits(&self.0[0][0]) + 2;
        let end = |sign: i8| {
            let point = Dyadic { numerator: Integer::from(sign) << size, shift: 0 };
            (self.changes(&point), point)
        };
        let (mut roots, mut open) = (Vec::new(), vec![(end(-1), end(1))]);
        while let Some((low, high)) = open.pop() {
            match low.0.saturating_sub(high.0) {
                0 => {}
                1 => roots.push(Root { low: low.1, high: high.1 }),
                _ => {
                    let middle = low.1.midpoint(&high.1);
                    let middle = (self.changes(&middle), middle);
                    open.extend([(middle.clone(), high), (low, middle)]);
                }
            }
        }
        roots
    }

    /// Halves the interval of a root a number of times. A root that is met exactly becomes both ends.
    pub fn narrow(&self, root: &mut Root, times: usize) {
        let above = self.sign(&root.high);
        if above == 0 {
            root.low = root.high.clone();
            return;
        }
        for _ in 0..times {
            let middle = root.low.midpoint(&root.high);
            match self.sign(&middle) {
                0 => return *root = Root { low: middle.clone(), high: middle },
                found if found == above => root.high = middle,
                _ => root.low = middle,
            }
        }
    }
}

/// The quotient and the remainder of |lead(b)|^(deg a - deg b + 1) * a by b.
fn divide(a: &[Integer], b: &[Integer]) -> (Vec<Integer>, Vec<Integer>) {
    let (mut row, scale) = (a.to_vec(), b[0].abs());
    let steps = a.len() + 1 - b.len();
    for step in 0..steps {
        checkpoint();
        let factor = &row[step] * b[0].signum();
        row.iter_mut().for_each(|c| *c *= &scale);
        row[step + 1..].iter_mut().zip(&b[1..]).for_each(|(c, d)| *c -= &factor * d);
        row[step] = factor;
    }
    let remainder = row.split_off(steps).into_iter().skip_while(Integer::is_zero).collect();
    (row, remainder)
}

fn sign(poly: &[Integer], at: &Dyadic) -> i8 {
    checkpoint();
    let value = poly.iter().enumerate().fold(Integer::ZERO, |sum, (i, c)| sum * &at.numerator + (c << (i * at.shift)));
    i8::from(value.is_positive()) - i8::from(value.is_negative())
}
