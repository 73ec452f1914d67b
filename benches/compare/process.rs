//! Running programs, with a clock and a measure of their memory.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use serde::Deserialize;
use serde::de::IgnoredAny;
use tempfile::TempDir;

use crate::inputs::Input;

/// The seconds after which a run of blowtree counts as failed.
const LIMIT: u64 = 20;
/// A quick run is repeated for this long, or [`MAX_REPEATS`] times.
const REPEAT_FOR: Duration = Duration::from_millis(500);
const MAX_REPEATS: usize = 21;

pub struct Runner {
    pub binary: PathBuf,
    scratch: TempDir,
}

/// One run of any program.
pub struct Run {
    /// `None` if the program was killed at the limit.
    pub code: Option<i32>,
    pub time: Duration,
    /// The peak resident size.
    pub kilobytes: u64,
    pub output: String,
}

/// A finished resolution.
pub struct Resolved {
    pub time: Duration,
    pub kilobytes: u64,
    pub charts: usize,
    pub sequence: Vec<Vec<String>>,
    pub json: String,
}

/// A resolution, or the reason why there is none.
pub type Outcome = Result<Resolved, String>;

impl Runner {
    /// Runs a copy, as an installation makes one: the time to start a file depends on how it came into the page cache.
    pub fn new(built: &Path) -> Result<Self> {
        let scratch = TempDir::new()?;
        let binary = scratch.path().join("blowtree");
        fs::copy(built, &binary).with_context(|| format!("cannot copy {}", built.display()))?;
        Ok(Self { binary, scratch })
    }

    /// A path in the scratch folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// A command that prints to a scratch file, and leaves nothing in the user's folders.
    pub fn command(&self, program: &Path, arguments: &[&str]) -> Result<Command> {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&self.scratch).env("XDG_STATE_HOME", self.path("state"));
        command.stdin(Stdio::null()).stdout(File::create(self.path("output"))?).stderr(Stdio::null());
        Ok(command)
    }

    /// Runs a program under GNU time. A child's own peak would include the size of this process when it was forked.
    pub fn measure(&self, program: &Path, arguments: &[&str], seconds: u64) -> Result<Run> {
        let wrapper = ["-f", "%M", "-o", "memory", "timeout", "--foreground", "-s", "KILL", &seconds.to_string()];
        let mut command = self.command(Path::new("time"), &wrapper)?;
        command.arg(program).args(arguments);
        let started = Instant::now();
        let status = command.status().context("the benchmark needs GNU time (Debian's package `time`)")?;
        let time = started.elapsed();
        let kilobytes = fs::read_to_string(self.path("memory"))?.lines().last().unwrap_or_default().parse()?;
        let code = status.code().filter(|_| time.as_secs() < seconds);
        Ok(Run { code, time, kilobytes, output: fs::read_to_string(self.path("output"))? })
    }

    /// The time of the whole process, from before it starts until after it has ended.
    pub fn time(&self, arguments: &[&str]) -> Result<Duration> {
        let mut command = self.command(&self.binary, arguments)?;
        let started = Instant::now();
        anyhow::ensure!(command.status()?.success(), "blowtree failed on {arguments:?}");
        Ok(started.elapsed())
    }

    /// Resolves an input once for the answer and the memory, then again without a wrapper for the time.
    pub fn resolve(&self, input: &Input, options: &[&str]) -> Result<Outcome> {
        #[derive(Deserialize)]
        struct Answer {
            sequence: Vec<Vec<String>>,
            charts: Vec<IgnoredAny>,
        }
        let arguments = [&input.arguments(), options, &["--json"]].concat();
        let Run { code, mut time, kilobytes, output } = self.measure(&self.binary, &arguments, LIMIT)?;
        match code {
            Some(0) => {}
            Some(code) => return Ok(Err(format!("exit {code}"))),
            None => return Ok(Err(format!("over {LIMIT} s"))),
        }
        if time < REPEAT_FOR {
            time = repeated(|| self.time(&arguments))?;
        }
        let Answer { sequence, charts } = serde_json::from_str(&output)?;
        Ok(Ok(Resolved { time, kilobytes, charts: charts.len(), sequence, json: output }))
    }
}

/// The median time of a few runs.
pub fn repeated(mut run: impl FnMut() -> Result<Duration>) -> Result<Duration> {
    let (started, mut times) = (Instant::now(), vec![run()?]);
    while times.len() < MAX_REPEATS && started.elapsed() < REPEAT_FOR {
        times.push(run()?);
    }
    Ok(median(times))
}

pub fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times.get(times.len() / 2).copied().unwrap_or_default()
}

/// The hardware and how busy it is, in one sentence.
pub fn machine() -> String {
    let read = |path| fs::read_to_string(path).unwrap_or_default();
    let (cpus, load) = (read("/proc/cpuinfo"), read("/proc/loadavg"));
    let model = cpus.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let model = model.map_or(std::env::consts::ARCH, |(_, name)| name);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let load = load.split_once(' ').map_or("unknown", |(minute, _)| minute);
    format!("Machine: {model}, {cores} cores, {}; load average {load} at the start.", std::env::consts::OS)
}
