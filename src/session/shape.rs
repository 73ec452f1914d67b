//! Tests of the shape of what a file holds. Each gives the cause of its failure as text.

use super::polynomial::excerpt;

/// Blow-ups add variables to those of the input.
pub const MAX_VARS: usize = 4 * crate::input::MAX_VARS;
const MAX_NAME: usize = 1000;

pub fn require(holds: bool, cause: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(cause()) }
}

pub fn same_length(these: (&str, usize), those: (&str, usize)) -> Result<(), String> {
    require(these.1 == those.1, || {
        format!("the number of {} is {}, but the number of {} is {}", these.0, these.1, those.0, those.1)
    })
}

pub fn verify_names(vars: &[String]) -> Result<(), String> {
    require(vars.len() <= MAX_VARS, || format!("the number of variables passes the limit of {MAX_VARS}"))?;
    for (index, name) in vars.iter().enumerate() {
        let valid = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.len() <= MAX_NAME
            && name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
        require(valid, || format!("{:?} is not the name of a variable", excerpt(name)))?;
        require(!vars[..index].contains(name), || format!("the variable {name} occurs twice"))?;
    }
    Ok(())
}
