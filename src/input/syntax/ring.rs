//! Statements that declare a ring or its variables.

use super::Token::*;
use super::{Bracket, Run, variables};
use crate::input::limits::{MAX_VARS, past};
use crate::input::words::stem;
use crate::input::{InputError, Result, refusals};

/// Names of coefficients of characteristic 0. Answers hold over the algebraic closure, so all are as good as Q.
#[rustfmt::skip]
const FIELDS: [&str; 15] = [
    "QQ", "ZZ", "RR", "CC", "AA", "kk", "QQbar", "Rationals", "RationalField", "rational_field", "Integers",
    "IntegerRing", "RealField", "ComplexField", "AlgebraicClosure",
];
/// Names of coefficients that could also be variables.
const LETTERS: [&str; 6] = ["Q", "Z", "R", "C", "k", "K"];
const RINGS: [&str; 7] =
    ["PolynomialRing", "polynomial_ring", "graded_polynomial_ring", "PolyRing", "ring", "AffineSpace", "affine_space"];

const MAX_DECLARATIONS: usize = 300;

const LOCAL: &str = "the ring is local, but all of affine space is read; --at looks at one point only";

/// What the declarations of a text come to.
#[derive(Default)]
pub struct Rings<'a> {
    pub vars: Option<Vec<String>>,
    /// The names that rings were given.
    pub names: Vec<&'a str>,
    /// The names that coefficient fields were given.
    fields: Vec<&'a str>,
    /// The dimension of an ambient space that names no variables, and where it was stated.
    pub dimension: Option<(usize, Run<'a>)>,
    /// Whether a statement declared a whole ring, rather than some variables.
    pub is_complete: bool,
    pub is_singular: bool,
    /// Whether Sage's `var` was called. There `x` needs no declaration.
    pub has_implicit_x: bool,
    pub notice: Option<&'static str>,
    count: usize,
}

/// What a statement turned out to be.
pub enum Statement<'a> {
    Declaration,
    /// A ring modulo the ideal in this run.
    Quotient(Run<'a>),
    Other,
}

