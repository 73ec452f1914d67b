//! The goals that keep a boundary.

use proptest::prelude::*;

use super::{finish, shear, singular_surface};
use crate::algebra::Poly;
use crate::resolution::blow_up::BadCentre;
use crate::resolution::{Chart, Goal, Input, Invariant, Tree, side_branch, step};
use crate::testing::{VARS, invariant, poly, polys, seeded, trees};

fn assert_sequences(goal: Goal, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let expected: Vec<Invariant> = expected.split_whitespace().map(invariant).collect();
        assert_eq!(finish(trees::start(&trees::input(text, goal))).sequence(), expected, "{text}");
    }
}

/// The pairs (N, ν) that occur in a tree.
fn numerical_data(tree: &Tree) -> Vec<(u64, u64)> {
    let data = tree.iter().flat_map(|(_, node)| &node.chart.divisors).filter_map(|divisor| divisor.data);
    let mut pairs: Vec<_> = data.map(|data| (data.order, data.log_discrepancy)).collect();
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

#[test]
fn a_smooth_curve_that_touches_a_divisor_is_blown_up() {
    let tree = finish(trees::start(&trees::germ("(y^2-x^3)^2-4*x^5*y-x^7", "0,0", Goal::Log)));
    assert_eq!(tree.sequence(), ["4,6", "1+,2"].map(invariant));
    assert_eq!(numerical_data(&tree), [(12, 5), (26, 11)]);
}

#[test]
fn adapted_centres_may_lie_anywhere() {
    assert_sequences(
        Goal::Log,
        &[
            ("x^2-y^2*z", "2,3,3 2,2"),
            ("(y^2-2*x^2)^2-x^5", "4,4 1+,2"),
            ("(y^2-(x^2+z^2-1)^3)^2-(x^2+z^2-1)^7", "4,6 2,2+"),
            ("x*y, x*z", "2,2,2"),
        ],
    );
}

#[test]
fn any_ideal_is_principalized() {
    assert_sequences(
        Goal::Principal,
        &[("x^3, x*y, y^4", "2,2 1,2+ 1,1+"), ("x^5*y", "6,6"), ("x^2", ""), ("x, y", "1,1")],
    );
}

#[test]
fn repeated_factors_count_in_n_and_not_in_the_multiplicity() {
    let tree = finish(trees::start(&trees::input("x^5*y", Goal::Log)));
    assert_eq!(numerical_data(&tree), [(6, 2)]);
    assert_eq!(tree.get(&trees::id("1")).unwrap().chart.divisors[0].multiplicity, 2);
}

#[test]
fn a_centre_of_ones_own_must_be_adapted() {
    let root = trees::start(&trees::input("x*y*z", Goal::Log)).root().chart.clone();
    // Here X is yz = 0, and the divisor is the first coordinate.
    let chart: Chart = step(&root).children[0].0.clone();
    let branch = |text: &str| side_branch(&chart, &polys(text).into_iter().map(|p| (p, 1)).collect::<Vec<_>>());
    assert_eq!(branch("y, z, x+y").unwrap_err(), BadCentre::InDivisor("s_1".into()));
    assert_eq!(branch("y, x-z^2").unwrap_err(), BadCentre::NotTransversal);
    assert_eq!(branch("y, z^2-z").unwrap_err(), BadCentre::Reducible);
    let (_, growth) = branch("x, y, z").unwrap();
    assert_eq!(growth.children[0].0.divisors.last().unwrap().step, invariant("2,2,2+"));
}

fn sequence_of(vars: usize, ideal: Vec<Poly>, goal: Goal) -> Vec<Invariant> {
    let names = VARS[..vars].iter().map(|&name| name.to_owned()).collect();
    finish(trees::start(&Input { goal, ..Input::new(names, ideal) })).sequence()
}

/// An equation for either goal, or an ideal to principalize.
fn problem() -> impl Strategy<Value = (Vec<Poly>, Goal)> {
    let second = prop::sample::select(&["x*y", "z^2", "y^2-x*z"][..]);
    prop_oneof![
        singular_surface().prop_map(|f| (vec![f], Goal::Log)),
        singular_surface().prop_map(|f| (vec![f], Goal::Principal)),
        (singular_surface(), second).prop_map(|(f, g)| (vec![f, poly(g)], Goal::Principal)),
    ]
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_sequences_survive_a_change_of_coordinates(
        (ideal, goal) in problem(),
        x in shear(&["x+y", "x+z^2", "x-y*z+1", "2*x-z"]),
        y in shear(&["y", "y+z", "y+2"]),
    ) {
        let moved = ideal.iter().map(|f| f.compose(&[x.clone(), y.clone(), poly("z-1")])).collect();
        prop_assert_eq!(sequence_of(3, moved, goal), sequence_of(3, ideal, goal));
    }

    #[test]
    fn the_sequences_survive_a_free_variable((ideal, goal) in problem()) {
        let wider = ideal.iter().map(|f| f.renamed(|var| var + 1)).collect();
        prop_assert_eq!(sequence_of(4, wider, goal), sequence_of(3, ideal, goal));
    }
}
