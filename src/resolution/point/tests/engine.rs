//! The methods against the search for the worst locus, with which they share no code, in every chart of some trees.

use super::*;
use crate::resolution::{Scope, State, Tree, admit, step, strata};

fn resolved(ideal: &str) -> Tree {
    let input = chart(ideal);
    let mut tree =
        Tree::new(admit(&crate::resolution::Input::new(input.vars.clone(), input.ideal.clone())).unwrap().root);
    loop {
        let Some(id) = tree.pending().next().cloned() else { return tree };
        let growth = step(&tree.get(&id).unwrap().chart);
        tree.grow(&id, growth);
    }
}

#[test]
fn strata_and_centres_have_the_invariants_of_their_points() {
    let inputs = [
        "x^2-y^2*z",
        "(y^2-x^3)^2-4*x^5*y-x^7",
        "(y^2-(x^2-2)^3)^2-(x^2-2)^7",
        "x^2*y^2+y^2*z^2+z^2*x^2-x*y*z",
        "(x^2-y^3)^2+z^2",
        "(x^2+y^2-1)^2-z^3*x",
        "z^2-x^2*y,z*y-x^5,y^2-z*x^3",
    ];
    let mut with_relations = 0;
    for ideal in inputs {
        for (id, node) in resolved(ideal).iter() {
            let (chart, State::BlownUp(centre)) = (&node.chart, &node.state) else { continue };
            with_relations += usize::from(!chart.relations.is_empty());
            assert_eq!(agreed(chart, &Point::on_centre(chart, centre).unwrap()), centre.invariant(), "{ideal} {id}");
            for stratum in strata(chart, Scope::WholeChart) {
                let point = Point::generic(&stratum.closure, chart.vars.len()).unwrap();
                assert_eq!(agreed(chart, &point), stratum.invariant, "{ideal} {id}");
            }
        }
    }
    assert!(with_relations > 0);
}
