//! Opening, keeping and writing files. All of it blocks, and is run off the thread that reads the keys.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use crate::resolution::{ChartId, State};
use crate::session::state::StateFolder;
use crate::session::{self, Error, Input, Opened, Prepared, Request, Saver, Session, Unstarted, View};
use crate::tui::state::Earlier;

/// The session that is open, as far as opening another needs to know.
pub struct Current {
    pub path: PathBuf,
    pub input: Input,
}

/// Opens a session and finds it a file, unless it is the current one.
///
/// Equations that have an unnamed session already get that one back. Nothing is then computed twice, and looking
/// at the same singularity again does not lengthen the list of recent sessions.
pub fn open(request: &Request, folder: &StateFolder, current: Option<&Current>) -> Result<Option<Opened>, Error> {
    if current.is_some_and(|current| same_file(&current.path, Path::new(&request.input))) {
        return Ok(None);
    }
    let opened = match session::prepare(request)? {
        Prepared::Opened(mut opened) => {
            opened.session.verify_pending_root()?;
            opened.notices.extend(opened.session.notices());
            *opened
        }
        Prepared::Unstarted(new) => {
            let is_current = |current: &Current| folder.is_unnamed(&current.path) && current.input == new.input;
            if new.file.is_none() && current.is_some_and(is_current) {
                return Ok(None);
            }
            start(*new, folder)?
        }
    };
    Ok(Some(with_file(opened, folder)))
}

/// A session that was left for a related one.
#[derive(Clone)]
pub struct Left {
    pub session: Session,
    pub path: Option<PathBuf>,
}

/// Opens the session of an input that is related to the current one. One that was `left` comes back as it was.
pub fn switch(input: Input, left: Option<Left>, folder: &StateFolder) -> Result<Opened, Error> {
    let opened = match left {
        Some(Left { session, path }) => {
            let from_file = path.and_then(|path| open_file(&path)).filter(|opened| opened.session.input == input);
            let kept = from_file.filter(|opened| opened.session.notes == session.notes);
            let opened =
                kept.unwrap_or(Opened { session, file: None, saved: false, unwritable: None, notices: Vec::new() });
            Opened { notices: opened.session.notices(), ..opened }
        }
        None => start(Unstarted { input, file: None, notices: Vec::new() }, folder)?,
    };
    Ok(with_file(opened, folder))
}

fn start(new: Unstarted, folder: &StateFolder) -> Result<Opened, Error> {
    Ok(match new.file.is_none().then(|| unnamed_session_of(&new.input, folder)).flatten() {
        Some(earlier) => take_up(earlier, new.notices),
        None => Opened::start(new.input.clone())?.after(new),
    })
}

fn with_file(mut opened: Opened, folder: &StateFolder) -> Opened {
    if opened.file.is_none() && opened.unwritable.is_none() {
        match folder.unnamed(&opened.session.input) {
            Ok(file) => (opened.file, opened.saved) = (Some(file), false),
            Err(error) => opened.unwritable = Some(error),
        }
    }
    opened
}

/// A finished session with nothing of the user's in it opens as a new one would.
fn take_up(mut earlier: Opened, mut notices: Vec<String>) -> Opened {
    notices.extend(earlier.session.notices());
    let Session { tree, notes, bookmarks, view, .. } = &mut earlier.session;
    if tree.is_resolved() && notes.is_empty() && bookmarks.is_empty() && tree.iter().all(|(id, _)| id.is_canonical()) {
        *view = View::default();
    } else {
        notices.push("your earlier session of these equations is taken up".to_owned());
    }
    Opened { notices, ..earlier }
}

fn unnamed_session_of(input: &Input, folder: &StateFolder) -> Option<Opened> {
    let title = input.title();
    let candidates =
        folder.recent().into_iter().filter(|recent| recent.title == title && folder.is_unnamed(&recent.path));
    candidates.filter_map(|recent| open_file(&recent.path)).find(|opened| opened.session.input == *input)
}

/// The session in a file, if that is sound and can be written.
fn open_file(path: &Path) -> Option<Opened> {
    let opened = session::open(&Request { input: path.to_string_lossy().into(), ..Request::default() }).ok()?;
    (opened.file.is_some() && opened.session.verify_pending_root().is_ok()).then_some(opened)
}

/// Whether a chart is not in the session, and cannot come either.
pub fn lacks(opened: &Opened, id: &ChartId) -> bool {
    let tree = &opened.session.tree;
    tree.get(id).is_none()
        && !id.lineage().any(|above| tree.get(&above).is_some_and(|node| node.state == State::Pending))
}

pub fn same_file(one: &Path, other: &Path) -> bool {
    fs::canonicalize(one).is_ok_and(|one| fs::canonicalize(other).is_ok_and(|other| one == other))
}

/// Where a session was put when it was closed.
pub enum Kept {
    In(PathBuf),
    /// Its own file could not be written, for this reason.
    Rescued(PathBuf, String),
}

impl Kept {
    pub fn report(&self) -> String {
        match self {
            Self::In(path) => format!("the session is in {}", path.display()),
            Self::Rescued(path, why) => format!("{why}; the session is in {} instead", path.display()),
        }
    }
}

/// Saves a session to its file, or else to the state folder. The error says why neither worked.
pub fn keep(session: &Session, saver: Result<&Saver, String>, folder: &StateFolder) -> Result<Kept, String> {
    match saver.and_then(|saver| saver.save_now(session).map(|()| saver.path()).map_err(|error| error.to_string())) {
        Ok(path) => {
            folder.remember(path, session);
            Ok(Kept::In(path.to_owned()))
        }
        Err(why) => folder.rescue(session).map(|path| Kept::Rescued(path, why.clone())).map_err(|_| why),
    }
}

pub fn earlier_sessions(folder: &StateFolder) -> Vec<Earlier> {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |age| age.as_secs());
    let recent = folder.recent().into_iter();
    recent
        .map(|recent| Earlier { named: !folder.is_unnamed(&recent.path), age: now.saturating_sub(recent.time), recent })
        .collect()
}
