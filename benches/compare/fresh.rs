//! Random inputs of the kinds that are hardest for their size, from a fixed seed.

use std::time::Duration;

use anyhow::Result;
use fastrand::Rng;

use crate::inputs::{Input, Inputs};
use crate::named::{QUICK_CHECK, is_quick_check, make_and_check};
use crate::process::{Runner, median};
use crate::table::{Table, time, verdict};

const EACH: usize = 50;
const SECONDS: u64 = 4;
/// The exit code for input that is refused, such as the zero ideal.
const REFUSED: i32 = 2;

fn coefficient(random: &mut Rng) -> &'static str {
    random.choice(["+1", "+1", "+1", "-1", "-1", "+2", "-3"]).unwrap_or_default()
}

/// A sum of `terms` terms in the one-letter `vars`, of degrees from 1 to `degree`.
fn polynomial(random: &mut Rng, vars: &str, terms: usize, degree: usize) -> String {
    let term = |_| {
        let coefficient = coefficient(random);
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

/// Tate's form of a Weierstrass model, whose coefficients vanish to random orders along w = 0.
fn tate_model(random: &mut Rng) -> Input {
    let [k1, k2, k3, k4, k6] = [0..=1, 0..=2, 1..=3, 1..=4, 2..=6].map(|orders| random.u8(orders));
    let equation = format!("x^3-y^2-a1*w^{k1}*x*y+a2*w^{k2}*x^2-a3*w^{k3}*y+a4*w^{k4}*x+a6*w^{k6}");
    Input::new("x,y,w,a1,a2,a3,a4,a6", &equation)
}

/// The cone over the Segre image of two plane curves: matrices of rank 1 whose rows lie on one, and columns on the other.
fn segre_cone(random: &mut Rng) -> Input {
    let pairs = [(0, 1), (0, 2), (1, 2)];
    let minors = pairs.iter().flat_map(|(i, j)| pairs.map(|(k, l)| format!("x{i}{k}*x{j}{l}-x{i}{l}*x{j}{k}")));
    let mut equations: Vec<String> = minors.collect();
    for is_row in [true, false] {
        let degree = random.usize(2..=3);
        let mut form: Vec<Vec<usize>> = (0..3).map(|index| vec![index; degree]).collect();
        form.push((0..degree).map(|_| random.usize(0..3)).collect());
        let form: Vec<_> = form.into_iter().map(|monomial| (coefficient(random), monomial)).collect();
        for (first, second) in (0..=degree).flat_map(|first| (first..=degree).map(move |second| (first, second))) {
            let var = |(place, &own): (usize, &usize)| {
                let other = usize::from(place >= first) + usize::from(place >= second);
                if is_row { format!("*x{other}{own}") } else { format!("*x{own}{other}") }
            };
            let term = |(c, monomial): &(&str, Vec<usize>)| {
                monomial.iter().enumerate().map(var).fold((*c).to_owned(), |term, var| term + &var)
            };
            equations.push(form.iter().map(term).collect());
        }
    }
    Input::new("x00,x01,x02,x10,x11,x12,x20,x21,x22", &equations.join(","))
}

/// 2d planes over a quadratic field, less the square of a surface of degree d: it has d²(2d - 1) nodes (Segre).
fn many_nodes(random: &mut Rng) -> Input {
    let (degree, radicand) = (random.usize(2..=3), random.choice([-1, 2, 3, 5]).unwrap_or(2));
    let plane = |_| {
        let ([a, b, c], root, d) = ([(); 3].map(|()| random.i8(-3..=3)), random.u8(0..=1), random.u8(1..=3));
        format!("(({a}+{root}*sqrt({radicand}))*x{b:+}*y{c:+}*z+{d})")
    };
    let planes: Vec<String> = (0..2 * degree).map(plane).collect();
    Input::new("x,y,z", &format!("{}-(x^{degree}+y^{degree}+z^{degree}-{})^2", planes.join("*"), random.u8(1..=5)))
}

/// One of the `disguised` inputs, after two random shears in place of its own.
fn sheared(random: &mut Rng, disguised: &[Input]) -> Input {
    let is_suitable = |input: &&Input| input.vars.split(',').all(|var| var.len() == 1);
    let known: Vec<&Input> = disguised.iter().filter(is_suitable).collect();
    let known = random.choice(known).cloned().unwrap_or_default();
    (0..2).fold(known, |input, _| {
        let mut vars = input.vars.replace(',', "");
        let var = vars.remove(random.usize(..vars.len()));
        Input { substitution: format!("{var}={var}+{}", polynomial(random, &vars, 1, 2)), ..input }.disguise()
    })
}

type Kind<'a> = (&'static str, &'a dyn Fn(&mut Rng) -> Input);

pub fn fresh(runner: &Runner) -> Result<()> {
    let disguised = Inputs::read(None, "")?.disguised;
    let kinds: [Kind; _] = [
        ("images of maps from the plane", &image),
        ("products of three surfaces", &three_surfaces),
        ("2×3 matrices of rank 1 in 4-space", &rank_drop),
        ("two equations in 4-space", &surface_in_four_space),
        ("discriminants of cubics", &cubic_discriminant),
        ("Tate models", &tate_model),
        ("cones over two curves, in 9 variables", &segre_cone),
        ("many nodes over a number field", &many_nodes),
        ("known inputs in other coordinates", &|random| sheared(random, &disguised)),
    ];
    let within = format!("Within {SECONDS} s, of {EACH}");
    let table = Table::new("Fresh inputs, on one thread", &["Kind", &within, "Median", "Of those, a quick `check`"]);
    let (mut random, mut late, mut slowly_checked) = (Rng::with_seed(1), Vec::new(), Vec::new());
    for (kind, make) in kinds {
        let mut times: Vec<Duration> = Vec::new();
        let (mut finished, mut checked) = (0, 0);
        while times.len() < EACH {
            let input = make(&mut random);
            let (made, check) = make_and_check(runner, &input, &["--jobs", "1"], SECONDS)?;
            match check {
                _ if made.code == Some(REFUSED) => continue,
                None => late.push(format!("`{}`", input.ideal)),
                Some(check) if is_quick_check(&made, &check) => (finished, checked) = (finished + 1, checked + 1),
                Some(_) => {
                    finished += 1;
                    slowly_checked.push(format!("`{}`", input.ideal));
                }
            }
            times.push(made.time);
        }
        table.row(kind, [finished.to_string(), time(median(times)), checked.to_string()]);
    }
    let [late, slowly_checked] =
        [&late, &slowly_checked].map(|list| list.iter().map(String::as_str).collect::<Vec<_>>());
    verdict("99 in 100", if late.len() * 100 > kinds.len() * EACH { &late } else { &[] });
    verdict(QUICK_CHECK, &slowly_checked);
    Ok(())
}
