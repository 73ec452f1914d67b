//! Brackets, and the few functions that only wrap polynomials.

use super::expression::unexpected;
use super::{Reader, Value};
use crate::algebra::Poly;
use crate::input::clean::is_greek_name;
use crate::input::limits::Budget;
use crate::input::syntax::Token::*;
use crate::input::syntax::{Bracket, Run, variables};
use crate::input::words::{is_product, stem};
use crate::input::{Result, refusals};

#[rustfmt::skip]
const IDEALS: [&str; 12] = [
    "ideal", "Ideal", "PolynomialIdeal", "monomialIdeal", "Curve", "curve", "AffineCurve", "plane_curve", "Scheme",
    "subscheme", "Surface", "List",
];
/// Functions that change the form of a polynomial, or the generators of an ideal, and nothing else.
#[rustfmt::skip]
const NEUTRAL: [&str; 17] = [
    "expand", "Expand", "ExpandAll", "factor", "Factor", "simplify", "Simplify", "sympify", "parse_expr", "InputForm",
    "toString", "string", "print", "lprint", "gens", "Integer", "poly",
];

pub(super) fn is_ideal_constructor(word: &str) -> bool {
    IDEALS.contains(&word)
}

/// Skips `.expand()` and its like.
pub(super) fn skip_methods(mut rest: Run) -> Run {
    while matches!(rest.tokens, [Dot, Word(method), Open(_, 0), ..] if NEUTRAL.contains(method)) {
        rest = rest.skip(4);
    }
    rest
}

