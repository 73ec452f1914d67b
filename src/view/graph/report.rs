//! What is said about a dual graph.

use super::drawing::drawing;
use super::figure::{Figure, name};
use crate::singularity::graph::{Curve, DualGraph, Provenance, Subject};
use crate::view::divisors::chart_list;
use crate::view::notation::{Layout, Line, Page, Role, count, tuple};

/// In columns, even where lines are not wrapped.
const WIDEST_MATRIX: usize = 240;

/// The graph, its numbers and its intersection matrix.
pub fn report(graph: &DualGraph, selected: Option<usize>, layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    page.paragraph(Role::Accent, &title(graph));
    page.blank();
    drawing(graph, selected, layout).lines.into_iter().for_each(|line| page.line(line));
    page.blank();
    summary(graph, layout).into_iter().for_each(|line| page.line(line));
    if graph.curves.is_empty() {
        let mut lines = page.finish();
        lines.truncate(lines.iter().rposition(|line| !line.spans.is_empty()).map_or(0, |last| last + 1));
        return lines;
    }
    page.heading("Curves");
    let is_plane = graph.subject == Subject::PlaneCurve;
    let discrepancy = layout.notation.pick("nu", "ν");
    let head: &[&str] = if is_plane {
        &["", "self", "N", discrepancy, "arrows", "lies"]
    } else {
        &["", "self", "genus", "log discrepancy", "lies"]
    };
    let row = |(place, curve): (usize, &Curve)| {
        let discrepancy = curve.log_discrepancy.to_string();
        let numbers = match curve.embedded {
            Some(embedded) => vec![embedded.multiplicity.to_string(), discrepancy, curve.arrows.to_string()],
            None => vec![curve.genus.to_string(), discrepancy],
        };
        [vec![name(place), curve.self_intersection.to_string()], numbers, vec![provenance(curve)]].concat()
    };
    page.table(head, graph.curves.iter().enumerate().map(row).map(|row| (Role::Plain, row)));
    page.heading(&format!(
        "Intersection matrix, of determinant {}{}",
        if graph.curves.len() % 2 == 1 { "-" } else { "" },
        graph.determinant
    ));
    matrix(&mut page, graph);
    page.finish()
}

fn title(graph: &DualGraph) -> String {
    let curves = count(graph.curves.len(), "curve");
    match (graph.subject, graph.curves.len(), graph.branches.len()) {
        (Subject::PlaneCurve, 0, _) => "The reduced curve is smooth at this point, so the graph is empty.".to_owned(),
        (Subject::Surface, 0, _) => "The normalisation is smooth above this point, so the graph is empty.".to_owned(),
        (Subject::PlaneCurve, _, 1) => format!("Minimal embedded resolution: {curves} and 1 branch"),
        (Subject::PlaneCurve, _, branches) => format!("Minimal embedded resolution: {curves} and {branches} branches"),
        (Subject::Surface, ..) => format!("Minimal good resolution: {curves}"),
    }
}

