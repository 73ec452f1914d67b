//! The invariant, the centre, the blow-up and the tree of charts. Nothing here does any input or output.

pub mod check;
mod engine;
pub mod geometry;
mod model;
pub mod point;

#[cfg(test)]
pub use engine::step;
pub use engine::{Lineage, Refusal, Scope, Stratum, admit, side_branch, strata, worst_strata};
pub use model::centre::MarkedCentre;
pub use model::chart::{Chart, Origin, PurePart};
pub use model::divisor::{Divisor, Factor, FactoredIdeal, NumericalData};
pub use model::goal::Goal;
pub use model::group::{Character, Group};
pub use model::id::{ChartId, Segment};
pub use model::input::Input;
pub use model::invariant::Invariant;
pub use model::tree::{Growth, Node, State, Tree};
