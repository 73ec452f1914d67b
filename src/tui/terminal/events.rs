//! Keys, signals and the hang-up, each awaited on a thread of its own so that an idle explorer sleeps.

use std::io;
use std::panic;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use crossterm::event::{self, Event};
use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::Errno;
use rustix::process::{Signal, getpid, kill_current_process_group, kill_process};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;

/// Something that came from outside the program.
#[derive(Debug)]
pub enum Input {
    Event(Event),
    /// A signal asks the program to end, or the terminal is gone.
    End,
    /// The same, by a signal that a key can send.
    Interrupt,
    /// A signal asks the program to stop for now.
    Suspend,
    /// The program runs again after it was stopped.
    Continued,
    Resized,
}

/// A handle on the thread that reads the keys.
pub struct Keyboard {
    /// Each request has a channel on which the thread says that it rests, and one whose closing wakes it.
    requests: Sender<(Sender<()>, Receiver<()>)>,
    rest: Option<Sender<()>>,
}

impl Keyboard {
    /// Returns when no more keys are read.
    pub fn pause(&mut self) {
        let ((resting, rests), (rest, wake)) = (mpsc::channel(), mpsc::channel());
        self.rest = Some(rest);
        // Only an event ends a read, and this signal makes one.
        if self.requests.send((resting, wake)).is_ok() && kill_process(getpid(), Signal::WINCH).is_ok() {
            let _ = rests.recv_timeout(Duration::from_secs(1));
        }
    }

    pub fn resume(&mut self) {
        self.rest = None;
    }
}

/// Starts the threads, which pass all input to `send` for as long as the process lives.
pub fn listen(send: impl Fn(Input) + Clone + Send + 'static) -> io::Result<Keyboard> {
    listen_for_signals(send.clone())?;
    let (requests, pauses) = mpsc::channel::<(Sender<()>, Receiver<()>)>();
    thread::Builder::new().name("keys".into()).spawn(move || {
        loop {
            match panic::catch_unwind(event::read) {
                Ok(Ok(event)) => send(Input::Event(event)),
                Ok(Err(error)) if error.kind() == io::ErrorKind::Interrupted => {}
                _ => return send(Input::End),
            }
            for (resting, wake) in pauses.try_iter() {
                drop(resting);
                let _ = wake.recv();
            }
        }
    })?;
    Ok(Keyboard { requests, rest: None })
}

fn listen_for_signals(send: impl Fn(Input) + Clone + Send + 'static) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH])?;
    let forward = send.clone();
    thread::Builder::new().name("signals".into()).spawn(move || {
        for signal in signals.forever() {
            forward(match signal {
                SIGTSTP => Input::Suspend,
                SIGCONT => Input::Continued,
                // crossterm loses a change of size that comes together with a key.
                SIGWINCH => Input::Resized,
                SIGINT | SIGQUIT => Input::Interrupt,
                _ => Input::End,
            });
        }
    })?;
    // On a dead terminal crossterm's read loop spins and never returns, and SIGHUP reaches only some processes.
    // A poll that asks for no event returns just when the terminal hangs up.
    thread::Builder::new().name("hang-up".into()).spawn(move || {
        let mut terminal = [PollFd::from_borrowed_fd(rustix::stdio::stdout(), PollFlags::empty())];
        while poll(&mut terminal, None) == Err(Errno::INTR) {}
        if terminal[0].revents().intersects(PollFlags::HUP | PollFlags::ERR) {
            send(Input::End);
        }
    })?;
    Ok(())
}

/// Stops the process group with SIGTTIN, which acts as SIGTSTP would if that were not caught. Unlike SIGSTOP
/// it does nothing where no shell is there to continue the program, as under `ssh -t host blowtree`.
pub fn stop_group() {
    let _ = kill_current_process_group(Signal::TTIN);
}
