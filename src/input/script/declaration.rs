//! The statements of a script that declare a ring, a field or variables. The reader judges them; here they only get
//! their names.

use super::dialect::Dialect;
use super::pieces::{Kind, Piece, is_spaced_matrix};
use super::scope::Scope;
use super::sides::Sides;
use super::statement::{Role, Shape};
use crate::input::refusals;
use crate::input::syntax::functions::Function;
use crate::input::syntax::{is_ring_constructor, is_view_of_ring, names_coefficients, names_number_field};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Declared {
    Variables,
    Field,
    /// A ring or a space, which is then in force.
    Ring,
}

/// The right side of a statement, with the words by which a declaration is known.
struct Heading<'p, 'a> {
    pieces: &'p [Piece<'a>],
    head: &'a str,
    next: &'a str,
    /// The head, or its method.
    function: &'a str,
}

impl<'p, 'a> Heading<'p, 'a> {
    fn of(right: &'p [Piece<'a>]) -> Self {
        let pieces = &right[right.iter().take_while(|piece| piece.text == "(").count()..];
        let [head, next, third] = [0, 1, 2].map(|at| pieces.get(at).map_or("", |piece| piece.text));
        Self { pieces, head, next, function: if next == "." { third } else { head } }
    }

    fn has(&self, texts: &[&str]) -> bool {
        self.pieces.iter().any(|piece| piece.is_any(texts))
    }
}

/// The names in some pieces, also those within strings.
fn names<'a>(pieces: &[Piece<'a>]) -> impl Iterator<Item = &'a str> {
    let texts = pieces.iter().filter(|piece| matches!(piece.kind, Kind::Word | Kind::Quoted)).map(|piece| piece.text);
    texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_')).filter(|name| !name.is_empty())
}

impl<'a> Scope<'a> {
    /// Adds a statement if it is a declaration.
    pub fn declaration(&mut self, sides: Sides<'_, 'a>) -> bool {
        let (keyword, right) = (sides.whole[0].text, Heading::of(sides.right));
        let Some(declared) = self.kind_of(sides, &right) else { return false };
        let at = self.statements.len();
        let mut statement =
            sides.statement(if declared == Declared::Variables { Role::Setting } else { Role::Declaration }, None);
        let slash = right.pieces.windows(2).position(|pair| pair[1].text == "/" && pair[0].text != "ZZ");
        let (own, relations) =
            right.pieces.split_at(slash.filter(|_| declared == Declared::Ring).map_or(right.pieces.len(), |at| at + 1));
        let is_new = |piece: &Piece| match (keyword, declared) {
            ("ring", _) | (_, Declared::Variables) => true,
            ("setring" | "minpoly" | "qring" | "use", _) => false,
            (_, Declared::Field) => piece.kind == Kind::Quoted,
            (_, Declared::Ring) => piece.depth > 0 && self.declared(piece.text).is_none(),
        };
        let (new, used): (Vec<Piece>, Vec<Piece>) = own.iter().partition(|piece| is_new(piece));
        statement.sources = names(&used).filter_map(|name| self.latest.get(name).copied()).collect();
        let relations = self.expression(relations);
        statement.sources.extend(&relations.sources);
        if (relations.has_label || relations.variable_depth.is_some())
            && right.head != "toField"
            && keyword != "minpoly"
        {
            (statement.shape, statement.has_variables) = (Shape::Ideal, true);
        }
        let mut left = names(sides.left).filter(|name| !["ring", "qring", "Use", "minpoly"].contains(name));
        let gives_variables = ["gens", "gen", "coordinates", "polygen", "polygens", "0", "1"].contains(&right.function);
        if declared != Declared::Variables && !gives_variables {
            statement.targets.extend(left.next());
        }
        if let Some(ring) = self.ring.filter(|_| ["minpoly", "qring"].contains(&keyword)) {
            statement.sources.push(ring);
            statement.targets.extend(self.statements[ring].targets.first().filter(|_| keyword == "minpoly"));
        }
        self.inherit(&mut statement);
        if declared == Declared::Ring {
            (self.ring, statement.ring) = (Some(at), Some(at));
        }
        self.push(statement);
        let is_variable = |name: &&str| {
            Function::named(name).is_none() && !names_coefficients(name, false) && !is_ring_constructor(name)
        };
        for name in left.chain(names(&new)).filter(is_variable) {
            self.variables.insert(name);
            self.latest.insert(name, at);
        }
        true
    }

    fn kind_of(&self, sides: Sides, right: &Heading) -> Option<Declared> {
        let is_singular = self.dialect == Dialect::Singular;
        match sides.whole[0].text {
            "vars" | "variables" | "Variables" | "syms" => Some(Declared::Variables),
            "@" if right.next == "polyvar" => Some(Declared::Variables),
            "ring" | "qring" | "setring" | "minpoly" if is_singular => Some(Declared::Ring),
            "use" | "Use" => Some(Declared::Ring),
            _ if is_singular => None,
            _ if ["var", "symbols", "Symbol"].contains(&right.function) => Some(Declared::Variables),
            _ if self.is_field(right) && (!sides.left.is_empty() || right.next == "(") => Some(Declared::Field),
            _ => self.is_ring(right, !sides.left.is_empty()).then_some(Declared::Ring),
        }
    }

    fn is_field(&self, right: &Heading) -> bool {
        let Heading { head, next, function, pieces } = *right;
        let has_variables = pieces.last().is_some_and(|last| last.text == "]");
        match (head, next) {
            _ if names_number_field(function) || refusals::of_word(function).is_some() => !has_variables,
            ("frac", _) => {
                !has_variables && pieces.iter().any(|piece| piece.text == "[" || self.declared(piece.text).is_some())
            }
            ("ZZ", "/") => !has_variables,
            (_, ".") => {
                self.declared(head).is_some_and(|field| field.ring.is_none())
                    && ["0", "1"].contains(&function)
                    && pieces.len() == 3
            }
            // `QQ(1)/2` and `QQbar(sqrt(2))` are numbers.
            (_, "(") => {
                names_coefficients(head, false) && !["QQ", "ZZ", "AA", "QQbar"].contains(&head) && !has_variables
            }
            _ => names_coefficients(head, false) && pieces.len() == 1,
        }
    }

    fn is_ring(&self, right: &Heading, is_assigned: bool) -> bool {
        let Heading { head, next, function, pieces } = *right;
        let has_label = pieces.iter().any(|piece| self.label(piece.text).is_some());
        let is_view = is_view_of_ring(function) && is_assigned && pieces.len() <= 5;
        match self.declared(head) {
            _ if is_view && pieces.iter().any(|piece| self.declared(piece.text).is_some()) => true,
            Some(_) => ["[", "/"].contains(&next) && !is_spaced_matrix(pieces),
            None if self.latest.contains_key(head) => false,
            None if is_ring_constructor(head) => !["spec", "AffineScheme", "proj"].contains(&head) || !has_label,
            None if ["toField", "frac"].contains(&head) || refusals::of_word(head).is_some() => right.has(&["["]),
            None => names_coefficients(head, true) && (["[", "/"].contains(&next) || next == "(" && right.has(&["["])),
        }
    }
}
