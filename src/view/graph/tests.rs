use proptest::prelude::*;

use super::drawing::Drawing;
use super::*;
use crate::algebra::ratio;
use crate::resolution::{Goal, Invariant};
use crate::singularity::graph::{Curve, DualGraph, Provenance, Subject};
use crate::testing::seeded;
use crate::testing::trees::{finish, germ, start};
use crate::view::notation::{Layout, Notation, plain};

fn graph(ideal: &str) -> DualGraph {
    let input = germ(ideal, if ideal.contains('z') { "0,0,0" } else { "0,0" }, Goal::Log);
    DualGraph::of(&input, &finish(start(&input))).unwrap()
}

/// A graph of (-2)-curves, which need not be that of a singular point.
fn with_edges(size: usize, mut edges: Vec<[usize; 2]>) -> DualGraph {
    let curve = Curve {
        self_intersection: -2,
        genus: 0,
        arrows: 0,
        log_discrepancy: ratio(1, 1),
        embedded: None,
        provenance: Provenance::Step(Invariant::default()),
        charts: Vec::new(),
    };
    edges.sort_unstable();
    let (curves, determinant) = (vec![curve; size], ratio(1, 1));
    DualGraph { subject: Subject::Surface, curves, edges, quotients: Vec::new(), branches: Vec::new(), determinant }
}

fn drawn(graph: &DualGraph, width: usize) -> String {
    plain(&drawing(graph, None, Layout::new(Notation::Ascii, width)).lines)
}

#[test]
fn graphs_look_as_in_a_book() {
    let germs = [
        "x^2+y^3+z^5",
        "x^2+y^3+z^7+x*y*z",
        "x^4+y^5+z^6+x*y*z",
        "x^4+y^6+z^9",
        "x^7+y^7+z^8",
        "x*y*z*(x+y+z)+(x+2*y+4*z)^5",
        "x*(x^3+y^3+z^3)+y^5+2*z^5",
        "x*y+z^31",
        "(y^2-x^3)^2-4*x^5*y-x^7",
        "x^3-2*y^3",
        "x^6-y^6",
    ];
    insta::assert_snapshot!(germs.map(|germ| format!("{germ}\n{}", drawn(&graph(germ), 80))).join("\n"));
}

#[test]
fn a_report_has_the_numbers_and_the_sources_have_each_edge() {
    let (cusp, layout) = (graph("y*(y^2-x^3)"), Layout::new(Notation::Unicode, 80));
    let cycle = graph("x^2+y^3+z^7+x*y*z");
    let texts = [
        plain(&report(&cusp, Some(2), layout)),
        plain(&vertex(&cusp, 2, layout)),
        dot(&cusp),
        latex(&cusp),
        latex(&cycle),
    ];
    insta::assert_snapshot!(texts.join("\n"));
}

#[test]
fn an_edge_without_room_is_named() {
    let complete = with_edges(5, (0..5).flat_map(|a| (a + 1..5).map(move |b| [a, b])).collect());
    assert!(drawn(&complete, 80).contains("Not drawn: 1 edge from C"));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn any_graph_fits_any_width_and_shows_its_selection(
        size in 1..14usize, ends in prop::collection::vec((0..14usize, 0..14usize), 0..18), width in 0..90usize, chosen in 0..14usize,
    ) {
        let edges = ends.into_iter().map(|(a, b)| [(a % size).min(b % size), (a % size).max(b % size)]);
        let (graph, chosen) = (with_edges(size, edges.filter(|[a, b]| a != b).collect()), chosen % size);
        let layout = Layout::new(Notation::Ascii, width);
        prop_assert!(report(&graph, Some(chosen), layout).iter().all(|line| line.width() <= width));
        let Drawing { lines, places } = drawing(&graph, Some(chosen), layout);
        for (place, &(row, column)) in places.iter().enumerate() {
            let glyph = if places[chosen] == places[place] { '@' } else { 'o' };
            prop_assert_eq!(lines[row].to_string().chars().nth(column), Some(glyph));
        }
    }
}
