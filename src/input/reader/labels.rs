//! Telling the label in `f = x^2` from the variable in `y = x^2`.

use std::borrow::Cow;

use super::names::{Atom, Names};
use super::state::Reader;
use crate::input::error::{InputError, Result};
use crate::input::refusals;
use crate::input::syntax::Token::{self, *};
use crate::input::syntax::functions::is_ideal_constructor;
use crate::input::syntax::{Bracket, Run, variables};
use crate::input::words::{is_greek_name, is_product, stem};

const LABELS: [&str; 9] = ["f", "g", "h", "F", "G", "H", "I", "J", ""];

/// A name before `=`, `:=` or `:`.
pub(super) struct Head<'a> {
    pub name: Cow<'a, str>,
    pub written: Run<'a>,
    /// The `x,y` of `f(x,y)`.
    pub arguments: Option<Run<'a>>,
    pub sign: Token<'a>,
    pub body: Run<'a>,
}

impl<'a> Head<'a> {
    pub fn of(item: Run<'a>) -> Option<Self> {
        let (name, after) = variables::name(item)?;
        let is_list = |list: &Run| !list.is_empty() && list.items().all(|item| matches!(item.tokens, [Word(_)]));
        let call = after.bracket().filter(|(_, inside, _)| is_list(inside));
        let rest = call.map_or(after, |(_, _, rest)| rest);
        let &sign @ (Equals | Assign | Colon) = rest.tokens.first()? else { return None };
        let (arguments, body) = match rest.skip(1).bracket() {
            // Maple's `f := (x,y) -> ..`.
            Some((_, inside, body)) if is_list(&inside) && matches!(body.tokens, [Arrow, ..]) => {
                (Some(inside), body.skip(1))
            }
            _ => (call.map(|(_, inside, _)| inside), rest.skip(1)),
        };
        let is_function = arguments.is_none()
            || sign != Equals
            || !matches!(stem(&name), "s" | "t" | "u" | "v" | "w" | "x" | "y" | "z") && stem(&name).len() <= 1;
        is_function.then(|| Self { name, written: item.until(after), arguments, sign, body })
    }

    /// The letters of the index that the right side has too, as the t of `f_t = x^3+t*y`.
    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        let is_used = |letter: &&str| {
            self.body.words().any(|word| {
                if letter.len() == 1 { !is_greek_name(stem(word)) && word.contains(letter) } else { word == *letter }
            })
        };
        let is_letter = |index: &&str| index.len() == 1 && stem(index).len() == 1 || is_greek_name(index);
        self.name.split('_').skip(1).take(8).filter(is_letter).filter(is_used)
    }
}

/// The inside of `V(..)` or `Z(..)`, if that is the whole run and no product.
pub(super) fn zero_set<'a>(run: Run<'a>, names: &Names) -> Option<Run<'a>> {
    let [Word(letter @ ("V" | "Z")), ..] = *run.tokens else { return None };
    let inside = run.skip(1).inside().filter(|_| names.get(letter).is_none())?;
    let could_be_factor = letter == "Z" && inside.words().any(|word| word.starts_with(['X', 'Y']))
        || inside.words().any(|word| word.contains(letter));
    (!could_be_factor).then_some(run.skip(1))
}

pub(super) fn is_ambiguous(head: &Head) -> InputError {
    head.written
        .error(format!("`{}` has two readings: a variable, or a name for the right side", head.written))
        .with_cure("choose another name; for an equation, write `==`")
}

impl Reader<'_> {
    pub(super) fn is_label(&mut self, head: &Head, is_typed: bool) -> Result<bool> {
        let name = head.name.as_ref();
        let is_certain = is_typed || head.sign != Equals || head.arguments.is_some();
        match self.names.get(name) {
            Some(Atom::Var(_)) if is_certain || !self.names.are_declared && LABELS.contains(&stem(name)) => {
                return Err(is_ambiguous(head));
            }
            Some(Atom::Var(var)) => {
                self.assigned.extend(Some(var).filter(|var| self.is_program && !self.assigned.contains(var)));
                return Ok(false);
            }
            Some(Atom::Defined(_)) => return Ok(is_certain || !matches!(head.body.tokens, [Number("0")])),
            None => {}
        }
        let letters = stem(name);
        let is_single = letters.len() <= 1 || is_greek_name(letters);
        let is_word = !is_single
            && !is_product(letters)
            && !name[letters.len()..].contains(|c: char| c.is_ascii_alphabetic() && !name.contains('_'));
        let is_list = head.body.inside().is_some_and(|inside| inside.items().nth(1).is_some())
            || matches!(head.body.tokens, [Open(Bracket::Angle, _), ..])
            || head.body.take(3).words().any(is_ideal_constructor)
            || zero_set(head.body, &self.names).is_some();
        let index = &name[letters.len()..];
        let is_coordinate = is_single && ("s"..="z").contains(&letters);
        let is_usual = LABELS.contains(&letters) && (index.starts_with('_') || !index.contains(char::is_alphabetic));
        let is_member = is_single && !is_coordinate && head.parameters().next().is_some();
        if is_certain || is_list || is_usual || is_member {
            return Ok(true);
        }
        if self.names.are_declared {
            let is_monomial = self.names.pieces(name, &mut self.budget).is_ok();
            return Ok(!is_monomial && (self.ring.is_some() || self.is_program || !is_coordinate));
        }
        if self.is_program && (is_single || is_word) && !["x", "y", "z"].contains(&letters) {
            return Ok(true);
        }
        if is_word || is_coordinate || !is_single {
            return Ok(is_word && refusals::function(letters).is_none());
        }
        if self.is_mentioned(letters) {
            return Ok(false);
        }
        // Singular prints the generators of an ideal `i` as `i[1]=..`.
        if matches!(head.written.tokens, [_, Open(Bracket::Square, _), ..]) {
            return Ok(true);
        }
        let is_capital = |word: &str| word.starts_with(|c: char| c.is_ascii_uppercase());
        let stands_out = is_capital(letters) && !head.body.words().any(is_capital);
        if stands_out && !index.is_empty() {
            return Ok(true);
        }
        if stands_out || matches!(letters, "p" | "q") {
            let (name, body) = (head.written, head.body);
            return Err(name
                .error(format!("`{name} =` has two readings: a name for {body}, or the equation {name} - ({body})"))
                .with_cure(format!("for a name write `{name} :=`, and for an equation `{name} ==`; or use --vars")));
        }
        if !matches!(head.body.tokens, [Number(_)]) {
            let name = head.written;
            self.notices.once("label", || {
                format!(
                    "`{name}` is read as a coordinate, so `{name} =` gives a graph; for a mere name, write `{name} :=`"
                )
            });
        }
        Ok(false)
    }

    /// Whether the letter occurs in the text other than at the start of a statement.
    fn is_mentioned(&self, letter: &str) -> bool {
        letter.bytes().all(|byte| self.mentioned[usize::from(byte) % 128])
    }
}
