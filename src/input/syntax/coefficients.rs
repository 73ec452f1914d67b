//! The coefficients of a declared ring: Q under its many names, and number fields.

use super::declarations::{Algebraic, Declarations, Task};
use super::token::Token::*;
use super::token::{Bracket, Run};
use super::variables;
use crate::input::error::{InputError, Result};
use crate::input::refusals;
use crate::input::words::stem;

/// Names of coefficients of characteristic 0. Answers hold over the algebraic closure, so all are as good as Q.
#[rustfmt::skip]
pub(super) const FIELDS: [&str; 15] = [
    "QQ", "ZZ", "RR", "CC", "AA", "kk", "QQbar", "Rationals", "RationalField", "rational_field", "Integers",
    "IntegerRing", "RealField", "ComplexField", "AlgebraicClosure",
];
/// Names of coefficients that could also be variables.
pub(super) const LETTERS: [&str; 6] = ["Q", "Z", "R", "C", "k", "K"];

/// The generator of a field that a script gives no name.
const UNNAMED: &str = "theta";

/// Whether a word stands for coefficients. A single letter does so only before a bracket with variables.
pub fn names_coefficients(word: &str, is_before_bracket: bool) -> bool {
    let has_precision = word.starts_with("CC_") || word.starts_with("RR_");
    FIELDS.contains(&word) || has_precision || is_before_bracket && LETTERS.contains(&word)
}

pub fn names_number_field(word: &str) -> bool {
    word == "toField" || extension(word).is_some()
}

fn extension(word: &str) -> Option<Algebraic> {
    match word {
        "NumberField" | "number_field" | "extension" | "ext" => Some(Algebraic::Minimal),
        "QuadraticField" | "quadratic_field" => Some(Algebraic::Square),
        "CyclotomicField" | "cyclotomic_field" => Some(Algebraic::Order),
        _ => None,
    }
}

/// Coefficients of characteristic 0 at the start of a run.
pub(super) struct Coefficients<'a> {
    pub parameters: Vec<String>,
    pub rest: Run<'a>,
}

impl<'a> Declarations<'a> {
    pub(super) fn is_field(&self, name: &str) -> bool {
        self.fields.iter().any(|(field, _)| *field == name)
    }

