//! The commands. The comments here are the text of `--help` and of the man page.

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Args, Parser, Subcommand, ValueHint};

use super::options::{Check, Export, INPUT, Invariant, Newton, Output, Question, Resolve, Run, Show};
use super::values::{shield, text, threads};
use crate::resolution::ChartId;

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
