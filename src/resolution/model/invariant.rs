//! The paper's invariant, and its order.

use std::cmp::Ordering;
use std::fmt;

use num_traits::{One, Signed};

use super::goal::Goal;
use crate::algebra::halt::{Halt, stop};
use crate::algebra::{Integer, Rational, gcd, lcm, ratio};

/// A non-decreasing sequence (a_1, .., a_k) of positive rationals: what the paper calls a pre-invariant. The entry of a
/// divisorial parameter is written a+, and a < a+ < b for each b > a.
///
/// The order is lexicographic, but a truncation is greater: (1,2,2) < (1) < (1+,2) < (2,2,12) < (2,2) < (2,3).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Invariant {
    entries: Vec<Rational>,
    divisorial: Vec<bool>,
}

impl Invariant {
    /// An invariant without a plus. `None` unless the entries are positive and do not decrease.
    pub fn new(entries: Vec<Rational>) -> Option<Self> {
        let divisorial = vec![false; entries.len()];
        Self::adapted(entries, divisorial)
    }

    /// The same, with a plus on each entry that is `divisorial`.
    pub fn adapted(entries: Vec<Rational>, divisorial: Vec<bool>) -> Option<Self> {
        let is_positive = entries.len() == divisorial.len() && entries.first().is_none_or(Signed::is_positive);
        Some(Self { entries, divisorial }).filter(|invariant| is_positive && invariant.marked_entries().is_sorted())
    }

    /// The entries without their pluses.
    pub fn entries(&self) -> &[Rational] {
        &self.entries
    }

    /// For each entry, whether it has a plus.
    pub fn divisorial(&self) -> &[bool] {
        &self.divisorial
    }

    fn marked_entries(&self) -> impl Iterator<Item = (&Rational, bool)> {
        self.entries.iter().zip(self.divisorial.iter().copied())
    }

    /// The entries as text: `["4", "16/3+"]`.
    pub fn strings(&self) -> Vec<String> {
        self.marked_entries().map(|(entry, plus)| if plus { format!("{entry}+") } else { entry.to_string() }).collect()
    }

    /// Whether this is (1, .., 1), the invariant of a smooth point at which X crosses the boundary normally.
    pub fn is_smooth(&self) -> bool {
        self.marked_entries().all(|(entry, plus)| entry.is_one() && !plus)
    }

    /// Whether a point with this invariant needs no blow-up.
    pub fn is_finished(&self, goal: Goal) -> bool {
        if goal == Goal::Principal { matches!(self.divisorial[..], [] | [false]) } else { self.is_smooth() }
    }

    /// Whether it is (1, .., 1, 2, .., 2, m) without a plus, with one 1 less than the `codimension`. A variety of that pure
    /// codimension is then a hypersurface in the zero set of the linear parameters, whose initial form is a sum of squares
    /// and an m-th power. So it meets the exceptional divisor in a variety that is smooth over the centre, and all points
    /// above the centre are finished.
    pub(crate) fn is_of_type_a(&self, codimension: usize) -> bool {
        let is_expected =
            |(place, entry): (usize, &Rational)| *entry == ratio(1 + u8::from(place + 1 >= codimension), 1);
        self.entries.len() > codimension
            && !self.divisorial.contains(&true)
            && self.entries.iter().enumerate().rev().skip(1).all(is_expected)
    }

    /// The coprime weights w_i = d / a_i, and the marking d. `None` if d is no integer, which never happens to the
    /// invariant of an ideal.
    pub fn weights_and_marking(&self) -> Option<(Vec<u64>, u64)> {
        let multiple = self.entries.iter().fold(Integer::one(), |common, a| lcm(&common, a.numer()));
        let weights: Vec<Integer> = self.entries.iter().map(|a| &multiple / a.numer() * a.denom()).collect();
        let coprime =
            self.entries.is_empty() || weights.iter().fold(Integer::ZERO, |common, w| gcd(&common, w)).is_one();
        let small = |n: &Integer| u64::try_from(n).unwrap_or_else(|_| stop(Halt::Limit("a weight")));
        coprime.then(|| (weights.iter().map(small).collect(), small(&multiple)))
    }
}

impl Ord for Invariant {
    fn cmp(&self, other: &Self) -> Ordering {
        let first_difference =
            self.marked_entries().zip(other.marked_entries()).map(|(a, b)| a.cmp(&b)).find(|order| order.is_ne());
        first_difference.unwrap_or_else(|| other.entries.len().cmp(&self.entries.len()))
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
    fn type_a_is_a_sum_of_squares_and_a_power_inside_a_smooth_variety() {
        for (text, codimension) in [("2,2", 1), ("2,3", 1), ("2,2,7", 1), ("1,2,2,5", 2)] {
            assert!(invariant(text).is_of_type_a(codimension), "{text}");
        }
        for (text, codimension) in [("2,3,3", 1), ("3,3", 1), ("2,2+", 1), ("2,2,2", 2), ("1,3", 2), ("1,2,2", 1)] {
            assert!(!invariant(text).is_of_type_a(codimension), "{text}");
        }
    }

    #[test]
    fn a_truncation_is_greater() {
        let rising =
            ["1,2,2,2", "1,2,2", "1,3,3", "1,3+", "1", "1+,1+", "1+,2", "2,2,12", "2,2", "2,2+", "2,3"].map(invariant);
        assert!(rising.is_sorted_by(|a, b| a < b));
    }

    #[test]
    fn weights_are_coprime() {
        assert_eq!(invariant("4,16/3").weights_and_marking(), Some((vec![4, 3], 16)));
        assert_eq!(invariant("2,3,3").weights_and_marking(), Some((vec![3, 2, 2], 6)));
        assert_eq!(invariant("1/2,3/2").weights_and_marking(), None);
    }
}
