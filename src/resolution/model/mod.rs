//! The nouns of the algorithm. They are data: nothing here searches.

pub mod centre;
pub mod chart;
pub mod divisor;
pub mod goal;
pub mod group;
pub mod id;
pub mod input;
pub mod invariant;
pub mod tree;
