//! Floating-point numbers that neither overflow nor underflow, so that 10^400*y^1000001 keeps its sign and size.

use std::ops::{Add, Mul, Neg};

use dashu_int::ops::{BitTest, UnsignedAbs};
use num_traits::Signed;

use crate::algebra::{Integer, Rational};

const BITS: usize = 512;
const UP: f64 = f64::from_bits((1023 + BITS as u64) << 52);
const DOWN: f64 = 1.0 / UP;
/// The square root of `UP`. The product of two mantissas up to this size is still far from overflow.
const LARGE: f64 = f64::from_bits((1023 + BITS as u64 / 2) << 52);

/// `mantissa` times 2^(512 * `scale`). Most numbers have the scale 0, and cost little more than an `f64`.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    mantissa: f64,
    scale: i64,
}

impl Wide {
    pub const ZERO: Self = Self { mantissa: 0.0, scale: 0 };

    /// For a finite number.
    pub fn new(value: f64) -> Self {
        let once = Self::tidy(value, 0);
        Self::tidy(once.mantissa, once.scale)
    }

    pub fn of_integer(value: &Integer) -> Self {
        let size = value.unsigned_abs();
        let scale = size.bit_len().saturating_sub(64) / BITS;
        let mantissa = (size >> (scale * BITS)).to_f64().value();
        Self::tidy(if value.is_negative() { -mantissa } else { mantissa }, scale as i64)
    }

    /// The nearest `f64`, which may be infinite.
    pub fn approximate(value: &Rational) -> f64 {
        let (top, bottom) = (Self::of_integer(value.numer()), Self::of_integer(value.denom()));
        let scale = (top.scale - bottom.scale).clamp(-4, 4);
        (0..scale.abs()).fold(top.mantissa / bottom.mantissa, |value, _| value * if scale > 0 { UP } else { DOWN })
    }

    #[inline]
    fn tidy(mantissa: f64, scale: i64) -> Self {
        match mantissa.abs() {
            size if size >= LARGE => Self { mantissa: mantissa * DOWN, scale: scale + 1 },
            size if size < 1.0 / LARGE && size > 0.0 => Self { mantissa: mantissa * UP, scale: scale - 1 },
            _ => Self { mantissa, scale },
        }
    }

    /// 1, 0 or -1.
    pub fn sign(self) -> i8 {
        i8::from(self.mantissa > 0.0) - i8::from(self.mantissa < 0.0)
    }

    pub fn abs(self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self }
    }

    #[inline]
    pub fn pow(self, exponent: u32) -> Self {
        if exponent == 0 {
            return Self { mantissa: 1.0, scale: 0 };
        }
        let step = |power: Self, bit: u32| if exponent >> bit & 1 == 1 { power * power * self } else { power * power };
        (0..exponent.ilog2()).rev().fold(self, step)
    }
}

impl Mul for Wide {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::tidy(self.mantissa * other.mantissa, self.scale + other.scale)
    }
}

impl Add for Wide {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        match self.scale - other.scale {
            0 => Self::tidy(self.mantissa + other.mantissa, self.scale),
            _ if self.mantissa == 0.0 => other,
            _ if other.mantissa == 0.0 => self,
            1 => Self::tidy(self.mantissa + other.mantissa * DOWN, self.scale),
            -1 => Self::tidy(self.mantissa * DOWN + other.mantissa, other.scale),
            2.. => self,
            _ => other,
        }
    }
}

impl Neg for Wide {
    type Output = Self;
    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}
