//! Finds what each statement of a script is, and what it builds on.

use super::dialect::Dialect;
use super::effects::{ASSIGNMENTS, UPDATES, changed, is_type};
use super::expression::Expression;
use super::pieces::{Kind, Piece, is_spaced_matrix};
use super::scope::Scope;
use super::sides::Sides;
use super::statement::{Role, Shape, Statement};
use super::vocabulary::{is_opaque_type, is_resolution};
use crate::input::error::Result;
use crate::input::limits::{MAX_STATEMENTS, past};
use crate::input::syntax::functions::Function;
use crate::input::words::stem;

/// A procedure that changes more names than this is taken to change any.
const MAX_EFFECTS: usize = 32;

pub fn analyse<'a>(texts: &[&[Piece<'a>]], dialect: Dialect) -> Result<Vec<Statement<'a>>> {
    if texts.len() > MAX_STATEMENTS {
        return Err(past("the number of statements", MAX_STATEMENTS));
    }
    let mut scope = Scope::new(dialect);
    for &pieces in texts {
        let sides = Sides::of(pieces, dialect);
        if dialect == Dialect::Singular && pieces[0].text == "kill" {
            scope.push(Statement { obstacle: Some(scope.statements.len()), ..sides.statement(Role::Skipped, None) });
        } else if !scope.declaration(sides) {
            scope.statement(sides);
        }
    }
    Ok(scope.statements)
}

impl<'a> Scope<'a> {
    fn statement(&mut self, sides: Sides<'_, 'a>) {
        let block = self.block_keyword(sides.whole);
        let sides = if block.is_some() || self.is_equation(sides) { Sides::bare(sides.whole) } else { sides };
        let found = self.expression(sides.right);
        let question = found.question.filter(|_| block.is_none());
        let argument = question.and_then(|at| self.argument(sides.right, at));
        let (at, mut statement) = (self.statements.len(), self.evaluated(sides, &found));
        if let Some(command) = block.or_else(|| self.command(sides, &found)) {
            statement.resolves = argument.filter(|_| question.is_some_and(|at| is_resolution(sides.right[at].text)));
            // The radical of a Jacobian ideal is the singular locus.
            statement.is_answer |=
                question.is_some() || statement.is_derivative && command.eq_ignore_ascii_case("radical");
            statement.is_question = found.command.is_some() || block.is_some();
            (statement.role, statement.obstacle, statement.command) = (Role::Skipped, Some(at), command);
            self.add_effects(&mut statement, sides.whole);
        }
        if statement.obstacle.is_some() {
            statement.is_suspect |= self.may_matter(&statement, sides, &found, block.is_some());
        }
        let sets_ring = sides.whole.iter().any(|piece| piece.is_any(&["setring", "use"]));
        if sets_ring && block.is_some_and(|keyword| !["proc", "static", "example"].contains(&keyword)) {
            self.ring = Some(at);
        }
        self.push(statement);
    }

