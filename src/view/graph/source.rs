//! A dual graph for Graphviz and for LaTeX.

use super::figure::{Edge, Figure, Node, name};
use crate::singularity::graph::DualGraph;
use crate::view::notation::tuple;

/// A larger matrix does not fit on a page.
const LARGEST_MATRIX: usize = 20;
/// The width of a figure that is shrunk to fit, and the usual distance of two vertices, in centimetres.
const PAGE: f64 = 15.0;
const UNIT: f64 = 1.2;

/// Every curve and every edge, with none left out.
pub fn dot(graph: &DualGraph) -> String {
    let mut lines = vec!["graph dual {".to_owned(), "  rankdir=LR;".to_owned(), "  node [shape=circle];".to_owned()];
    for (place, curve) in graph.curves.iter().enumerate() {
        let genus = if curve.genus > 0 { format!("\\n[{}]", curve.genus) } else { String::new() };
        let multiplicity = curve.embedded.map_or_else(String::new, |embedded| format!(" ({})", embedded.multiplicity));
        let name = name(place);
        lines
            .push(format!("  {name} [label=\"{}{genus}\", xlabel=\"{name}{multiplicity}\"];", curve.self_intersection));
        for arrow in 1..=curve.arrows {
            lines.push(format!("  {name}_{arrow} [shape=none, label=\"\", width=0, height=0];"));
            lines.push(format!("  {name} -- {name}_{arrow} [dir=forward];"));
        }
    }
    lines.extend(graph.edges.iter().map(|&[a, b]| format!("  {} -- {};", name(a), name(b))));
    lines.join("\n") + "\n}\n"
}

/// A picture for TikZ, and formulas that need `amsmath`.
pub fn latex(graph: &DualGraph) -> String {
    if graph.curves.is_empty() {
        return "The dual graph is empty.\n".to_owned();
    }
    let figure = Figure::of(graph);
    let columns = figure.nodes.iter().map(|node| node.cell.1).max().unwrap_or(0);
    // The labels of a plane curve are longer.
    let across = (if graph.branches.is_empty() { UNIT } else { 1.6 * UNIT }).min(PAGE / columns as f64).max(0.5);
    let mut lines = vec![
        r"% needs \usepackage{amsmath,tikz}".to_owned(),
        format!(r"\begin{{tikzpicture}}[x={:.2}cm, y=-{UNIT}cm, font=\scriptsize,", across),
        r"    curve/.style={circle, fill, inner sep=1.6pt}, every label/.style={inner sep=1pt}]".to_owned(),
    ];
    lines.extend(figure.nodes.iter().enumerate().map(|(place, _)| node(graph, &figure, place)));
    lines.extend(figure.edges.iter().flat_map(|edge| strokes(&figure, edge)));
    lines.push(r"\end{tikzpicture}".to_owned());
    if !graph.branches.is_empty() {
        lines.push(format!(r"\[ \text{{multiplicity sequence }} {} \]", tuple(&graph.multiplicity_sequence())));
    }
    if let size @ ..=LARGEST_MATRIX = graph.curves.len() {
        lines.push(format!(r"\[ (C_i \cdot C_j) = \left(\begin{{array}}{{*{{{size}}}{{r}}}}"));
        let row = |row: Vec<i64>| format!(r"  {} \\", row.iter().map(i64::to_string).collect::<Vec<_>>().join(" & "));
        lines.extend(graph.matrix().map(row));
        lines.push(r"\end{array}\right) \]".to_owned());
    }
    lines.join("\n") + "\n"
}

fn node(graph: &DualGraph, figure: &Figure, place: usize) -> String {
    let Node { curve, copies, cell: (row, column) } = figure.nodes[place];
    let copies = if copies > 1 { format!(r"\;\times {copies}") } else { String::new() };
    let Some(index) = curve else {
        let label = if copies.is_empty() { String::new() } else { format!("[label={{right:${copies}$}}]") };
        return format!(r"  \coordinate{label} (v{place}) at ({column},{row});");
    };
    let curve = &graph.curves[index];
    let genus = if curve.genus > 0 { format!(r"\,[{}]", curve.genus) } else { String::new() };
    let multiplicity = curve.embedded.map_or_else(String::new, |embedded| format!(r"\,({})", embedded.multiplicity));
    // A label steps aside for the edges that leave on its side. One that closes a cycle arches upwards.
    let position = |side: &str, sign: isize| {
        let leaves = |edge: &&Edge| edge.ends.contains(&place);
        let ends = figure.edges.iter().filter(leaves).flat_map(|edge| edge.ends.map(|end| (edge, end)));
        let is_in_the_way = |(edge, end): &(&Edge, usize)| {
            *end != place && ((figure.nodes[*end].cell.0 - row).signum() == sign || (sign < 0 && !edge.is_placed))
        };
        match ends.filter(is_in_the_way).map(|(_, end)| figure.nodes[end].cell.1).min() {
            Some(other) => format!("{side} {}", if other < column { "right" } else { "left" }),
            None => side.to_owned(),
        }
    };
    let (above, below) = (position("above", -1), position("below", 1));
    format!(
        r"  \node[curve, label={{{above}:${}{genus}{copies}$}}, label={{{below}:$C_{{{}}}{multiplicity}$}}] (v{place}) at ({column},{row}) {{}};",
        curve.self_intersection,
        index + 1,
    )
}

/// Parallel edges fan out, and one that closes a cycle arches over the others.
fn strokes(figure: &Figure, edge: &Edge) -> Vec<String> {
    let mut ends = edge.ends;
    if figure.nodes[ends[1]].curve.is_none() {
        return vec![format!(r"  \draw[-stealth] (v{}) -- (v{});", ends[0], ends[1])];
    }
    ends.sort_by_key(|&end| figure.nodes[end].cell.1);
    let ([a, b], times) = (ends, edge.times as i64);
    let stroke = |place: i64| match (2 * place + 1 - times) * 36 / times + if edge.is_placed { 0 } else { 55 } {
        0 => format!(r"  \draw (v{a}) -- (v{b});"),
        angle => format!(r"  \draw (v{a}) to[bend left={angle}] (v{b});"),
    };
    (0..times).map(stroke).collect()
}
