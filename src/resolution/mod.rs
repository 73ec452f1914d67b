//! The invariant, the centre, the blow-up and the tree of charts. Nothing here does any input or output.
//!
//! [`step`] takes a chart of the [`model`] through [`locus`], [`centre`], [`strata`] and [`blow_up`], each of which
//! imports only from those before it. "The paper" is Brais's *Streamlining resolution of singularities with weighted
//! blow-ups*. The boundary follows Abramovich, Belotto da Silva, Quek, Temkin and Włodarczyk.

mod blow_up;
mod centre;
pub mod check;
pub mod geometry;
mod locus;
mod model;
mod patches;
pub mod point;
mod root;
mod shear;
mod step;
mod strata;
#[cfg(test)]
mod tests;
mod tuning;

pub use blow_up::side_branch;
pub use locus::Locus;
pub use model::centre::MarkedCentre;
pub use model::chart::{Chart, Origin, PurePart};
pub use model::divisor::{Divisor, Factor, FactoredIdeal, NumericalData};
pub use model::goal::Goal;
pub use model::group::{Character, Group};
pub use model::id::{ChartId, Segment};
pub use model::input::Input;
pub use model::invariant::Invariant;
pub use model::tree::{Growth, Node, State, Tree};
pub use root::{Refusal, admit};
pub use shear::{change_for, is_ordinary_point};
#[cfg(test)]
pub use step::step;
pub use strata::{Lineage, Scope, Stratum, strata, worst_strata};
