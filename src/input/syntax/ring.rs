//! Statements that declare a ring, a space or their variables.

use super::coefficients::{Coefficients, FIELDS, LETTERS, generators};
use super::constructors::{is_ring_constructor, is_view_of_ring, space_of};
use super::declarations::{Algebraic, Declarations, Ring, Space, Task};
use super::token::Token::*;
use super::token::{Bracket, Run};
use super::variables;
use crate::input::error::Result;
use crate::input::limits::past;
use crate::input::words::stem;

const MAX_DECLARATIONS: usize = 300;

impl<'a> Declarations<'a> {
    /// Reads a statement if it is a declaration.
    pub fn read(&mut self, statement: Run<'a>) -> Result<bool> {
        let is_declaration = self.classify(statement)?;
        self.count += usize::from(is_declaration);
        if self.count > MAX_DECLARATIONS {
            return Err(past("the number of declarations", MAX_DECLARATIONS).or_at(statement.span()));
        }
        Ok(is_declaration)
    }

    fn classify(&mut self, statement: Run<'a>) -> Result<bool> {
        match *statement.tokens {
            [Word("ring"), Word(name), ..] => self.singular(name, statement)?,
            [Word("qring"), ..] => {
                return Err(statement
                    .error("ideals of a quotient ring are not supported")
                    .with_cure("remove the qring, and add its relations to the generators"));
            }
            [Word("minpoly"), Equals, ..] => self.push(statement.skip(2), Task::Adjoin(Algebraic::Minimal, Vec::new())),
            [Word("vars" | "variables" | "Variables" | "syms" | "polyvar" | "var"), ref next @ ..]
                if matches!(next, [Word(_) | Colon | Equals | Assign, ..]) =>
            {
                let names = statement.skip(if matches!(next, [Word(_), ..]) { 1 } else { 2 });
                self.add(variables::list(names)?, statement)?;
            }
            [Word("Use" | "use" | "setring"), Word(name)]
            | [Word("use" | "setring"), Open(..), Word(name), Close(_)] => {
                self.current = self.ring(name).or(self.current);
            }
            _ => {
                let statement = statement.skip(usize::from(matches!(statement.tokens, [Word("Use" | "use"), ..])));
                return match statement.split_once(|token| matches!(token, Equals | Assign)) {
                    Some((left, sign, right)) => {
                        self.counts_from_one |= sign == Assign;
                        self.assignment(left, right)
                    }
                    None => self.assignment(statement.take(0), statement),
                };
            }
        }
        Ok(true)
    }

    /// Reads what comes after `in`, `over` or `\subset`.
    pub fn read_ambient(&mut self, ambient: Run<'a>) -> Result<()> {
        let known = matches!(ambient.tokens, [Word(name)] if self.is_ambient(name) || LETTERS.contains(name));
        if known || self.space(ambient, true) || self.read(ambient)? {
            return Ok(());
        }
        Err(ambient.error("expected a polynomial ring or a space").with_cure("write QQ[x,y], or leave this out"))
    }

    fn assignment(&mut self, left: Run<'a>, right: Run<'a>) -> Result<bool> {
        if self.number_field(left, right)? || self.view(left, right)? {
            return Ok(true);
        }
        match (right.tokens, right.skip(1).inside()) {
            ([_, _, .., Dot, Word("gens"), Open(_, 0), _], _) => {
                return self.assignment(left.take(0), right.take(right.len() - 4));
            }
            ([Word("sp" | "sym" | "sympy" | "SR"), Dot, _, ..], _) if right.skip(3).inside().is_some() => {
                return self.assignment(left, right.skip(2));
            }
            ([Word(function @ ("Spec" | "spec" | "AffineScheme" | "Proj" | "proj" | "toField")), next, ..], _) => {
                let is_nested = matches!(next, Word(word) if is_ring_constructor(word) || *word == "toField");
                return if is_nested { Ok(false) } else { self.wrapped(function, left, right) };
            }
            ([Word(function @ ("var" | "symbols" | "Symbol")), _, first, ..], Some(names))
                if !matches!(first, Number(_)) && !self.is_singular =>
            {
                self.has_implicit_x |= *function == "var";
                let (given, assigned) = (variables::list(names)?, variables::list(left)?);
                self.add(if assigned.len() == given.len() { assigned } else { given }, right)?;
            }
            ([Word(function), ..], Some(arguments)) if is_ring_constructor(function) || *function == "ring" => {
                self.constructor(function, left, arguments)?;
            }
            ([Word(name), Slash, ..], _) if let Some(ring) = self.ring(name) => {
                self.rings[ring].names.extend(left.words().next());
                self.quotient(ring, right.skip(2));
            }
            _ if self.space(right, false) => self.spaces.extend(left.words().next()),
            _ => return self.brackets(left, right),
        }
        Ok(true)
    }

    /// Reads `Spec`, `Proj` or `toField` of a ring that is declared on the spot.
    fn wrapped(&mut self, function: &str, left: Run<'a>, right: Run<'a>) -> Result<bool> {
        let (ring, rest) = match right.skip(1).bracket() {
            Some((Bracket::Round, ring, rest)) if function == "toField" => (ring, rest),
            _ => (right.skip(1).bare(), right.skip(right.len())),
        };
        let named = if let [Word(name)] = ring.tokens { self.ring(name) } else { None };
        if named.is_none() && !self.assignment(left.take(if function == "toField" { 0 } else { left.len() }), ring)? {
            return Ok(false);
        }
        let Some(ring) = named.or(self.current) else { return Ok(true) };
        if function != "toField" {
            self.rings[ring].space = space_of(function);
            return Ok(true);
        }
        let parameters = self.as_coefficients(ring);
        if rest.is_empty() {
            self.rings[ring].names.extend(left.words().next());
            return Ok(true);
        }
        self.variables(left, Coefficients { parameters, rest }, true)
    }

