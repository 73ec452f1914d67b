//! A program on a pseudo-terminal, with an emulator that shows its screen. Every wait is for something to happen,
//! and is patient, so that a loaded machine makes a test slower and no less right.

use std::fs::OpenOptions;
use std::os::fd::BorrowedFd;
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

use portable_pty::{MasterPty, PtySize, native_pty_system};
use rustix::event::{PollFd, PollFlags, Timespec, poll};

const PATIENCE: Duration = Duration::from_secs(120);
const GLANCE: Duration = Duration::from_millis(10);

pub struct Pty {
    master: Option<Box<dyn MasterPty + Send>>,
    pub child: Child,
    pub emulator: vt100::Parser,
    /// All that the program has written.
    pub bytes: Vec<u8>,
    first_modes: String,
}

/// Waits for something that is not on a screen.
#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < PATIENCE, "waited in vain until {what}");
        std::thread::sleep(GLANCE);
    }
}

impl Pty {
    /// Runs a command in a window of 80 by 24.
    pub fn run(command: Command) -> Self {
        Self::start(command, true)
    }

    /// Only a `controlling` terminal sends signals.
    pub fn start(mut command: Command, controlling: bool) -> Self {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let first_modes = format!("{:?}", pair.master.get_termios());
        let name = pair.master.tty_name().unwrap();
        let end = || OpenOptions::new().read(true).write(true).custom_flags(libc::O_NOCTTY).open(&name).unwrap();
        // SAFETY: between `fork` and `exec` this makes only system calls.
        unsafe {
            command.pre_exec(move || {
                for signal in [libc::SIGQUIT, libc::SIGTSTP, libc::SIGTTIN, libc::SIGTTOU] {
                    libc::signal(signal, libc::SIG_DFL);
                }
                rustix::process::setsid()?;
                Ok(if controlling { rustix::process::ioctl_tiocsctty(rustix::stdio::stdin()) } else { Ok(()) }?)
            });
        }
        let child = command.stdin(end()).stdout(end()).stderr(end()).spawn().unwrap();
        Self {
            master: Some(pair.master),
            child,
            emulator: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
            bytes: Vec::new(),
            first_modes,
        }
    }

    fn master(&self) -> &dyn MasterPty {
        self.master.as_deref().unwrap()
    }

    fn fd(&self) -> BorrowedFd<'_> {
        // SAFETY: the master owns the descriptor, and outlives the borrow of `self`.
        unsafe { BorrowedFd::borrow_raw(self.master().as_raw_fd().unwrap()) }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        assert_eq!(rustix::io::write(self.fd(), keys.as_bytes()), Ok(keys.len()));
        self
    }

    /// Reads what comes within `time`, and says whether anything did.
    pub fn read(&mut self, time: Duration) -> bool {
        let mut buffer = [0; 1 << 16];
        let ready =
            poll(&mut [PollFd::from_borrowed_fd(self.fd(), PollFlags::IN)], Timespec::try_from(time).ok().as_ref());
        let length = if ready == Ok(1) { rustix::io::read(self.fd(), &mut buffer).unwrap_or(0) } else { 0 };
        self.emulator.process(&buffer[..length]);
        self.bytes.extend(&buffer[..length]);
        length > 0
    }

    pub fn screen(&self) -> String {
        let screen = self.emulator.screen();
        screen.rows(0, screen.size().1.get()).map(|row| row.trim_end().to_owned() + "\n").collect()
    }

    #[track_caller]
    pub fn wait_until(&mut self, what: &str, mut holds: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let started = Instant::now();
        while !holds(self) {
            assert!(started.elapsed() < PATIENCE, "waited in vain for {what}:\n{}", self.screen());
            if !self.read(GLANCE) {
                std::thread::sleep(GLANCE / 10);
            }
        }
        self
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(text, |pty| pty.screen().contains(text))
    }

    /// Waits for the end, and returns the exit code, or -1 after a fatal signal.
    #[track_caller]
    pub fn exit_code(&mut self) -> i32 {
        if self.master.is_some() {
            self.wait_until("the end", |pty| pty.child.try_wait().unwrap().is_some());
            while self.read(GLANCE) {}
        }
        eventually("the program ends", || self.child.try_wait().unwrap().is_some());
        self.child.wait().unwrap().code().unwrap_or(-1)
    }

    /// Whether all the terminal's modes are as they were at the start.
    pub fn is_restored(&self) -> bool {
        let screen = self.emulator.screen();
        let plain = !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste();
        plain
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
            && format!("{:?}", self.master().get_termios()) == self.first_modes
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.emulator.screen_mut().set_size(rows.max(2).try_into().unwrap(), cols.max(2).try_into().unwrap());
        self.master().resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    /// Closes the terminal under the program.
    pub fn hang_up(&mut self) -> &mut Self {
        self.master = None;
        self
    }

    pub fn signal(&mut self, signal: rustix::process::Signal) -> &mut Self {
        let id = rustix::process::Pid::from_child(&self.child);
        rustix::process::kill_process(id, signal).unwrap();
        self
    }

    /// The number before ` done` in the status row.
    pub fn charts_done(&self) -> Option<usize> {
        self.screen().split_once(" done,")?.0.rsplit(' ').next()?.parse().ok()
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if self.child.try_wait().is_ok_and(|status| status.is_none()) {
            self.signal(rustix::process::Signal::KILL);
            let _ = self.child.wait();
        }
    }
}
