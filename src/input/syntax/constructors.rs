//! The functions and the statement of Singular that make a ring from its coefficients, variables and order.

use super::coefficients::generators;
use super::declarations::{Declarations, Ring, Space};
use super::token::Token::*;
use super::token::{Bracket, Run};
use super::variables;
use crate::input::error::Result;
use crate::input::limits::{MAX_VARS, past};
use crate::input::refusals;

#[rustfmt::skip]
pub fn is_ring_constructor(word: &str) -> bool {
    space_of(word).is_some() || [
        "PolynomialRing", "polynomial_ring", "graded_polynomial_ring", "GradedPolynomialRing", "PolyRing",
        "LocalPolynomialRing", "PowerSeriesRing", "power_series_ring", "polygen", "polygens",
    ].contains(&word)
}

/// Whether a function gives the coordinates of a ring or a space again.
#[rustfmt::skip]
pub fn is_view_of_ring(word: &str) -> bool {
    space_of(word).is_some() || [
        "gens", "gen", "coordinates", "coordinate_ring", "CoordinateRing", "homogeneous_coordinate_ring", "OO", "grade",
    ].contains(&word)
}

/// The kind of space that a function makes.
pub fn space_of(word: &str) -> Option<Space> {
    match word {
        "AffineSpace" | "affine_space" | "AffinePlane" | "AffineScheme" | "Spec" | "spec" => Some(Space::Affine),
        "ProjectiveSpace" | "projective_space" | "ProjectivePlane" | "Proj" | "proj" => Some(Space::Projective),
        _ => None,
    }
}

impl<'a> Declarations<'a> {
    /// Reads the arguments of `PolynomialRing` and its like, which come in any order.
    pub(super) fn constructor(&mut self, function: &str, left: Run<'a>, arguments: Run<'a>) -> Result<()> {
        let is_local = function.contains("Local") || function.to_lowercase().contains("series");
        let mut ring = Ring { space: space_of(function), is_local, ..Ring::default() };
        let (mut has_field, mut count, mut names) = (false, None, Vec::new());
        let positional = arguments.split_once(|token| token == Semicolon).map_or(arguments, |(first, _, _)| first);
        for argument in positional.items() {
            match argument.tokens {
                [Word("names"), Equals, ..] => names.extend(variables::list(argument.skip(2))?),
                [Word(_), Equals, ..]
                | [Open(..), Word("lex" | "glex" | "grevlex" | "elim" | "llex" | "lglex" | "lgrevlex"), Close(_)]
                | [Word("lex" | "grlex" | "grevlex")] => {
                    ring.is_local |= argument.words().any(|word| word.starts_with("neg") || word == "local");
                }
                [Number(number)] => count = count.or(Some(number.parse().unwrap_or(usize::MAX))),
                [Open(..), Number(_), ..] => {
                    ring.is_weighted |= argument.bare().items().any(|weight| weight.tokens != [Number("1")]);
                }
                [Word(_), ..] if !has_field => {
                    let coefficients = self.coefficients(argument)?.filter(|found| found.rest.is_empty());
                    ring.parameters =
                        coefficients.ok_or_else(|| refusals::coefficients().or_at(argument.span()))?.parameters;
                    has_field = true;
                }
                _ => names.extend(variables::list(argument)?),
            }
            if names.len().max(count.unwrap_or(0)) > MAX_VARS {
                return Err(past("the number of variables", MAX_VARS).or_at(argument.span()));
            }
        }
        ring.is_weighted |= arguments.words().any(|word| word == "weights" || word.contains("wdeg"));
        let is_projective = ring.space == Some(Space::Projective);
        let count = count.map(|count| count + usize::from(is_projective));
        // Sage counts from 0; OSCAR, which assigns to a pair, and Magma count from 1.
        let first = usize::from(names.is_empty() && !is_projective || left.tokens.contains(&Comma));
        let numbered =
            |stem: &str, count: usize| (first..first + count).map(|index| format!("{stem}{index}")).collect();
        let is_array = matches!(left.tokens, [_, Comma, Word(_)]) && count.unwrap_or(names.len()) > 1;
        ring.vars = match (left.tokens, count, &names[..]) {
            _ if function.starts_with("polygen") => variables::list(left)?,
            ([.., Open(Bracket::Angle, _), Open(..), Word(stem), _, _], Some(count), _) => {
                (1..=count).map(|index| format!("{stem}_{index}")).collect()
            }
            _ if !is_array && let Some(vars) = generators(left)? => vars,
            (_, Some(count), []) => numbered("x", count),
            (_, Some(count @ 2..), [letters])
                if letters.len() == count && letters.bytes().all(|b| b.is_ascii_alphabetic()) =>
            {
                letters.chars().map(String::from).collect()
            }
            (_, Some(count @ 2..), [stem]) => numbered(stem, count),
            _ => names,
        };
        if count.is_some_and(|count| count != ring.vars.len()) && is_projective {
            return Err(left.error("the names do not match the coordinates of this projective space"));
        }
        self.declare(left.take(if function.starts_with("polygen") { 0 } else { left.len() }), ring, arguments)
    }

    /// Reads `ring r = 0,(x,y),dp` and `ring r = QQ[x,y]`.
    pub(super) fn singular(&mut self, name: &'a str, statement: Run<'a>) -> Result<()> {
        self.is_singular = true;
        let (left, right) = (statement.skip(1).take(1), statement.skip(3));
        if right.is_empty() {
            let cure = format!("Singular's default is 32003; write ring {name} = 0,(x,y,z),dp;");
            return Err(refusals::characteristic().or_at(statement.span()).with_cure(cure));
        }
        if self.brackets(left, right)? {
            return Ok(());
        }
        let parts: Vec<Run> = right.bare().items().collect();
        let [field, vars, ref order @ ..] = parts[..] else {
            return Err(right
                .error("expected coefficients, variables and an order")
                .with_cure("write ring r = 0,(x,y,z),dp;"));
        };
        let parameters = match field.bare().tokens {
            [Number("0") | Word("QQ" | "ZZ" | "integer")] | [Word("real")] | [Word("real"), Comma, Number(_)] => {
                Vec::new()
            }
            [Number("0"), Comma, ..] => variables::list(field.bare().skip(2))?,
            [Number(_), ..] | [Word("integer" | "ZZ"), ..] => {
                return Err(refusals::characteristic().or_at(field.span()));
            }
            [Word("complex"), ..] => Vec::new(),
            _ => return Err(refusals::coefficients().or_at(field.span())),
        };
        let has = |orders: &[&str]| order.iter().flat_map(|order| order.words()).any(|word| orders.contains(&word));
        let (is_local, is_weighted) =
            (has(&["ds", "Ds", "ls", "rs", "ws", "Ws"]), has(&["wp", "Wp", "ws", "Ws", "a", "M"]));
        self.declare(
            left,
            Ring { vars: variables::list(vars)?, parameters, is_local, is_weighted, ..Ring::default() },
            vars,
        )
    }

    pub(super) fn declare(&mut self, left: Run<'a>, mut ring: Ring<'a>, source: Run) -> Result<()> {
        if ring.vars.is_empty() {
            return Err(source.error("this ring has no variables").with_cure("name them, as in QQ[x,y,z]"));
        }
        if ring.vars.len() + ring.parameters.len() > MAX_VARS {
            return Err(past("the number of variables", MAX_VARS).or_at(source.span()));
        }
        variables::check_distinct(&[&ring.vars[..], &ring.parameters].concat(), source)?;
        ring.names.extend(left.words().next());
        self.current = Some(self.rings.len());
        self.rings.push(ring);
        Ok(())
    }
}
