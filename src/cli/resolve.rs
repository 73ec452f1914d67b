//! `resolve`: runs a session to its end or to a limit, and saves it on the way.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::console::{Console, ProgressLine};
use super::failure::{Failure, Outcome};
use super::options::Resolve;
use super::show;
use super::signals::Signals;
use super::work::describe;
use crate::algebra::halt::Halt;
use crate::job::{Budget, Job, Progress, Settings, supervise};
use crate::resolution::State;
use crate::session::state::StateFolder;
use crate::session::{self, Opened, Prepared, Request, SaveStatus, Saver, Session, Unstarted};
use crate::view::notation::count;

/// How long a signal can go unnoticed.
const TICK: Duration = Duration::from_millis(5);

pub fn run(arguments: Resolve, console: Console) -> Outcome {
    let Resolve { input, run, limits, output } = arguments;
    let (request, jobs, console) = (run.request(&input), limits.jobs, console.with(output));
    if request.save.as_deref() == Some(Path::new("-")) {
        return Err(Failure::bad_input("--save needs a file; --json prints the whole tree"));
    }
    let budget = limits.budget();
    let signals = Signals::catch();
    let named = request.save.is_some();
    let (opened, is_new) = open(request, budget, &signals, console)?;
    let Opened { mut session, file, mut saved, unwritable, notices } = opened;
    console.notices(&notices);
    let unfinished = session.tree.pending().next().is_some();
    if let Some(error) = unwritable.filter(|_| unfinished || named) {
        return Err(error.into());
    }

    let saver = file.map(|file| Saver::new(file, || ()));
    let mut failure = if is_new { None } else { verify_pending_root(&session, budget, &signals)? };
    if unfinished && failure.is_none() {
        let settings = Settings { threads: jobs, budget, ..Settings::default() };
        let progress = drive(&mut session, settings, saver.as_ref(), saved, &signals, console);
        saved &= progress.done == 0;
        failure = why_unfinished(&session, progress, console);
    }
    let path = saver.as_ref().map(|saver| saver.path().to_owned());
    let written = saver.filter(|_| !saved).map_or(Ok(()), |saver| saver.save_now(&session));
    let failure = match (written, failure) {
        (Err(error), _) => Some(add_whereabouts(error.into(), StateFolder::of_user().rescue(&session))),
        (Ok(()), Some(failure)) => {
            Some(add_whereabouts(failure, path.map_or_else(|| StateFolder::of_user().rescue(&session), Ok)))
        }
        (Ok(()), None) => None,
    };
    drop(signals);

    // A run that was stopped may have no memory left for more threads.
    let threads = if failure.is_some() { Some(1) } else { jobs };
    let printed = show::print_tree(&session.input, Some(&session), threads, console);
    // Freeing a large tree takes a good share of the time that it took to make.
    std::mem::forget(session);
    failure.map_or(printed, Err)
}

/// Opens the session, and says whether its root is new. If that is stopped while the input is being admitted, the
/// input alone is saved and printed.
fn open(request: Request, budget: Budget, signals: &Signals, console: Console) -> Outcome<(Opened, bool)> {
    let waiting: Arc<Mutex<Option<Box<Unstarted>>>> = Arc::default();
    let (slot, read_by) = (Arc::clone(&waiting), Instant::now() + reading_time(&request));
    let work = move || -> Result<Opened, session::Error> {
        let unstarted = match session::prepare(&request)? {
            Prepared::Opened(opened) => return Ok(*opened),
            Prepared::Unstarted(unstarted) => unstarted,
        };
        let input = unstarted.input.clone();
        *slot.lock().unwrap_or_else(PoisonError::into_inner) = Some(unstarted);
        Opened::start(input)
    };
    let waiting = || waiting.lock().unwrap_or_else(PoisonError::into_inner);
    let mut line = ProgressLine::new();
    let interrupt = || {
        line.update(|| "reading the input".to_owned());
        let now = Instant::now();
        let late = budget.deadline.is_some_and(|deadline| now >= deadline) && (waiting().is_some() || now >= read_by);
        signals.reason().or(late.then_some(Halt::OutOfTime))
    };
    let outcome = supervise(Budget { deadline: None, ..budget }, interrupt, work);
    drop(line);
    let unstarted = waiting().take();
    let (halt, Unstarted { input, file, notices }) = match (outcome, unstarted) {
        (Ok(opened), None) => return Ok((opened?, false)),
        (Ok(opened), Some(unstarted)) => return Ok((opened?.after(*unstarted), true)),
        (Err(halt), None) => return Err(halt.into()),
        (Err(halt), Some(unstarted)) => (halt, *unstarted),
    };
    console.notices(&notices);
    let file = file.map_or_else(|| StateFolder::of_user().unnamed(&input), Ok);
    let kept = file.and_then(|mut file| file.save_unstarted(&input).map(|()| file.path().to_owned()));
    let _ = show::print_tree(&input, None, None, console);
    Err(add_whereabouts(halt.into(), kept))
}

