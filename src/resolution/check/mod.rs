//! Verifying a tree from its own data, with none of the search's logic.
//!
//! The proof is an induction down the tree. A chart is examined only when its parent has vouched for it: its
//! ambient space is smooth, its ideal is the right transform, its boundary crosses normally along its part, and its
//! group and part are right. It then has to justify its state and vouch for its children. `docs/check.md` gives the
//! argument.

mod adapted;
mod blow_up;
mod centre;
mod coordinates;
mod cover;
mod divisors;
mod group;
mod input;
mod leaf;
mod maximality;
mod parts;
mod piece;
mod proper;
mod pull_back;
mod reduced;
mod report;
mod root;
mod shape;
mod slice;
mod split;
mod subject;
#[cfg(test)]
mod tests;
mod walk;

pub use report::{Failure, Report};
#[cfg(test)]
pub use walk::check;
pub use walk::check_against;
