//! All that may take long, as values that a worker thread can run. None of it touches the screen or a file. Even
//! setting a pane's text is left to a worker, since a polynomial can fill a megabyte.

mod answer;
mod numbers;
mod pattern;
mod points;
mod question;
mod search;
mod sheet;
mod study;
mod subject;
mod task;

pub use pattern::Pattern;
pub use question::{Inquiry, NewtonLook, Question, Section, Spot};
pub use search::Search;
pub use sheet::{Entry, Link, Sheet};
pub use study::Studies;
pub use subject::Subject;
pub use task::{Export, Outcome, Problem, Task};
