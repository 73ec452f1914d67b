//! Lines of text whose pieces have roles. The command line prints them as they are; the explorer colours them.

use std::fmt;

use super::{Notation, text};

/// What a piece of text is, from which a front end chooses its look.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Role {
    #[default]
    Plain,
    Heading,
    /// The name of a field.
    Label,
    /// An explanation, or something of less weight.
    Dim,
    /// What the reader looks for first: an invariant, a minimiser.
    Accent,
    /// A smooth chart, a claim that holds.
    Good,
    /// Something unfinished, or a point that needs care.
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub role: Role,
    pub text: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    pub spans: Vec<Span>,
}

impl Line {
    pub fn new(role: Role, text: impl Into<String>) -> Self {
        Self::default().with(role, text)
    }

    /// The line with more text at its end.
    pub fn with(mut self, role: Role, text: impl Into<String>) -> Self {
        let text = text.into();
        if !text.is_empty() {
            self.spans.push(Span { role, text });
        }
        self
    }

    pub fn width(&self) -> usize {
        self.spans.iter().map(|span| text::width(&span.text)).sum()
    }

    /// The line if it fits in `columns`, or else its start and an ellipsis.
    pub fn truncated(self, notation: Notation, columns: usize) -> Self {
        if self.width() <= columns {
            return self;
        }
        let mark = text::prefix(notation.ellipsis(), columns);
        let mut start = Self::default();
        for span in &self.spans {
            let fits = text::prefix(&span.text, columns.saturating_sub(text::width(mark) + start.width()));
            start = start.with(span.role, fits);
            if fits.len() < span.text.len() {
                break;
            }
        }
        start.with(Role::Dim, mark)
    }
}

impl fmt::Display for Line {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spans.iter().try_for_each(|span| out.write_str(&span.text))
    }
}

/// The lines without their roles, each ended by a line break.
pub fn plain(lines: &[Line]) -> String {
    lines.iter().map(|line| format!("{}\n", line.to_string().trim_end())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_cut_across_its_spans() {
        let line = Line::new(Role::Label, "root").with(Role::Plain, "  x^2 - y^3");
        let cut = |columns| line.clone().truncated(Notation::Ascii, columns).to_string();
        assert_eq!([15, 12, 5, 2, 0].map(cut), ["root  x^2 - y^3", "root  x^2...", "ro...", "..", ""]);
    }
}
