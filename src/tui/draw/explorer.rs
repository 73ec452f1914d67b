//! The boxes of a session: the tree, the steps and the panes.

use ratatui::layout::Rect;

use super::Canvas;
use super::bars::indented;
use super::canvas::extent;
use crate::resolution::{ChartId, State};
use crate::tui::action::{Action, Pane};
use crate::tui::help::{fold_mark, paragraphs};
use crate::tui::layout::{inside, keep_in_view, padded};
use crate::tui::state::{Editor, Explorer, Row};
use crate::view::notation::{Layout, Line, Role, Span, width};
use crate::view::tree;

/// `active` says that no dialog has the keys.
pub(super) fn draw(canvas: &mut Canvas, explorer: &Explorer, active: bool) {
    let panels = explorer.panels(canvas.cells.area);
    let focus = match explorer.in_pane {
        true => panels.panes.iter().find(|(pane, _)| *pane == explorer.panes.chosen).map(|(_, area)| *area),
        false => panels.tree,
    };
    for area in panels.tree.into_iter().chain(panels.steps).chain(panels.panes.iter().map(|(_, area)| *area)) {
        canvas.frame(area, false);
    }
    if let Some(area) = focus.filter(|_| active) {
        canvas.frame(area, true);
    }
    if let Some(area) = panels.steps {
        steps(canvas, explorer, area);
    }
    if let Some(area) = panels.tree {
        outline(canvas, explorer, area, panels.steps.is_none());
    }
    for (place, &(pane, area)) in panels.panes.iter().enumerate() {
        let tabs = match (panels.panes.len(), place) {
            (1, _) => &Pane::ALL[..],
            (_, 0) => &Pane::ALL[..1],
            _ => &Pane::ALL[1..],
        };
        canvas.on_click(area, Action::Focus(pane));
        canvas.on_wheel(area, pane);
        draw_tabs(canvas, explorer, area, tabs, pane);
        match explorer.note.as_ref().filter(|_| pane == Pane::Notes) {
            Some(editor) => note(canvas, editor, area),
            None => text(canvas, explorer, pane, area),
        }
    }
}

fn outline(canvas: &mut Canvas, explorer: &Explorer, area: Rect, has_foot: bool) {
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
    if explorer.rows.is_empty() {
        let why = if explorer.resolved { "X is smooth: nothing is blown up." } else { "No blow-up is known yet." };
        canvas.lines(room, paragraphs(Role::Dim, why, layout).iter());
    }
    for (cells, (index, row)) in room.rows().zip(explorer.rows.iter().enumerate().skip(view.top)) {
        match row {
            Row::Step(step) => {
                _ = canvas.put(indented(cells), &tree::step_row(step + 1, &explorer.steps[*step], layout))
            }
            Row::Chart(id) => chart_row(canvas, explorer, id, cells, explorer.cursor == Some(index)),
        }
    }
    if has_foot && explorer.rows.len() > room.height.into() {
        canvas.footnote(area, &format!("{} of {}", explorer.cursor.map_or(0, |row| row + 1), explorer.rows.len()));
    }
}

fn chart_row(canvas: &mut Canvas, explorer: &Explorer, id: &ChartId, cells: Rect, selected: bool) {
    let (session, notation, mut rest) = (&explorer.session, canvas.notation, cells);
    let mark = match (session.bookmarks.contains(id), session.notes.contains_key(id)) {
        (true, _) => "*",
        (_, true) => "#",
        _ => " ",
    };
    // The ids tell the depth too, so a narrow tree can spare the columns.
    let per_level = if cells.width >= 40 || explorer.depth <= 2 { 2 } else { 1 };
    let indent = if session.view.steps { 0 } else { (per_level * id.depth()).min(usize::from(cells.width) / 5) };
    let lead = Line::new(Role::Heading, if selected { ">" } else { " " }).with(Role::Accent, mark);
    canvas.on_click(cells, Action::Select(id.clone()));
    canvas.append(&mut rest, &lead.with(Role::Plain, " ".repeat(indent)));
    if !session.view.steps {
        let fold = explorer.has_children(id).then(|| fold_mark(session.view.folded.contains(id), notation));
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
    // A long id would leave no room for the rest of the row. Its start can be read off the rows above.
    let full = id.to_string();
    let short = match id.segments() {
        [_, _, .., parent, own] if !session.view.steps && full.len() > usize::from(cells.width) / 6 => {
            format!("{}{parent}.{own}", notation.pick("..", "…"))
        }
        _ => full.clone(),
    };
    let columns = (usize::from(rest.width) + full.len()).saturating_sub(width(&short) + 1);
    let mut line = tree::row(&session.tree, id, Layout::new(notation, columns));
    match line.spans.first_mut().filter(|span| span.text == full) {
        Some(span) => span.text = short,
        None => line = tree::row(&session.tree, id, Layout::new(notation, rest.width.saturating_sub(1).into())),
    }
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
fn steps(canvas: &mut Canvas, explorer: &Explorer, area: Rect) {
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

fn tab(name: &str, shown: bool, chosen: bool) -> Line {
    let role = if shown { Role::Heading } else { Role::Dim };
    Line::new(role, if chosen { format!("[{name}]") } else { format!(" {name} ") })
}

fn draw_tabs(canvas: &mut Canvas, explorer: &Explorer, area: Rect, tabs: &[Pane], shown: Pane) {
    let mut rest = canvas.title_room(area);
    let numbered = usize::from(rest.width) >= tabs.iter().map(|pane| pane.name().len() + 4).sum();
    let all_fit = usize::from(rest.width) >= tabs.iter().map(|pane| pane.name().len() + 2).sum();
    for &pane in tabs.iter().filter(|&&pane| all_fit || pane == shown) {
        let name = if numbered { format!("{} {}", pane as usize + 1, pane.name()) } else { pane.name().to_owned() };
        let chosen = pane == explorer.panes.chosen;
        let cells = canvas.label(&mut rest, &tab(&name, pane == shown, chosen));
        canvas.on_click(cells, Action::ShowPane(pane));
        if chosen && explorer.in_pane {
            canvas.highlight(cells);
        }
    }
}

fn text(canvas: &mut Canvas, explorer: &Explorer, pane: Pane, area: Rect) {
    let room = padded(area);
    let content = explorer.content(pane, room, canvas.notation);
    let top = explorer.panes.scroll[pane as usize].min(content.length().saturating_sub(room.height.into()));
    canvas.lines(room, (top..).map_while(|index| content.line(index)));
    for (cells, line) in room.rows().zip(top..) {
        if let Some(stratum) = line.checked_sub(1).and_then(|place| content.strata.clone().nth(place)) {
            canvas.on_click(cells, Action::Pick(stratum));
        }
    }
    // Enter leads into the chosen pane only.
    let outside = !explorer.in_pane && pane == explorer.panes.chosen;
    let footnote = match (extent(top, room.height, content.length()), pane) {
        (Some(extent), _) if outside => Some(format!("{extent}; Enter to scroll")),
        (None, Pane::Picture) if outside && explorer.suggests(&Action::ResetView) => Some("Enter to pan".to_owned()),
        (extent, _) => extent,
    };
    if let Some(footnote) = footnote {
        canvas.footnote(area, &footnote);
    }
}

fn note(canvas: &mut Canvas, editor: &Editor, area: Rect) {
    canvas.editor(padded(area), editor, true);
    canvas.footnote(area, "writing; Esc when done");
}
