//! The start screen.

use ratatui::layout::Rect;

use super::bars::indented;
use super::canvas::{Canvas, tab};
use crate::resolution::Goal;
use crate::tui::action::Action;
use crate::tui::help::{aim, paragraphs};
use crate::tui::layout::{self, Rows, inside, padded};
use crate::tui::state::{App, Earlier, Item};
use crate::view::notation::{Layout, Line, Notation, Page, Role, width};

pub(super) fn draw(canvas: &mut Canvas, app: &App, rows: &Rows) {
    let (start, notation) = (&app.start, canvas.notation);
    let name =
        Line::new(Role::Heading, "blowtree").with(Role::Plain, "  resolution of singularities by weighted blow-ups");
    canvas.put(indented(rows.header), &name);
    let advice = match start.goal {
        Goal::Smooth => "Choose an entry with the arrow keys, or just type or paste your own equations.".to_owned(),
        goal => format!("Goal {}: {}.", goal.name(), aim(goal)),
    };
    canvas.put(indented(rows.status), &Line::new(Role::Dim, advice));

    let (list, about) = layout::start(canvas.cells.area);
    if let Some(area) = about {
        canvas.frame(area, false);
        let layout = Layout::new(notation, padded(area).width.into());
        let roomy = padded(area).height > 8;
        canvas
            .lines(padded(area), start.selected().map(|item| describe(item, layout, roomy)).unwrap_or_default().iter());
    }
    canvas.frame(list, app.desk.dialog.is_none());
    let title = if start.filter.is_empty() { " Open ".to_owned() } else { format!(" Open: {} ", start.filter) };
    canvas.label(&mut canvas.title_room(list), &Line::new(Role::Heading, title));
    goals(canvas, list, start.goal);
    let room = inside(list);
    if start.items.is_empty() {
        canvas.put(padded(list), &Line::new(Role::Dim, "Nothing matches; Esc drops the filter."));
    }
    for (cells, (index, item)) in room.rows().zip(start.items.iter().enumerate().skip(start.top)) {
        row(canvas, cells, item, index == start.cursor);
        if !matches!(item, Item::Heading(_)) {
            canvas.on_click(cells, Action::Pick(index));
        }
    }
    let below = start.items.iter().skip(start.top + usize::from(room.height));
    match below.filter(|item| !matches!(item, Item::Heading(_))).count() {
        0 => {}
        more => canvas.footnote(list, &format!("{more} more below")),
    }
}

/// The goals at the right end of the list's title, if there is room.
fn goals(canvas: &mut Canvas, list: Rect, chosen: Goal) {
    let (room, lead) = (canvas.title_room(list), Line::new(Role::Plain, " goal: "));
    let needed = lead.width() + Goal::ALL.iter().map(|goal| goal.name().len() + 2).sum::<usize>();
    let Some(spare) = room.width.checked_sub(needed as u16) else { return };
    let mut rest = Rect { x: room.x + spare, width: room.width - spare, ..room };
    canvas.label(&mut rest, &lead);
    for goal in Goal::ALL {
        let cells = canvas.label(&mut rest, &tab(goal.name(), goal == chosen, goal == chosen));
        canvas.on_click(cells, Action::SetGoal(goal));
    }
}

fn row(canvas: &mut Canvas, cells: Rect, item: &Item, selected: bool) {
    let (notation, mut rest) = (canvas.notation, Rect { width: cells.width.saturating_sub(1), ..cells });
    let (name, role, remark) = match item {
        Item::Heading(heading) => {
            canvas.put(rest, &Line::new(Role::Label, format!(" {heading}")));
            return;
        }
        Item::New => ("New equations".to_owned(), Role::Dim, "type or paste an ideal".to_owned()),
        Item::Gallery(entry) => (entry.title.clone(), Role::Dim, pretty(&entry.ideal, notation)),
        Item::Session(earlier @ Earlier { recent, named, .. }) => {
            let file = recent.path.file_name().filter(|_| *named).map(|name| name.to_string_lossy() + ", ");
            let (role, state) = if recent.resolved { (Role::Dim, "") } else { (Role::Warning, "unfinished, ") };
            (pretty(&recent.title, notation), role, format!("{state}{}{}", file.unwrap_or_default(), earlier.when()))
        }
    };
    let column = (usize::from(rest.width) * 9 / 20).min(44);
    let name = notation.truncate(&name, column);
    let gap = " ".repeat(column + 2 - width(&name));
    canvas.append(&mut rest, &Line::new(Role::Heading, if selected { ">  " } else { "   " }));
    canvas.put(rest, &Line::new(Role::Plain, name + &gap).with(role, remark));
    if selected {
        canvas.highlight(cells);
    }
}

/// Equations as they were typed, with their exponents raised. Expanding them would hide their shape.
fn pretty(text: &str, notation: Notation) -> String {
    let mut pieces = text.split('^');
    let mut shown = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (exponent, rest) = piece.split_at(piece.bytes().take_while(u8::is_ascii_digit).count());
        shown += &if exponent.is_empty() { "^".to_owned() } else { notation.power("", exponent) };
        shown += rest;
    }
    notation.pick(text.to_owned(), shown.replace('*', "·"))
}

fn describe(item: &Item, layout: Layout, roomy: bool) -> Vec<Line> {
    let mut page = Page::new(layout);
    match item {
        Item::Heading(_) => {}
        Item::New => {
            let text = "Equations, separated by commas, such as x^2 - y^2*z or y^2-(x-sqrt(2))^3; or a \
                parametrisation, or the name of a file. Whole scripts may be pasted from Singular, Macaulay2, Sage, \
                OSCAR or Magma, and formulas from Maple, Mathematica, SymPy or LaTeX.";
            page.paragraph(Role::Plain, text);
        }
        Item::Session(Earlier { recent, named, .. }) => {
            let state = if recent.resolved { "Resolved." } else { "Unfinished: Enter goes on where it stopped." };
            let kept = if *named { "Saved in" } else { "It has no name yet, and is kept in" };
            let text = format!("{}\n{state} {kept} {}", pretty(&recent.title, layout.notation), recent.path.display());
            return paragraphs(Role::Plain, &text, layout);
        }
        Item::Gallery(entry) if roomy => {
            page.heading(&entry.title);
            page.paragraph(Role::Plain, &entry.note);
            page.blank();
            page.field("ideal", Role::Plain, &pretty(&entry.ideal, layout.notation));
            page.field("variables", Role::Plain, &entry.vars);
            page.field("source", Role::Plain, &entry.credit);
            page.field("command", Role::Plain, &format!("blowtree {}", entry.name));
        }
        Item::Gallery(entry) => {
            page.paragraph(Role::Plain, &entry.note);
            page.paragraph(Role::Dim, &format!("blowtree {}   Source: {}", entry.name, entry.credit));
        }
    }
    page.finish()
}
