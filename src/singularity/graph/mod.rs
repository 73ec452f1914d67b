//! The dual graphs of a plane curve and of an isolated surface singularity, over the algebraic closure.
//!
//! In a tree with normal crossings the plane, or the proper transform of the surface, is a smooth stack. [`survey`]
//! measures its exceptional curves. Its coarse space has [`cyclic`] quotient points, and [`assembly`] puts the chain of
//! Hirzebruch and Jung in the place of each. What that has in excess is then [contracted](plumbing).

mod assembly;
mod curve;
mod cyclic;
mod dual;
mod forest;
mod function;
mod plumbing;
mod subject;
mod survey;
#[cfg(test)]
mod tests;

pub use dual::{Curve, DualGraph, Provenance};
pub use forest::Forest;
pub use subject::{NoGraph, Subject};
