//! What is kept between runs under the XDG state folder: unnamed sessions, the recent list and the prompt's history.

use std::fs::{self, File};
use std::io;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::atomic::{Stamp, replace};
use super::{Error, Input, Session, SessionFile};

const RECENT: &str = "recent.jsonl";
const HISTORY: &str = "history.jsonl";
const UNNAMED: &str = "sessions";
const LIST_LENGTH: usize = 100;

/// An entry of the recent list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Recent {
    pub path: PathBuf,
    pub title: String,
    /// Whether the resolution was complete.
    pub resolved: bool,
    /// When it was last remembered, in seconds since 1970.
    pub time: u64,
}

/// The folder of this program's state. It is made when something is first put into it.
#[derive(Clone, Debug)]
pub struct StateFolder(Option<PathBuf>);

impl StateFolder {
    /// `$XDG_STATE_HOME/blowtree`, or `~/.local/state/blowtree`.
    pub fn of_user() -> Self {
        let chosen = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        let usual = || directories::BaseDirs::new().map(|folders| folders.home_dir().join(".local/state"));
        Self(chosen.or_else(usual).map(|folder| folder.join("blowtree")))
    }

    #[cfg(test)]
    pub fn at(folder: &Path) -> Self {
        Self(Some(folder.to_owned()))
    }

    /// Locks a fresh file for a session that the user has not named.
    pub fn unnamed(&self, input: &Input) -> Result<SessionFile, Error> {
        let folder = self.0.as_ref().ok_or(Error::NoStateFolder)?.join(UNNAMED);
        make_private(&folder).map_err(Error::writing(&folder))?;
        let title = input.title();
        let words: Vec<&str> = title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|w| !w.is_empty()).collect();
        let slug: String = words.concat().chars().take(24).collect();
        let mut number = 0u64;
        loop {
            number += 1;
            let path = folder.join(format!("{slug}-{number}.ron"));
            if fs::symlink_metadata(&path).is_err() {
                match SessionFile::lock(&path) {
                    Ok(file) if file.stamp.is_none() => return Ok(file),
                    Ok(_) | Err(Error::InUse { .. }) => {}
                    Err(error) => return Err(error),
                }
            }
        }
    }

    /// Saves a session under a fresh name and lists it as recent: the last resort when it has no file, or its file
    /// cannot be written.
    pub fn rescue(&self, session: &Session) -> Result<PathBuf, Error> {
        let mut file = self.unnamed(&session.input)?;
        file.save(session)?;
        self.remember(file.path(), session);
        Ok(file.path().to_owned())
    }

    pub fn is_unnamed(&self, path: &Path) -> bool {
        self.0.as_ref().is_some_and(|folder| path.starts_with(folder.join(UNNAMED)))
    }

    /// The recent sessions whose files still exist, newest first.
    pub fn recent(&self) -> Vec<Recent> {
        self.list(RECENT).into_iter().filter(|entry: &Recent| entry.path.is_file()).collect()
    }

    /// Puts a session at the head of the recent list.
    pub fn remember(&self, path: &Path, session: &Session) {
        let Ok(path) = std::path::absolute(path) else { return };
        let time = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |age| age.as_secs());
        let entry = Recent { path, title: session.input.title(), resolved: session.tree.is_resolved(), time };
        let _ = self.put_first(RECENT, &entry, |other: &Recent| other.path != entry.path && other.path.is_file());
    }

    /// What was typed at the prompt for equations, newest first.
    pub fn history(&self) -> Vec<String> {
        self.list(HISTORY)
    }

    pub fn add_to_history(&self, text: &str) {
        let _ = self.put_first(HISTORY, &text.to_owned(), |other| other != text);
    }

    /// The lists are a convenience: a line that cannot be read is passed over, and so is a failure to write.
    fn list<T: DeserializeOwned>(&self, name: &str) -> Vec<T> {
        let text = self.0.as_ref().and_then(|folder| fs::read_to_string(folder.join(name)).ok()).unwrap_or_default();
        text.lines().filter_map(|line| serde_json::from_str(line).ok()).collect()
    }

    fn put_first<T>(&self, name: &str, entry: &T, keep: impl Fn(&T) -> bool) -> io::Result<()>
    where
        T: Serialize + DeserializeOwned,
    {
        let Some(folder) = &self.0 else { return Ok(()) };
        make_private(folder)?;
        let turn = File::open(folder)?;
        let is_locked = turn.lock().is_ok();
        let older: Vec<T> = self.list(name).into_iter().filter(keep).take(LIST_LENGTH - 1).collect();
        let lines = [entry].into_iter().chain(&older).map(|entry| Ok(serde_json::to_string(entry)? + "\n"));
        let text = lines.collect::<io::Result<String>>()?;
        let path = folder.join(name);
        replace(&path, Stamp::of(&path), is_locked, |out| out.write_all(text.as_bytes()))
    }
}

fn make_private(folder: &Path) -> io::Result<()> {
    fs::DirBuilder::new().recursive(true).mode(0o700).create(folder)
}
