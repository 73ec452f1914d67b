//! What the keys do in dialogs, and what comes of an accepted one.

use super::app::App;
use super::dialog::{Choice, Dialog, Help, Prompt, Purpose};
use crate::job::Mode;
use crate::tui::action::{Action, Effect, Motion, Pane};
use crate::tui::layout;
use crate::tui::work::{Outcome, Problem, Task};
use crate::view::notation::count;

/// Many terminals silently drop a longer text.
const LONGEST_COPY: usize = 74_000;

impl App {
    pub(super) fn apply_to_dialog(&mut self, action: Action) {
        let action = if let Action::ScrollTree(rows) = action { Action::Move(Motion::By(rows)) } else { action };
        let whole = layout::padded(layout::dialog(self.desk.window, usize::MAX));
        let (length, page) = (self.reading(whole.width).len(), usize::from(whole.height));
        if action == Action::Cancel && self.is_busy() {
            self.desk.effects.push(Effect::Abandon);
        }
        let Some(mut dialog) = self.desk.dialog.take() else { return };
        match (&mut dialog, action) {
            (Dialog::Prompt(_), action) => {
                let Dialog::Prompt(prompt) = dialog else { return };
                return self.apply_to_prompt(prompt, action);
            }
            (Dialog::Help(help), Action::Cancel) if help.typing => *help = Help::default(),
            (_, Action::Cancel) => return,
            (Dialog::Menu(menu), action) => {
                if let Some(choice) = menu.apply(action, page) {
                    return self.choose(choice);
                }
            }
            (
                Dialog::Help(Help { scroll, .. }) | Dialog::Notice { scroll, .. } | Dialog::About { scroll },
                Action::Move(motion),
            ) => *scroll = motion.from(*scroll, length.saturating_sub(page), page),
            (Dialog::Help(help), action) => help.edit(action),
            _ => {}
        }
        self.desk.dialog = Some(dialog);
    }

    fn apply_to_prompt(&mut self, mut prompt: Prompt, action: Action) {
        let follows_typing = matches!(prompt.purpose, Purpose::Search | Purpose::Filter);
        match action {
            Action::Cancel => return self.follow(&prompt.purpose, ""),
            Action::Confirm if prompt.text(0).trim().is_empty() && follows_typing => return,
            Action::Confirm if prompt.text(0).trim().is_empty() || prompt.busy => {}
            Action::Confirm => {
                let entry = (prompt.purpose.clone(), prompt.texts());
                self.history.retain(|earlier| *earlier != entry);
                self.history.insert(0, entry);
                match prompt.purpose {
                    Purpose::Search => return,
                    Purpose::Filter => return self.accept_filter(),
                    _ => self.submit(&mut prompt),
                }
            }
            action => {
                let before = prompt.texts();
                let history = self.history.iter().filter(|(purpose, _)| *purpose == prompt.purpose);
                prompt.edit(action, &history.map(|(_, texts)| &texts[..]).collect::<Vec<_>>());
                if prompt.texts() != before {
                    self.desk.effects.extend(prompt.busy.then_some(Effect::Abandon));
                    (prompt.problem, prompt.busy) = (None, false);
                    self.follow(&prompt.purpose, prompt.text(0));
                }
            }
        }
        self.desk.dialog = Some(Dialog::Prompt(prompt));
    }

    /// The search and the filter act on each key.
    fn follow(&mut self, purpose: &Purpose, text: &str) {
        match (purpose, &mut self.explorer) {
            (Purpose::Search, Some(explorer)) => explorer.search_for(text, &mut self.desk),
            (Purpose::Filter, _) => self.start.set_filter(text),
            _ => {}
        }
    }

    fn submit(&mut self, prompt: &mut Prompt) {
        let text = prompt.text(0).to_owned();
        let effect = match (&prompt.purpose, self.explorer.as_mut()) {
            (Purpose::Open, _) => match self.request_of(prompt) {
                Ok(request) => Effect::Open(request, Mode::Running),
                Err(problem) => return prompt.refuse(problem),
            },
            (Purpose::SaveAs, _) => {
                let path = prompt.path();
                let bare = path.extension().is_none() && !text.trim_end().ends_with('/');
                Effect::SaveAs { path: if bare { path.with_extension("ron") } else { path }, replace: prompt.insists() }
            }
            (Purpose::Point, Some(explorer)) => Effect::Run(Task::Point { subject: explorer.subject(), text }),
            (Purpose::Centre, Some(explorer)) => {
                let weights = prompt.text(1).to_owned();
                Effect::Run(Task::Branch { subject: explorer.subject(), parameters: text, weights })
            }
            (Purpose::Write(what), Some(explorer)) => {
                prompt.busy = true;
                return explorer.export(what.clone(), &mut self.desk);
            }
            _ => return,
        };
        prompt.busy = true;
        self.desk.effects.push(effect);
    }

    fn choose(&mut self, choice: Choice) {
        let Some(explorer) = &mut self.explorer else { return };
        match choice {
            Choice::Nothing => {}
            Choice::Go(id) => explorer.select(id),
            Choice::RemoveBranch(head) => explorer.remove_branch(&head, &mut self.desk),
            Choice::Copy(what) => {
                self.desk.dialog = Some(Dialog::Waiting("Writing it out".to_owned(), Purpose::Copy));
                explorer.export(what, &mut self.desk);
            }
            Choice::Write(what) => explorer.ask_for_file(what, &mut self.desk),
            Choice::Switch(input) => explorer.switch(*input, None, &mut self.desk),
        }
    }

    /// Takes the result of the task that the dialog waits for.
    pub fn finished(&mut self, outcome: Outcome) {
        let Some(explorer) = &mut self.explorer else { return };
        match (outcome, self.desk.dialog.take()) {
            (Outcome::Point(spot), _) => {
                explorer.panes.choose(spot);
                if explorer.panes.chosen != Pane::Newton {
                    explorer.show(Pane::Points, &self.desk);
                }
            }
            (Outcome::Branch { under, head, growth }, _) => explorer.add_branch(&under, *head, growth, &mut self.desk),
            (Outcome::Text(text), Some(Dialog::Prompt(prompt))) => {
                self.desk.effects.push(Effect::Write { path: prompt.path(), text, replace: prompt.insists() });
                self.desk.dialog = Some(Dialog::Prompt(prompt));
            }
            (Outcome::Text(text), _) if text.len() > LONGEST_COPY => {
                self.desk.warn(format!(
                    "{} are too many for a terminal's clipboard; w writes a file.",
                    count(text.len(), "byte")
                ));
            }
            (Outcome::Text(text), _) => {
                let size = count(text.lines().count(), "line");
                self.desk.say(format!("Copied {size}. If your terminal keeps no clipboard, w writes a file."));
                self.desk.effects.push(Effect::Copy(text));
            }
        }
    }

    /// Closes the dialog whose work is done.
    pub fn succeeded(&mut self, message: String) {
        if self.is_busy() {
            self.desk.dialog = None;
        }
        self.desk.say(message);
    }

    /// Shows why the work of the dialog failed: in its prompt, if it has one.
    pub fn failed(&mut self, problem: Problem) {
        match &mut self.desk.dialog {
            Some(Dialog::Prompt(prompt)) if prompt.busy => prompt.refuse(problem),
            Some(Dialog::Waiting(_, purpose)) => {
                let title = if *purpose == Purpose::Copy { "Not copied" } else { "Not opened" };
                self.desk.dialog = Some(Dialog::notice(title, problem.text));
            }
            _ => self.desk.warn(problem.text),
        }
    }
}
