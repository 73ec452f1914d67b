//! The right to write one file.

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::atomic::{Stamp, replace, writable_target};
use super::lock::{Attempt, Lock};
use super::source::read_contents;
use super::{Contents, Error, Input, Session, writing};

/// A path that no other blowtree will write to while this exists.
pub struct SessionFile {
    path: PathBuf,
    /// Where the path leads, through any symbolic links.
    target: PathBuf,
    pub(super) stamp: Option<Stamp>,
    lock: Lock,
}

impl SessionFile {
    /// Locks a path, whatever it holds.
    pub(super) fn lock(path: &Path) -> Result<Self, Error> {
        let unfit = |cause| Error::UnfitPath { path: path.to_owned(), cause };
        let target = writable_target(path).map_err(unfit)?;
        match Lock::try_for(&target).map_err(unfit)? {
            Attempt::Taken(lock) => Ok(Self { path: path.to_owned(), stamp: Stamp::of(&target), target, lock }),
            Attempt::Held(process) => {
                let holder = process.map(|id| format!(" (process {id})")).unwrap_or_default();
                Err(Error::InUse { path: path.to_owned(), holder })
            }
        }
    }

    /// Locks a path for a session of `input`, and returns the session of that input which is there already, if any.
    /// Anything else there is an error. With `force`, whatever is there counts for nothing.
    pub(super) fn claim(path: &Path, input: &Input, force: bool) -> Result<(Self, Option<Session>), Error> {
        let file = Self::lock(path)?;
        if force || file.stamp.is_none_or(Stamp::is_empty) {
            return Ok((file, None));
        }
        let holds = match read_contents(&file.target) {
            Ok(other) if other.input() != input => {
                let other = other.input();
                format!("holds the session of another input, {} in {}", other.title(), other.vars.join(","))
            }
            Ok(Contents::Session(session)) => return Ok((file, Some(*session))),
            Ok(Contents::Unstarted(_)) => return Ok((file, None)),
            Err(Error::Damaged { damage, .. }) => format!("holds a session that cannot be opened ({damage})"),
            Err(Error::NotASession(_) | Error::TooLarge { .. } | Error::SyntaxInFile { .. }) => {
                "is not a session file".to_owned()
            }
            Err(error) => return Err(error),
        };
        Err(Error::Occupied { path: path.to_owned(), holds })
    }

    /// Locks a new name for a session, without saving yet. Unless `force` is given, it is [`Error::Occupied`] if
    /// saving would destroy anything but charts that can be computed again.
    pub fn for_session(path: &Path, session: &Session, force: bool) -> Result<Self, Error> {
        match Self::claim(path, &session.input, force)? {
            (_, Some(there)) if !session.has_marks_of(&there) => Err(Error::Occupied {
                path: path.to_owned(),
                holds: "has notes, bookmarks or side branches that this session lacks".to_owned(),
            }),
            (file, _) => Ok(file),
        }
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What to tell the user if the file could not be locked.
    pub fn warning(&self) -> Option<String> {
        let (path, cause) = (self.path.display(), self.lock.failure.as_ref()?);
        Some(format!("{path} cannot be locked ({cause}); take care that no other blowtree writes to it"))
    }

    /// Replaces the file in one step. After an error it is as it was.
    pub fn save(&mut self, session: &Session) -> Result<(), Error> {
        self.write(|out| writing::write(&session.input, Some(session), out))
    }

    /// Saves an input that has no root chart yet, so that a later run can take it up.
    pub fn save_unstarted(&mut self, input: &Input) -> Result<(), Error> {
        self.write(|out| writing::write(input, None, out))
    }

    fn write(&mut self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
        replace(&self.target, self.stamp, self.lock.failure.is_none(), fill).map_err(|cause| match cause.kind() {
            ErrorKind::AlreadyExists => Error::ChangedOnDisk(self.path.clone()),
            _ => Error::Write { path: self.path.clone(), cause },
        })?;
        self.stamp = Stamp::of(&self.target);
        Ok(())
    }
}

/// Writes any text as a session is written, with a final newline. A file that is there is [`Error::Occupied`], unless it
/// is to be replaced.
pub fn write_file(path: &Path, text: &str, replace: bool) -> Result<(), Error> {
    let mut file = SessionFile::lock(path)?;
    if file.stamp.is_some() && !replace {
        return Err(Error::Occupied { path: path.to_owned(), holds: "exists".to_owned() });
    }
    file.write(|out| write!(out, "{text}{}", if text.ends_with('\n') { "" } else { "\n" }))
}
