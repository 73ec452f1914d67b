//! Power products of the variables x_0, x_1, ...

use smallvec::SmallVec;

use super::halt::{Halt, stop};

/// The greatest exponent of one variable. Arithmetic that would pass it stops with [`Halt::Limit`].
pub const MAX_EXPONENT: u32 = 1 << 30;

/// A vector of exponents. Trailing zeros are never stored, so a monomial belongs to every ring that has enough
/// variables, and the derived order is the lexicographic one with x_0 > x_1 > ...
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(SmallVec<[u32; 6]>);

impl Clone for Monomial {
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

#[inline]
fn bounded(exponent: u64) -> u32 {
    if exponent > u64::from(MAX_EXPONENT) {
        stop(Halt::Limit("an exponent"));
    }
    exponent as u32
}

impl Monomial {
    pub fn one() -> Self {
        Self::default()
    }

    pub fn new(exponents: impl IntoIterator<Item = u32>) -> Self {
        Self(exponents.into_iter().map(|e| bounded(e.into())).collect()).trimmed()
    }

    fn trimmed(mut self) -> Self {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
        self
    }

    /// x_var^exponent.
    pub fn power(var: usize, exponent: u64) -> Self {
        Self::one().with(var, bounded(exponent))
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    /// The exponents, up to the last that is not zero.
    pub fn exponents(&self) -> &[u32] {
        &self.0
    }

    pub fn exponent(&self, var: usize) -> u32 {
        self.0.get(var).copied().unwrap_or(0)
    }

    /// The variables that occur, each with its exponent.
    pub fn powers(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        self.0.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0)
    }

    pub fn degree(&self) -> u64 {
        self.0.iter().copied().map(u64::from).sum()
    }

    /// The weighted degree. Variables past the end of `weights` weigh nothing.
    pub fn weight(&self, weights: &[u64]) -> u128 {
        self.0.iter().zip(weights).map(|(&e, &w)| u128::from(e) * u128::from(w)).sum()
    }

    /// The same monomial with the exponent of `var` replaced.
    pub fn with(&self, var: usize, exponent: u32) -> Self {
        let mut changed = self.clone();
        if changed.0.len() <= var {
            changed.0.resize(var + 1, 0);
        }
        changed.0[var] = bounded(exponent.into());
        changed.trimmed()
    }

    #[inline]
    pub fn times(&self, other: &Self) -> Self {
        let (long, short) = if self.0.len() >= other.0.len() { (self, other) } else { (other, self) };
        let mut product = long.clone();
        for (sum, &exponent) in product.0.iter_mut().zip(&short.0) {
            *sum = bounded(u64::from(*sum) + u64::from(exponent));
        }
        product
    }

    pub fn pow(&self, power: u32) -> Self {
        Self::new(self.0.iter().map(|&e| bounded(u64::from(e) * u64::from(power))))
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.0.len() <= other.0.len() && self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    /// `self / divisor`, if that is a monomial.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| Self::new(self.0.iter().enumerate().map(|(i, e)| e - divisor.exponent(i))))
    }

    pub fn gcd(&self, other: &Self) -> Self {
        Self::new(self.0.iter().zip(&other.0).map(|(a, b)| *a.min(b)))
    }

    pub fn lcm(&self, other: &Self) -> Self {
        Self::new((0..self.0.len().max(other.0.len())).map(|i| self.exponent(i).max(other.exponent(i))))
    }

    /// The image under x_i -> x_(place(i)).
    pub fn renamed(&self, place: impl Fn(usize) -> usize) -> Self {
        let mut image = SmallVec::<[u32; 6]>::new();
        for (var, exponent) in self.powers() {
            let var = place(var);
            if image.len() <= var {
                image.resize(var + 1, 0);
            }
            image[var] = bounded(u64::from(image[var]) + u64::from(exponent));
        }
        Self(image)
    }
}
