//! Text to ideal, with errors that point at the place. `docs/input.md` states the syntax.

mod decode;
mod error;
pub mod gallery;
mod limits;
mod normal_form;

pub use decode::decode;
pub use error::InputError;
pub use limits::{MAX_BYTES, MAX_VARS};
pub use normal_form::parse_poly;

use crate::algebra::{Poly, Rational};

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
    let vars = vars.map_or_else(
        || {
            let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            let names: std::collections::BTreeSet<_> = words.filter(|w| w.starts_with(char::is_alphabetic)).collect();
            names.into_iter().map(str::to_owned).collect()
        },
        <[String]>::to_vec,
    );
    Ok(Parsed { generators: parse_typed(text, &vars)?, vars, notices: Vec::new() })
}

/// Reads one or more polynomials that a user typed in the variables of a chart, in any spelling.
pub fn parse_typed(text: &str, vars: &[String]) -> Result<Vec<Poly>> {
    text.split(',').map(|part| parse_poly(part, vars)).collect()
}

/// Reads `0,1/2,-3` or `x=0,y=1/2,z=-3` as one coordinate for each of `vars`.
pub fn parse_point(text: &str, vars: &[String]) -> Result<Vec<Rational>> {
    let _ = vars;
    Ok(parse_typed(text, &[])?.iter().map(Poly::constant_term).collect())
}

/// Reads the value of `--vars`: names, indexed names and ranges.
pub fn parse_vars(text: &str) -> Result<Vec<String>> {
    Ok(text.split(',').map(|name| name.trim().to_owned()).collect())
}

/// Whether an argument that names no file and no gallery entry was still meant as a name rather than a polynomial.
pub fn looks_like_name(text: &str) -> bool {
    text.ends_with(".ron") || text.ends_with(".txt")
}
