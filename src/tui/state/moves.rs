//! The moves among the rows on the left, and their folds.

use super::desk::Desk;
use super::explorer::Explorer;
use super::outline::{Row, is_hidden, run_of};
use crate::resolution::{ChartId, State};
use crate::tui::action::{Motion, Way};
use crate::view::tree::folds;

impl Explorer {
    fn select_row(&mut self, row: usize) {
        if let Some(id) = self.outline.rows.get(row).and_then(Row::chart) {
            self.select_row_of(id.clone());
        }
    }

    pub(super) fn go(&mut self, motion: Motion, page: usize) {
        let here = self.outline.cursor.unwrap_or(0);
        let goal = motion.from(here, self.outline.rows.len().saturating_sub(1), page);
        self.select_row(match self.outline.rows.get(goal) {
            Some(Row::Step(_)) if goal < here && goal > 0 => goal - 1,
            Some(Row::Step(_)) => goal + 1,
            _ => goal,
        });
    }

    pub(super) fn toggle_fold(&mut self, id: &ChartId) {
        if self.session.view.steps || !self.has_children(id) {
            return;
        }
        if self.outline.rows.iter().any(|row| matches!(row, Row::Alike(run) if run[0] == *id)) {
            self.outline.unfolded.insert(id.clone());
        } else if !self.session.view.folded.remove(id) {
            self.session.view.folded.insert(id.clone());
        }
        self.close_folds();
    }

    /// Folding all leaves the root's children in view.
    pub(super) fn fold_all(&mut self, fold: bool) {
        let parents =
            self.session.tree.iter().filter(|(id, _)| fold && id.depth() > 1).filter_map(|(id, _)| id.parent());
        self.session.view.folded = parents.collect();
        let tree = &self.session.tree;
        let runs = tree.iter().filter(|_| !fold).flat_map(|(id, _)| folds(tree, id));
        self.outline.unfolded = runs.map(|run| run[0].clone()).collect();
        self.close_folds();
    }

    pub(super) fn outward(&mut self) {
        let id = self.selected().clone();
        let view = &self.session.view;
        match run_of(&self.session.tree, &id) {
            _ if view.steps => {}
            _ if self.outline.folded_run().is_some() => self.parent(),
            _ if self.has_children(&id) && !view.folded.contains(&id) => self.toggle_fold(&id),
            Some(first) => {
                self.select(first.clone());
                self.outline.unfolded.remove(&first);
                self.session.view.folded.remove(&id);
                self.list_rows();
            }
            None => self.parent(),
        }
    }

    /// To the right of a leaf is the pane.
    pub(super) fn inward(&mut self) {
        let id = self.selected().clone();
        let below = self.outline.cursor.map_or(0, |row| row + 1);
        if self.session.view.steps || !self.has_children(&id) {
            self.focus(self.panes.chosen);
        } else if self.session.view.folded.contains(&id) || self.outline.folded_run().is_some() {
            self.toggle_fold(&id);
        } else if self.outline.rows.get(below).and_then(Row::chart).is_some_and(|next| next.is_within(&id)) {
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
        let (here, parent) = (self.outline.cursor.unwrap_or(0), self.selected().parent());
        let is_goal = |&row: &usize| match self.session.view.steps {
            true => row > 0 && self.outline.rows[row - 1].chart().is_none(),
            false => self.outline.rows[row]
                .chart()
                .is_some_and(|id| id.depth() == self.selected().depth() && id.parent() == parent),
        };
        let goal = match way {
            Way::Forward => (here + 1..self.outline.rows.len()).find(is_goal),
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
            None => desk.say("All other charts are finished."),
        }
    }

    pub(super) fn toggle_smooth(&mut self, desk: &mut Desk) {
        self.session.view.hide_smooth ^= true;
        if is_hidden(&self.session, self.selected()) {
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
        if !self.outline.rows.is_empty() {
            self.select(goal);
        }
    }
}
