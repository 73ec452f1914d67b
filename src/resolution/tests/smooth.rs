//! The paper's goal.

use proptest::prelude::*;

use super::{finish, shear, singular_surface};
use crate::algebra::{Poly, Rational, ratio};
use crate::resolution::blow_up::BadCentre;
use crate::resolution::root::Admitted;
use crate::resolution::{Chart, ChartId, Input, Invariant, Origin, Refusal, Scope, Tree, side_branch, step, strata};
use crate::testing::{VARS, invariant, poly, polys, seeded, trees};

fn names(vars: usize) -> Vec<String> {
    VARS[..vars].iter().map(|&name| name.to_owned()).collect()
}

fn admit(vars: &[String], ideal: &[Poly], at: Option<&[Rational]>) -> Result<Admitted, Refusal> {
    let at = at.map(|at| at.iter().cloned().map(Poly::constant).collect());
    crate::resolution::admit(&Input { at, ..Input::new(vars.to_vec(), ideal.to_vec()) })
}

fn root(text: &str) -> Chart {
    trees::unresolved(text).root().chart.clone()
}

fn sequence_of(vars: usize, ideal: &[Poly], at: Option<&[Rational]>) -> Vec<Invariant> {
    finish(Tree::new(admit(&names(vars), ideal, at).unwrap().root)).sequence()
}

fn assert_sequences(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let expected: Vec<Invariant> = expected.split_whitespace().map(invariant).collect();
        assert_eq!(finish(Tree::new(root(text))).sequence(), expected, "{text}");
    }
}

#[test]
fn the_examples_of_the_paper() {
    assert_sequences(&[
        ("x^2-y^3", "2,3"),
        ("x^2-y^8", "2,8"),
        ("x^4+x*y^4+y^6", "4,16/3"),
        ("x^2-y^2*z", "2,3,3 2,2"),
        ("x^4+y^5+z^6", "4,5,6"),
    ]);
}

#[test]
fn the_worst_locus_may_lie_anywhere() {
    assert_sequences(&[
        ("x^2+y^2+z^2-1", ""),
        ("(x-3)^2-(2*y+1)^5", "2,5"),
        ("y^2-(x^2+1)^3", "2,3"),
        ("(y+y^2-x^2)^2-x^21", "2,21"),
        ("z^2-(y^2-x^3-x-1)^3", "2,3"),
        ("(z^3-2)^2+(x^2+y^2-3)^3", "2,3"),
        ("(x^2+y^2-1)^3+27*x^2*y^2", "2,3 2,2"),
        ("(y^2-x^3)^2-4*x^5*y-x^7", "4,6 2,2"),
        ("(x^2+y^2+z^2-1)*(x^2+y^2+(z-2)^2-1)", "2,4,4 2,2"),
        ("x^2*y^2+y^2*z^2+z^2*x^2-x*y*z", "3,3,3 2,3,3 2,2"),
        ("x*y*z*w*a", "5,5,5,5,5 4,4,4,4 3,3,3 2,2"),
        ("x^2-y^1000001", "2,1000001"),
    ]);
}

#[test]
fn ideals_are_transformed_by_saturation() {
    assert_sequences(&[
        ("y-x^2, z-x^3", ""),
        ("x*y, x*z, y*z", "2,2,2"),
        ("x^3-y^2, y^3-z^2", "2,2,3 1,2,3"),
        ("z^2-x*y^2, z*y-x^3, y^3-z*x^2", "2,2,3 1,2,5"),
        ("x^2-y^3, z^2-2", "1,2,3"),
    ]);
}

#[test]
fn the_sequence_of_hausers_heart_survives_a_change_of_coordinates() {
    let heart = poly("(x^2+9/4*y^2+z^2-1)^3-x^2*z^3-9/80*y^2*z^3");
    for images in ["x, y, z", "x+y^2+1, y-z, z+2", "x+y, y-x, z+x"] {
        let sequence = sequence_of(3, &[heart.compose(&polys(images))], None);
        assert_eq!(sequence, ["3,4,4", "3,3", "2,2,3"].map(invariant), "{images}");
    }
}

#[test]
fn an_orbit_on_a_singular_curve_gets_a_cover() {
    let tree = finish(Tree::new(root(trees::COVERED)));
    let cover = &tree.get(&trees::id("1.1")).unwrap().chart;
    assert_eq!((&cover.origin, &cover.relations), (&Origin::Cover, &polys("2*w^3-1")));
    assert_eq!((&cover.map, &cover.part), (&polys("x*w, y, z*w"), &polys("y, z, x-1")));
    assert!(cover.group.is_trivial());
    assert_eq!(tree.sequence(), ["4,6", "2,3,3", "2,2"].map(invariant));
}

#[test]
fn the_umbrella_reads_as_in_a_textbook() {
    let tree = finish(Tree::new(root("x^2-y^2*z")));
    let ids: Vec<String> = tree.iter().map(|(id, _)| id.to_string()).collect();
    assert_eq!(ids, ["root", "1", "2", "3", "3.1", "3.2"]);
    let chart = &tree.get(&"3".parse().unwrap()).unwrap().chart;
    assert_eq!(chart.vars, ["x_1", "y_1", "s_1"]);
    assert_eq!(
        (&chart.map, &chart.ideal, &chart.part),
        (&polys("x*z^3, y*z^2, z^2"), &polys("x^2-y^2"), &polys("x, y"))
    );
    assert_eq!((&chart.group.orders[..], chart.divisors[0].multiplicity), (&[2][..], 6));
}

