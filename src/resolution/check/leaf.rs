//! The claim of a finished chart.

use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::Poly;
use crate::algebra::effort::{MILLISECOND, within};
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::geometry::unfinished::unfinished_points;
use crate::resolution::{Goal, Origin};

/// The effort for the Jacobian criterion, where the parent's invariant is a proof as well.
const SECOND_OPINION: u64 = 20 * MILLISECOND;

/// Each unfinished point of the part lies in one of its holes. `is_above_type_a` says that the leaf is a chart of the
/// blow-up of a verified centre of type A.
pub(super) fn verify(leaf: Subject<'_>, is_above_type_a: bool) -> Verdict {
    let chart = leaf.chart;
    let holes: Vec<&[Poly]> = chart.holes.iter().map(Vec::as_slice).collect();
    let by_jacobian = || unfinished_points(chart, &chart.part).iter().all(|set| set.lies_in_union(&holes));
    let is_exceptional =
        || matches!(&chart.origin, Origin::BlowUp { exceptional, .. } if Subscheme::part(chart).vanishes(exceptional));
    let finished = match is_above_type_a {
        true => within(SECOND_OPINION, by_jacobian).unwrap_or_else(|| is_exceptional() || by_jacobian()),
        false => by_jacobian(),
    };
    let (claim, otherwise) = match chart.goal {
        Goal::Smooth => (Claim::Smooth, "X is singular at a point of the part"),
        Goal::Log => (Claim::Crossings, "X is singular, or not transverse to the divisors, at a point of the part"),
        Goal::Principal => (Claim::Principal, "the ideal is no power of a free parameter at a point of the part"),
    };
    leaf.require(finished, claim, otherwise)
}
