//! The tree of charts as text, and the list of the global steps.

mod steps;

pub use steps::{Step, step_row, steps};

use super::notation::{Layout, Line, Notation, Page, Role, tuple, width};
use crate::algebra::Poly;
use crate::resolution::{Chart, ChartId, Node, Origin, State, Tree};

/// A row never spends more columns than this on equations.
const WIDEST_DESCRIPTION: usize = 72;

/// A whole tree is set at least this wide, so that short equations find room in its rows.
const NARROWEST_TREE: usize = 60;

/// A chart's state in a word, or the invariant of its centre.
pub fn state(node: &Node) -> (Role, String) {
    match &node.state {
        State::Pending => (Role::Warning, "pending".to_owned()),
        State::Smooth => (Role::Good, "smooth".to_owned()),
        State::Split => (Role::Dim, "split".to_owned()),
        State::BlownUp(centre) => (Role::Accent, centre.invariant().to_string()),
    }
}

/// One line for a chart: its id, how it came from its parent, its group, and at the right edge its state. It costs
/// little, however large the tree and the equations are. With room to spare it also shows the equations of X.
pub fn row(tree: &Tree, id: &ChartId, layout: Layout) -> Line {
    let Some(node) = tree.get(id) else { return Line::default() };
    let notation = layout.notation;
    let (role, state) = match &node.state {
        // The exponents of the user's own centre are not the invariant of X.
        State::BlownUp(centre) if id.is_branch() => (Role::Plain, format!("w{}", tuple(&centre.weights))),
        _ => state(node),
    };
    let room = layout.width.saturating_sub(width(&state) + 2);
    let mut line = Line::new(Role::Label, short_id(id, room, notation));
    let group = (!node.chart.group.is_trivial()).then(|| notation.group(&node.chart.group));
    let left = |line: &Line| room.saturating_sub(line.width() + 2).min(WIDEST_DESCRIPTION);
    // Less than this says nothing.
    let least = 6;
    let origin = origin(tree, id, &node.chart, notation);
    if !origin.is_empty() && left(&line) >= least.min(width(&origin)) {
        let text = notation.truncate(&origin, left(&line));
        line = line.with(Role::Plain, format!("  {text}"));
    }
    if let Some(group) = group.filter(|group| width(group) <= left(&line)) {
        line = line.with(Role::Dim, format!("  {group}"));
    }
    let (mark, role_of_x, least) = if origin.is_empty() { ("", Role::Plain, least) } else { ("X: ", Role::Dim, 18) };
    let ideal = notation.polys_within(&node.chart.ideal, &node.chart.vars, left(&line).saturating_sub(mark.len()));
    if left(&line) >= least && !matches!(node.chart.origin, Origin::Piece | Origin::Cover) {
        line = line.with(role_of_x, format!("  {mark}{ideal}"));
    }
    let gap = if layout.width == usize::MAX { 0 } else { room.saturating_sub(line.width()) };
    line.with(Role::Plain, " ".repeat(gap + 2)).with(role, state).truncated(notation, layout.width)
}

/// The id, without its start if it does not fit.
fn short_id(id: &ChartId, columns: usize, notation: Notation) -> String {
    let text = id.to_string();
    let kept = columns.saturating_sub(width(notation.ellipsis())).max(1);
    if text.len() <= columns.max(4) { text } else { format!("{}{}", notation.ellipsis(), &text[text.len() - kept..]) }
}

