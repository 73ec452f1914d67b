//! Verifying a tree from its own data.

mod report;

pub use report::{Claim, Failure, Report};

use super::Tree;
use crate::algebra::halt::{Halt, Token};

/// Verifies every claim of the tree, on the threads of the current `rayon` pool.
pub fn check(tree: &Tree, token: &Token) -> Result<Report, Halt> {
    todo!("{} {token:?}", tree.chart_count())
}
