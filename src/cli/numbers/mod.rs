//! The commands that read numbers off a resolution.

mod describe;
mod driver;
mod functions;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Subcommand};

use super::console::Console;
use super::failure::Outcome;
use crate::export::Format;
use driver::Question;

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Print the type and the numbers of a point; without one, list the isolated singular points by kind
    #[command(after_help = "\
Examples:
  blowtree describe 'x^2+y^3+y*z^3' --at 0,0,0
  blowtree describe kummer-quartic              16 points of type A1
  blowtree describe surface.txt --at 0,0,0 --timeout 10 --json")]
    Describe(Numbers),
    /// Print the log canonical threshold of an ideal, at a point or over all points
    #[command(after_help = "\
Examples:
  blowtree lct 'x^2-y^3'
  blowtree lct 'x^3, x*y, y^4' --at 0,0 --json")]
    Lct(Numbers),
    /// Print the topological zeta function of an ideal, its poles, and the candidates that cancel
    #[command(after_help = "\
Examples:
  blowtree zeta 'x^2-y^3' --at 0,0
  blowtree zeta 'x^2-y^2*z' --at 0,0,0 --explain
  blowtree zeta 'x^2+y^2+z^3' --to latex")]
    Zeta(Zeta),
    /// Print the monodromy zeta function of an equation at a point, and its characteristic polynomial
    #[command(after_help = "\
Examples:
  blowtree monodromy 'x^2+y^3+z^5' --at 0,0,0
  blowtree monodromy 'y^2-(x^2-2)^3'            at each isolated singular point")]
    Monodromy(Numbers),
}

#[derive(Args)]
pub struct Numbers {
    #[command(flatten)]
    question: Question,
    /// Write the answer for a paper
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new([Format::Latex.name()]).map(|_| Format::Latex))]
    to: Option<Format>,
}

#[derive(Args)]
pub struct Zeta {
    #[command(flatten)]
    numbers: Numbers,
    /// Print the term of each stratum, however many there are, and why each candidate cancels
    #[arg(long)]
    explain: bool,
}

pub fn run(command: Command, console: Console) -> Outcome {
    match command {
        Command::Describe(Numbers { question, to }) => describe::run(question, to, console),
        Command::Lct(Numbers { question, to }) => driver::ask(question, to, console, functions::lct),
        Command::Zeta(Zeta { numbers: Numbers { question, to }, explain }) => {
            driver::ask(question, to, console, move |asked| functions::zeta(asked, explain))
        }
        Command::Monodromy(Numbers { question, to }) => {
            driver::ask(question, to, console, |asked| asked.at_each_point(functions::monodromy))
        }
    }
}
