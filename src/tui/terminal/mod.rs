//! The terminal: its modes, what arrives from it and what is written to it. Nothing here asks the terminal a
//! question, since an answer may never come.

mod events;
mod screen;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::panic;
use std::sync::{Arc, Mutex, PoisonError};

use base64::Engine;
use crossterm::terminal::{disable_raw_mode, enable_raw_mode};

pub use events::{Input, Keyboard, listen, stop_group};
pub use screen::Screen;

/// The alternate screen without line wrap, bracketed paste, and reports of clicks and the wheel. Reports of mere
/// movement stay off: they would wake the program, and load a slow link, for nothing.
const ENTER: &str = "\x1b[?1049h\x1b[?7l\x1b[?25l\x1b[?2004h\x1b[?1000h\x1b[?1006h";
const LEAVE: &str = "\x1b[?1006l\x1b[?1000l\x1b[?2004l\x1b[0m\x1b[?7h\x1b[?1049l\x1b[?25h";

/// Holds the terminal in the explorer's modes. Dropping it is the one way out, whatever the cause.
pub struct Guard {
    panics: Arc<Mutex<Vec<String>>>,
}

impl Guard {
    /// A panic of any thread is kept back until the terminal is restored, so that its message neither garbles the
    /// screen nor vanishes with it.
    pub fn enter() -> io::Result<Self> {
        let guard = Self { panics: Arc::default() };
        let panics = Arc::clone(&guard.panics);
        panic::set_hook(Box::new(move |info| {
            panics.lock().unwrap_or_else(PoisonError::into_inner).push(info.to_string());
        }));
        guard.take_over()?;
        Ok(guard)
    }

    /// Sets the modes. A shell resets them when it stops the program, so this is repeated when it continues.
    pub fn take_over(&self) -> io::Result<()> {
        disable_raw_mode()?;
        enable_raw_mode()?;
        write(ENTER)
    }

    /// Errors are dropped, because the terminal may be gone.
    pub fn hand_back(&self) {
        let _ = write(LEAVE);
        let _ = disable_raw_mode();
    }

    /// Leaves a terminal that takes no output, where writing to it would never end.
    pub fn abandon(self) {
        let _ = disable_raw_mode();
        std::mem::forget(self);
    }

    /// Stops the program as Ctrl-Z does, and returns when it is continued.
    pub fn suspend(&self) -> io::Result<()> {
        self.hand_back();
        // The whole group stops, or a shell that started the program through `cargo run` would go on waiting.
        events::stop_group();
        self.take_over()
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        self.hand_back();
        if !std::thread::panicking() {
            drop(panic::take_hook());
        }
        for message in self.panics.lock().unwrap_or_else(PoisonError::into_inner).iter() {
            let _ = writeln!(io::stderr(), "blowtree: internal fault: {message}");
        }
    }
}

pub fn write(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes())?;
    out.flush()
}

/// What asks the terminal, which may be at the other end of an SSH link, to put text on its clipboard (OSC 52).
pub fn copy_request(text: &str) -> String {
    format!("\x1b]52;c;{}\x07", base64::engine::general_purpose::STANDARD.encode(text))
}

/// Columns and rows. A terminal that reports none, as a serial line does, counts as 80 by 24.
pub fn size() -> (u16, u16) {
    match crossterm::terminal::window_size() {
        Ok(size) if size.columns > 0 || size.rows > 0 => (size.columns, size.rows),
        _ => crossterm::terminal::size().ok().filter(|&size| size != (0, 0)).unwrap_or((80, 24)),
    }
}
