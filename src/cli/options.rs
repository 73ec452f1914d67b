//! The options of the commands, in the groups that they share. The doc comments here are the text of `--help`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{Args, ValueHint};

use super::values::{bytes, format, method, path, seconds, text, threads};
use crate::export::Format;
use crate::job::Budget;
use crate::resolution::point::Method;
use crate::resolution::{ChartId, Goal};
use crate::session::Request;

pub const INPUT: &str = "Equations, a file of equations, - for standard input, a gallery name, or a session file";

// How equations are to be read.
#[derive(Args, Clone, Default, PartialEq)]
pub struct Reading {
    /// The variables in order, such as x,y,z [default: those that occur, sorted]
    #[arg(long, value_name = "NAMES")]
    vars: Option<String>,
    /// Name algebraic numbers by their minimal polynomials, such as phi^2-phi-1
    #[arg(long, value_name = "POLYNOMIALS", value_parser = text)]
    field: Vec<String>,
    /// Take the projective variety of homogeneous equations, or the projective closure of others
    #[arg(long)]
    projective: bool,
    /// Take the closure of the image of a parametrisation, such as x=t^2, y=t^3
    #[arg(long)]
    image: bool,
}

impl Reading {
    fn request(&self, input: &str) -> Request {
        let Self { vars, field, projective, image } = self.clone();
        let field = (!field.is_empty()).then(|| field.join(","));
        Request { input: input.to_owned(), vars, field, projective, image, ..Request::default() }
    }
}

// INPUT, and how it is to be read.
#[derive(Args, Clone)]
pub struct Given {
    #[arg(value_parser = text, help = INPUT, value_hint = ValueHint::FilePath)]
    input: String,
    #[command(flatten)]
    reading: Reading,
}

impl Given {
    pub fn request(&self) -> Request {
        self.reading.request(&self.input)
    }
}

// The goal.
#[derive(Args, Clone, Copy, Default, PartialEq)]
pub struct Aim {
    /// Go on until X and the exceptional divisors cross normally
    #[arg(long)]
    log: bool,
    /// Principalize the ideal, taken as it is
    #[arg(long, conflicts_with = "log")]
    principal: bool,
}

impl Aim {
    pub fn goal(self) -> Option<Goal> {
        self.log.then_some(Goal::Log).or(self.principal.then_some(Goal::Principal))
    }
}

// Which tree of an input is meant.
#[derive(Args, Default, PartialEq)]
pub struct Target {
    #[command(flatten)]
    aim: Aim,
    /// Resolve only the germ at this point: 0,1/2,-3 or x=0,y=sqrt(2) or 0:1:0
    #[arg(long, value_name = "POINT", value_parser = text, requires = "input")]
    at: Option<String>,
    #[command(flatten)]
    reading: Reading,
}

impl Target {
    pub fn request(&self, input: &str) -> Request {
        Request { at: self.at.clone(), goal: self.aim.goal(), ..self.reading.request(input) }
    }
}

// The options that the explorer shares with `resolve`.
#[derive(Args, Default, PartialEq)]
pub struct Run {
    #[command(flatten)]
    target: Target,
    /// Save the session here as it goes; a session of the same input in this file is taken up
    #[arg(long, value_name = "FILE", value_parser = path, value_hint = ValueHint::FilePath)]
    save: Option<PathBuf>,
    /// Let --save replace whatever the file holds
    #[arg(long, requires = "save")]
    force: bool,
}

impl Run {
    pub fn request(&self, input: &str) -> Request {
        Request { save: self.save.clone(), force: self.force, ..self.target.request(input) }
    }
}

#[derive(Args)]
pub struct Resolve {
    #[arg(value_parser = text, help = INPUT, value_hint = ValueHint::FilePath)]
    pub input: String,
    #[command(flatten)]
    pub run: Run,
    #[command(flatten)]
    pub limits: Limits,
    #[command(flatten)]
    pub output: Output,
}

// What a command asks about, and how.
#[derive(Args)]
pub struct Question {
    #[command(flatten)]
    pub given: Given,
    #[command(flatten)]
    pub aim: Aim,
    /// Ask about this chart of the resolution, such as 3.1, in its own variables
    #[arg(long, value_name = "ID")]
    pub chart: Option<ChartId>,
    /// Count all points of the chart, and not only those of its part
    #[arg(long)]
    pub whole_chart: bool,
    #[command(flatten)]
    pub limits: Limits,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct Place {
    /// The point: 0,1/2,-3 or x=0,y=sqrt(2) or 0:1:0
    #[arg(long, value_name = "POINT", value_parser = text)]
    pub at: Option<String>,
    /// A general point of this stratum, as `strata` numbers them; it may be irrational
    #[arg(long, value_name = "N", conflicts_with = "at")]
    pub stratum: Option<usize>,
}

#[derive(Args)]
pub struct Invariant {
    #[command(flatten)]
    pub place: Place,
    #[arg(long, value_parser = method(), ignore_case = true)]
    #[arg(help = "1: the Newton graph (the default); 2: the ideals D[beta]; atw: coefficient ideals")]
    pub method: Option<Method>,
    /// Print the working, step by step
    #[arg(long)]
    pub explain: bool,
    #[command(flatten)]
    pub question: Question,
}

#[derive(Args)]
pub struct Newton {
    #[command(flatten)]
    pub place: Place,
    /// Draw only step J; step 0 has the bare monomials
    #[arg(long, value_name = "J")]
    pub step: Option<usize>,
    #[command(flatten)]
    pub question: Question,
}

// A tree: that of a session, or else the resolution of the input.
#[derive(Args)]
pub struct Resolved {
    #[arg(value_parser = text, help = INPUT, value_hint = ValueHint::FilePath)]
    input: String,
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    pub limits: Limits,
}

impl Resolved {
    pub fn request(&self) -> Request {
        self.target.request(&self.input)
    }
}

// One chart of a tree, or all.
#[derive(Args)]
pub struct Choice {
    /// A chart, such as root or 3.1 [default: the whole tree]
    #[arg(value_name = "CHART")]
    id: Option<ChartId>,
    /// The same as CHART
    #[arg(long, value_name = "ID", conflicts_with = "id")]
    chart: Option<ChartId>,
}

impl Choice {
    pub fn chart(self) -> Option<ChartId> {
        self.id.or(self.chart)
    }
}

#[derive(Args)]
pub struct Show {
    #[command(flatten)]
    pub tree: Resolved,
    #[command(flatten)]
    pub choice: Choice,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub tree: Resolved,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct Export {
    /// The program to write for
    #[arg(long, value_name = "FORMAT", value_parser = format(), ignore_case = true)]
    pub to: Format,
    #[command(flatten)]
    pub tree: Resolved,
    #[command(flatten)]
    pub choice: Choice,
}

#[derive(Args, Clone, Copy)]
pub struct Limits {
    /// Stop after this many seconds, with exit code 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Stop at this much memory, such as 500M or 4G, with exit code 3 [default: 3/4 of what there is]
    #[arg(long, value_name = "SIZE", value_parser = bytes)]
    memory: Option<u64>,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads)]
    pub jobs: Option<usize>,
}

impl Limits {
    /// The budget of a command that starts now.
    pub fn budget(self) -> Budget {
        Budget { deadline: self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)), memory: self.memory }
    }
}

#[derive(Args, Clone, Copy, Default)]
pub struct Output {
    /// Print one line of JSON
    #[arg(long)]
    pub json: bool,
    /// Fit the text to this many columns [default: the terminal's]
    #[arg(long, value_name = "COLUMNS", value_parser = clap::value_parser!(u16).range(20..=1000))]
    pub width: Option<u16>,
}
