//! The command line: arguments, output and exit codes.

mod arguments;
mod console;
mod failure;
mod json;
mod manual;
mod numbers;
mod options;
mod questions;
mod resolve;
mod show;
mod signals;
mod subject;
mod values;
mod work;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use arguments::{Arguments, Command, Explorer};
use console::Console;
use failure::{Code, Failure, Outcome};

use crate::view::notation::Notation;
use crate::{session, tui};

/// Runs the `blowtree` program on the arguments of this process.
pub fn command_line() -> ExitCode {
    let arguments = match Arguments::read(std::env::args_os()) {
        Ok(arguments) => arguments,
        Err(error) => {
            let _ = error.print();
            return if error.use_stderr() { ExitCode::from(Code::BadInput as u8) } else { ExitCode::SUCCESS };
        }
    };
    signals::survive_file_size_limit();
    let console = Console::new(arguments.ascii);
    let Err(Failure { code, message }) = dispatch(arguments, console) else { return ExitCode::SUCCESS };
    console.tell(if code == Code::Stopped { "stopped" } else { "error" }, &message);
    ExitCode::from(code as u8)
}

fn dispatch(Arguments { command, explorer, .. }: Arguments, console: Console) -> Outcome {
    let Some(command) = command else { return explore(explorer, console) };
    if explorer != Explorer::default() {
        return Err(Failure::bad_input("the command comes first, as in: blowtree resolve INPUT --vars x,y"));
    }
    match command {
        Command::Resolve(arguments) => resolve::run(arguments, console),
        Command::Invariant(arguments) => questions::invariant(arguments, console),
        Command::Strata(arguments) => questions::strata(arguments, console),
        Command::Newton(arguments) => questions::newton(arguments, console),
        Command::Numbers(command) => numbers::run(command, console),
        Command::Show(arguments) => show::show(arguments, console),
        Command::Check(arguments) => show::check(arguments, console),
        Command::Export(arguments) => show::export(arguments, console),
        Command::Gallery(output) => manual::gallery(console.with(output)),
        Command::Completions { shell } => manual::completions(shell, console),
        Command::Man => manual::man(console),
    }
}

fn explore(Explorer { input, chart, run, jobs }: Explorer, console: Console) -> Outcome {
    if !io::stdout().is_terminal() || std::env::var_os("TERM").is_some_and(|kind| kind == "dumb") {
        return Err(Failure::bad_input(
            "the explorer needs a terminal; over SSH, use `ssh -t`\n\
             Without one, `blowtree resolve INPUT` prints a resolution and `blowtree show FILE` a saved one.",
        ));
    }
    let ascii = console.notation == Notation::Ascii;
    match tui::run(tui::Options { input, request: run.request(""), chart, jobs, ascii }) {
        Ok(tui::Ending::Quit) => Ok(()),
        Ok(tui::Ending::Signal) => Err(Failure::new(Code::Stopped, "a signal came, or the terminal hung up")),
        Ok(tui::Ending::NoSuchChart(tree, id)) => Err(subject::no_such_chart(&tree, &id)),
        Err(error) => {
            let cause = error.downcast_ref::<session::Error>().map(Failure::from);
            Err(Failure::new(cause.map_or(Code::Failed, |cause| cause.code), format!("{error:#}")))
        }
    }
}
