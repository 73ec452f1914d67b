//! The threshold, the zeta functions and the description of a point, as text and as LaTeX.

mod description;
mod formula;
pub mod latex;
mod names;
mod pages;

pub use description::{Fact, place, singular_points};
pub use formula::Formula;
pub use names::Names;
pub use pages::{monodromy, terms, threshold, zeta};
