//! Cuts plain text into tokens, matches the brackets and drops the line ends that an operator bridges.

use super::token::Token::*;
use super::token::{Bracket, Place, Run, Token};
use crate::input::clean::{Traced, mark, plain};
use crate::input::error::{InputError, Result, brief};
use crate::input::limits::{MAX_DIGITS, MAX_NESTING, check_size, past};
use crate::input::words::split_while;

#[derive(Default)]
struct Tokens<'a> {
    tokens: Vec<Token<'a>>,
    places: Vec<Place>,
    /// The brackets that are still open.
    open: Vec<(Bracket, usize)>,
    /// Whether the statement in hand has a `:=`, after which Maple's `:` ends it.
    assigned: bool,
}

impl<'a> Tokens<'a> {
    fn new(plain: &'a Traced) -> Result<Self> {
        let text = plain.text();
        let mut this = Self::default();
        let (mut at, mut spaced, mut new_line) = (0, false, false);
        while let Some(&byte) = text.as_bytes().get(at) {
            if byte == b' ' || byte == mark::CUT as u8 {
                spaced |= byte == b' ';
                at += 1;
                continue;
            }
            let (token, length) =
                this.token(&text[..at], &text[at..]).map_err(|e| e.or_at(plain.origin(at..at + 1)))?;
            let span = plain.origin(at..at + length);
            if token == Minus && new_line && this.tokens.last() == Some(&Minus) {
                return Err(InputError::at(
                    span,
                    "a minus sign on both sides of a line end has two readings: `-` and `+`",
                )
                .with_cure("keep one sign"));
            }
            let place = Place { start: span.start as u32, end: span.end as u32, spaced };
            this.push(token, place).map_err(|error| error.or_at(span))?;
            (spaced, new_line) = (token == Break, token == Break);
            at += length;
        }
        if let Some(&(bracket, at)) = this.open.last() {
            let (open, close) = bracket.signs();
            let error = this.error(at, format!("this `{open}` is never closed"));
            return Err(error.with_cure(bracket_cure(bracket, format!("add the missing `{close}`"))));
        }
        if this.tokens.last() == Some(&Break) {
            this.pop();
        }
        let end = this.places.last().map_or(0, |place| place.end);
        this.places.push(Place { start: end, end: end + 1, spaced: false });
        Ok(this)
    }

    fn run(&self) -> Run<'_> {
        Run { tokens: &self.tokens, places: &self.places }
    }

    /// The token at the start of `rest`, and its length.
    fn token(&self, before: &str, rest: &'a str) -> Result<(Token<'a>, usize)> {
        let after_operand =
            before.ends_with(|c: char| c.is_ascii_alphanumeric() || ")]}".contains(c) || c == mark::CUT);
        Ok(match rest.as_bytes() {
            [b'0'..=b'9', ..] => return number(before, rest),
            [b'.', b'0'..=b'9', ..] if !after_operand => return number(before, rest),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                let word = split_while(rest, |c| c.is_ascii_alphanumeric() || c == '_').0;
                let token = match word {
                    "and" | "where" => Comma,
                    "in" | "over" => Within,
                    _ => Word(word),
                };
                (token, word.len())
            }
            [b'*', b'*', ..] => (Caret, 2),
            [b'=', b'=', ..] => (Equation, 2),
            [b':', b'=', ..] => (Assign, 2),
            [b':', b':', b'=', ..] => (Assign, 3),
            [b'=' | b'-', b'>', ..] => (Arrow, 2),
            [b'.', b'.', ..] => (Ellipsis, split_while(rest, |c| c == '.').0.len()),
            [b'<', b'=', ..] => return Err(inequality()),
            [b'>', ..] if self.open.iter().all(|open| open.0 != Bracket::Angle) => return Err(inequality()),
            [b':', ..] if self.assigned && self.open.is_empty() => (Semicolon, 1),
            _ => (sign(rest.chars().next().unwrap_or('\n')), 1),
        })
    }

    fn push(&mut self, token: Token<'a>, place: Place) -> Result<()> {
        if token == Break {
            let waits = |last: &Token| !matches!(last, Number(_) | Word(_) | Close(_) | Dot | Ellipsis);
            if self.tokens.last().is_none_or(waits) {
                return Ok(());
            }
        }
        self.check_lone_number(token)?;
        // Outside brackets a sign may begin the first generator after a declaration, so the statements decide.
        let bridges = match token {
            Plus | Minus => !self.open.is_empty(),
            Number(_) | Word(_) | Open(..) | Fraction => false,
            _ => true,
        };
        if bridges && self.tokens.last() == Some(&Break) {
            self.pop();
        }
        match token {
            Open(..) if self.open.len() == MAX_NESTING => return Err(past("the nesting of brackets", MAX_NESTING)),
            Open(bracket, _) => self.open.push((bracket, self.tokens.len())),
            Close(bracket) => self.close(bracket)?,
            Assign => self.assigned = true,
            Semicolon => self.assigned = false,
            _ => {}
        }
        self.tokens.push(token);
        self.places.push(place);
        Ok(())
    }

    /// A PDF often gives each exponent a line of its own.
    fn check_lone_number(&self, next: Token) -> Result<()> {
        let at = match (&self.tokens[..], next) {
            ([.., Break, Number(digits)], Break) if *digits != "0" => self.tokens.len() - 1,
            ([Number(digits), Break], _) if *digits != "0" => 0,
            _ => return Ok(()),
        };
        Err(self
            .error(
                at,
                "a number on a line of its own has two readings: a generator, or an exponent that lost its place",
            )
            .with_cure("write each polynomial on one line, with powers as x^2"))
    }

    fn close(&mut self, bracket: Bracket) -> Result<()> {
        let (open, close) = bracket.signs();
        match self.open.pop() {
            Some((opened, at)) if opened == bracket => {
                self.tokens[at] = Open(bracket, (self.tokens.len() - at - 1) as u32);
                Ok(())
            }
            Some((opened, _)) => {
                let (other_open, other_close) = opened.signs();
                Err(InputError::new(format!("this `{close}` does not match the `{other_open}` before it"))
                    .with_cure(bracket_cure(opened, format!("close that with `{other_close}`"))))
            }
            None => Err(InputError::new(format!("this `{close}` closes nothing"))
                .with_cure(format!("remove it, or add the missing `{open}`"))),
        }
    }

    fn pop(&mut self) {
        self.tokens.pop();
        self.places.pop();
    }

    fn error(&self, at: usize, cause: impl AsRef<str>) -> InputError {
        InputError::at(self.places[at].start as usize..self.places[at].end as usize, cause)
    }
}

