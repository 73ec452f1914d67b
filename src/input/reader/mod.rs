//! From tokens to an ideal.

mod calls;
mod definitions;
mod expression;
mod factor;
mod labels;
mod names;
mod product;
mod statements;

use definitions::{Definition, Definitions};
use labels::{Head, mentioned_letters, zero_set};
use names::{Atom, Names};
use statements::Script;

use super::error::brief;
use super::limits::{Budget, MAX_GENERATORS, past};
use super::syntax::Run;
use super::syntax::Token::*;
use super::words::{natural_order, stem};
use super::{InputError, Parsed, Result};
use crate::algebra::{Monomial, Poly, Rational};

/// The types of Singular that a label may have.
const TYPES: [&str; 9] = ["poly", "ideal", "int", "bigint", "number", "def", "const", "let", "Let"];

#[derive(Clone)]
enum Value {
    Poly(Poly),
    Ideal(Vec<Poly>),
    /// Generators in a form on which the systems disagree about arithmetic.
    List(Vec<Poly>),
    /// The name of a ring, as in Sage's `(f, g)*R`.
    Ring,
}

struct Reader<'a> {
    names: Names,
    definitions: Definitions,
    budget: Budget,
    rings: &'a [&'a str],
    /// Whether the text declares a ring, so that any other name is a label.
    has_ring: bool,
    mentioned: [bool; 128],
    notice: Option<String>,
}

/// Reads a whole text. It gives no generators if the text has none.
pub fn ideal(text: Run, given: Option<&[String]>) -> Result<Parsed> {
    let mut script = Script::new(text)?;
    if script.rings.has_implicit_x && text.words().any(|word| word == "x") {
        script
            .rings
            .vars
            .iter_mut()
            .filter(|vars| !vars.iter().any(|var| var == "x"))
            .for_each(|vars| vars.insert(0, "x".into()));
    }
    let declared = script.rings.vars.as_deref();
    let mut reader = Reader::new(given.or(declared), &script, text);
    script.statements.iter().try_for_each(|&statement| reader.statement(statement))?;
    if let Some((name, error)) = reader.names.doubtful_name() {
        return Err(error.or_at(first_use(text, name)));
    }
    let doubtful = reader.names.doubtful_power().map(str::to_owned);
    let mut parsed = reader.finish()?;
    if let Some(name) = doubtful {
        return Err(two_readings(&name, &parsed, text).or_at(first_use(text, &name)));
    }
    if let Some((dimension, space)) = script.rings.dimension.filter(|&(dimension, _)| dimension != parsed.vars.len()) {
        let cause =
            format!("the space has dimension {dimension}, but the variables are {}", brief(&parsed.vars.join(", ")));
        return Err(space.error(cause).with_cure("list all the variables with --vars"));
    }
    if let (Some(given), Some(declared)) = (given, declared)
        && given != declared
    {
        parsed
            .notices
            .push(format!("--vars takes the place of the declared variables {}", brief(&declared.join(", "))));
    }
    parsed.notices.splice(..0, script.notices);
    Ok(parsed)
}

/// Reads rational numbers, one from each run.
pub fn numbers(text: Run, runs: &[Run]) -> Result<Vec<Rational>> {
    let script = Script::default();
    let mut reader = Reader::new(Some(&[]), &script, text);
    runs.iter().map(|&run| Ok(reader.polynomial(run)?.constant_term())).collect()
}

/// The index among `vars` of the variable that `name` spells.
pub fn variable_index(name: &str, vars: &[String]) -> Result<usize> {
    Names::declared(vars, false).whole(name)
}

impl<'a> Reader<'a> {
    fn new(vars: Option<&[String]>, script: &'a Script<'a>, text: Run) -> Self {
        Self {
            names: vars.map_or_else(Names::default, |vars| Names::declared(vars, script.rings.is_singular)),
            definitions: Definitions::default(),
            budget: Budget::for_expansion(text.span().len()),
            rings: &script.rings.names,
            has_ring: script.rings.is_complete,
            mentioned: mentioned_letters(text),
            notice: None,
        }
    }

    fn notice(&mut self, text: impl FnOnce() -> String) {
        self.notice.get_or_insert_with(text);
    }

    fn statement(&mut self, statement: Run) -> Result<()> {
        if self.is_echo(statement) {
            return Ok(());
        }
        let kind = match *statement.tokens {
            [Word(kind), Word(_), ..] if TYPES.contains(&kind) && Head::of(statement.skip(1)).is_some() => Some(kind),
            _ => None,
        };
        let statement = statement.skip(usize::from(kind.is_some()));
        self.check_commas(statement)?;
        let mut items = statement.split(|token| token == Comma).filter(|item| !item.is_empty()).peekable();
        while let Some(item) = items.next() {
            let head = match Head::of(item) {
                Some(head) if self.is_label(&head, kind.is_some())? => Some(head),
                _ => None,
            };
            let mut value = self.item(head.as_ref().map_or(item, |head| head.body))?;
            // In `I = f, g` the label covers the whole list.
            if head.is_some() && (kind == Some("ideal") || items.peek().is_some_and(|&next| Head::of(next).is_none())) {
                let mut generators = value.into_generators();
                while let Some(next) = items.next_if(|&next| Head::of(next).is_none()) {
                    generators.extend(self.item(next)?.into_generators());
                }
                value = Value::Ideal(generators);
            }
            self.define(head, value, item)?;
        }
        Ok(())
    }

