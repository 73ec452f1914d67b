//! The components over the algebraic closure of a variety that is irreducible over Q.
//!
//! The functions that are constant on each component form a number field, and the components are its embeddings. So
//! the value of one primitive constant tells them apart, and no splitting field is ever built.

mod constants;
mod fraction;
mod roots;
#[cfg(test)]
mod tests;

pub use constants::ConstantField;
pub use fraction::Fraction;
pub use roots::{Relation, related_roots};
