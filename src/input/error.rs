//! Errors that point at the place and suggest the cure.

use std::fmt;
use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Characters of the faulty line that are shown before the fault, and from the fault on.
const CONTEXT: (usize, usize) = (40, 30);

pub type Result<T> = std::result::Result<T, InputError>;

/// Why a text was refused. It prints as the cause, the line with a caret under the fault, and the cure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    cause: String,
    cure: Option<String>,
    span: Option<Range<usize>>,
    place: Option<Place>,
    option: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
    carets: String,
}

impl InputError {
    pub(super) fn new(cause: impl AsRef<str>) -> Self {
        Self(Box::new(Details { cause: printable(cause.as_ref()), cure: None, span: None, place: None, option: None }))
    }

    /// An error about a range of bytes, which [`Self::located`] turns into a line and a column.
    pub(super) fn at(span: Range<usize>, cause: impl AsRef<str>) -> Self {
        Self::new(cause).or_at(span)
    }

    pub(super) fn or_at(mut self, span: Range<usize>) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    pub(super) fn with_cure(mut self, cure: impl AsRef<str>) -> Self {
        self.0.cure = Some(printable(cure.as_ref()));
        self
    }

    /// Adds another cure.
    pub(super) fn adding(self, more: &str) -> Self {
        let cure = self.cure().map_or_else(|| more.to_owned(), |cure| format!("{cure}; {more}"));
        self.with_cure(cure)
    }

    pub(super) fn in_option(mut self, option: &'static str) -> Self {
        self.0.option = Some(option);
        self
    }

    /// The option in whose text the fault lies, if it is not in the input itself.
    pub fn option(&self) -> Option<&'static str> {
        self.0.option
    }

    pub(super) fn located(mut self, text: &str) -> Self {
        if let Some(span) = self.0.span.take() {
            self.0.place = Some(Place::new(text, span));
        }
        self
    }

    /// What is wrong, on one line.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// What to write instead, on one line.
    pub fn cure(&self) -> Option<&str> {
        self.0.cure.as_deref()
    }

    /// The line and the character in it at which the fault begins, both counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.place.as_ref().map(|place| (place.line, place.column))
    }
}

impl Place {
    fn new(text: &str, span: Range<usize>) -> Self {
        let (before, after) = text.split_at(text.floor_char_boundary(span.start));
        let line = line_of(text, span.start);
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let after = after.split(['\n', '\r']).next().unwrap_or_default();
        let lead = match before.char_indices().rev().nth(CONTEXT.0) {
            Some((cut, _)) => format!("...{}", printable(&before[cut..])),
            None => printable(before),
        };
        let shown = after.char_indices().nth(CONTEXT.1).map_or(after, |(cut, _)| &after[..cut]);
        let marked = printable(&shown[..shown.floor_char_boundary(span.len())]);
        let more = if shown.len() < after.len() { "..." } else { "" };
        Self {
            line,
            column: before.chars().count() + 1,
            excerpt: format!("{lead}{}{more}", printable(shown)),
            carets: " ".repeat(lead.width()) + &"^".repeat(marked.width().max(1)),
        }
    }
}

/// The number of the line in which a byte of the text lies.
pub(super) fn line_of(text: &str, byte: usize) -> usize {
    let before = &text[..text.floor_char_boundary(byte)];
    1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count()
}

/// Replaces what would move the cursor, command the terminal or be invisible.
pub(super) fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        _ if c.is_whitespace() => ' ',
        _ if c.width().is_none_or(|width| width == 0) => '?',
        _ => c,
    };
    text.chars().map(shown).collect()
}

/// A piece of the input, short enough to be quoted in a message.
pub(super) fn brief(text: &str) -> String {
    text.char_indices().nth(60).map_or_else(|| text.to_owned(), |(cut, _)| format!("{}...", &text[..cut]))
}

impl fmt::Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.cause())?;
        if let Some(Place { line, column, excerpt, carets }) = &self.0.place {
            write!(out, "\n  at line {line}, column {column}:\n    {excerpt}\n    {carets}")?;
        }
        self.cure().map_or(Ok(()), |cure| write!(out, "\n  help: {cure}"))
    }
}

impl std::error::Error for InputError {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_caret_stands_under_the_fault() {
        let error = InputError::at(8..11, "bad").with_cure("mend it").located("x\r\ny²+\tsin(x)\nz");
        assert_eq!(error.to_string(), "bad\n  at line 2, column 5:\n    y²+ sin(x)\n        ^^^\n  help: mend it");
    }

    #[test]
    fn a_long_line_is_cut_and_escapes_are_disarmed() {
        let text = format!("{}\x1b[2J{}", "x+".repeat(500), "+y".repeat(500));
        let error = InputError::at(1000..1001, "bad").located(&text);
        assert_eq!(error.position(), Some((1, 1001)));
        assert!(error.to_string().lines().all(|line| line.len() < 90 && !line.contains('\x1b')));
    }
}
