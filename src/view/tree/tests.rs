use super::row::{short_id, state};
use super::*;
use crate::algebra::NumberField;
use crate::testing::trees::{finish, id, input, resolved, start};
use crate::view::notation::{Notation, plain};

static RATIONALS: NumberField = NumberField { generators: Vec::new() };

const STEINER: &str = "x^2*y^2+y^2*z^2+z^2*x^2-x*y*z";

fn shown(charts: &Tree, notation: Notation) -> String {
    plain(&tree(Atlas::new(charts, &RATIONALS), Layout::new(notation, 80)))
}

fn row_text(tree: &Tree, chart: &str, width: usize) -> String {
    row(Atlas::new(tree, &RATIONALS), &id(chart), Layout::new(Notation::Unicode, width)).to_string()
}

#[test]
fn trees_read_as_in_a_textbook() {
    insta::assert_snapshot!(
        shown(&resolved("x^2-y^2*z"), Notation::Ascii)
            + "\n"
            + &shown(&resolved("y^2-x^2*(x^2-2)^3"), Notation::Unicode)
    );
}

#[test]
fn a_row_fills_its_width_and_gives_up_its_state_last() {
    let umbrella = resolved("x^2-y^2*z");
    for (id, node) in umbrella.iter() {
        for width in 0..60 {
            let line = row(Atlas::new(&umbrella, &RATIONALS), id, Layout::new(Notation::Ascii, width));
            assert_eq!(line.width(), width);
            assert!(width < 13 || line.to_string().ends_with(&state(node, Notation::Ascii).1));
        }
    }
}

#[test]
fn a_narrow_row_keeps_its_group() {
    let flop = resolved("x^2+y^3+w*z^2+y*w^3");
    let (id, _) = flop.iter().find(|(_, node)| node.chart.group.orders == [2, 2]).unwrap();
    assert!((16..60).all(|width| row_text(&flop, &id.to_string(), width).contains("μ₂×μ₂")));
}

#[test]
fn a_deep_id_is_cut_between_its_segments() {
    let cut = |columns| short_id("3.1.12.4.10.2", columns, Notation::Ascii);
    assert_eq!([13, 12, 8, 0].map(cut), ["3.1.12.4.10.2", "..12.4.10.2", "..4.10.2", "..10.2"]);
    assert_eq!(short_id("3.1", 0, Notation::Ascii), "3.1");
}

#[test]
fn pieces_are_labelled_by_what_they_hold_and_folded_when_alike() {
    let steiner = resolved(STEINER);
    let text = shown(&steiner, Notation::Ascii);
    for expected in ["pinch point at (1/2,0,0)", "2 pinch points, each (2,3,3), in 2 pieces", "(2,3,3): 6 pinch points"]
    {
        assert!(text.contains(expected), "{text}");
    }
    assert_eq!(folds(&steiner, &id("1")), [[id("1.1"), id("1.2")]]);
    assert!(row_text(&steiner, "1.1", 26).contains("1/2,0,0)"));
    let kummer = resolved("(x^2+y^2+z^2-2)^2-5*((1-z)^2-2*x^2)*((1+z)^2-2*y^2)");
    assert!(shown(&kummer, Notation::Ascii).contains("  16 nodes, each (2,2,2)"));
}

#[test]
fn a_leaf_is_called_what_its_goal_makes_it() {
    let text = |ideal, goal| shown(&finish(start(&input(ideal, goal))), Notation::Unicode);
    let log = text("(y^2-x^3)^2-4*x^5*y-x^7", Goal::Log);
    assert!(log.contains("(1⁺,2) > normal crossings") && log.contains(" snc\n") && !log.contains("smooth"), "{log}");
    let principal = text("x^3,x*y,y^4", Goal::Principal);
    assert!(principal.contains(" principal\n") && !principal.contains("smooth"), "{principal}");
}

#[test]
fn a_step_gathers_the_charts_of_one_invariant() {
    let text = shown(&resolved("x*y*z"), Notation::Ascii);
    assert!(
        text.ends_with("(3,3,3): a triple point, in root\nstep 2         (2,2): 3 double lines, in 1, 2, 3\n"),
        "{text}"
    );
}
