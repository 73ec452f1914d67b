//! A dual graph in characters.

use super::canvas::{Canvas, Spot};
use super::figure::{Edge, Figure, Node, name};
use crate::singularity::graph::DualGraph;
use crate::view::notation::{Layout, Line, Notation, Page, Role, count, width};

/// The rows from one vertex to the next: its own, and one for each label.
const ROWS: usize = 3;
/// The columns from one vertex to the next, if there is room and the labels ask for no more.
const COLUMNS: usize = 6;
/// The room all round for wires that close cycles.
const MARGIN: usize = 4;
/// The most such wires that are sought.
const MOST_ROUTED: usize = 24;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Drawing {
    pub lines: Vec<Line>,
    /// The line and the column of each curve's vertex. Curves that are drawn once share theirs.
    pub places: Vec<(usize, usize)>,
}

/// Each vertex has its self-intersection and genus above it, and its name and multiplicity below.
pub fn drawing(graph: &DualGraph, selected: Option<usize>, layout: Layout) -> Drawing {
    let (figure, notation) = (Figure::of(graph), layout.notation);
    if figure.nodes.is_empty() {
        return Drawing::default();
    }
    let labels: Vec<[String; 2]> = figure.nodes.iter().map(|node| labels(graph, node, notation)).collect();
    let counts =
        figure.edges.iter().map(|edge| if edge.times > 2 { width(&times(edge.times, notation)) + 2 } else { 0 });
    let tight = labels.iter().flatten().map(|label| width(label)).chain(counts).fold(2, usize::max) + 1;
    let columns = figure.nodes.iter().map(|node| node.cell.1 + 1).max().unwrap_or(1);
    let pitch = (layout.width / columns).clamp(tight, COLUMNS.max(tight + 1));
    let rows = figure.nodes.iter().map(|node| node.cell.0);
    let (top, bottom) = (rows.clone().min().unwrap_or(0), rows.max().unwrap_or(0));
    let spot = |node: &Node| (MARGIN + ROWS * node.cell.0.abs_diff(top), MARGIN + pitch * node.cell.1);
    let spots: Vec<Spot> = figure.nodes.iter().map(spot).collect();

    let mut canvas = Canvas::new(2 * MARGIN + ROWS * bottom.abs_diff(top) + 1, 2 * MARGIN + pitch * columns);
    let chosen = selected.and_then(|curve| figure.node_of.get(curve).copied());
    let mut captions = Vec::new();
    for (place, ((node, [above, below]), &(row, column))) in figure.nodes.iter().zip(&labels).zip(&spots).enumerate() {
        let (glyph, roles) = match chosen == Some(place) {
            true => (notation.pick("@", "◉"), [Role::Accent; 2]),
            false => (notation.pick("o", "●"), [Role::Plain, Role::Dim]),
        };
        canvas.write((row, column), glyph, roles[0]);
        match node.curve {
            Some(_) => captions.extend([((row - 1, column), above, roles[0]), ((row + 1, column), below, roles[1])]),
            None => canvas.write((row, column + 1), above, Role::Plain),
        }
    }
    captions.iter().for_each(|&((row, column), text, role)| canvas.write((row, column + 1), text, role));
    let missing = connect(&mut canvas, &figure, &spots, notation);
    for ((row, column), text, role) in captions {
        // A label is centred on its vertex unless a wire is in the way.
        let start = column.saturating_sub(width(text) / 2);
        if (start.saturating_sub(1)..=column).all(|column| canvas.is_blank((row, column))) {
            canvas.erase((row, column + 1), width(text));
            canvas.write((row, start), text, role);
        }
    }

    let vertices: Vec<Spot> = figure.node_of.iter().map(|&node| spots[node]).collect();
    let (mut lines, places) = canvas.lines(notation, layout.width, &vertices);
    let mut page = Page::new(layout);
    if !missing.is_empty() {
        page.paragraph(Role::Warning, &format!("Not drawn: {}.", missing.join(", ")));
    }
    lines.extend(page.finish());
    Drawing { lines, places }
}

fn times(copies: usize, notation: Notation) -> String {
    format!("{}{copies}", notation.pick("x", "×"))
}

fn labels(graph: &DualGraph, node: &Node, notation: Notation) -> [String; 2] {
    let copies = if node.copies > 1 { format!(" {}", times(node.copies, notation)) } else { String::new() };
    let Some(place) = node.curve else { return [copies, String::new()] };
    let curve = &graph.curves[place];
    let genus = if curve.genus > 0 { format!("[{}]", curve.genus) } else { String::new() };
    let multiplicity = curve.embedded.map_or_else(String::new, |embedded| format!("({})", embedded.multiplicity));
    [format!("{}{genus}{copies}", curve.self_intersection), name(place) + &multiplicity]
}

/// Draws the edges and the heads of the arrows, and describes the edges for which there is no room.
fn connect(canvas: &mut Canvas, figure: &Figure, spots: &[Spot], notation: Notation) -> Vec<String> {
    let mut left_over = Vec::new();
    for edge @ &Edge { ends, times: number, is_placed } in &figure.edges {
        let [from, to] = ends.map(|end| spots[end]);
        if !is_placed {
            left_over.push((edge, number));
            continue;
        }
        canvas.wire(from, (to.0, from.1));
        canvas.wire((to.0, from.1), to);
        match (number, from.0 == to.0) {
            (1, _) => {}
            (2, true) => {
                canvas.write((from.0, from.1 + 1), &notation.pick("=", "═").repeat(to.1 - from.1 - 1), Role::Plain)
            }
            (_, true) => canvas.write((from.0, from.1 + 2), &times(number, notation), Role::Plain),
            (_, false) => left_over.push((edge, number - 1)),
        }
        if figure.nodes[ends[1]].curve.is_none() {
            let heads = notation.pick([">", "v", "^"], ["→", "↓", "↑"]);
            canvas.write(
                to,
                heads[if from.1 < to.1 {
                    0
                } else if from.0 < to.0 {
                    1
                } else {
                    2
                }],
                Role::Plain,
            );
        }
    }
    left_over.sort_by_key(|(edge, _)| spots[edge.ends[0]].1.abs_diff(spots[edge.ends[1]].1));
    let describe = |(place, (edge, number)): (usize, (&Edge, usize))| {
        let [from, to] = edge.ends.map(|end| spots[end]);
        let drawn = (0..number).take_while(|_| place < MOST_ROUTED && canvas.route(from, to)).count();
        let [a, b] = edge.ends.map(|end| figure.nodes[end].curve.map_or_else(String::new, name));
        (drawn < number).then(|| format!("{} from {a} to {b}", count(number - drawn, "edge")))
    };
    left_over.into_iter().enumerate().filter_map(describe).collect()
}
