//! The work of a command that has nothing to save: within its limits, and with a line of progress.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::console::{Console, ProgressLine};
use super::failure::Outcome;
use super::options::Limits;
use super::signals::Signals;
use crate::job::{self, Progress};
use crate::session::{Contents, Session};
use crate::view::notation::count;

/// What a computation knows of the command around it.
#[derive(Clone)]
pub struct Work {
    pub jobs: Option<usize>,
    doing: Arc<Mutex<String>>,
}

/// Runs `work` on another thread until it ends, or a limit or a signal stops it.
pub fn compute<T: Send + 'static>(
    limits: Limits,
    work: impl FnOnce(&Work) -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    compute_watching(limits, |_| (), work)
}

/// The same, and calls `watch` on this thread many times a second. It may print, once it has wiped the line.
pub fn compute_watching<T: Send + 'static>(
    limits: Limits,
    mut watch: impl FnMut(&mut ProgressLine),
    work: impl FnOnce(&Work) -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    let (signals, mut line) = (Signals::catch(), ProgressLine::new());
    let outside = Work { jobs: limits.jobs, doing: Arc::new(Mutex::new("computing".to_owned())) };
    let inside = outside.clone();
    let interrupt = || {
        watch(&mut line);
        line.update(|| outside.doing().clone());
        signals.reason()
    };
    job::supervise(limits.budget(), interrupt, move || work(&inside))?
}

impl Work {
    /// Sets the line of progress.
    pub fn say(&self, text: &str) {
        text.clone_into(&mut self.doing());
    }

    /// The session with its canonical resolution complete.
    pub fn resolve(&self, contents: Contents, console: Console) -> Outcome<Session> {
        let mut session = start(contents, console)?;
        session.finish(self.jobs, |progress| self.say(&describe(progress)))?;
        self.say("computing");
        Ok(session)
    }

    fn doing(&self) -> MutexGuard<'_, String> {
        self.doing.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The session, with at least its root chart.
pub fn start(contents: Contents, console: Console) -> Outcome<Session> {
    let mut notices = Vec::new();
    let session = match contents {
        Contents::Session(session) => *session,
        Contents::Unstarted(input) => Session::start(input, &mut notices)?,
    };
    console.notices(&notices);
    Ok(session)
}

pub fn describe(progress: &Progress) -> String {
    let oldest = progress.in_hand.first().map(|(id, time)| format!(", chart {id} for {:.1} s", time.as_secs_f64()));
    format!("{} done, {} pending{}", count(progress.done, "chart"), progress.pending, oldest.unwrap_or_default())
}
