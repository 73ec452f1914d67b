//! Dual graphs, drawn and exported.

mod canvas;
mod drawing;
mod figure;
mod report;
mod source;
#[cfg(test)]
mod tests;

pub use drawing::drawing;
pub use figure::name;
pub use report::{report, summary, vertex};
pub use source::{dot, latex};
