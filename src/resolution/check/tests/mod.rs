//! Sound trees pass. Damaged ones fail, at the right chart and claim.

mod boundary;
mod damage;
mod inputs;
mod mutation;

use super::report::Claim;
use super::{Report, check, check_against};
use crate::algebra::halt::{Halt, Token};
use crate::algebra::{Generator, NumberField, Poly};
use crate::resolution::{ChartId, Goal, Input, MarkedCentre, Node, State, Tree, admit, side_branch};
use crate::testing::trees::{COVERED, finish, germ, id, input, resolved, start, unresolved};
use crate::testing::{poly, polys};

const UMBRELLA: &str = "x^2-y^2*z";
const TWO_POINTS: &str = "y^2-x^2*(x-1)^3";
const CONJUGATE_CUSPS: &str = "y^2-(x^2-2)^3";
const PUISEUX_PAIRS: &str = "(y^2-x^3)^2-4*x^5*y-x^7";
const SPACE_CURVE: &str = "y^2-x*z,x^3-y*z,z^2-x^2*y";
const DISGUISED: &str = "(y+(x+y^2)^2)^2-((x+y^2)^2-2)^3";
const VARIED: [&str; 12] = [
    COVERED,
    UMBRELLA,
    TWO_POINTS,
    CONJUGATE_CUSPS,
    SPACE_CURVE,
    "x*y*z",
    PUISEUX_PAIRS,
    "z-x*y,y^2-x^3",
    "z^2-(x^2+y^2-1)^3",
    "z^2-x*(y^2-x^3+x)^2",
    "x^2*y^2+x^2*z^2+y^2*z^2-x*y*z",
    "(z^2-x^3)^2+x^7*y",
];

/// A plane curve, in whose equation z is √2.
fn over_root_2(ideal: &str, goal: Goal) -> Input {
    let root = Generator { name: "sqrt2".into(), typed: "sqrt(2)".into(), minimal: poly("x^2-2") };
    Input { ideal: polys(ideal), field: NumberField { generators: vec![root] }, ..input("x*y", goal) }
}

fn projective(ideal: &str, goal: Goal) -> Input {
    Input { projective: true, ..input(ideal, goal) }
}

fn report(tree: &Tree) -> Report {
    check(tree, &Token::new()).unwrap()
}

fn failures(tree: &Tree) -> Vec<(String, Claim)> {
    report(tree).failures.iter().map(|failure| (failure.chart.to_string(), failure.claim)).collect()
}

fn nodes(tree: &Tree) -> impl Iterator<Item = (ChartId, Node)> {
    tree.iter().map(|(id, node)| (id.clone(), Node::clone(node)))
}

fn changed(tree: &Tree, at: &ChartId, change: impl FnOnce(&mut Node)) -> Tree {
    let mut nodes: Vec<_> = nodes(tree).collect();
    change(&mut nodes.iter_mut().find(|(id, _)| id == at).unwrap().1);
    Tree::from_nodes(nodes).unwrap()
}

fn without(tree: &Tree, dropped: impl Fn(&ChartId) -> bool) -> Tree {
    Tree::from_nodes(nodes(tree).filter(|(id, _)| !dropped(id))).unwrap()
}

fn weighted(parameters: &str, weights: &[u64]) -> Vec<(Poly, u64)> {
    polys(parameters).into_iter().zip(weights.iter().copied()).collect()
}

/// A tree that is right in all but its first centre, which is this one.
fn with_first_centre(ideal: &str, centre: &[(Poly, u64)]) -> Tree {
    let mut tree = unresolved(ideal);
    let (_, growth) = side_branch(&tree.root().chart, centre).unwrap();
    tree.grow(&ChartId::root(), growth);
    finish(tree)
}

#[test]
fn the_trees_of_the_search_pass() {
    for ideal in VARIED.into_iter().chain(["y-x^2"]) {
        let tree = resolved(ideal);
        assert_eq!(report(&tree), Report { charts: tree.chart_count(), pending: vec![], failures: vec![] }, "{ideal}");
    }
}

