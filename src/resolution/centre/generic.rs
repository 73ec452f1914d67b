//! What Method 1 leaves at the generic point of a locus.

use std::sync::OnceLock;

use super::parameters::simplest;
use super::semi_associated::{Completeness, SemiAssociated};
use crate::algebra::Poly;
use crate::algebra::halt::remembered;
use crate::resolution::locus::Locus;
use crate::resolution::{Chart, Invariant};

/// The invariant at the generic point of a locus, with the centre that shows it.
pub struct GenericCentre {
    pub invariant: Invariant,
    pub completeness: Completeness,
    centre: SemiAssociated,
    jumps: OnceLock<Vec<Locus>>,
}

impl GenericCentre {
    pub(super) fn new(centre: SemiAssociated, completeness: Completeness) -> Self {
        Self { invariant: centre.invariant(), completeness, centre, jumps: OnceLock::new() }
    }

    /// Subsets of the `locus` at which this was found, off which the invariant is the generic one.
    pub fn jumps(&self, chart: &Chart, locus: &Locus) -> &[Locus] {
        let cuts = || self.centre.jumps().iter().flat_map(|system| locus.cut(chart, system)).collect();
        remembered::<Vec<_>>(&self.jumps, cuts)
    }

    /// Parameters for the centre, heaviest first, unless it is complete by [`Completeness::Semicontinuity`].
    pub fn parameters(&self) -> Vec<Poly> {
        simplest(&self.centre)
    }
}
