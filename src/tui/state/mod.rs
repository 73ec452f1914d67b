//! The state of the explorer. Actions and answers go in, effects come out, and there is no terminal, thread or clock.

mod content;
mod dialog;
mod editor;
mod explorer;
mod marks;
mod outline;
mod panes;
mod prompts;
mod resolving;
mod start;

use ratatui::layout::Rect;

pub use dialog::{Dialog, Menu, Prompt, Purpose};
pub use editor::Editor;
pub use explorer::{Explorer, Storage};
pub use outline::Row;
pub use start::{Earlier, Item, Start};

use super::action::{Action, Effect, Motion, Way};
use super::keys::Context;
use super::layout;
use crate::job::{Mode, Progress};
use crate::resolution::ChartId;
use crate::session::Request;
use crate::view::notation::{Notation, Role};

pub struct App {
    pub desk: Desk,
    pub start: Start,
    pub explorer: Option<Explorer>,
    /// Whether the start screen lies over the open session.
    at_start: bool,
    /// The fields of each prompt that was accepted, newest first.
    history: Vec<(Purpose, Vec<String>)>,
}

/// What all screens share.
pub struct Desk {
    pub notation: Notation,
    pub window: Rect,
    pub dialog: Option<Dialog>,
    /// Shown until the next action.
    pub message: Option<(Role, String)>,
    pub effects: Vec<Effect>,
}

impl Desk {
    pub fn say(&mut self, text: impl Into<String>) {
        self.message = Some((Role::Plain, text.into()));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.message = Some((Role::Warning, text.into()));
    }
}

impl App {
    pub fn new(notation: Notation, window: Rect) -> Self {
        let desk = Desk { notation, window, dialog: None, message: None, effects: Vec::new() };
        Self { desk, start: Start::new(), explorer: None, at_start: true, history: Vec::new() }
    }

    /// The session, if it is on the screen.
    pub fn shown(&self) -> Option<&Explorer> {
        self.explorer.as_ref().filter(|_| !self.at_start)
    }

    /// The contexts of the screen under any dialog.
    pub fn screen_contexts(&self) -> Vec<Context> {
        self.shown().map_or(vec![Context::Start, Context::Browsing], |explorer| explorer.contexts(self.desk.window))
    }

    /// The contexts in which a key is looked up.
    pub fn contexts(&self) -> Vec<Context> {
        let mut contexts = match self.desk.dialog {
            Some(Dialog::Prompt(_)) => vec![Context::Prompt],
            Some(Dialog::Menu(_)) => vec![Context::Menu],
            Some(_) => vec![Context::Reading],
            None => self.screen_contexts(),
        };
        contexts.push(Context::Always);
        contexts
    }

    pub fn apply(&mut self, action: Action) {
        // The result of a search is still of use when its prompt closes.
        if action != Action::Confirm || !matches!(self.desk.dialog, Some(Dialog::Prompt(_))) {
            self.desk.message = None;
        }
        let writing = self.explorer.as_ref().is_some_and(|explorer| explorer.note.is_some());
        match action {
            Action::Interrupt if self.desk.dialog.is_some() || writing => self.apply(Action::Cancel),
            Action::Quit | Action::Interrupt => self.desk.effects.push(Effect::Quit),
            Action::Suspend => self.desk.effects.push(Effect::Suspend),
            Action::Repaint => self.desk.effects.push(Effect::Repaint),
            action if self.desk.dialog.is_some() => self.apply_to_dialog(action),
            Action::Help => self.desk.dialog = Some(Dialog::Help { scroll: 0 }),
            Action::StartScreen => {
                self.at_start = true;
                self.start.set_filter("");
                self.desk.effects.push(Effect::ReadLists);
            }
            action => match self.explorer.as_mut().filter(|_| !self.at_start) {
                Some(explorer) => explorer.apply(action, &mut self.desk),
                None => self.apply_to_start(action),
            },
        }
    }

    /// Makes the state whole after any changes, and hands out the effects that are due.
    pub fn settle(&mut self) -> Vec<Effect> {
        self.start.settle(self.start_page());
        if let Some(explorer) = &mut self.explorer {
            explorer.settle(&mut self.desk);
        }
        std::mem::take(&mut self.desk.effects)
    }

    fn start_page(&self) -> usize {
        layout::inside(layout::start(self.desk.window).0).height.into()
    }