impl<'a> Rings<'a> {
    pub fn read(&mut self, statement: Run<'a>) -> Result<Statement<'a>> {
        let outcome = self.classify(statement)?;
        self.count += usize::from(!matches!(outcome, Statement::Other));
        if self.count > MAX_DECLARATIONS {
            return Err(past("the number of declarations", MAX_DECLARATIONS).or_at(statement.span()));
        }
        Ok(outcome)
    }

    fn classify(&mut self, statement: Run<'a>) -> Result<Statement<'a>> {
        match *statement.tokens {
            [Word("ring"), Word(name), ..] => return self.singular(name, statement).map(|()| Statement::Declaration),
            [Word("qring"), ..] => {
                return Err(statement
                    .error("ideals of a quotient ring are not supported")
                    .with_cure("remove the qring, and add its relations to the generators"));
            }
            [Word("vars" | "variables" | "Variables" | "syms" | "polyvar" | "var"), ref next @ ..]
                if matches!(next, [Word(_) | Colon | Equals | Assign, ..]) =>
            {
                let names = statement.skip(if matches!(next, [Word(_), ..]) { 1 } else { 2 });
                return self.add(variables::list(names)?, statement).map(|()| Statement::Declaration);
            }
            [Word("Use" | "use"), Word(_)] | [Word("setring"), Word(_)] => return Ok(Statement::Declaration),
            _ => {}
        }
        let statement = statement.skip(usize::from(matches!(statement.tokens, [Word("Use" | "use"), ..])));
        match statement.split_once(|token| matches!(token, Equals | Assign)) {
            Some((left, _, right)) => self.assignment(left, right),
            None => self.assignment(statement.take(0), statement),
        }
    }

    /// Reads what comes after `in`, `over` or `\subset`.
    pub fn read_ambient(&mut self, ambient: Run<'a>) -> Result<()> {
        let known = matches!(ambient.tokens, [Word(name)] if self.names.contains(name) || LETTERS.contains(name));
        if known || self.space(ambient, true) || matches!(self.read(ambient)?, Statement::Declaration) {
            return Ok(());
        }
        Err(match ambient.tokens {
            [Word("P"), Caret, ..] => refusals::projective().or_at(ambient.span()),
            _ => ambient
                .error("expected a polynomial ring or an affine space")
                .with_cure("write QQ[x,y], or leave this out"),
        })
    }

    fn assignment(&mut self, left: Run<'a>, right: Run<'a>) -> Result<Statement<'a>> {
        let right = match right.tokens {
            [Word("Spec" | "spec"), ..] => right.skip(1).bare(),
            [Word("sp" | "sym" | "sympy" | "SR"), Dot, ..] => right.skip(2),
            _ => right,
        };
        let call = right.skip(1).inside();
        match (right.tokens, call) {
            ([Word(function @ ("var" | "symbols" | "Symbol")), _, first, ..], Some(names))
                if !matches!(first, Number(_)) =>
            {
                self.has_implicit_x |= *function == "var";
                let (given, assigned) = (variables::list(names)?, variables::list(left)?);
                self.add(if assigned.len() == given.len() { assigned } else { given }, right)?;
            }
            ([Word(function), ..], Some(arguments)) if RINGS.contains(function) => self.constructor(left, arguments)?,
            ([Word(ring), Dot, Word("gens"), ..] | [Word("gens"), Open(..), Word(ring), Close(_)], _)
                if self.names.contains(ring) =>
            {
                let names = variables::list(left)?;
                if self.vars.as_ref().is_some_and(|vars| vars.len() == names.len()) {
                    self.vars = Some(names);
                }
            }
            ([Word(ring), Slash, ..], _) if self.names.contains(ring) => return Ok(Statement::Quotient(right.skip(2))),
            _ if self.space(right, false) => self.names.extend(left.words().next()),
            _ => return self.brackets(left, right),
        }
        Ok(Statement::Declaration)
    }

    /// Reads `AA^3`.
    fn space(&mut self, run: Run<'a>, is_expected: bool) -> bool {
        let [Word(field), Caret, ..] = run.tokens else { return false };
        let is_field = FIELDS.contains(field) || is_expected && (LETTERS.contains(field) || stem(field) == "A");
        let is_field = is_field || field.starts_with("AA_");
        let [Number(dimension)] = run.skip(2).bare().tokens else { return false };
        if is_field {
            self.dimension = Some((dimension.parse().unwrap_or(usize::MAX), run));
        }
        is_field
    }

    /// Reads `QQ`, `QQ[x,y]`, `k[[x,y]]`, `QQ[a][x,y]` and `QQ[x,y]/(f)`.
    fn brackets(&mut self, left: Run<'a>, right: Run<'a>) -> Result<Statement<'a>> {
        let Some(mut rest) = self.field(right)? else { return Ok(Statement::Other) };
        let is_certain =
            !matches!(right.tokens, [Word(name), ..] if LETTERS.contains(name) && !self.fields.contains(name));
        if rest.is_empty() && is_certain {
            self.fields.extend(left.words().next());
            return Ok(Statement::Declaration);
        }
        let (start, mut is_local) = (rest, false);
        while let Some((bracket @ (Bracket::Square | Bracket::Curly), inside, after)) = rest.bracket() {
            is_local |= bracket == Bracket::Curly || matches!(inside.tokens, [Open(Bracket::Square, _), Word(_), ..]);
            rest = after;
        }
        let brackets = start.until(rest);
        if brackets.is_empty() || !matches!(rest.tokens, [] | [Slash, ..]) {
            return Ok(Statement::Other);
        }
        let vars = match (generators(left)?, variables::list(brackets)) {
            (Some(vars), _) | (None, Ok(vars)) => vars,
            (None, Err(error)) if is_certain => return Err(error),
            (None, Err(_)) => return Ok(Statement::Other),
        };
        self.notice = self.notice.or(is_local.then_some(LOCAL));
        self.declare(left, vars, right)?;
        Ok(if rest.is_empty() { Statement::Declaration } else { Statement::Quotient(rest.skip(1)) })
    }

    /// The rest of a run that begins with coefficients of characteristic 0, or an error for other coefficients.
    fn field(&self, run: Run<'a>) -> Result<Option<Run<'a>>> {
        let refuse = |error: InputError| Err(error.or_at(run.span()));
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
            [Word("frac"), ..] | [Open(..), Word("frac"), ..] => refuse(refusals::coefficients()),
            [Word(name), ..]
                if FIELDS.contains(&name)
                    || LETTERS.contains(&name)
                    || self.fields.contains(&name)
                    || name.starts_with("CC_")
                    || name.starts_with("RR_") =>
            {
                match run.skip(1).bracket() {
                    Some((Bracket::Round, inside, rest)) if inside.is_empty() || name.ends_with("Field") => {
                        Ok(Some(rest))
                    }
                    Some((Bracket::Round, _, rest))
                        if matches!(rest.tokens, [Open(Bracket::Square, _), Word(_), Comma, ..]) =>
                    {
                        refuse(refusals::coefficients())
                    }
                    _ => Ok(Some(run.skip(1))),
                }
            }
            _ => Ok(None),
        }
    }

