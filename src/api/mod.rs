//! The library's public types. They trade in text, so that the algebra underneath can change.

mod answers;
mod chart;
mod graph;
mod numbers;
mod options;
mod resolution;
mod variety;

use std::time::{Duration, Instant};

pub use answers::{Centre, FailedClaim, Invariant, Method, Stratum};
pub use chart::{Chart, Exceptional, State};
pub use graph::{Curve, Divisor, DualGraph};
pub use numbers::{Description, Monodromy, SingularPoint, Threshold, Zeta};
pub use options::{Goal, Reading};
pub use resolution::Resolution;
pub use variety::Variety;

use crate::algebra::halt::Halt;
use crate::job::{Budget, supervise};

/// Why there is no answer. It displays as a message for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text, point, chart or file is not fit for what was asked.
    #[error("{0}")]
    Input(String),
    /// The computation met a limit.
    #[error("{0}")]
    Stopped(String),
    /// A session could not be written.
    #[error("{0}")]
    Save(String),
    /// A fault of this library.
    #[error("{0}")]
    Fault(String),
}

fn halted(halt: Halt) -> Error {
    if matches!(halt, Halt::Fault(_)) { Error::Fault(halt.to_string()) } else { Error::Stopped(halt.to_string()) }
}

fn unfit(error: impl ToString) -> Error {
    Error::Input(error.to_string())
}

/// Limits on a computation. By default it has every core, all the time it takes and three quarters of the memory.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    threads: Option<usize>,
    time: Option<Duration>,
    memory: Option<u64>,
}

impl Limits {
    /// At most this many threads. The result does not depend on their number.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads.max(1)), ..self }
    }

    /// At most this much time for each call.
    pub fn time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }

    /// At most this many resident bytes in the whole process. Only Linux enforces it.
    pub fn memory(self, bytes: u64) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    fn budget(self) -> Budget {
        Budget { deadline: self.time.and_then(|time| Instant::now().checked_add(time)), memory: self.memory }
    }
}

fn compute<T: Send + 'static>(
    budget: Budget,
    work: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> Result<T, Error> {
    supervise(budget, || None, work).map_err(halted)?
}
