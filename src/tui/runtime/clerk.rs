//! A thread for small jobs that can block, done in order, so that a slow disk or link never holds up a key.

use std::io;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use crate::algebra::halt::{Token, guarded};

type Errand = Box<dyn FnOnce() + Send>;

#[derive(Clone)]
pub struct Clerk(Sender<Errand>);

impl Clerk {
    pub fn new() -> io::Result<Self> {
        let (sender, errands) = mpsc::channel::<Errand>();
        // The guard keeps a panic in one errand from costing the later ones.
        let serve = move || errands.into_iter().for_each(|errand| drop(guarded(&Token::new(), errand)));
        thread::Builder::new().name("clerk".into()).spawn(serve)?;
        Ok(Self(sender))
    }

    pub fn later(&self, errand: impl FnOnce() + Send + 'static) {
        let _ = self.0.send(Box::new(errand));
    }

    /// Waits for all errands so far.
    pub fn finish(&self) {
        self.finish_within(Duration::MAX);
    }

    /// Says whether they were done in time.
    pub fn finish_within(&self, patience: Duration) -> bool {
        let (sender, done) = mpsc::channel::<()>();
        self.later(move || drop(sender));
        done.recv_timeout(patience) != Err(RecvTimeoutError::Timeout)
    }
}