fn number<'a>(before: &str, rest: &'a str) -> Result<(Token<'a>, usize)> {
    let digits = |text: &str| split_while(text, |c| c.is_ascii_digit()).0.len();
    let mut length = digits(rest);
    match &rest.as_bytes()[length..] {
        [b'.', b'0'..=b'9', ..] => length += 1 + digits(&rest[length + 1..]),
        [b'.', b' ', next, ..]
            if *next != b'\n' && before.trim_end_matches(' ').chars().next_back().is_none_or(|c| c == '\n') =>
        {
            let number = brief(&rest[..length]);
            return Err(InputError::new(format!(
                "`{number}.` has two readings: a coefficient, or the number of a line"
            ))
            .with_cure("write a coefficient without the point, and leave out the numbers of a list"));
        }
        // Mathematica and Maple write `2.`; after an exponent, the point ends a sentence.
        [b'.', b' ' | b'*' | b'+' | b'-' | b')', ..] if !before.ends_with('^') => length += 1,
        _ => {}
    }
    if length > MAX_DIGITS {
        return Err(past("the size of a number", format!("{MAX_DIGITS} digits")));
    }
    Ok((Number(&rest[..length]), length))
}

fn sign(c: char) -> Token<'static> {
    match c {
        '(' => Open(Bracket::Round, 0),
        '[' => Open(Bracket::Square, 0),
        '{' => Open(Bracket::Curly, 0),
        '<' => Open(Bracket::Angle, 0),
        ')' => Close(Bracket::Round),
        ']' => Close(Bracket::Square),
        '}' => Close(Bracket::Curly),
        '>' => Close(Bracket::Angle),
        '+' => Plus,
        '-' => Minus,
        '*' => Star,
        '/' => Slash,
        '^' => Caret,
        '=' => Equals,
        ':' => Colon,
        ',' => Comma,
        ';' => Semicolon,
        '.' => Dot,
        '|' => Bar,
        mark::TIMES => Times,
        mark::FRACTION => Fraction,
        mark::OVER => Over,
        mark::WITHIN => Within,
        _ => Break,
    }
}

fn inequality() -> InputError {
    InputError::new("an inequality defines no ideal").with_cure("give polynomials or equations")
}

fn bracket_cure(bracket: Bracket, cure: String) -> String {
    if bracket == Bracket::Angle { cure + "; an inequality defines no ideal" } else { cure }
}

/// Reads a text that is no transcript.
pub fn read_line<T>(text: &str, read: impl FnOnce(Run) -> Result<T>) -> Result<T> {
    check_size(text)?;
    with_tokens(&Traced::unchanged(text), read).map_err(|error| error.located(text))
}

pub fn with_tokens<T>(text: &Traced, read: impl FnOnce(Run) -> Result<T>) -> Result<T> {
    read(Tokens::new(&plain(text)?)?.run())
}