    /// Reads `x, y = R.gens()`, `P = Proj(R)` and their like, which give a ring or its variables new names.
    fn view(&mut self, left: Run<'a>, right: Run<'a>) -> Result<bool> {
        let ([Word(name), Dot, Word(function), Open(_, 0), _]
        | [Word(function), Open(..), Word(name), Close(_)]
        | [Word(function), Word(name)]) = *right.tokens
        else {
            return Ok(false);
        };
        let Some(ring) = self.ring(name).filter(|_| is_view_of_ring(function)) else { return Ok(false) };
        let ring = &mut self.rings[ring];
        let names = if ["gens", "gen", "coordinates"].contains(&function) {
            variables::list(left)?
        } else {
            ring.names.extend(left.words().next());
            generators(left)?.unwrap_or_default()
        };
        if names.len() == ring.vars.len() {
            ring.vars = names;
        }
        ring.space = space_of(function).or(ring.space);
        Ok(true)
    }

    /// Reads `AA^3` and `PP^2`.
    fn space(&mut self, run: Run<'a>, is_expected: bool) -> bool {
        let run = run.skip(usize::from(matches!(run.tokens, [Word("CC" | "RR"), Word("PP" | "P"), ..])));
        let [Word(field), Caret, ..] = run.tokens else { return false };
        let is_projective = stem(field) == "PP" || is_expected && ["P", "CP", "CCPP"].contains(&stem(field));
        let is_field = FIELDS.contains(field) || is_expected && (LETTERS.contains(field) || stem(field) == "A");
        if !is_projective && !is_field && !field.starts_with("AA_") {
            return false;
        }
        match run.skip(2).bare().tokens {
            [Number(dimension)] => self.dimension = Some((dimension.parse().unwrap_or(usize::MAX), run)),
            [Word(_)] if is_projective => {}
            _ => return false,
        }
        if is_projective {
            self.space = Space::Projective;
        }
        true
    }

    /// Reads `QQ`, `QQ[x,y]`, `k[[x,y]]`, `QQ[a][x,y]`, `QQ[x,y]/(f)` and `(QQ[a]/(f))[x,y]`.
    pub(super) fn brackets(&mut self, left: Run<'a>, right: Run<'a>) -> Result<bool> {
        if let Some((Bracket::Round, inner, rest)) = right.bracket()
            && matches!((inner.tokens, rest.tokens), ([Word("QQ"), Open(..), ..], [Open(Bracket::Square, _), ..]))
            && self.brackets(left.take(0), inner)?
        {
            let parameters = self.current.map(|ring| self.as_coefficients(ring)).unwrap_or_default();
            return self.variables(left, Coefficients { parameters, rest }, true);
        }
        let name = right.take(1).words().next().unwrap_or_default();
        // OSCAR writes a matrix over R as `R[x y; z w]`.
        let is_matrix = |inside: Run| inside.split_once(|token| matches!(token, Semicolon | Break)).is_some();
        let has_variables = matches!(right.skip(1).bracket(), Some((Bracket::Square, inside, _)) if !is_matrix(inside));
        if self.ring(name).is_some() && !self.is_field(name) && !has_variables {
            return Ok(false);
        }
        let Some(coefficients) = self.coefficients(right)? else { return Ok(false) };
        let is_certain = !LETTERS.contains(&name) || self.is_field(name);
        if coefficients.rest.is_empty() && is_certain {
            self.fields.extend(left.words().next().map(|field| (field, None)));
            return Ok(true);
        }
        self.variables(left, coefficients, is_certain)
    }

    /// Reads the brackets after the coefficients, and the relations after those.
    fn variables(&mut self, left: Run<'a>, coefficients: Coefficients<'a>, is_certain: bool) -> Result<bool> {
        let Coefficients { parameters, rest: start } = coefficients;
        let (mut rest, mut is_local) = (start, false);
        while let Some((bracket @ (Bracket::Square | Bracket::Curly), inside, after)) = rest.bracket() {
            is_local |= bracket == Bracket::Curly || matches!(inside.tokens, [Open(Bracket::Square, _), Word(_), ..]);
            rest = after;
        }
        let brackets = start.until(rest);
        if brackets.is_empty() || !matches!(rest.tokens, [] | [Slash, ..]) {
            return Ok(false);
        }
        // Sage's `QQ[sqrt(2)]` is a field, whose root is adjoined where it is used.
        if matches!(brackets.tokens, [_, Word("sqrt"), Open(..), ..]) && brackets.inside().is_some() {
            self.fields.extend(left.words().next().map(|field| (field, None)));
            return Ok(true);
        }
        let vars = match (generators(left)?, variables::list(brackets)) {
            (Some(_), Ok(vars)) if vars.len() > 1 && matches!(left.tokens, [_, Comma, Word(_)]) => vars,
            (Some(vars), _) | (None, Ok(vars)) => vars,
            (None, Err(error)) if is_certain => return Err(error),
            (None, Err(_)) => return Ok(false),
        };
        is_local |= brackets.words().any(|word| word == "Global");
        let is_weighted = brackets.words().any(|word| word == "Degrees");
        self.declare(left, Ring { vars, parameters, is_local, is_weighted, ..Ring::default() }, start)?;
        if !rest.is_empty() {
            self.quotient(self.rings.len() - 1, rest.skip(1));
        }
        Ok(true)
    }

    fn quotient(&mut self, ring: usize, relations: Run<'a>) {
        (self.current, self.rings[ring].relations) = (Some(ring), Some(self.steps.len()));
        self.push(relations, Task::Polynomials);
    }
}
