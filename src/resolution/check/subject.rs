//! A chart under examination.

use super::report::{Claim, Failure};
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::geometry::unfinished::unfinished_points;
use crate::resolution::{Chart, ChartId};

pub(super) type Verdict = Result<(), Failure>;

/// A chart about which claims are made.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub id: &'a ChartId,
    pub chart: &'a Chart,
}

impl Subject<'_> {
    pub(super) fn fails(self, claim: Claim, detail: impl Into<String>) -> Failure {
        Failure { chart: self.id.clone(), claim, detail: detail.into() }
    }

    pub(super) fn require(self, holds: bool, claim: Claim, otherwise: &str) -> Verdict {
        if holds { Ok(()) } else { Err(self.fails(claim, otherwise)) }
    }

    /// Irreducible sets whose union is the set of unfinished points of the part, with its holes filled.
    pub(super) fn unfinished_points(self) -> Vec<Subscheme> {
        unfinished_points(self.chart, &self.chart.part).iter().flat_map(Subscheme::components).collect()
    }
}
