//! Charts and trees as a reader sees them.

use super::*;
use crate::algebra::NumberField;
use crate::resolution::{Goal, Input, Tree};
use crate::testing::polys;
use crate::testing::trees::{COVERED, finish, germ, id, input, resolved, start};
use crate::view::notation::{Notation, plain};

static RATIONALS: NumberField = NumberField { generators: Vec::new() };

const STEINER: &str = "x^2*y^2+y^2*z^2+z^2*x^2-x*y*z";
const TWO_PAIRS: &str = "(y^2-x^3)^2-4*x^5*y-x^7";

fn shown(ideal: &str, chart: &str, notation: Notation) -> String {
    let tree = resolved(ideal);
    plain(&details(
        Atlas::new(&tree, &RATIONALS),
        &id(chart),
        &Geometry::of(&tree, &id(chart)),
        Layout::new(notation, 80),
    ))
}

/// The details of each chart, with no line wrapped.
fn all_of(tree: &Tree) -> String {
    let (atlas, layout) = (Atlas::new(tree, &RATIONALS), Layout::new(Notation::Ascii, usize::MAX));
    let divisors = atlas.find_divisors();
    tree.iter().map(|(id, _)| plain(&details(atlas.named(&divisors), id, &Geometry::of(tree, id), layout))).collect()
}

#[track_caller]
fn assert_says(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "{phrase:?} is not in\n{text}");
    }
}

#[test]
fn a_chart_says_where_it_is_what_is_singular_and_what_is_done() {
    assert_says(
        &all_of(&resolved(STEINER)),
        &[
            "is a triple point at (x, y, z) = (0, 0, 0). The invariant (3,3,3) calls for an ordinary blow-up",
            "To be blown up here: 2 pinch points, each (2,3,3). It is split into 2 pieces",
            "in your coordinates, at (x, y, z) = (0, -1/2, 0)",
            "one of the 3 charts of the blow-up of a pinch point at (x, y, z) = (1/2, 0, 0)",
            "in your coordinates, where y = z = 0",
        ],
    );
    assert_says(&all_of(&resolved("x^2+y^3+w*z^2+y*w^3")), &["above (x, y, z, w) = (0, 0, 0, 0)"]);
}

#[test]
fn a_sentence_keeps_a_point_on_one_line() {
    let tree = resolved(STEINER);
    for width in 36..80 {
        let text = plain(&summary(Atlas::new(&tree, &RATIONALS), &id("1.1"), Layout::new(Notation::Ascii, width)));
        assert!(text.contains("(s_1, y_1, z_1) = (1/2, 0, 0)") && text.is_ascii(), "{text}");
    }
}

#[test]
fn a_part_is_a_reduced_set() {
    assert_says(
        &shown(STEINER, "1.1.2", Notation::Ascii),
        &["part         t_2 = y_2 = 0\n               or y_2 = z_2 = 0"],
    );
}

#[test]
fn a_split_counts_its_nodes() {
    let kummer = resolved("(x^2+y^2+z^2-2)^2-5*((1-z)^2-2*x^2)*((1+z)^2-2*y^2)");
    let text = plain(&summary(Atlas::new(&kummer, &RATIONALS), &id("root"), Layout::new(Notation::Ascii, 200)));
    assert_says(&text, &["16 nodes, each (2,2,2)", "Conjugate points share one"]);
}

#[test]
fn with_a_boundary_a_chart_has_its_numerical_data_and_its_goal() {
    let log = all_of(&finish(start(&germ(TWO_PAIRS, "0,0", Goal::Log))));
    assert_says(
        &log,
        &[
            "E1: s_1 = 0, from the step (4,6), N = 12, nu = 5",
            "N = 26, nu = 11",
            "does not cross",
            "is an exceptional divisor",
            "  proper  ",
        ],
    );
    let principal = all_of(&finish(start(&input("x^3,x*y,y^4", Goal::Principal))));
    assert_says(&principal, &["  weak  ", "the ideal is principal"]);
    assert_says(&all_of(&finish(start(&input("y^2-x^2*(x-1)^3", Goal::Log)))), &["  without  ", "the others leave"]);
}

