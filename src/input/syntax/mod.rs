//! From plain text to tokens with matched brackets, and the forms that need no arithmetic.

mod lexer;
pub mod ring;
mod token;
pub mod variables;

pub use lexer::Tokens;
pub use token::{Bracket, Run, Token};
