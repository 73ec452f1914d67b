//! The sections on thresholds, zeta functions and the like.

use anyhow::Result;

use crate::classical::{Job, Records};
use crate::inputs::Input;
use crate::process::{Runner, repeated};
use crate::table::{Table, geometric_mean, memory, number, time, verdict};

const COMMANDS: [&str; 6] = ["divisors", "lct", "zeta", "monodromy", "graph", "describe"];
/// The exit code for a question that makes no sense for the input.
const NO_SENSE: i32 = 2;

pub fn commands(runner: &Runner, germs: &[Input]) -> Result<()> {
    let table = Table::new("The numbers of a point", &[&["Germ"], &COMMANDS[..], &["Most memory"]].concat());
    let mut missed = Vec::new();
    for germ in germs {
        let (mut row, mut kilobytes, mut is_slow) = (Vec::new(), 0, false);
        for command in COMMANDS {
            let arguments = germ.asking(command);
            let run = runner.measure(&runner.binary, &arguments, 10)?;
            kilobytes = kilobytes.max(run.kilobytes);
            is_slow |= run.time.as_secs() >= 1 || !matches!(run.code, Some(0 | NO_SENSE));
            row.push(match run.code {
                Some(0) => time(repeated(|| runner.time(&arguments))?),
                Some(NO_SENSE) => String::new(),
                _ => "failed".to_owned(),
            });
        }
        missed.extend((is_slow || kilobytes >= 200 * 1024).then_some(&germ.name[..]));
        table.row(&germ.name, row.into_iter().chain([memory(kilobytes)]));
    }
    verdict("each under 1 s and 200 MB", &missed);
    Ok(())
}

pub fn zeta_beside_singular(runner: &Runner, germs: &[Input], reuse: bool) -> Result<()> {
    let table = Table::new("Zeta functions of surfaces", &["Germ", "Time", "Singular", "Ratio"]);
    let (mut records, mut ratios) = (Records::open(reuse), Vec::new());
    for germ in germs.iter().filter(|germ| germ.vars.split(',').count() == 3 && !germ.ideal.contains(',')) {
        let ours = repeated(|| runner.time(&germ.asking("zeta")))?;
        let theirs = records.figures(runner, germ, Job::Zeta)?.map(|run| run.time);
        let ratio = theirs.as_ref().ok().map(|theirs| theirs.div_duration_f64(ours));
        ratios.extend(ratio);
        table.row(&germ.name, [time(ours), theirs.map_or_else(|why| why, time)].into_iter().chain(ratio.map(number)));
    }
    let mean = geometric_mean(ratios.iter().copied());
    println!("\nBoth finish {} germs, with a ratio of **{}** in the geometric mean.", ratios.len(), number(mean));
    verdict("a ratio of 200", if mean < 200.0 { &["this ratio"] } else { &[] });
    Ok(())
}
