//! One step of the algorithm, as in the paper's "Sketch of a global algorithm".

use super::blow_up::{blow_up_pieces, pieces};
use super::patches::split_into_patches;
use super::strata::Lineage;
use super::{Growth, Origin, State};

impl Lineage {
    /// Finds a pending chart finished, or blows it up at its associated centres, in pieces if need be.
    ///
    /// By property (B) the centres do not depend on the chart in which they are found, and by property (C) each
    /// blow-up lowers the greatest invariant. The invariants are well ordered, so repeating this step ends.
    pub fn step(&self) -> Growth {
        let chart = &self.chart;
        if chart.origin == Origin::Projective {
            return split_into_patches(chart);
        }
        if let Some((shear, sheared)) = self.sheared() {
            return shear.growth(chart, sheared.step());
        }
        let unfinished = self.unfinished();
        if unfinished.loci.is_empty() {
            return Growth::leaf(State::Smooth);
        }
        let pieces = self.stratified(|strata| pieces(chart, strata, unfinished));
        blow_up_pieces(chart, pieces)
    }
}

/// [`Lineage::step`] for a chart alone.
#[cfg(test)]
pub fn step(chart: &super::Chart) -> Growth {
    Lineage::new(None, chart.clone()).step()
}
