//! The explorer on a large session, driven through a pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use portable_pty::{Child, CommandBuilder, PtySize, native_pty_system};

use crate::inputs::Input;
use crate::process::{Runner, median};
use crate::table::{Table, time, verdict};

const FILE: &str = "large.ron";
const ROWS: u16 = 50;
const COLUMNS: u16 = 160;
const PRESSES: usize = 40;
/// The pause between two keys, about that of a key held down.
const PAUSE: Duration = Duration::from_millis(30);
const PATIENCE: Duration = Duration::from_secs(20);

struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    keys: Box<dyn Write + Send>,
    output: Receiver<(Instant, Vec<u8>)>,
    screen: vt100::Parser,
}

impl Terminal {
    fn open(runner: &Runner) -> Result<Self> {
        let pair = native_pty_system().openpty(PtySize { rows: ROWS, cols: COLUMNS, ..PtySize::default() })?;
        let mut command = CommandBuilder::new(&runner.binary);
        command.arg(runner.path(FILE));
        command.env("XDG_STATE_HOME", runner.path("state"));
        command.env("TERM", "xterm-256color");
        let (child, mut reader) = (pair.slave.spawn_command(command)?, pair.master.try_clone_reader()?);
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 1 << 16];
            while let Ok(length @ 1..) = reader.read(&mut buffer)
                && sender.send((Instant::now(), buffer[..length].to_vec())).is_ok()
            {}
        });
        let screen = vt100::Parser::new(ROWS.try_into()?, COLUMNS.try_into()?, 0);
        Ok(Self { child, keys: pair.master.take_writer()?, output, screen })
    }

    /// The moment at which the screen first passes the test.
    fn wait_for(&mut self, test: impl Fn(&str) -> bool) -> Result<Instant> {
        loop {
            let (moment, bytes) = self.output.recv_timeout(PATIENCE).context("the explorer drew nothing")?;
            self.screen.process(&bytes);
            if test(&self.screen.screen().contents()) {
                return Ok(moment);
            }
        }
    }

    /// The time from each of a run of keys, which move down the tree, to the first change on the screen.
    fn move_down(&mut self, before_each: &[u8]) -> Result<Vec<Duration>> {
        let press = |_| {
            self.keys.write_all(before_each)?;
            std::thread::sleep(PAUSE);
            self.output.try_iter().for_each(|(_, bytes)| self.screen.process(&bytes));
            let (old, pressed) = (self.screen.screen().contents(), Instant::now());
            self.keys.write_all(b"j")?;
            // The first line holds the state of the save, which changes on its own.
            Ok(self.wait_for(|new| new.lines().skip(1).ne(old.lines().skip(1)))?.saturating_duration_since(pressed))
        };
        (0..PRESSES).map(press).collect()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        // The explorer may have ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

pub fn session(runner: &Runner) -> Result<()> {
    let input = Input::new("a,b,c,d,e,f,g", "a*(a-1)*b*c*d*e*f*g");
    let charts = runner.resolve(&input, &[])?.map_err(|reason| anyhow!("no large session: {reason}"))?.charts;
    runner.time(&[&input.arguments()[..], &["--save", FILE]].concat())?;
    let megabytes = std::fs::metadata(runner.path(FILE))?.len() as f64 / f64::from(1 << 20);
    let table = Table::new("A large session", &[&format!("{charts} charts, {megabytes:.1} MB"), "Median", "Worst"]);
    let mut missed = Vec::new();
    let mut row = |name, times: Vec<Duration>, milliseconds| {
        let worst = times.iter().copied().max().unwrap_or_default();
        missed.extend((worst.as_millis() >= milliseconds).then_some(name));
        table.row(name, [time(median(times)), time(worst)]);
    };

    let open = || -> Result<(Terminal, Duration)> {
        let (started, mut terminal) = (Instant::now(), Terminal::open(runner)?);
        let shown = terminal.wait_for(|screen| screen.contains("root"))?;
        terminal.keys.write_all(b"Z")?;
        terminal.wait_for(|screen| screen.contains("1.1.1"))?;
        Ok((terminal, shown - started))
    };
    row(
        "Opening it, until the tree is drawn",
        (0..5).map(|_| Ok(open()?.1)).collect::<Result<_>>()?,
        charts as u128 / 20,
    );
    let (mut terminal, _) = open()?;
    row("A key press", terminal.move_down(b"")?, 16);
    row("A key press during a save", terminal.move_down(b"s")?, 16);
    drop(terminal);
    verdict("open in under 0.5 s for each 10,000 charts, and draw in under 16 ms", &missed);
    Ok(())
}
