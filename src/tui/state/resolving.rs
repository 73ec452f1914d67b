//! The user's hand in the resolution: pause, step mode, charts set aside, and side branches.

use std::time::Duration;

use super::desk::Desk;
use super::dialog::{Choice, Dialog, Menu, Prompt, Purpose};
use super::explorer::Explorer;
use crate::job::{Mode, Progress};
use crate::resolution::{Chart, ChartId, Goal, Growth, State};
use crate::tui::action::{Effect, Order, Pane, Way};
use crate::view::notation::count;

/// After this long on one chart, the footer offers to set it aside.
const STUCK: Duration = Duration::from_secs(3);

impl Explorer {
    /// Takes note of the job's progress. The charts in `settled` have grown in the tree already.
    pub(super) fn progressed(&mut self, settled: &[ChartId], progress: Progress, desk: &mut Desk) {
        if !settled.is_empty() {
            self.tree_changed();
            self.sought.take().into_iter().for_each(|id| self.seek(id));
        }
        if !progress.busy && (self.progress.busy || !settled.is_empty()) {
            self.panes.refresh();
        }
        let blown_up = |top| {
            self.session.tree.subtree(top).find_map(|(id, node)| match &node.state {
                State::BlownUp(centre) => Some((id.clone(), centre.invariant())),
                _ => None,
            })
        };
        let stepped = progress.mode == Mode::Stepping && desk.dialog.is_none() && self.note.is_none();
        if let Some((id, invariant)) = settled.iter().filter(|_| stepped).find_map(blown_up) {
            desk.say(format!("Chart {id} is blown up in a centre of invariant {invariant}."));
            self.select(id);
        }
        if let Some((id, halt)) = progress.failed.iter().find(|(id, _)| !self.progress.failed.contains_key(id)) {
            desk.warn(format!("Chart {id} could not be resolved: {halt}. The others go on."));
        }
        if let Some(halt) = progress.stopped.as_ref().filter(|_| self.progress.stopped.is_none()) {
            desk.warn(format!("Paused: {halt}. What was finished is kept; r tries again."));
        }
        self.progress = progress;
    }

    pub(super) fn is_stuck(&self) -> bool {
        self.progress.in_hand.first().is_some_and(|(_, time)| *time >= STUCK)
    }

    pub(super) fn pause(&mut self, desk: &mut Desk) {
        if self.pending == 0 && self.progress.mode == Mode::Running {
            return desk.say("There is nothing left to compute.");
        }
        self.progress.mode = if self.progress.mode == Mode::Running { Mode::Paused } else { Mode::Running };
        desk.effects.push(Effect::Job(Order::Mode(self.progress.mode)));
    }

    pub(super) fn step(&mut self, way: Way, desk: &mut Desk) {
        if way == Way::Forward && self.replay.is_none() && self.progress.pending > 0 {
            self.progress.mode = Mode::Stepping;
            desk.effects.push(Effect::Job(Order::Step));
        } else if way == Way::Forward && self.replay.is_none() && self.progress.mode == Mode::Stepping {
            desk.say("That was the last blow-up. Press > again to replay them.");
            self.progress.mode = Mode::Running;
            desk.effects.push(Effect::Job(Order::Mode(Mode::Running)));
        } else {
            self.replay(way, desk);
        }
    }

    /// Shows the tree as it was after one global step more, or less, by folding the charts of the later ones.
    fn replay(&mut self, way: Way, desk: &mut Desk) {
        let total = self.steps.len();
        if total == 0 {
            return desk.say("Nothing has been blown up.");
        }
        let made = match (self.replay, way) {
            (None, Way::Forward) => 0,
            (made, _) => made.unwrap_or(total).saturating_add_signed(way.sign()).min(total),
        };
        let view = &mut self.session.view;
        view.folded = self.steps[made..].iter().flat_map(|step| step.charts.iter().cloned()).collect();
        view.steps = false;
        self.replay = (made < total).then_some(made);
        let (text, step) = match made.checked_sub(1).map(|last| &self.steps[last]) {
            None => (format!("Replay: {} to go; > makes the first.", count(total, "blow-up")), &self.steps[0]),
            Some(step) => {
                let end = match self.session.input.goal {
                    _ if made < total || !self.resolved => "",
                    Goal::Smooth => " X is smooth now.",
                    Goal::Log => " X is smooth now, and crosses the divisors normally.",
                    Goal::Principal => " The ideal is a product of divisors now.",
                };
                let charts = count(step.charts.len(), "chart");
                (format!("Step {made} of {total} blows up {} in {charts}.{end}", step.invariant), step)
            }
        };
        desk.say(text);
        let first = step.charts.first().cloned();
        self.list_rows();
        self.select(first.unwrap_or_default());
    }

