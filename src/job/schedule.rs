//! Which chart comes next, and what becomes of a finished step. No thread is started or woken here.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::mem;
use std::sync::Arc;
use std::thread::{self, ThreadId};
use std::time::Instant;

use super::progress::{Mode, Progress, Stopwatch};
use crate::algebra::halt::{Halt, Token};
use crate::resolution::{ChartId, Growth, Invariant, Lineage, Segment, State};

/// A pending chart.
pub(super) struct Task {
    pub id: ChartId,
    pub lineage: Arc<Lineage>,
    /// The worker that made the chart, which has it in its cache and can free it at least cost.
    maker: Option<ThreadId>,
}

/// A task that a worker has, and the means to call it off.
#[derive(Clone)]
pub(super) struct Assignment {
    pub task: Arc<Task>,
    pub token: Token,
    since: Instant,
}

/// The result of a step, with the work that follows from it.
pub(super) struct Finished {
    growth: Growth,
    settled: usize,
    pending: Vec<Arc<Task>>,
}

impl Finished {
    pub fn new(task: &Task, growth: Growth) -> Self {
        fn walk(parent: &Task, growth: &Growth, pending: &mut Vec<Arc<Task>>) -> usize {
            let mut settled = 1;
            for (number, (chart, below)) in (1..).zip(&growth.children) {
                let child = || Task {
                    id: parent.id.join(Segment::Child(number)),
                    lineage: Lineage::new(Some(&parent.lineage), chart.clone()),
                    maker: Some(thread::current().id()),
                };
                match below.state {
                    State::Smooth => settled += 1,
                    State::Pending => pending.push(Arc::new(child())),
                    _ => settled += walk(&child(), below, pending),
                }
            }
            settled
        }
        let mut pending = Vec::new();
        let settled = walk(task, &growth, &mut pending);
        Self { growth, settled, pending }
    }
}

/// The invariant of the worst centre that a step blows up.
fn greatest_invariant(growth: &Growth) -> Option<Invariant> {
    match &growth.state {
        State::BlownUp(centre) => Some(centre.invariant()),
        _ => growth.children.iter().filter_map(|(_, below)| greatest_invariant(below)).max(),
    }
}

#[derive(Default)]
pub(super) struct Schedule {
    mode: Mode,
    /// New charts go to the front. A worker takes the first that no other has made, and so goes depth first. If there is
    /// none it takes the last, which tends to have the most work under it.
    queue: VecDeque<Arc<Task>>,
    in_hand: Vec<Assignment>,
    /// Blow-ups that step mode holds back.
    held: BTreeMap<ChartId, (Invariant, Finished)>,
    step_wanted: bool,
    /// Parents come before their children.
    finished: Vec<(ChartId, Growth)>,
    failed: BTreeMap<ChartId, Halt>,
    stopped: Option<Halt>,
    done: usize,
    clock: Stopwatch,
    closed: bool,
}

impl Schedule {
    pub fn new(mode: Mode) -> Self {
        Self { mode, ..Self::default() }
    }

    /// The number of charts that a worker could start on now.
    pub fn available(&self) -> usize {
        if self.mode == Mode::Paused { 0 } else { self.queue.len() }
    }

    pub fn is_busy(&self) -> bool {
        self.available() > 0 || !self.in_hand.is_empty()
    }

    pub fn is_closed(&self) -> bool {
        self.closed
    }

    pub fn in_hand(&self) -> usize {
        self.in_hand.len()
    }

    pub fn assign(&mut self) -> Option<Assignment> {
        if self.mode == Mode::Paused {
            return None;
        }
        let worker = thread::current().id();
        let own = self.queue.iter().position(|task| task.maker.is_none_or(|maker| maker == worker));
        let task = self.queue.remove(own.or(self.queue.len().checked_sub(1))?)?;
        let assignment = Assignment { task, token: Token::new(), since: Instant::now() };
        self.in_hand.push(assignment.clone());
        Some(assignment)
    }

