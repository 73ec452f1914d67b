//! Notes and bookmarks.

use tui_input::InputRequest;

use super::desk::Desk;
use super::dialog::{Choice, Dialog, Menu};
use super::editor::Editor;
use super::explorer::Explorer;
use crate::resolution::ChartId;
use crate::tui::action::{Action, Pane};

impl Explorer {
    pub(super) fn begin_note(&mut self) {
        self.focus(Pane::Notes);
        self.note = Some(Editor::new(self.note_text()));
    }

    pub(super) fn note_text(&self) -> &str {
        self.session.notes.get(self.selected()).map_or("", String::as_str)
    }

    /// Lets the note being written take an action, and gives back one that it has no use for.
    pub(super) fn write_note(&mut self, action: Action, desk: &Desk) -> Option<Action> {
        let columns = self.panels(desk.window).text_of(Pane::Notes).map_or(0, |area| area.width.into());
        let Some(editor) = &mut self.note else { return Some(action) };
        match action {
            Action::Type(text) => editor.insert(&text),
            Action::Confirm => editor.insert("\n"),
            // These would take all the lines at once.
            Action::Edit(InputRequest::DeleteLine | InputRequest::DeleteTillEnd) => {}
            Action::Edit(request) => editor.edit(request),
            Action::Move(motion) => editor.go(motion, columns),
            other => {
                (self.note, self.in_pane) = (None, self.session.view.zoomed);
                return Some(other).filter(|other| *other != Action::Cancel);
            }
        }
        let text = editor.text().to_owned();
        self.set_note(&text);
        None
    }

    /// Takes the note that the user's own editor has left.
    pub fn take_note(&mut self, chart: ChartId, text: &str) {
        self.select(chart);
        let mut editor = Editor::default();
        editor.insert(text);
        self.set_note(editor.text());
        self.panes.chosen = Pane::Notes;
    }

    fn set_note(&mut self, text: &str) {
        let (id, text) = (self.selected().clone(), text.trim_end());
        if self.note_text() != text {
            self.revision += 1;
            match text {
                "" => self.session.notes.remove(&id),
                _ => self.session.notes.insert(id, text.to_owned()),
            };
        }
    }

    pub(super) fn toggle_bookmark(&mut self, desk: &mut Desk) {
        let id = self.selected().clone();
        self.revision += 1;
        if !self.session.bookmarks.remove(&id) {
            desk.say(format!("Chart {id} is bookmarked; ' lists the bookmarks."));
            self.session.bookmarks.insert(id);
        }
    }

    /// The start of a chart's note, after a star if it is bookmarked.
    pub(super) fn mark_text(&self, id: &ChartId) -> String {
        let star = if self.session.bookmarks.contains(id) { "* " } else { "" };
        let note = self.session.notes.get(id).and_then(|note| note.lines().find(|line| !line.trim().is_empty()));
        star.chars().chain(note.unwrap_or("bookmark").chars().take(300)).collect()
    }

    pub(super) fn list_marks(&self, desk: &mut Desk) {
        let entry = |id: &ChartId| (format!("{id:7} {}", self.mark_text(id)), Choice::Go(id.clone()));
        let entries: Vec<_> = self.marked().into_iter().map(entry).collect();
        if entries.is_empty() {
            return desk.say("Nothing is marked yet: m sets a bookmark, and e writes a note.");
        }
        desk.dialog = Some(Dialog::Menu(Menu::lettered("Bookmarks and notes", entries)));
    }
}
