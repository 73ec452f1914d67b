//! One fault at a time.

use super::*;
use crate::resolution::Chart;

#[track_caller]
fn assert_caught(ideal: &str, at: &str, change: impl FnOnce(&mut Node), chart: &str, claim: Claim) {
    assert_eq!(failures(&changed(&resolved(ideal), &id(at), change)), [(chart.to_owned(), claim)]);
}

fn centre(node: &mut Node) -> &mut MarkedCentre {
    let State::BlownUp(centre) = &mut node.state else { panic!("not blown up") };
    centre
}

fn at_root(claim: Claim) -> [(String, Claim); 1] {
    [("root".to_owned(), claim)]
}

#[test]
fn a_dropped_chart() {
    let dropping = |ideal, top| failures(&without(&resolved(ideal), |other| other.is_within(&id(top))));
    assert_eq!(dropping(UMBRELLA, "1"), at_root(Claim::Shape));
    assert_eq!(dropping(UMBRELLA, "3"), at_root(Claim::Parts));
    assert_eq!(dropping(UMBRELLA, "3.2"), [("3".to_owned(), Claim::Parts)]);
    assert_eq!(dropping(TWO_POINTS, "2"), at_root(Claim::Parts));
}

#[test]
fn a_changed_equation() {
    assert_caught(UMBRELLA, "1", |node| node.chart.ideal = polys("y^2*z-2"), "1", Claim::Transform);
    assert_caught(UMBRELLA, "1", |node| node.chart.ideal = polys("x^6*(y^2*z-1)"), "1", Claim::Transform);
    assert_caught(UMBRELLA, "root", |node| node.chart.ideal = polys("x^2-y^2*z+z^4"), "1", Claim::Transform);
    assert_caught(UMBRELLA, "root", |node| node.chart.ideal = polys("x^2-y^2*z+z^2"), "root", Claim::Admissible);
    assert_caught(TWO_POINTS, "1", |node| node.chart.ideal = polys("y^2-x^2"), "1", Claim::Transform);
}

#[test]
fn generators_divided_one_by_one_in_place_of_the_saturation() {
    let tree = resolved("x*y-z^3,x*z-y^3");
    let (at, _) = tree.iter().find(|(_, node)| node.chart.weak_transform.is_some()).unwrap();
    let damaged = changed(&tree, at, |node| node.chart.ideal = node.chart.weak_transform.take().unwrap());
    assert_eq!(failures(&damaged), [(at.to_string(), Claim::Transform)]);
}

#[test]
fn a_changed_weight_or_marking() {
    assert_caught(UMBRELLA, "root", |node| centre(node).weights[2] = 1, "root", Claim::Admissible);
    assert_caught(UMBRELLA, "root", |node| centre(node).weights[0] = 5, "root", Claim::Invariant);
    assert_caught(UMBRELLA, "root", |node| centre(node).weights[0] = 0, "root", Claim::Shape);
    assert_caught(UMBRELLA, "root", |node| centre(node).marking = 7, "root", Claim::Admissible);
    assert_caught(UMBRELLA, "root", |node| centre(node).marking = 5, "root", Claim::Invariant);
    assert_caught(UMBRELLA, "3", |node| centre(node).marking = 3, "3", Claim::Falling);
}

#[test]
fn a_changed_parameter() {
    assert_caught(UMBRELLA, "root", |node| centre(node).parameters[2] = poly("z^2"), "root", Claim::Parameters);
    assert_caught(UMBRELLA, "root", |node| centre(node).parameters[0] = poly("x+y"), "root", Claim::Admissible);
    assert_caught(UMBRELLA, "3", |node| centre(node).parameters[0] = poly("x+y"), "3", Claim::Parameters);
}

#[test]
fn a_changed_character_or_group() {
    assert_caught(UMBRELLA, "1", |node| node.chart.group.characters[0] = vec![0], "1", Claim::Group);
    let forget = |node: &mut Node| node.chart.group = crate::resolution::Group::trivial(3);
    assert_caught(UMBRELLA, "1", forget, "1", Claim::Group);
    // Every equation stays homogeneous, but the quotient is another.
    assert_caught(
        UMBRELLA,
        "1",
        |node| node.chart.group.characters = vec![vec![1], vec![2], vec![2]],
        "1",
        Claim::Group,
    );
}

#[test]
fn another_generator_of_the_group_or_of_the_ideal_is_no_damage() {
    let rewritten = changed(&resolved(UMBRELLA), &id("1"), |node| {
        node.chart.group.characters.iter_mut().for_each(|character| character[0] = 2 * character[0] % 3);
        node.chart.ideal = polys("3-3*y^2*z");
    });
    assert_eq!(failures(&rewritten), []);
}

#[test]
fn a_changed_part() {
    assert_caught(UMBRELLA, "1", |node| node.chart.part.push(poly("y^3-1")), "1", Claim::Parts);
    assert_caught(UMBRELLA, "3", |node| node.chart.part.push(poly("z")), "3", Claim::Parts);
    assert_caught(UMBRELLA, "2", |node| node.chart.part.clear(), "2", Claim::Parts);
    assert_caught(UMBRELLA, "root", |node| node.chart.part.push(poly("x")), "root", Claim::Root);
    assert_caught(TWO_POINTS, "1", |node| node.chart.part.push(poly("y-1")), "root", Claim::Parts);
    assert_caught(TWO_POINTS, "1", |node| node.chart.part.clear(), "root", Claim::Parts);
}