    /// Takes in a worker's result, unless the assignment was called off meanwhile.
    pub fn hand_in(&mut self, assignment: &Assignment, result: Result<Finished, Halt>) {
        if assignment.token.reason().is_some() {
            return;
        }
        self.in_hand.retain(|other| !Arc::ptr_eq(&other.task, &assignment.task));
        let id = assignment.task.id.clone();
        match result {
            Err(reason) => drop(self.failed.insert(id, reason)),
            Ok(step) => match (self.mode == Mode::Stepping).then(|| greatest_invariant(&step.growth)).flatten() {
                Some(invariant) => drop(self.held.insert(id, (invariant, step))),
                None => self.publish(id, step),
            },
        }
        self.settle();
    }

    fn publish(&mut self, id: ChartId, step: Finished) {
        self.done += step.settled;
        step.pending.into_iter().rev().for_each(|task| self.queue.push_front(task));
        self.finished.push((id, step.growth));
    }

    /// Brings step mode and the clock up to date after a change.
    pub fn settle(&mut self) {
        if self.step_wanted && !self.is_busy() {
            self.step_wanted = false;
            self.release_greatest();
        }
        self.clock.set_running(self.is_busy());
    }

    fn release_greatest(&mut self) {
        // Of equal ones `max_by_key` gives the last, which in reverse is the first in the tree.
        let greatest = self.held.iter().rev().max_by_key(|(_, (invariant, _))| invariant).map(|(id, _)| id.clone());
        if let Some((id, (_, step))) = greatest.and_then(|id| self.held.remove_entry(&id)) {
            self.publish(id, step);
        }
    }

    pub fn ask_for_step(&mut self) {
        if self.mode != Mode::Stepping {
            self.set_mode(Mode::Stepping);
        }
        if mem::replace(&mut self.step_wanted, true) {
            self.release_greatest();
        }
    }

    pub fn set_mode(&mut self, mode: Mode) {
        (self.mode, self.stopped, self.step_wanted) = (mode, None, false);
        match mode {
            Mode::Running => {
                mem::take(&mut self.held).into_iter().rev().for_each(|(id, (_, step))| self.publish(id, step));
            }
            Mode::Paused => {
                for Assignment { task, token, .. } in self.in_hand.drain(..).rev() {
                    token.cancel(Halt::Cancelled);
                    self.queue.push_front(task);
                }
            }
            Mode::Stepping => {}
        }
    }

    pub fn stop(&mut self, reason: Halt) {
        self.set_mode(Mode::Paused);
        self.stopped = Some(reason);
    }

    pub fn close(&mut self) {
        self.stop(Halt::Cancelled);
        self.closed = true;
    }

    pub fn add(&mut self, charts: Vec<(ChartId, Arc<Lineage>)>) {
        let tasks = self.queue.iter().chain(self.in_hand.iter().map(|assignment| &assignment.task));
        let known: BTreeSet<&ChartId> =
            tasks.map(|task| &task.id).chain(self.held.keys()).chain(self.finished.iter().map(|(id, _)| id)).collect();
        let new: Vec<_> = charts.into_iter().filter(|(id, _)| !known.contains(id)).collect();
        for (id, lineage) in new.into_iter().rev() {
            self.failed.remove(&id);
            self.queue.push_front(Arc::new(Task { id, lineage, maker: None }));
        }
    }

    pub fn remove(&mut self, top: &ChartId) {
        for assignment in self.in_hand.extract_if(.., |assignment| assignment.task.id.is_within(top)) {
            assignment.token.cancel(Halt::Cancelled);
        }
        self.queue.retain(|task| !task.id.is_within(top));
        self.held.retain(|id, _| !id.is_within(top));
        self.finished.retain(|(id, _)| !id.is_within(top));
        self.failed.retain(|id, _| !id.is_within(top));
    }

    pub fn take_finished(&mut self) -> Vec<(ChartId, Growth)> {
        mem::take(&mut self.finished)
    }

    pub fn progress(&self) -> Progress {
        Progress {
            mode: self.mode,
            busy: self.is_busy(),
            done: self.done,
            pending: self.queue.len() + self.in_hand.len() + self.held.len(),
            in_hand: self.in_hand.iter().map(|held| (held.task.id.clone(), held.since.elapsed())).collect(),
            elapsed: self.clock.elapsed(),
            stopped: self.stopped.clone(),
            failed: self.failed.clone(),
        }
    }
}
