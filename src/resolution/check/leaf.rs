//! The claim of a finished chart.

use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::Poly;
use crate::resolution::Goal;
use crate::resolution::geometry::unfinished::unfinished_points;

/// Each unfinished point of the part lies in one of its holes.
pub(super) fn verify(leaf: Subject<'_>) -> Verdict {
    let chart = leaf.chart;
    let holes: Vec<&[Poly]> = chart.holes.iter().map(Vec::as_slice).collect();
    let finished = unfinished_points(chart, &chart.part).iter().all(|set| set.lies_in_union(&holes));
    let (claim, otherwise) = match chart.goal {
        Goal::Smooth => (Claim::Smooth, "X is singular at a point of the part"),
        Goal::Log => (Claim::Crossings, "X is singular, or not transverse to the divisors, at a point of the part"),
        Goal::Principal => (Claim::Principal, "the ideal is no power of a free parameter at a point of the part"),
    };
    leaf.require(finished, claim, otherwise)
}
