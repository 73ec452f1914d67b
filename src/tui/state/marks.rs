//! Notes, bookmarks and the search.

use tui_input::InputRequest;

use super::Desk;
use super::dialog::{Choice, Dialog, Menu, Prompt, Purpose};
use super::editor::Editor;
use super::explorer::Explorer;
use crate::resolution::ChartId;
use crate::tui::action::{Action, Effect, Pane, Way};
use crate::tui::work::Search;

/// The last search.
#[derive(Default)]
pub struct Matches {
    text: String,
    /// The charts that match, with the revision of the session that was searched.
    found: Option<(u64, Vec<ChartId>)>,
    /// What to do when a search that is under way ends: the revision, and the way from the selection. Without a way,
    /// the first match from `origin` on is taken.
    awaited: Option<(u64, Option<Way>)>,
    /// Where the selection was when the prompt opened.
    origin: ChartId,
}

impl Matches {
    pub fn is_on(&self) -> bool {
        !self.text.is_empty()
    }
}

impl Explorer {
    pub(super) fn begin_note(&mut self) {
        self.focus(Pane::Notes);
        self.note = Some(Editor::new(self.session.notes.get(self.selected()).map_or("", String::as_str)));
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
        let (id, text) = (self.session.view.selected.clone(), editor.text().trim_end());
        if self.session.notes.get(&id).map_or("", String::as_str) != text {
            self.revision += 1;
            match text {
                "" => self.session.notes.remove(&id),
                _ => self.session.notes.insert(id, text.to_owned()),
            };
        }
        None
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
        desk.dialog = Some(Dialog::Menu(Menu::new("Bookmarks and notes", entries)));
    }

    pub(super) fn begin_search(&mut self, desk: &mut Desk) {
        self.matches = Matches { origin: self.selected().clone(), ..Matches::default() };
        let fields = [("find", "a chart id, an invariant, part of an equation or of a note")];
        desk.dialog = Some(Dialog::Prompt(Prompt::new(Purpose::Search, "Search", &fields)));
    }

    /// Follows the text as it is typed. An empty text leads back to where the search began.
    pub(super) fn search_for(&mut self, text: &str, desk: &mut Desk) {
        text.trim().clone_into(&mut self.matches.text);
        (self.matches.found, self.matches.awaited) = (None, None);
        if self.matches.is_on() {
            self.search(None, desk);
        } else {
            self.select(self.matches.origin.clone());
        }
    }

    fn search(&mut self, way: Option<Way>, desk: &mut Desk) {
        self.matches.awaited = Some((self.revision, way));
        desk.effects.push(Effect::Search(Search {
            text: self.matches.text.clone(),
            tree: self.session.tree.clone(),
            notes: self.session.notes.clone(),
            bookmarks: self.session.bookmarks.clone(),
            set_aside: self.session.set_aside.clone(),
        }));
    }

    pub fn is_searching(&self) -> bool {
        self.matches.awaited.is_some()
    }

    pub(super) fn found(&mut self, charts: Vec<ChartId>, desk: &mut Desk) {
        if let Some((revision, way)) = self.matches.awaited.take() {
            self.matches.found = Some((revision, charts));
            self.go_to_match(way, desk);
        }
    }

    pub(super) fn next_match(&mut self, way: Way, desk: &mut Desk) {
        match &self.matches.found {
            _ if !self.matches.is_on() => desk.say("Nothing was searched for yet: / searches."),
            Some((revision, _)) if *revision == self.revision => self.go_to_match(Some(way), desk),
            _ => self.search(Some(way), desk),
        }
    }

    fn go_to_match(&mut self, way: Option<Way>, desk: &mut Desk) {
        let Some((_, charts)) = &self.matches.found else { return };
        let place = match way {
            None => charts.partition_point(|id| *id < self.matches.origin),
            Some(Way::Forward) => charts.partition_point(|id| id <= self.selected()),
            Some(Way::Back) => Way::Back.round(charts.partition_point(|id| id < self.selected()), charts.len()),
        };
        let Some(place) = place.checked_rem(charts.len()) else {
            desk.warn(format!("No chart matches {}", self.matches.text));
            if way.is_none() {
                self.select(self.matches.origin.clone());
            }
            return;
        };
        desk.say(format!("Match {} of {} for {}", place + 1, charts.len(), self.matches.text));
        self.select(charts[place].clone());
    }
}
