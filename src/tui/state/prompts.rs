//! What the keys do in dialogs, and what comes of an accepted one.

use super::App;
use super::dialog::{Choice, Dialog, Menu, Prompt, Purpose};
use crate::job::Mode;
use crate::session::Request;
use crate::tui::action::{Action, Effect, Motion, Pane};
use crate::tui::work::{Export, Outcome, Problem, Spot, Task};
use crate::tui::{help, layout};
use crate::view::notation::count;

/// Many terminals silently drop a longer text.
const LONGEST_COPY: usize = 74_000;
/// Longer equations stay out of the history, which is read at each start. Their session has them.
const LONGEST_RECALLED: usize = 20_000;

impl App {
    pub(super) fn apply_to_dialog(&mut self, action: Action) {
        let action = if let Action::ScrollTree(rows) = action { Action::Move(Motion::By(rows)) } else { action };
        let whole = layout::padded(layout::dialog(self.desk.window, usize::MAX));
        let length = help::reading(self, whole.width).len();
        let page = usize::from(whole.height);
        if action == Action::Cancel && self.is_busy() {
            self.desk.effects.push(Effect::Abandon);
        }
        match (self.desk.dialog.take(), action) {
            (Some(Dialog::Prompt(prompt)), action) => self.apply_to_prompt(prompt, action),
            (_, Action::Cancel) => {}
            (Some(Dialog::Menu(Menu { entries, cursor: at, .. })), Action::Confirm)
            | (Some(Dialog::Menu(Menu { entries, .. })), Action::Pick(at)) => {
                self.choose(entries.into_iter().nth(at).map_or(Choice::Nothing, |(_, choice)| choice));
            }
            (mut dialog, action) => {
                match (&mut dialog, action) {
                    (Some(Dialog::Menu(menu)), Action::Move(motion)) => {
                        menu.cursor = motion.from(menu.cursor, menu.entries.len().saturating_sub(1), page);
                    }
                    (Some(Dialog::Help { scroll } | Dialog::Notice { scroll, .. }), Action::Move(motion)) => {
                        *scroll = motion.from(*scroll, length.saturating_sub(page), page);
                    }
                    _ => {}
                }
                self.desk.dialog = dialog;
            }
        }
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
                if follows_typing {
                    return;
                }
                self.submit(&mut prompt);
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
            (Purpose::Open, _) if text.trim() == "-" => {
                return prompt.refuse(Problem::new("standard input can be read only from the command line"));
            }
            (Purpose::Open, _) => {
                let is_path =
                    text.trim_start().starts_with("~/") || prompt.path().extension().is_some_and(|e| e == "ron");
                let input = if is_path { prompt.path().to_string_lossy().into() } else { text.trim_end().to_owned() };
                self.desk.effects.extend((text.len() <= LONGEST_RECALLED).then_some(Effect::AddToHistory(text)));
                let request = Request { input, vars: prompt.optional(1), at: prompt.optional(2), ..Request::default() };
                Effect::Open(request, Mode::Running)
            }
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
            (Purpose::Write(what), _) => {
                prompt.busy = true;
                return self.export(what.clone());
            }
            _ => return,
        };
        prompt.busy = true;
        self.desk.effects.push(effect);
    }

    fn export(&mut self, what: Export) {
        if let Some(explorer) = &mut self.explorer {
            let (notes, notation) = (explorer.session.notes.clone(), self.desk.notation);
            self.desk.effects.push(Effect::Run(Task::Export { subject: explorer.subject(), notes, what, notation }));
        }
    }

    fn choose(&mut self, choice: Choice) {
        let Some(explorer) = &mut self.explorer else { return };
        match choice {
            Choice::Nothing => {}
            Choice::Go(id) => explorer.select(id),
            Choice::RemoveBranch(head) => explorer.remove_branch(&head, &mut self.desk),
            Choice::Copy(what) => {
                self.desk.dialog = Some(Dialog::Waiting("Writing it out".to_owned(), Purpose::Copy));
                self.export(what);
            }
            Choice::Write(what) => {
                let (stem, format) = match what {
                    Export::Tree(format) => ("tree".to_owned(), format),
                    Export::Chart(format) => (format!("chart-{}", explorer.selected()), format),
                    _ => (format!("chart-{}", explorer.selected()), None),
                };
                let name = format!("{stem}.{}", format.map_or("txt", |format| format.extension()));
                let prompt = Prompt::new(Purpose::Write(what), "Write to a file", &[("file", "its name")]);
                self.desk.dialog = Some(Dialog::Prompt(prompt.filled(&name)));
            }
        }
    }

    /// Takes the result of the task that the dialog waits for.
    pub fn finished(&mut self, outcome: Outcome) {
        let Some(explorer) = &mut self.explorer else { return };
        match (outcome, self.desk.dialog.take()) {
            (Outcome::Point(point), _) => {
                explorer.panes.choose(Spot::Typed(point));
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
                let title = if *purpose == Purpose::Open { "Not opened" } else { "Not copied" };
                self.desk.dialog = Some(Dialog::notice(title, problem.text));
            }
            _ => self.desk.warn(problem.text),
        }
    }
}