    fn item(&mut self, item: Run) -> Result<Value> {
        self.budget.spend(Budget::GENERATOR)?;
        match zero_set(item, self) {
            Some(bracket) => Ok(Value::Ideal(self.sum(bracket)?.into_generators())),
            None => self.equation(item),
        }
    }

    fn define(&mut self, head: Option<Head>, value: Value, item: Run) -> Result<()> {
        let (index, span) = (self.definitions.0.len(), item.span());
        if index > MAX_GENERATORS {
            return Err(past("the number of generators", MAX_GENERATORS).or_at(span));
        }
        let Some(head) = head else {
            // A chain of equations is as good as its separate equations.
            let values = match value {
                Value::List(polys)
                    if item.inside().is_none() && item.tokens.iter().any(|t| matches!(t, Equals | Equation)) =>
                {
                    polys.into_iter().map(Value::Poly).collect()
                }
                value => vec![value],
            };
            let bare = |value| Definition { label: None, value, span: span.clone(), is_used: false };
            self.definitions.0.extend(values.into_iter().map(bare));
            return Ok(());
        };
        match self.names.get(&head.name) {
            Some(Atom::Var(_)) => {
                return Err(head
                    .written
                    .error(format!("`{}` has two readings: a variable, or a name for the right side", head.written))
                    .with_cure("choose another name; for an equation, write `==`"));
            }
            Some(Atom::Defined(old)) if !self.definitions.0[old].is_used => {
                return Err(head
                    .written
                    .error(format!("`{}` is defined twice", head.written))
                    .with_cure("keep one definition"));
            }
            _ => {}
        }
        self.names.learn(&head.name, Atom::Defined(index));
        self.definitions.0.push(Definition { label: Some(head.name.into_owned()), value, span, is_used: false });
        Ok(())
    }

    /// Whether a statement only shows something again, or is Singular's `ideal i;`.
    fn is_echo(&self, statement: Run) -> bool {
        let name = match *statement.tokens {
            [Word("ideal" | "poly"), Word(name)] => return self.names.is_singular && self.names.get(name).is_none(),
            [Word(name)]
            | [Word(name), Dot, Word("gens"), Open(..), Close(_)]
            | [Word("print" | "toString" | "gens" | "std" | "groebner"), Open(..), Word(name), Close(_)]
            | [Word("print" | "toString"), Word(name)] => name,
            _ => return false,
        };
        self.names.get(name).map_or(self.rings.contains(&name), |atom| matches!(atom, Atom::Defined(_)))
    }

    fn finish(self) -> Result<Parsed> {
        let (mut generators, left_out) = self.definitions.into_generators()?;
        let vars = self.names.sorted();
        if vars != self.names.vars {
            let places: Vec<usize> =
                self.names.vars.iter().filter_map(|var| vars.iter().position(|other| other == var)).collect();
            let mut budget = self.budget;
            for generator in &mut generators {
                let width = |m: &Monomial| {
                    m.powers().map(|(var, _)| places[var]).max().unwrap_or(0).saturating_sub(m.exponents().len())
                };
                budget.spend(generator.monomials().map(width).sum::<usize>() as u64 / 2)?;
                *generator = generator.renamed(|var| places[var]);
            }
        }
        let unused = (!left_out.is_empty())
            .then(|| format!("defined but not part of the ideal: {}", brief(&left_out.join(", "))));
        Ok(Parsed { vars, generators, notices: self.notice.into_iter().chain(unused).collect() })
    }
}

/// The place of the first word that has the name in it.
fn first_use(text: Run, name: &str) -> std::ops::Range<usize> {
    let find =
        |test: &dyn Fn(&str) -> bool| text.tokens.iter().position(|token| matches!(token, Word(word) if test(word)));
    text.skip(find(&|word| word == name).or_else(|| find(&|word| word.contains(name))).unwrap_or(0)).take(1).span()
}

/// The error for `x2-y3`, which shows the text in numbered variables and in Singular's short notation.
fn two_readings(name: &str, numbered: &Parsed, text: Run) -> InputError {
    let shown = |parsed: &Parsed| {
        let start =
            |poly: &Poly| poly.filter(|m| poly.monomials().nth(20).is_none_or(|last| m >= last)).text(&parsed.vars);
        let is_small = |poly: &&Poly| poly.denominator().as_sign_words().1.len() < 50;
        let generators: Vec<String> = parsed.generators.iter().take(12).filter(is_small).map(start).collect();
        format!("{} with --vars {}", brief(&generators.join(", ")), brief(&parsed.vars.join(",")))
    };
    let mut letters: Vec<String> =
        numbered.vars.iter().map(|var| if var.contains('_') { var } else { stem(var) }.to_owned()).collect();
    letters.sort_by(|a, b| natural_order(a, b));
    letters.dedup();
    let short = Some(text).filter(|text| text.len() < 10_000).and_then(|text| ideal(text, Some(&letters)).ok());
    let (letter, digits) = name.split_at(stem(name).len());
    let short =
        short.map_or_else(|| format!("the powers with --vars {}", brief(&letters.join(","))), |parsed| shown(&parsed));
    InputError::new(format!("`{name}` has two readings: the power {letter}^{digits}, or a variable of its own"))
        .with_cure(format!("choose one: {short}; or {}", shown(numbered)))
}