    /// Acts on the selected chart if that is pending, and else on the one that has been in hand longest.
    pub(super) fn set_aside(&mut self, desk: &mut Desk) {
        let longest = self.progress.in_hand.first().map(|(id, _)| id);
        let waiting = self.session.set_aside.first().or(self.progress.failed.keys().next());
        let chosen = Some(self.selected()).filter(|_| self.node().state == State::Pending);
        let Some(id) = chosen.or(longest).or(waiting).cloned() else {
            return desk.say("Only a pending chart can be set aside, and this one is settled.");
        };
        self.revision += 1;
        if self.session.set_aside.remove(&id) | self.progress.failed.remove(&id).is_some() {
            desk.say(format!("Chart {id} is taken up again."));
            desk.effects.push(Effect::Job(Order::Add(vec![id])));
        } else {
            desk.say(format!("Chart {id} is set aside; a on it takes it up again."));
            self.session.set_aside.insert(id.clone());
            // Side branches under the chart go on.
            let below = self.session.tree.subtree(&id).map(|(id, _)| id);
            let below = below.filter(|id| !self.session.set_aside.contains(id)).cloned().collect();
            desk.effects.extend([Order::Remove(id), Order::Add(below)].map(Effect::Job));
        }
    }

    pub(super) fn ask_for_centre(&self, desk: &mut Desk) {
        let chart = &self.node().chart;
        let parameters = format!("equations of the centre, such as {}", self.coordinates().join(", "));
        let fields = [("parameters", &*parameters), ("weights", "one for each; all 1 if left empty")];
        desk.dialog =
            Some(Dialog::Prompt(Prompt::new(Purpose::Centre, self.in_chart("What if: a centre", desk), &fields)));
        if !chart.boundary().is_empty() {
            let divisors: Vec<_> = chart.boundary().iter().map(|divisor| divisor.equation.clone()).collect();
            let divisors = desk.notation.polys_within(&divisors, &chart.vars, 40);
            desk.say(format!("Each divisor ({divisors}) must be a parameter, or cross the centre normally."));
        }
    }

    pub(super) fn add_branch(&mut self, under: &ChartId, head: Chart, growth: Growth, desk: &mut Desk) {
        let Some((id, pending)) = self.session.tree.branch(under, head, growth) else { return };
        self.tree_changed();
        desk.effects.push(Effect::Job(Order::Add(pending)));
        desk.say(format!("Side branch {id}: the algorithm goes on from your blow-up; u undoes it."));
        self.branches.push(id.clone());
        self.select(id);
        self.panes.chosen = Pane::Chart;
    }

    /// Removes the side branch around the selection, or else the last one made. It asks first unless that is a new
    /// one with nothing of the user's in it.
    pub(super) fn undo(&mut self, desk: &mut Desk) {
        let around = self.selected().lineage().rfind(ChartId::is_branch);
        let Some(head) = around.or_else(|| self.branches.last().cloned()) else {
            return desk.say("There is no side branch to undo here; b makes one.");
        };
        let marks = self.marked().into_iter().filter(|id| id.is_within(&head)).count();
        let heads = self.session.tree.subtree(&head).filter(|(id, _)| id.is_branch()).count();
        if marks == 0 && heads == 1 && self.branches.contains(&head) {
            return self.remove_branch(&head, desk);
        }
        let losses = [(marks, "marked chart"), (heads.saturating_sub(1), "further branch point")];
        let losses: String =
            losses.iter().filter(|(n, _)| *n > 0).map(|(n, what)| format!(", with {}", count(n, what))).collect();
        let entries = [
            ('n', "No, keep it".to_owned(), Choice::Nothing),
            ('y', format!("Yes, remove it{losses}"), Choice::RemoveBranch(head.clone())),
        ];
        desk.dialog = Some(Dialog::Menu(Menu::new(format!("Undo the side branch {head}?"), entries)));
    }

    pub(super) fn remove_branch(&mut self, head: &ChartId, desk: &mut Desk) {
        if self.selected().is_within(head) {
            self.select(head.parent().unwrap_or_default());
        }
        let (session, stays) = (&mut self.session, |id: &ChartId| !id.is_within(head));
        session.tree.remove_branch(head);
        session.notes.retain(|id, _| stays(id));
        for charts in [&mut session.bookmarks, &mut session.set_aside, &mut session.view.folded] {
            charts.retain(stays);
        }
        self.branches.retain(stays);
        self.tree_changed();
        self.panes.refresh();
        desk.effects.push(Effect::Job(Order::Remove(head.clone())));
        desk.say(format!("The side branch {head} is undone."));
    }
}
