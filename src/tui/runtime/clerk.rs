//! A thread for the small jobs on the disk, done in order, so that a slow disk never holds up a key.

use std::io;
use std::sync::mpsc::{self, Sender};
use std::thread;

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
        let (sender, done) = mpsc::channel::<()>();
        self.later(move || drop(sender));
        let _ = done.recv();
    }
}
