//! Verifying a session: its tree, and that the tree is the input's.

use super::Session;
use crate::algebra::halt::{Halt, Token};
use crate::job::on_threads;
use crate::resolution::check::{Report, check_against};

impl Session {
    /// Verifies every claim of the session on up to `threads` threads. It belongs inside `guarded`.
    pub fn verify(&self, threads: Option<usize>) -> Result<Report, Halt> {
        on_threads(threads, || check_against(&self.input, &self.tree, &Token::new()))?
    }
}
