//! All that may take long, as values that a worker thread can run. None of it touches the screen or a file.

mod search;
mod sheet;
mod task;

pub use search::Search;
pub use sheet::{Question, Section, Sheet, Spot, Subject};
pub use task::{Export, Outcome, Problem, Task};

use crate::resolution::{ChartId, Segment};

/// Whether the chart is the one in which the user blew up a centre of their own.
pub fn heads_a_branch(id: &ChartId) -> bool {
    matches!(id.segments().last(), Some(Segment::Branch(_)))
}
