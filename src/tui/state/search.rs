//! The search: through the charts, or through the lines of the pane that has the keys.

use super::desk::Desk;
use super::dialog::{Dialog, Prompt, Purpose};
use super::explorer::Explorer;
use super::matches::{Matches, next};
use crate::resolution::ChartId;
use crate::tui::action::{Effect, Pane, Way};
use crate::tui::work::{Pattern, Search};

impl Explorer {
    pub(super) fn begin_search(&mut self, desk: &mut Desk) {
        self.matches = Matches { origin: self.selected().clone(), ..Matches::default() };
        let fields = [("find", "a chart id, or any text of a row, a pane or a note")];
        desk.dialog = Some(Dialog::Prompt(Prompt::new(Purpose::Search, "Search", &fields)));
    }

    /// Follows the text as it is typed. An empty text leads back to where the search began.
    pub(super) fn search_for(&mut self, text: &str, desk: &mut Desk) {
        let (text, origin) = (text.trim().to_owned(), self.matches.origin.clone());
        self.matches = Matches { pattern: Pattern::new(&text), text, origin, ..Matches::default() };
        if !self.matches.is_on() {
            self.select(self.matches.origin.clone());
        } else if !self.go_to_line(None, desk) {
            self.search(None, desk);
        }
    }

    fn search(&mut self, way: Option<Way>, desk: &mut Desk) {
        self.matches.awaited = Some((self.revision, way));
        let panes = self.panels(desk.window).panes;
        let on_screen = panes.iter().any(|(pane, _)| !self.matching_lines(*pane, desk).is_empty());
        desk.effects.push(Effect::Search(Search {
            text: self.matches.text.clone(),
            session: self.session.clone(),
            on_screen: on_screen.then(|| self.selected().clone()),
        }));
    }

    pub(super) fn found(&mut self, charts: Vec<ChartId>, desk: &mut Desk) {
        if let Some((revision, way)) = self.matches.awaited.take() {
            self.matches.found = Some((revision, charts));
            self.go_to_chart(way, desk);
        }
    }

    pub(super) fn next_match(&mut self, way: Way, desk: &mut Desk) {
        if !self.matches.is_on() {
            return desk.say("Nothing was searched for yet: / searches.");
        }
        match self.matches.found.as_ref().map(|(revision, _)| *revision) {
            _ if self.go_to_line(Some(way), desk) => {}
            Some(revision) if revision == self.revision => self.go_to_chart(Some(way), desk),
            _ => self.search(Some(way), desk),
        }
    }

    fn go_to_chart(&mut self, way: Option<Way>, desk: &mut Desk) {
        let Some((_, charts)) = &self.matches.found else { return };
        let here = if way.is_some() { self.selected() } else { &self.matches.origin };
        let Some(place) = next(charts, here, way) else {
            desk.warn(format!("No chart matches {}", self.matches.text));
            if way.is_none() {
                self.select(self.matches.origin.clone());
            }
            return;
        };
        desk.say(format!("Match {} of {} for {}", place + 1, charts.len(), self.matches.text));
        self.select(charts[place].clone());
        self.matches.unrevealed = true;
    }

    /// Says whether the keys are in a pane that has a match.
    fn go_to_line(&mut self, way: Option<Way>, desk: &mut Desk) -> bool {
        let pane = self.panes.chosen;
        let lines = if self.in_pane { self.matching_lines(pane, desk) } else { Vec::new() };
        let here = self.matches.line.unwrap_or(self.panes.scroll[pane as usize]);
        let Some(place) = next(&lines, &here, way.filter(|_| self.matches.line.is_some())) else { return false };
        desk.say(format!("Match {} of {} for {} in this pane", place + 1, lines.len(), self.matches.text));
        self.matches.line = Some(lines[place]);
        self.scroll_to(pane, lines[place], desk);
        true
    }

    /// Brings the first match of each pane into view, once the panes of a chart that was found are filled.
    pub(super) fn reveal(&mut self, desk: &Desk) {
        if !self.panes.has_chart() || !std::mem::take(&mut self.matches.unrevealed) {
            return;
        }
        for (pane, _) in self.panels(desk.window).panes {
            if let Some(&line) = self.matching_lines(pane, desk).first() {
                self.scroll_to(pane, line, desk);
            }
        }
    }

    fn matching_lines(&self, pane: Pane, desk: &Desk) -> Vec<usize> {
        let Some(area) = self.panels(desk.window).text_of(pane) else { return Vec::new() };
        let content = self.content(pane, area, desk.notation);
        let lines = content.head.iter().chain(content.body).enumerate();
        lines.filter(|(_, line)| self.matches.pattern.is_in(&line.to_string())).map(|(index, _)| index).collect()
    }
}