    /// Reads the arguments of `PolynomialRing` and its like, which come in any order.
    fn constructor(&mut self, left: Run<'a>, arguments: Run<'a>) -> Result<()> {
        let arguments =
            arguments.split_once(|token| token == Semicolon).map_or(arguments, |(positional, _, _)| positional);
        let (mut has_field, mut count, mut names) = (false, None, Vec::new());
        for argument in arguments.items() {
            let is_local = argument.words().any(|word| word.starts_with("neg") || word == "local");
            match argument.tokens {
                [Word("names"), Equals, ..] => names.extend(variables::list(argument.skip(2))?),
                [Word(_), Equals, ..]
                | [Open(..), Word("lex" | "glex" | "grevlex" | "elim"), Close(_)]
                | [Word("lex" | "grlex" | "grevlex")] => {
                    self.notice = self.notice.or(is_local.then_some(LOCAL));
                }
                [Number(number)] => count = count.or(Some(number.parse().unwrap_or(usize::MAX))),
                [Open(..), Number(_), ..] => {}
                [Word(_), ..] if !has_field => {
                    has_field = self.field(argument)?.is_some_and(Run::is_empty)
                        && !argument.words().any(|word| self.names.contains(&word));
                    if !has_field {
                        return Err(refusals::coefficients().or_at(argument.span()));
                    }
                }
                _ => names.extend(variables::list(argument)?),
            }
            if names.len().max(count.unwrap_or(0)) > MAX_VARS {
                return Err(past("the number of variables", MAX_VARS).or_at(argument.span()));
            }
        }
        // Sage counts from 0; OSCAR, which assigns to a pair, and Magma count from 1.
        let first = usize::from(names.is_empty() || left.tokens.contains(&Comma));
        let numbered =
            |stem: &str, count: usize| (first..first + count).map(|index| format!("{stem}{index}")).collect();
        let vars = match (left.tokens, count, &names[..]) {
            ([.., Open(Bracket::Angle, _), Open(..), Word(stem), _, _], Some(count), _) => {
                numbered(&format!("{stem}_"), count)
            }
            _ if let Some(vars) = generators(left)? => vars,
            (_, Some(count), []) => numbered("x", count),
            (_, Some(count @ 2..), [letters])
                if letters.len() == count && letters.bytes().all(|b| b.is_ascii_alphabetic()) =>
            {
                letters.chars().map(String::from).collect()
            }
            (_, Some(count @ 2..), [stem]) => numbered(stem, count),
            _ => names,
        };
        self.declare(left, vars, arguments)
    }

    /// Reads `ring r = 0,(x,y),dp` and `ring r = QQ[x,y]`.
    fn singular(&mut self, name: &'a str, statement: Run<'a>) -> Result<()> {
        self.is_singular = true;
        self.names.push(name);
        let right = statement.skip(3);
        if right.is_empty() {
            let cure = "Singular's default is 32003; write ring r = 0,(x,y,z),dp;";
            return Err(refusals::characteristic().or_at(statement.span()).with_cure(cure));
        }
        if matches!(self.brackets(right.take(0), right)?, Statement::Declaration) {
            return Ok(());
        }
        let parts: Vec<Run> = right.bare().items().collect();
        let [field, vars, ref order @ ..] = parts[..] else {
            return Err(right
                .error("expected coefficients, variables and an order")
                .with_cure("write ring r = 0,(x,y,z),dp;"));
        };
        match field.bare().tokens {
            [Number("0") | Word("QQ" | "ZZ" | "integer")] | [Word("real")] | [Word("real"), Comma, Number(_)] => {}
            [Number("0"), Comma, ..] => return Err(refusals::coefficients().or_at(field.span())),
            [Number(_), ..] | [Word("integer" | "ZZ"), ..] => {
                return Err(refusals::characteristic().or_at(field.span()));
            }
            [Word("complex"), ..] => {}
            _ => return Err(refusals::coefficients().or_at(field.span())),
        }
        if order.iter().flat_map(|order| order.words()).any(|word| ["ds", "Ds", "ls", "ws", "Ws"].contains(&word)) {
            self.notice = Some(LOCAL);
        }
        self.declare(right.take(0), variables::list(vars)?, vars)
    }

    fn declare(&mut self, left: Run<'a>, vars: Vec<String>, source: Run) -> Result<()> {
        self.names.extend(left.words().next());
        if vars.is_empty() {
            return Err(source.error("this ring has no variables").with_cure("name them, as in QQ[x,y,z]"));
        }
        variables::check_distinct(&vars, source)?;
        if self.is_complete && self.vars.as_ref() != Some(&vars) {
            return Err(source
                .error("a second ring is declared, with other variables")
                .with_cure("keep one ring, and the ideal in it"));
        }
        (self.vars, self.is_complete) = (Some(vars), true);
        Ok(())
    }

    /// Declares more variables, unless a whole ring is known.
    pub fn add(&mut self, names: Vec<String>, source: Run) -> Result<()> {
        if self.is_complete || self.vars.as_ref() == Some(&names) {
            return Ok(());
        }
        let vars = self.vars.get_or_insert_default();
        for name in names {
            if !vars.contains(&name) {
                vars.push(name);
            }
        }
        if vars.len() > MAX_VARS { Err(past("the number of variables", MAX_VARS).or_at(source.span())) } else { Ok(()) }
    }
}

/// The variables on the left of `R.<x,y> =`, `R<x,y> :=` or `R, (x,y) =`.
fn generators(left: Run) -> Result<Option<Vec<String>>> {
    let lead: usize = match left.tokens {
        [Word(_), Open(Bracket::Angle, _), ..] => 1,
        [Word(_), Dot | Comma, Open(..), ..] => 2,
        _ => return Ok(None),
    };
    left.skip(lead).inside().map(variables::list).transpose()
}
