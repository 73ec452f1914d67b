//! The benchmark. It prints its tables as Markdown; `docs/performance.md` has the method.

mod classical;
mod explorer;
mod families;
mod fresh;
mod inputs;
mod named;
mod numbers;
mod process;
mod table;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};

use process::Runner;

/// Times blowtree, beside Singular's `resolve` and against its own targets.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench compare --")]
struct Options {
    /// The sections to run [default: all]
    sections: Vec<Section>,
    /// Take only the named inputs whose name holds this text
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    only: String,
    /// Take Singular's figures from earlier runs where there are any
    #[arg(long)]
    reuse: bool,
    /// Read the named inputs from this file, in the form of benches/compare/inputs.txt
    #[arg(long, value_name = "FILE")]
    inputs: Option<PathBuf>,
    /// Time this program, and not the one just built
    #[arg(long, value_name = "FILE", default_value = env!("CARGO_BIN_EXE_blowtree"), hide_default_value = true)]
    binary: PathBuf,
    /// Another build of blowtree, for the section `baseline`
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// `cargo bench` passes this, and `cargo test` does not.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Section {
    /// Common inputs with normal crossings, side by side with Singular
    Singular,
    /// Common inputs, side by side with the build that --baseline names
    Baseline,
    /// Each command for the numbers of a point
    Numbers,
    /// Zeta functions of surfaces, side by side with Singular
    Zeta,
    /// Random inputs of hard kinds
    Fresh,
    /// Verifying a tree, against making it
    Check,
    /// Inputs that are out of reach for a plain implementation
    Hard,
    /// Inputs before and after a change of coordinates
    Disguised,
    /// The invariant at a point, by each method
    Point,
    /// x^2-y^m for growing m
    Exponents,
    /// Normal crossings in 5 to 8 variables
    Crossings,
    /// Two threads against one
    Threads,
    /// The explorer on a large session
    Session,
    /// The time from Ctrl-C to the end
    Cancel,
}

fn main() -> Result<()> {
    let options = Options::parse();
    if !options.bench {
        return Ok(());
    }
    let runner = Runner::new(&options.binary)?;
    let inputs = inputs::Inputs::read(options.inputs.as_deref(), &options.only)?;
    println!("{}", process::machine());
    let is_wanted = |section: &&Section| options.sections.is_empty() || options.sections.contains(section);
    let mut failures = 0;
    for section in Section::value_variants().iter().filter(is_wanted) {
        let outcome = match section {
            Section::Singular => named::beside_singular(&runner, &inputs.common, options.reuse),
            Section::Baseline => {
                options.baseline.as_ref().map_or(Ok(()), |other| named::baseline(&runner, other, &inputs.common))
            }
            Section::Numbers => numbers::commands(&runner, &inputs.germs),
            Section::Zeta => numbers::zeta_beside_singular(&runner, &inputs.germs, options.reuse),
            Section::Fresh => fresh::fresh(&runner),
            Section::Check => named::check(&runner, &inputs.hard),
            Section::Hard => named::hard(&runner, &inputs.hard),
            Section::Disguised => named::disguised(&runner, &inputs.disguised),
            Section::Point => families::point(),
            Section::Exponents => families::exponents(&runner),
            Section::Crossings => families::crossings(&runner),
            Section::Threads => families::threads(&runner),
            Section::Session => explorer::session(&runner),
            Section::Cancel => named::cancel(&runner, &inputs.hard),
        };
        if let Err(error) = outcome {
            println!("\n**This section failed:** {error:#}.");
            failures += 1;
        }
    }
    ensure!(failures == 0, "{failures} of the sections failed");
    Ok(())
}
