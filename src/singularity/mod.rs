//! What is read off a tree with a boundary. Nothing here knows how the tree was found.

pub mod divisors;
pub mod graph;
