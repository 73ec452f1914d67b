//! The rows on the left, which list the tree or the global steps.

use std::collections::{BTreeMap, BTreeSet};

use crate::resolution::{ChartId, State, Tree};
use crate::session::Session;
use crate::view::tree::{Step, folds};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Row {
    /// The heading of the global step with this index.
    Step(usize),
    Chart(ChartId),
    /// Pieces that are alike, folded together. The row stands for the first.
    Alike(Vec<ChartId>),
}

impl Row {
    pub fn chart(&self) -> Option<&ChartId> {
        match self {
            Self::Chart(id) => Some(id),
            Self::Alike(run) => run.first(),
            Self::Step(_) => None,
        }
    }
}

#[derive(Default)]
pub struct Outline {
    pub rows: Vec<Row>,
    /// The row of the selected chart, which the list of steps may lack.
    pub cursor: Option<usize>,
    /// The first pieces of the runs that are unfolded.
    pub(super) unfolded: BTreeSet<ChartId>,
}

impl Outline {
    /// Lists the rows afresh. It walks the tree, so it is done when they change and not for each key.
    pub(super) fn list(&mut self, session: &Session, steps: &[Step]) {
        let view = &session.view;
        self.rows.clear();
        if view.steps {
            for (index, step) in steps.iter().enumerate() {
                self.rows.push(Row::Step(index));
                self.rows.extend(step.charts.iter().cloned().map(Row::Chart));
            }
        } else {
            self.list_tree(session);
        }
        self.find_cursor(&view.selected);
    }

    fn list_tree(&mut self, session: &Session) {
        let (view, mut runs) = (&session.view, BTreeMap::<ChartId, Vec<ChartId>>::new());
        // Up to this chart and all that is under it, the charts are in a fold.
        let mut fold: Option<ChartId> = None;
        for (id, node) in session.tree.iter() {
            if fold.as_ref().is_some_and(|last| id <= last || id.is_within(last))
                || (is_hidden(session, id) && *id != view.selected)
            {
                continue;
            }
            let run = runs.remove(id);
            let holds_selection = |run: &Vec<ChartId>| run.iter().any(|piece| view.selected.is_within(piece));
            if view.selected != *id && run.as_ref().is_some_and(holds_selection) {
                self.unfolded.insert(id.clone());
            }
            if let Some(run) = run.filter(|_| !self.unfolded.contains(id)) {
                fold = run.last().cloned();
                self.rows.push(Row::Alike(run));
                continue;
            }
            fold = view.folded.get(id).cloned();
            self.rows.push(Row::Chart(id.clone()));
            if node.state == State::Split {
                runs.extend(folds(&session.tree, id).into_iter().map(|run| (run[0].clone(), run)));
            }
        }
    }

    /// The pieces of the selected row, if that is a folded run.
    pub fn folded_run(&self) -> Option<&[ChartId]> {
        match self.rows.get(self.cursor?)? {
            Row::Alike(run) => Some(run),
            _ => None,
        }
    }

    pub(super) fn find_cursor(&mut self, selected: &ChartId) {
        self.cursor = self.rows.iter().position(|row| row.chart() == Some(selected));
    }
}

/// The first piece of the run that a chart is in.
pub(super) fn run_of(tree: &Tree, id: &ChartId) -> Option<ChartId> {
    folds(tree, &id.parent()?).into_iter().find(|run| run.contains(id))?.into_iter().next()
}

/// A finished leaf that the user has marked stays in view.
pub(super) fn is_hidden(session: &Session, id: &ChartId) -> bool {
    session.view.hide_smooth
        && session.tree.get(id).is_some_and(|node| node.state == State::Smooth)
        && id.depth() > 0
        && !session.bookmarks.contains(id)
        && !session.notes.contains_key(id)
        && session.tree.children(id).next().is_none()
}
