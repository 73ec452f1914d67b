//! The rows under a picture: what its signs mean, and what it cannot show.

use super::grid::{Cell, Frame, Ink, LONE_POINT, OUTSIDE, SINGULAR};
use crate::view::notation::{Line, Role, width};

/// The marks that planes and spaces have in common.
pub const POINTS: [(Ink, &str); 3] =
    [(LONE_POINT, "a point of X"), (SINGULAR, "singular"), (OUTSIDE, "singular, outside the part")];

pub struct Legend {
    key: Vec<Line>,
    /// The rows that it takes. They do not depend on the view, so that the scale stays as it is while that moves.
    pub height: usize,
    frame: Frame,
}

impl Legend {
    /// The signs with their meanings, as many to a row as fit.
    pub fn new(signs: impl IntoIterator<Item = (Cell, String)>, frame: Frame) -> Self {
        let mut key: Vec<Line> = Vec::new();
        for (sign, meaning) in signs {
            let (role, symbol) = sign.look(frame);
            let row = key.pop_if(|row| row.width() + 4 + width(&meaning) <= frame.width);
            let row = row.map(|row| row.with(Role::Plain, "  ")).unwrap_or_default();
            key.push(row.with(role, symbol).with(Role::Plain, format!(" {meaning}")));
        }
        Self { height: (key.len() + 1).min(frame.height / 5), key, frame }
    }

    /// The picture with the legend under it, and the remarks that apply.
    pub fn under<const N: usize>(mut self, picture: Vec<Line>, remarks: [(bool, String); N]) -> Vec<Line> {
        let remarks: Vec<String> = remarks.into_iter().filter(|(applies, _)| *applies).map(|(_, text)| text).collect();
        self.key.truncate(self.height.saturating_sub(usize::from(!remarks.is_empty())));
        let lines = picture.into_iter().chain(self.key).chain([Line::new(Role::Dim, remarks.join("; "))]);
        lines.take(self.frame.height).map(|line| line.truncated(self.frame.notation, self.frame.width)).collect()
    }
}
