//! What an expression uses, and whether the reader can evaluate it.

use super::dialect::Dialect;
use super::pieces::{Kind, Piece};
use super::scope::Scope;
use super::statement::{Role, Shape, Statement};
use super::vocabulary::{is_change, is_question, is_runner};
use crate::input::syntax::functions::Function;
use crate::input::words::{is_greek_name, is_wordlike, stem};

#[derive(Default)]
pub struct Expression<'a> {
    pub sources: Vec<usize>,
    /// The first function, keyword or sign that is not evaluated.
    pub command: Option<&'a str>,
    /// The place of the first function that asks a question.
    pub question: Option<usize>,
    /// The function whose value the expression has, or holds.
    pub outer: Option<Function>,
    pub has_call: bool,
    pub has_change: bool,
    pub has_derivative: bool,
    pub has_label: bool,
    pub runs_text: bool,
    /// How many brackets are open around the variable that has the fewest.
    pub variable_depth: Option<u32>,
}

impl<'a> Scope<'a> {
    pub fn expression(&self, pieces: &[Piece<'a>]) -> Expression<'a> {
        let mut found = Expression::default();
        let has = |test: fn(Function) -> bool| {
            pieces.iter().any(|piece| piece.is_word() && Function::named(piece.text).is_some_and(test))
        };
        let (substitutes, has_map) =
            (has(|function| function == Function::Substitution), has(|function| function == Function::Map));
        let (mut has_angle, mut has_ideal) = (false, false);
        for (at, piece) in pieces.iter().enumerate() {
            let (previous, next) = (at.checked_sub(1).map(|at| &pieces[at]), pieces.get(at + 1));
            let follows_operand =
                previous.is_some_and(|previous| previous.kind != Kind::Sign && previous.kind != Kind::Open);
            let is_foreign = match piece.text {
                _ if piece.is_word() => {
                    self.word(pieces, at, &mut found);
                    has_ideal |=
                        self.label(piece.text).is_some_and(|label| self.statements[label].shape == Shape::Ideal);
                    false
                }
                _ if piece.kind == Kind::Quoted => {
                    found.variable_depth = found
                        .variable_depth
                        .or(Some(piece.depth + 1).filter(|_| piece.text.contains(['^', '*', '-', '+'])));
                    false
                }
                "%" | "!" | "?" | "#" | "@" | "&" | "!=" | "<=" | ">=" | "===" => true,
                "<" => {
                    has_angle = true;
                    follows_operand && previous.is_some_and(|previous| Function::named(previous.text).is_none())
                }
                ">" => !has_angle,
                "|" => !has_angle,
                "->" => !has_map,
                "=>" => !substitutes,
                ":" => !substitutes && (has_ideal || piece.depth > 0),
                "==" => has_ideal || found.has_label && next.is_none_or(|next| next.text != "0"),
                "[" => previous.is_some_and(|previous| previous.text == ")"),
                _ => false,
            };
            if is_foreign && self.dialect != Dialect::Unknown {
                found.command.get_or_insert(piece.text);
            }
        }
        found
    }

    fn word(&self, pieces: &[Piece<'a>], at: usize, found: &mut Expression<'a>) {
        let (piece, word, is_script) = (&pieces[at], pieces[at].text, self.dialect != Dialect::Unknown);
        let next = pieces.get(at + 1);
        let is_before = |texts: &[&str]| next.is_some_and(|next| next.is_any(texts));
        let is_method = at > 1
            && pieces[at - 1].text == "."
            && pieces[at - 1].end() == piece.start as usize
            && pieces[at - 2].kind != Kind::Number;
        let source = self.latest.get(word).copied().filter(|_| !is_method);
        let function = Function::named(word).filter(|&function| !is_method || function != Function::Jacobian);
        let is_command = match (source, function) {
            _ if piece.depth > 0 && is_before(&["="]) => false,
            (Some(source), _) => {
                found.sources.push(source);
                let is_label = self.label(word).is_some();
                found.has_label |= is_label;
                if self.variables.contains(word) {
                    found.saw_variable(piece);
                }
                let Statement { shape, is_entry, role, .. } = self.statements[source];
                let is_indexed = is_before(&["["]) && self.dialect != Dialect::Singular
                    || is_before(&["("]) && shape == Shape::Ideal;
                let is_compared = is_before(&["in", "eq", "ne", "subset", "notin"])
                    && pieces.get(at + 2).is_some_and(|other| self.label(other.text).is_some());
                found.has_call |= is_label && is_before(&["("]) && !is_entry;
                is_script && is_label && role != Role::Skipped && (is_indexed && !is_entry || is_compared)
            }
            (None, Some(function)) => {
                found.has_call = true;
                found.has_derivative |=
                    matches!(function, Function::Derivative | Function::Jacobian | Function::Gradient);
                if piece.depth == 0 && function != Function::Neutral && (is_method || found.outer.is_none()) {
                    found.outer = Some(function);
                }
                false
            }
            (None, None) => self.unknown_word(pieces, at, is_method, found),
        };
        if is_command {
            found.command.get_or_insert(word);
        }
    }

    /// Whether a word that nothing defined is a command. Otherwise it is made of variables.
    fn unknown_word(&self, pieces: &[Piece<'a>], at: usize, is_method: bool, found: &mut Expression<'a>) -> bool {
        let (piece, word, is_script) = (&pieces[at], pieces[at].text, self.dialect != Dialect::Unknown);
        let (letters, after) = (stem(word), &pieces[at + 1..]);
        let is_applied = match after {
            [next, ..] if next.kind == Kind::Open => true,
            [next, ..] if next.kind == Kind::Sign => is_script && next.is_any(&["<", "!"]),
            [next, ..] => next.kind != Kind::Close && (is_script || at == 0),
            [] => pieces.len() == 1,
        };
        let takes_label = after.iter().take(2).any(|piece| self.label(piece.text).is_some());
        let is_monomial = (0..letters.len()).all(|at| self.variables.contains(&letters[at..=at]))
            || is_greek_name(letters) && !(is_script && takes_label && is_question(word));
        let is_name = is_wordlike(letters)
            || is_script
                && takes_label
                && (letters.len() > 1 || word.len() > 1 && word.starts_with(char::is_uppercase));
        let is_keyword = is_script && ["for", "if", "basering"].contains(&word)
            || self.dialect == Dialect::Python && word == "lambda";
        let is_call = is_method
            || is_applied
                && !is_monomial
                && (is_name || is_script && letters.len() > 2 && (is_question(word) || is_change(word)));
        if is_call && !["over", "where", "and"].contains(&word) || is_keyword {
            found.question = found.question.or(Some(at).filter(|_| is_question(word)));
            // Sage's `R.quotient(I)` makes a ring.
            found.has_change |= is_change(word) && !(is_method && self.declared(pieces[at - 2].text).is_some());
            found.runs_text |= is_runner(word) && !is_method;
            return true;
        }
        // Macaulay2 writes an entry of `I` as `I_0`.
        if let Some(list) =
            word.split_once('_').and_then(|(name, _)| self.label(name)).filter(|_| self.dialect == Dialect::Macaulay2)
        {
            found.sources.push(list);
            found.has_label = true;
            return true;
        }
        let is_builtin = is_script && self.ring.is_some() && is_wordlike(letters) && !is_monomial;
        if !is_builtin && after.first().is_none_or(|next| next.text != ".") {
            found.saw_variable(piece);
            let factors = (0..letters.len().min(26)).filter_map(|at| self.latest.get(&letters[at..=at]));
            found.sources.extend(factors.filter(|_| !is_wordlike(letters) && !is_greek_name(letters)));
        }
        false
    }
}

impl Expression<'_> {
    pub fn makes_ideal(&self) -> bool {
        matches!(self.outer, Some(Function::Ideal(_) | Function::Curve))
    }

    fn saw_variable(&mut self, piece: &Piece) {
        self.variable_depth = Some(self.variable_depth.map_or(piece.depth, |depth| depth.min(piece.depth)));
    }
}
