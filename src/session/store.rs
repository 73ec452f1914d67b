//! The right to write one session file, and the atomic writing of it.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustix::fs::Access;

use super::lock::{Attempt, Lock, beside};
use super::source::read_contents;
use super::{Contents, Error, Input, Session, writing};

/// Enough of a file's metadata to tell that it was changed or replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp(u64, u64, Option<SystemTime>);

impl Stamp {
    fn new(metadata: &Metadata) -> Self {
        Self(metadata.ino(), metadata.len(), metadata.modified().ok())
    }

    pub fn of(path: &Path) -> Option<Self> {
        fs::metadata(path).ok().as_ref().map(Self::new)
    }
}

/// A path that no other blowtree will write to while this exists.
pub struct SessionFile {
    path: PathBuf,
    /// Where the path leads, through any symbolic links.
    target: PathBuf,
    pub(super) stamp: Option<Stamp>,
    _lock: Lock,
}

impl SessionFile {
    /// Locks a path, whatever it holds.
    pub(super) fn lock(path: &Path) -> Result<Self, Error> {
        let unfit = |cause| Error::UnfitPath { path: path.to_owned(), cause };
        let target = writable_target(path).map_err(unfit)?;
        match Lock::try_for(&target).map_err(unfit)? {
            Attempt::Taken(lock) => Ok(Self { path: path.to_owned(), stamp: Stamp::of(&target), target, _lock: lock }),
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
        if force || matches!(file.stamp, None | Some(Stamp(_, 0, _))) {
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

    /// Replaces the file in one step. After an error it is as it was.
    pub fn save(&mut self, session: &Session) -> Result<(), Error> {
        self.write(&session.input, Some(session))
    }

    /// Saves an input that has no root chart yet, so that a later run can take it up.
    pub fn save_unstarted(&mut self, input: &Input) -> Result<(), Error> {
        self.write(input, None)
    }

    fn write(&mut self, input: &Input, session: Option<&Session>) -> Result<(), Error> {
        if Stamp::of(&self.target).is_some_and(|now| Some(now) != self.stamp) {
            return Err(Error::ChangedOnDisk(self.path.clone()));
        }
        replace(&self.target, |out| writing::write(input, session, out)).map_err(Error::writing(&self.path))?;
        self.stamp = Stamp::of(&self.target);
        Ok(())
    }
}

/// The absolute path of the file that `path` leads to. That file need not exist, even at the end of a link.
fn writable_target(path: &Path) -> io::Result<PathBuf> {
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => Err(io::Error::other("it is a folder")),
        Ok(found) if !found.is_file() => Err(io::Error::other("it is not a regular file")),
        // A rename would replace it all the same.
        Ok(found) if found.permissions().readonly() || rustix::fs::access(path, Access::WRITE_OK).is_err() => {
            Err(io::Error::other("it is read-only"))
        }
        Ok(_) => fs::canonicalize(path),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            let absolute = std::path::absolute(path)?;
            let names_folder = path.as_os_str().as_encoded_bytes().ends_with(b"/");
            let parts = absolute.parent().zip(absolute.file_name()).filter(|_| !names_folder);
            let (folder, name) = parts.filter(|(folder, _)| folder.is_dir()).ok_or_else(no_folder)?;
            match fs::read_link(path) {
                Ok(link) => writable_target(&folder.join(link)),
                Err(_) => Ok(fs::canonicalize(folder)?.join(name)),
            }
        }
        Err(error) => Err(error),
    }
}

fn no_folder() -> io::Error {
    io::Error::other("its folder does not exist")
}

/// Writes a draft beside `target`, which the caller has locked, and renames it once it is on the disk.
pub(super) fn replace(target: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // The name is fixed, so the draft that a killed run left goes with the next save.
    let draft = beside(target, "draft");
    let _ = fs::remove_file(&draft);
    let old = fs::metadata(target).ok();
    let write = || {
        let mode = if old.is_some() { 0o600 } else { 0o666 };
        let mut file = File::options().write(true).create_new(true).mode(mode).open(&draft)?;
        if let Some(old) = &old {
            // Only root can keep another's ownership, and some file systems have no permissions.
            let _ = fchown(&file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(&file, None, Some(old.gid())));
            let _ = file.set_permissions(old.permissions());
        }
        fill(&mut file)?;
        file.sync_all()?;
        fs::rename(&draft, target)
    };
    write().inspect_err(|_| drop(fs::remove_file(&draft)))?;
    // Without this a power cut could bring back the older file, which is whole too.
    let _ = target.parent().map(|folder| File::open(folder)?.sync_all());
    Ok(())
}
