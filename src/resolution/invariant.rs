//! The paper's invariant, and its order.

use std::cmp::Ordering;
use std::fmt;

use num_traits::{One, Signed};

use crate::algebra::halt::{Halt, stop};
use crate::algebra::{Integer, Rational, gcd, lcm};

/// A non-decreasing sequence (a_1, .., a_k) of positive rationals: what the paper calls a pre-invariant.
///
/// The order is lexicographic, but a truncation is greater: (1,2,2) < (1) < (2,2,12) < (2,2) < (2,3).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Invariant(Vec<Rational>);

impl Invariant {
    /// `None` unless the entries are positive and do not decrease.
    pub fn new(entries: Vec<Rational>) -> Option<Self> {
        (entries.is_sorted() && entries.first().is_none_or(Signed::is_positive)).then_some(Self(entries))
    }

    pub fn entries(&self) -> &[Rational] {
        &self.0
    }

    /// The entries as text: `["4", "16/3"]`.
    pub fn strings(&self) -> Vec<String> {
        self.0.iter().map(Rational::to_string).collect()
    }

    /// Whether this is (1, .., 1), the invariant of a smooth point.
    pub fn is_smooth(&self) -> bool {
        self.0.iter().all(One::is_one)
    }

    /// The coprime weights w_i = d / a_i, and the marking d. `None` if d is no integer, which never happens to the
    /// invariant of an ideal.
    pub fn weights_and_marking(&self) -> Option<(Vec<u64>, u64)> {
        let multiple = self.0.iter().fold(Integer::one(), |common, a| lcm(&common, a.numer()));
        let weights: Vec<Integer> = self.0.iter().map(|a| &multiple / a.numer() * a.denom()).collect();
        let coprime = self.0.is_empty() || weights.iter().fold(Integer::ZERO, |common, w| gcd(&common, w)).is_one();
        let small = |n: &Integer| u64::try_from(n).unwrap_or_else(|_| stop(Halt::Limit("a weight")));
        coprime.then(|| (weights.iter().map(small).collect(), small(&multiple)))
    }
}

impl Ord for Invariant {
    fn cmp(&self, other: &Self) -> Ordering {
        let first_difference = self.0.iter().zip(&other.0).map(|(a, b)| a.cmp(b)).find(|order| order.is_ne());
        first_difference.unwrap_or_else(|| other.0.len().cmp(&self.0.len()))
    }
}

impl PartialOrd for Invariant {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Invariant {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&format!("({})", self.strings().join(",")))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::invariant;

    #[test]
    fn a_truncation_is_greater() {
        let rising = ["1,2,2,2", "1,2,2", "1,3,3", "1", "2,2,12", "2,2", "2,3"].map(invariant);
        assert!(rising.is_sorted_by(|a, b| a < b));
    }

    #[test]
    fn weights_are_coprime() {
        assert_eq!(invariant("4,16/3").weights_and_marking(), Some((vec![4, 3], 16)));
        assert_eq!(invariant("2,3,3").weights_and_marking(), Some((vec![3, 2, 2], 6)));
        assert_eq!(invariant("1/2,3/2").weights_and_marking(), None);
    }
}
