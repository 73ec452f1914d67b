//! A frame under construction: its cells, its cursor, and what a click on each place means.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Style};
use ratatui::symbols::{border, merge::MergeStrategy};
use ratatui::widgets::{Block, Clear, Widget};

use crate::tui::action::{Action, Pane};
use crate::tui::state::Editor;
use crate::tui::work::Pattern;
use crate::view::notation::{Line, Notation, Role, width};

const ASCII_BORDER: border::Set = border::Set {
    top_left: "+",
    top_right: "+",
    bottom_left: "+",
    bottom_right: "+",
    vertical_left: "|",
    vertical_right: "|",
    horizontal_top: "-",
    horizontal_bottom: "-",
};

/// Only named colours, and of those only the four that can be read on a light and on a dark ground.
fn style(role: Role) -> Style {
    match role {
        Role::Plain => Style::new(),
        Role::Heading => Style::new().bold(),
        Role::Label => Style::new().fg(Color::Cyan),
        Role::Dim => Style::new().dim(),
        Role::Accent => Style::new().fg(Color::Magenta).bold(),
        Role::Good => Style::new().fg(Color::Green),
        Role::Warning => Style::new().fg(Color::Red),
    }
}

/// All drawing is clipped to the window, so no size can make it fail.
pub struct Canvas {
    pub cells: Buffer,
    pub cursor: Option<Position>,
    pub(super) notation: Notation,
    /// Later ones lie on top.
    clicks: Vec<(Rect, Action)>,
    /// The panes. The wheel anywhere else moves the list.
    wheels: Vec<(Rect, Pane)>,
}

impl Canvas {
    pub fn new(window: Rect, notation: Notation) -> Self {
        Self { cells: Buffer::empty(window), cursor: None, notation, clicks: Vec::new(), wheels: Vec::new() }
    }

