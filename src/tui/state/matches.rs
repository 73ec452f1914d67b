//! The last search, and what it has found.

use crate::resolution::ChartId;
use crate::tui::action::Way;
use crate::tui::work::Pattern;

#[derive(Default)]
pub struct Matches {
    pub(super) text: String,
    pub pattern: Pattern,
    /// The charts that match, with the revision of the session that was searched.
    pub(super) found: Option<(u64, Vec<ChartId>)>,
    /// What to do when a search that is under way ends: the revision, and the way from the selection. Without a way,
    /// the first match from `origin` on is taken.
    pub(super) awaited: Option<(u64, Option<Way>)>,
    /// Where the selection was when the prompt opened.
    pub(super) origin: ChartId,
    /// The line that was last found in the pane that has the keys.
    pub(super) line: Option<usize>,
    /// Whether the pane is to scroll to its first match once its text has come.
    pub(super) unrevealed: bool,
}

impl Matches {
    pub fn is_on(&self) -> bool {
        !self.text.is_empty()
    }

    pub fn is_awaited(&self) -> bool {
        self.awaited.is_some()
    }
}

/// The place of the match that follows `here` or comes before it, round the ends. Without a way, `here` itself counts.
pub(super) fn next<T: Ord>(matches: &[T], here: &T, way: Option<Way>) -> Option<usize> {
    let before = matches.partition_point(|other| other < here);
    let place = match way {
        None => before,
        Some(Way::Forward) => matches.partition_point(|other| other <= here),
        Some(Way::Back) => Way::Back.round(before, matches.len()),
    };
    place.checked_rem(matches.len())
}
