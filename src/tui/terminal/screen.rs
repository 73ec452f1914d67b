//! Writes the difference between one frame and the next, and nothing if there is none.
//!
//! This stands in for `ratatui::Terminal`, which writes on every draw, waits for a cursor report when it clears, panics
//! when it is dropped on a dead terminal, and spells the named colours in the long codes of 256-colour terminals.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

/// Up to this many unchanged cells are written again, which is shorter than a jump over them.
const SHORT_GAP: u16 = 4;

/// More blanks than this are erased with one code.
const LONG_RUN: u16 = 8;

pub struct Screen {
    /// What the terminal shows, if that is known.
    shown: Option<(Buffer, Option<Position>)>,
    colours: bool,
}

impl Screen {
    pub fn new(colours: bool) -> Self {
        Self { shown: None, colours }
    }

    /// Makes the next frame a full one.
    pub fn forget(&mut self) {
        self.shown = None;
    }

    /// What the terminal must be sent to show this frame.
    pub fn update(&mut self, frame: &Buffer, cursor: Option<Position>) -> String {
        let mut out = String::new();
        let (before, old_cursor) = self.shown.take().filter(|shown| shown.0.area == frame.area).unwrap_or_else(|| {
            out += "\x1b[?25l\x1b[0m\x1b[2J";
            (Buffer::empty(frame.area), None)
        });
        let mut pen = Pen { out, place: None, look: Look::default(), colours: self.colours };
        if old_cursor.is_some() && cursor.is_none() {
            pen.out += "\x1b[?25l";
        }
        let mut changes = before.diff(frame).into_iter().peekable();
        while let Some((x, y, cell)) = changes.next() {
            pen.go_to(Position { x, y }, frame);
            let blanks = (x..frame.area.right()).take_while(|&x| is_blank(&frame[(x, y)])).count() as u16;
            let mut last = x;
            while let Some((next, ..)) = changes.next_if(|&(next, row, _)| row == y && next < x + blanks) {
                last = next;
            }
            if last - x > LONG_RUN {
                pen.erase(last - x + 1);
            } else {
                pen.put(cell);
                (x..last).for_each(|x| pen.put(&frame[(x + 1, y)]));
            }
        }
        pen.set(Look::default());
        if let Some(Position { x, y }) = cursor.filter(|_| !pen.out.is_empty() || cursor != old_cursor) {
            let _ = write!(pen.out, "\x1b[{};{}H\x1b[?25h", y + 1, x + 1);
        }
        self.shown = Some((frame.clone(), cursor));
        pen.out
    }
}

fn is_blank(cell: &Cell) -> bool {
    cell.symbol() == " " && !cell.modifier.contains(Modifier::REVERSED)
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Look(Color, Modifier);

struct Pen {
    out: String,
    place: Option<Position>,
    look: Look,
    colours: bool,
}

impl Pen {
    fn look_of(&self, cell: &Cell) -> Look {
        if is_blank(cell) && !self.look.1.contains(Modifier::REVERSED) {
            return self.look;
        }
        Look(if self.colours { cell.fg } else { Color::Reset }, cell.modifier)
    }

    fn go_to(&mut self, goal: Position, frame: &Buffer) {
        match self.place.filter(|place| place.y == goal.y && place.x <= goal.x) {
            Some(place) => {
                let gap = (place.x..goal.x).map(|x| &frame[(x, goal.y)]);
                let plain = |cell: &Cell| cell.symbol().len() == 1 && self.look_of(cell) == self.look;
                if goal.x - place.x <= SHORT_GAP && gap.clone().all(plain) {
                    self.out.extend(gap.map(Cell::symbol));
                } else {
                    let _ = write!(self.out, "\x1b[{}G", goal.x + 1);
                }
            }
            None => _ = write!(self.out, "\x1b[{};{}H", goal.y + 1, goal.x + 1),
        }
        self.place = Some(goal);
    }

    fn put(&mut self, cell: &Cell) {
        self.set(self.look_of(cell));
        self.out += cell.symbol();
        // Terminals disagree on the width of wide characters and clusters, so the next cell is addressed afresh.
        let narrow = cell.symbol().width() == 1 && cell.symbol().chars().count() == 1;
        self.place = self.place.filter(|_| narrow).map(|place| Position { x: place.x + 1, ..place });
    }

    /// Blanks cells without moving the cursor.
    fn erase(&mut self, cells: u16) {
        self.set(self.look_of(&Cell::EMPTY));
        let _ = write!(self.out, "\x1b[{cells}X");
    }

    fn set(&mut self, look: Look) {
        if std::mem::replace(&mut self.look, look) == look {
            return;
        }
        if look == Look::default() {
            return self.out += "\x1b[m";
        }
        self.out += "\x1b[0";
        let marks = [(Modifier::BOLD, ";1"), (Modifier::DIM, ";2"), (Modifier::REVERSED, ";7")];
        self.out.extend(marks.iter().filter(|(mark, _)| look.1.contains(*mark)).map(|(_, code)| *code));
        self.out += match look.0 {
            Color::Red => ";31m",
            Color::Green => ";32m",
            Color::Magenta => ";35m",
            Color::Cyan => ";36m",
            _ => "m",
        };
    }
}
