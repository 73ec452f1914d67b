//! Text to ideal, with errors that point at the place. `docs/input.md` states the syntax.
//!
//! [`clean`] reduces pasted text to plain ASCII, [`script`] keeps the statements that lead to the ideal, [`syntax`]
//! cuts those into tokens and knows the declarations, and [`reader`] evaluates them within the [`limits`].
//! [`reading`] joins these, and takes closures and images. Wherever a text has two readings, it is refused.

mod clean;
mod decode;
mod error;
pub mod gallery;
mod image;
mod limits;
mod normal_form;
mod point;
mod projective;
mod reader;
mod reading;
mod refusals;
mod script;
mod syntax;
#[cfg(test)]
mod tests;
mod tower;
mod words;

pub use decode::decode;
pub use error::InputError;
pub use limits::{MAX_BYTES, MAX_VARS};
pub use normal_form::parse_poly;
pub use point::at_point;
pub use reading::{Options, Reading, parse_field, parse_typed, parse_typed_over, parse_vars, read};
pub use words::looks_like_name;
