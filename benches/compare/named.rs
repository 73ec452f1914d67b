//! The sections that run the named inputs.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use rustix::process::{Pid, Signal, kill_process};

use crate::classical::{Job, Records};
use crate::inputs::{GOALS, Input};
use crate::process::{Outcome, Run, Runner, median};
use crate::table::{Table, cells, failure, geometric_mean, memory, number, time, verdict};

fn is_within(outcome: &Outcome, seconds: u64, megabytes: u64) -> bool {
    outcome.as_ref().is_ok_and(|run| run.time.as_secs() < seconds && run.kilobytes < megabytes * 1024)
}

pub fn beside_singular(runner: &Runner, inputs: &[Input], reuse: bool) -> Result<()> {
    let columns = ["Input", "Time", "Memory", "Charts", "Singular: time", "Memory", "Charts", "Ratio of times"];
    let table = Table::new("Beside Singular", &columns);
    let (mut records, mut both, mut heavy, mut close) = (Records::open(reuse), Vec::new(), Vec::new(), Vec::new());
    for input in inputs {
        let (ours, theirs) = (runner.resolve(input, &["--log"])?, records.figures(runner, input, Job::Resolve)?);
        let times = ours.as_ref().ok().zip(theirs.as_ref().ok()).map(|(ours, theirs)| [ours.time, theirs.time]);
        let ratio = times.map(|[ours, theirs]| theirs.div_duration_f64(ours));
        both.extend(times);
        heavy.extend((!is_within(&ours, 1, 100)).then_some(&input.name[..]));
        close.extend((theirs.is_ok() && ratio.is_none_or(|ratio| ratio < 5.0)).then_some(&input.name[..]));
        let theirs = theirs.map_or_else(
            |reason| failure(&reason),
            |run| [time(run.time), memory(run.kilobytes), run.charts.to_string()],
        );
        table.row(&input.name, cells(&ours).into_iter().chain(theirs).chain(ratio.map(number)));
    }
    if !both.is_empty() {
        // Singular's clock ticks in milliseconds.
        let seconds = |time: Duration, side| time.as_secs_f64().max(if side == 1 { 1e-3 } else { 0.0 });
        let [ours, theirs] = [0, 1].map(|side| geometric_mean(both.iter().map(|times| seconds(times[side], side))));
        let [mean, their_mean] = [ours, theirs].map(|mean| time(Duration::from_secs_f64(mean)));
        println!(
            "\nBoth finish {} of {} inputs. The geometric means there are {mean} and {their_mean}, a ratio of **{}**.",
            both.len(),
            inputs.len(),
            number(theirs / ours)
        );
        verdict("a ratio of 100 in the mean", if theirs < 100.0 * ours { &["this ratio"] } else { &[] });
    }
    verdict("a ratio of 5 on each", &close);
    verdict("each under 1 s and 100 MB", &heavy);
    Ok(())
}

/// Plain `resolve` in two builds, which take turns.
pub fn baseline(runner: &Runner, other: &Path, inputs: &[Input]) -> Result<()> {
    let (table, other) =
        (Table::new("Beside another build", &["Input", "Time", "The other", "Ratio"]), Runner::new(other)?);
    let mut ratios = Vec::new();
    for input in inputs {
        let arguments = [&input.arguments()[..], &["--json"]].concat();
        let turns: Result<(Vec<_>, Vec<_>)> =
            (0..11).map(|_| Ok((runner.time(&arguments)?, other.time(&arguments)?))).collect();
        let [ours, theirs] = <[_; 2]>::from(turns?).map(median);
        ratios.push(ours.div_duration_f64(theirs));
        table.row(&input.name, [time(ours), time(theirs), number(ours.div_duration_f64(theirs))]);
    }
    println!("\nThis build takes **{:.2}** times as long, in the geometric mean.", geometric_mean(ratios.into_iter()));
    Ok(())
}

pub const QUICK_CHECK: &str = "`check` in at most 3 times the time, or under 0.5 s";
const CHECKED: &str = "checked.ron";

/// The run that makes and saves a tree, and if that ends in time, the one that checks it on as many threads.
pub fn make_and_check(runner: &Runner, input: &Input, options: &[&str], seconds: u64) -> Result<(Run, Option<Run>)> {
    let arguments = [&input.arguments()[..], options, &["--save", CHECKED, "--force", "--json"]].concat();
    let made = runner.measure(&runner.binary, &arguments, seconds)?;
    let jobs = options.iter().copied().skip_while(|&option| option != "--jobs");
    let check =
        || runner.measure(&runner.binary, &["check", CHECKED].into_iter().chain(jobs).collect::<Vec<_>>(), 3 * seconds);
    let checked = (made.code == Some(0)).then(check).transpose()?;
    ensure!(
        checked.as_ref().and_then(|run| run.code).is_none_or(|code| code == 0),
        "the tree of {} fails its check",
        input.name
    );
    Ok((made, checked))
}

pub fn is_quick_check(made: &Run, checked: &Run) -> bool {
    checked.code == Some(0) && checked.time <= (made.time * 3).max(Duration::from_millis(500))
}

