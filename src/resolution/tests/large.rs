//! Charts that are too large for linear parameters and plain Gröbner bases.

use super::finish;
use crate::resolution::{Goal, Invariant, Lineage, MarkedCentre, Scope, State, Tree, strata};
use crate::testing::{invariant, poly, trees};

fn tree(text: &str, goal: Goal) -> Tree {
    finish(trees::start(&trees::input(text, goal)))
}

fn sequence(text: &str) -> Vec<Invariant> {
    text.split_whitespace().map(invariant).collect()
}

#[test]
fn three_surfaces_are_their_own_parameters() {
    let factors = ["x^2+y^2+z^2-5", "x*y-z-1", "x^2-y*z+2"];
    for goal in Goal::ALL {
        let tree = tree(&factors.map(|factor| format!("({factor})")).join("*"), goal);
        assert_eq!(tree.sequence(), sequence("3,3,3 2,2"));
        let has_all = |centre: &MarkedCentre| factors.iter().all(|factor| centre.parameters.contains(&poly(factor)));
        assert!(tree.iter().any(|(_, node)| matches!(&node.state, State::BlownUp(centre) if has_all(centre))));
    }
}

#[test]
fn two_factors_may_cross_inside_an_older_divisor() {
    let tree = tree("(x-x*y+y*z)*(x*y^2+x*z+y*z)*(2*x^2-y^2-3*z)", Goal::Smooth);
    assert_eq!(tree.sequence(), sequence("4,4,4 3,3,3 2,4,4 2,2"));
}

#[test]
fn a_double_curve_becomes_a_coordinate_subspace_above_its_pinch_points() {
    let tree = tree("(y-x^4)^2-(x^3-x-1)*(z-x^2*y)^2", Goal::Smooth);
    assert_eq!(tree.sequence(), sequence("2,3,3 2,2"));
    let above = tree.iter().filter(|(id, _)| id.depth() > 1).filter_map(|(_, node)| match &node.state {
        State::BlownUp(centre) => Some(centre),
        _ => None,
    });
    let parameters: Vec<_> = above.flat_map(|centre| &centre.parameters).collect();
    assert!(!parameters.is_empty() && parameters.iter().all(|parameter| parameter.as_var().is_some()));
}

#[test]
fn a_factor_that_becomes_a_unit_is_seen_to_be_left_out() {
    let germ = trees::germ("x^2*z^4*w-2*y^2*z*w^3+2*x^3*y*w^3+x^3*y*z*w-2*x^4*y*w^3", "0,0,0,0", Goal::Log);
    assert_eq!(finish(trees::start(&germ)).sequence()[..2], sequence("6,6,6,6 4,4,6"));
}

#[test]
fn two_cuspidal_edges_through_a_point_share_their_maximal_contact() {
    let mut tree = trees::unresolved("4*(x*y*z+y*z)^3+27*(x-x*y^2+x^2*z)^2");
    while let Some((id, lineage)) = Lineage::of_charts(&tree, tree.pending().take(1)).pop() {
        tree.grow(&id, lineage.step());
    }
    assert_eq!(finish(tree).sequence(), sequence("3,4,4 2,6,6 2,3"));
}

#[test]
fn the_factors_of_a_product_survive_the_carries() {
    let tree = tree("(x^2-4*y)*(z-3*y*z^2)*(x*y-3*z+2*z*x)", Goal::Smooth);
    let is_short = |ideal: &[crate::algebra::Poly]| {
        crate::algebra::factor::factor(&ideal[0]).iter().all(|(f, _)| f.term_count() < 40)
    };
    assert!(tree.iter().all(|(_, node)| is_short(&node.chart.ideal)));
}

#[test]
fn many_equations_need_few_minors() {
    // The cone over the rational normal curve of degree 6.
    let names: Vec<String> = (0..7).map(|index| format!("x{index}")).collect();
    let x = crate::algebra::Poly::var;
    let minors = (0..6).flat_map(|i| (i + 1..6).map(move |j| x(i) * x(j + 1) - x(i + 1) * x(j)));
    let root = trees::start(&crate::resolution::Input::new(names, minors.collect())).root().chart.clone();
    let found: Vec<_> = strata(&root, Scope::Part).into_iter().map(|s| (s.invariant, s.points)).collect();
    assert_eq!(found, [(invariant("2,2,2,2,2,2,2"), Some(1))]);
}
