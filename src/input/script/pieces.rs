//! The words, signs and strings of a script. Unlike the lexer, this takes any text.

use super::dialect::Dialect;
use crate::input::clean::{Meaning, meaning, ordinary};
use crate::input::words::split_while;

#[rustfmt::skip]
const LONG_SIGNS: [&str; 21] = [
    "::=", "+:=", "-:=", "*:=", "===", ":=", "==", "=>", "->", "<=", ">=", "!=", "+=", "-=", "*=", "/=", "^=", "++",
    "--", "**", "..",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Open,
    Close,
    Quoted,
    Sign,
}

#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: u32,
    /// How many brackets are open around it.
    pub depth: u32,
    /// For a bracket, how many pieces away its partner is.
    pub reach: u32,
    pub begins_line: bool,
}

impl Piece<'_> {
    pub fn end(&self) -> usize {
        self.start as usize + self.text.len()
    }

    pub fn is_word(&self) -> bool {
        self.kind == Kind::Word
    }

    /// Whether this is a sign of arithmetic as a word processor sets it, such as a dash.
    pub fn is_typographic_operator(&self) -> bool {
        self.kind == Kind::Sign && self.text.chars().all(|c| !c.is_ascii() && "+-·*/^=".contains(ordinary(c)))
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&self.text)
    }
}

/// Whether the pieces end in rows of entries that spaces part, as in Julia's `R[x y; z w]`.
pub fn is_spaced_matrix(pieces: &[Piece]) -> bool {
    pieces.last().is_some_and(|last| last.text == "]")
        && pieces.iter().any(|piece| piece.text == ";" || piece.begins_line && piece.depth > 0)
        && pieces.iter().all(|piece| piece.text != ",")
}

/// The pieces of a text, without its comments.
pub fn scan(text: &str, dialect: Dialect) -> Vec<Piece<'_>> {
    let (mut pieces, mut open) = (Vec::<Piece>::new(), Vec::new());
    let (mut at, mut begins_line) = (0, true);
    // A quote or a comment that never ends is looked for only once.
    let mut is_unclosed = false;
    while let Some(first) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        if first.is_whitespace() || first == '\u{feff}' {
            begins_line |= first == '\n' && !before.ends_with('\\');
            at += first.len_utf8();
            continue;
        }
        if let Some(length) = comment(before, rest, dialect, &mut is_unclosed) {
            at += length;
            continue;
        }
        let is_letter = |c: char| c.is_alphabetic() || c == '_' || c == '@' && dialect == Dialect::Singular;
        let run = |from: usize| from + split_while(&rest[from..], |c| is_letter(c) || c.is_ascii_digit()).0.len();
        let (kind, length) = match first {
            '0'..='9' => (Kind::Number, split_while(rest, |c| c.is_ascii_digit()).0.len()),
            '(' | '[' | '{' => (Kind::Open, 1),
            ')' | ']' | '}' if !open.is_empty() => (Kind::Close, 1),
            '\\' => (Kind::Sign, 1 + split_while(&rest[1..], |c| c.is_ascii_alphabetic()).0.len()),
            '"' | '\'' if !is_unclosed && (first == '"' || dialect == Dialect::Python) => {
                let length = quoted(rest, first);
                is_unclosed = length.is_none();
                length.map_or((Kind::Sign, 1), |length| (Kind::Quoted, length))
            }
            _ if is_letter(first) => (Kind::Word, run(0)),
            _ => (
                Kind::Sign,
                LONG_SIGNS.iter().find(|sign| rest.starts_with(*sign)).map_or(first.len_utf8(), |sign| sign.len()),
            ),
        };
        let mut reach = 0;
        if kind == Kind::Close
            && let Some(partner) = open.pop()
        {
            reach = (pieces.len() - partner) as u32;
            let partner: &mut Piece = &mut pieces[partner];
            partner.reach = reach;
        }
        pieces.push(Piece {
            kind,
            text: &rest[..length],
            start: at as u32,
            depth: open.len() as u32,
            reach,
            begins_line,
        });
        if kind == Kind::Open {
            open.push(pieces.len() - 1);
        }
        (at, begins_line) = (at + length, false);
    }
    pieces
}

/// The length of the comment with which `rest` begins. That of another system counts where it stands apart.
fn comment(before: &str, rest: &str, dialect: Dialect, is_unclosed: &mut bool) -> Option<usize> {
    if !rest.starts_with(['/', '(', '-', '#', '%', '<', '"']) {
        return None;
    }
    let is_own = dialect.comment().is_some_and(|sign| rest.starts_with(sign));
    if is_own && !rest.starts_with("#=") {
        return Some(rest.find('\n').unwrap_or(rest.len()));
    }
    let is_block = ["/*", "-*", "#=", "\"\"\"", "(*", "<!--"].iter().any(|open| rest.starts_with(open));
    let stands_apart = before.chars().next_back().is_none_or(char::is_whitespace)
        && rest.trim_start_matches(['/', '-', '#', '%']).starts_with(char::is_whitespace);
    let is_possible = dialect == Dialect::Unknown || stands_apart || is_block && !rest.starts_with('(');
    if !is_possible || is_block && *is_unclosed {
        return None;
    }
    match meaning(before, rest) {
        Ok(Meaning::Comment(length)) => Some(length),
        found => {
            *is_unclosed |= is_block && found.is_err();
            None
        }
    }
}

/// The length of a string with its quotes.
fn quoted(text: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    let is_end = |c: char| {
        !std::mem::replace(&mut is_escaped, false) && {
            is_escaped = c == '\\';
            c == quote
        }
    };
    text[1..].find(is_end).map(|length| length + 2)
}
