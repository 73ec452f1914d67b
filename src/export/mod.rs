//! A chart or a tree as text for another program.

use std::collections::BTreeMap;

use crate::resolution::{ChartId, Tree};

/// The program that an export is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Singular,
    Macaulay2,
    Sage,
    Oscar,
    Latex,
    Dot,
}

impl Format {
    pub const ALL: [Self; 6] = [Self::Singular, Self::Macaulay2, Self::Sage, Self::Oscar, Self::Latex, Self::Dot];

    /// The word after `--to`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Singular => "singular",
            Self::Macaulay2 => "macaulay2",
            Self::Sage => "sage",
            Self::Oscar => "oscar",
            Self::Latex => "latex",
            Self::Dot => "dot",
        }
    }

    /// The usual ending of a file's name, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Singular => "sing",
            Self::Macaulay2 => "m2",
            Self::Sage => "sage",
            Self::Oscar => "jl",
            Self::Latex => "tex",
            Self::Dot => "dot",
        }
    }
}

/// The user's notes, by chart.
pub type Notes = BTreeMap<ChartId, String>;

/// The whole tree. LaTeX works out Newton plots, so call this inside [`crate::algebra::halt::guarded`].
pub fn tree(tree: &Tree, notes: &Notes, format: Format) -> String {
    todo!("{tree:?} {notes:?} {format:?}")
}

/// One chart, with the charts above it as far as its maps need them; `None` if the tree has no such chart. Call it
/// inside [`crate::algebra::halt::guarded`].
pub fn chart(tree: &Tree, id: &ChartId, notes: &Notes, format: Format) -> Option<String> {
    todo!("{tree:?} {id} {notes:?} {format:?}")
}