/// `x=s_1^3` for a chart of a blow-up, and the new conditions for a piece.
fn origin(tree: &Tree, id: &ChartId, chart: &Chart, notation: Notation) -> String {
    let Some(parent) = id.parent().and_then(|parent| tree.get(&parent)) else { return String::new() };
    let brief = |poly: &Poly, chart: &Chart| {
        notation.polys_within(std::slice::from_ref(poly), &chart.vars, WIDEST_DESCRIPTION / 2).replace(' ', "")
    };
    match (&chart.origin, &parent.state) {
        _ if id.is_branch() => "what if".to_owned(),
        (Origin::BlowUp { index, exceptional, .. }, State::BlownUp(centre)) => {
            let (Some(parameter), Some(weight)) = (centre.parameters.get(*index), centre.weights.get(*index)) else {
                return "?".to_owned();
            };
            match exceptional.as_var() {
                Some(_) => format!(
                    "{}={}",
                    brief(parameter, &parent.chart),
                    notation.power(&brief(exceptional, chart), weight)
                ),
                // A relation was solved for s, which leaves the equation of the exceptional divisor to tell.
                None => format!("E: {}", brief(exceptional, chart)),
            }
        }
        (Origin::Cover, _) => {
            let zeros: String = chart.part.iter().take(8).map(|q| brief(q, chart) + "=").collect();
            format!("cover, {zeros}0")
        }
        _ => {
            let zeros = chart.part.iter().filter(|q| !parent.chart.part.contains(q)).take(8);
            let zeros: String = zeros.map(|q| brief(q, chart) + "=").collect();
            let units = chart.units.iter().filter(|u| !parent.chart.units.contains(u)).take(8);
            let units = units.map(|u| brief(u, chart) + notation.pick("!=0", "≠0"));
            let conditions: Vec<String> = (!zeros.is_empty()).then(|| zeros + "0").into_iter().chain(units).collect();
            if conditions.is_empty() { "piece".to_owned() } else { conditions.join(", ") }
        }
    }
}

/// The sequence of invariants, a count of the charts, a row for each chart, and the steps.
pub fn tree(tree: &Tree, layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    page.field("sequence", Role::Accent, &layout.notation.sequence(&tree.sequence(), tree.is_resolved()));
    page.field("charts", Role::Plain, &census(tree));
    page.blank();
    let indent = |id: &ChartId| (2 * id.depth()).min(layout.width / 4);
    let unbounded = Layout { width: usize::MAX, ..layout };
    let natural = tree.iter().map(|(id, _)| indent(id) + row(tree, id, unbounded).width());
    let widest = natural.max().unwrap_or(0).max(NARROWEST_TREE);
    for (id, _) in tree.iter() {
        let mut line = Line::new(Role::Plain, " ".repeat(indent(id)));
        line.spans.extend(row(tree, id, Layout { width: widest.min(layout.width) - indent(id), ..layout }).spans);
        page.line(line);
    }
    steps::list(tree, &mut page);
    page.finish()
}

/// `6 in all: 2 blown up, 4 smooth`, without the side branches, which are counted apart.
fn census(tree: &Tree) -> String {
    let mut tally = [("blown up", 0), ("split", 0), ("smooth", 0), ("pending", 0), ("in side branches", 0)];
    for (id, node) in tree.iter() {
        let kind = match node.state {
            _ if !id.is_canonical() => 4,
            State::BlownUp(_) => 0,
            State::Split => 1,
            State::Smooth => 2,
            State::Pending => 3,
        };
        tally[kind].1 += 1;
    }
    let kinds: Vec<String> = tally.iter().filter(|(_, n)| *n > 0).map(|(kind, n)| format!("{n} {kind}")).collect();
    format!("{} in all: {}", tree.chart_count(), kinds.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::trees::resolved;
    use crate::view::notation::plain;

    #[test]
    fn trees_read_as_in_a_textbook() {
        let text = |ideal, notation| plain(&tree(&resolved(ideal), Layout::new(notation, 80)));
        insta::assert_snapshot!(
            text("x^2-y^2*z", Notation::Ascii) + "\n" + &text("y^2-x^2*(x^2-2)^3", Notation::Unicode)
        );
    }

    #[test]
    fn a_row_fills_its_width_and_gives_up_its_state_last() {
        let umbrella = resolved("x^2-y^2*z");
        for (id, node) in umbrella.iter() {
            for width in 0..60 {
                let line = row(&umbrella, id, Layout::new(Notation::Ascii, width));
                assert_eq!(line.width(), width);
                assert!(width < 13 || line.to_string().ends_with(&state(node).1));
            }
        }
    }

    #[test]
    fn a_step_gathers_the_charts_of_one_invariant() {
        let text = plain(&tree(&resolved("x*y*z"), Layout::new(Notation::Ascii, 80)));
        assert!(text.ends_with("step 1         (3,3,3) in root\nstep 2         (2,2) in 1, 2, 3\n"), "{text}");
    }
}
