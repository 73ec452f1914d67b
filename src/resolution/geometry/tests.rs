//! The geometry of the charts of whole trees.

use super::subscheme::Subscheme;
use super::*;
use crate::algebra::{Ideal, ratio};
use crate::resolution::{Goal, Input};
use crate::testing::polys;
use crate::testing::trees::{COVERED, finish, germ, id, input, resolved, start};

const VARIED: [&str; 6] = [
    COVERED,
    "(y+(x+y^2)^2)^2-((x+y^2)^2-2)^3",
    "x^2-y^2*z",
    "y^2-(x^2-2)^3",
    "((y-x^2)^2-x^5)*(x-1)",
    "x*y-z^3,x*z-y^3",
];

/// Their trees, and some with a boundary or with patches.
fn varied() -> impl Iterator<Item = Tree> {
    let others = [
        input("(y^2-x^3)^2-4*x^5*y-x^7", Goal::Log),
        input("x^2*(y^2-(x^2-2)^3)", Goal::Log),
        input("x*y,x*z", Goal::Log),
        input("x^3,x*y,y^4", Goal::Principal),
        Input { projective: true, ..input("y^2*z-x^3", Goal::Log) },
    ];
    VARIED.map(resolved).into_iter().chain(others.map(|input| finish(start(&input))))
}

#[test]
fn transitions_commute_with_the_maps_to_the_parent() {
    let mut seen = 0;
    for tree in varied() {
        for (id, node) in tree.iter() {
            let (t, reciprocal) = (Poly::var(node.chart.vars.len()), Poly::var(node.chart.vars.len() + 1));
            for transition in Geometry::of(&tree, id).transitions {
                let root = t.pow(transition.degree as u32) - &transition.overlap;
                let cover = Subscheme::ambient(&node.chart).and(&[root, &t * &reciprocal - Poly::one()]);
                let images: Vec<Poly> =
                    transition.images.iter().map(|(top, pole)| top * reciprocal.pow(*pole)).collect();
                let there = &tree.get(&transition.to).unwrap().chart;
                assert!(
                    there.map.iter().zip(&node.chart.map).all(|(f, g)| cover.kills(&(f.compose(&images) - g))),
                    "{id}"
                );
                assert!(there.relations.iter().all(|relation| cover.kills(&relation.compose(&images))), "{id}");
                seen += 1;
            }
        }
    }
    assert!(seen > 10);
}

#[test]
fn the_input_pulls_back_to_the_divisors_times_the_weak_transform() {
    for tree in varied() {
        for (id, node) in tree.iter() {
            let (chart, map) = (&node.chart, Geometry::of(&tree, id).map_to_root.unwrap());
            let pulled: Vec<Poly> = tree.root().chart.ideal.iter().map(|f| f.compose(&map)).collect();
            let divisors: Poly = chart.divisors.iter().map(|d| d.equation.pow(d.multiplicity as u32)).product();
            let total: Vec<Poly> =
                chart.weak_transform.as_ref().unwrap_or(&chart.ideal).iter().map(|f| f * &divisors).collect();
            assert!(Subscheme::ambient(chart).same_ideal(&pulled, &total), "{id}");
        }
    }
}

fn place(tree: &Tree, chart: &str, point: &[i32]) -> Whereabouts {
    locate(
        tree,
        &id(chart),
        &crate::resolution::point::Point::Rational(point.iter().map(|&c| ratio(c, 1)).collect()).prime(),
    )
}

#[test]
fn a_point_falls_to_the_first_chart_that_shows_it() {
    let umbrella = resolved("x^2-y^2*z");
    assert_eq!(place(&umbrella, "3", &[0, 0, 5]), Whereabouts::Here);
    assert_eq!(place(&umbrella, "3", &[1, 1, 0]), Whereabouts::Elsewhere(id("1")));
    assert_eq!(place(&umbrella, "3.1", &[1, 1, 0]), Whereabouts::Elsewhere(id("1")));
    assert_eq!(place(&umbrella, "1", &[1, 1, 1]), Whereabouts::AboveSmooth(id("root")));

    let planes = resolved("x*y*z");
    assert_eq!(locate(&planes, &id("2"), &Ideal::new(polys("y,z"))), Whereabouts::Elsewhere(id("1")));
}