#[test]
fn a_germ_leaves_other_points_alone() {
    let curve = polys("y^2-x^3*(x-1)^2");
    assert_eq!(sequence_of(2, &curve, Some(&[ratio(1, 1), ratio(0, 1)])), [invariant("2,2")]);
    // A cusp, and far from it a fat point.
    let mixed = polys("(y^2-x^3)*(x-5)^2, (y^2-x^3)*y");
    assert_eq!(sequence_of(2, &mixed, Some(&[ratio(0, 1), ratio(0, 1)])), [invariant("2,3")]);
}

#[test]
fn what_the_algorithm_does_not_apply_to_is_refused() {
    let refusal = |text: &str| admit(&names(3), &polys(text), None).unwrap_err();
    assert_eq!(refusal("0"), Refusal::ZeroIdeal);
    assert_eq!(refusal("x, x-1"), Refusal::UnitIdeal);
    assert_eq!(admit(&names(1), &polys("x"), Some(&[ratio(1, 1)])).unwrap_err(), Refusal::PointOffX(1));
}

#[test]
fn the_root_is_the_reduced_variety() {
    for (ideal, radical) in [("x^2*y, x^3*y", "x*y"), ("x^2, x*y", "x"), ("x^2, y", "x, y")] {
        let reduced = admit(&names(3), &polys(ideal), None).unwrap();
        assert_eq!((reduced.took_reduced_part, reduced.root.ideal), (true, polys(radical)), "{ideal}");
    }
    assert!(!admit(&names(3), &polys("x*y, x*z"), None).unwrap().took_reduced_part);
}

#[test]
fn strata_count_points_over_the_algebraic_closure() {
    let summary = |text: &str, wanted: &str| {
        let all = strata(&root(text), Scope::WholeChart);
        let level: Vec<_> = all.iter().filter(|stratum| stratum.invariant == invariant(wanted)).collect();
        (level.iter().filter(|s| s.dimension == 1).count(), level.iter().filter_map(|s| s.points).sum::<u64>())
    };
    let steiner = "x^2*y^2+y^2*z^2+z^2*x^2-x*y*z";
    assert_eq!(["3,3,3", "2,3,3", "2,2"].map(|level| summary(steiner, level)), [(0, 1), (0, 6), (3, 0)]);
    assert_eq!(summary("(x^2+y^2+z^2-2)^2-5*((1-z)^2-2*x^2)*((1+z)^2-2*y^2)", "2,2,2"), (0, 16));
}

#[test]
fn only_the_weighted_blow_up_improves_the_umbrella() {
    let umbrella = root("x^2-y^2*z");
    let worst_after = |weights: [u64; 3]| {
        let centre: Vec<_> = polys("x, y, z").into_iter().zip(weights).collect();
        let (head, growth) = side_branch(&umbrella, &centre).unwrap();
        let charts = growth.children.iter().flat_map(|(chart, _)| strata(chart, Scope::Part));
        let worst = charts.map(|stratum| stratum.invariant).max();
        let mut tree = Tree::new(umbrella.clone());
        tree.branch(&ChartId::root(), head, growth);
        assert_eq!(finish(tree).sequence(), ["2,3,3", "2,2"].map(invariant));
        worst.unwrap()
    };
    assert_eq!(worst_after([1, 1, 1]), invariant("2,3,3"));
    assert_eq!(worst_after([3, 2, 2]), invariant("2,2"));
}

#[test]
fn a_bad_centre_is_refused_with_the_reason() {
    let umbrella = root("x^2-y^2*z");
    let refusal = |chart: &Chart, text: &str| {
        side_branch(chart, &polys(text).into_iter().map(|p| (p, 1)).collect::<Vec<_>>()).unwrap_err()
    };
    assert_eq!(refusal(&umbrella, "x, y*z"), BadCentre::NotSmooth);
    assert_eq!(refusal(&umbrella, "x, x-1"), BadCentre::Empty);
    assert_eq!(refusal(&umbrella, "x, z-1"), BadCentre::OutsideX);
    assert_eq!(refusal(&step(&umbrella).children[0].0, "y, z-1"), BadCentre::NotHomogeneous(2));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_sequence_survives_a_change_of_coordinates(
        f in singular_surface(),
        x in shear(&["x+y", "x+z^2", "x-y*z+1", "2*x-z"]),
        y in shear(&["y", "y+z", "y-z^2", "y+2"]),
    ) {
        let moved = f.compose(&[x, y, poly("z-1")]);
        prop_assert_eq!(sequence_of(3, &[moved], None), sequence_of(3, &[f], None));
    }

    #[test]
    fn the_sequence_survives_a_free_variable(f in singular_surface()) {
        prop_assert_eq!(sequence_of(4, &[f.renamed(|var| var + 1)], None), sequence_of(3, &[f], None));
    }

    #[test]
    fn re_embedding_puts_a_one_in_front(f in singular_surface(), w in shear(&["w", "w-x*y", "w+z-y^2", "w^2-2"])) {
        let f = crate::algebra::factor::squarefree_part(&f);
        let longer = |a: Invariant| Invariant::new([&[ratio(1, 1)], a.entries()].concat()).unwrap();
        let expected: Vec<_> = sequence_of(3, std::slice::from_ref(&f), None).into_iter().map(longer).collect();
        prop_assert_eq!(sequence_of(4, &[&f + &w * poly("x"), w], None), expected);
    }
}
