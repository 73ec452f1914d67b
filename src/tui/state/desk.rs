//! What all screens share.

use ratatui::layout::Rect;

use super::dialog::Dialog;
use crate::tui::action::Effect;
use crate::view::notation::{Notation, Role};

pub struct Desk {
    pub notation: Notation,
    pub window: Rect,
    pub dialog: Option<Dialog>,
    /// Shown until the next action.
    pub message: Option<(Role, String)>,
    pub effects: Vec<Effect>,
}

impl Desk {
    pub fn say(&mut self, text: impl Into<String>) {
        self.message = Some((Role::Plain, text.into()));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.message = Some((Role::Warning, text.into()));
    }
}
