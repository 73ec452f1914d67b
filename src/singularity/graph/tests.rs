use std::collections::BTreeMap;

use proptest::prelude::*;

use super::subject::NoGraph;
use super::*;
use crate::algebra::{Poly, Rational, ratio};
use crate::input::{Options, read};
use crate::resolution::{Goal, Input};
use crate::testing::trees::{finish, input, start};
use crate::testing::{poly, seeded};

fn of_input(input: Input) -> Result<DualGraph, NoGraph> {
    let input = Input { goal: Goal::Log, at: input.at.or(Some(vec![Poly::zero(); input.vars.len()])), ..input };
    DualGraph::of(&input, &finish(start(&input)))
}

fn graph(ideal: &str) -> DualGraph {
    of_input(input(ideal, Goal::Log)).unwrap()
}

/// The curves with their numbers and, round by round, those of their neighbours. Isomorphic graphs have the same.
fn shape(graph: &DualGraph) -> Vec<Vec<String>> {
    let mut colours: Vec<String> =
        graph.curves.iter().map(|c| format!("{:?}", (c.self_intersection, c.genus, c.arrows))).collect();
    let round = |_| {
        let refined = |(place, others): (usize, &Vec<usize>)| {
            let mut runs = BTreeMap::<usize, usize>::new();
            others.iter().for_each(|&other| *runs.entry(other).or_default() += 1);
            let mut around: Vec<_> = runs.into_iter().map(|(other, times)| (&colours[other], times)).collect();
            around.sort();
            format!("{}{around:?}", colours[place])
        };
        let mut sorted: Vec<String> = graph.neighbours().iter().enumerate().map(refined).collect();
        let unsorted = sorted.clone();
        sorted.sort();
        colours = unsorted.iter().map(|colour| sorted.partition_point(|other| other < colour).to_string()).collect();
        sorted
    };
    (0..graph.curves.len()).map(round).collect()
}

/// The self-intersections in order, with the genera that are not 0, and the edges.
fn written(graph: &DualGraph) -> String {
    let curve = |c: &Curve| {
        format!("{}{}", c.self_intersection, if c.genus > 0 { format!("[{}]", c.genus) } else { String::new() })
    };
    let edges = graph.edges.iter().map(|[a, b]| format!("{}-{}", a + 1, b + 1));
    graph.curves.iter().map(curve).chain(edges).collect::<Vec<_>>().join(" ")
}

/// K² + χ(exceptional set), which is 1 + μ - 12·p_g for a smoothable Gorenstein point (Laufer).
fn laufer(graph: &DualGraph) -> Rational {
    let term = |c: &Curve| {
        let genus = c.genus as i64;
        (&c.log_discrepancy - ratio(1, 1)) * ratio(2 * genus - 2 - c.self_intersection, 1) + ratio(2 - 2 * genus, 1)
    };
    graph.curves.iter().map(term).sum::<Rational>() - ratio(graph.edges.len(), 1)
}

#[test]
fn surfaces_have_their_classical_graphs() {
    let cases = [
        ("x*y+z^4", "-2 -2 -2 1-2 2-3"),
        ("x^2+y^3+z^3", "-2 -2 -2 -2 1-2 2-3 2-4"),
        ("x^2+y^3+z^5", "-2 -2 -2 -2 -2 -2 -2 -2 1-2 2-3 3-4 3-8 4-5 5-6 6-7"),
        ("x^3+y^3+z^3", "-3[1]"),
        ("x^3*y+y^3*z+z^3*x", "-4[3]"),
        ("x^2+y^3+z^7+x*y*z", "-5 -1 1-2 1-2"),
        ("x^4+y^4+z^4+x*y*z", "-3 -3 -3 1-2 1-3 2-3"),
        ("x*z-y^2,y*w-z^2,x*w-y*z", "-3"),
        ("x^2+y^2+z^2+w^2,x^2+2*y^2+3*z^2+4*w^2", "-4[1]"),
    ];
    for (ideal, expected) in cases {
        assert_eq!(written(&graph(ideal)), expected, "{ideal}");
    }
}

