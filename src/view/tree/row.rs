//! One line for a chart. It costs little, however large the tree and the equations are.

use super::label::{WIDEST_FIELD, labels};
use crate::resolution::{Chart, ChartId, Goal, Node, Origin, State};
use crate::view::Atlas;
use crate::view::notation::{Layout, Line, Notation, Role, finished, tuple, width};

/// A label is given this many columns before a deep id is given all that it needs.
const SHORT_LABEL: usize = 9;
/// An id is never cut below this for the sake of a label.
const SHORT_ID: usize = 7;
/// Fewer columns than these say nothing of a label, and of the equations beside one.
const LEAST: (usize, usize) = (4, 18);

/// A chart's state in a word, or the invariant of its centre.
pub fn state(node: &Node, notation: Notation) -> (Role, String) {
    match &node.state {
        State::Pending => (Role::Warning, "pending".to_owned()),
        State::Smooth if node.chart.goal == Goal::Log => (Role::Good, "snc".to_owned()),
        State::Smooth => (Role::Good, finished(node.chart.goal).to_owned()),
        State::Split => (Role::Dim, "split".to_owned()),
        State::BlownUp(centre) => (Role::Accent, notation.invariant(&centre.invariant())),
    }
}

fn standing(id: &ChartId, node: &Node, notation: Notation) -> (Role, String) {
    match &node.state {
        // The exponents of the user's own centre are not the invariant of X.
        State::BlownUp(centre) if id.is_branch() => (Role::Plain, format!("w{}", tuple(&centre.weights))),
        _ => state(node, notation),
    }
}

/// The chart's id, where it is in its parent, its group, and at the right edge its state. With room to spare it also
/// shows the equations of X. As the room shrinks, the gaps close, then a deep id loses its start, then the label
/// goes, and only then the group.
pub fn row(atlas: Atlas, id: &ChartId, layout: Layout) -> Line {
    let Some(node) = atlas.tree.get(id) else { return Line::default() };
    labelled_row(atlas, id, node, &labels(atlas, id, node, layout.notation), layout)
}

/// The same with its `labels`, which cost the most and do not depend on the width.
pub(super) fn labelled_row(atlas: Atlas, id: &ChartId, node: &Node, labels: &[String], layout: Layout) -> Line {
    let (chart, notation) = (&node.chart, layout.notation);
    let (role, state) = standing(id, node, notation);
    let full_id = id.to_string();
    let mut group = if chart.group.is_trivial() { String::new() } else { notation.group(&chart.group) };
    let taken = |gap: usize, fields: &[usize]| fields.iter().filter(|&&n| n > 0).map(|n| n + gap).sum::<usize>();
    let brief = labels.last().map_or(0, |label| width(label));
    let is_roomy =
        full_id.len() + taken(2, &[brief.min(2 * SHORT_LABEL), width(&group), width(&state)]) <= layout.width;
    let gap = if is_roomy { 2 } else { 1 };
    if !is_roomy {
        group.retain(|c| c != ' ');
    }
    let room = layout.width.saturating_sub(width(&state) + gap);
    let for_id = room.saturating_sub(taken(gap, &[width(&group)]));
    let for_id = for_id.saturating_sub(taken(gap, &[brief.min(SHORT_LABEL)])).max(SHORT_ID.min(for_id));
    let shown_id = short_id(&full_id, for_id, notation);
    if width(&shown_id) + taken(gap, &[width(&group)]) > room {
        group.clear();
    }
    let mut line = Line::new(Role::Label, notation.truncate(&shown_id, room));
    let spaced = |text: &str| if text.is_empty() { String::new() } else { " ".repeat(gap) + text };
    let left = |line: &Line, kept: usize| room.saturating_sub(line.width() + kept + gap).min(WIDEST_FIELD);

    let columns = left(&line, taken(gap, &[width(&group)]));
    let cut = labels.last().filter(|_| columns >= LEAST.0).map(|label| notation.truncate(label, columns));
    let label = labels.iter().find(|label| width(label) <= columns).cloned().or(cut);
    line = line.with(Role::Plain, spaced(&label.unwrap_or_default())).with(Role::Dim, spaced(&group));

    let columns = left(&line, 0);
    let (role_of_x, least) = if labels.is_empty() { (Role::Plain, LEAST.0) } else { (Role::Dim, LEAST.1) };
    if columns >= least {
        line = line.with(role_of_x, spaced(&equations(atlas, chart, notation, columns)));
    }
    let padding = if layout.width == usize::MAX { 0 } else { room.saturating_sub(line.width()) };
    line.with(Role::Plain, " ".repeat(padding + gap)).with(role, state).truncated(notation, layout.width)
}

/// The start of the equations, unless they are the parent's.
fn equations(atlas: Atlas, chart: &Chart, notation: Notation, columns: usize) -> String {
    let symbols = atlas.symbols(chart);
    match (&chart.origin, &chart.ideal[..]) {
        (Origin::Piece | Origin::Cover, _) => String::new(),
        (Origin::Root | Origin::Projective, [f]) => {
            notation.truncate(&Layout::new(notation, columns).factored(f, &symbols), columns)
        }
        (Origin::Root | Origin::Projective, ideal) => notation.polys_within(ideal, &symbols, columns),
        (_, ideal) => {
            let mark = if chart.goal == Goal::Principal { "I: " } else { "X: " };
            mark.to_owned() + &notation.polys_within(ideal, &symbols, columns.saturating_sub(mark.len()))
        }
    }
}

/// The id if it fits, and else as many whole segments of its end as do, but at least two: `..2.1`. Its start can be
/// read off the rows above it.
pub(super) fn short_id(id: &str, columns: usize, notation: Notation) -> String {
    let ends = id.rmatch_indices('.').skip(1).map(|(dot, _)| format!("{}{}", notation.pick("..", "…"), &id[dot + 1..]));
    let end = ends.enumerate().take_while(|(place, end)| *place == 0 || width(end) <= columns).last();
    end.map(|(_, end)| end).filter(|end| id.len() > columns.max(width(end))).unwrap_or_else(|| id.to_owned())
}
