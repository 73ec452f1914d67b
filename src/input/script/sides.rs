//! A statement, taken apart as `kind left = right`.

use super::dialect::Dialect;
use super::effects::{ASSIGNMENTS, is_type};
use super::pieces::{Kind, Piece};
use super::statement::{Role, Statement};

#[derive(Clone, Copy)]
pub struct Sides<'p, 'a> {
    pub whole: &'p [Piece<'a>],
    /// The type in Singular.
    pub kind: Option<&'a str>,
    /// Empty if nothing is assigned to.
    pub left: &'p [Piece<'a>],
    pub right: &'p [Piece<'a>],
}

impl<'p, 'a> Sides<'p, 'a> {
    pub fn of(whole: &'p [Piece<'a>], dialect: Dialect) -> Self {
        let is_kind = |first: &Piece| {
            dialect == Dialect::Singular && is_type(first.text) || first.is_any(&["Let", "let", "const"])
        };
        let (kind, rest) = match whole {
            [first, name, ..] if is_kind(first) && name.is_word() => (Some(first.text), &whole[1..]),
            _ => (None, whole),
        };
        let is_of_names = |piece: &Piece| match piece.kind {
            _ if piece.depth > 0 => true,
            Kind::Sign => piece.is_any(&[",", ".", "<", ">"]),
            kind => kind != Kind::Number,
        };
        match rest.iter().position(|piece| !is_of_names(piece)) {
            Some(end @ 1..) if rest[end].is_any(&ASSIGNMENTS) => {
                Self { whole, kind, left: &rest[..end], right: &rest[end + 1..] }
            }
            None if kind.is_some() => Self { whole, kind, left: rest, right: &[] },
            _ => Self::bare(whole),
        }
    }

    pub fn bare(whole: &'p [Piece<'a>]) -> Self {
        Self { whole, kind: None, left: &[], right: whole }
    }

    /// The statement, with nothing known yet of what it builds on.
    pub fn statement(&self, role: Role, ring: Option<usize>) -> Statement<'a> {
        let span = self.whole.first().map_or(0, |first| first.start as usize)..self.whole.last().map_or(0, Piece::end);
        Statement { span, role, ring, ..Statement::default() }
    }
}