    /// What a click or a turn of the wheel means on this frame.
    pub fn action(&self, mouse: MouseEvent) -> Option<Action> {
        let place = Position::new(mouse.column, mouse.row);
        let turn = |rows| match self.wheels.iter().find(|(area, _)| area.contains(place)) {
            Some(&(_, pane)) => Action::ScrollPane(pane, rows),
            None => Action::ScrollTree(rows),
        };
        match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => {
                self.clicks.iter().rfind(|(area, _)| area.contains(place)).map(|(_, action)| action.clone())
            }
            MouseEventKind::ScrollDown => Some(turn(1)),
            MouseEventKind::ScrollUp => Some(turn(-1)),
            _ => None,
        }
    }

    pub(super) fn on_click(&mut self, area: Rect, action: Action) {
        self.clicks.push((area, action));
    }

    pub(super) fn on_wheel(&mut self, area: Rect, pane: Pane) {
        self.wheels.push((area, pane));
    }

    /// Takes the mouse and the cursor away from all that is drawn so far.
    pub(super) fn cover(&mut self) {
        (self.clicks, self.wheels, self.cursor) = Default::default();
    }

    pub(super) fn clear(&mut self, area: Rect) {
        Clear.render(area.intersection(self.cells.area), &mut self.cells);
    }

    /// Writes a line at the start of `area`, cut to its width, and returns the cells that it took.
    pub(super) fn put(&mut self, area: Rect, line: &Line) -> Rect {
        let area = area.intersection(self.cells.area);
        if area.is_empty() {
            return Rect { width: 0, ..area };
        }
        let mut x = area.x;
        for span in line.clone().truncated(self.notation, area.width.into()).spans {
            // Whatever its source, no text gets to steer the terminal, or to break the promise of ASCII.
            let text = self.notation.safe(&span.text);
            x = self.cells.set_stringn(x, area.y, text, (area.right() - x).into(), style(span.role)).0;
        }
        Rect { width: x - area.x, height: 1, ..area }
    }

    /// Writes at the start of `rest`, and takes the cells off it.
    pub(super) fn append(&mut self, rest: &mut Rect, line: &Line) -> Rect {
        let taken = self.put(*rest, line);
        *rest = Rect { x: rest.x + taken.width, width: rest.width - taken.width, ..*rest };
        taken
    }

    /// Writes at the end of `rest`, and takes the cells off it.
    pub(super) fn append_right(&mut self, rest: &mut Rect, line: &Line) -> Rect {
        let width = line.width().min(rest.width.into()) as u16;
        rest.width -= width;
        self.put(Rect { x: rest.right(), width, ..*rest }, line)
    }

    /// Shows that the keys act on this. A character marks it too, for terminals without attributes.
    pub(super) fn highlight(&mut self, area: Rect) {
        self.cells.set_style(area, Style::reset().reversed());
    }

    /// Highlights the matches of a search among the cells that are written in `area`.
    pub(super) fn highlight_matches(&mut self, area: Rect, pattern: &Pattern) {
        for row in area.intersection(self.cells.area).rows().filter(|_| !pattern.is_empty()) {
            // A wide character is followed by a blank cell, so one column stands for each.
            let narrow = |symbol: &str| symbol.chars().next().filter(|_| width(symbol) == 1).unwrap_or('?');
            let text: String = row.positions().map(|place| narrow(self.cells[place].symbol())).collect();
            for columns in pattern.columns_in(&text) {
                let cells = Rect { x: row.x + columns.start as u16, width: columns.len() as u16, ..row };
                self.highlight(cells.intersection(row));
            }
        }
    }

    pub(super) fn embolden(&mut self, area: Rect) {
        self.cells.set_style(area, Style::new().bold().not_dim());
    }

    /// Draws a box. The box that has the keys is drawn in colour.
    pub(super) fn frame(&mut self, area: Rect, focused: bool) {
        let (set, merge) =
            self.notation.pick((ASCII_BORDER, MergeStrategy::Replace), (border::PLAIN, MergeStrategy::Exact));
        let look = Style::reset().patch(style(if focused { Role::Label } else { Role::Dim }));
        Block::bordered().border_set(set).merge_borders(merge).border_style(look).render(area, &mut self.cells);
    }

    pub(super) fn title_room(&self, area: Rect) -> Rect {
        border_row(area, area.y).intersection(self.cells.area)
    }

    /// Writes on a border, whose look the text must not take on.
    pub(super) fn label(&mut self, rest: &mut Rect, line: &Line) -> Rect {
        self.clear(Rect { width: line.width().min(rest.width.into()) as u16, ..*rest });
        self.append(rest, line)
    }

    /// Writes at the right end of a box's bottom border, if it fits.
    pub(super) fn footnote(&mut self, area: Rect, text: &str) {
        let (room, line) =
            (border_row(area, area.bottom().saturating_sub(1)), Line::new(Role::Plain, format!(" {text} ")));
        if let Some(spare) = usize::from(room.width).checked_sub(line.width()).filter(|_| area.height > 1) {
            self.label(&mut Rect { x: room.x + spare as u16, width: room.width - spare as u16, ..room }, &line);
        }
    }

    pub(super) fn lines<'a>(&mut self, area: Rect, lines: impl Iterator<Item = &'a Line>) {
        for (row, line) in area.rows().zip(lines) {
            self.put(row, line);
        }
    }

    /// Shows the rows of a text that end at the cursor's, or else its first ones.
    pub(super) fn editor(&mut self, area: Rect, editor: &Editor, with_cursor: bool) {
        let wrapped = editor.wrapped(area.width.into(), self.notation);
        let (row, column) = wrapped.cursor;
        let top = (row + 1).saturating_sub(area.height.max(1).into());
        for (cells, text) in area.rows().zip(&wrapped.rows[top..]) {
            self.put(cells, &Line::new(Role::Plain, *text));
        }
        if with_cursor && column < area.width.into() && area.height > 0 {
            self.cursor = Some(Position::new(area.x + column as u16, area.y + (row - top) as u16));
        }
    }
}

pub(super) fn tab(name: &str, shown: bool, chosen: bool) -> Line {
    let role = if shown { Role::Heading } else { Role::Dim };
    Line::new(role, if chosen { format!("[{name}]") } else { format!(" {name} ") })
}

fn border_row(area: Rect, y: u16) -> Rect {
    Rect { x: area.x + 1, y, width: area.width.saturating_sub(2), height: area.height.min(1) }
}

/// Which lines of a text are on show, unless all are: `1-19 of 45`.
pub(super) fn extent(top: usize, height: u16, length: usize) -> Option<String> {
    (length > height.into()).then(|| format!("{}-{} of {length}", top + 1, length.min(top + usize::from(height))))
}
