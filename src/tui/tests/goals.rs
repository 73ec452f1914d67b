//! The goals, and the kinds of input that can be opened.

use crossterm::event::Event;

use super::Bench;
use super::actions::screens_after;
use crate::resolution::Goal;
use crate::view::notation::Notation;

const TWO_PAIRS: &str = "(y^2-x^3)^2-4*x^5*y-x^7";

fn start() -> Bench {
    Bench::start(Notation::Ascii, (80, 24))
}

#[test]
fn the_goal_is_picked_when_opening_or_in_place() {
    for (keys, goal) in [
        ("Down Enter", Goal::Smooth),
        ("Tab Down Enter", Goal::Log),
        ("@principal Down Enter", Goal::Principal),
        ("Tab <y^2-x^3> Enter", Goal::Log),
        ("<y^2-x^3> Shift-Tab Space Space Enter", Goal::Principal),
        ("<y^2-x^3> Shift-Tab l Enter", Goal::Log),
        ("Down Enter L p", Goal::Principal),
        ("Tab Down Enter L k Enter", Goal::Smooth),
    ] {
        assert_eq!(start().keys(keys).explorer().session.tree.goal(), goal, "{keys}");
    }
}

#[test]
fn a_switch_keeps_the_pane_and_a_germ_leads_to_the_whole() {
    screens_after(
        start(),
        &[
            (&format!("<{TWO_PAIRS}> Tab Tab <0,0> Enter 3"), &["at (0,0)", "!1+"]),
            ("L l", &["blowtree  log", "(1+,2)", "[Points]", "L leads back"]),
            ("L w", &["blowtree  log", "!... at (0,0)"]),
        ],
    );
}

#[test]
fn a_centre_that_is_not_adapted_is_refused_with_the_reason() {
    let mut bench = start();
    bench.keys("Tab <x^2-y^2*z> Enter . b").shows("Each divisor (s_1)");
    bench.send(Event::Paste("x_1, y_1, s_1 + x_1".into()));
    bench.keys("Enter").shows("not adapted: it lies in the divisor s_1 = 0");
}

#[test]
fn the_divisors_through_a_chart_and_through_a_point_are_named() {
    screens_after(
        start(),
        &[
            (&format!("Tab <{TWO_PAIRS}> Tab Tab <0,0> Enter . . j f / <E2> Enter"), &["in this pane"]),
            ("Esc P 3", &["E1", "!E2"]),
            ("P p <2,0> Enter", &["At (2, 0)", "not on X", "E1"]),
            ("p <2,1> Enter", &["A point in chart 1", "not on X"]),
        ],
    );
}

#[test]
fn fields_projective_varieties_images_and_scripts_are_opened_with_their_notices() {
    let table: [(&str, &[&str], &[&str]); 6] = [
        ("<y^2-(x-sqrt(2))^3>", &["sqrt(2)", "(2,3) > smooth"], &["sqrt(2)"]),
        ("<y^2-(x-phi)^3> Tab Tab Tab <phi^2-phi-1>", &["(2,3) > smooth"], &["phi^2 - phi - 1"]),
        ("<y-x^3> Shift-Tab Shift-Tab p", &["in P^2", "(2,3) > smooth", "closure"], &["closure"]),
        ("<x=t^2,y=t^3> Tab Tab Tab Tab i", &["image of", "(2,3) > smooth"], &["x^3 - y^2"]),
        ("<ring_r=0,(x,y),ds;_poly_f=x2-y5;_milnor(f);>", &["(2,5) > smooth", "milnor"], &["milnor"]),
        ("<x^2*(y^2-x^3)>", &["reduced part"], &["reduced part"]),
    ];
    for (keys, opened, about) in table {
        screens_after(start(), &[(&format!("{keys} Enter"), opened), ("j i", about)]);
    }
}

#[test]
fn points_centres_and_pictures_take_the_numbers_of_the_field() {
    screens_after(
        start(),
        &[
            ("<y^2-(x-sqrt(2))^3> Enter p <sqrt(2),0> Enter", &["At (sqrt(2), 0)", "(2,3)"]),
            ("4", &["@ singular", "!not real"]),
            ("b <x-sqrt(2),y> Enter", &["The greatest invariant falls"]),
            ("o <y^2-(x-sqrt(-1))^3> Enter 4", &["not real"]),
        ],
    );
    assert_eq!(start().keys("<y^2-sqrt(2)*x^3> Enter y e").log.concat().matches("sqrt(2)*").count(), 1);
}