#[test]
fn e8_is_left_with_three_quotient_points() {
    let e8 = graph("x^2+y^3+z^5");
    let quotients: Vec<_> = e8.quotients.iter().map(|(quotient, count)| (quotient.to_string(), *count)).collect();
    assert_eq!(quotients, [("1/2(1,1)".into(), 1), ("1/3(1,2)".into(), 1), ("1/5(1,4)".into(), 1)]);
    assert_eq!(e8.determinant, ratio(1, 1));
    assert!(e8.curves.iter().all(|curve| !curve.charts.is_empty()));
}

#[test]
fn conjugate_curves_meet_as_rational_ones_do() {
    let pairs = [
        ("x^3+2*y^3+4*z^3-6*x*y*z+x^4+y^4+z^4", "x*y*z+x^4+y^4+z^4"),
        ("z*(x^2+y^2)+x^5+y^5+z^6", "z*(x^2-y^2)+x^5+2*y^5+z^6"),
        ("(x^2+y^2)*((x+2*z)^2-2*(y-z)^2)+z^5+2*x^5", "(x^2-y^2)*((x+2*z)^2-9*(y-z)^2)+z^5+2*x^5"),
        ("z^2+(x^2+y^2)^2+x^7", "z^2+(x^2-y^2)^2+x^7"),
        ("z^2+x^2*y^2+x^6+y^6", "z^2-x^2*y^2+x^6+y^6"),
        ("(y^3-2*x^3)^2+x^7", "(y^3-x^2*y)^2+x^7"),
    ];
    for (conjugate, rational) in pairs {
        assert_eq!(shape(&graph(conjugate)), shape(&graph(rational)), "{conjugate}");
    }
}

#[test]
fn a_number_field_and_a_projective_space_change_nothing() {
    let cases = [
        ("y^2-(x^2-2)^3", "sqrt(2),0", false, "y^2-x^3"),
        ("(y^2-2*x^2)^2+sqrt(2)*x^5", "0,0", false, "(y^2-x^2)^2+x^5"),
        ("x^3+2*y^3+4*z^3-6*x*y*z+2^(1/3)*x^4+y^4+z^4", "0,0,0", false, "x*y*z+x^4+y^4+z^4"),
        ("x^3+2*y^3+4*z^3-6*x*y*z+sqrt(5)*x^4+y^4+z^4", "0,0,0", false, "x*y*z+x^4+y^4+z^4"),
        ("z^3*y^2-x^5", "0,1,0", true, "y^3-x^5"),
    ];
    for (text, at, projective, plain) in cases {
        let input = read(text, Options { at: Some(at), projective, ..Options::default() }).unwrap().input;
        assert_eq!(shape(&of_input(input).unwrap()), shape(&graph(plain)), "{text}");
    }
}

#[test]
fn a_plane_curve_has_its_curves_in_the_order_of_the_blow_ups() {
    let two_pairs = graph("(y^2-x^3)^2-4*x^5*y-x^7");
    let numbers =
        |c: &Curve| (c.self_intersection, c.embedded.unwrap().multiplicity, c.log_discrepancy.to_string(), c.arrows);
    let expected = [(-3, 4, "2", 0), (-2, 6, "3", 0), (-3, 12, "5", 0), (-2, 13, "6", 0), (-1, 26, "11", 1)];
    assert_eq!(Vec::from_iter(two_pairs.curves.iter().map(numbers)), expected.map(|(a, b, c, d)| (a, b, c.into(), d)));
    assert_eq!(two_pairs.multiplicity_sequence(), [4, 2, 2, 1, 1]);
    assert_eq!(graph("y*(y^2-x^3)").branches, [vec![2, 1, 1], vec![1, 1]]);
    assert_eq!((written(&graph("x*y")), graph("x*y").curves[0].arrows), ("-1".into(), 2));
}

