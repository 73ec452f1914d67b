//! The rows on the left, which list the tree or the global steps.

use crate::resolution::{ChartId, State};
use crate::session::Session;
use crate::view::tree::Step;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Row {
    /// The heading of the global step with this index.
    Step(usize),
    Chart(ChartId),
}

impl Row {
    pub fn chart(&self) -> Option<&ChartId> {
        match self {
            Self::Chart(id) => Some(id),
            Self::Step(_) => None,
        }
    }
}

#[derive(Default)]
pub struct Outline {
    pub rows: Vec<Row>,
    /// The row of the selected chart, which the list of steps may lack.
    pub cursor: Option<usize>,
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
            let mut fold: Option<&ChartId> = None;
            for (id, _) in session.tree.iter() {
                if fold.is_some_and(|fold| id.is_within(fold)) || (is_hidden(session, id) && *id != view.selected) {
                    continue;
                }
                fold = view.folded.contains(id).then_some(id);
                self.rows.push(Row::Chart(id.clone()));
            }
        }
        self.find_cursor(&view.selected);
    }

    pub(super) fn find_cursor(&mut self, selected: &ChartId) {
        self.cursor = self.rows.iter().position(|row| row.chart() == Some(selected));
    }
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
