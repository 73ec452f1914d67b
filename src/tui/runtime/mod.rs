//! The loop that joins the state to the world: input in, effects carried out, a frame out. It sleeps when idle.

mod clerk;
mod display;
mod editing;
mod files;
mod message;
mod parts;
mod storage;

use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};

use anyhow::{Context, anyhow};
use crossterm::event::Event;

use super::action::Effect;
use super::draw::draw;
use super::keys;
use super::options::{Ending, Options};
use super::terminal::{self, Input};
use super::work::{Problem, Section};
use crate::algebra::halt::Halt;
use crate::job::Mode;
use crate::resolution::ChartId;
use crate::session::{self, Request};
use display::Display;
use editing::Editing;
use message::{Done, Message};
use parts::{Runtime, window};

/// A frame is held back this long for answers that are about to come. Drawing twice would flicker, and double the
/// bytes sent.
const GRACE: Duration = Duration::from_millis(7);
/// Keys typed ahead are held back this long for a dialog that is about to close, or they would go into it.
const TYPE_AHEAD: Duration = Duration::from_millis(60);
/// An input that is refused within this time never takes over the terminal.
const FIRST_LOOK: Duration = Duration::from_millis(250);
/// After a signal, a terminal has this long to take the output that is left.
const LAST_WORDS: Duration = Duration::from_secs(5);

pub fn run(options: Options) -> anyhow::Result<Ending> {
    let mut runtime = Runtime::new(&options).context("cannot start a thread")?;
    runtime.launch(options);
    if let Some(ending) = runtime.ending.take() {
        return ending;
    }
    let mut display = Display::open(runtime.post.clone()).context("cannot take over the terminal")?;
    let ending = panic::catch_unwind(AssertUnwindSafe(|| runtime.serve(&mut display)));
    let ending = ending.unwrap_or_else(|_| Err(anyhow!("the explorer met an internal fault")));
    runtime.take_note();
    // Saving comes first: the terminal may be dead, or block for ever.
    let parting = runtime.parting.take().map_or_else(|| runtime.close(), |parting| Ok(Some(parting)));
    let patience = if matches!(ending, Ok(Ending::Signal)) { LAST_WORDS } else { Duration::MAX };
    if !display.close(patience) {
        // Any message would block too, and a signal must end the program.
        drop(runtime);
        std::process::exit(if parting.is_ok() { 3 } else { 1 });
    }
    if let Some(words) = parting.map_err(|why| anyhow!("the session was not saved: {why}"))? {
        let _ = writeln!(io::stderr(), "blowtree: {}", runtime.app.desk.notation.safe(&words));
    }
    ending
}

impl Runtime {
    /// Starts on what the command line asks for, before the terminal is touched.
    fn launch(&mut self, Options { input, request, chart, .. }: Options) {
        let Some(input) = input else {
            self.app.start.goal = request.goal.unwrap_or_default();
            self.defaults = request;
            return self.app.set_lists(files::earlier_sessions(&self.folder), self.folder.history());
        };
        // Standard input may be the terminal, and must be read to its end before the keys are.
        let patience = if input == "-" { Duration::MAX } else { FIRST_LOOK };
        self.launch = Some(chart);
        self.app.open(&input.clone(), Request { input, ..request }, Mode::Running);
        self.carry_out();
        self.linger(patience, |runtime| runtime.launch.is_some() && runtime.ending.is_none());
    }

    fn serve(&mut self, display: &mut Display) -> anyhow::Result<Ending> {
        let mut asked = false;
        loop {
            // An answer belongs to the newest question, so those that are due are asked before any is taken.
            asked |= self.carry_out();
            self.take_answers();
            let look = self.collect_job(false);
            asked |= self.carry_out();
            let save = self.autosave();
            if let Some(ending) = self.ending.take() {
                return ending;
            }
            if let Some((chart, text)) = self.to_edit.take() {
                self.begin_editing(chart, &text, display);
            }
            // Keys that have piled up are all applied before a frame is drawn.
            let message = self.inbox.try_recv().ok();
            let message = message.or_else(|| {
                if display.is_ready() && self.editing.is_none() {
                    if std::mem::take(&mut asked) {
                        self.linger(GRACE, |runtime| runtime.app.shown().is_some_and(|shown| shown.is_waiting()));
                    }
                    display.show(&draw(&self.app));
                }
                match look.into_iter().chain(save).min() {
                    Some(time) => self.inbox.recv_timeout(time.saturating_duration_since(Instant::now())).ok(),
                    None => self.inbox.recv().ok(),
                }
            });
            if let Some(message) = message {
                self.receive(message, display);
            }
        }
    }

