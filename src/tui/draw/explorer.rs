//! The boxes of a session, and the panes in them.

use ratatui::layout::Rect;

use super::canvas::{Canvas, extent};
use super::outline::{outline, steps};
use crate::tui::action::{Action, Pane};
use crate::tui::layout::padded;
use crate::tui::state::{Editor, Explorer};
use crate::tui::work::Section;
use crate::view::notation::{Line, Role};
use crate::view::picture::Look;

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

/// As many tabs around the shown one as fit, with a mark on each side that has more.
fn draw_tabs(canvas: &mut Canvas, explorer: &Explorer, area: Rect, tabs: &[Pane], shown: Pane) {
    let mut rest = canvas.title_room(area);
    let numbered = usize::from(rest.width) > tabs.iter().map(|pane| pane.name().len() + 4).sum::<usize>() + 2;
    let label = |pane: Pane| {
        let name = if numbered { format!(" {} {}", pane as usize + 1, pane.name()) } else { pane.name().to_owned() };
        if pane == explorer.panes.chosen { format!("[{}]", name.trim()) } else { name }
    };
    let fits = |first: usize, end: usize| {
        let marks = usize::from(first > 0) + usize::from(end < tabs.len());
        tabs[first..end].iter().map(|&pane| label(pane).len() + 1).sum::<usize>() + marks < usize::from(rest.width)
    };
    let own = tabs.iter().position(|&pane| pane == shown).unwrap_or(0);
    let ahead = (own + 2).min(tabs.len());
    let first = (0..own).find(|&first| fits(first, ahead)).unwrap_or(own);
    let end = (own + 1..=tabs.len()).rfind(|&end| fits(first, end)).unwrap_or(own + 1);

    let mut put = |text: String, role: Role, pane: Pane| {
        let cells = canvas.label(&mut rest, &Line::new(role, text));
        canvas.on_click(cells, Action::ShowPane(pane));
        if pane == explorer.panes.chosen && explorer.in_pane && role == Role::Heading {
            canvas.highlight(cells);
        }
    };
    tabs[..first].last().into_iter().for_each(|&pane| put("<".to_owned(), Role::Dim, pane));
    for &pane in &tabs[first..end] {
        put(" ".to_owned(), Role::Dim, pane);
        put(label(pane), if pane == shown { Role::Heading } else { Role::Dim }, pane);
    }
    put(if end < tabs.len() { " >" } else { " " }.to_owned(), Role::Dim, *tabs.get(end).unwrap_or(&shown));
}

fn text(canvas: &mut Canvas, explorer: &Explorer, pane: Pane, area: Rect) {
    let room = padded(area);
    let content = explorer.content(pane, room, canvas.notation);
    let top = explorer.panes.scroll[pane as usize].min(content.length().saturating_sub(room.height.into()));
    canvas.lines(room, (top..).map_while(|index| content.line(index)));
    canvas.highlight_matches(room, &explorer.matches.pattern);
    for target in &content.entries {
        if let Some(row) = target.line.checked_sub(top).and_then(|row| room.rows().nth(row)) {
            let around = |column: usize| Rect::new(row.x + column.min(row.width.into()) as u16 - 1, row.y, 3, 1);
            canvas.on_click(target.column.map_or(row, around), Action::PickEntry(pane, target.place));
        }
    }
    // Enter leads into the chosen pane only.
    let outside = !explorer.in_pane && pane == explorer.panes.chosen;
    let footnote = match (extent(top, room.height, content.length()), pane) {
        (extent, _) if outside && content.entries.len() > 1 => {
            Some(extent.map(|extent| extent + "; ").unwrap_or_default() + "Enter to choose")
        }
        (Some(extent), _) if outside => Some(format!("{extent}; Enter to scroll")),
        (None, Pane::Picture) if outside && explorer.suggests(&Action::ResetView) => {
            let turns =
                explorer.panes.sheet(Section::Picture).is_some_and(|sheet| matches!(sheet.home, Some(Look::Space(_))));
            Some(format!("Enter, then arrows to {}", if turns { "turn" } else { "pan" }))
        }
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