/// How to read the drawing, the multiplicity sequences and the quotient points.
pub fn summary(graph: &DualGraph, layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    if graph.curves.is_empty() {
        return page.finish();
    }
    let (figure, times) = (Figure::of(graph), layout.notation.pick("x", "×"));
    let keys = [
        (true, "Above each curve is its self-intersection.".to_owned()),
        (graph.curves.iter().any(|curve| curve.genus > 0), "[g] is a genus; the other curves are rational.".to_owned()),
        (
            !graph.branches.is_empty(),
            "(N) is its multiplicity in the total transform of the reduced curve, whose branches are the arrows."
                .to_owned(),
        ),
        (figure.nodes.iter().any(|node| node.copies > 1), format!("What has {times}n is there n times.")),
        (figure.edges.iter().any(|edge| edge.times > 2), format!("Curves with {times}n between them meet n times.")),
    ];
    page.paragraph(
        Role::Dim,
        &keys.into_iter().filter(|(applies, _)| *applies).map(|(_, key)| key).collect::<Vec<_>>().join(" "),
    );
    page.blank();
    if graph.subject == Subject::PlaneCurve {
        page.paragraph(Role::Plain, &format!("Multiplicity sequence: {}", tuple(&graph.multiplicity_sequence())));
    }
    if graph.branches.len() > 1 {
        let kinds = graph.branches.chunk_by(|a, b| a == b).map(|alike| several(alike.len() as u64, tuple(&alike[0])));
        page.paragraph(Role::Plain, &format!("Those of the branches: {}", kinds.collect::<Vec<_>>().join(", ")));
    }
    let quotients: Vec<String> =
        graph.quotients.iter().map(|(quotient, points)| several(*points, quotient.to_string())).collect();
    let quotients = if quotients.is_empty() { "none".to_owned() } else { quotients.join(", ") };
    page.paragraph(Role::Plain, &format!("Quotient points that the weighted blow-ups leave: {quotients}"));
    page.finish()
}

fn several(number: u64, kind: String) -> String {
    if number == 1 { kind } else { format!("{number} of type {kind}") }
}

fn provenance(curve: &Curve) -> String {
    match &curve.provenance {
        Provenance::Step(step) => format!("on the divisor of {step}"),
        Provenance::Quotient(quotient) => format!("above a point {quotient}"),
    }
}

/// The matrix if its rows fit, and otherwise its entries off the diagonal.
fn matrix(page: &mut Page, graph: &DualGraph) {
    let widest = graph.curves.iter().map(|curve| curve.self_intersection.to_string().len()).fold(2, usize::max);
    let (size, entries) = (graph.curves.len(), || graph.edges.chunk_by(|a, b| a == b));
    let widest = entries().map(|run| run.len().to_string().len()).fold(widest, usize::max);
    if size.saturating_mul(widest + 1) + 2 <= page.layout.width.min(WIDEST_MATRIX) {
        let text = |row: Vec<i64>| row.iter().map(|entry| format!("{entry:>widest$}")).collect::<Vec<_>>().join(" ");
        return graph.matrix().for_each(|row| page.paragraph(Role::Plain, &text(row)));
    }
    let entry = |run: &[[usize; 2]]| format!("{}.{}={}", name(run[0][0]), name(run[0][1]), run.len());
    page.paragraph(Role::Dim, "It is too wide to show. Off the diagonal, all entries are 0 but these:");
    page.paragraph(Role::Plain, &entries().map(entry).collect::<Vec<_>>().join(", "));
}

/// All about one curve.
pub fn vertex(graph: &DualGraph, place: usize, layout: Layout) -> Vec<Line> {
    let (mut page, Some(curve)) = (Page::new(layout), graph.curves.get(place)) else { return Vec::new() };
    let mut numbers = vec![format!("self-intersection {}", curve.self_intersection)];
    numbers.push(
        curve.embedded.map_or(format!("genus {}", curve.genus), |own| format!("multiplicity {}", own.multiplicity)),
    );
    numbers.push(format!("log discrepancy {}", curve.log_discrepancy));
    page.field(&name(place), Role::Plain, &numbers.join(", "));
    let mut others = graph.neighbours().swap_remove(place);
    others.sort_unstable();
    let other =
        |run: &[usize]| name(run[0]) + &if run.len() > 1 { format!(" ({} times)", run.len()) } else { String::new() };
    let mut met: Vec<String> = others.chunk_by(|a, b| a == b).map(other).collect();
    met.extend((curve.arrows > 0).then(|| format!("X in {}", count(curve.arrows, "point"))));
    page.list("meets", (!met.is_empty()).then(|| met.join(", ")));
    page.field("lies", Role::Plain, &provenance(curve));
    page.field("charts", Role::Plain, &chart_list(&curve.charts));
    page.finish()
}
