//! All the state: the start screen, the open session, and what lies over them.

use ratatui::layout::Rect;

use super::desk::Desk;
use super::dialog::{Dialog, Help, Prompt, Purpose};
use super::explorer::Explorer;
use super::start::Start;
use crate::tui::help::{help, paragraphs};
use crate::tui::keys::Context;
use crate::view::notation::{Layout, Line, Notation, Role};

pub struct App {
    pub desk: Desk,
    pub start: Start,
    pub explorer: Option<Explorer>,
    /// Whether the start screen lies over the open session.
    pub(super) at_start: bool,
    /// The fields of each prompt that was accepted, newest first.
    pub(super) history: Vec<(Purpose, Vec<String>)>,
}

impl App {
    pub fn new(notation: Notation, window: Rect) -> Self {
        let desk = Desk { notation, window, dialog: None, message: None, effects: Vec::new() };
        Self { desk, start: Start::new(), explorer: None, at_start: true, history: Vec::new() }
    }

    /// The session, if it is on the screen.
    pub fn shown(&self) -> Option<&Explorer> {
        self.explorer.as_ref().filter(|_| !self.at_start)
    }

    /// The contexts of the screen under any dialog.
    pub fn screen_contexts(&self) -> Vec<Context> {
        self.shown().map_or(vec![Context::Start, Context::Browsing], |explorer| explorer.contexts(self.desk.window))
    }

    /// The contexts in which a key is looked up.
    pub fn contexts(&self) -> Vec<Context> {
        let mut contexts = match self.desk.dialog {
            Some(Dialog::Prompt(_)) => vec![Context::Prompt],
            Some(Dialog::Menu(_)) => vec![Context::Menu],
            Some(Dialog::Help(Help { typing: true, .. })) => vec![Context::Filtering],
            Some(Dialog::Help(_)) => vec![Context::HelpScreen, Context::Reading],
            Some(_) => vec![Context::Reading],
            None => self.screen_contexts(),
        };
        contexts.push(Context::Always);
        contexts
    }

    /// The lines of the open help screen or notice.
    pub fn reading(&self, width: u16) -> Vec<Line> {
        let layout = Layout::new(self.desk.notation, width.into());
        match &self.desk.dialog {
            Some(Dialog::Help(Help { filter, .. })) => help(&self.screen_contexts(), filter.text(), layout),
            Some(Dialog::Notice { text, .. }) => paragraphs(Role::Plain, text, layout),
            Some(Dialog::About { .. }) => self.explorer.as_ref().map(|open| open.about(layout)).unwrap_or_default(),
            _ => Vec::new(),
        }
    }

    pub fn is_switching(&self) -> bool {
        matches!(self.desk.dialog, Some(Dialog::Waiting(_, Purpose::Switch(_))))
    }

    /// Whether a dialog waits for a task.
    pub fn is_busy(&self) -> bool {
        matches!(self.desk.dialog, Some(Dialog::Waiting(..) | Dialog::Prompt(Prompt { busy: true, .. })))
    }
}
