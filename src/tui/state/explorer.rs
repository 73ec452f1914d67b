//! An open session: what is selected in it, and how it lies in the window.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::desk::Desk;
use super::editor::Editor;
use super::matches::Matches;
use super::outline::{Outline, is_hidden};
use super::panes::Panes;
use crate::job::Progress;
use crate::resolution::{ChartId, Input, Node, State};
use crate::session::{SaveStatus, Session};
use crate::tui::action::Pane;
use crate::tui::keys::Context;
use crate::tui::layout::{Panels, Wishes, keep_in_view};
use crate::tui::work::Entry;
use crate::view::tree::{Step, steps};

/// Where a session is kept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Storage {
    /// The file that the user named. Without one, the session is kept in the state folder.
    pub name: Option<PathBuf>,
    pub status: SaveStatus,
}

pub struct Explorer {
    pub session: Session,
    /// Counts the changes that are worth a save of their own. Moving about is not among them.
    pub revision: u64,
    pub storage: Storage,
    pub progress: Progress,
    /// What was said about the input when it was read.
    pub(super) notices: Vec<String>,
    /// The input of which this is a germ, if the user came from it.
    pub(super) whole: Option<Input>,
    pub outline: Outline,
    pub steps: Vec<Step>,
    pub resolved: bool,
    /// The number of pending charts.
    pub pending: usize,
    /// That of the deepest chart.
    pub depth: usize,
    pub panes: Panes,
    /// Whether the keys go to the pane, and not to the tree.
    pub in_pane: bool,
    /// Whether the tree and the pane take turns, each with the whole width.
    pub(super) wide_tree: bool,
    /// The note being written. The session has its text after each key.
    pub note: Option<Editor>,
    /// The number of global steps that a replay has unfolded.
    pub(super) replay: Option<usize>,
    /// The side branches made since the session was opened, oldest first.
    pub(super) branches: Vec<ChartId>,
    pub matches: Matches,
    /// A chart to select once it is there.
    pub(super) sought: Option<ChartId>,
}

impl Explorer {
    pub fn new(session: Session, storage: Storage) -> Self {
        let mut explorer = Self {
            panes: Panes::restored(&session.view),
            in_pane: session.view.zoomed,
            session,
            revision: 0,
            storage,
            progress: Progress::default(),
            notices: Vec::new(),
            whole: None,
            outline: Outline::default(),
            steps: Vec::new(),
            resolved: false,
            pending: 0,
            depth: 0,
            wide_tree: false,
            note: None,
            replay: None,
            branches: Vec::new(),
            matches: Matches::default(),
            sought: None,
        };
        explorer.survey_tree();
        explorer.close_folds();
        explorer
    }

    /// The session with the present place in the view.
    pub fn to_save(&self) -> Session {
        let mut session = self.session.clone();
        self.panes.record(&mut session.view);
        session
    }

    pub fn selected(&self) -> &ChartId {
        &self.session.view.selected
    }

    pub fn node(&self) -> &Arc<Node> {
        self.session.tree.get(self.selected()).unwrap_or(self.session.tree.root())
    }

    /// The variables of the selected chart that are no numbers.
    pub(super) fn coordinates(&self) -> Vec<&str> {
        let chart = &self.node().chart;
        chart.coordinates().into_iter().map(|var| chart.vars[var].as_str()).collect()
    }

    /// The title of a prompt for something in the selected chart.
    pub(super) fn in_chart(&self, what: &str, desk: &Desk) -> String {
        format!("{what} in chart {} ({})", self.selected(), desk.notation.names(&self.coordinates()))
    }

    /// Brings all that follows from the tree up to date, after charts were added or removed.
    pub(super) fn tree_changed(&mut self) {
        self.revision += 1;
        self.survey_tree();
    }

    fn survey_tree(&mut self) {
        let Session { tree, view, set_aside, .. } = &mut self.session;
        set_aside.retain(|id| tree.get(id).is_some_and(|node| node.state == State::Pending));
        (self.steps, self.resolved, self.pending) = (steps(tree), tree.is_resolved(), tree.pending().count());
        self.depth = tree.iter().map(|(id, _)| id.depth()).max().unwrap_or(0);
        let nearest = view.selected.lineage().rfind(|id| tree.get(id).is_some());
        view.selected = nearest.unwrap_or_default();
        self.list_rows();
    }

    pub(super) fn list_rows(&mut self) {
        self.outline.list(&self.session, &self.steps);
    }

    pub fn has_children(&self, id: &ChartId) -> bool {
        self.session.tree.children(id).next().is_some()
    }

