//! Text for people, shared by the command line and the explorer. Nothing here knows of files or key presses.

mod atlas;
pub mod chart;
pub mod divisors;
pub mod graph;
pub mod input;
mod locus;
pub mod newton;
pub mod notation;
pub mod numbers;
pub mod picture;
pub mod strata;
pub mod tree;
pub mod working;

pub use atlas::Atlas;
