//! Switching in place to another goal for the same input, or between a variety and one of its germs.

use super::desk::Desk;
use super::dialog::{Choice, Dialog, Menu, Purpose};
use super::explorer::Explorer;
use crate::resolution::{ChartId, Goal, Input};
use crate::tui::action::Effect;
use crate::tui::help::aim;

impl Explorer {
    pub(super) fn offer_goals(&self, desk: &mut Desk) {
        let own = &self.session.input;
        let entry = |goal: Goal| {
            let letter = goal.name().chars().next().unwrap_or_default();
            let choice =
                if goal == own.goal { Choice::Nothing } else { Choice::Switch(Input { goal, ..own.clone() }.into()) };
            (letter, format!("{:10} {}", goal.name(), aim(goal)), choice)
        };
        let whole = own.at.is_some().then(|| {
            let whole = self.whole.clone().unwrap_or_else(|| Input { at: None, ..own.clone() });
            ('w', "the whole variety, in place of this germ".to_owned(), Choice::Switch(whole.into()))
        });
        let menu =
            Menu::new("Goal: each has a tree and notes of its own", Goal::ALL.map(entry).into_iter().chain(whole));
        desk.dialog = Some(Dialog::Menu(Menu { cursor: own.goal as usize, ..menu }));
    }

    /// Asks for the session of another input, to be shown at this chart.
    pub(super) fn switch(&self, input: Input, chart: Option<ChartId>, desk: &mut Desk) {
        let activity = format!("Opening the tree for the goal {}", input.goal.name());
        desk.dialog = Some(Dialog::Waiting(activity, Purpose::Switch(chart)));
        desk.effects.push(Effect::Switch(Box::new(input)));
    }

    /// Takes over from the session that asked for this one, in the same pane.
    pub(super) fn succeed(&mut self, old: &Self, chart: Option<ChartId>, desk: &mut Desk) {
        let from = &old.session.input;
        self.whole = if from.at.is_none() { Some(from.clone()) } else { old.whole.clone() };
        (self.in_pane, self.session.view.zoomed) = (old.in_pane, old.session.view.zoomed);
        self.panes.take_choices_of(&old.panes, chart.is_some());
        chart.into_iter().for_each(|id| self.seek(id));
        let Input { goal, at, .. } = &self.session.input;
        let now = match (&from.at, at) {
            (None, Some(_)) => format!("This is the germ at that point, for the goal {}", goal.name()),
            (Some(_), None) => "This is the whole variety".to_owned(),
            _ => format!("Goal {}: {}", goal.name(), aim(*goal)),
        };
        desk.say(format!(
            "{now}. The other tree is kept{}.",
            if from.at.is_some() && at.is_none() { "" } else { "; L leads back" }
        ));
    }
}