    fn receive(&mut self, message: Message, display: &mut Display) {
        match message {
            // While an editor has the terminal, what its keys signal is meant for it.
            Message::Input(Input::Suspend) if self.editing.is_some() => terminal::stop_group(),
            Message::Input(Input::Event(_) | Input::Interrupt | Input::Continued) if self.editing.is_some() => {}
            // Such a signal comes by another thread, and can be overtaken by the editor's end.
            Message::Input(Input::Interrupt) if self.edited_at.is_some_and(|end| end.elapsed().as_secs() < 2) => {}
            Message::Edited(outcome) => {
                self.edited_at = Some(Instant::now());
                self.take_note();
                outcome.unwrap_or_else(|why| self.app.desk.warn(why));
                display.take_back();
                self.repaint(display);
            }
            Message::Input(Input::Event(Event::Resize(..)) | Input::Resized) | Message::Repaint => {
                self.repaint(display)
            }
            Message::Input(Input::Event(event)) => {
                let was_busy = self.app.is_busy();
                for event in keys::presses(event, &self.app.contexts()) {
                    let action = match event {
                        Event::Mouse(mouse) => draw(&self.app).action(mouse),
                        event => keys::action(&event, &self.app.contexts()),
                    };
                    action.into_iter().for_each(|action| self.app.apply(action));
                }
                if self.app.is_busy() && !was_busy {
                    self.carry_out();
                    self.linger(TYPE_AHEAD, |runtime| runtime.app.is_busy());
                }
            }
            Message::Input(Input::End | Input::Interrupt) => self.ending = Some(Ok(Ending::Signal)),
            Message::Input(Input::Suspend) => {
                display.suspend();
                self.repaint(display);
            }
            Message::Input(Input::Continued) => {
                display.resume();
                self.repaint(display);
            }
            Message::Copy(text) => display.send(terminal::copy_request(&text)),
            Message::Wake => {}
            Message::Lists(earlier, equations) => self.app.set_lists(earlier, equations),
            Message::Written(path, Ok(())) => self.app.succeeded(format!("Written to {}", path.display())),
            Message::Written(_, Err(problem)) => self.app.failed(problem),
            Message::Warning(text) => self.app.desk.warn(text),
        }
    }

    fn begin_editing(&mut self, chart: ChartId, text: &str, display: &mut Display) {
        display.lend();
        let post = self.post.clone();
        match Editing::start(chart, text, move |outcome| drop(post.send(Message::Edited(outcome)))) {
            Ok(editing) => self.editing = Some(editing),
            Err(error) => drop(self.post.send(Message::Edited(Err(format!("The editor cannot be started: {error}."))))),
        }
    }

    /// Takes the note as far as the editor has saved it.
    fn take_note(&mut self) {
        if let Some((editing, explorer)) = self.editing.take().zip(self.app.explorer.as_mut()) {
            match editing.finish() {
                Ok((chart, text)) => explorer.take_note(chart, &text),
                Err(error) => self.app.desk.warn(format!("The note is as it was: {error}.")),
            }
        }
    }

    fn repaint(&mut self, display: &mut Display) {
        self.app.desk.window = window(terminal::size());
        display.screen.forget();
    }

    /// Takes answers for a short while, as long as something is awaited.
    fn linger(&mut self, patience: Duration, awaits: impl Fn(&Self) -> bool) {
        let started = Instant::now();
        while awaits(self) && started.elapsed() < patience {
            std::thread::sleep(Duration::from_micros(300).max(started.elapsed() / 10).min(GRACE));
            self.take_answers();
            self.carry_out();
        }
    }

