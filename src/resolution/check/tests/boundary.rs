//! Trees with a boundary.

use super::*;

fn resolved_for(goal: Goal, ideal: &str) -> Tree {
    finish(start(&input(ideal, goal)))
}

/// The tree in which the chart `at` is a leaf in this `state`.
fn cut(tree: &Tree, at: &ChartId, state: State) -> Tree {
    changed(&without(tree, |other| other != at && other.is_within(at)), at, |node| node.state = state)
}

#[test]
fn the_trees_of_the_search_pass() {
    for goal in [Goal::Log, Goal::Principal] {
        for ideal in VARIED.into_iter().chain(["y-x^2", "x^5*y", "x^3,x*y,y^4", "x*y,x*z", "x^2*(x-1)^3*y"]) {
            let input = input(ideal, goal);
            let report = check_against(&input, &finish(start(&input)), &Token::new()).unwrap();
            assert_eq!((report.pending, report.failures), (vec![], vec![]), "{goal:?} {ideal}");
        }
    }
}

#[test]
fn an_unfinished_chart_is_no_leaf() {
    let cases = [
        (Goal::Log, PUISEUX_PAIRS, Claim::Crossings),
        (Goal::Log, "z^2-x*(y^2-x^3+x)^2", Claim::Crossings),
        (Goal::Log, "x*y,x*z", Claim::Crossings),
        (Goal::Principal, "x^3,x*y,y^4", Claim::Principal),
        (Goal::Principal, "x^2*y*z^3", Claim::Principal),
        (Goal::Principal, "x,y", Claim::Principal),
    ];
    for (goal, ideal, claim) in cases {
        let tree = resolved_for(goal, ideal);
        for (at, _) in tree.iter().filter(|(_, node)| node.state != State::Smooth) {
            assert_eq!(failures(&cut(&tree, at, State::Smooth)), [(at.to_string(), claim)], "{ideal}");
        }
    }
}

/// The last chart that is blown up, with its centre.
fn last_centre(tree: &Tree) -> (ChartId, MarkedCentre) {
    let centre =
        |(at, node): (ChartId, Node)| if let State::BlownUp(centre) = node.state { Some((at, centre)) } else { None };
    nodes(tree).filter_map(centre).last().unwrap()
}

#[test]
fn a_centre_that_is_tangent_to_a_divisor_or_misnames_one_is_not_adapted() {
    let tree = finish(start(&germ(PUISEUX_PAIRS, "0,0", Goal::Log)));
    let (at, centre) = last_centre(&tree);
    assert_eq!(centre.invariant().to_string(), "(1+,2)");
    let with = |centre: MarkedCentre| failures(&changed(&tree, &at, |node| node.state = State::BlownUp(centre)));
    for divisorial in [vec![false, false], vec![true, true], vec![false, true]] {
        assert_eq!(with(MarkedCentre { divisorial, ..centre.clone() }), [(at.to_string(), Claim::Adapted)]);
    }
    let mut bent = centre.clone();
    bent.parameters[0] = &centre.parameters[0] + centre.parameters[1].pow(2) * poly("x");
    assert_eq!(with(bent), [(at.to_string(), Claim::Adapted)]);
}

#[test]
fn an_adapted_centre_that_is_not_maximal_passes_only_in_a_side_branch() {
    let tree = finish(start(&germ(PUISEUX_PAIRS, "0,0", Goal::Log)));
    let (at, centre) = last_centre(&tree);
    let ordinary: Vec<(Poly, u64)> = centre.parameters.iter().map(|parameter| (parameter.clone(), 1)).collect();
    let (head, growth) = side_branch(&tree.get(&at).unwrap().chart, &ordinary).unwrap();
    let (mut branched, mut replaced) = (tree.clone(), cut(&tree, &at, State::Pending));
    branched.branch(&at, head, growth.clone());
    replaced.grow(&at, growth);
    assert_eq!(failures(&finish(branched)), []);
    assert_eq!(failures(&replaced), [(at.to_string(), Claim::Invariant)]);
}

#[test]
fn each_side_branch_that_the_search_accepts_passes() {
    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(5), 0);
    let ideals = [TWO_POINTS, CONJUGATE_CUSPS, UMBRELLA, "x^2*(x-1)^3*y", "x*y,x*z", "z,y^2-x^3", "x^2*(x-1),y^3"];
    for (goal, ideal) in Goal::ALL.into_iter().flat_map(|goal| ideals.map(|ideal| (goal, ideal))) {
        let tree = resolved_for(goal, ideal);
        let nodes: Vec<_> = nodes(&tree).collect();
        for _ in 0..20 {
            let (at, node) = rng.choice(&nodes).unwrap();
            let mut centre = Vec::new();
            for x in (0..node.chart.vars.len()).map(Poly::var) {
                let shapes =
                    [x.clone(), x.clone(), &x - Poly::one(), x.pow(2) - &x, x.pow(2) - poly("2"), &x + poly("y^2")];
                centre.extend(rng.choice(shapes).zip(Some(rng.u64(..4)).filter(|&weight| weight > 0)));
            }
            let Ok((head, growth)) = side_branch(&node.chart, &centre) else { continue };
            let mut branched = tree.clone();
            branched.branch(at, head, growth);
            assert_eq!(failures(&finish(branched)), [], "{goal:?} {ideal} in {at}: {centre:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 20, "{accepted}");
}

#[test]
fn a_finished_point_is_not_blown_up() {
    for (goal, ideal) in [(Goal::Log, "x"), (Goal::Principal, "x^3")] {
        let mut tree = start(&input(ideal, goal));
        let (_, growth) = side_branch(&tree.root().chart, &weighted("x", &[1])).unwrap();
        tree.grow(&ChartId::root(), growth);
        assert_eq!(failures(&tree), [("root".to_owned(), Claim::Invariant)]);
    }
}

#[test]
fn no_chart_may_be_dropped_even_if_it_misses_the_variety() {
    for (goal, ideal) in
        [(Goal::Log, PUISEUX_PAIRS), (Goal::Log, TWO_POINTS), (Goal::Log, "z,y^2-x^3"), (Goal::Principal, "x,y^2")]
    {
        let tree = resolved_for(goal, ideal);
        for (parent, _) in tree.iter() {
            let Some((last, _)) = tree.children(parent).last() else { continue };
            let found = failures(&without(&tree, |other| other.is_within(last)));
            assert_eq!(found, [(parent.to_string(), Claim::Parts)], "{ideal}");
        }
    }
}
