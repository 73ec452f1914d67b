//! The commands and their options. The comments here are the text of `--help` and of the man page.

use std::convert::Infallible;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Args, Parser, Subcommand, ValueHint};

use crate::export::Format;
use crate::job::Budget;
use crate::resolution::point::Method;
use crate::resolution::{ChartId, Goal};
use crate::session::Request;

const INPUT: &str = "Equations, a file of equations, - for standard input, a gallery name, or a session file";

/// Resolution of singularities by weighted blow-ups.
///
/// Without a command, blowtree opens the explorer: on INPUT, or else on the gallery and your recent sessions.
#[derive(Parser)]
#[command(name = "blowtree", version, max_term_width = 100)]
#[command(override_usage = "blowtree [INPUT] [OPTIONS]\n       blowtree <COMMAND> ...")]
#[command(after_help = "\
Examples:
  blowtree 'x^2-y^2*z'                          explore the Whitney umbrella
  blowtree resolve 'x^2-y^2*z' --save w.ron     print its resolution, and save it
  blowtree show w.ron 3.1                       print one chart in full
  blowtree check w.ron                          verify the tree
  blowtree describe 'x^2-y^3' --at 0,0          the type and the numbers of a point
  blowtree invariant 'x^4+x*y^4+y^6' --at 0,0 --explain

Exit codes:
  0  done
  1  a failed check, a failed write or an internal fault
  2  bad input
  3  stopped early by a limit or a signal; what was finished is printed and saved")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub explorer: Explorer,
    /// Write nothing but ASCII, as under a locale that is not UTF-8
    #[arg(long, global = true, display_order = 100)]
    pub ascii: bool,
}

#[derive(Args, Default, PartialEq)]
pub struct Explorer {
    #[arg(value_parser = text, help = INPUT, value_hint = ValueHint::FilePath)]
    pub input: Option<String>,
    /// Open on this chart, such as 3.1
    #[arg(long, value_name = "ID", requires = "input")]
    pub chart: Option<ChartId>,
    #[command(flatten)]
    pub run: Run,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads)]
    pub jobs: Option<usize>,
}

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

// The options of a command are built only once it is chosen. A doc comment on their struct would then replace its own.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Print the sequence of invariants and the tree of charts; go on with an unfinished session
    #[command(after_help = "\
Examples:
  blowtree resolve 'x^2-y^2*z'
  blowtree resolve 'y^2-x^3, z^2-x*y' --vars x,y,z --json
  blowtree resolve 'y^2-x^2*(x-1)^3' --at 1,0
  blowtree resolve '(y^2-x^3)^2-4*x^5*y-x^7' --log
  blowtree resolve 'x^3, x*y, y^4' --principal
  blowtree resolve 'y^2-x^5' --projective
  blowtree resolve 'x=t^3, y=t^4, z=t^5' --image
  blowtree resolve surface.txt --save s.ron --timeout 60
  blowtree resolve s.ron                        go on from where that stopped")]
    Resolve(Resolve),
    /// Print the invariant, centre, weights and marking at a point, or the maximal ones with their locus
    #[command(after_help = "\
Examples:
  blowtree invariant 'x^2-y^2*z'
  blowtree invariant 'x^4+x*y^4+y^6' --at 0,0 --method 2 --explain
  blowtree invariant 'x^2-y^2*z' --stratum 2
  blowtree invariant w.ron --chart 3
  blowtree invariant 'x^3, x*y, y^4' --principal --chart 2")]
    Invariant(Invariant),
    /// List each invariant that occurs on the singular locus, with equations and dimension
    #[command(after_help = "\
Examples:
  blowtree strata 'x^2*y^2+y^2*z^2+z^2*x^2-x*y*z'
  blowtree strata 'x^2-(y^2-phi)^3' --field 'phi^2-phi-1'
  blowtree strata w.ron --chart 3 --json")]
    Strata(Question),
    /// Draw the Newton graph at a point, or else at a worst one, for each step of Method 1
    #[command(after_help = "\
Examples:
  blowtree newton 'x^4+x*y^4+y^6' --at 0,0
  blowtree newton 'x^2-y^2*z' --at 0,0,0 --step 2 --width 60")]
    Newton(Newton),
    #[command(flatten)]
    Numbers(super::numbers::Command),
    /// Print a tree, or one chart of it in full
    #[command(after_help = "\
