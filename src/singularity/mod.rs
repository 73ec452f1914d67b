//! What is read off a tree with a boundary. Nothing here knows how the tree was found.

mod crossings;
mod curves;
mod description;
pub mod divisors;
mod germ;
mod gluing;
pub mod graph;
mod leaves;
mod monodromy;
mod points;
mod projective;
mod simple;
#[cfg(test)]
mod tests;
mod threshold;
mod zeta;

pub use crossings::Crossing;
pub use description::Description;
pub use germ::Length;
pub use leaves::{DivisorKind, goal_for, part, serves};
pub use monodromy::Monodromy;
pub use points::{Kindred, PointKind, SingularPoint, SingularPoints};
pub use projective::affine;
pub use simple::SimpleType;
pub use threshold::Threshold;
pub use zeta::{Candidate, Zeta};
