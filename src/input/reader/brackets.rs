//! Brackets, and lists of generators.

use super::expression::unexpected;
use super::state::Reader;
use super::value::Value;
use crate::algebra::Poly;
use crate::input::error::Result;
use crate::input::limits::Budget;
use crate::input::syntax::Token::*;
use crate::input::syntax::{Bracket, Run};

impl Reader<'_> {
    /// Reads the inside of a bracket: one polynomial, or several.
    pub fn group(&mut self, bracket: Bracket, inside: Run) -> Result<Value> {
        match inside.split_once(|token| matches!(token, Over | Comma | Semicolon | Break)) {
            Some((top, Over, bottom)) => self.quotient(top, bottom),
            None if bracket != Bracket::Angle => self.equation(inside),
            // Only commas make an ideal that can be multiplied: a line end may be a wrapped product.
            Some((_, Break, _)) => self.generators(inside).map(Value::List),
            _ if matches!(bracket, Bracket::Round | Bracket::Angle) => self.generators(inside).map(Value::Ideal),
            _ => self.generators(inside).map(Value::List),
        }
    }

    pub fn generators(&mut self, list: Run) -> Result<Vec<Poly>> {
        let has_commas = list.split_once(|token| token == Comma).is_some();
        if let Some((_, _, line)) = list.split_once(|token| token == Break).filter(|_| has_commas) {
            return Err(line
                .take(1)
                .error("this line has two readings: a new generator, or more factors of the last term")
                .with_cure("end the line before it with `,` or `*`"));
        }
        self.check_commas(list)?;
        let mut generators = Vec::new();
        for item in list.items() {
            self.budget.spend(Budget::GENERATOR)?;
            generators.extend(self.equation(item)?.into_generators().map_err(|error| error.or_at(item.span()))?);
        }
        if list.items().next().is_none() { Err(unexpected(list.take(0))) } else { Ok(generators) }
    }

    /// Looks for commas between digits, which in some countries are decimal points or mark thousands.
    pub fn check_commas(&mut self, list: Run) -> Result<()> {
        let (mut rest, is_code) = (list, self.declared.is_singular || self.is_program && self.depth > 0);
        while let Some((before, _, after)) = rest.split_once(|token| token == Comma).filter(|_| !is_code) {
            let around = rest.skip(before.len().saturating_sub(1)).take(3);
            if let [Number(left), Comma, Number(right)] = *around.tokens
                && !around.skip(1).is_spaced()
                && !after.is_spaced()
                && !matches!(before.tokens, [.., Caret | Slash | Equals | Equation, _])
            {
                if left == "0" || right.starts_with('0') && right.len() > 1 && !right.contains('.') {
                    return Err(around
                        .error(format!(
                            "`{around}` has two readings: one number, or the end of a generator and a new one"
                        ))
                        .with_cure("write a number as 0.5 or 1000, or put a space after the comma"));
                }
                let notice = || format!("the comma in `{around}` separates two generators; a decimal needs a point");
                self.notices.once("comma", notice);
            }
            rest = after;
        }
        Ok(())
    }
}