    /// Reads the coefficients with which a run begins, or gives an error for those of positive characteristic.
    pub(super) fn coefficients(&mut self, run: Run<'a>) -> Result<Option<Coefficients<'a>>> {
        let refuse = |error: InputError| Err(error.or_at(run.span()));
        let plain = |rest| Ok(Some(Coefficients { parameters: Vec::new(), rest }));
        let has_variables = || {
            run.split_once(|token| matches!(token, Open(Bracket::Square, _)))
                .is_some_and(|(_, _, list)| matches!(list.tokens, [Word(_) | Close(_) | Open(..), ..]))
        };
        match *run.tokens {
            [Word("ZZ"), Slash, ..] | [Open(..), Word("ZZ"), Slash, ..] | [Word("Integers"), Open(_, 1..), ..] => {
                refuse(refusals::characteristic())
            }
            [Word("Z"), Slash, ..] | [Open(..), Word("Z"), Slash, ..] if has_variables() => {
                refuse(refusals::characteristic())
            }
            [Word(name), Open(Bracket::Square, _), Word(_), ..] if name.starts_with("F_") || name.starts_with("Z_") => {
                refuse(refusals::characteristic())
            }
            [Word("frac"), ..] | [Open(..), Word("frac"), ..] => refuse(refusals::parameters()),
            [Word(name), ..]
                if !self.is_field(name)
                    && let Some(ring) = self.ring(name) =>
            {
                Ok(Some(Coefficients { parameters: self.as_coefficients(ring), rest: run.skip(1) }))
            }
            [Word(name), ..] if names_coefficients(name, true) || self.is_field(name) => match run.skip(1).bracket() {
                Some((Bracket::Round, inside, rest)) if inside.is_empty() || name.ends_with("Field") => plain(rest),
                Some((Bracket::Round, inside, rest))
                    if matches!(rest.tokens, [Open(Bracket::Square, _), Word(_), Comma, ..]) =>
                {
                    // A root is adjoined where it is used.
                    let names = inside.items().filter(|item| matches!(item.tokens, [Word(_)]));
                    Ok(Some(Coefficients { parameters: names.map(|name| name.to_string()).collect(), rest }))
                }
                _ => plain(run.skip(1)),
            },
            _ => Ok(None),
        }
    }

    /// The variables of a ring that serves as coefficients. Its relations are then their minimal polynomials.
    pub(super) fn as_coefficients(&mut self, ring: usize) -> Vec<String> {
        if let Some(step) = self.rings[ring].relations {
            self.steps[step].task = Task::Adjoin(Algebraic::Minimal, Vec::new());
        }
        [&self.rings[ring].parameters[..], &self.rings[ring].vars].concat()
    }

    /// Reads `K.<a> = NumberField(t^2-2)` and its like, and `a = K.gen()`.
    pub(super) fn number_field(&mut self, left: Run<'a>, right: Run<'a>) -> Result<bool> {
        if let [Word(field), Dot, Word("gen"), Open(_, 0), _]
        | [Word(field), Dot, Number("0" | "1")]
        | [Word("gen"), Open(..), Word(field), Close(_)] = *right.tokens
            && let Some((_, Some(generator))) = self.fields.iter().rfind(|(name, _)| *name == field)
            && matches!(left.tokens, [Word(name)] if !stem(name).is_empty())
        {
            let is_unnamed = |task: &&mut Task| matches!(task, Task::Adjoin(_, names) if names[..] == [UNNAMED]);
            let generator = generator.clone();
            match self.steps.iter_mut().map(|step| &mut step.task).rfind(is_unnamed).filter(|_| generator == UNNAMED) {
                Some(Task::Adjoin(_, names)) => *names = vec![left.to_string()],
                _ => self.push(left, Task::Alias(generator)),
            }
            return Ok(true);
        }
        let call = right.skip(if matches!(right.tokens, [Word(_), Dot, ..]) { 2 } else { 0 });
        let ([Word(function), ..], Some(arguments)) = (call.tokens, call.skip(1).inside()) else { return Ok(false) };
        let Some(kind) = extension(function) else { return Ok(false) };
        let arguments = arguments.split_once(|token| token == Bar).map_or(arguments, |(_, _, after)| after);
        let mut arguments = arguments.items();
        let number =
            arguments.next().ok_or_else(|| right.error("this field lacks its defining number or polynomial"))?;
        let names = match (generators(left)?, arguments.next()) {
            (Some(names), _) => names,
            (None, Some(names)) if matches!(names.tokens, [Word("name" | "names"), Equals, ..]) => {
                variables::list(names.skip(2))?
            }
            (None, names) => names.map(variables::list).transpose()?.unwrap_or_default(),
        };
        let names = if names.is_empty() { vec![UNNAMED.to_owned()] } else { names };
        self.fields.extend(left.words().next().map(|field| (field, names.last().cloned())));
        self.push(number, Task::Adjoin(kind, names));
        Ok(true)
    }
}

/// The names on the left of `R.<x,y> =`, `R<x,y> :=`, `R, (x,y) =` or `K, a =`.
pub(super) fn generators(left: Run) -> Result<Option<Vec<String>>> {
    let lead: usize = match left.tokens {
        [Word(_), Open(Bracket::Angle, _), ..] => 1,
        [Word(_), Dot | Comma, Open(..), ..] => 2,
        [Word(_), Comma, Word(name)] => return Ok(Some(vec![(*name).to_owned()])),
        _ => return Ok(None),
    };
    left.skip(lead).inside().map(variables::list).transpose()
}
