//! An open session: what is selected in it, and what the keys do there.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::Desk;
use super::dialog::{Choice, Dialog, Menu, Prompt, Purpose};
use super::editor::Editor;
use super::marks::Matches;
use super::outline::Row;
use super::panes::Panes;
use crate::job::{Mode, Progress};
use crate::resolution::{ChartId, Node, State};
use crate::session::{SaveStatus, Session};
use crate::tui::action::{Action, Effect, Motion, Pane};
use crate::tui::keys::Context;
use crate::tui::layout::{self, Panels, Wishes};
use crate::tui::work::Export;
use crate::view::notation::{Layout, Notation, plain};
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
    pub rows: Vec<Row>,
    /// The row of the selected chart, which the list of steps may lack.
    pub cursor: Option<usize>,
    pub steps: Vec<Step>,
    pub resolved: bool,
    /// The number of pending charts.
    pub pending: usize,
    /// That of the deepest chart.
    pub depth: usize,
    pub panes: Panes,
    /// Whether the keys go to the pane, and not to the tree.
    pub in_pane: bool,
    /// The note being written. The session has its text after each key.
    pub note: Option<Editor>,
    /// The number of global steps that a replay has unfolded.
    pub(super) replay: Option<usize>,
    /// The side branches made since the session was opened, oldest first.
    pub(super) branches: Vec<ChartId>,
    pub(super) matches: Matches,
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
            rows: Vec::new(),
            cursor: None,
            steps: Vec::new(),
            resolved: false,
            pending: 0,
            depth: 0,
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
                steps,
            },
        )
    }

    pub fn contexts(&self, window: Rect) -> Vec<Context> {
        if self.note.is_some() {
            return vec![Context::Note];
        }
        let chosen = self.panes.chosen;
        let mut contexts = match self.in_pane {
            true => vec![Context::InPane, Context::Inside(chosen), Context::Shown(chosen), Context::AnyPane],
            false => vec![Context::Tree],
        };
        let others = self.panels(window).panes.into_iter().filter(|&(pane, _)| !self.in_pane || pane != chosen);
        contexts.extend(others.map(|(pane, _)| Context::Shown(pane)));
        contexts.extend([Context::Explorer, Context::Browsing]);
        contexts
    }

    /// Scrolls the selection into view, and asks for what the panes on the screen lack.
    pub(super) fn settle(&mut self, desk: &mut Desk) {
        if let Some(area) = self.panels(desk.window).tree {
            let (view, height) = (&mut self.session.view, layout::inside(area).height.into());
            view.top = layout::keep_in_view(view.top, self.cursor.unwrap_or(0), self.rows.len(), height);
        }
        self.ask_for_panes(desk);
    }

    pub(super) fn apply(&mut self, action: Action, desk: &mut Desk) {
        let Some(action) = self.write_note(action, desk) else { return };
        let page = self.panels(desk.window).tree.map_or(0, |area| layout::inside(area).height.into());
        match action {
            Action::Move(motion) if !self.in_pane => self.go(motion, page),
            Action::Confirm if !self.in_pane => self.focus(self.panes.chosen),
            Action::Cancel if self.in_pane => (self.in_pane, self.session.view.zoomed) = (false, false),
            Action::Cancel => self.matches = Matches::default(),
            Action::ScrollTree(rows) => self.go(Motion::By(rows), page),
            Action::Select(id) => {
                self.in_pane = self.session.view.zoomed;
                self.select(id);
            }
            Action::Fold => self.toggle_fold(&self.selected().clone()),
            Action::FoldChart(id) => self.toggle_fold(&id),
            Action::FoldAll(fold) => self.fold_all(fold),
            Action::Outward => self.outward(),
            Action::Inward => self.inward(),
            Action::Parent => self.parent(),
            Action::Sibling(way) => self.sibling(way),
            Action::Singular(way) => self.next_singular(way, desk),
            Action::HideSmooth => self.toggle_smooth(desk),
            Action::ListSteps => self.toggle_steps(),
            Action::Focus(pane) => self.focus(pane),
            Action::FullScreen => {
                self.session.view.zoomed ^= true;
                self.in_pane = self.session.view.zoomed;
            }
            Action::Search => self.begin_search(desk),
            Action::Match(way) => self.next_match(way, desk),
            Action::EditNote => self.begin_note(),
            Action::Bookmark => self.toggle_bookmark(desk),
            Action::Marks => self.list_marks(desk),
            Action::AskPoint => {
                let origin = vec!["0"; self.node().chart.vars.len()].join(",");
                self.prompt(
                    Purpose::Point,
                    "A point",
                    &[("point", &format!("such as {origin}, or as x=1/2, .."))],
                    desk,
                );
            }
            Action::BlowUp => {
                let vars = &self.node().chart.vars;
                let parameters = format!("equations of the centre, such as {}", vars.join(", "));
                let fields = [("parameters", &*parameters), ("weights", "one for each; all 1 if left empty")];
                self.prompt(Purpose::Centre, "What if: a centre", &fields, desk);
            }
            Action::Undo => self.undo(desk),
            Action::Pause => self.pause(desk),
            Action::Step(way) => self.step(way, desk),
            Action::SetAside => self.set_aside(desk),
            Action::Save if self.storage.name.is_some() => desk.effects.push(Effect::Save),
            Action::Save | Action::SaveAs => {
                let fields = [("file", "such as surface.ron")];
                desk.dialog = Some(Dialog::Prompt(Prompt::new(Purpose::SaveAs, "Save the session as", &fields)));
            }
            Action::Copy => self.offer_exports("Copy", Choice::Copy, desk),
            Action::Write => self.offer_exports("Write to a file", Choice::Write, desk),
            other => self.apply_to_pane(other, desk),
        }
    }

    pub(super) fn focus(&mut self, pane: Pane) {
        (self.panes.chosen, self.in_pane) = (pane, true);
    }

    fn prompt(&self, purpose: Purpose, what: &str, fields: &[(&'static str, &str)], desk: &mut Desk) {
        let title = format!("{what} in chart {} ({})", self.selected(), desk.notation.names(&self.node().chart.vars));
        desk.dialog = Some(Dialog::Prompt(Prompt::new(purpose, title, fields)));
    }

    fn offer_exports(&self, title: &str, choice: fn(Export) -> Choice, desk: &mut Desk) {
        let pane = self.panes.chosen;
        let area = self.panels(desk.window).text_of(pane).unwrap_or(desk.window);
        let content = self.content(pane, area, desk.notation);
        let text = plain(&content.head) + &plain(content.body);
        desk.dialog = Some(Dialog::Menu(Menu::exports(title, self.selected(), (pane.name(), text), choice)));
    }

    /// Whether the footer should offer an action at this moment.
    pub fn suggests(&self, action: &Action) -> bool {
        match action {
            Action::Pause => self.pending > 0,
            Action::SetAside => self.is_stuck() || self.session.set_aside.contains(self.selected()),
            Action::Step(_) => self.replay.is_some() || self.progress.mode == Mode::Stepping,
            Action::Undo => !self.selected().is_canonical(),
            Action::Match(_) => self.matches.is_on(),
            Action::InFull => {
                let (chart, terms) = (&self.node().chart, Layout::new(Notation::Ascii, 0).terms);
                chart.ideal.iter().chain(&chart.relations).any(|poly| Some(poly.term_count()) > terms)
            }
            _ => self.panes.suggests(action, self.side_pane()),
        }
    }

    /// Whether an answer for the screen is on its way.
    pub fn is_waiting(&self) -> bool {
        self.panes.is_waiting() || self.is_searching()
    }

    /// The charts with a note or a bookmark.
    pub fn marked(&self) -> BTreeSet<&ChartId> {
        self.session.notes.keys().chain(&self.session.bookmarks).collect()
    }
}
