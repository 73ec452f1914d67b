//! Random inputs of the kinds that are hardest for their size, from a fixed seed.

use std::time::Duration;

use anyhow::Result;
use fastrand::Rng;

use crate::inputs::Input;
use crate::process::{Runner, median};
use crate::table::{Table, time, verdict};

const EACH: usize = 50;
const SECONDS: u64 = 4;
/// The exit code for input that is refused, such as the zero ideal.
const REFUSED: i32 = 2;

/// A sum of `terms` terms in the one-letter `vars`, of degrees from 1 to `degree`.
fn polynomial(random: &mut Rng, vars: &str, terms: usize, degree: usize) -> String {
    let term = |_| {
        let coefficient = random.choice(["+1", "+1", "+1", "-1", "-1", "+2", "-3"]).unwrap_or_default();
        let factors = (0..random.usize(1..=degree)).filter_map(|_| random.choice(vars.as_bytes()));
        factors.fold(coefficient.to_owned(), |term, &var| format!("{term}*{}", char::from(var)))
    };
    format!("({})", (0..terms).map(term).collect::<String>())
}

/// The image of (x, t) -> (x, t³ + b·t, a·t² + c·t): the determinant of z - a·t² - c·t on the basis 1, t, t².
fn image(random: &mut Rng) -> Input {
    let [a, b, c] = [(); 3].map(|()| polynomial(random, "x", 1, 3));
    let (diagonal, corner) = (format!("(z+{a}*{b})"), format!("({c}*{b}-{a}*y)"));
    let cofactors = format!("{c}*y*({a}*{diagonal}+{c}^2)+{a}*y*({c}*{diagonal}-{a}*{corner})");
    Input::new("x,y,z", &format!("z*({diagonal}^2+{c}*{corner})-({cofactors})"))
}

fn three_surfaces(random: &mut Rng) -> Input {
    Input::new("x,y,z", &[(); 3].map(|()| polynomial(random, "xyz", 3, 3)).join("*"))
}

fn rank_drop(random: &mut Rng) -> Input {
    let [top, bottom] = [(); 2].map(|()| [1, 2, 2].map(|terms| polynomial(random, "xyzw", terms, 2)));
    let minor = |(i, j): (usize, usize)| format!("{}*{}-{}*{}", top[i], bottom[j], top[j], bottom[i]);
    Input::new("x,y,z,w", &[(0, 1), (0, 2), (1, 2)].map(minor).join(","))
}

fn surface_in_four_space(random: &mut Rng) -> Input {
    let mut singular = |var: &str| format!("{var}*{}", polynomial(random, "xyzw", 2, 2));
    Input::new("x,y,z,w", &format!("{}+{},{}+{}", singular("x"), singular("y"), singular("z"), singular("w")))
}

fn cubic_discriminant(random: &mut Rng) -> Input {
    let [p, q] = [2, 3].map(|terms| polynomial(random, "xyz", terms, 3));
    Input::new("x,y,z", &format!("4*{p}^3+27*{q}^2"))
}

type Kind = (&'static str, fn(&mut Rng) -> Input);

const KINDS: [Kind; 5] = [
    ("images of maps from the plane", image),
    ("products of three surfaces", three_surfaces),
    ("2×3 matrices of rank 1 in 4-space", rank_drop),
    ("two equations in 4-space", surface_in_four_space),
    ("discriminants of cubics", cubic_discriminant),
];

pub fn fresh(runner: &Runner) -> Result<()> {
    let table =
        Table::new("Fresh inputs, on one thread", &["Kind", &format!("Within {SECONDS} s, of {EACH}"), "Median"]);
    let (mut random, mut late) = (Rng::with_seed(1), Vec::new());
    for (kind, make) in KINDS {
        let mut times: Vec<Duration> = Vec::new();
        let mut finished = 0;
        while times.len() < EACH {
            let input = make(&mut random);
            let arguments = [&input.arguments()[..], &["--jobs", "1", "--json"]].concat();
            let run = runner.measure(&runner.binary, &arguments, SECONDS)?;
            match run.code {
                Some(REFUSED) => continue,
                Some(0) => finished += 1,
                _ => late.push(format!("`{}`", input.ideal)),
            }
            times.push(run.time);
        }
        table.row(kind, [finished.to_string(), time(median(times))]);
    }
    let late: Vec<&str> = late.iter().map(String::as_str).collect();
    verdict("99 in 100", if late.len() * 100 > KINDS.len() * EACH { &late } else { &[] });
    Ok(())
}