#[test]
fn trees_whose_maps_hide_a_change_of_coordinates_pass_and_can_fail() {
    let tree = resolved(DISGUISED);
    assert_eq!(failures(&tree), []);
    let (at, _) = tree.iter().find(|(_, node)| node.state == State::Smooth).unwrap();
    let damaged = changed(&tree, at, |node| node.chart.map[0] = &node.chart.map[0] + Poly::one());
    assert_eq!(failures(&damaged), [(at.to_string(), Claim::Map)]);
}

#[test]
fn a_germ_passes_without_the_singular_points_elsewhere() {
    let root = admit(&germ(TWO_POINTS, "1,0", Default::default())).unwrap().root;
    let germ = finish(Tree::new(root));
    assert_eq!(failures(&germ), []);
    assert_ne!(failures(&changed(&germ, &id("root"), |node| node.chart.part.clear())), []);
}

#[test]
fn an_unfinished_tree_passes_and_lists_its_pending_charts() {
    let tree = without(&resolved(UMBRELLA), |id| id.depth() > 1);
    let report = report(&changed(&tree, &id("3"), |node| node.state = State::Pending));
    assert_eq!((report.pending, report.failures), (vec![id("3")], vec![]));
}

#[test]
fn a_side_branch_needs_no_admissible_centre_but_is_checked() {
    let mut tree = resolved(UMBRELLA);
    for centre in [weighted("x,y,z", &[1, 1, 1]), weighted("x,y^2-1,z", &[1, 2, 3]), weighted("x,y", &[2, 1])] {
        let (head, growth) = side_branch(&tree.root().chart, &centre).unwrap();
        tree.branch(&ChartId::root(), head, growth);
    }
    let tree = finish(tree);
    assert_eq!(failures(&tree), []);
    let damaged = changed(&tree, &id("a.1"), |node| node.chart.ideal = polys("1-y^2*z"));
    assert_eq!(failures(&damaged), [("a.1".to_owned(), Claim::Transform)]);
}

#[test]
fn a_side_branch_at_several_points_has_the_least_of_their_orders_and_no_other() {
    let cases = [
        ("z,y^2-(x^2-2)^3", weighted("z,y,x^2-2", &[6, 3, 2]), 6),
        ("z,y^2-(x^2-2)^3", weighted("z,y,x^2-2", &[7, 3, 2]), 6),
        (TWO_POINTS, weighted("y,x^2-x", &[3, 2]), 4),
    ];
    for (ideal, centre, order) in cases {
        let mut tree = unresolved(ideal);
        let (head, growth) = side_branch(&tree.root().chart, &centre).unwrap();
        tree.branch(&ChartId::root(), head, growth);
        assert_eq!(tree.get(&id("a.1")).unwrap().chart.divisors[0].multiplicity, order);
        assert_eq!(failures(&tree), [], "{ideal}");
        for wrong in (1..9).filter(|&wrong| wrong != order) {
            let restate = |(id, mut node): (ChartId, Node)| {
                if let State::BlownUp(centre) = &mut node.state {
                    centre.marking = wrong;
                }
                for divisor in &mut node.chart.divisors {
                    let weights = centre.iter().map(|&(_, weight)| weight).collect();
                    divisor.step = MarkedCentre::free(Vec::new(), weights, wrong).invariant();
                    divisor.multiplicity = wrong;
                }
                (id, node)
            };
            assert_ne!(failures(&Tree::from_nodes(nodes(&tree).map(restate)).unwrap()), [], "{ideal}: {wrong}");
        }
    }
}

#[test]
fn the_head_of_a_side_branch_has_its_parents_part() {
    let mut tree = resolved(UMBRELLA);
    let (head, growth) = side_branch(&tree.get(&id("3")).unwrap().chart, &weighted("x,y", &[1, 1])).unwrap();
    tree.branch(&id("3"), head, growth);
    assert_eq!(failures(&tree), []);
    for part in ["", "x", "x,y,z"] {
        let damaged = changed(&tree, &id("3.a"), |node| node.chart.part = polys(part));
        assert_eq!(failures(&damaged), [("3.a".to_owned(), Claim::Parts)], "{part}");
    }
}

#[test]
fn a_cancelled_check_gives_no_verdict() {
    let token = Token::new();
    token.cancel(Halt::OutOfTime);
    assert_eq!(check(&resolved(UMBRELLA), &token), Err(Halt::OutOfTime));
}
