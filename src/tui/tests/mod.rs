//! The state and the drawing, with each effect carried out at once in place of the runtime.

mod actions;
mod getting_around;
mod goals;
mod keys;
mod numbers;
mod random;
mod screens;

use std::time::Duration;

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Rect;

use super::action::Effect;
use super::draw::draw;
use super::keys::{action, press};
use super::state::{App, Explorer, Row, Storage};
use crate::algebra::halt::{Token, guarded};
use crate::job::{Job, Mode, Progress, Settings};
use crate::session::{self, Opened, SaveStatus, Session};
use crate::view::notation::{Notation, width};

const UMBRELLA: &str = "x^2-y^2*z";

struct Bench {
    app: App,
    job: Option<Job>,
    /// What reached the world outside, in words.
    log: Vec<String>,
    /// Whether questions and tasks go unanswered, as if they took for ever.
    stalled: bool,
}

impl Bench {
    fn start(notation: Notation, (columns, rows): (u16, u16)) -> Self {
        Self { app: App::new(notation, Rect::new(0, 0, columns, rows)), job: None, log: Vec::new(), stalled: false }
    }

    fn on(ideal: &str) -> Self {
        Self::start(Notation::Ascii, (80, 24)).opening(ideal, Mode::Running)
    }

    fn opening(mut self, ideal: &str, mode: Mode) -> Self {
        self.app.open(ideal, session::Request { input: ideal.to_owned(), ..Default::default() }, mode);
        self.settle();
        self
    }

    fn install(&mut self, session: Session, notices: Vec<String>, mode: Mode) {
        self.job = Some(Job::start(&session.tree, Settings { threads: Some(1), mode, ..Settings::default() }));
        self.app.opened(Explorer::new(session, Storage { name: None, status: SaveStatus::Saved }), notices);
    }

    fn explorer(&self) -> &Explorer {
        self.app.explorer.as_ref().unwrap()
    }

    /// Carries out effects until there are none, and lets the job come to rest.
    fn settle(&mut self) {
        loop {
            if let Some((job, explorer)) = self.job.as_ref().zip(self.app.explorer.as_mut()) {
                assert!(job.wait(Duration::from_secs(300)));
                let settled = job.collect(&mut explorer.session.tree);
                self.app.progressed(&settled, Progress { elapsed: Duration::ZERO, ..job.progress() });
            }
            let effects = self.app.settle();
            if effects.is_empty() {
                return;
            }
            effects.into_iter().for_each(|effect| self.carry_out(effect));
        }
    }

    fn carry_out(&mut self, effect: Effect) {
        fn run<T>(work: impl FnOnce() -> T) -> T {
            guarded(&Token::new(), work).unwrap()
        }
        match effect {
            Effect::Ask(..) | Effect::Run(_) | Effect::Search(_) | Effect::Open(..) if self.stalled => {}
            Effect::Ask(section, subject, question) => {
                let sheet = run(|| subject.answer(&question));
                self.app.explorer.as_mut().unwrap().panes.receive(section, Ok(sheet));
            }
            Effect::Search(search) => self.app.found(search.run()),
            Effect::Run(task) => match run(|| task.run()) {
                Ok(outcome) => self.app.finished(outcome),
                Err(problem) => self.app.failed(problem),
            },
            Effect::Open(request, mode) => match run(|| session::open(&request)) {
                Ok(opened) => self.install(opened.session, opened.notices, mode),
                Err(error) => self.app.failed(error.into()),
            },
            Effect::Switch(input) => {
                let opened = run(|| Opened::start(*input)).unwrap();
                self.install(opened.session, opened.notices, Mode::Running);
            }
            Effect::EditNote(chart, text) => self.log.push(format!("edit {chart}: {text}")),
            Effect::Job(order) => {
                order.give(self.job.as_ref().unwrap(), &self.app.explorer.as_ref().unwrap().session.tree)
            }
            Effect::SaveAs { path, .. } => {
                self.log.push(format!("save as {}", path.display()));
                self.app.succeeded(String::new());
            }
            Effect::Write { path, text, .. } => {
                self.log.push(format!("write {}: {text}", path.display()));
                self.app.succeeded(String::new());
            }
            Effect::Copy(text) => self.log.push(format!("copy {text}")),
            Effect::Forget(section) => self.log.push(format!("forget {section:?}")),
            Effect::Abandon => self.log.push("abandon".into()),
            Effect::Quit => self.log.push("quit".into()),
            Effect::Save | Effect::ReadLists | Effect::AddToHistory(_) | Effect::Suspend | Effect::Repaint => {}
        }
    }

    fn send(&mut self, event: Event) {
        let action = match event {
            Event::Mouse(mouse) => draw(&self.app).action(mouse),
            Event::Resize(columns, rows) => {
                self.app.desk.window = Rect::new(0, 0, columns, rows);
                None
            }
            event => action(&event, &self.app.contexts()),
        };
        action.into_iter().for_each(|action| self.app.apply(action));
        self.settle();
    }

    /// Presses keys by their names in the table. `<text>` is pasted, and `@text` clicks on that text; in both, `_`
    /// stands for a space.
    fn keys(&mut self, keys: &str) -> &mut Self {
        for word in keys.split_whitespace() {
            if let Some(text) = word.strip_prefix('<').and_then(|word| word.strip_suffix('>')) {
                self.send(Event::Paste(text.replace('_', " ")));
            } else if let Some(text) = word.strip_prefix('@') {
                self.mouse(MouseEventKind::Down(MouseButton::Left), &text.replace('_', " "));
            } else {
                self.send(press(word));
            }
        }
        self
    }

    fn mouse(&mut self, kind: MouseEventKind, text: &str) {
        let screen = self.screen();
        let place = screen.lines().zip(0..).find_map(|(line, row)| Some((width(&line[..line.find(text)?]), row)));
        let (column, row) = place.unwrap_or_else(|| panic!("no {text:?} in\n{screen}"));
        self.send(Event::Mouse(MouseEvent { kind, column: column as u16, row, modifiers: KeyModifiers::NONE }));
    }

    fn screen(&self) -> String {
        let cells = draw(&self.app).cells;
        let line = |row: Rect| row.positions().map(|place| cells[place].symbol()).collect::<String>();
        cells.area.rows().map(|row| line(row).trim_end().to_owned() + "\n").collect()
    }

    /// Checks that the screen has a text, or with `!` before it that it has not.
    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let (wanted, text) = text.strip_prefix('!').map_or((true, text), |text| (false, text));
        assert!(self.screen().contains(text) == wanted, "{text:?} should be there: {wanted}\n{}", self.screen());
        self
    }

    /// The rows on the left, with the selected one in brackets: `root [1] 2`.
    fn rows(&self) -> String {
        let explorer = self.explorer();
        let name = |(index, row): (usize, &Row)| match row {
            Row::Step(step) => format!("step{}", step + 1),
            Row::Chart(id) if explorer.outline.cursor == Some(index) => format!("[{id}]"),
            Row::Chart(id) => id.to_string(),
            Row::Alike(run) if explorer.outline.cursor == Some(index) => format!("[{}+]", run[0]),
            Row::Alike(run) => format!("{}+", run[0]),
        };
        explorer.outline.rows.iter().enumerate().map(name).collect::<Vec<_>>().join(" ")
    }
}
