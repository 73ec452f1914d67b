//! Text to ideal, with errors that point at the place. `docs/input.md` states the syntax.
//!
//! [`clean`] reduces pasted text to plain ASCII, [`syntax`] cuts that into tokens and knows the declarations, and
//! [`reader`] evaluates the statements within the [`limits`]. Wherever a text has two readings, it is refused.

mod clean;
mod decode;
mod error;
pub mod gallery;
mod limits;
mod normal_form;
mod point;
mod reader;
mod refusals;
mod syntax;
#[cfg(test)]
mod tests;
mod words;

pub use decode::decode;
pub use error::InputError;
pub use limits::{MAX_BYTES, MAX_VARS};
pub use normal_form::parse_poly;
pub use point::parse_point;
pub use words::looks_like_name;

use clean::{Keep, Traced, Transcript};
use syntax::{Run, Token, Tokens};

use crate::algebra::Poly;

type Result<T> = std::result::Result<T, InputError>;

/// An ideal as it was understood.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    /// Distinct names that match `[A-Za-z][A-Za-z0-9_]*`.
    pub vars: Vec<String>,
    /// As written and in order; some may be zero or constant.
    pub generators: Vec<Poly>,
    /// What the user should be told about the reading, one line each.
    pub notices: Vec<String>,
}

/// Reads an ideal in any of the supported spellings. `vars`, from `--vars`, fixes the variables and their order.
pub fn parse_ideal(text: &str, vars: Option<&[String]>) -> Result<Parsed> {
    check_size(text)?;
    let transcript = Transcript::new(text)?;
    let read = |keep| with_tokens(&transcript.text(keep)?, |run| reader::ideal(run, vars));
    let mut parsed = read(Keep::Typed).map_err(|error| error.located(text))?;
    match transcript.printed_lines() {
        0 => {}
        _ if parsed.generators.is_empty() => parsed = read(Keep::All).map_err(|error| error.located(text))?,
        _ => parsed.notices.push("only what follows a prompt was read; the other lines were taken for output".into()),
    }
    if parsed.generators.is_empty() {
        return Err(InputError::new("the input holds no polynomial").with_cure("give generators, such as x^2-y^2*z"));
    }
    Ok(parsed)
}

/// Reads one or more polynomials that a user typed in the variables of a chart, in any spelling.
pub fn parse_typed(text: &str, vars: &[String]) -> Result<Vec<Poly>> {
    parse_ideal(text, Some(vars)).map(|parsed| parsed.generators)
}

/// Reads the value of `--vars`: names, indexed names and ranges.
pub fn parse_vars(text: &str) -> Result<Vec<String>> {
    read_line(text, |run| {
        if let Some((_, _, rest)) = run.bare().split_once(|token| token == Token::Equals) {
            return Err(rest.error("variables have no values").with_cure("list only names, such as x,y,z"));
        }
        let vars = syntax::variables::list(run)?;
        if vars.is_empty() {
            Err(InputError::new("no variable is named").with_cure("list names, such as x,y,z"))
        } else {
            Ok(vars)
        }
    })
}

fn check_size(text: &str) -> Result<()> {
    if text.len() > MAX_BYTES {
        Err(limits::past("the size of the input", format!("{} MiB", MAX_BYTES >> 20)))
    } else {
        Ok(())
    }
}

/// Reads a text that is no transcript.
fn read_line<T>(text: &str, read: impl FnOnce(Run) -> Result<T>) -> Result<T> {
    check_size(text)?;
    with_tokens(&Traced::unchanged(text), read).map_err(|error| error.located(text))
}

fn with_tokens<T>(text: &Traced, read: impl FnOnce(Run) -> Result<T>) -> Result<T> {
    read(Tokens::new(&clean::plain(text)?)?.run())
}
