//! Number fields, projective space, mixed dimension, and roots that are not their input's.

use super::*;

fn passes(input: &Input, tree: &Tree) -> bool {
    check_against(input, tree, &Token::new()).unwrap().failures.is_empty()
}

fn kinds(goal: Goal) -> Vec<Input> {
    vec![
        over_root_2("y^2-(x-z)^3*(x+z)^2", goal),
        over_root_2("(x^2-2)*(x-z)*y", goal),
        Input { at: Some(polys("z,0")), ..over_root_2("y^2-(x^2-2)^3", goal) },
        projective("y^2*z-x^3", goal),
        projective("x*y*z", goal),
        Input { at: Some(polys("0,1,0")), ..projective("y*z^2-x^3", goal) },
        input("x*y,x*z", goal),
        input("z*(y^2-x^3),z*(z-1)", goal),
        input("x^2*y,x*y^2", goal),
        input("y^2,x^2*z", goal),
        germ("x*y,x*z", "0,1,0", goal),
    ]
}

#[test]
fn a_tree_passes_with_its_own_input_and_with_no_other() {
    let inputs: Vec<Input> = Goal::ALL.into_iter().flat_map(kinds).collect();
    for input in &inputs {
        let root = start(input);
        let report = check_against(input, &finish(root.clone()), &Token::new()).unwrap();
        assert_eq!(report.failures, [], "{input:?}");
        assert!(inputs.iter().all(|other| passes(other, &root) == (other == input)), "{input:?}");
    }
}

#[test]
fn only_a_boundary_tells_an_ideal_from_its_radical() {
    for goal in Goal::ALL {
        assert_eq!(passes(&input("x^2,y", goal), &start(&input("x,y", goal))), goal == Goal::Smooth);
    }
}

#[test]
fn a_factor_that_repeats_only_over_the_field_is_found() {
    let tree = start(&over_root_2("x^2-2", Goal::Smooth));
    assert_eq!(failures(&tree), []);
    let damaged = changed(&tree, &id("root"), |node| node.chart.ideal = polys("x^2-2*z*x+2"));
    assert_eq!(failures(&damaged), [("root".to_owned(), Claim::Root)]);
}

#[test]
fn a_minimal_polynomial_must_be_irreducible() {
    let tree = start(&over_root_2("x*y", Goal::Smooth));
    let damaged = changed(&tree, &id("root"), |node| node.chart.relations = polys("z^2-4"));
    assert_eq!(failures(&damaged), [("root".to_owned(), Claim::Root)]);
}

#[test]
fn patches_count_each_point_once() {
    let tree = finish(start(&projective("x*y*z", Goal::Smooth)));
    let root = [("root".to_owned(), Claim::Parts)];
    assert_eq!(failures(&without(&tree, |other| other.is_within(&id("3")))), root);
    assert_eq!(failures(&changed(&tree, &id("2"), |node| node.chart.part.clear())), root);
}