    fn take_answers(&mut self) {
        for section in Section::ALL {
            if let Some((answer, explorer)) = self.sections[section as usize].take().zip(self.app.explorer.as_mut()) {
                explorer.panes.receive(section, answer);
            }
        }
        if let Some(found) = self.search.take() {
            self.app.found(found.unwrap_or_default());
        }
        if let Some(done) = self.task.take() {
            self.finish(done);
        }
    }

    fn finish(&mut self, done: Result<Done, Halt>) {
        let launch = self.launch.take();
        match done {
            Ok(Done::Task(Ok(outcome))) => self.app.finished(outcome),
            Ok(Done::Named(Ok(file))) => self.rename(file),
            Ok(Done::Task(Err(problem)) | Done::Named(Err(problem))) => self.app.failed(problem),
            Ok(Done::Opened(Ok(opened), mode)) => {
                let chart = launch.flatten();
                if let Some((id, opened)) =
                    chart.as_ref().zip(opened.as_ref()).filter(|(id, opened)| files::lacks(opened, id))
                {
                    return self.ending = Some(Ok(Ending::NoSuchChart(opened.session.tree.clone(), id.clone())));
                }
                self.install(opened.map(|opened| *opened), mode);
                chart.into_iter().for_each(|id| self.app.show_chart(id));
            }
            Ok(Done::Opened(Err(error), _)) if launch.is_some() => self.ending = Some(Err(error.into())),
            Ok(Done::Opened(Err(error), _)) => self.app.failed(error.into()),
            Err(halt) if launch.is_some() => self.ending = Some(Err(halt.into())),
            Err(halt) => self.app.failed(Problem::new(halt)),
        }
    }

    /// Carries out the effects that are due, and says whether a question was among them.
    fn carry_out(&mut self) -> bool {
        let mut asked = false;
        for effect in self.app.settle() {
            asked |= matches!(effect, Effect::Ask(..) | Effect::Search(_));
            match effect {
                Effect::Ask(section, subject, question) => {
                    self.sections[section as usize].ask(move || subject.answer(&question));
                }
                Effect::Forget(section) => self.sections[section as usize].cancel(),
                Effect::Search(search) => self.search.ask(move || search.run()),
                Effect::Run(task) => self.task.ask(move || Done::Task(task.run())),
                Effect::Open(request, mode) => self.open(request, mode),
                Effect::Switch(input) => self.switch(*input),
                Effect::EditNote(chart, text) => self.to_edit = Some((chart, text)),
                Effect::SaveAs { path, replace } => self.save_as(path, replace),
                Effect::Write { path, text, replace } => {
                    self.errand(move |_| {
                        let written = session::write_file(&path, &text, replace).map_err(Problem::from);
                        Some(Message::Written(path, written))
                    });
                }
                Effect::Abandon => {
                    self.task.cancel();
                    if self.launch.take().is_some() {
                        self.read_lists();
                    }
                }
                Effect::Job(order) => self.order(order),
                Effect::Save => self.save(),
                Effect::Copy(text) => drop(self.post.send(Message::Copy(text))),
                Effect::ReadLists => self.read_lists(),
                Effect::AddToHistory(text) => self.errand(move |folder| {
                    folder.add_to_history(&text);
                    None
                }),
                Effect::Suspend => drop(self.post.send(Message::Input(Input::Suspend))),
                Effect::Repaint => drop(self.post.send(Message::Repaint)),
                Effect::Quit => self.quit(),
            }
        }
        asked
    }

    fn read_lists(&self) {
        self.errand(|folder| Some(Message::lists(folder)));
    }

    /// Quits, unless the session can be saved nowhere and the user has yet to hear of it.
    fn quit(&mut self) {
        match self.close() {
            Err(why) if !std::mem::replace(&mut self.warned, true) => {
                self.app.desk.warn(format!("Not saved: {why}. S saves elsewhere; q again quits all the same."));
            }
            closed => (self.parting, self.ending) = (closed.ok().flatten(), Some(Ok(Ending::Quit))),
        }
    }
}
