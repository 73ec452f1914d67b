//! Charts and trees as a reader sees them.

use super::*;
use crate::testing::trees::{id, resolved};
use crate::view::notation::plain;

fn shown(ideal: &str, chart: &str, notation: Notation) -> String {
    let tree = resolved(ideal);
    plain(&details(&tree, &id(chart), &Geometry::of(&tree, &id(chart)), Layout::new(notation, 80)))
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
    assert!(shown("x*y*z*(x+y+z)", "2", Notation::Ascii).contains("V(z_1, x_1 + 1), left to chart 1"));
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
            let lines = details(&tree, id, &geometry, Layout::new(Notation::Ascii, width));
            assert!(lines.iter().all(|line| line.width() <= width) && plain(&lines).is_ascii(), "{id} at {width}");
        }
    }
}
