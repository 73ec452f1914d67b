//! The keys of the start screen, and the way from there or from a session to another session.

use super::app::App;
use super::dialog::{Dialog, Prompt, Purpose};
use super::explorer::Explorer;
use super::start::{Earlier, Item};
use crate::job::Mode;
use crate::resolution::{ChartId, Goal};
use crate::session::Request;
use crate::tui::action::{Action, Effect, Motion, Way};
use crate::tui::layout;
use crate::tui::work::Problem;

/// Longer equations stay out of the history, which is read at each start. Their session has them.
const LONGEST_RECALLED: usize = 20_000;

impl App {
    pub(super) fn start_page(&self) -> usize {
        layout::inside(layout::start(self.desk.window).0).height.into()
    }

    pub(super) fn show_start(&mut self) {
        self.at_start = true;
        self.start.set_filter("");
        self.desk.effects.push(Effect::ReadLists);
    }

    pub(super) fn apply_to_start(&mut self, action: Action) {
        match action {
            Action::Move(motion) => self.start.go(motion, self.start_page()),
            Action::ScrollTree(rows) => self.start.go(Motion::By(rows), 0),
            Action::Pick(row) if row != self.start.cursor => self.start.cursor = row,
            Action::Confirm | Action::Pick(_) => self.open_selected(Mode::Running),
            Action::Step(Way::Forward) => self.open_selected(Mode::Stepping),
            Action::NextGoal(way) => self.start.goal = Goal::ALL[way.round(self.start.goal as usize, Goal::ALL.len())],
            Action::SetGoal(goal) => self.start.goal = goal,
            Action::Type(text) if !text.trim().is_empty() => self.ask_for_equations(&text),
            Action::Search => {
                let fields = [("words", "part of a name, an equation or a remark")];
                let prompt = Prompt::new(Purpose::Filter, "Filter", &fields);
                self.desk.dialog = Some(Dialog::Prompt(prompt.filled(&self.start.filter)));
            }
            Action::Cancel if !self.start.filter.is_empty() => self.start.set_filter(""),
            Action::Cancel => self.at_start = self.explorer.is_none(),
            _ => {}
        }
    }

    fn ask_for_equations(&mut self, text: &str) {
        let fields = [
            ("equations", "such as x^2 - y^2*z; or a script, a file, a gallery name"),
            ("variables", "optional, as for --vars: x,y,z"),
            ("germ at", "optional, as for --at: 0,0,0"),
            ("field", "optional, as for --field: phi^2-phi-1"),
        ];
        let mut prompt = Prompt::new(Purpose::Open, "New equations", &fields)
            .with_choice("variety", &["zeros", "image"], 0)
            .with_choice("space", &["affine", "projective"], 0)
            .with_choice("goal", &Goal::ALL.map(Goal::name), self.start.goal as usize);
        prompt.edit(Action::Type(text.to_owned()), &[]);
        self.desk.dialog = Some(Dialog::Prompt(prompt));
        if text == "q" {
            self.desk.say("To quit, press Ctrl-c twice.");
        }
    }

    /// An absolute path begins with the key of the filter, and so is typed into it.
    pub(super) fn accept_filter(&mut self) {
        if self.start.items.is_empty() && self.start.filter.contains(['/', '.']) {
            let path = format!("/{}", self.start.filter);
            self.start.set_filter("");
            self.ask_for_equations(&path);
        }
    }

    /// What the accepted prompt for equations asks for.
    pub(super) fn request_of(&mut self, prompt: &Prompt) -> Result<Request, Problem> {
        let text = prompt.text(0);
        if text.trim() == "-" {
            return Err(Problem::new("standard input can be read only from the command line"));
        }
        self.desk.effects.extend((text.len() <= LONGEST_RECALLED).then(|| Effect::AddToHistory(text.to_owned())));
        let is_path = text.trim_start().starts_with("~/") || prompt.path().extension().is_some_and(|e| e == "ron");
        self.start.goal = Goal::ALL[prompt.choice(6)];
        Ok(Request {
            input: if is_path { prompt.path().to_string_lossy().into() } else { text.trim_end().to_owned() },
            vars: prompt.optional(1),
            at: prompt.optional(2),
            field: prompt.optional(3),
            image: prompt.choice(4) == 1,
            projective: prompt.choice(5) == 1,
            goal: self.goal_to_ask(),
            ..Request::default()
        })
    }

    /// Unless another goal was chosen, a session file keeps its own.
    fn goal_to_ask(&self) -> Option<Goal> {
        Some(self.start.goal).filter(|goal| *goal != Goal::default())
    }

    fn open_selected(&mut self, mode: Mode) {
        let (name, request) = match self.start.selected() {
            Some(Item::Gallery(entry)) => {
                let (input, vars) = (entry.ideal.clone(), Some(entry.vars.clone()));
                (&entry.title, Request { input, vars, goal: self.goal_to_ask(), ..Request::default() })
            }
            Some(Item::Session(Earlier { recent, .. })) => {
                (&recent.title, Request { input: recent.path.to_string_lossy().into(), ..Request::default() })
            }
            Some(_) => return self.ask_for_equations(""),
            None => return,
        };
        self.open(&name.clone(), request, mode);
    }

    /// Asks for a session, with a word to the user while that takes.
    pub fn open(&mut self, name: &str, request: Request, mode: Mode) {
        let name = self.desk.notation.truncate(name, 50);
        self.desk.dialog = Some(Dialog::Waiting(format!("Opening {name}"), Purpose::Open));
        self.desk.effects.push(Effect::Open(request, mode));
    }

    /// Shows a session in place of the open one, which is returned.
    pub fn opened(&mut self, mut explorer: Explorer, notices: Vec<String>) -> Option<Explorer> {
        self.at_start = false;
        if let (Some(Dialog::Waiting(_, Purpose::Switch(chart))), Some(old)) = (self.desk.dialog.take(), &self.explorer)
        {
            explorer.succeed(old, chart, &mut self.desk);
        }
        if !notices.is_empty() {
            self.desk.warn(format!("Note (i shows it again): {}.", notices.join("; ")));
        }
        explorer.notices = notices;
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
}
