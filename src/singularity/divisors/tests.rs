use proptest::prelude::*;

use super::*;
use crate::algebra::{Ideal, Poly};
use crate::input::{Options, read};
use crate::resolution::{ChartId, Goal, Input, Tree, step};
use crate::singularity::goal_for;
use crate::testing::trees::{COVERED, finish, germ, id, input, resolved, start};
use crate::testing::{invariant, polys, seeded};

fn tree(input: Input) -> Tree {
    finish(start(&Input { goal: goal_for(&input), ..input }))
}

fn of(ideal: &str) -> Divisors {
    Divisors::of(&tree(input(ideal, Goal::Log)))
}

/// Each divisor with its numbers and those that it meets.
fn written(divisors: &Divisors) -> Vec<String> {
    let line =
        |d: &NamedDivisor| format!("{} ({},{}) {}", d.name, d.order(), d.log_discrepancy(), divisors.names(&d.meets));
    divisors.all.iter().map(line).collect()
}

/// The same without names, in an order that does not depend on them.
fn shape(divisors: &Divisors) -> Vec<String> {
    let kind =
        |d: &NamedDivisor| format!("{:?} {:?} {}", d.step.as_ref().map(ToString::to_string), d.data, d.stabiliser);
    let line = |d: &NamedDivisor| {
        let mut others: Vec<String> = d.meets.iter().map(|&other| kind(&divisors.all[other])).collect();
        others.sort();
        format!("{} meets {others:?}", kind(d))
    };
    let mut lines: Vec<String> = divisors.all.iter().map(line).collect();
    lines.sort();
    lines
}

fn made_by(divisors: &Divisors, step: &str) -> usize {
    divisors.all.iter().filter(|divisor| divisor.step == Some(invariant(step))).count()
}

#[test]
fn divisors_have_their_numbers_and_meet() {
    assert_eq!(written(&of("(y^2-x^3)^2*x^5")), ["E1 (9,2) E2, X1", "E2 (22,5) E1, X2", "X1 (5,1) E1", "X2 (2,1) E2"]);
    assert_eq!(written(&of("x^2-y^2*z")), ["E1 (6,7) E2, X", "E2 (2,2) E1, X", "X (1,1) E1, E2"]);
    assert_eq!(written(&of("x^2,y^3")), ["E1 (6,5) "]);
    assert_eq!(Divisors::of(&resolved("x^2-y^3")), Divisors::default());
}

#[test]
fn a_generic_stabiliser_is_divided_out() {
    let second = &of("x^4*z+x*y^2+z^5").all[1];
    assert_eq!((second.stabiliser, second.data.order, second.order(), second.log_discrepancy()), (5, 25, 5, 4));
}

#[test]
fn one_step_makes_a_divisor_for_each_component_of_its_centre() {
    let steiner = of("x^2*y^2+x^2*z^2+y^2*z^2-2*x*y*z");
    assert_eq!(["3,3,3", "2,3,3", "2,2"].map(|step| made_by(&steiner, step)), [1, 6, 3]);
    for line in steiner.all.iter().filter(|divisor| divisor.step == Some(invariant("2,2"))) {
        assert_eq!(line.meets.len(), 4, "the triple point, two pinch points and X");
    }
    // The six lines of four general planes, in a germ and globally.
    for divisors in [of("x*y*z*(x+y+z)"), Divisors::of(&tree(germ("x*y*z*(x+y+z)", "0,0,0", Goal::Log)))] {
        assert_eq!(made_by(&divisors, "2,2"), 6);
        assert!(divisors.all.iter().filter(|divisor| divisor.step.is_none()).all(|plane| plane.meets.len() == 4));
    }
}

#[test]
fn conjugates_are_separate_and_meet_as_rational_ones_do() {
    assert_eq!(written(&of("y^2-(x^2-2)^3")), ["E1 (6,5) X", "E2 (6,5) X", "X (1,1) E1, E2"]);
    assert_eq!(of("y^2-(x^2-2)^3").all[1].conjugates, 0..2);
    let pairs = [
        ("x^3+2*y^3+4*z^3-6*x*y*z", "x*y*z"),
        ("(x^2-2)*(y^2-3)", "(x^2-1)*(y^2-4)"),
        ("(x^2-2)*(y^2-2)*(x-y)", "(x^2-1)*(y^2-1)*(x-y)"),
        ("z^2-(x^2+y^2)^2*x", "z^2-(x^2-y^2)^2*x"),
        ("x^2+y^2,z^2", "x^2-y^2,z^2"),
        ("y^2-(x^5-x-1)^2*(x+2)", "y^2-(x^5-5*x^3+4*x)^2*(x+3)"),
    ];
    for (conjugate, rational) in pairs {
        assert_eq!(shape(&of(conjugate)), shape(&of(rational)), "{conjugate}");
    }
}

