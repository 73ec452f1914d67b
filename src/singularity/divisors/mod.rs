//! The divisors of the total transform, each as one named object across all charts.
//!
//! A centre is smooth, so each of its components over the algebraic closure gives one exceptional divisor. The
//! components of X that are hypersurfaces count as divisors too. For a germ, those that meet the fibre are taken.

mod factors;
mod leaf;
mod named;
mod sources;
mod survey;
#[cfg(test)]
mod tests;

pub use named::{Divisors, NamedDivisor};
