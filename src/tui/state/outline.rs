//! The rows on the left, which list the tree or the global steps, and the moves among them.

use super::Desk;
use super::explorer::Explorer;
use crate::resolution::{ChartId, Node, State};
use crate::tui::action::{Motion, Way};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Row {
    /// The heading of the global step with this index.
    Step(usize),
    Chart(ChartId),
}

impl Row {
    fn chart(&self) -> Option<&ChartId> {
        match self {
            Self::Chart(id) => Some(id),
            Self::Step(_) => None,
        }
    }
}

impl Explorer {
    /// Lists the rows afresh. It walks the tree, so it is done when they change and not for each key.
    pub(super) fn list_rows(&mut self) {
        let view = &self.session.view;
        self.rows.clear();
        if view.steps {
            for (index, step) in self.steps.iter().enumerate() {
                self.rows.push(Row::Step(index));
                self.rows.extend(step.charts.iter().cloned().map(Row::Chart));
            }
        } else {
            let mut fold: Option<&ChartId> = None;
            for (id, node) in self.session.tree.iter() {
                if fold.is_some_and(|fold| id.is_within(fold)) || (self.is_hidden(id, node) && *id != view.selected) {
                    continue;
                }
                fold = view.folded.contains(id).then_some(id);
                self.rows.push(Row::Chart(id.clone()));
            }
        }
        self.find_cursor();
    }

    fn find_cursor(&mut self) {
        self.cursor = self.rows.iter().position(|row| row.chart() == Some(self.selected()));
    }

    /// A smooth leaf that the user has marked stays in view.
    fn is_hidden(&self, id: &ChartId, node: &Node) -> bool {
        self.session.view.hide_smooth
            && node.state == State::Smooth
            && id.depth() > 0
            && !self.session.bookmarks.contains(id)
            && !self.session.notes.contains_key(id)
            && !self.has_children(id)
    }

    pub fn has_children(&self, id: &ChartId) -> bool {
        self.session.tree.children(id).next().is_some()
    }

    /// Selects a chart, and does what it takes to show it.
    pub(super) fn select(&mut self, id: ChartId) {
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
        self.find_cursor();
        if self.cursor.is_none() {
            self.session.view.steps = false;
        }
        let hides = self.session.tree.get(&was).is_some_and(|node| self.is_hidden(&was, node));
        if unfolded || hides || self.cursor.is_none() {
            self.list_rows();
        }
    }

    /// Selects a chart as soon as it has been computed, unless the user has moved on by then.
    pub(super) fn seek(&mut self, id: ChartId) {
        self.select(id.clone());
        self.sought = Some(id).filter(|id| id != self.selected());
    }

    fn select_row(&mut self, row: usize) {
        if let Some(id) = self.rows.get(row).and_then(Row::chart) {
            self.select(id.clone());
        }
    }

    pub(super) fn go(&mut self, motion: Motion, page: usize) {
        let here = self.cursor.unwrap_or(0);
        let goal = motion.from(here, self.rows.len().saturating_sub(1), page);
        self.select_row(match self.rows.get(goal) {
            Some(Row::Step(_)) if goal < here && goal > 0 => goal - 1,
            Some(Row::Step(_)) => goal + 1,
            _ => goal,
        });
    }

    pub(super) fn toggle_fold(&mut self, id: &ChartId) {
        if self.session.view.steps || !self.has_children(id) {
            return;
        }
        if !self.session.view.folded.remove(id) {
            self.session.view.folded.insert(id.clone());
        }
        self.close_folds();
    }

    /// Folding all leaves the root's children in view.
    pub(super) fn fold_all(&mut self, fold: bool) {
        let parents =
            self.session.tree.iter().filter(|(id, _)| fold && id.depth() > 1).filter_map(|(id, _)| id.parent());
        self.session.view.folded = parents.collect();
        self.close_folds();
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

    pub(super) fn outward(&mut self) {
        let id = self.selected().clone();
        let view = &self.session.view;
        if !view.steps && self.has_children(&id) && !view.folded.contains(&id) {
            self.toggle_fold(&id);
        } else if !view.steps {
            self.parent();
        }
    }

    /// To the right of a leaf is the pane.
    pub(super) fn inward(&mut self) {
        let id = self.selected().clone();
        let below = self.cursor.map_or(0, |row| row + 1);
        if self.session.view.steps || !self.has_children(&id) {
            self.focus(self.panes.chosen);
        } else if self.session.view.folded.contains(&id) {
            self.toggle_fold(&id);
        } else if self.rows.get(below).and_then(Row::chart).is_some_and(|next| next.is_within(&id)) {
            self.select_row(below);
        }
    }

    pub(super) fn parent(&mut self) {
        if let Some(parent) = self.selected().parent() {
            self.select(parent);
        }
    }

    /// In the list of steps, this goes to the first chart of a neighbouring step.
    pub(super) fn sibling(&mut self, way: Way) {
        let (here, parent) = (self.cursor.unwrap_or(0), self.selected().parent());
        let is_goal = |&row: &usize| match self.session.view.steps {
            true => row > 0 && self.rows[row - 1].chart().is_none(),
            false => {
                self.rows[row].chart().is_some_and(|id| id.depth() == self.selected().depth() && id.parent() == parent)
            }
        };
        let goal = match way {
            Way::Forward => (here + 1..self.rows.len()).find(is_goal),
            Way::Back => (0..here).rfind(is_goal),
        };
        if let Some(row) = goal {
            self.select_row(row);
        }
    }

    pub(super) fn next_singular(&mut self, way: Way, desk: &mut Desk) {
        let singular = || self.session.tree.iter().filter(|(_, node)| node.state != State::Smooth).map(|(id, _)| id);
        let beyond = |id: &&ChartId| match way {
            Way::Forward => *id > self.selected(),
            Way::Back => *id < self.selected(),
        };
        let goal = match way {
            Way::Forward => singular().find(beyond).or_else(|| singular().next()),
            Way::Back => singular().rfind(beyond).or_else(|| singular().next_back()),
        };
        match goal.filter(|id| *id != self.selected()) {
            Some(id) => self.select(id.clone()),
            None => desk.say("All other charts are smooth."),
        }
    }

    pub(super) fn toggle_smooth(&mut self, desk: &mut Desk) {
        self.session.view.hide_smooth ^= true;
        if self.is_hidden(self.selected(), self.node()) {
            self.parent();
        }
        self.list_rows();
        if self.session.view.hide_smooth {
            desk.say("Smooth leaves are hidden; H shows them again.");
        }
    }

    /// The list of steps has only blown-up charts, so the selection moves to the nearest of those.
    pub(super) fn toggle_steps(&mut self) {
        let listed = |id: &ChartId| self.steps.iter().any(|step| step.charts.binary_search(id).is_ok());
        let first = self.steps.first().and_then(|step| step.charts.first()).cloned();
        let goal = self.selected().lineage().rfind(listed).or(first).filter(|_| !self.session.view.steps);
        let goal = goal.unwrap_or_else(|| self.selected().clone());
        self.session.view.steps ^= true;
        (self.session.view.top, self.session.view.zoomed, self.in_pane) = (0, false, false);
        self.list_rows();
        if !self.rows.is_empty() {
            self.select(goal);
        }
    }
}