#[test]
fn only_the_reduced_germ_counts() {
    assert_eq!(graph("x^3*(y^2-x^3)^2"), graph("x*(y^2-x^3)"));
    assert_eq!(shape(&graph("(x^2+y^2+z^3)^2*(x-1)")), shape(&graph("x*y+z^3")));
    for smooth in ["y-x^2", "x^2*(y-1)", "z-x*y", "x*z,x*w,y*z,y*w"] {
        assert_eq!(graph(smooth).curves, [], "{smooth}");
    }
}

#[test]
fn other_germs_have_no_graph() {
    let refusal = |ideal| of_input(input(ideal, Goal::Log)).unwrap_err();
    assert_eq!(refusal("x*y-z*w"), NoGraph::Dimension { dimension: 3, ambient: 4 });
    assert_eq!(refusal("y^2-x^3,z^2-x^5"), NoGraph::Dimension { dimension: 1, ambient: 3 });
    assert_eq!([refusal("x^2-y^2*z"), refusal("x*z")], [NoGraph::NotIsolated, NoGraph::NotIsolated]);
    assert_eq!(refusal("x*y,x*z"), NoGraph::MixedDimension);
    assert_eq!(Subject::of(&input("x*y", Goal::Log)), Err(NoGraph::NoPoint));
}

const GERMS: [&str; 8] = [
    "(y^2-x^3)*(y^3-x^2)",
    "(y^2-2*x^2)^2+x^5",
    "y*(y^2+x^4)",
    "x^2+y^2*z+z^5",
    "x^2+y^2+z^5",
    "x^3+y^3+z^5+x*y*z",
    "z^2+x^2*y^2+x^5+y^6",
    "x^2+y^4+y*z^4",
];

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn a_graph_survives_coordinates_and_units(
        ideal in prop::sample::select(&GERMS[..]), (from, turn) in (0..3usize, 1..3usize), scale in -2..=2, power in 1..=2u32,
        unit in prop::sample::select(&["1", "1+x", "2-y"][..]),
    ) {
        let plain = input(ideal, Goal::Log);
        let vars = plain.vars.len();
        let (var, other) = (from % vars, (from + turn.min(vars - 1)) % vars);
        let image = Poly::var(var) + Poly::integer(scale) * Poly::var(other).pow(power);
        let disguised = Input { ideal: vec![plain.ideal[0].substitute(var, &image) * poly(unit)], ..plain.clone() };
        prop_assert_eq!(shape(&of_input(disguised).unwrap()), shape(&of_input(plain).unwrap()));
    }

    /// The geometric genus of a Brieskorn point counts the lattice points under its Newton diagram (Merle and Teissier).
    #[test]
    fn brieskorn_points_satisfy_laufers_formula([a, b, c] in [2..7i64, 2..8i64, 2..10i64]) {
        let points = (1..a).flat_map(|i| (1..b).flat_map(move |j| (1..c).map(move |k| (i * b + j * a) * c + k * a * b)));
        let genus = points.filter(|&weight| weight <= a * b * c).count() as i64;
        let milnor = (a - 1) * (b - 1) * (c - 1);
        prop_assert_eq!(laufer(&graph(&format!("x^{a}+y^{b}+z^{c}"))), ratio(1 + milnor - 12 * genus, 1));
    }

    /// Noether's formula for δ, and Milnor's.
    #[test]
    fn the_multiplicities_of_a_curve_give_its_milnor_number([a, b] in [2..12u64, 2..20u64]) {
        let curve = graph(&format!("x^{a}-2*y^{b}"));
        let twice_delta: u64 = curve.multiplicity_sequence().iter().map(|m| m * (m - 1)).sum();
        prop_assert_eq!(twice_delta + 1 - curve.branches.len() as u64, (a - 1) * (b - 1));
    }
}