    fn block_keyword(&self, whole: &[Piece<'a>]) -> Option<&'a str> {
        let keyword = whole.iter().find(|piece| piece.depth == 0 && self.dialect.opens_block(piece.text));
        let brace = whole.first().filter(|first| self.dialect == Dialect::Singular && first.text == "{");
        keyword.or(brace).map(|piece| piece.text)
    }

    /// Whether an `=` makes an equation, as in `y = x^2`, and in `f = 0` after the definition of f.
    fn is_equation(&self, Sides { whole, kind, left, right }: Sides) -> bool {
        let ([name, ..], None) = (left, kind) else { return false };
        if self.label(name.text).is_some() {
            return self.dialect != Dialect::Singular && left.len() == 1 && matches!(right, [zero] if zero.text == "0");
        }
        let is_variable = self.variables.contains(name.text) && left.len() == 1;
        let is_usual = !stem(name.text).is_empty() && stem(name.text).bytes().all(|letter| b"xyz".contains(&letter));
        whole[left.len()].text == "=" && (is_variable || is_usual)
    }

    /// What keeps the reader from evaluating a statement, if anything does.
    fn command(&self, Sides { whole, kind, left, right }: Sides<'_, 'a>, found: &Expression<'a>) -> Option<&'a str> {
        if self.dialect == Dialect::Unknown {
            return found.command.filter(|_| found.has_label || found.question.is_some());
        }
        let is_step = |piece: &Piece| self.dialect == Dialect::Singular && piece.end() == whole[whole.len() - 1].end();
        let update = whole.iter().find(|piece| piece.is_any(&UPDATES) && (piece.text.ends_with('=') || is_step(piece)));
        let procedure = found.sources.iter().map(|&at| &self.statements[at]).find(|source| !source.effects.is_empty());
        let is_text = right.first().is_some_and(|first| first.kind == Kind::Quoted)
            && (left.is_empty() || found.variable_depth.is_none());
        let own = (is_text || self.reads_file(whole) || kind.is_some_and(is_opaque_type)).then_some(whole[0].text);
        let procedure = procedure.and_then(|procedure| procedure.targets.first().copied());
        update.map(|piece| piece.text).or(found.command).or(procedure).or(own)
    }

    fn reads_file(&self, whole: &[Piece]) -> bool {
        self.dialect == Dialect::Singular && whole[0].text == "<"
    }

    /// The statement whose value is the first argument of the function at this place. It is added if it has no name.
    fn argument(&mut self, pieces: &[Piece<'a>], at: usize) -> Option<usize> {
        let argument = match &pieces[at + 1..] {
            _ if at >= 2 && pieces[at - 1].text == "." && self.named(pieces[at - 2].text).is_some() => {
                &pieces[at - 2..at - 1]
            }
            [open, inside @ ..] if open.kind == Kind::Open => {
                let is_end =
                    |piece: &Piece| piece.depth == open.depth || piece.depth == open.depth + 1 && piece.text == ",";
                &inside[..inside.iter().position(is_end)?]
            }
            after => after,
        };
        match argument {
            [name] if let Some(named) = self.named(name.text) => return Some(named),
            [] | [Piece { kind: Kind::Close, .. }] => return None,
            _ => {}
        }
        let found = self.expression(argument);
        let mut statement = self.evaluated(Sides::bare(argument), &found);
        if let Some(command) = found.command {
            (statement.obstacle, statement.command) = (Some(self.statements.len()), command);
        }
        self.push(Statement { role: Role::Argument, ..statement });
        Some(self.statements.len() - 1)
    }

    /// The statement as it is if the reader can evaluate it.
    fn evaluated(&self, sides: Sides<'_, 'a>, found: &Expression<'a>) -> Statement<'a> {
        let Sides { whole, kind, left, right } = sides;
        let is_plain_number = right.iter().all(|piece| matches!(piece.kind, Kind::Number | Kind::Sign));
        let role = match (left, right) {
            ([], [name]) if self.named(name.text).is_some() => Role::Echo,
            ([], _)
                if found.has_call && (found.has_label || self.dialect != Dialect::Unknown) && !found.makes_ideal() =>
            {
                Role::Display
            }
            // Singular only prints such a polynomial, or has printed it.
            ([] | [Piece { text: "_", .. }, ..], _)
                if self.dialect == Dialect::Singular && !found.has_label && !found.makes_ideal() =>
            {
                Role::Display
            }
            _ if is_plain_number && self.dialect != Dialect::Singular => Role::Setting,
            _ => Role::Definition,
        };
        let mut statement = sides.statement(role, self.ring);
        statement.sources.clone_from(&found.sources);
        if let [name, indices @ ..] = left {
            let labels = || indices.iter().filter(|piece| piece.is_word()).map(|piece| self.label(piece.text));
            let is_indexed = indices.first().is_some_and(|next| next.kind == Kind::Open);
            statement.is_entry = is_indexed && kind != Some("matrix") && labels().all(|label| label.is_some());
            statement.sources.extend(labels().flatten().filter(|_| is_indexed));
            statement.sources.extend(self.label(name.text).filter(|_| statement.is_entry));
            let own = left.iter().filter(|piece| piece.is_word() && (piece.depth == 0 || !name.is_word()));
            let later =
                whole.windows(3).filter(|run| run[0].text == "," && run[1].depth == 0 && run[2].is_any(&ASSIGNMENTS));
            let later = later.map(|run| &run[1]).filter(|name| !self.variables.contains(name.text));
            statement.targets.extend(own.chain(later).map(|piece| piece.text));
        }
        statement.has_variables = found.variable_depth.is_some();
        self.inherit(&mut statement);
        statement.is_derivative |= found.has_derivative && found.has_label;
        statement.shape = self.shape(&statement, sides, found);
        statement
    }

    fn shape(&self, statement: &Statement, Sides { kind, left, right, .. }: Sides, found: &Expression) -> Shape {
        use Function::*;
        let old = left.first().and_then(|name| self.label(name.text)).filter(|_| self.dialect == Dialect::Singular);
        let depth = u32::from(right.first().is_some_and(|first| first.kind == Kind::Open));
        let is_list =
            right.iter().any(|piece| piece.text == "," && piece.depth <= depth) && statement.targets.len() < 2;
        match (kind, found.outer) {
            (Some("ideal"), _) => Shape::Ideal,
            (Some("poly"), _) => Shape::Poly,
            (Some("matrix"), _) => Shape::Matrix,
            (Some(kind), _) if is_type(kind) && kind != "def" => Shape::Other,
            _ if right.iter().any(|piece| piece.depth == 0 && piece.is_any(&["->", "lambda", "func"])) => Shape::Other,
            (None, _) if let Some(old) = old => self.statements[old].shape,
            (_, Some(Ideal(_) | Curve | Minors | Gradient)) => Shape::Ideal,
            (_, Some(Matrix | GenericMatrix | Transpose | Jacobian)) => Shape::Matrix,
            (_, Some(Determinant)) => Shape::Poly,
            (_, Some(Map)) => Shape::Other,
            _ if !statement.has_variables => Shape::Other,
            _ if self.dialect == Dialect::Julia && is_spaced_matrix(right) => Shape::Matrix,
            (_, None) if is_list => Shape::Ideal,
            _ => {
                let sources = found.sources.iter().map(|&at| &self.statements[at]);
                sources
                    .filter(|source| source.role != Role::Declaration)
                    .map(|source| source.shape)
                    .fold(Shape::Poly, Shape::max)
            }
        }
    }

    /// Adds the names that a skipped statement may change, itself or through the procedures that it calls.
    fn add_effects(&self, statement: &mut Statement<'a>, whole: &[Piece<'a>]) {
        let is_keyword = |piece: &Piece| {
            piece.is_any(&["proc", "def", "function", "procedure"]) && self.dialect.opens_block(piece.text)
        };
        let keyword = whole.iter().take(3).position(is_keyword);
        let mut effects = changed(whole, self.dialect, keyword.is_some());
        let mut called = statement.sources.clone();
        called.sort_unstable();
        called.dedup();
        effects.extend(called.iter().flat_map(|&at| &self.statements[at].effects));
        effects.sort_unstable();
        effects.dedup();
        let Some(keyword) = keyword else { return statement.targets.extend(effects) };
        // Magma writes `f := function(..)`.
        let name = if keyword == 2 { whole.first() } else { whole.get(keyword + 1) };
        statement.targets = name.map(|name| name.text).into_iter().collect();
        effects.retain(|name| !statement.targets.contains(name));
        statement.is_suspect = effects.len() > MAX_EFFECTS;
        effects.truncate(MAX_EFFECTS);
        statement.effects = effects;
    }

    /// Whether a statement that cannot be evaluated may give or change the ideal.
    fn may_matter(&self, statement: &Statement, sides: Sides, found: &Expression, is_block: bool) -> bool {
        let is_polynomial = |statement: &Statement| matches!(statement.shape, Shape::Poly | Shape::Ideal);
        let (is_singular, has_variables) = (self.dialect == Dialect::Singular, found.variable_depth.is_some());
        // Whatever lives in a ring that a question made is part of its answer.
        if self.ring.is_some_and(|ring| self.statements[ring].is_answer) {
            return false;
        }
        // Without types, a loop may gather polynomials in what began as 0 or [].
        let is_gathering = |old: &Statement| !is_singular && is_block && has_variables && old.shape == Shape::Other;
        let mut changed = statement.targets.iter().filter_map(|name| self.label(name)).map(|old| &self.statements[old]);
        let changes_polynomials =
            changed.any(|old| old.obstacle.is_none() && (is_polynomial(old) || is_gathering(old)));
        if changes_polynomials || self.ring.is_some() && (found.runs_text || self.reads_file(sides.whole)) {
            return true;
        }
        let is_formula = found.variable_depth == Some(0);
        if is_block {
            false
        } else if statement.is_answer {
            statement.role == Role::Definition && is_polynomial(statement) && has_variables
        } else if sides.left.is_empty() {
            let is_sum = sides.right.iter().any(|piece| piece.depth == 0 && piece.is_any(&["+", "-"]));
            is_formula
                && (statement.role != Role::Skipped
                    || is_sum && !found.has_label && !sides.right[0].text.starts_with("print"))
        } else if is_singular && sides.kind != Some("def") {
            is_polynomial(statement)
        } else {
            let is_known = |&at: &usize| self.statements[at].obstacle.is_none() && is_polynomial(&self.statements[at]);
            let extends_known = statement.role == Role::Definition && statement.sources.iter().any(is_known);
            let is_new = found.makes_ideal() || is_formula || has_variables && !found.has_label;
            found.has_change || extends_known || is_polynomial(statement) && is_new
        }
    }
}
