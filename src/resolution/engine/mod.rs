//! The search: where the invariant is greatest, the centre there, and its blow-up.
//!
//! One [`Lineage::step`] goes through these modules in turn.
//!
//! 1. [`singular`] cuts out the singular points of the part, and [`locus`] sorts them into irreducible loci.
//! 2. [`local`] finds the invariant at the generic point of a locus, and where on the locus it may jump.
//! 3. [`survey`] follows the jumps down to the worst loci.
//! 4. [`split`] gives each of those a piece of the chart on which one set of parameters serves, or a [`cover`].
//! 5. [`degeneration`] rewrites the piece in the parameters, and [`blow_up`] reads the charts off that.

mod admit;
mod blow_up;
mod branch;
mod contact;
mod cover;
mod degeneration;
mod detour;
mod graph;
mod lineage;
mod local;
mod locus;
mod minors;
mod names;
mod saturation;
mod series;
mod singular;
mod split;
mod strata;
mod support;
mod survey;
#[cfg(test)]
mod tests;
mod tidy;

pub use admit::{Refusal, admit};
pub use branch::side_branch;
pub use lineage::Lineage;
use split::Share;
pub use strata::{Scope, Stratum, strata, worst_strata};

use super::{Chart, Growth, State};

/// [`Lineage::step`] for a chart alone.
#[cfg(test)]
pub fn step(chart: &Chart) -> Growth {
    Lineage::new(None, chart.clone()).step()
}

impl Lineage {
    /// One step of the algorithm on a pending chart: it is smooth, or it is blown up, in pieces if need be.
    pub fn step(&self) -> Growth {
        let chart = &self.chart;
        if let Some(detour) = self.detour() {
            return detour.growth(chart, detour.lineage.step());
        }
        let grown = |share: Share| match share {
            Share::Cover(cover) => (*cover, Growth::leaf(State::Pending)),
            Share::Open(piece) => {
                let units = [&chart.units[..], &piece.units].concat();
                let open = Chart { units, part: piece.part, ..chart.as_piece() };
                let growth = blow_up::blow_up(&open, &piece.local, &piece.above);
                (open, growth)
            }
        };
        let shares = split::shares(self);
        match &shares[..] {
            [] => Growth::leaf(State::Smooth),
            [Share::Open(whole)] if whole.units.is_empty() => blow_up::blow_up(chart, &whole.local, &whole.above),
            _ => Growth { state: State::Split, children: shares.into_iter().map(grown).collect() },
        }
    }
}
