//! Saving on another thread, so that neither keys nor workers wait for the disk.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::{Error, Session, SessionFile};

/// The least time between two saves of a running computation.
const INTERVAL: Duration = Duration::from_millis(500);

/// The pause after a save is at least this many times as long as the save, which bounds the cost for a large tree.
const REST_FACTOR: u32 = 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SaveStatus {
    /// The file holds the last session that was handed in.
    Saved,
    Saving,
    /// The last save failed with this message.
    Failed(String),
}

/// A session file with a thread to write it. Dropping it waits for the saves that were asked for.
pub struct Saver {
    path: PathBuf,
    shared: Arc<Shared>,
}

struct Shared {
    desk: Mutex<Desk>,
    returned: Condvar,
    wake: Box<dyn Fn() + Send + Sync>,
}

struct Desk {
    /// Away while a thread writes it.
    file: Option<SessionFile>,
    waiting: Option<Session>,
    failure: Option<String>,
    due: Instant,
}

impl Shared {
    fn desk(&self) -> MutexGuard<'_, Desk> {
        self.desk.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn idle_desk(&self) -> MutexGuard<'_, Desk> {
        self.returned.wait_while(self.desk(), |desk| desk.file.is_none()).unwrap_or_else(PoisonError::into_inner)
    }

    /// Saves until no session waits.
    fn serve(&self) {
        let mut desk = self.desk();
        let Some(mut file) = desk.file.take() else { return };
        while let Some(session) = desk.waiting.take() {
            drop(desk);
            let started = Instant::now();
            let outcome = file.save(&session);
            drop(session);
            desk = self.desk();
            desk.failure = outcome.err().map(|error| error.to_string());
            desk.due = Instant::now() + INTERVAL.max(started.elapsed() * REST_FACTOR);
        }
        desk.file = Some(file);
        drop(desk);
        self.returned.notify_all();
        (self.wake)();
    }
}

impl Saver {
    /// `wake` is called on another thread when the status has changed.
    pub fn new(file: SessionFile, wake: impl Fn() + Send + Sync + 'static) -> Self {
        let path = file.path().to_owned();
        let desk = Desk { file: Some(file), waiting: None, failure: None, due: Instant::now() + INTERVAL };
        let shared = Shared { desk: Mutex::new(desk), returned: Condvar::new(), wake: Box::new(wake) };
        Self { path, shared: Arc::new(shared) }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn status(&self) -> SaveStatus {
        let desk = self.shared.desk();
        if desk.file.is_none() || desk.waiting.is_some() {
            SaveStatus::Saving
        } else {
            desk.failure.clone().map_or(SaveStatus::Saved, SaveStatus::Failed)
        }
    }

    /// Whether a computation that has made progress should be saved again by now.
    pub fn is_due(&self) -> bool {
        let desk = self.shared.desk();
        desk.file.is_some() && desk.waiting.is_none() && Instant::now() >= desk.due
    }

    /// Saves in the background, in place of any session that still waits for that.
    pub fn save_soon(&self, session: Session) {
        self.shared.desk().waiting = Some(session);
        let shared = Arc::clone(&self.shared);
        if thread::Builder::new().spawn(move || shared.serve()).is_err() {
            self.shared.serve();
        }
    }

    /// Saves on this thread, after any save that is under way.
    pub fn save_now(&self, session: &Session) -> Result<(), Error> {
        self.shared.desk().waiting = None;
        let mut desk = self.shared.idle_desk();
        let outcome = desk.file.as_mut().map_or(Ok(()), |file| file.save(session));
        desk.failure = outcome.as_ref().err().map(Error::to_string);
        outcome
    }
}

impl Drop for Saver {
    fn drop(&mut self) {
        let mut desk = self.shared.idle_desk();
        // Taking the file ends its lock here, and not whenever the last thread lets go.
        if let (Some(mut file), Some(session)) = (desk.file.take(), desk.waiting.take()) {
            let _ = file.save(&session);
        }
    }
}
