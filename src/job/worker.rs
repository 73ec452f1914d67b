//! The threads of a job, and how they wake one another.

use std::num::NonZero;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::budget::Budget;
use super::schedule::{Finished, Schedule};
use super::threads::{TICK, locked, spawn};
use crate::algebra::halt::{fault, guarded};
use crate::resolution::{Growth, Lineage, State};

/// Most trees are finished before a second thread would have paid for its start.
const SOLO_TIME: Duration = Duration::from_millis(3);

pub(super) struct Shared {
    step: fn(&Lineage) -> Growth,
    threads: OnceLock<usize>,
    budget: Budget,
    started: Instant,
    schedule: Mutex<Schedule>,
    /// Workers wait here for a chart.
    work: Condvar,
    /// Others wait here for the job to come to rest, or to leave it.
    news: Condvar,
    /// Workers that are free to take a chart. This and the flag change only under the lock of the schedule.
    idle: AtomicUsize,
    unreported: AtomicBool,
}

impl Shared {
    pub fn new(step: fn(&Lineage) -> Growth, threads: Option<usize>, budget: Budget, schedule: Schedule) -> Arc<Self> {
        Arc::new(Self {
            step,
            threads: threads.map_or_else(OnceLock::new, |threads| threads.max(1).into()),
            budget,
            started: Instant::now(),
            schedule: Mutex::new(schedule),
            work: Condvar::new(),
            news: Condvar::new(),
            idle: AtomicUsize::new(0),
            unreported: AtomicBool::new(false),
        })
    }

    pub fn schedule(&self) -> MutexGuard<'_, Schedule> {
        locked(&self.schedule)
    }

    /// Changes the schedule from outside, and wakes whoever that concerns.
    pub fn change(self: &Arc<Self>, change: impl FnOnce(&mut Schedule)) {
        let mut schedule = self.schedule();
        change(&mut schedule);
        schedule.settle();
        self.find_worker(&mut schedule);
        self.unreported.store(true, Relaxed);
        if schedule.is_closed() {
            self.work.notify_all();
        }
        self.news.notify_all();
    }

    /// Whether one more chart may be in hand. A worker that was called off and has yet to notice does not count.
    fn has_room(&self, schedule: &Schedule) -> bool {
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        schedule.in_hand() == 0
            || (self.started.elapsed() >= SOLO_TIME && schedule.in_hand() < *self.threads.get_or_init(cores))
    }

    /// Wakes or starts one worker if a chart waits. That worker does the same for the next chart.
    fn find_worker(self: &Arc<Self>, schedule: &mut Schedule) {
        if schedule.available() == 0 || !self.has_room(schedule) {
            return;
        }
        if self.idle.load(Relaxed) > 0 {
            return self.work.notify_one();
        }
        let shared = Arc::clone(self);
        match spawn(move || shared.work(), drop) {
            Ok(()) => self.idle.store(1, Relaxed),
            Err(reason) if schedule.in_hand() == 0 => schedule.stop(reason),
            Err(_) => {}
        }
    }

    fn work(self: Arc<Self>) {
        let (mut previous, mut schedule) = (None, self.schedule());
        while !schedule.is_closed() {
            let Some(assignment) = self.has_room(&schedule).then(|| schedule.assign()).flatten() else {
                schedule = self.work.wait(schedule).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            self.idle.fetch_sub(1, Relaxed);
            self.find_worker(&mut schedule);
            drop(schedule);
            // Freeing the last chart's lineage takes too long to be done under the lock.
            let assignment = &*previous.insert(assignment);

            let result = guarded(&assignment.token, || match (self.step)(&assignment.task.lineage) {
                Growth { state: State::Pending, .. } => fault("a step left its chart pending"),
                growth => Finished::new(&assignment.task, growth),
            });

            schedule = self.schedule();
            self.idle.fetch_add(1, Relaxed);
            schedule.hand_in(assignment, result);
            if !schedule.is_busy() {
                self.news.notify_all();
            }
        }
    }

    /// Waits for the job to come to rest, stops it if its budget runs out, and says whether it is at rest.
    pub fn wait(self: &Arc<Self>, patience: Duration) -> bool {
        let since = Instant::now();
        loop {
            let nap = self.budget.shorten(patience.saturating_sub(since.elapsed()).min(TICK));
            let woken = self.news.wait_timeout_while(self.schedule(), nap, |schedule| schedule.is_busy());
            let (mut schedule, _) = woken.unwrap_or_else(PoisonError::into_inner);
            if !schedule.is_busy() {
                return true;
            }
            // A long step may have begun while the first worker was meant to be alone.
            self.find_worker(&mut schedule);
            drop(schedule);
            if let Some(reason) = self.budget.exceeded() {
                self.change(|schedule| schedule.stop(reason));
                return true;
            }
            if since.elapsed() >= patience {
                return false;
            }
        }
    }

    /// Waits until the schedule was changed from outside since the last call. It returns `false` once the job is dropped.
    pub fn wait_for_news(&self) -> bool {
        let quiet = |schedule: &mut Schedule| !schedule.is_closed() && !self.unreported.swap(false, Relaxed);
        !self.news.wait_while(self.schedule(), quiet).unwrap_or_else(PoisonError::into_inner).is_closed()
    }
}
