//! Computation in the background: the steps of a tree on several threads, and single questions.
//!
//! Workers never touch the caller's [`Tree`]. They pile up finished steps, which [`Job::collect`] puts into it. A step
//! is a function of its chart and those above it, so the tree is the same for any number of threads and any order.

mod budget;
mod progress;
mod query;
mod schedule;
#[cfg(test)]
mod tests;
mod threads;
mod worker;

use std::collections::BTreeSet;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

pub use budget::Budget;
pub use progress::{Mode, Progress};
pub use query::{Query, supervise};
use schedule::Schedule;
pub use threads::on_threads;
use worker::Shared;

use crate::algebra::halt::Halt;
use crate::resolution::{ChartId, Growth, Lineage, State, Tree};

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The greatest number of worker threads; by default, one for each core.
    pub threads: Option<usize>,
    pub budget: Budget,
    pub mode: Mode,
    /// Pending charts to leave alone.
    pub set_aside: BTreeSet<ChartId>,
}

/// The resolution of the pending charts of a tree. Dropping it stops the workers without waiting for them.
pub struct Job {
    shared: Arc<Shared>,
}

impl Job {
    /// Starts on the pending charts. The budget is enforced by [`Job::wait`] or [`Job::watch`].
    pub fn start(tree: &Tree, settings: Settings) -> Self {
        Self::start_with(Lineage::step, tree, settings)
    }

    fn start_with(step: fn(&Lineage) -> Growth, tree: &Tree, settings: Settings) -> Self {
        let Settings { threads, budget, mode, set_aside } = settings;
        let job = Self { shared: Shared::new(step, threads, budget, Schedule::new(mode)) };
        job.add(tree, tree.pending().filter(|id| !set_aside.contains(id)));
        job
    }

    /// Starts a thread that enforces the budget, and calls `wake` about 20 times a second while the job is busy and
    /// once when it comes to rest.
    pub fn watch(&self, wake: impl Fn() + Send + 'static) {
        let shared = Arc::clone(&self.shared);
        let watcher = move || {
            while shared.wait_for_news() {
                while !shared.wait(Duration::from_millis(50)) {
                    wake();
                }
                wake();
            }
        };
        if let Err(error) = thread::Builder::new().spawn(watcher) {
            self.stop(threads::no_thread(&error));
        }
    }

    /// Waits until the job comes to rest, but no longer than `patience`, and says whether it has.
    pub fn wait(&self, patience: Duration) -> bool {
        self.shared.wait(patience)
    }

    /// Puts the steps finished since the last call into the tree, and returns the charts that they settled.
    pub fn collect(&self, tree: &mut Tree) -> Vec<ChartId> {
        let finished = self.shared.schedule().take_finished();
        let grow = |(id, growth)| {
            tree.grow(&id, growth);
            id
        };
        finished.into_iter().map(grow).collect()
    }

    pub fn progress(&self) -> Progress {
        self.shared.schedule().progress()
    }

    /// Pauses, resumes or enters step mode. This also lifts a stop.
    pub fn set_mode(&self, mode: Mode) {
        self.shared.change(|schedule| schedule.set_mode(mode));
    }

    /// Enters step mode and makes one blow-up: that of the greatest invariant, once those of all pending charts are
    /// known. A second call in the meantime takes the greatest known so far.
    pub fn step(&self) {
        self.shared.change(Schedule::ask_for_step);
    }

    /// Pauses for the reason given. It returns at once: what the workers still have in hand is thrown away.
    pub fn stop(&self, reason: Halt) {
        self.shared.change(|schedule| schedule.stop(reason));
    }

    /// Takes up pending charts of the tree, ahead of the others: those of a new side branch, or ones that were set
    /// aside or failed.
    pub fn add<'a>(&self, tree: &Tree, ids: impl IntoIterator<Item = &'a ChartId>) {
        let is_pending = |id: &&ChartId| tree.get(id).is_some_and(|node| node.state == State::Pending);
        let tasks = Lineage::of_charts(tree, ids.into_iter().filter(is_pending));
        self.shared.change(|schedule| schedule.add(tasks));
    }

    /// Drops all work at and under a chart, to set it aside or because its side branch is gone.
    pub fn remove(&self, top: &ChartId) {
        self.shared.change(|schedule| schedule.remove(top));
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.shared.change(Schedule::close);
    }
}
