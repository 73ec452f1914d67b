//! The level sets of the invariant.

use std::sync::Arc;

use super::lineage::Lineage;
use super::locus::Locus;
use super::survey::Survey;
use crate::algebra::Ideal;
use crate::resolution::{Chart, Invariant, MarkedCentre};

/// Which points of a chart count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Part,
    WholeChart,
}

impl Scope {
    fn lineage(self, chart: &Chart) -> Arc<Lineage> {
        let part = if self == Self::Part { chart.part.clone() } else { Vec::new() };
        Lineage::new(None, Chart { part, ..chart.clone() })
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
    /// `locus` is in the coordinates of the lineage's detour, if it has one.
    fn new(lineage: &Lineage, locus: Locus, invariant: Invariant) -> Self {
        let locus = lineage.detour().map(|detour| detour.locus(&locus)).unwrap_or(locus);
        let points = locus.ideal.colength(lineage.chart.vars.len());
        Self { invariant, dimension: locus.dimension(), closure: locus.ideal, points }
    }
}

/// The singular strata, greatest invariant first.
pub fn strata(chart: &Chart, scope: Scope) -> Vec<Stratum> {
    let given = scope.lineage(chart);
    let lineage = given.detour().map_or(&given, |detour| &detour.lineage);
    let level_sets = Survey::new(lineage).level_sets(&lineage.singular_locus(&lineage.chart.part));
    level_sets.into_iter().map(|set| Stratum::new(&given, set.locus, set.invariant)).collect()
}

/// The strata of the greatest invariant, each with the associated centre at its generic point; none if X is smooth.
pub fn worst_strata(chart: &Chart, scope: Scope) -> Vec<(Stratum, MarkedCentre)> {
    let given = scope.lineage(chart);
    let lineage = given.detour().map_or(&given, |detour| &detour.lineage);
    let mut survey = Survey::new(lineage);
    let suspects = survey.suspects(&lineage.chart.part);
    let worst = survey.worst(&suspects.loci);
    let with_centre = |locus: Locus| {
        let centre = survey.centre(&locus).centre;
        let stratum = Stratum::new(&given, locus, centre.invariant());
        (stratum, given.detour().map(|detour| detour.centre(&centre)).unwrap_or(centre))
    };
    worst.into_iter().map(with_centre).collect()
}