impl Reader<'_> {
    /// Reads the inside of a bracket: one polynomial, or several.
    pub(super) fn group(&mut self, bracket: Bracket, inside: Run) -> Result<Value> {
        match inside.split_once(|token| matches!(token, Over | Comma | Semicolon | Break)) {
            Some((top, Over, bottom)) => self.quotient(top, bottom),
            None if bracket != Bracket::Angle => self.equation(inside),
            // Only commas make an ideal that can be multiplied: a line end may be a wrapped product.
            Some((_, Break, _)) => self.generators(inside).map(Value::List),
            _ if matches!(bracket, Bracket::Round | Bracket::Angle) => self.generators(inside).map(Value::Ideal),
            _ => self.generators(inside).map(Value::List),
        }
    }

    fn generators(&mut self, list: Run) -> Result<Vec<Poly>> {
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
            generators.extend(self.equation(item)?.into_generators());
        }
        if generators.is_empty() { Err(unexpected(list.take(0))) } else { Ok(generators) }
    }

    /// Looks for commas between digits, which in some countries are decimal points or mark thousands.
    pub(super) fn check_commas(&mut self, list: Run) -> Result<()> {
        let mut rest = list;
        while let Some((before, _, after)) = rest.split_once(|token| token == Comma) {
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
                self.notice(|| format!("the comma in `{around}` separates two generators; a decimal needs a point"));
            }
            rest = after;
        }
        Ok(())
    }

    /// Reads a call of a known function, if `rest` begins with one.
    pub(super) fn call(&mut self, rest: &mut Run) -> Result<Option<Value>> {
        // The `R.` of `R.ideal(..)`, or the `sp.` of `sp.Rational(..)`.
        let is_qualified = matches!(rest.tokens, [Word(_), Dot, Word(_), Open(..), ..]);
        let call = rest.skip(if is_qualified { 2 } else { 0 });
        let [Word(function), next, ..] = *call.tokens else { return Ok(None) };
        if !is_qualified && function.len() == 1 && function != "S" || self.names.get(function).is_some() {
            return Ok(None);
        }
        // Macaulay2 needs no brackets: `ideal f`, `ideal matrix {{x,y}}`.
        let operand = call.skip(if function == "ideal" && next == Word("matrix") { 2 } else { 1 });
        let Some((bracket, inside, after)) = operand.bracket() else {
            if !(function == "ideal" || NEUTRAL.contains(&function)) || !matches!(operand.tokens, [Word(_)]) {
                return Ok(None);
            }
            *rest = operand.skip(1);
            return Ok(Some(match self.sum(operand)? {
                value if function == "ideal" => Value::Ideal(value.into_generators()),
                value => value,
            }));
        };
        let arguments: Vec<Run> = inside.items().take(3).collect();
        let value = match (function, &arguments[..]) {
            _ if is_ideal_constructor(function) => Value::Ideal(self.generators(self.without_ring(inside))?),
            ("Rational" | "QQ" | "Fraction" | "frac" | "Divide", &[top, bottom]) => self.quotient(top, bottom)?,
            ("Rational" | "QQ" | "ZZ", &[only]) => self.sum(only)?,
            ("S", &[only]) if matches!((only.tokens, after.tokens), ([Number(_)], [Slash, ..])) => self.sum(only)?,
            ("Eq" | "Equal", &[left, right]) => {
                let sides = [self.polynomial(left)?, self.polynomial(right)?];
                self.difference(&sides[0], &sides[1]).map(Value::Poly)?
            }
            ("Poly" | "PurePoly" | "GroebnerBasis", &[first, ..]) if bracket == Bracket::Round => {
                self.sympy(first, inside)?
            }
            ("Subscript", &[stem, ..]) => self.subscript(stem, inside.skip(2))?,
            (_, &[only]) if NEUTRAL.contains(&function) => self.equation(only)?,
            _ if is_qualified || self.is_command(function) => {
                let error = refusals::function(function).unwrap_or_else(|| refusals::command(function));
                return Err(error.or_at(call.take(1).span()));
            }
            _ => return Ok(None),
        };
        *rest = after;
        Ok(Some(value))
    }

    fn is_command(&mut self, word: &str) -> bool {
        let letters = stem(word);
        let is_word = letters.len() > 2 && !is_product(letters) && !is_greek_name(letters);
        let is_indexed =
            self.names.vars.iter().any(|var| var.strip_prefix(word).is_some_and(|rest| rest.starts_with('_')));
        is_word && !is_indexed && (!self.names.are_declared || self.names.pieces(word, &mut self.budget).is_err())
    }

    /// Leaves out the `R` of OSCAR's `ideal(R, [..])` and of Magma's `ideal<R | ..>`.
    fn without_ring<'r>(&self, arguments: Run<'r>) -> Run<'r> {
        let is_ring = match arguments.tokens {
            [Word(_), Bar, ..] | [Word("R"), Comma, ..] => true,
            [Word(_), Comma, Open(Bracket::Square, _), ..] => true,
            [Word(name), Comma, ..] => self.rings.contains(name),
            _ => false,
        };
        let is_known = arguments.words().next().is_some_and(|name| self.names.get(name).is_some());
        match arguments.tokens {
            _ if is_ring && !is_known => arguments.skip(2),
            [.., Comma, Word(name)] if self.rings.contains(name) && self.names.get(name).is_none() => {
                arguments.take(arguments.len() - 2)
            }
            _ => arguments,
        }
    }

    /// Reads `Poly(x**2 - y, x, y, domain='ZZ')`.
    fn sympy(&mut self, first: Run, arguments: Run) -> Result<Value> {
        let value = self.equation(first)?;
        for argument in arguments.items().skip(1) {
            match argument.tokens {
                [Word("domain"), Equals, ..] if argument.skip(2).bare().len() > 1 => {
                    return Err(refusals::coefficients().or_at(argument.span()));
                }
                [Word(_), Equals, ..] => {}
                _ => {
                    for name in variables::list(argument)? {
                        self.variable(&name).map_err(|error| error.or_at(argument.span()))?;
                    }
                }
            }
        }
        Ok(value)
    }

    /// Reads Mathematica's `Subscript[x, 1]`.
    fn subscript(&mut self, stem: Run, indices: Run) -> Result<Value> {
        match (stem.tokens, variables::indices(indices)) {
            ([Word(stem)], Some(indices)) => self.variable(&format!("{stem}{indices}")).map(Value::Poly),
            _ => Err(stem.error("a subscript needs a name and whole numbers")),
        }
    }

    fn variable(&mut self, name: &str) -> Result<Poly> {
        self.names.whole(name).map(Poly::var)
    }
}
