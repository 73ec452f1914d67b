//! Arnold's simple singularities, which the invariant tells apart.

use std::fmt;

use num_traits::One;

use super::germ::{Germ, Length};
use crate::algebra::halt::fault;
use crate::algebra::{Monomial, Poly, Rational, ratio};
use crate::resolution::Invariant;

/// The index is the Milnor number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SimpleType {
    A(u64),
    D(u64),
    E(u64),
}

impl SimpleType {
    /// The type of a reduced germ with this invariant.
    ///
    /// Entries 1 are superfluous coordinates, and entries 2 are the squares that the splitting lemma takes off. What is
    /// left is x^(k+1) for A_k. With two entries left, (3,3) is a cubic form that is no cube, which is D_k if the point
    /// is isolated. A cube gives the weights of x^3 + y^4, x^3 + xy^3 and x^3 + y^5, or else is not simple.
    pub fn of(germ: &Germ, invariant: &Invariant) -> Option<Self> {
        let entries = invariant.entries();
        let linear = entries.iter().take_while(|entry| entry.is_one()).count();
        if entries.len() != germ.coordinates() || linear == entries.len() || germ.equations()?.len() != linear + 1 {
            return None;
        }
        match without_squares(&entries[linear..]) {
            [first, last] if *first == ratio(3, 1) && last == first => germ.milnor().finite().map(Self::D),
            _ => Self::of_entries(&entries[linear..]),
        }
    }

    /// The types A and E of a hypersurface, from an invariant with an entry for each coordinate.
    pub(super) fn of_entries(entries: &[Rational]) -> Option<Self> {
        match without_squares(entries) {
            [] => Some(Self::A(1)),
            [last] => Some(Self::A(u64::try_from(last.to_integer()).ok()? - 1)),
            [first, last] if *first == ratio(3, 1) => {
                (6..).zip([ratio(4, 1), ratio(9, 2), ratio(5, 1)]).find(|(_, a)| a == last).map(|(k, _)| Self::E(k))
            }
            _ => None,
        }
    }

    /// Arnold's normal form in so many variables, which are at least two.
    pub(super) fn normal_form(self, vars: usize) -> Poly {
        let power = |var: usize, exponent: u64| Poly::monomial(Monomial::power(var, exponent));
        let (x, y) = (vars.saturating_sub(2), vars.saturating_sub(1));
        let curve = match self {
            Self::A(k) => power(x, 2) + power(y, k + 1),
            Self::D(k) => power(x, 2) * power(y, 1) + power(y, k - 1),
            Self::E(7) => power(x, 3) + power(x, 1) * power(y, 3),
            Self::E(k) => power(x, 3) + power(y, k / 2 + 1),
        };
        (0..x).map(|var| power(var, 2)).sum::<Poly>() + curve
    }

    pub fn letter(self) -> &'static str {
        match self {
            Self::A(_) => "A",
            Self::D(_) => "D",
            Self::E(_) => "E",
        }
    }

    pub fn index(self) -> u64 {
        let (Self::A(index) | Self::D(index) | Self::E(index)) = self;
        index
    }

    /// The number of branches of a curve of this type, which is that of the factors of its normal form.
    pub(super) fn branches(self) -> u64 {
        match self {
            Self::A(index) | Self::E(index) => 1 + index % 2,
            Self::D(index) => 3 - index % 2,
        }
    }

    /// A simple singularity is weighted homogeneous, so its index is its Milnor number and its Tjurina number.
    pub(super) fn confirm(simple: Option<Self>, lengths: impl IntoIterator<Item = Length>) {
        if simple.is_some_and(|simple| lengths.into_iter().any(|length| length != Length::Finite(simple.index()))) {
            fault("the type of a point does not fit its Milnor or Tjurina number");
        }
    }
}

fn without_squares(entries: &[Rational]) -> &[Rational] {
    &entries[entries.iter().take_while(|&entry| *entry == ratio(2, 1)).count()..]
}

impl fmt::Display for SimpleType {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.letter(), self.index())
    }
}
