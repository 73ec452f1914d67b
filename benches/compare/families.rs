//! The sections that show how the cost grows along a family of inputs.

use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, ensure};
use blowtree::{Error, Limits, Method, Variety};

use crate::inputs::{GOALS, Input, Inputs};
use crate::process::{Runner, median, repeated};
use crate::table::{Table, cells, number, time, verdict};

/// The invariant at the origin, through the library: the start of a process would hide its cost.
pub fn point() -> Result<()> {
    let table = Table::new("The invariant at a point", &["Equation", "Invariant", "Method 1", "Method 2", "`atw`"]);
    let mut missed = Vec::new();
    let curves = [2, 3, 4, 5, 6, 8].map(|d| (format!("x^{d}+y^{}", d + 1), "0,0"));
    let surfaces = [2, 3, 4, 5, 8, 20, 50].map(|d| (format!("x^{d}+y^{}+z^{}", d + 1, d + 2), "0,0,0"));
    for (equation, origin) in curves.into_iter().chain(surfaces) {
        let variety = Variety::parse(&equation)?;
        let invariant = variety.invariant_at(origin, Method::One)?.invariant;
        let limited = variety.clone().within(Limits::default().time(Duration::from_secs(2)));
        let mut row = vec![invariant.to_string()];
        for method in [Method::One, Method::Two, Method::Atw] {
            match limited.invariant_at(origin, method) {
                Err(Error::Stopped(_)) => row.push("out of reach".to_owned()),
                answer => {
                    ensure!(answer?.invariant == invariant, "the methods disagree on {equation}");
                    let taken = repeated(|| {
                        let started = Instant::now();
                        variety.invariant_at(origin, method)?;
                        Ok(started.elapsed())
                    })?;
                    if equation == "x^4+y^5+z^6" && method != Method::Atw && taken.as_millis() >= 1 {
                        missed.push(if method == Method::One { "Method 1" } else { "Method 2" });
                    }
                    row.push(time(taken));
                }
            }
        }
        table.row(&format!("`{equation}`"), row);
    }
    verdict("`x^4+y^5+z^6` under 1 ms", &missed);
    Ok(())
}

pub fn exponents(runner: &Runner) -> Result<()> {
    let table = Table::new("Growing exponents", &["Equation", "Time", "Memory", "Charts"]);
    for exponent in (1..=6).map(|digits| 10u32.pow(digits) + 1).chain([1_000_000]) {
        let input = Input::new("x,y", &format!("x^2-y^{exponent}"));
        table.row(&format!("`{}`", input.name), cells(&runner.resolve(&input, &[])?));
    }
    Ok(())
}

pub fn crossings(runner: &Runner) -> Result<()> {
    const FILE: &str = "crossings.ron";
    let columns = [
        "Variables",
        "Time",
        "Memory",
        "Charts",
        "Time per chart",
        "Memory per chart",
        "`divisors`",
        "`lct`",
        "`show` of one chart",
        "`show` of all",
    ];
    let table = Table::new("Normal crossings", &columns);
    for count in 5..=8 {
        let input = Input::normal_crossings(count);
        let outcome = runner.resolve(&input, &[])?;
        runner.time(&[&input.arguments()[..], &["--save", FILE, "--force"]].concat())?;
        let commands = [input.asking("divisors"), input.asking("lct"), vec!["show", FILE, "1.1"], vec!["show", FILE]];
        let times: Vec<String> =
            commands.iter().map(|arguments| runner.time(arguments).map(time)).collect::<Result<_>>()?;
        let each = outcome.iter().flat_map(|run| {
            let (seconds, charts) = (run.time.as_secs_f64(), run.charts as f64);
            [format!("{} µs", number(seconds * 1e6 / charts)), format!("{} kB", number(run.kilobytes as f64 / charts))]
        });
        table.row(&count.to_string(), cells(&outcome).into_iter().chain(each).chain(times));
    }
    Ok(())
}

pub fn threads(runner: &Runner) -> Result<()> {
    const TURNS: usize = 5;
    let table = Table::new("Two threads against one", &["Input", "Charts", "One thread", "Two threads", "Ratio"]);
    let mut wide = Inputs::read(None, "determinant-4x4")?.hard;
    wide.extend([
        Input { name: "normal crossings in 7 variables".to_owned(), ..Input::normal_crossings(7) },
        Input {
            name: "ten hyperplanes in 4 variables".to_owned(),
            ..Input::new("x,y,z,w", "x*y*z*w*(x-y)*(x-z)*(x-w)*(y-z)*(y-w)*(z-w)")
        },
    ]);
    let mut missed = Vec::new();
    for (input, goal) in wide.iter().flat_map(|input| GOALS.map(|goal| (input, goal))) {
        let resolve = |jobs| {
            runner.resolve(input, &[goal, &["--jobs", jobs]].concat())?.map_err(|why| anyhow!("{}: {why}", input.name))
        };
        let (one, two) = (resolve("1")?, resolve("2")?);
        ensure!(one.json == two.json, "the tree of {} depends on the number of threads", input.name);
        // Taking turns spreads the drift of the machine over both.
        let timed = |jobs| runner.time(&[&input.arguments()[..], goal, &["--jobs", jobs, "--json"]].concat());
        let turns: Result<(Vec<_>, Vec<_>)> = (0..TURNS).map(|_| Ok((timed("1")?, timed("2")?))).collect();
        let [alone, together] = <[_; 2]>::from(turns?).map(median);
        let ratio = alone.div_duration_f64(together);
        missed.extend((ratio < 1.6).then_some(&input.name[..]));
        table.row(
            &format!("{} {}", input.name, goal.concat()),
            [one.charts.to_string(), time(alone), time(together), number(ratio)],
        );
    }
    missed.dedup();
    verdict("a ratio of 1.6, with the same output", &missed);
    Ok(())
}