    /// Selects a chart, and does what it takes to show it.
    pub(super) fn select(&mut self, id: ChartId) {
        let moves = id != *self.selected();
        self.select_row_of(id);
        if moves && self.outline.folded_run().is_some() {
            self.unfold_run();
        }
    }

    pub(super) fn unfold_run(&mut self) {
        self.outline.unfolded.insert(self.selected().clone());
        self.list_rows();
    }

    /// The same, but the first piece of a folded run stays behind its row.
    pub(super) fn select_row_of(&mut self, id: ChartId) {
        if self.session.tree.get(&id).is_none() {
            return;
        }
        if id != *self.selected() {
            self.panes.leave_chart();
            self.sought = None;
        }
        let view = &mut self.session.view;
        let unfolded = id.lineage().filter(|above| *above != id && view.folded.remove(above)).count() > 0;
        let was = std::mem::replace(&mut view.selected, id);
        self.outline.find_cursor(&self.session.view.selected);
        if self.outline.cursor.is_none() {
            self.session.view.steps = false;
        }
        let hides = is_hidden(&self.session, &was);
        if unfolded || hides || self.outline.cursor.is_none() {
            self.list_rows();
        }
    }

    /// Selects a chart as soon as it has been computed, unless the user has moved on by then.
    pub(super) fn seek(&mut self, id: ChartId) {
        self.select(id.clone());
        self.sought = Some(id).filter(|id| id != self.selected());
    }

    /// Brings the rows up to date with the folds. A selection inside a fold moves out to it.
    pub(super) fn close_folds(&mut self) {
        let view = &self.session.view;
        let outermost = view.selected.lineage().find(|id| view.folded.contains(id) && !view.steps);
        if let Some(fold) = outermost {
            self.select(fold);
        }
        self.list_rows();
    }

    /// The pane beside the Chart pane in a wide window: the chosen one, or else the one with most to show.
    pub fn side_pane(&self) -> Pane {
        match (self.panes.chosen, &**self.node()) {
            (Pane::Chart, Node { state: State::BlownUp(_) | State::Pending, .. }) => Pane::Newton,
            (Pane::Chart, Node { chart, .. }) if chart.coordinates().len() == 2 => Pane::Picture,
            (Pane::Chart, _) => Pane::Points,
            (chosen, _) => chosen,
        }
    }

    pub fn panels(&self, window: Rect) -> Panels {
        let view = &self.session.view;
        let steps = if view.steps { 0 } else { self.steps.len() };
        Panels::of(
            window,
            &Wishes {
                pane: self.panes.chosen,
                side: self.side_pane(),
                in_pane: self.in_pane,
                zoomed: view.zoomed,
                wide_tree: self.wide_tree,
                steps,
            },
        )
    }

    /// A prompt may cover the last rows of the pane, so the line is kept above them.
    pub(super) fn scroll_to(&mut self, pane: Pane, line: usize, desk: &Desk) {
        let height = self.panels(desk.window).text_of(pane).map_or(0, |area| area.height.saturating_sub(2));
        let scroll = &mut self.panes.scroll[pane as usize];
        *scroll = keep_in_view(*scroll, line, usize::MAX, height.into());
    }

    /// The divisor, pole or vertex whose charts are marked in the tree.
    pub fn traced(&self) -> Option<&Entry> {
        self.panes.picked_entry(self.panes.chosen)
    }

    pub fn contexts(&self, window: Rect) -> Vec<Context> {
        if self.note.is_some() {
            return vec![Context::Note];
        }
        let chosen = self.panes.chosen;
        let mut contexts = vec![Context::Tree];
        if self.in_pane {
            contexts = vec![Context::InPane, Context::Inside(chosen), Context::Shown(chosen), Context::AnyPane];
            contexts.splice(1..1, self.panes.has_choice(chosen).then_some(Context::Listing));
        }
        let others = self.panels(window).panes.into_iter().filter(|&(pane, _)| !self.in_pane || pane != chosen);
        contexts.extend(others.map(|(pane, _)| Context::Shown(pane)));
        contexts.extend([Context::Explorer, Context::Browsing]);
        contexts
    }

    pub(super) fn focus(&mut self, pane: Pane) {
        (self.panes.chosen, self.in_pane) = (pane, true);
    }

    /// Whether an answer for the screen is on its way.
    pub fn is_waiting(&self) -> bool {
        self.panes.is_waiting() || self.matches.is_awaited()
    }

    /// The charts with a note or a bookmark.
    pub fn marked(&self) -> BTreeSet<&ChartId> {
        self.session.notes.keys().chain(&self.session.bookmarks).collect()
    }
}
