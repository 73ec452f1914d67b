//! The invariant, the centre, the blow-up and the tree of charts. Nothing here does any input or output.

mod centre;
mod chart;
pub mod check;
mod engine;
pub mod geometry;
mod group;
mod id;
mod invariant;
pub mod point;
mod tree;

pub use centre::MarkedCentre;
pub use chart::{Chart, Divisor, Origin};
#[cfg(test)]
pub use engine::step;
pub use engine::{Lineage, Refusal, Scope, Stratum, admit, side_branch, strata, worst_strata};
pub use group::{Character, Group};
pub use id::{ChartId, Segment};
pub use invariant::Invariant;
pub use tree::{Growth, Node, State, Tree};
