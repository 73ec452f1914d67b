//! The branches and the δ of a point of a curve.

use super::crossings::coarse_strata;
use super::germ::Length;
use super::leaves::{finished, part};
use crate::algebra::euler::Counter;
use crate::algebra::halt::fault;
use crate::algebra::{Rational, ratio};
use crate::resolution::Tree;

/// From Milnor's formula μ = 2δ - r + 1.
pub(super) fn delta(milnor: Length, branches: u64) -> Option<u64> {
    milnor.finite().map(|milnor| (milnor + branches - 1) / 2)
}

pub(super) fn confirm_parity(milnor: Option<Length>, branches: Option<u64>) {
    if let (Some(Length::Finite(milnor)), Some(branches)) = (milnor, branches)
        && (branches == 0 || milnor % 2 == branches % 2)
    {
        fault("the Milnor number of a curve does not fit its branches");
    }
}

/// The points of the proper transform in the coarse space, for a germ whose tree has a boundary.
pub(super) fn branches(tree: &Tree) -> u64 {
    let on_curve = finished(tree).map(|(id, chart)| (id, chart, part(chart).with(chart.ideal.iter().cloned())));
    let mut counter = Counter::default();
    let points = on_curve.map(|(id, chart, set)| {
        let strata = coarse_strata(&set, &[], &chart.group, &mut counter);
        strata.into_iter().map(|stratum| stratum.characteristic).sum::<Rational>() / ratio(tree.sheets(id), 1)
    });
    let count = Some(points.sum::<Rational>()).filter(Rational::is_integer);
    count.and_then(|count| count.to_integer().try_into().ok()).unwrap_or_else(|| fault("branches were miscounted"))
}