#[test]
fn a_cover_answers_for_a_whole_orbit() {
    let tree = resolved(COVERED);
    let place = |chart, closure| locate(&tree, &id(chart), &Ideal::new(polys(closure)));
    assert_eq!(place("1.1", "x-1, y, z, 2*w^3-1"), Whereabouts::Here);
    assert_eq!(place("1.1", "x^2+x+1, y, z, 2*w^3-1"), Whereabouts::InOrbit(id("1.1")));
    assert_eq!(place("1.1", "x-1, y-1, z, 2*w^3-1"), Whereabouts::Elsewhere(id("1.2")));
}

#[test]
fn another_singular_point_belongs_to_another_piece_or_lies_outside_the_germ() {
    let curve = "y^2-x^2*(x-1)^3";
    let split = resolved(curve);
    let places = [place(&split, "1", &[1, 0]), place(&split, "2", &[1, 0])];
    assert!(
        places == [Whereabouts::Here, Whereabouts::Elsewhere(id("1"))]
            || places == [Whereabouts::Elsewhere(id("2")), Whereabouts::Here]
    );
    let local = finish(start(&germ(curve, "0,0", Goal::Smooth)));
    assert_eq!(place(&local, "1", &[1, 0]), Whereabouts::OutOfScope(id("root")));
}

#[test]
fn with_a_boundary_some_chart_answers_for_each_point() {
    let mut elsewhere = 0;
    for tree in varied().filter(|tree| tree.goal().has_boundary()) {
        for (id, node) in tree.iter().filter(|(_, node)| node.chart.relations.is_empty()) {
            for point in [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 2]] {
                let found = place(&tree, &id.to_string(), &point[..node.chart.vars.len()]);
                assert!(!matches!(found, Whereabouts::AboveSmooth(_) | Whereabouts::OutOfScope(_)), "{id} {point:?}");
                elsewhere += usize::from(matches!(found, Whereabouts::Elsewhere(_)));
            }
        }
    }
    assert!(elsewhere > 10);
}

#[test]
fn a_hole_is_left_to_another_piece() {
    let tree = finish(start(&input("y^2-x^2*(x-1)^3", Goal::Log)));
    let (rest, _) = tree.iter().find(|(_, node)| !node.chart.holes.is_empty()).unwrap();
    assert_eq!(place(&tree, &rest.to_string(), &[2, 2]), Whereabouts::Here);
    let strays = Geometry::of(&tree, rest).strays.unwrap();
    assert!(matches!(&strays[..], [a, b] if a.place != b.place && matches!(a.place, Whereabouts::Elsewhere(_))));
}

#[test]
fn a_projective_point_falls_to_the_patch_of_its_last_coordinate() {
    let tree = finish(start(&Input { projective: true, ..input("x*y*z", Goal::Smooth) }));
    assert_eq!(place(&tree, "3", &[0, 0]), Whereabouts::Here);
    assert_eq!(place(&tree, "3", &[5, 0]), Whereabouts::Elsewhere(id("2")));
    assert_eq!(place(&tree, "3", &[5, 1]), Whereabouts::Elsewhere(id("1")));
    assert_eq!(place(&tree, "root", &[0, 0, 0]), Whereabouts::OffChart);
}

#[test]
fn a_principalization_degenerates_to_the_weak_transform() {
    // The variables z, w and a are s, u_1 and u_2.
    let tree = finish(start(&input("x*y,x^3+y^3", Goal::Principal)));
    let degeneration = Geometry::of(&tree, &id("root")).degeneration.unwrap();
    assert!(Subscheme::default().same_ideal(&degeneration.ideal, &polys("w*a,z*(w^3+a^3)")));
    assert_eq!(degeneration.initial_ideal, polys("w*a"));
}
