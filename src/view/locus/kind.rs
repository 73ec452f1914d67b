//! The classical names that an invariant decides.

use num_traits::{One, ToPrimitive};

use crate::algebra::Rational;
use crate::resolution::{Chart, Goal, Invariant};
use crate::view::notation::count;

/// What X looks like across the centre.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// x_1² + .. + x_(n-1)² + x_n^(k+1), by the splitting lemma.
    A {
        k: u64,
        variables: usize,
    },
    /// x² = y²z. Its invariant (2,3,3) is that of each D_k too, but those are isolated.
    Pinch,
    /// A hypersurface of this multiplicity, which is at least 2.
    Multiple(u64),
    /// A smooth hypersurface that does not cross the boundary normally.
    Tangency,
    Other,
}

/// The entries after those of the smooth equations, each with whether it has a plus, if X is a hypersurface in the
/// zeros of those.
fn hypersurface_entries<'a>(chart: &Chart, invariant: &'a Invariant) -> Option<(&'a [Rational], &'a [bool])> {
    let (entries, pluses) = (invariant.entries(), invariant.divisorial());
    let smooth = entries.iter().zip(pluses).take_while(|&(entry, plus)| entry.is_one() && !plus).count();
    let is_pure = chart.goal != Goal::Principal && chart.pure_parts.is_empty();
    let is_hypersurface = (is_pure && chart.codimension == smooth + 1) || (chart.ideal.len() == 1 && smooth == 0);
    is_hypersurface.then(|| (&entries[smooth..], &pluses[smooth..]))
}

impl Kind {
    /// Two smooth sheets that cross.
    pub const CROSSING: Self = Self::A { k: 1, variables: 2 };

    /// `is_on_double_curve` is asked only at a point with the invariant (2,3,3).
    pub fn of(chart: &Chart, invariant: &Invariant, is_on_double_curve: impl FnOnce() -> bool) -> Self {
        let Some((entries, pluses)) = hypersurface_entries(chart, invariant) else { return Self::Other };
        let whole = |entry: &Rational| entry.is_integer().then(|| entry.to_integer().to_u64()).flatten().unwrap_or(0);
        let is_point = invariant.entries().len() == chart.dimension();
        // After a divisorial parameter the entries are no longer those of X alone.
        let is_plain = !pluses.iter().rev().skip(1).any(|&plus| plus);
        match entries.iter().map(whole).collect::<Vec<_>>()[..] {
            [1, ..] => Self::Tangency,
            [2, ref middle @ .., last @ (2..)] if is_plain && middle.iter().all(|&entry| entry == 2) => {
                Self::A { k: last - 1, variables: entries.len() }
            }
            [2, 3, 3] if is_plain && is_point && is_on_double_curve() => Self::Pinch,
            [multiplicity @ (2..), ..] => Self::Multiple(multiplicity),
            _ => Self::Other,
        }
    }

    /// What points of either kind are.
    pub fn or(self, other: Self) -> Self {
        let coarse = |kind| if matches!(kind, Self::A { .. } | Self::Pinch) { Self::Multiple(2) } else { kind };
        [(self, other), (coarse(self), coarse(other))].into_iter().find(|(a, b)| a == b).map_or(Self::Other, |(a, _)| a)
    }

    /// `node` or `nodes`.
    pub fn noun(self, is_plural: bool) -> String {
        let ending = if is_plural { "s" } else { "" };
        match self {
            Self::A { k: 1, .. } => format!("node{ending}"),
            Self::A { k: 2, variables: 2 } => format!("cusp{ending}"),
            Self::A { k: 3, variables: 2 } => format!("tacnode{ending}"),
            Self::A { k, .. } => format!("A{k} point{ending}"),
            Self::Pinch => format!("pinch point{ending}"),
            Self::Multiple(2) => format!("double point{ending}"),
            Self::Multiple(3) => format!("triple point{ending}"),
            Self::Multiple(multiplicity) => format!("point{ending} of multiplicity {multiplicity}"),
            Self::Tangency | Self::Other => format!("point{ending}"),
        }
    }

    /// `a node`, `16 nodes`, or `nodes` for an unknown number.
    pub fn points(self, number: Option<u64>) -> String {
        match number {
            Some(1) => with_article(&self.noun(false)),
            Some(number) => format!("{number} {}", self.noun(true)),
            None => self.noun(true),
        }
    }

    /// `a double line`, `3 lines of cusps`: so many of a `shape` whose points are of this kind.
    pub fn along(self, number: Option<u64>, shape: &str) -> String {
        let shape = match self {
            Self::CROSSING => format!("double {shape}"),
            Self::Multiple(3) => format!("triple {shape}"),
            _ => shape.to_owned(),
        };
        let shapes = match number {
            Some(1) => with_article(&shape),
            Some(number) => count(number, &shape),
            None => shape + "s",
        };
        match self {
            Self::CROSSING | Self::Multiple(3) | Self::Tangency | Self::Other => shapes,
            Self::Multiple(multiplicity @ 4..) => format!("{shapes} of multiplicity {multiplicity}"),
            _ => format!("{shapes} of {}", self.noun(true)),
        }
    }
}

fn with_article(noun: &str) -> String {
    format!("{} {noun}", if noun.starts_with('A') { "an" } else { "a" })
}
