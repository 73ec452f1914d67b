//! From plain text to tokens with matched brackets, and the forms that need no arithmetic.

mod coefficients;
mod constructors;
mod declarations;
pub mod functions;
mod lexer;
mod ring;
mod token;
pub mod variables;

pub use coefficients::{names_coefficients, names_number_field};
pub use constructors::{is_ring_constructor, is_view_of_ring, space_of};
pub use declarations::{Algebraic, Declarations, Ring, Space, Step, Task};
pub use lexer::{read_line, with_tokens};
pub use token::{Bracket, Run, Token};
