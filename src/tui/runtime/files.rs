//! Opening, keeping and writing files. All of it blocks, and is run off the thread that reads the keys.

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use crate::resolution::{ChartId, State};
use crate::session::state::StateFolder;
use crate::session::{self, Error, Input, Opened, Prepared, Request, Saver, Session, View};
use crate::tui::state::Earlier;
use crate::tui::work::Problem;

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
    let mut opened = match session::prepare(request)? {
        Prepared::Opened(opened) => *opened,
        Prepared::Unstarted(new) => {
            let is_current = |current: &Current| folder.is_unnamed(&current.path) && current.input == new.input;
            if new.file.is_none() && current.is_some_and(is_current) {
                return Ok(None);
            }
            match new.file.is_none().then(|| unnamed_session_of(&new.input, folder)).flatten() {
                Some(earlier) => take_up(earlier, new.notices),
                None => Opened::start(new.input.clone())?.after(*new),
            }
        }
    };
    if opened.file.is_none() && opened.unwritable.is_none() {
        match folder.unnamed(&opened.session.input) {
            Ok(file) => (opened.file, opened.saved) = (Some(file), false),
            Err(error) => opened.unwritable = Some(error),
        }
    }
    Ok(Some(opened))
}

/// A finished session with nothing of the user's in it opens as a new one would.
fn take_up(mut earlier: Opened, mut notices: Vec<String>) -> Opened {
    let Session { input, tree, notes, bookmarks, view, .. } = &mut earlier.session;
    if matches!((&input.ideal[..], &tree.root().chart.ideal[..]), ([given], [taken]) if taken.degree() < given.degree())
    {
        notices.push("the equation has a repeated factor, and its reduced part is taken".to_owned());
    }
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
    let request = |path: &Path| Request { input: path.to_string_lossy().into(), ..Request::default() };
    let mut sessions = candidates.filter_map(|recent| session::open(&request(&recent.path)).ok());
    sessions.find(|opened| opened.file.is_some() && opened.session.input == *input)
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

/// Writes a file whole or not at all, and replaces one only if told to.
pub fn write(path: &Path, text: &str, replace: bool) -> Result<(), Problem> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(Problem::new(format!("{} is not a regular file", path.display())));
    } else if old.is_some() && !replace {
        return Err(Problem { occupied: true, ..Problem::new(format!("{} exists", path.display())) });
    }
    let attempt = || {
        let folder = target.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let permissions = old.map_or(Permissions::from_mode(0o666), |old| old.permissions());
        let mut draft = tempfile::Builder::new().permissions(permissions).tempfile_in(folder)?;
        draft.write_all(text.as_bytes())?;
        if !text.ends_with('\n') {
            draft.write_all(b"\n")?;
        }
        io::Result::Ok(draft.persist(&target)?)
    };
    // The draft's name, which the full error has, would only puzzle.
    attempt().map(drop).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Problem::new(format!("cannot write {}: its folder does not exist", path.display())),
        kind => Problem::new(format!("cannot write {}: {kind}", path.display())),
    })
}
