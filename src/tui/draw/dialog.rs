//! Prompts, menus, help and notices, in a box at the foot of the screen.

use ratatui::layout::{Position, Rect};

use super::canvas::{Canvas, extent};
use crate::tui::action::Action;
use crate::tui::help::paragraphs;
use crate::tui::layout::{self, keep_in_view, padded};
use crate::tui::state::{App, Dialog, Field, Help, Menu, Prompt};
use crate::view::notation::{Layout, Line, Role, width};

/// A field grows to this many rows, and then scrolls.
const FIELD_ROWS: usize = 6;

pub(super) fn draw(canvas: &mut Canvas, app: &App, dialog: &Dialog) {
    canvas.cover();
    let columns = padded(layout::dialog(canvas.cells.area, usize::MAX)).width;
    let lines = app.reading(columns);
    match dialog {
        Dialog::Help(open) => help(canvas, open, &lines),
        Dialog::About { scroll } => text(canvas, "The input", &lines, *scroll, lines.len()),
        Dialog::Notice { title, scroll, .. } => text(canvas, title, &lines, *scroll, lines.len()),
        Dialog::Waiting(what, _) => {
            text(canvas, "Working", &[Line::new(Role::Plain, format!("{what} {}", canvas.notation.ellipsis()))], 0, 1);
        }
        Dialog::Menu(open) => menu(canvas, open),
        Dialog::Prompt(open) => prompt(canvas, open, app.desk.message.as_ref(), columns),
    }
}

/// Draws an empty box for this many lines.
fn open_box(canvas: &mut Canvas, title: &str, lines: usize) -> Rect {
    let area = layout::dialog(canvas.cells.area, lines);
    canvas.clear(area);
    canvas.frame(area, true);
    canvas.label(&mut canvas.title_room(area), &Line::new(Role::Heading, format!(" {title} ")));
    area
}

fn text(canvas: &mut Canvas, title: &str, lines: &[Line], scroll: usize, height: usize) {
    let area = open_box(canvas, title, height);
    let top = scroll.min(lines.len().saturating_sub(padded(area).height.into()));
    canvas.lines(padded(area), lines[top..].iter());
    if let Some(extent) = extent(top, padded(area).height, lines.len()) {
        canvas.footnote(area, &extent);
    }
}

fn help(canvas: &mut Canvas, help: &Help, lines: &[Line]) {
    let filter = canvas.notation.safe(help.filter.text());
    if !help.typing && filter.is_empty() {
        return text(canvas, "Help: press / to look up a word or a key", lines, help.scroll, usize::MAX);
    }
    let title = format!("Help: /{filter}");
    text(canvas, &title, lines, help.scroll, usize::MAX);
    let room = canvas.title_room(layout::dialog(canvas.cells.area, usize::MAX));
    let end = Position::new(room.x.saturating_add(width(&title).min(1000) as u16 + 1), room.y);
    canvas.cursor = Some(end).filter(|end| help.typing && room.contains(*end));
}

fn menu(canvas: &mut Canvas, menu: &Menu) {
    let area = open_box(canvas, &menu.title, menu.entries.len());
    let room = layout::inside(area);
    let top = keep_in_view(0, menu.cursor, menu.entries.len(), room.height.into());
    for (cells, (index, (letter, text, _))) in room.rows().zip(menu.entries.iter().enumerate().skip(top)) {
        let lead = Line::new(Role::Plain, if index == menu.cursor { "> " } else { "  " });
        canvas.put(cells, &lead.with(Role::Label, letter.unwrap_or(' ')).with(Role::Plain, format!("  {text}")));
        canvas.on_click(cells, Action::Pick(index));
        if index == menu.cursor {
            canvas.highlight(cells);
        }
    }
    if let Some(extent) = extent(top, room.height, menu.entries.len()) {
        canvas.footnote(area, &extent);
    }
}

fn prompt(canvas: &mut Canvas, prompt: &Prompt, message: Option<&(Role, String)>, columns: u16) {
    let notation = canvas.notation;
    let margin = (prompt.fields.iter().map(|field| field.label.len()).max().unwrap_or(0) as u16 + 4).min(columns / 2);
    let layout = Layout::new(notation, columns.into());
    let remarks = match (&prompt.problem, message) {
        _ if prompt.busy => vec![Line::new(Role::Dim, format!("Working {}", notation.ellipsis()))],
        (Some(problem), _) if problem.occupied => {
            paragraphs(Role::Warning, &format!("{}.\nPress Enter again to replace it.", problem.text), layout)
        }
        (Some(problem), _) => paragraphs(Role::Warning, &problem.text, layout),
        (None, Some((role, text))) => paragraphs(*role, text, layout),
        (None, None) => Vec::new(),
    };
    let wrapped: Vec<_> =
        prompt.fields.iter().map(|field| field.editor.wrapped((columns - margin).into(), notation)).collect();
    let height_of = |field: usize| wrapped[field].rows.len().min(FIELD_ROWS);
    let lines = (0..wrapped.len()).map(height_of).sum::<usize>() + remarks.len();

    let mut rest = padded(open_box(canvas, &prompt.title, lines));
    for (place, field) in prompt.fields.iter().enumerate() {
        let height = (height_of(place) as u16).min(rest.height);
        let (rows, current) = (Rect { height, ..rest }, place == prompt.field);
        rest = Rect { y: rest.y + height, height: rest.height - height, ..rest };
        let lead = Line::new(Role::Heading, if current { "> " } else { "  " }).with(Role::Label, field.label);
        canvas.put(Rect { width: margin.min(rows.width), ..rows }, &lead);
        canvas.on_click(rows, Action::Pick(place));
        let room = Rect { x: rows.x + margin, width: rows.width.saturating_sub(margin), ..rows };
        if field.editor.text().is_empty() {
            canvas.put(room, &Line::new(Role::Dim, &field.example));
        }
        if field.options.is_empty() {
            canvas.editor(room, &field.editor, current);
        } else {
            canvas.put(room, &options(field, current));
        }
    }
    canvas.lines(rest, remarks.iter());
}

fn options(field: &Field, current: bool) -> Line {
    let option = |line: Line, option: &&str| match *option == field.editor.text() {
        true => line.with(Role::Heading, format!("[{option}] ")),
        false => line.with(Role::Dim, format!(" {option}  ")),
    };
    field.options.iter().fold(Line::default(), option).with(Role::Dim, if current { " Space changes it" } else { "" })
}
