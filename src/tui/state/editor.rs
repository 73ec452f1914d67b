//! Text being typed, in one or several lines.

use std::ops::Range;

use tui_input::{Input, InputRequest};
use unicode_width::UnicodeWidthChar;

use crate::tui::action::Motion;
use crate::view::notation::{Notation, width};

#[derive(Clone, Debug, Default)]
pub struct Editor {
    input: Input,
}

/// The text broken into rows, and the row and column of the cursor.
pub struct Wrapped<'a> {
    pub rows: Vec<&'a str>,
    pub cursor: (usize, usize),
}

impl Editor {
    /// The cursor starts at the end.
    pub fn new(text: &str) -> Self {
        Self { input: Input::new(text.to_owned()) }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    /// Terminals paste a line break as a carriage return. Other controls are dropped.
    pub fn insert(&mut self, text: &str) {
        let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\t', " ");
        let text: String = text.chars().filter(|&c| c == '\n' || !c.is_control()).collect();
        let (before, after) = self.text().split_at(self.offset());
        let cursor = self.input.cursor() + text.chars().count();
        self.input = Input::new([before, &text, after].concat()).with_cursor(cursor);
    }

    pub fn edit(&mut self, request: InputRequest) {
        self.input.handle(request);
    }

    /// Puts the cursor at a line and a column, both counted from 1.
    pub fn point_at(&mut self, (line, column): (usize, usize)) {
        let above: usize = self.text().split('\n').take(line.saturating_sub(1)).map(|l| l.chars().count() + 1).sum();
        self.edit(InputRequest::SetCursor(above + column.saturating_sub(1)));
    }

    /// Moves by rows as they are shown, or to an end of the row.
    pub fn go(&mut self, motion: Motion, columns: usize) {
        let rows = self.rows(columns);
        let (row, offset) = (self.row_of_cursor(&rows), self.offset());
        let (row, place) = match motion {
            Motion::First => (row, 0),
            Motion::Last => (row, usize::MAX),
            _ => (motion.from(row, rows.len() - 1, 1), self.text()[rows[row].start..offset].chars().count()),
        };
        let Range { start, end } = rows[row];
        // The end of a wrapped row is the start of the next, so the cursor stops short of it.
        let wraps = rows.get(row + 1).is_some_and(|next| next.start == end);
        let last = self.text()[start..end].chars().count().saturating_sub(wraps.into());
        self.edit(InputRequest::SetCursor(self.text()[..start].chars().count() + place.min(last)));
    }

    pub fn wrapped(&self, columns: usize, notation: Notation) -> Wrapped<'_> {
        let rows = self.rows(columns);
        let row = self.row_of_cursor(&rows);
        let column = width(&notation.safe(&self.text()[rows[row].start..self.offset()]));
        Wrapped { rows: rows.into_iter().map(|range| &self.text()[range]).collect(), cursor: (row, column) }
    }

    fn offset(&self) -> usize {
        self.text().char_indices().nth(self.input.cursor()).map_or(self.text().len(), |(offset, _)| offset)
    }

    fn row_of_cursor(&self, rows: &[Range<usize>]) -> usize {
        let offset = self.offset();
        rows.partition_point(|row| row.start <= offset).saturating_sub(1)
    }

    /// At least one range of bytes. Rows break after a space where they can, and leave a column for the cursor.
    fn rows(&self, columns: usize) -> Vec<Range<usize>> {
        let (text, room) = (self.text(), columns.saturating_sub(1).max(1));
        let mut rows = Vec::new();
        let (mut start, mut used, mut after_space) = (0, 0, None);
        for (at, c) in text.char_indices() {
            let needs = c.width().unwrap_or(1);
            if c == '\n' {
                rows.push(start..at);
                (start, used, after_space) = (at + 1, 0, None);
                continue;
            }
            if used + needs > room && at > start {
                let end = after_space.take().unwrap_or(at);
                rows.push(start..end);
                (start, used) = (end, width(&text[end..at]));
            }
            used += needs;
            if c == ' ' {
                after_space = Some(at + 1);
            }
        }
        rows.push(start..text.len());
        rows
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_paste_keeps_its_lines_and_loses_its_escapes() {
        let mut editor = Editor::new("ad");
        editor.edit(InputRequest::GoToPrevChar);
        editor.insert("b\r\n\x1b\rc");
        assert_eq!(editor.text(), "ab\n\ncd");
        assert_eq!(editor.wrapped(20, Notation::Ascii).cursor, (2, 1));
    }

    #[test]
    fn the_cursor_moves_by_the_rows_that_are_shown() {
        let mut editor = Editor::new("one two three\n四");
        assert_eq!(editor.wrapped(10, Notation::Unicode).rows, ["one two ", "three", "四"]);
        let table = [
            (Motion::By(1), (2, 2)),
            (Motion::By(-1), (1, 1)),
            (Motion::Last, (1, 5)),
            (Motion::By(-1), (0, 5)),
            (Motion::Last, (0, 7)),
            (Motion::First, (0, 0)),
        ];
        for (motion, cursor) in table {
            editor.go(motion, 10);
            assert_eq!(editor.wrapped(10, Notation::Unicode).cursor, cursor, "{motion:?}");
        }
    }
}
