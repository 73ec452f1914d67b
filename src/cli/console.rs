//! Standard output for results, and standard error for notices and progress.

use std::env;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, StdoutLock, Write};
use std::os::fd::AsFd;
use std::time::{Duration, Instant};

use crossterm::style::Stylize;

use super::failure::{Code, Failure, Outcome};
use super::options::Output;
use crate::view::notation::{Layout, Line, Notation, Role, Span, plain};

/// Quicker commands show no progress at all.
const QUIET_TIME: Duration = Duration::from_millis(400);
const REDRAW_TIME: Duration = Duration::from_millis(100);

#[derive(Clone, Copy)]
pub struct Console {
    pub notation: Notation,
    pub json: bool,
    width: Option<usize>,
}

impl Console {
    pub fn new(ascii: bool) -> Self {
        let set = |name| env::var(name).ok().filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
        let unicode = !ascii && locale.to_ascii_lowercase().replace('-', "").contains("utf8");
        Self { notation: if unicode { Notation::Unicode } else { Notation::Ascii }, json: false, width: None }
    }

    pub fn with(self, output: Output) -> Self {
        let asked = || env::var("COLUMNS").ok()?.parse().ok().filter(|columns| (20..=1000).contains(columns));
        let width = output.width.map(usize::from).or_else(|| columns(io::stdout())).or_else(asked);
        Self { json: output.json, width, ..self }
    }

    /// For text that is wrapped. In a file or a pipe no line is broken, so that a polynomial can be cut out whole.
    pub fn layout(self) -> Layout {
        Layout::new(self.notation, self.width.unwrap_or(usize::MAX)).in_full()
    }

    /// The width of plots and tables, which need one in a pipe too.
    pub fn width_or(self, default: usize) -> usize {
        self.width.unwrap_or(default)
    }

    /// The lines as text, in colour on a terminal.
    pub fn render(self, lines: &[Line]) -> String {
        if !is_capable(io::stdout()) || env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) {
            return plain(lines);
        }
        let styled = |Span { role, text }: &Span| match role {
            Role::Heading | Role::Accent => text.as_str().bold().to_string(),
            Role::Good => text.as_str().dark_green().to_string(),
            Role::Warning => text.as_str().dark_magenta().to_string(),
            Role::Label => text.as_str().dark_cyan().to_string(),
            _ => text.clone(),
        };
        lines.iter().flat_map(|line| line.spans.iter().map(styled).chain(["\n".to_owned()])).collect()
    }

    pub fn print(self, text: impl AsRef<[u8]>) -> Outcome {
        self.stream(|out| out.write_all(text.as_ref()))
    }

    /// Prints a result. A reader that has gone away is no error.
    pub fn stream(self, write: impl FnOnce(&mut BufWriter<StdoutLock>) -> io::Result<()>) -> Outcome {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        match write(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::new(Code::Failed, format!("cannot write the output: {error}")))
            }
            _ => Ok(()),
        }
    }

    pub fn notices(self, notices: &[String]) {
        notices.iter().for_each(|notice| self.tell("note", notice));
    }

    /// A message may quote a file or its name, and so is made harmless first.
    pub fn tell(self, kind: &str, message: &str) {
        let lines: String = message.lines().map(|line| self.notation.safe(line) + "\n").collect();
        let _ = write!(io::stderr(), "{kind}: {lines}");
    }
}

fn is_capable(stream: impl IsTerminal) -> bool {
    stream.is_terminal() && env::var_os("TERM").is_none_or(|term| term != "dumb")
}

fn columns(stream: impl AsFd) -> Option<usize> {
    rustix::termios::tcgetwinsize(stream).ok().map(|size| size.ws_col.into()).filter(|&columns| columns > 0)
}

/// One line on a terminal that is rewritten as the work goes on, and wiped when this is dropped.
pub struct ProgressLine {
    started: Instant,
    next: Duration,
    shown: bool,
}

impl ProgressLine {
    pub fn new() -> Self {
        Self { started: Instant::now(), next: QUIET_TIME, shown: false }
    }

    pub fn update(&mut self, text: impl FnOnce() -> String) {
        let elapsed = self.started.elapsed();
        if elapsed < self.next {
            return;
        }
        self.next = elapsed + REDRAW_TIME;
        let in_background = || rustix::termios::tcgetpgrp(io::stderr()).is_ok_and(|g| g != rustix::process::getpgrp());
        if is_capable(io::stderr()) && !in_background() {
            let line = format!("{:.1} s  {}", elapsed.as_secs_f64(), text());
            let line = Notation::Ascii.truncate(&line, columns(io::stderr()).unwrap_or(80) - 1);
            self.shown = io::stderr().write_all(format!("\r{line}\x1b[K").as_bytes()).is_ok();
        }
    }

    pub fn wipe(&mut self) {
        if std::mem::take(&mut self.shown) {
            let _ = io::stderr().write_all(b"\r\x1b[K");
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.wipe();
    }
}
