//! Tokens, and runs of them in which every bracket is closed.

use std::fmt;
use std::ops::Range;

use crate::input::error::{InputError, brief};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

impl Bracket {
    pub fn signs(self) -> (&'static str, &'static str) {
        match self {
            Self::Round => ("(", ")"),
            Self::Square => ("[", "]"),
            Self::Curly => ("{", "}"),
            Self::Angle => ("<", ">"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// Digits, with at most one decimal point.
    Number(&'a str),
    Word(&'a str),
    /// With the number of tokens inside.
    Open(Bracket, u32),
    Close(Bracket),
    Plus,
    Minus,
    Star,
    /// Any other sign of multiplication.
    Times,
    Slash,
    Caret,
    Fraction,
    Over,
    /// `=`, which makes an equation or follows a label.
    Equals,
    /// `==`, which only makes an equation.
    Equation,
    /// `:=`, which only follows a label.
    Assign,
    Colon,
    Comma,
    Semicolon,
    /// A line end that no operator bridges.
    Break,
    Dot,
    Ellipsis,
    Arrow,
    Bar,
    Within,
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match *self {
            Self::Number(text) | Self::Word(text) => text,
            Self::Open(bracket, _) => bracket.signs().0,
            Self::Close(bracket) => bracket.signs().1,
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Star | Self::Times => "*",
            Self::Slash => "/",
            Self::Caret => "^",
            Self::Fraction => "\\frac",
            Self::Over => "\\over",
            Self::Equals => "=",
            Self::Equation => "==",
            Self::Assign => ":=",
            Self::Colon => ":",
            Self::Comma => ",",
            Self::Semicolon => ";",
            Self::Break => " ",
            Self::Dot => ".",
            Self::Ellipsis => "...",
            Self::Arrow => "->",
            Self::Bar => "|",
            Self::Within => "in",
        })
    }
}

/// Where a token stood in the input.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub start: u32,
    pub end: u32,
    /// Whether a space came before it.
    pub spaced: bool,
}

/// Consecutive tokens.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub tokens: &'a [Token<'a>],
    /// The places of the tokens and of all that follow, with one more for the end of the text.
    pub(super) places: &'a [Place],
}

impl<'a> Run<'a> {
    pub fn len(self) -> usize {
        self.tokens.len()
    }

    pub fn is_empty(self) -> bool {
        self.tokens.is_empty()
    }

    pub fn skip(self, count: usize) -> Self {
        let count = count.min(self.len());
        Self { tokens: &self.tokens[count..], places: &self.places[count..] }
    }

    pub fn take(self, count: usize) -> Self {
        Self { tokens: &self.tokens[..count.min(self.len())], ..self }
    }

    /// The tokens before `rest`, which is an end of this run.
    pub fn until(self, rest: Self) -> Self {
        self.take(self.len().saturating_sub(rest.len()))
    }

    /// Whether a space comes before the first token.
    pub fn is_spaced(self) -> bool {
        self.places[0].spaced
    }

    /// If the run begins with a bracket: its kind, what is inside, and what comes after.
    pub fn bracket(self) -> Option<(Bracket, Self, Self)> {
        let &Token::Open(bracket, length) = self.tokens.first()? else { return None };
        Some((bracket, self.skip(1).take(length as usize), self.skip(length as usize + 2)))
    }

    /// What is inside, if the run is one bracket.
    pub fn inside(self) -> Option<Self> {
        self.bracket().filter(|(_, _, rest)| rest.is_empty()).map(|(_, inside, _)| inside)
    }

    /// The run without the brackets around it.
    pub fn bare(self) -> Self {
        self.inside().map_or(self, Self::bare)
    }

    /// The parts before and after the first token outside all brackets that passes the test, and that token.
    pub fn split_once(self, test: impl Fn(Token) -> bool) -> Option<(Self, Token<'a>, Self)> {
        let mut at = 0;
        while let Some(&token) = self.tokens.get(at) {
            if test(token) {
                return Some((self.take(at), token, self.skip(at + 1)));
            }
            at += if let Token::Open(_, length) = token { length as usize + 2 } else { 1 };
        }
        None
    }

    /// The parts between the tokens outside all brackets that pass the test.
    pub fn split(self, test: impl Fn(Token) -> bool) -> impl Iterator<Item = Self> {
        let mut rest = Some(self);
        std::iter::from_fn(move || {
            let whole = rest?;
            let parts = whole.split_once(&test);
            rest = parts.map(|(_, _, after)| after);
            Some(parts.map_or(whole, |(before, _, _)| before))
        })
    }

    /// The parts between commas, semicolons and line ends, without the empty ones.
    pub fn items(self) -> impl Iterator<Item = Self> {
        self.split(|token| matches!(token, Token::Comma | Token::Semicolon | Token::Break))
            .filter(|item| !item.is_empty())
    }

    pub fn words(self) -> impl Iterator<Item = &'a str> {
        self.tokens.iter().filter_map(|token| if let Token::Word(word) = token { Some(*word) } else { None })
    }

    /// The first word that is the name, or else has it in it.
    pub fn word_with(self, name: &str) -> Self {
        let find = |test: &dyn Fn(&str) -> bool| {
            self.tokens.iter().position(|token| matches!(token, Token::Word(word) if test(word)))
        };
        self.skip(find(&|word| word == name).or_else(|| find(&|word| word.contains(name))).unwrap_or(0)).take(1)
    }

    /// The bytes of the input; for an empty run, those of the next token.
    pub fn span(self) -> Range<usize> {
        self.places[0].start as usize..self.places[self.len().saturating_sub(1)].end as usize
    }

    pub fn error(self, cause: impl AsRef<str>) -> InputError {
        InputError::at(self.span(), cause)
    }
}

impl fmt::Display for Run<'_> {
    /// The beginning of the run in plain syntax, for a message.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |(at, token)| format!("{}{token}", if at > 0 && self.skip(at).is_spaced() { " " } else { "" });
        out.write_str(&brief(&self.tokens.iter().take(64).enumerate().map(shown).collect::<String>()))
    }
}
