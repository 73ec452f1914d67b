//! Runs the real binary in a scratch folder, which is its home too.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

use crate::bounds::bounded;

pub const UMBRELLA: &str = "x^2-y^2*z";

/// Normal crossings, whose tree has more charts than any test waits for.
pub const ENDLESS: &str = "x1*x2*x3*x4*x5*x6*x7*x8*x9";

pub struct Folder(TempDir);

pub struct Run {
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        self.prepare(env!("CARGO_BIN_EXE_blowtree"), arguments)
    }

    /// A line of the shell, in which the program is `$0` and on the path.
    pub fn shell(&self, line: &str) -> Command {
        let program = env!("CARGO_BIN_EXE_blowtree");
        let mut command = self.prepare("sh", &["-c", line, program]);
        command.env("PATH", format!("{}:{}", program.rsplit_once('/').unwrap().0, std::env::var("PATH").unwrap()));
        command
    }

    fn prepare(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = bounded(program);
        command.args(arguments).current_dir(self.0.path()).env("HOME", self.0.path()).env("LC_ALL", "C");
        command.env("XDG_STATE_HOME", self.path("state")).env_remove("COLUMNS");
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    #[track_caller]
    pub fn run(&self, code: i32, arguments: &[&str]) -> Run {
        expect(code, &mut self.command(arguments))
    }

    /// The answer of a command that succeeds, with `--json` added.
    #[track_caller]
    pub fn json(&self, arguments: &[&str]) -> Value {
        self.run(0, &[arguments, &["--json"]].concat()).json()
    }

    /// Expects exit code 2, no result, and the words in the message.
    #[track_caller]
    pub fn refuses(&self, arguments: &[&str], words: &str) {
        let Run { out, err } = self.run(2, arguments);
        assert!(out.is_empty() && err.contains(words), "{arguments:?} should say {words:?}: {out}{err}");
    }
}

#[track_caller]
pub fn expect(code: i32, command: &mut Command) -> Run {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.code(), Some(code), "{command:?}: {err}");
    Run { out, err }
}

impl Run {
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}