#[test]
fn the_divisors_through_a_point_are_listed() {
    let tree = resolved("x^2-y^2*z");
    let at = |values| {
        let point = Point::typed(&tree.get(&id("3.1")).unwrap().chart, &RATIONALS, &polys(values));
        plain(&divisors_at(Atlas::new(&tree, &RATIONALS), &id("3.1"), &point, Layout::new(Notation::Ascii, 80)))
    };
    assert_eq!([at("0,5,0"), at("0,5,1")].map(|text| text.matches("from the step").count()), [2, 1]);
    assert_says(&at("1,1,1"), &["no exceptional divisor"]);
}

#[test]
fn patches_and_pure_parts_are_named() {
    let cubic = Input { projective: true, ..input("y*z^2-x^3", Goal::Smooth) };
    assert_says(&all_of(&finish(start(&cubic))), &["the patch y = 1", "at (x:y:z) = (0:1:0)", "a cusp, (2,3)"]);
    assert_says(&all_of(&resolved("x*y,x*z")), &["dimension 2: x = 0", "dimension 1: y = z = 0"]);
}

#[test]
fn products_stay_products_and_nothing_is_said_to_equal_itself() {
    assert_says(&all_of(&resolved("x*(y-1)*(x+y)")), &["x*(x + y)*(y - 1) = 0"]);
    let text = all_of(&resolved("x^2+y^2+(2*z^2-1)^2"));
    assert_says(&text, &["the chart where 2*z^2 - 1 vanishes only on the new divisor"]);
    assert!(!text.contains("z^2 - 1 = 2*z_1^2 - 1") && !text.contains(" x = x\n"), "{text}");
}

#[test]
fn nobody_resolves_what_lies_outside_a_germ() {
    let text = all_of(&finish(start(&germ("y^2-x^3*(x-1)^2", "0,0", Goal::Smooth))));
    assert_says(&text, &["(1, 0): outside the germ, no chart resolves it"]);
    assert!(!text.contains("elsewhere") && !text.contains("left to chart"), "{text}");
}

#[test]
fn a_cover_says_that_it_shows_conjugates() {
    let tree = resolved(COVERED);
    let note =
        |chart| crate::view::strata::conjugates(&tree.get(&id(chart)).unwrap().chart, Layout::new(Notation::Ascii, 80));
    assert!(note("1.1").unwrap().contains("conjugates") && note("1").is_none());
}

#[test]
fn a_chart_that_comes_from_a_blow_up_and_is_blown_up() {
    insta::assert_snapshot!(shown("x^2-y^2*z", "3", Notation::Ascii));
}

#[test]
fn a_chart_two_levels_down_in_unicode() {
    insta::assert_snapshot!(shown("x^2-y^2*z", "3.1", Notation::Unicode));
}

#[test]
fn a_chart_with_a_relation() {
    insta::assert_snapshot!(shown("y^2-(x^2-2)^3", "1", Notation::Ascii));
}

#[test]
fn a_singular_line_that_a_sibling_resolves_is_named() {
    assert!(shown("x*y*z*(x+y+z)", "2", Notation::Ascii).contains("where z_1 = 0, x_1 = -1: left to chart 1"));
}

#[test]
fn the_total_transform_differs_from_the_proper_one_by_more_than_divisors_in_codimension_2() {
    insta::assert_snapshot!(shown("x*y-z^3,x*z-y^3", "2", Notation::Ascii));
}

#[test]
fn every_chart_fits_every_width_and_ascii_is_pure() {
    let tree = resolved("y^2-x^2*(x^2-2)^3");
    for (id, _) in tree.iter() {
        let geometry = Geometry::of(&tree, id);
        for width in [0, 1, 7, 20, 36, 50] {
            let lines = details(Atlas::new(&tree, &RATIONALS), id, &geometry, Layout::new(Notation::Ascii, width));
            assert!(lines.iter().all(|line| line.width() <= width) && plain(&lines).is_ascii(), "{id} at {width}");
        }
    }
}
