//! Integers and rationals of any size.

use num_traits::{One, Signed, Zero};

pub type Integer = dashu_int::IBig;
pub type Rational = num_rational::Ratio<Integer>;

/// The fraction `numerator / denominator`, for a denominator that is known not to be zero.
pub fn ratio(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

/// The non-negative greatest common divisor; that of two zeros is zero.
pub fn gcd(a: &Integer, b: &Integer) -> Integer {
    if a.is_zero() || b.is_zero() {
        (a + b).abs()
    } else if a.is_one() || b.is_one() {
        Integer::one()
    } else {
        dashu_int::ops::Gcd::gcd(a, b).into()
    }
}

/// The least common multiple of two positive integers.
pub fn lcm(a: &Integer, b: &Integer) -> Integer {
    a / gcd(a, b) * b
}

/// The non-negative greatest common divisor of all the numbers.
pub(super) fn content<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> Integer {
    let mut common = Integer::zero();
    for number in numbers {
        common = gcd(&common, number);
        if common.is_one() {
            break;
        }
    }
    common
}
