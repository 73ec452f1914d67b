//! The texts of `--at` and `--field`.

use super::names::{Atom, Names};
use super::state::{Given, Reader};
use crate::algebra::{NumberField, Poly};
use crate::input::error::Result;
use crate::input::refusals;
use crate::input::syntax::{Algebraic, Declarations, Run, variables};
use crate::input::words::stem;

/// Reads a number from each run, with x_j for generator j of the field, which may grow.
pub fn numbers(text: Run, runs: &[Run], vars: &[String], field: &NumberField) -> Result<(NumberField, Vec<Poly>)> {
    let declared = Declarations::default();
    let mut reader = Reader::new(Given { vars: Some(vars), field, is_program: false }, &declared, text)?;
    let mut numbers = Vec::new();
    for &run in runs {
        let is_known =
            |word: &&str| matches!(reader.names.get(word), Some(Atom::Var(var)) if reader.numbers.contains(&var));
        let no_number = || {
            run.error(format!("`{run}` is not a number"))
                .with_cure("write a fraction, a decimal, a root such as sqrt(-1), or a name from --field")
        };
        if run.words().any(|word| word.len() == 1 && !is_known(&word)) {
            return Err(no_number());
        }
        let poly = reader.polynomial(run)?;
        numbers.push(reader.as_number(&poly)?.ok_or_else(no_number)?);
    }
    Ok((reader.field, numbers))
}

/// Reads the value of `--field`: minimal polynomials, each with one new name, and roots.
pub fn field(text: Run) -> Result<NumberField> {
    let declared = Declarations::default();
    let mut reader =
        Reader::new(Given { vars: Some(&[]), field: &NumberField::default(), is_program: false }, &declared, text)?;
    for item in text.bare().items() {
        let is_new = |word: &&str| reader.names.get(word).is_none() && refusals::function(stem(word)).is_none();
        let new: Vec<&str> = item.words().filter(is_new).collect();
        for name in &new {
            if reader.names.get(name).is_none() {
                variables::list(item.word_with(name))?;
                reader.names.declare(name)?;
            }
        }
        if new.is_empty() && item.words().all(|word| reader.names.get(word).is_none()) {
            reader.polynomial(item)?;
        } else {
            reader.adjoin(Algebraic::Minimal, &[], item)?;
        }
    }
    if reader.field.is_rational() {
        return Err(text.error("this names no algebraic number").with_cure("give a minimal polynomial, such as a^2-2"));
    }
    Ok(reader.field)
}

/// The index among `vars` of the variable that `name` spells.
pub fn variable_index(name: &str, vars: &[String]) -> Result<usize> {
    Names::declared(vars, false).whole(name)
}