#[test]
fn covers_fields_and_patches_count_each_divisor_once() {
    let of_text = |text: &str, projective| {
        Divisors::of(&tree(read(text, Options { projective, ..Options::default() }).unwrap().input))
    };
    assert_eq!(shape(&of(COVERED)), shape(&of(&COVERED.replace("2*x^3", "x^3"))));
    assert_eq!(shape(&of_text("(x^2-2)*(y^2-3)*(x-sqrt(2)*y)", false)), shape(&of("(x^2-1)*(y^2-4)*(x-y)")));
    assert_eq!(shape(&of_text("(x^2-2)*(y^2-1)*(x-sqrt(2)*y)", false)), shape(&of("(x^2-1)*(y^2-1)*(x-y)")));
    let tetrahedron = of_text("x*y*z*w", true);
    assert_eq!([made_by(&tetrahedron, "3,3,3"), made_by(&tetrahedron, "2,2"), tetrahedron.all.len()], [4, 6, 14]);
    assert_eq!(shape(&of_text("(x^2+y^2)*(z^2-2*w^2)", true)), shape(&tetrahedron));
}

#[test]
fn a_surface_that_leaves_the_fibre_through_a_cover_is_one_centre() {
    let image =
        "x^4*y^2-2*x^4*y*z+x^4*z^2-2*x^2*y^2*z-2*x^2*y*z^2-8*x^2*y*z*w-2*x^2*y*w^2-2*x^2*z*w^2+y^2*z^2-2*y*z*w^2+w^4";
    // The equation is weighted homogeneous, so the germ has all the divisors.
    assert_eq!(shape(&Divisors::of(&tree(germ(image, "0,0,0,0", Goal::Log)))), shape(&of(image)));
}

#[test]
fn a_factor_is_followed_through_charts_that_multiply_it_by_units() {
    let sheets = Divisors::of(&tree(germ("(z-y^2+x^3)*(z-x^2-y^3)*(z-y^2)*(z-x*y-x^3)", "0,0,0", Goal::Log)));
    let reordered = Divisors::of(&tree(germ("(z-x^2+y^3)*(z-y^2-x^3)*(z-x^2)*(z-x*y-y^3)", "0,0,0", Goal::Log)));
    assert_eq!(sheets.all.iter().filter(|divisor| divisor.step.is_none()).count(), 4);
    assert_eq!(shape(&sheets), shape(&reordered));
}

#[test]
fn charts_and_points_know_their_divisors() {
    let tree = tree(germ("x^2-y^3", "0,0", Goal::Log));
    let divisors = Divisors::of(&tree);
    assert_eq!(divisors.names(divisors.in_chart(&ChartId::root())), "X");
    assert_eq!(divisors.of_step(&id("1"), &invariant("2,3")), [0]);
    let through = |point| divisors.names(&divisors.at_point(&tree, &id("1"), &Ideal::new(polys(point))));
    assert_eq!(["x,y-1", "x,y", "x-1,y"].map(through), ["E1, X", "E1", ""]);
}

#[test]
fn an_unfinished_tree_has_no_divisor_twice() {
    let (ideal, steps) = ("x*y*z*(x+y+z)", ["4,4,4", "2,2"]);
    let (mut tree, last) = (start(&input(ideal, Goal::Log)), of(ideal));
    while let Some(id) = tree.pending().last().cloned() {
        let divisors = Divisors::of(&tree);
        assert!(!divisors.is_complete && steps.iter().all(|step| made_by(&divisors, step) <= made_by(&last, step)));
        let growth = step(&tree.get(&id).unwrap().chart);
        tree.grow(&id, growth);
    }
    assert_eq!(Divisors::of(&tree), last);
}

const IDEALS: [&str; 6] = ["x*y*z", "x^2-y^2*z", "(x^2+y^2)*z", "z^2-x^2*y^2", "x*y,y*z,z*x", "(y^2-2*x^2)^2+x^5"];

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn divisors_survive_a_change_of_coordinates(
        ideal in prop::sample::select(&IDEALS[..]), var in 0..3usize, scale in -2..=2, power in 0..=2u32,
    ) {
        let plain = input(ideal, Goal::Log);
        let (var, other) = (var % plain.vars.len(), (var + 1) % plain.vars.len());
        let image = Poly::var(var) + Poly::integer(scale) * Poly::var(other).pow(power);
        let changed = Input { ideal: plain.ideal.iter().map(|f| f.substitute(var, &image)).collect(), ..plain };
        prop_assert_eq!(shape(&Divisors::of(&tree(changed))), shape(&of(ideal)));
    }
}
