//! The commands that read numbers off a resolution.

use clap::Subcommand;

use super::console::Console;
use super::failure::Outcome;

#[derive(Subcommand)]
pub enum Command {}

pub fn run(command: Command, _console: Console) -> Outcome {
    match command {}
}
