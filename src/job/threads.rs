//! Threads for mathematics.

use std::io;
use std::sync::mpsc::{self, SendError, Sender};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crate::algebra::halt::{Halt, STACK_BYTES};

/// Work that ends with a report to whoever waits for it.
type Errand = Box<dyn FnOnce() -> Report + Send>;
type Report = Box<dyn FnOnce()>;

/// One thread that has finished is kept, since ending it and starting another is a good share of a short run.
static SPARE: Mutex<Option<Sender<Errand>>> = Mutex::new(None);

/// Runs `work` on another thread, and then `report`, which must be quick: by then the thread counts as free.
pub(super) fn spawn<T: 'static>(
    work: impl FnOnce() -> T + Send + 'static,
    report: impl FnOnce(T) + Send + 'static,
) -> Result<(), Halt> {
    let mut errand: Errand = Box::new(move || {
        let result = work();
        Box::new(move || report(result))
    });
    if let Some(spare) = locked(&SPARE).take() {
        let Err(SendError(refused)) = spare.send(errand) else { return Ok(()) };
        errand = refused;
    }
    thread::Builder::new().stack_size(STACK_BYTES).spawn(|| serve(errand)).map(drop).map_err(|error| no_thread(&error))
}

/// Runs errands until another thread becomes the spare one.
fn serve(first: Errand) {
    let mut next = Some(first);
    while let Some(errand) = next {
        let (report, (sender, receiver)) = (errand(), mpsc::channel());
        *locked(&SPARE) = Some(sender);
        report();
        next = receiver.recv().ok();
    }
}

/// Runs `work` with a `rayon` pool of that many threads, by default one for each core.
pub fn on_threads<T: Send>(threads: Option<usize>, work: impl FnOnce() -> T + Send) -> Result<T, Halt> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).stack_size(STACK_BYTES).build();
    Ok(pool.map_err(|error| no_thread(&io::Error::other(error)))?.install(work))
}

pub(super) fn no_thread(error: &io::Error) -> Halt {
    Halt::Fault(format!("a thread could not be started: {error}"))
}

/// How often a waiting thread looks at the budget. The end of the work wakes it at once.
pub(super) const TICK: Duration = Duration::from_millis(20);

/// No code panics while it holds one of the locks here, so poison means nothing.
pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
