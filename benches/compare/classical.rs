//! Singular's `resolve` and `zetaDL`, on its own clock: starting Singular and loading the library are not counted.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

use crate::inputs::Input;
use crate::process::Runner;

const LIMIT: Duration = Duration::from_secs(10);

/// The exit code of `timeout` when there is no such program.
const NOT_FOUND: i32 = 127;

/// What Singular is asked for.
#[derive(Clone, Copy)]
pub enum Job {
    Resolve,
    /// The topological zeta function at the origin.
    Zeta,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Classical {
    pub time: Duration,
    pub kilobytes: u64,
    pub charts: usize,
}

/// The figures of each script that was run, kept in the build folder.
pub struct Records {
    file: PathBuf,
    known: BTreeMap<String, Result<Classical, String>>,
    reuse: bool,
}

impl Records {
    pub fn open(reuse: bool) -> Self {
        let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("singular-timings.json");
        let known = fs::read_to_string(&file).ok().and_then(|text| serde_json::from_str(&text).ok());
        Self { file, known: known.unwrap_or_default(), reuse }
    }

    /// Singular's figures for an input, or why it has none.
    pub fn figures(&mut self, runner: &Runner, input: &Input, job: Job) -> Result<Result<Classical, String>> {
        let Input { vars, ideal, .. } = input;
        let then = match job {
            Job::Resolve => "",
            Job::Zeta => r#"list zeta = zetaDL(result, 1, "local");"#,
        };
        let script = format!(
            r#"LIB "resolve.lib"; LIB "reszeta.lib"; system("--ticks-per-sec", 1000);
            ring given = 0, ({vars}), dp; ideal input = {ideal};
            int start = rtimer; list result = resolve(input); {then} int ticks = rtimer - start;
            print("finished " + string(ticks) + " " + string(size(result[2]))); quit;"#
        );
        if let Some(known) = self.known.get(&script).filter(|_| self.reuse) {
            return Ok(known.clone());
        }
        let outcome = run(runner, &script)?;
        self.known.insert(script, outcome.clone());
        fs::write(&self.file, serde_json::to_string(&self.known)?)?;
        Ok(outcome)
    }
}

fn run(runner: &Runner, script: &str) -> Result<Result<Classical, String>> {
    fs::write(runner.path("resolve.sing"), script)?;
    let run = runner.measure(Path::new("Singular"), &["-q", "--no-rc", "resolve.sing"], LIMIT.as_secs() + 1)?;
    ensure!(run.code != Some(NOT_FOUND), "this section needs Singular (Debian's package `singular`)");
    let figures = run.output.lines().find_map(|line| {
        let (ticks, charts) = line.strip_prefix("finished ")?.split_once(' ')?;
        let time = Duration::from_millis(ticks.parse().ok()?);
        Some(Classical { time, kilobytes: run.kilobytes, charts: charts.parse().ok()? })
    });
    // Singular marks an error with a question mark, and goes on with the next line.
    let failed = run.output.lines().any(|line| line.trim_start().starts_with("? "));
    Ok(match figures {
        Some(figures) if !failed && figures.time <= LIMIT => Ok(figures),
        _ if failed || run.time < LIMIT => Err("failed".to_owned()),
        _ => Err(format!("over {} s", LIMIT.as_secs())),
    })
}