Examples:
  blowtree show w.ron
  blowtree show w.ron 3.1
  blowtree show cusp 1 --log
  ssh host blowtree show long-run.ron --json")]
    Show(Show),
    /// Verify each claim of a tree, by other means than the search
    #[command(after_help = "\
Examples:
  blowtree check w.ron
  blowtree check 'x^3, x*y, y^4' --principal
  blowtree check w.ron --json --timeout 600")]
    Check(Check),
    /// Write a tree, or one chart of it, for another program
    #[command(after_help = "\
Examples:
  blowtree export w.ron --to singular > w.sing
  blowtree export cusp --log --to latex > cusp.tex
  blowtree export w.ron --to dot | dot -Tpdf > w.pdf")]
    Export(Export),
    /// List the named singularities that can be given as INPUT
    Gallery(Output),
    /// Write the completions for a shell
    #[command(after_help = "\
Examples:
  blowtree completions bash > ~/.local/share/bash-completion/completions/blowtree
  blowtree completions fish > ~/.config/fish/completions/blowtree.fish")]
    Completions { shell: clap_complete::Shell },
    /// Write the man page
    #[command(after_help = "Example:\n  blowtree man > ~/.local/share/man/man1/blowtree.1")]
    Man,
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

impl Arguments {
    pub fn read(given: impl Iterator<Item = OsString>) -> Result<Self, clap::Error> {
        let given: Vec<OsString> = given.map(shield).collect();
        Self::try_parse_from(&given).map_err(|error| explain_extra_argument(error, &given))
    }
}

/// An argument too many comes from a mistyped command, which passes for INPUT, or from equations without quotes.
fn explain_extra_argument(mut error: clap::Error, given: &[OsString]) -> clap::Error {
    let extra = error.get(ContextKind::InvalidArg).or(error.get(ContextKind::InvalidSubcommand));
    let is_value = extra.is_some_and(|extra| !extra.to_string().starts_with("--"));
    if !is_value || !matches!(error.kind(), ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand) {
        return error;
    }
    let commands = Command::augment_subcommands(clap::Command::new("blowtree").bin_name("blowtree"));
    let is_word = given.get(1).is_some_and(|first| first.len() > 2);
    match commands.try_get_matches_from(given.iter().take(2)) {
        Err(slip) if is_word && slip.get(ContextKind::SuggestedSubcommand).is_some() => slip,
        _ => {
            let tip = "put equations in quotes, as in 'x^2 - y^3'";
            error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
            error
        }
    }
}

/// Puts a space before `-x^2+y^3` or `-1,0`, which [`text`] takes off. So values may begin with a minus sign, while
/// a mistyped `--option` is still an error.
fn shield(argument: OsString) -> OsString {
    match argument.to_str() {
        Some(value) if value.starts_with('-') && !value.starts_with("--") && !["-", "-h", "-V"].contains(&value) => {
            format!(" {value}").into()
        }
        _ => argument,
    }
}

pub fn text(value: &str) -> Result<String, Infallible> {
    Ok(if value.starts_with(" -") { &value[1..] } else { value }.to_owned())
}

fn path(value: &str) -> Result<PathBuf, &'static str> {
    let Ok(name) = text(value);
    if name.is_empty() { Err("the name is empty") } else { Ok(name.into()) }
}

fn threads(value: &str) -> Result<usize, &'static str> {
    value.parse().ok().filter(|threads| (1..=1024).contains(threads)).ok_or("expected a number from 1 to 1024")
}

fn seconds(value: &str) -> Result<Duration, &'static str> {
    let seconds = value.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 60 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn bytes(value: &str) -> Result<u64, &'static str> {
    let value = value.to_ascii_uppercase();
    let size = |(unit, shift): (char, u32)| {
        let number: f64 = value.trim_end_matches('B').trim_end_matches('I').strip_suffix(unit)?.parse().ok()?;
        (number > 0.0).then(|| (number * (1u64 << shift) as f64) as u64)
    };
    [('M', 20), ('G', 30), ('T', 40)].into_iter().find_map(size).ok_or("expected a size such as 500M or 4G")
}

fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(["1", "2", "atw"]).map(|name| match name.as_str() {
        "1" => Method::One,
        "2" => Method::Two,
        _ => Method::Atw,
    })
}

fn format() -> impl TypedValueParser<Value = Format> {
    let find = |name: String| Format::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(&name));
    PossibleValuesParser::new(Format::ALL.map(Format::name)).try_map(move |name| find(name).ok_or("no such format"))
}
