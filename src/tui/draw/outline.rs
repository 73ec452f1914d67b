//! The boxes on the left: the tree or the steps, and the steps under the tree.

use ratatui::layout::Rect;

use super::bars::indented;
use super::canvas::{Canvas, extent, tab};
use crate::resolution::{ChartId, State};
use crate::tui::action::Action;
use crate::tui::help::{fold_mark, link_mark, paragraphs};
use crate::tui::layout::{inside, keep_in_view};
use crate::tui::state::{Explorer, Row};
use crate::view::notation::{Layout, Line, Notation, Role, Span, width};
use crate::view::tree;

pub(super) fn outline(canvas: &mut Canvas, explorer: &Explorer, area: Rect, has_foot: bool) {
    let (view, room) = (&explorer.session.view, inside(area));
    let mut rest = canvas.title_room(area);
    for (name, chosen) in [("Charts", !view.steps), ("Steps", view.steps)] {
        let cells = canvas.label(&mut rest, &tab(name, chosen, chosen));
        if !chosen {
            canvas.on_click(cells, Action::ListSteps);
        }
    }
    canvas.on_click(room, Action::Select(explorer.selected().clone()));
    let layout = Layout::new(canvas.notation, room.width.into());
    if explorer.outline.rows.is_empty() {
        let why = if explorer.resolved { "Nothing needs to be blown up." } else { "No blow-up is known yet." };
        canvas.lines(room, paragraphs(Role::Dim, why, layout).iter());
    }
    let rows = || room.rows().zip(explorer.outline.rows.iter().enumerate().skip(view.top));
    let deepest = rows().filter_map(|(_, (_, row))| row.chart()).map(ChartId::depth).max().unwrap_or(0);
    for (cells, (index, row)) in rows() {
        let selected = explorer.outline.cursor == Some(index);
        match row {
            Row::Step(step) => {
                _ = canvas.put(indented(cells), &tree::step_row(step + 1, &explorer.steps[*step], layout))
            }
            Row::Chart(id) => chart_row(canvas, explorer, std::slice::from_ref(id), cells, deepest, selected),
            Row::Alike(run) => chart_row(canvas, explorer, run, cells, deepest, selected),
        }
        canvas.highlight_matches(cells, &explorer.matches.pattern);
    }
    if has_foot && explorer.outline.rows.len() > room.height.into() {
        canvas.footnote(
            area,
            &format!("{} of {}", explorer.outline.cursor.map_or(0, |row| row + 1), explorer.outline.rows.len()),
        );
    }
}

/// Where the columns do not reach, the tree slides to the left, so that the deepest rows in view keep their shape.
fn indent(explorer: &Explorer, id: &ChartId, deepest: usize, cells: Rect, notation: Notation) -> usize {
    let room = if explorer.session.view.steps { 0 } else { usize::from(cells.width) / 6 };
    // The ids tell the depth too, so a narrow tree can spare the columns, and in ASCII it needs them.
    let per_level = if 2 * explorer.depth <= room && cells.width >= notation.pick(40, 0) { 2 } else { 1 };
    (per_level * id.depth()).saturating_sub((per_level * deepest).saturating_sub(room))
}

/// The row of one chart, or of several pieces that are folded together.
fn chart_row(canvas: &mut Canvas, explorer: &Explorer, run: &[ChartId], cells: Rect, deepest: usize, selected: bool) {
    let (session, notation, mut rest) = (&explorer.session, canvas.notation, cells);
    let (Some(id), is_run) = (run.first(), run.len() > 1) else { return };
    let mark = match explorer.traced() {
        Some(entry) if run.iter().any(|id| entry.is_in(id)) => link_mark(notation),
        _ if run.iter().any(|id| session.bookmarks.contains(id)) => "*",
        _ if run.iter().any(|id| session.notes.contains_key(id)) => "#",
        _ => " ",
    };
    let indent = indent(explorer, id, deepest, cells, notation);
    let lead = Line::new(Role::Heading, if selected { ">" } else { " " }).with(Role::Accent, mark);
    canvas.on_click(cells, Action::Select(id.clone()));
    canvas.append(&mut rest, &lead.with(Role::Plain, " ".repeat(indent)));
    if !session.view.steps {
        let fold = explorer.has_children(id).then(|| fold_mark(is_run || session.view.folded.contains(id), notation));
        let handle = canvas.append(&mut rest, &Line::new(Role::Plain, format!("{} ", fold.unwrap_or(" "))));
        if fold.is_some() {
            canvas.on_click(handle, Action::FoldChart(id.clone()));
        }
    }
    let standing = match session.tree.get(id).map(|node| &node.state) {
        Some(State::Pending) if session.set_aside.contains(id) => Some((Role::Warning, "aside")),
        Some(State::Pending) if explorer.progress.failed.contains_key(id) => Some((Role::Warning, "failed")),
        Some(State::Pending) if explorer.progress.in_hand.iter().any(|(held, _)| held == id) => {
            Some((Role::Accent, "working"))
        }
        Some(State::Pending) => Some((Role::Dim, "pending")),
        _ => None,
    };
    let layout = Layout::new(notation, rest.width.saturating_sub(1).into());
    let mut line =
        if is_run { tree::fold_row(session.atlas(), run, layout) } else { tree::row(session.atlas(), id, layout) };
    if let Some(((role, word), state)) = standing.zip(line.spans.last_mut().filter(|span| span.text == "pending")) {
        *state = Span { role, text: format!("{word:>0$}", width(&state.text)) };
    }
    canvas.put(rest, &line);
    match (selected, explorer.in_pane) {
        (true, false) => canvas.highlight(cells),
        (true, true) => canvas.embolden(cells),
        _ => {}
    }
}

/// The global steps under the tree, with a mark at the one that the selected chart is part of.
pub(super) fn steps(canvas: &mut Canvas, explorer: &Explorer, area: Rect) {
    let title = canvas.label(&mut canvas.title_room(area), &Line::new(Role::Plain, " Blow-ups in order "));
    canvas.on_click(title, Action::ListSteps);
    let (room, steps) = (inside(area), &explorer.steps);
    let current = steps.iter().position(|step| step.charts.binary_search(explorer.selected()).is_ok());
    let top = keep_in_view(0, current.unwrap_or(0), steps.len(), room.height.into());
    let layout = Layout::new(canvas.notation, room.width.saturating_sub(2).into());
    for (mut cells, (index, step)) in room.rows().zip(steps.iter().enumerate().skip(top)) {
        if let Some(first) = step.charts.first() {
            canvas.on_click(cells, Action::Select(first.clone()));
        }
        canvas.append(&mut cells, &Line::new(Role::Heading, if current == Some(index) { "> " } else { "  " }));
        canvas.put(cells, &tree::step_row(index + 1, step, layout));
    }
    if let Some(extent) = extent(top, room.height, steps.len()) {
        canvas.footnote(area, &extent);
    }
}
