//! The panes about the whole tree, and their links to the charts.

use super::Bench;
use super::actions::screens_after;
use crate::job::Mode;
use crate::resolution::Goal;
use crate::tui::action::Pane;
use crate::view::notation::Notation;

const TWO_PAIRS: &str = "(y^2-x^3)^2-4*x^5*y-x^7";

/// The germ at the origin of the plane, for the goal `log`.
fn germ(ideal: &str) -> Bench {
    let mut bench = Bench::start(Notation::Ascii, (80, 24));
    bench.keys(&format!("Tab <{ideal}> Tab Tab <0,0> Enter"));
    bench
}

#[test]
fn each_divisor_pole_and_vertex_leads_to_all_its_charts_and_is_marked_there() {
    for (key, pane, first, count) in [(6, Pane::Divisors, 0, 3), (7, Pane::Zeta, 1, 4), (8, Pane::Graph, 0, 5)] {
        let mut bench = germ(TWO_PAIRS);
        bench.keys(&format!("{key} Enter")).keys(&"j ".repeat(first));
        assert_eq!(bench.explorer().panes.entries(pane).count(), count);
        for _ in first..count {
            let entry = bench.explorer().traced().unwrap().clone();
            let charts = entry.link.unwrap().charts;
            let mut visited: Vec<_> =
                charts.iter().map(|_| bench.keys("Enter").explorer().selected().clone()).collect();
            visited.sort();
            assert_eq!(visited, *charts, "{}", entry.name);
            let screen = bench.shows("|>o").screen();
            let is_marked = |line: &str| match pane {
                Pane::Graph => line.contains("| Chart ") && line.contains(&entry.name),
                _ => line.contains("| >o"),
            };
            assert!(screen.lines().any(is_marked), "{screen}");
            bench.keys("j");
        }
    }
}

#[test]
fn the_numbers_are_those_of_the_literature() {
    screens_after(
        germ(TWO_PAIRS),
        &[
            ("6", &["threshold      5/12", "12   5   5/12", "26  11  11/26"]),
            ("7", &["116*s^2 + 178*s + 55", "-11/26  pole of order 1, from E2"]),
            ("8", &["(26)", "-3"]),
        ],
    );
}

#[test]
fn the_terms_show_why_a_candidate_cancels() {
    let mut bench = Bench::on("x*(y^2-x^3)");
    let cancelled =
        bench.keys("7 Enter").explorer().panes.entries(Pane::Zeta).position(|e| e.row.to_string().contains("cancels"));
    bench.keys(&"j ".repeat(cancelled.unwrap())).keys("f").shows("residues add up to 0");
}

#[test]
fn a_tree_without_a_boundary_has_the_numbers_too_and_leads_to_the_tree_that_gives_them() {
    for (ideal, keys, goal, is_germ) in [
        ("y^2-x^3", "6 Enter", Goal::Log, false),
        ("x^3,x*y,y^4", "7 Enter j", Goal::Principal, false),
        ("y^2-x^3*(x-1)^2", "8 c Enter", Goal::Log, true),
    ] {
        let mut bench = Bench::on(ideal);
        let name = bench.keys(keys).explorer().traced().unwrap().name.clone();
        let explorer = bench.keys("Enter").explorer();
        assert_eq!((explorer.session.input.goal, explorer.session.input.at.is_some()), (goal, is_germ));
        assert!(
            explorer.traced().is_some_and(|entry| entry.name == name && entry.is_in(explorer.selected())),
            "{ideal}"
        );
    }
}

#[test]
fn the_panes_say_what_they_wait_for_and_what_has_no_graph() {
    let mut bench = Bench::start(Notation::Ascii, (80, 24));
    bench.app.start.goal = Goal::Log;
    bench.keys("Down Down >");
    screens_after(bench, &[("7", &["when the tree is finished"]), ("r", &["Z(s) = (4*s + 5)"])]);
    germ("x^2,x*y,y^3").keys("6").shows("does not principalize").shows("There is no divisor");
    Bench::on("x^2-y^2*z").keys("8").shows("No graph: a dual graph belongs to an");
    Bench::start(Notation::Ascii, (80, 24)).opening("x*y-z*w", Mode::Running).keys("8").shows("X has dimension 3");
}

#[test]
fn a_move_in_the_tree_does_not_restart_the_numbers() {
    let mut bench = germ(TWO_PAIRS);
    bench.keys("7").stalled = true;
    assert!(bench.keys("j j G").shows("116*s^2").log.is_empty() && !bench.explorer().is_waiting());
}