    fn apply_to_start(&mut self, action: Action) {
        match action {
            Action::Move(motion) => self.start.go(motion, self.start_page()),
            Action::ScrollTree(rows) => self.start.go(Motion::By(rows), 0),
            Action::Pick(row) if row != self.start.cursor => self.start.cursor = row,
            Action::Confirm | Action::Pick(_) => self.open_selected(Mode::Running),
            Action::Step(Way::Forward) => self.open_selected(Mode::Stepping),
            Action::NewEquations => self.ask_for_equations(""),
            Action::Type(text) if !text.trim().is_empty() => self.ask_for_equations(&text),
            Action::Search => {
                let prompt =
                    Prompt::new(Purpose::Filter, "Filter", &[("words", "part of a name, an equation or a remark")]);
                self.desk.dialog = Some(Dialog::Prompt(prompt.filled(&self.start.filter)));
            }
            Action::Cancel if !self.start.filter.is_empty() => self.start.set_filter(""),
            Action::Cancel => self.at_start = self.explorer.is_none(),
            _ => {}
        }
    }

    fn ask_for_equations(&mut self, text: &str) {
        let fields = [
            ("equations", "such as x^2 - y^2*z; or a file, or a gallery name"),
            ("variables", "optional, as for --vars: x,y,z"),
            ("germ at", "optional, as for --at: 0,0,0"),
        ];
        let mut prompt = Prompt::new(Purpose::Open, "New equations", &fields);
        prompt.edit(Action::Type(text.to_owned()), &[]);
        self.desk.dialog = Some(Dialog::Prompt(prompt));
    }

    fn open_selected(&mut self, mode: Mode) {
        let (name, input, vars) = match self.start.selected() {
            Some(Item::Gallery(entry)) => (&entry.title, entry.ideal.clone(), Some(entry.vars.clone())),
            Some(Item::Session(Earlier { recent, .. })) => (&recent.title, recent.path.to_string_lossy().into(), None),
            Some(_) => return self.ask_for_equations(""),
            None => return,
        };
        self.open(&name.clone(), Request { input, vars, ..Request::default() }, mode);
    }

    /// Asks for a session, with a word to the user while that takes.
    pub fn open(&mut self, name: &str, request: Request, mode: Mode) {
        let name = self.desk.notation.truncate(name, 50);
        self.desk.dialog = Some(Dialog::Waiting(format!("Opening {name}"), Purpose::Open));
        self.desk.effects.push(Effect::Open(request, mode));
    }

    /// Shows a session in place of the open one, which is returned.
    pub fn opened(&mut self, explorer: Explorer, notices: &[String]) -> Option<Explorer> {
        (self.desk.dialog, self.at_start) = (None, false);
        if !notices.is_empty() {
            self.desk.warn(format!("Note: {}.", notices.join("; ")));
        }
        self.explorer.replace(explorer)
    }

    /// Goes back to the open session.
    pub fn return_to_session(&mut self) {
        (self.desk.dialog, self.at_start) = (None, self.explorer.is_none());
    }

    /// Selects the chart that the command line names.
    pub fn show_chart(&mut self, id: ChartId) {
        if let Some(explorer) = &mut self.explorer {
            explorer.seek(id);
        }
    }

    /// Takes the recent sessions and the equations typed earlier, newest first.
    pub fn set_lists(&mut self, earlier: Vec<Earlier>, equations: Vec<String>) {
        self.start.set_earlier(earlier);
        if !self.history.iter().any(|(purpose, _)| *purpose == Purpose::Open) {
            self.history.extend(equations.into_iter().map(|text| (Purpose::Open, vec![text])));
        }
    }

    pub fn progressed(&mut self, settled: &[ChartId], progress: Progress) {
        if let Some(explorer) = &mut self.explorer {
            explorer.progressed(settled, progress, &mut self.desk);
        }
    }

    pub fn found(&mut self, charts: Vec<ChartId>) {
        if let Some(explorer) = &mut self.explorer {
            explorer.found(charts, &mut self.desk);
        }
    }

    /// Whether a dialog waits for a task.
    pub fn is_busy(&self) -> bool {
        matches!(self.desk.dialog, Some(Dialog::Waiting(..) | Dialog::Prompt(Prompt { busy: true, .. })))
    }
}
