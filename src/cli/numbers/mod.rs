//! The commands that read numbers off a resolution.

mod describe;
mod divisors;
mod driver;
mod functions;
mod graph;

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
    /// List the divisors of a principalization, with their numbers and those that they meet
    #[command(after_help = "\
Examples:
  blowtree divisors '(y^2-x^3)^2-4*x^5*y-x^7' --at 0,0
  blowtree divisors 'x^3, x*y, y^4' --json
  blowtree divisors whitney-umbrella --to latex")]
    Divisors(Numbers),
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
    /// Draw the dual graph of a point of a plane curve, or of an isolated singular point of a surface
    #[command(after_help = "\
Examples:
  blowtree graph 'x^2+y^3+z^5' --at 0,0,0
  blowtree graph 'y^2-(x^2-2)^3'                at each isolated singular point
  blowtree graph 'x^3+y^4+z^5+x*y*z' --at 0,0,0 --to dot | dot -Tpdf > cycle.pdf")]
    Graph(Graph),
}

#[derive(Args)]
pub struct Graph {
    #[command(flatten)]
    question: Question,
    /// Write the graph for Graphviz or for a paper
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new([Format::Dot.name(), Format::Latex.name()])
        .map(|name| if name.eq_ignore_ascii_case(Format::Dot.name()) { Format::Dot } else { Format::Latex }))]
    to: Option<Format>,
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
        Command::Divisors(Numbers { question, to }) => driver::ask(question, to, console, divisors::answer),
        Command::Graph(Graph { question, to }) => {
            driver::ask(question, to, console, |asked| asked.at_each_point(graph::answer))
        }
        Command::Lct(Numbers { question, to }) => driver::ask(question, to, console, functions::lct),
        Command::Zeta(Zeta { numbers: Numbers { question, to }, explain }) => {
            driver::ask(question, to, console, move |asked| functions::zeta(asked, explain))
        }
        Command::Monodromy(Numbers { question, to }) => driver::ask(question, to, console, functions::monodromy),
    }
}
