//! Plain text: its width, wrapping and cutting, and making it safe for a terminal.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Notation;

/// The number of terminal columns that the text takes.
pub fn width(text: &str) -> usize {
    text.width()
}

/// `1 chart`, `2 charts`.
pub fn count<N: ToString>(number: N, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// The text with a capital at its start.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A space at which a [`Page`](super::Page) does not break a line.
pub(super) const TIE: char = '\u{a0}';
/// The most columns of a formula that is kept on one line.
const TIED: usize = 32;

/// A formula that a page keeps on one line, if it is short.
pub fn tied(formula: &str) -> String {
    if width(formula) <= TIED { formula.replace(' ', &TIE.to_string()) } else { formula.to_owned() }
}

/// `(x, y)` or `(x:y:z)`.
pub(super) fn bracketed(items: &[String], is_projective: bool) -> String {
    format!("({})", items.join(if is_projective { ":" } else { ", " }))
}

/// `(3,2,2)`.
pub fn tuple(numbers: &[u64]) -> String {
    format!("({})", numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(","))
}

/// The longest start of the text that fits in `columns`.
pub(super) fn prefix(text: &str, columns: usize) -> &str {
    let mut used = 0;
    let overflow = text.char_indices().find(|&(_, c)| {
        used += c.width().unwrap_or(0);
        used > columns
    });
    &text[..overflow.map_or(text.len(), |(at, _)| at)]
}

/// Breaks one line of text at spaces into lines of at most `columns`. A sign stays with the term that follows it, so
/// polynomials break between terms. What is longer than a line is broken after a comma, or else anywhere.
pub fn wrap(text: &str, columns: usize) -> Vec<String> {
    let columns = columns.max(1);
    let mut lines = Vec::new();
    let mut rest = text;
    loop {
        let fits = prefix(rest, columns);
        if fits.len() == rest.len() {
            lines.push(rest.to_owned());
            return lines;
        }
        let follows_sign = |at: usize| [" +", " -", " =", " >"].iter().any(|sign| rest[..at].ends_with(sign));
        let is_break = |&at: &usize| rest.as_bytes()[at] == b' ' && !follows_sign(at);
        let one_character = rest.chars().next().map_or(0, char::len_utf8);
        let after_comma = || fits.rfind(',').map(|at| at + 1);
        let end = (1..=fits.len()).rev().find(is_break).or_else(after_comma).unwrap_or(fits.len().max(one_character));
        lines.push(rest[..end].trim_end().to_owned());
        rest = rest[end..].trim_start_matches(' ');
        if rest.is_empty() {
            return lines;
        }
    }
}

impl Notation {
    /// Text from a user or a file, as one line that cannot steer a terminal: line breaks and tabs become spaces, and
    /// other controls, marks that reorder text and (in ASCII) all other characters become a placeholder.
    pub fn safe(self, text: &str) -> String {
        let reorders =
            |c| matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        let tame = |c: char| match c {
            '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
            _ if c.is_control() || reorders(c) || (self == Self::Ascii && !c.is_ascii()) => self.pick('?', '\u{fffd}'),
            _ => c,
        };
        text.chars().map(tame).collect()
    }

    /// The text if it fits in `columns`, or else its start and an ellipsis.
    pub fn truncate(self, text: &str, columns: usize) -> String {
        if prefix(text, columns).len() == text.len() {
            return text.to_owned();
        }
        let mark = prefix(self.ellipsis(), columns);
        format!("{}{mark}", prefix(text, columns - width(mark)))
    }
}

#[cfg(test)]
mod tests {
    use super::Notation::{Ascii, Unicode};
    use super::*;

    #[test]
    fn polynomials_break_before_a_sign() {
        assert_eq!(wrap("x^2 + 2*x*y - y^2 + 1", 13), ["x^2 + 2*x*y", "- y^2 + 1"]);
        assert_eq!(wrap("123456789", 4), ["1234", "5678", "9"]);
        assert_eq!(wrap("(12,12,12)", 6), ["(12,", "12,12)"]);
        assert_eq!(wrap("", 4), [""]);
    }

    #[test]
    fn no_width_loses_a_character_or_overflows() {
        let text = "x₁² - 特異点 + y = 0";
        for columns in 0..20 {
            let lines = wrap(text, columns);
            assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
            assert!(lines.iter().all(|line| width(line) <= columns.max(2)));
            assert!(width(&Ascii.truncate(text, columns)) <= columns);
        }
    }

    #[test]
    fn escapes_never_reach_the_terminal() {
        assert_eq!(Ascii.safe("é\x1b[2J\n\u{9b}"), "??[2J ?");
        assert_eq!(Unicode.safe("é\x07\u{202e}"), "é\u{fffd}\u{fffd}");
    }
}
