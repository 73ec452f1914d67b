//! Single computations that can be given up.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};

use super::budget::Budget;
use super::threads::{self, TICK, locked};
use crate::algebra::halt::{Halt, Token, guarded};

/// Runs `work` on a thread of its own and waits for it, asking `interrupt` every 20 ms for a reason to give up. It
/// gives up at once, even if the work is slow to notice.
pub fn supervise<T: Send + 'static>(
    budget: Budget,
    mut interrupt: impl FnMut() -> Option<Halt>,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, Halt> {
    let token = Token::new();
    let (sender, receiver) = mpsc::sync_channel(1);
    let guard = token.clone();
    threads::spawn(move || guarded(&guard, work), move |outcome| drop(sender.send(outcome)))?;
    loop {
        match receiver.recv_timeout(budget.shorten(TICK)) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Disconnected) => return Err(Halt::Fault("a worker vanished".to_owned())),
            Err(RecvTimeoutError::Timeout) => {}
        }
        if let Some(reason) = interrupt().or_else(|| budget.exceeded()) {
            token.cancel(reason.clone());
            return Err(reason);
        }
    }
}

type Question<T> = Box<dyn FnOnce() -> T + Send>;

/// A worker for questions of which only the newest matters. Dropping it gives up the one in hand.
pub struct Query<T> {
    desk: Arc<Mutex<Desk<T>>>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

struct Desk<T> {
    waiting: Option<Question<T>>,
    /// Whether the answer to the question in hand is still wanted.
    wanted: bool,
    answer: Option<Result<T, Halt>>,
    staffed: bool,
}

impl<T> Query<T> {
    /// Gives up the question, and its answer if that has come.
    pub fn cancel(&self) {
        let mut desk = locked(&self.desk);
        (desk.waiting, desk.wanted, desk.answer) = (None, false, None);
    }

    /// The answer to the newest question, once.
    pub fn take(&self) -> Option<Result<T, Halt>> {
        locked(&self.desk).answer.take()
    }
}

impl<T: Send + 'static> Query<T> {
    /// `wake` is called on another thread when an answer is ready.
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        let desk = Desk { waiting: None, wanted: false, answer: None, staffed: false };
        Self { desk: Arc::new(Mutex::new(desk)), wake: Arc::new(wake) }
    }

    /// Asks a question in place of any earlier one. It runs guarded, and within the default memory budget.
    pub fn ask(&self, question: impl FnOnce() -> T + Send + 'static) {
        let mut desk = locked(&self.desk);
        (desk.waiting, desk.wanted, desk.answer) = (Some(Box::new(question) as Question<T>), false, None);
        if desk.staffed {
            return;
        }
        let (shared, wake) = (Arc::clone(&self.desk), Arc::clone(&self.wake));
        match threads::spawn(move || serve(&shared, &*wake), drop) {
            Ok(()) => desk.staffed = true,
            Err(reason) => {
                (desk.waiting, desk.answer) = (None, Some(Err(reason)));
                drop(desk);
                (self.wake)();
            }
        }
    }
}

impl<T> Drop for Query<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// Answers questions until none is waiting.
fn serve<T: Send + 'static>(desk: &Mutex<Desk<T>>, wake: &dyn Fn()) {
    let next = || {
        let mut desk = locked(desk);
        let question = desk.waiting.take();
        (desk.wanted, desk.staffed) = (question.is_some(), question.is_some());
        question
    };
    while let Some(question) = next() {
        let answer = supervise(Budget::default(), || (!locked(desk).wanted).then_some(Halt::Cancelled), question);
        let mut desk = locked(desk);
        if desk.wanted {
            desk.answer = Some(answer);
            drop(desk);
            wake();
        }
    }
}
