//! The terminal while the explorer has it. A thread of its own does the writing, so that a slow or stalled link
//! costs frames, but holds up no key, signal or save.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::Sender;
use std::time::Duration;

use super::clerk::Clerk;
use super::message::Message;
use crate::tui::draw::Canvas;
use crate::tui::terminal::{self, Guard, Input, Keyboard, Screen};

pub struct Display {
    guard: Guard,
    keyboard: Keyboard,
    pub screen: Screen,
    writer: Clerk,
    /// The number of texts that the terminal has yet to take.
    unwritten: Arc<AtomicUsize>,
    post: Sender<Message>,
}

impl Display {
    pub(super) fn open(post: Sender<Message>) -> io::Result<Self> {
        let (writer, listener) = (Clerk::new()?, post.clone());
        let keyboard = terminal::listen(move |input| drop(listener.send(Message::Input(input))))?;
        let colours = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        Ok(Self {
            guard: Guard::enter()?,
            keyboard,
            screen: Screen::new(colours),
            writer,
            unwritten: Arc::default(),
            post,
        })
    }

    /// Whether all that was sent has been taken. The loop is woken when that becomes so.
    pub fn is_ready(&self) -> bool {
        self.unwritten.load(SeqCst) == 0
    }

    pub fn show(&mut self, frame: &Canvas) {
        let changes = self.screen.update(&frame.cells, frame.cursor);
        if !changes.is_empty() {
            self.send(changes);
        }
    }

    pub fn send(&self, text: String) {
        let (unwritten, post) = (Arc::clone(&self.unwritten), self.post.clone());
        unwritten.fetch_add(1, SeqCst);
        self.writer.later(move || {
            let written = terminal::write(&text);
            unwritten.fetch_sub(1, SeqCst);
            let _ = post.send(if written.is_ok() { Message::Wake } else { Message::Input(Input::End) });
        });
    }

    pub fn suspend(&self) {
        self.writer.finish();
        let _ = self.guard.suspend();
    }

    pub fn resume(&self) {
        self.writer.finish();
        let _ = self.guard.take_over();
    }

    /// Leaves the terminal and its keys to another program.
    pub fn lend(&mut self) {
        self.writer.finish();
        self.keyboard.pause();
        self.guard.hand_back();
    }

    pub fn take_back(&mut self) {
        self.resume();
        self.keyboard.resume();
    }

    /// Restores the terminal, and says whether it took all its output within `patience`.
    pub fn close(self, patience: Duration) -> bool {
        let flowing = self.writer.finish_within(patience);
        if !flowing {
            self.guard.abandon();
        }
        flowing
    }
}
