//! The level sets of the invariant.

use super::locus::Locus;
use super::survey::Survey;
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, Invariant, MarkedCentre};

/// Which points of a chart count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Part,
    WholeChart,
}

impl Scope {
    fn equations(self, chart: &Chart) -> &[Poly] {
        if self == Self::Part { &chart.part } else { &[] }
    }
}

/// A piece of a level set of the invariant that is irreducible over Q, up to the chart's group.
#[derive(Clone, Debug)]
pub struct Stratum {
    pub invariant: Invariant,
    /// The radical ideal of its closure, with the chart's relations. Strata of greater invariant are cut out of that.
    pub closure: Ideal,
    pub dimension: usize,
    /// The number of its points over the algebraic closure, if that is finite.
    pub points: Option<u64>,
}

impl Stratum {
    fn new(chart: &Chart, locus: Locus, invariant: Invariant) -> Self {
        let points = locus.ideal.colength(chart.vars.len());
        Self { invariant, dimension: locus.dimension(), closure: locus.ideal, points }
    }
}

/// The singular strata, greatest invariant first.
pub fn strata(chart: &Chart, scope: Scope) -> Vec<Stratum> {
    let (mut survey, part) = (Survey::new(chart), scope.equations(chart));
    let singular = survey.singular_locus(part);
    let level_sets = survey.level_sets(&singular, part.is_empty());
    level_sets.into_iter().map(|(locus, invariant)| Stratum::new(chart, locus, invariant)).collect()
}

/// The strata of the greatest invariant, each with the associated centre at its generic point; none if X is smooth.
pub fn worst_strata(chart: &Chart, scope: Scope) -> Vec<(Stratum, MarkedCentre)> {
    let (mut survey, part) = (Survey::new(chart), scope.equations(chart));
    let suspects = survey.suspects(part).loci;
    if suspects.is_empty() {
        return Vec::new();
    }
    let (invariant, worst) = survey.worst(&suspects, part.is_empty());
    let with_centre = |locus: Locus| {
        let centre = survey.centre(&locus);
        (Stratum::new(chart, locus, invariant.clone()), centre)
    };
    worst.into_iter().map(with_centre).collect()
}
