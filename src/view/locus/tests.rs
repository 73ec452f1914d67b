use super::*;
use crate::input::{Options, read};
use crate::resolution::Goal;
use crate::testing::polys;
use crate::testing::trees::{COVERED, finish, input, resolved, start, unresolved};
use crate::view::notation::{Layout, Symbols};

/// What each step of a tree blows up.
fn steps(tree: &Tree) -> Vec<String> {
    let loci: Vec<Locus> = tree.iter().filter_map(|(id, _)| Locus::measured(tree, id)).collect();
    let of_step = |step: &Invariant| loci.iter().filter(|locus| locus.invariant == *step).cloned().collect::<Vec<_>>();
    tree.sequence().iter().map(|step| Tally::of(&of_step(step)).unwrap().text).collect()
}

#[test]
fn classical_singularities_have_their_names_and_numbers() {
    let cases: [(&str, &[&str]); 8] = [
        ("x^2*y^2+y^2*z^2+z^2*x^2-x*y*z", &["a triple point", "6 pinch points", "3 double lines"]),
        ("y^2-x^2*(x^2-2)^3", &["2 cusps", "a node"]),
        ("z-x*y,y^2-x^4", &["a tacnode"]),
        ("x^2+y^2+z^5", &["an A4 point"]),
        // D5 has the invariant of a pinch point, and the three axes that of a node.
        ("x^2+y^2*z+z^4", &["a double point", "a node"]),
        ("x*y,y*z,z*x", &["a point"]),
        ("x*y,x*z", &["a point"]),
        ("z^2-(x^2+y^2-1)^3", &["a curve of cusps"]),
    ];
    for (ideal, expected) in cases {
        assert_eq!(steps(&resolved(ideal)), expected, "{ideal}");
    }
    let log = finish(start(&input("(y^2-x^3)^2-4*x^5*y-x^7", Goal::Log)));
    assert_eq!(steps(&log), ["a point of multiplicity 4", "a node", "a point"]);
}

#[test]
fn points_are_counted_for_one_embedding_of_the_field() {
    let input = read("y^2-(x-sqrt(5))^3*(x^2-sqrt(5))^2", Options::default()).unwrap().input;
    let tree = finish(start(&input));
    let glances = tree.iter().filter_map(|(id, _)| Tally::of(&[Locus::of(&tree, id)?]));
    assert_eq!(glances.map(|tally| tally.text).collect::<Vec<_>>(), ["a cusp", "2 nodes"]);
    assert!(tree.iter().all(|(id, _)| exact::size(&tree, id) == Locus::of(&tree, id).and_then(|it| it.size)));
}

#[test]
fn two_curves_are_not_called_one() {
    assert!(steps(&resolved("(x^2-y^3)^2-(z^2-y^2)^3")).contains(&"curves of cusps".to_owned()));
}

#[test]
fn an_orbit_counts_as_one_point() {
    assert_eq!(steps(&resolved(COVERED))[1], "a pinch point");
}

#[test]
fn a_size_at_a_glance_is_the_exact_one() {
    for ideal in [COVERED, "(y^2-(x^2-2)^3)^2-(x^2-2)^7", "(x^2+y^2-1)^2-z^3*x", "(x^3-y^5)^2+x^2*y^7"] {
        let tree = resolved(ideal);
        for (id, size) in tree.iter().filter_map(|(id, _)| Some((id, Locus::of(&tree, id)?.size?))) {
            assert_eq!(exact::size(&tree, id), Some(size), "{ideal} {id}");
        }
    }
}

/// A row is set for each frame, so it must not substitute into a huge power, divide one or count its roots.
#[test]
fn a_huge_system_is_left_as_it_is() {
    let tree = unresolved("x*y*z");
    let (chart, layout) = (&tree.root().chart, Layout::new(Notation::Ascii, 80));
    let zeros = ZeroSet::new(chart, &polys("x-y-1,x^1000000-z^3,y^2-1,y^1000000-1"));
    assert_eq!((zeros.size(), zeros.conditions(&Symbols::of(chart, &Default::default()), layout).len()), (None, 4));
}

#[test]
fn zeros_are_written_as_a_reduced_set() {
    let tree = unresolved("x*y*z");
    let (chart, layout) = (&tree.root().chart, Layout::new(Notation::Ascii, 80));
    let text =
        |equations| ZeroSet::new(chart, &polys(equations)).text(&Symbols::of(chart, &Default::default()), layout);
    assert_eq!(text("x^3,y^2*(x+1),2*z-1"), "(x, y, z) = (0, 0, 1/2)");
    assert_eq!(text("x*y^3+x*y,y^2+1"), "y^2 + 1 = 0");
    assert_eq!(text("2*x-2*z+1,y,2*z^2-1,y*z"), "y = 0, x = z - 1/2, 2*z^2 - 1 = 0");
}
