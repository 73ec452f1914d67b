//! The methods against the search for the worst locus, with which they share no code, in every chart of some trees.

use super::*;
use crate::resolution::{Goal, Scope, State, strata};
use crate::testing::trees::{finish, input, start};

/// Compares each centre and each stratum. Returns how many of their charts have relations, and how many have a plus.
fn compare(ideals: &[&str], goal: Goal) -> (usize, usize) {
    let (mut with_relations, mut with_plus) = (0, 0);
    for ideal in ideals {
        for (id, node) in finish(start(&input(ideal, goal))).iter() {
            let (chart, State::BlownUp(centre)) = (&node.chart, &node.state) else { continue };
            with_relations += usize::from(!chart.relations.is_empty());
            with_plus += usize::from(centre.divisorial.contains(&true));
            assert_eq!(agreed(chart, &Point::on_centre(chart, centre).unwrap()), centre.invariant(), "{ideal} {id}");
            for stratum in strata(chart, if goal.has_boundary() { Scope::Part } else { Scope::WholeChart }) {
                let point = Point::generic(&stratum.closure, chart.vars.len()).unwrap();
                assert_eq!(agreed(chart, &point), stratum.invariant, "{ideal} {id}");
            }
        }
    }
    (with_relations, with_plus)
}

#[test]
fn strata_and_centres_have_the_invariants_of_their_points() {
    let ideals = [
        "x^2-y^2*z",
        "(y^2-x^3)^2-4*x^5*y-x^7",
        "(y^2-(x^2-2)^3)^2-(x^2-2)^7",
        "x^2*y^2+y^2*z^2+z^2*x^2-x*y*z",
        "(x^2-y^3)^2+z^2",
        "(x^2+y^2-1)^2-z^3*x",
        "z^2-x^2*y,z*y-x^5,y^2-z*x^3",
    ];
    assert!(compare(&ideals, Goal::Smooth).0 > 0);
}

#[test]
fn so_they_do_with_a_boundary() {
    let ideals = [
        "(y^2-x^3)^2-4*x^5*y-x^7",
        "(y^2-(x^2-2)^3)^2-(x^2-2)^7",
        "(x^2-y^3)^2+z^2",
        "x^2*y+y^6+z^2",
        "x^2+y^3+w*z^2+y*w^3",
        "(x^2+y^2-1)^2-z^3*x",
    ];
    let (with_relations, with_plus) = compare(&ideals, Goal::Log);
    assert!(with_relations > 0 && with_plus > 3);
    let ideals = ["x^3,x*y,y^4", "(x^2-2)^3,(x^2-2)*y,y^4", "x*y,x*z^2", "x^2*y,y^3-z^2", "x^2*(y^2-x^3)^3"];
    let (with_relations, with_plus) = compare(&ideals, Goal::Principal);
    assert!(with_relations > 0 && with_plus > 3);
}