pub fn check(runner: &Runner, inputs: &[Input]) -> Result<()> {
    let (table, mut missed) = (Table::new("Verifying", &["Input", "Goal", "Making", "`check`"]), Vec::new());
    for (input, goal) in inputs.iter().flat_map(|input| GOALS[..2].iter().map(move |&goal| (input, goal))) {
        if let (made, Some(checked)) = make_and_check(runner, input, goal, 10)? {
            missed.extend((!is_quick_check(&made, &checked)).then_some(&input.name[..]));
            table.row(&input.name, [goal.concat(), time(made.time), time(checked.time)]);
        }
    }
    missed.dedup();
    verdict(QUICK_CHECK, &missed);
    Ok(())
}

pub fn hard(runner: &Runner, inputs: &[Input]) -> Result<()> {
    let (table, mut missed) = (
        Table::new("Hard inputs", &["Input", "Time", "Memory", "Charts", "`--log`: time", "Memory", "Charts"]),
        Vec::new(),
    );
    for input in inputs {
        let outcomes = [runner.resolve(input, &[])?, runner.resolve(input, &["--log"])?];
        missed.extend(outcomes.iter().any(|outcome| !is_within(outcome, 10, 1024)).then_some(&input.name[..]));
        table.row(&input.name, outcomes.iter().flat_map(cells));
    }
    verdict("each under 10 s and 1 GB", &missed);
    Ok(())
}

pub fn disguised(runner: &Runner, inputs: &[Input]) -> Result<()> {
    let table = Table::new("After a change of coordinates", &["Input", "Substitution", "Before", "After", "Ratio"]);
    let mut missed = Vec::new();
    for input in inputs {
        let (plain, hidden) = (runner.resolve(input, &[])?, runner.resolve(&input.disguise(), &[])?);
        let mut ratio = None;
        if let (Ok(plain), Ok(hidden)) = (&plain, &hidden) {
            ensure!(plain.sequence == hidden.sequence, "the disguise of {} has another sequence", input.name);
            ratio = Some(hidden.time.div_duration_f64(plain.time));
        }
        let quick = hidden.as_ref().is_ok_and(|run| run.time < Duration::from_millis(500));
        missed.extend((!quick && ratio.is_none_or(|ratio| ratio > 20.0)).then_some(&input.name[..]));
        let [[before, ..], [after, ..]] = [cells(&plain), cells(&hidden)];
        table.row(
            &input.name,
            [format!("`{}`", input.substitution), before, after].into_iter().chain(ratio.map(number)),
        );
    }
    verdict("at most 20 times the time, or under 0.5 s", &missed);
    Ok(())
}

/// The milliseconds after its start at which a run is interrupted.
const MOMENTS: [u64; 4] = [10, 50, 250, 1250];
/// A run that ignores the signal for this long is killed.
const PATIENCE: Duration = Duration::from_secs(5);

pub fn cancel(runner: &Runner, inputs: &[Input]) -> Result<()> {
    let columns: Vec<String> = MOMENTS.iter().map(|moment| format!("After {moment} ms")).collect();
    let columns: Vec<&str> = ["Input"].into_iter().chain(columns.iter().map(String::as_str)).collect();
    let (table, mut missed) = (Table::new("From Ctrl-C to the exit", &columns), Vec::new());
    for input in inputs {
        make_and_check(runner, input, &[], 10)?;
        let commands = ["resolve", "zeta", "describe"].map(|command| input.asking(command));
        for arguments in commands.into_iter().chain([vec!["check", CHECKED]]) {
            let latencies = MOMENTS.iter().map_while(|&moment| interrupt(runner, &arguments, moment).transpose());
            let latencies: Vec<Duration> = latencies.collect::<Result<_>>()?;
            missed.extend(latencies.iter().any(|latency| latency.as_millis() >= 100).then_some(&input.name[..]));
            if !latencies.is_empty() {
                table.row(&format!("`{}` {}", arguments[0], input.name), latencies.into_iter().map(time));
            }
        }
    }
    missed.dedup();
    println!(
        "\nA cell is empty where the run had ended by then. The times include saving and printing the partial tree."
    );
    verdict("under 100 ms", &missed);
    Ok(())
}

/// How long a run outlives a SIGINT; `None` if it ends before the signal.
fn interrupt(runner: &Runner, arguments: &[&str], milliseconds: u64) -> Result<Option<Duration>> {
    let mut child = runner.command(&runner.binary, &[arguments, &["--json"]].concat())?.spawn()?;
    std::thread::sleep(Duration::from_millis(milliseconds));
    if child.try_wait()?.is_some() {
        return Ok(None);
    }
    let signalled = Instant::now();
    kill_process(Pid::from_child(&child), Signal::INT)?;
    while child.try_wait()?.is_none() {
        if signalled.elapsed() > PATIENCE {
            child.kill()?;
        }
        std::thread::sleep(Duration::from_micros(200));
    }
    Ok(Some(signalled.elapsed()))
}
