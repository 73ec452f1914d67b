//! What Method 1 leaves at the generic point of a locus.

use std::sync::OnceLock;

use super::crossing::Crossing;
use super::parameters::simplest;
use super::semi_associated::{Completeness, SemiAssociated};
use crate::algebra::Poly;
use crate::algebra::halt::remembered;
use crate::resolution::locus::Locus;
use crate::resolution::{Chart, FactoredIdeal, Invariant};

/// The invariant at the generic point of a locus, with the centre that shows it.
pub struct GenericCentre {
    pub invariant: Invariant,
    pub completeness: Completeness,
    source: Source,
    jumps: OnceLock<Vec<Locus>>,
}

enum Source {
    Series(Box<SemiAssociated>),
    Crossing(Crossing),
}

impl GenericCentre {
    pub(super) fn new(centre: SemiAssociated, completeness: Completeness) -> Self {
        let (invariant, source) = (centre.invariant(), Source::Series(Box::new(centre)));
        Self { invariant, completeness, source, jumps: OnceLock::new() }
    }

    /// The centre at a locus where the generators of the chart's ideal cross normally, or its `factors`.
    pub fn of_crossing(chart: &Chart, factors: Option<&FactoredIdeal>, locus: &Locus) -> Option<Self> {
        let crossing =
            Crossing::of_generators(chart, locus).or_else(|| Crossing::of_factors(chart, factors?, locus))?;
        let is_support = crossing.parameters.len() + locus.dimension() == chart.dimension();
        let completeness = if is_support { Completeness::AllNormals } else { Completeness::Admissible };
        let (invariant, source) = (crossing.invariant.clone(), Source::Crossing(crossing));
        Some(Self { invariant, completeness, source, jumps: OnceLock::new() })
    }

    pub fn crossing(&self) -> Option<&Crossing> {
        match &self.source {
            Source::Crossing(crossing) => Some(crossing),
            Source::Series(_) => None,
        }
    }

    /// Subsets of the `locus` at which this was found, off which the invariant is the generic one.
    pub fn jumps(&self, chart: &Chart, locus: &Locus) -> &[Locus] {
        remembered::<Vec<_>>(&self.jumps, || {
            let systems = match &self.source {
                Source::Series(centre) => centre.jumps(),
                Source::Crossing(crossing) => crossing.jumps(chart, locus),
            };
            systems.iter().flat_map(|system| locus.cut(chart, system)).collect()
        })
    }

    /// Parameters for the centre, heaviest first, unless it is complete by [`Completeness::Semicontinuity`].
    pub fn parameters(&self) -> Vec<Poly> {
        match &self.source {
            Source::Series(centre) => simplest(centre),
            Source::Crossing(crossing) => crossing.parameters.clone(),
        }
    }
}