#[test]
fn a_changed_map_relation_or_unit() {
    assert_caught(UMBRELLA, "1", |node| node.chart.map[1] = poly("2*x^2*y"), "1", Claim::Map);
    assert_caught(UMBRELLA, "1", |node| node.chart.units.push(poly("y^3-1")), "1", Claim::Map);
    assert_caught(TWO_POINTS, "1", |node| node.chart.map.swap(0, 1), "1", Claim::Map);
    let shrink = |node: &mut Node| node.chart.relations[0] = poly("1");
    assert_caught(CONJUGATE_CUSPS, "1", shrink, "1", Claim::Map);
    let grow = |node: &mut Node| node.chart.relations[0] = node.chart.relations[0].pow(2);
    assert_caught(CONJUGATE_CUSPS, "1", grow, "1", Claim::Map);
}

#[test]
fn a_changed_cover() {
    let caught =
        |change: fn(&mut Chart), at, claim| assert_caught(COVERED, "1.1", |node| change(&mut node.chart), at, claim);
    caught(|cover| cover.relations = polys("(2*w^3-1)*(w-1)"), "1.1", Claim::Map);
    caught(|cover| cover.relations = polys("w^3-2"), "1.1", Claim::Transform);
    caught(|cover| cover.map[1] = poly("y*(2*w^3-1)"), "1.1", Claim::Map);
    caught(|cover| cover.map[1] = poly("y+z"), "1.1", Claim::Map);
    caught(|cover| cover.units = polys("x+1"), "1.1", Claim::Map);
    caught(|cover| cover.divisors[0].multiplicity = 1, "1.1", Claim::Divisors);
    // The whole group fixes this point.
    caught(|cover| cover.part = polys("x, y, z"), "1.1", Claim::Group);
    caught(|cover| cover.part = polys("x-2, y, z"), "1.1", Claim::Parts);
    caught(|cover| cover.part = polys("x-1, z"), "1", Claim::Parts);
    // Each of these has the right point, and more.
    caught(|cover| cover.part = polys("x^2-1, y, z"), "1.1", Claim::Group);
    caught(|cover| cover.part = polys("x^3-1, y, z"), "1.1", Claim::Group);
    caught(|cover| cover.part = polys("x-1, y, z^2-z"), "1.1", Claim::Parts);
}

#[test]
fn a_root_that_is_not_reduced_near_its_part() {
    let with_root = |ideal: &str, codimension, part: &str| {
        let affine = Chart::affine(["x", "y", "z"].map(String::from).to_vec(), polys(ideal), codimension);
        failures(&Tree::new(Chart { part: polys(part), ..affine }))
    };
    for (ideal, codimension) in [("x^2,y", 2), ("x^2*y", 1), ("x^2,x*y", 1), ("x^2,x*y,y^2", 2), ("x*y,x*z,y*z^2", 2)] {
        assert_eq!(with_root(ideal, codimension, ""), at_root(Claim::Root), "{ideal}");
        assert_eq!(with_root(ideal, codimension, "x,y,z"), at_root(Claim::Root), "{ideal}");
    }
    assert_eq!(with_root("x^2,x*y", 1, "x,y-1,z"), []);
    assert_eq!(with_root("x^2*(x-1),y", 2, "x-1,y,z"), []);
}

#[test]
fn a_changed_divisor() {
    assert_caught(UMBRELLA, "1", |node| node.chart.divisors[0].multiplicity += 1, "1", Claim::Divisors);
    assert_caught(UMBRELLA, "3.1", |node| drop(node.chart.divisors.remove(0)), "3.1", Claim::Divisors);
}

#[test]
fn a_singular_leaf_marked_smooth() {
    for ideal in VARIED {
        let tree = resolved(ideal);
        for (at, _) in tree.iter().filter(|(_, node)| node.state != State::Smooth) {
            let cut = without(&tree, |other| other != at && other.is_within(at));
            let damaged = changed(&cut, at, |node| node.state = State::Smooth);
            assert_eq!(failures(&damaged), [(at.to_string(), Claim::Smooth)], "{ideal}");
        }
    }
}

#[test]
fn a_smaller_codimension_that_would_pass_the_jacobian_criterion() {
    let damaged = changed(&unresolved("z,y^2-x^3"), &id("root"), |node| {
        (node.chart.codimension, node.state) = (1, State::Smooth);
    });
    assert_eq!(failures(&damaged), at_root(Claim::Root));
}

#[test]
fn an_admissible_centre_that_resolves_but_is_not_maximal() {
    assert_eq!(failures(&with_first_centre("x^2-y^3", &weighted("x,y", &[1, 1]))), at_root(Claim::Invariant));
    assert_eq!(failures(&with_first_centre("(y-x^2)^2-x^5", &weighted("y,x", &[2, 1]))), at_root(Claim::Invariant));
    // Right at the general point of the line, and wrong at the pinch point.
    assert_eq!(failures(&with_first_centre(UMBRELLA, &weighted("x,y", &[1, 1]))), at_root(Claim::Invariant));
}

#[test]
fn a_centre_that_misses_a_point_with_a_greater_or_equal_invariant() {
    for ideal in [TWO_POINTS, "y^2-x^2*(x-1)^2"] {
        let found = failures(&with_first_centre(ideal, &weighted("x,y", &[1, 1])));
        assert!(matches!(found[..], [(_, Claim::Falling)]), "{found:?}");
    }
}