/// How long the time limit waits for the reading, so that there is something to print and save: a second, and one more
/// for each megabyte of a file. Only a construction such as an image takes longer.
fn reading_time(request: &Request) -> Duration {
    let files = [Path::new(&request.input)].into_iter().chain(request.save.as_deref());
    let bytes = files.filter_map(|path| Some(path.metadata().ok()?.len().min(1 << 30))).sum();
    Duration::from_secs(1) + Duration::from_micros(bytes)
}

/// A wrong root is an error. A stop on the way is given back, so that the session is still printed.
fn verify_pending_root(session: &Session, budget: Budget, signals: &Signals) -> Outcome<Option<Failure>> {
    let session = session.clone();
    match supervise(budget, || signals.reason(), move || session.verify_pending_root()) {
        Ok(verdict) => Ok(verdict.map(|()| None)?),
        Err(halt) => Ok(Some(halt.into())),
    }
}

/// Works on the pending charts until they are done or the job is stopped.
fn drive(
    session: &mut Session,
    settings: Settings,
    saver: Option<&Saver>,
    saved: bool,
    signals: &Signals,
    console: Console,
) -> Progress {
    let job = Job::start(&session.tree, settings);
    let mut line = ProgressLine::new();
    let (mut on_disk, mut changed, mut warned) = (saved, false, false);
    while !job.wait(TICK) {
        if let Some(reason) = signals.reason() {
            job.stop(reason);
            break;
        }
        changed |= !job.collect(&mut session.tree).is_empty();
        line.update(|| describe(&job.progress()));
        let Some(saver) = saver else { continue };
        if let SaveStatus::Failed(message) = saver.status() {
            changed = true;
            if !std::mem::replace(&mut warned, true) {
                line.wipe();
                console.tell("warning", &format!("{message}; the run goes on, and will try again"));
            }
        }
        if !on_disk || (changed && saver.is_due()) {
            saver.save_soon(session.clone());
            (on_disk, changed) = (true, false);
        }
    }
    job.collect(&mut session.tree);
    let tree = &session.tree;
    session.set_aside.retain(|id| tree.get(id).is_some_and(|node| node.state == State::Pending));
    job.progress()
}

/// Reports the charts that failed, and gives the reason why any are still pending.
fn why_unfinished(session: &Session, progress: Progress, console: Console) -> Option<Failure> {
    const LISTED: usize = 10;
    for (id, reason) in progress.failed.iter().take(LISTED) {
        console.tell("warning", &format!("chart {id} stays pending: {reason}"));
    }
    let pending = session.tree.pending().count();
    let Failure { code, message } = progress.obstacle()?.clone().into();
    Some(Failure::new(
        code,
        format!("{message}, with {pending} of {} pending", count(session.tree.chart_count(), "chart")),
    ))
}

/// Adds to a failure where the work so far has gone.
fn add_whereabouts(failure: Failure, kept: Result<PathBuf, session::Error>) -> Failure {
    let Failure { code, message } = failure;
    match kept {
        Ok(path) => {
            let path = path.display();
            Failure::new(code, format!("{message}\nThe work so far is in {path}; `blowtree resolve` on it goes on."))
        }
        Err(error) => Failure::new(code, format!("{message}\nThe work so far is not saved: {error}")),
    }
}
