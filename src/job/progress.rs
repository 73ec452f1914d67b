//! How a job runs, and how far it has come.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use crate::algebra::halt::Halt;
use crate::resolution::ChartId;

/// How a job goes about its charts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Running,
    /// No step runs. Those that were in hand start again afterwards.
    Paused,
    /// Each blow-up is held back until [`Job::step`] asks for it.
    Stepping,
}

/// What a job is doing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub mode: Mode,
    /// Whether any step runs or is about to.
    pub busy: bool,
    /// The charts that this job has settled.
    pub done: usize,
    /// The charts that it has yet to settle, those in hand included, and those set aside or failed not.
    pub pending: usize,
    /// The charts being worked on, each with its time so far, longest first.
    pub in_hand: Vec<(ChartId, Duration)>,
    /// The time for which the job has been busy.
    pub elapsed: Duration,
    /// Why the job paused, if it was stopped or ran out of its budget.
    pub stopped: Option<Halt>,
    /// The charts that stay pending because their step met a limit or a fault.
    pub failed: BTreeMap<ChartId, Halt>,
}

impl Progress {
    /// The gravest reason why charts are left pending.
    pub fn obstacle(&self) -> Option<&Halt> {
        let fault = self.failed.values().find(|reason| matches!(reason, Halt::Fault(_)));
        fault.or(self.stopped.as_ref().filter(|_| self.pending > 0)).or(self.failed.values().next())
    }
}

/// A clock that runs only while there is work.
#[derive(Debug, Default)]
pub(super) struct Stopwatch {
    before: Duration,
    since: Option<Instant>,
}

impl Stopwatch {
    pub fn set_running(&mut self, running: bool) {
        if running != self.since.is_some() {
            self.before = self.elapsed();
            self.since = running.then(Instant::now);
        }
    }

    pub fn elapsed(&self) -> Duration {
        self.before + self.since.map_or(Duration::ZERO, |since| since.elapsed())
    }
}
