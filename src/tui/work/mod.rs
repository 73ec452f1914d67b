//! All that may take long, as values that a worker thread can run. None of it touches the screen or a file.

mod search;
mod sheet;
mod task;

pub use search::Search;
pub use sheet::{Question, Section, Sheet, Spot, Subject};
pub use task::{Export, Outcome, Problem, Task};
