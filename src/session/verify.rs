//! Verifying a session: its tree, and that the tree is the input's.

use super::{Error, Session};
use crate::algebra::halt::{Halt, Token, stop};
use crate::job::on_threads;
use crate::resolution::check::{Report, check_against};
use crate::resolution::{State, Tree};

impl Session {
    /// Verifies every claim of the session on up to `threads` threads. It belongs inside `guarded`.
    pub fn verify(&self, threads: Option<usize>) -> Result<Report, Halt> {
        let token = Token::current();
        on_threads(threads, || check_against(&self.input, &self.tree, &token))?
    }

    /// Refuses a saved root that is pending and is not that of the input. The search takes the root on trust, and would
    /// "resolve" a non-reduced one to nothing. It belongs inside `guarded`.
    pub fn verify_pending_root(&self) -> Result<(), Error> {
        if self.tree.root().state != State::Pending {
            return Ok(());
        }
        let root = Self::new(self.input.clone(), Tree::new(self.tree.root().chart.clone()));
        let report = root.verify(Some(1)).unwrap_or_else(|halt| stop(halt));
        report.failures.first().map_or(Ok(()), |failure| Err(Error::WrongRoot(failure.to_string())))
    }
}
