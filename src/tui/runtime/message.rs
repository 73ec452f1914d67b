//! What the other threads tell the loop.

use std::path::PathBuf;

use super::files;
use crate::job::Mode;
use crate::session::state::StateFolder;
use crate::session::{self, Opened, SessionFile};
use crate::tui::state::Earlier;
use crate::tui::terminal::Input;
use crate::tui::work::{Outcome, Problem};

pub enum Message {
    Input(Input),
    /// A worker has news.
    Wake,
    Lists(Vec<Earlier>, Vec<String>),
    Written(PathBuf, Result<(), Problem>),
    Warning(String),
    Copy(String),
    Repaint,
    /// The user's editor has ended, and why it failed if it did.
    Edited(Result<(), String>),
}

impl Message {
    pub fn lists(folder: &StateFolder) -> Self {
        Self::Lists(files::earlier_sessions(folder), folder.history())
    }
}

/// The result of the work that a dialog waits for.
pub enum Done {
    Task(Result<Outcome, Problem>),
    Opened(Result<Option<Box<Opened>>, session::Error>, Mode),
    Named(Result<Option<SessionFile>, Problem>),
}
