//! Where a matrix with too many minors loses rank, by descent through irreducible loci.

use std::collections::BTreeSet;

use super::irreducible::Locus;
use super::units::homogeneous_factors;
use crate::algebra::minors::RankCondition;
use crate::resolution::Chart;

/// The components of the subset of the `loci` on which the `condition` holds. On each locus it holds everywhere, or else
/// only where a pivot of the elimination at its generic point vanishes.
pub fn descend(chart: &Chart, loci: Vec<Locus>, condition: &RankCondition) -> Vec<Locus> {
    let mut queue = BTreeSet::from_iter(loci);
    let mut found: Vec<Locus> = Vec::new();
    while let Some(locus) = queue.pop_first() {
        if found.iter().any(|greater| locus.lies_in(greater)) {
            continue;
        }
        match condition.pivots(&locus.ideal) {
            Some(_) if locus.dimension() == 0 => {}
            Some(pivots) => queue.extend(locus.zeros(chart, &homogeneous_factors(chart, &pivots))),
            None => found.push(locus),
        }
    }
    found
}
