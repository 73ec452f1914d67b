//! What an expression uses, and whether the reader can evaluate it.

use super::dialect::Dialect;
use super::pieces::{Kind, Piece};
use super::scope::Scope;
use super::statement::{Role, Shape, Statement};
use super::vocabulary::{is_change, is_question, is_runner};
use crate::input::syntax::functions::Function;
use crate::input::syntax::space_of;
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
                // Magma puts named arguments after a colon.
                ":" if pieces.get(at + 2).is_some_and(|sign| sign.text == ":=") => false,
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
        let (piece, after) = (&pieces[at], &pieces[at + 1..]);
        let receiver = match &pieces[..at] {
            [.., receiver, dot] if dot.text == "." && dot.end() == piece.start as usize => Some(receiver),
            _ => None,
        };
        let receiver = receiver.filter(|receiver| receiver.kind != Kind::Number);
        let source = self.latest.get(piece.text).copied().filter(|_| receiver.is_none());
        // The method `jacobian` gives the Jacobian variety of a curve.
        let function =
            Function::named(piece.text).filter(|&function| receiver.is_none() || function != Function::Jacobian);
        match (source, function, after) {
            (_, _, [sign, ..]) if piece.depth > 0 && sign.is_any(&["=", ":="]) => {}
            (Some(source), ..) => self.known_word(piece, source, after, found),
            (None, Some(function), _) => {
                found.has_call = true;
                found.has_derivative |=
                    matches!(function, Function::Derivative | Function::Jacobian | Function::Gradient);
                if piece.depth == 0 && function != Function::Neutral && (receiver.is_some() || found.outer.is_none()) {
                    found.outer = Some(function);
                }
            }
            // The ambient space in Magma's `Curve(AffineSpace(R), f)`.
            (None, None, [_, ring, close, ..])
                if space_of(piece.text).is_some() && self.declared(ring.text).is_some() && close.text == ")" => {}
            (None, None, _) if receiver.is_some() || self.is_command(pieces, at) => {
                found.command.get_or_insert(piece.text);
                found.question = found.question.or(Some(at).filter(|_| is_question(piece.text)));
                // Sage's `R.quotient(I)` makes a ring.
                found.has_change |=
                    is_change(piece.text) && receiver.is_none_or(|receiver| self.declared(receiver.text).is_none());
                found.runs_text |= is_runner(piece.text) && receiver.is_none();
            }
            (None, None, _) => self.unknown_word(piece, after, found),
        }
    }

    fn known_word(&self, piece: &Piece<'a>, source: usize, after: &[Piece<'a>], found: &mut Expression<'a>) {
        found.sources.push(source);
        let is_before = |texts: &[&str]| after.first().is_some_and(|next| next.is_any(texts));
        if self.label(piece.text).is_none() {
            // Magma and Sage write a variable of R as `R.1`.
            let is_numbered = is_before(&["."]) && after.get(1).is_some_and(|place| place.kind == Kind::Number);
            if self.variables.contains(piece.text) || is_numbered {
                found.saw_variable(piece);
            }
            return;
        }
        let Statement { shape, is_entry, role, .. } = self.statements[source];
        found.has_label = true;
        found.has_call |= is_before(&["("]) && !is_entry;
        let is_indexed =
            is_before(&["["]) && self.dialect != Dialect::Singular || is_before(&["("]) && shape == Shape::Ideal;
        let is_compared = is_before(&["in", "eq", "ne", "subset", "notin"])
            && after.get(1).is_some_and(|other| self.label(other.text).is_some());
        if self.dialect != Dialect::Unknown && role != Role::Skipped && (is_indexed && !is_entry || is_compared) {
            found.command.get_or_insert(if is_compared { after[0].text } else { piece.text });
        }
    }

    /// Whether a word that nothing defined is a keyword, or a function that is applied.
    fn is_command(&self, pieces: &[Piece], at: usize) -> bool {
        let (word, after) = (pieces[at].text, &pieces[at + 1..]);
        let (letters, next) = (stem(word), after.first());
        let has_bracket = next.is_some_and(|next| next.kind == Kind::Open);
        let has_operand = next.is_some_and(|next| matches!(next.kind, Kind::Word | Kind::Number | Kind::Quoted));
        if ["over", "where", "and"].contains(&word) {
            return false;
        }
        if self.dialect == Dialect::Unknown {
            return is_wordlike(letters) && (has_bracket || at == 0 && (has_operand || next.is_none()));
        }
        if ["for", "if", "basering"].contains(&word) || self.dialect == Dialect::Python && word == "lambda" {
            return true;
        }
        let is_applied =
            has_bracket || has_operand || pieces.len() == 1 || next.is_some_and(|next| next.is_any(&["<", "!"]));
        let takes_label = after.iter().take(2).any(|piece| self.label(piece.text).is_some());
        let is_in_ring = self.ring.is_some() && next.is_some_and(|next| next.text == "(");
        let is_short_name = (takes_label || is_in_ring)
            && (letters.len() > 1 || word.len() > 1 && word.starts_with(char::is_uppercase));
        let is_monomial = (0..letters.len()).all(|at| self.variables.contains(&letters[at..=at]));
        is_applied
            && !is_monomial
            && (is_wordlike(letters) || is_short_name && !self.variables.contains(word.trim_end_matches('_')))
    }

    /// A word that nothing defined is made of variables, unless it is one of the system's own.
    fn unknown_word(&self, piece: &Piece<'a>, after: &[Piece], found: &mut Expression<'a>) {
        let letters = stem(piece.text);
        // Macaulay2 writes an entry of `I` as `I_0`.
        let list = piece.text.split_once('_').and_then(|(name, _)| self.label(name));
        if let Some(list) = list.filter(|_| self.dialect == Dialect::Macaulay2) {
            found.sources.push(list);
            found.has_label = true;
            found.command.get_or_insert(piece.text);
            return;
        }
        let factors = || (0..letters.len().min(26)).filter_map(|at| self.latest.get(&letters[at..=at]));
        let is_short_name =
            letters.len() > 1 && !piece.text.contains(|c: char| c.is_ascii_digit()) && factors().next().is_none();
        let is_name = is_short_name || is_wordlike(letters) && factors().count() < letters.len();
        let is_builtin = self.dialect != Dialect::Unknown && self.ring.is_some() && is_name;
        if !is_builtin && after.first().is_none_or(|next| next.text != ".") {
            found.saw_variable(piece);
            found.sources.extend(factors().filter(|_| !is_wordlike(letters) && !is_greek_name(letters)));
        }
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
