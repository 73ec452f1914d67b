//! From what people paste to plain ASCII: no prompts, comments, markup or Unicode.

mod characters;
mod cleaner;
mod comments;
mod headings;
mod latex;
mod line;
mod plain;
mod raised;
mod traced;
mod transcript;

pub use characters::ordinary;
pub use comments::{Meaning, meaning};
pub use plain::plain;
pub use traced::{Traced, mark};
pub use transcript::{Keep, Transcript};
