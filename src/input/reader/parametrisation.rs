//! Texts that give a map: `x = t^2, y = t^3`, `(t^2, t^3)`, `t -> (t^2 : t^3 : 1)` and their like.

use super::labels::Head;
use super::state::{Given, Reader};
use super::statements::Statements;
use crate::algebra::{NumberField, Poly};
use crate::input::error::{InputError, Result};
use crate::input::limits::{MAX_VARS, past};
use crate::input::syntax::Token::*;
use crate::input::syntax::{Declarations, Run, variables};

/// A rational map from an affine space, or from a subvariety of one.
///
/// The variables of its polynomials are the `parameters`, the inverse of each denominator, and the field's generators.
pub struct Parametrisation {
    pub parameters: Vec<String>,
    /// The names of the coordinates, if the text has them.
    pub coordinates: Option<Vec<String>>,
    pub components: Vec<Poly>,
    /// Each may involve the inverses of those before it.
    pub denominators: Vec<Poly>,
    /// The equations that the parameters satisfy.
    pub conditions: Vec<Poly>,
    /// Whether the components were given up to a common factor, as in `(s : t)`.
    pub is_projective: bool,
    pub field: NumberField,
    pub notices: Vec<String>,
}

/// The parts of such a text.
#[derive(Default)]
struct Parts<'a> {
    parameters: Option<Vec<String>>,
    /// Each with the name of its coordinate.
    named: Vec<(Run<'a>, Run<'a>)>,
    /// The components without names: one tuple, or each alone.
    tuples: Vec<Vec<Run<'a>>>,
    conditions: Vec<Run<'a>>,
    is_projective: bool,
}

pub fn parametrisation(text: Run, given: Given) -> Result<Parametrisation> {
    let parts = if given.is_program { Parts::default() } else { Parts::of(text)? };
    let declared = if given.is_program { Statements::new(text)?.declared } else { Declarations::default() };
    let mut reader = Reader::new(Given { vars: parts.parameters.as_deref(), ..given }, &declared, text)?;
    reader.inverses = Some(Vec::new());
    reader.steps(&declared.steps)?;
    let mut polys = reader.definitions.take_generators()?.0;
    for &run in parts.tuples.iter().flatten() {
        polys.extend(reader.sum(run)?.into_generators()?);
    }
    let mut coordinates = Vec::new();
    for &(name, body) in &parts.named {
        polys.push(reader.polynomial(body)?);
        coordinates.extend(variables::name(name).map(|(name, _)| name.into_owned()));
    }
    let count = polys.len();
    if count > MAX_VARS {
        return Err(past("the number of variables", MAX_VARS));
    }
    variables::check_distinct(&coordinates, text)?;
    for &condition in &parts.conditions {
        polys.extend(reader.equation(condition)?.into_generators()?);
    }
    if let Some(name) = coordinates.iter().find(|name| reader.names.get(name).is_some()) {
        return Err(text
            .word_with(name)
            .error(format!("`{name}` is both a coordinate of the image and a parameter or a number"))
            .with_cure("give those names of their own, as in x=t, y=t^2"));
    }
    reader.check_names(text)?;
    if let Some(name) = reader.names.doubtful_power() {
        let cause = format!("`{name}` has two readings: a power, or a parameter of its own");
        return Err(
            InputError::at(text.word_with(name).span(), cause).with_cure("write t^2 for a power, and t_2 for an index")
        );
    }
    let (inverses, denominators): (Vec<usize>, Vec<Poly>) =
        reader.inverses.take().unwrap_or_default().into_iter().unzip();
    let mut parameters = reader.names.coordinates();
    parameters.retain(|&var| polys.iter().chain(&denominators).any(|poly| poly.involves(var)));
    if parameters.is_empty() {
        return Err(text.error("this parametrisation has no parameter").with_cure("write one such as x=t^2, y=t^3"));
    }
    let end = polys.len();
    polys.extend(denominators);
    reader.arrange(&mut polys, &[&parameters[..], &inverses].concat())?;
    let (denominators, conditions) = (polys.split_off(end), polys.split_off(count));
    Ok(Parametrisation {
        parameters: parameters.iter().map(|&var| reader.names.vars[var].clone()).collect(),
        coordinates: Some(coordinates).filter(|names| !names.is_empty()),
        components: polys,
        denominators,
        conditions,
        is_projective: parts.is_projective,
        notices: reader.notices.take(),
        field: reader.field,
    })
}

impl<'a> Parts<'a> {
    fn of(text: Run<'a>) -> Result<Self> {
        let mut parts = Self::default();
        let is_relation = |run: Run| run.split_once(|token| matches!(token, Equals | Equation)).is_some();
        let list = match text.inside() {
            Some(inside) if inside.items().all(is_relation) => inside,
            // The set `{(t^2, t^3) : t in C}`.
            Some(inside)
                if let Some((tuple, _, range)) = inside.split_once(|token| matches!(token, Colon | Bar))
                    && range.tokens.contains(&Within)
                    && !is_relation(range) =>
            {
                tuple
            }
            _ => text,
        };
        let is_names = |run: Run| run.bare().items().all(|name| matches!(name.tokens, [Word(_)]));
        for mut item in list.items() {
            while matches!(item.tokens, [.., Dot]) {
                item = item.take(item.len() - 1);
            }
            match item.split_once(|token| token == Within) {
                // A range such as `u, v in C` says nothing new.
                Some((names, ..)) if is_names(names) => {
                    let is_complete =
                        !parts.named.is_empty() || parts.tuples.first().is_some_and(|tuple| tuple.len() > 1);
                    while parts
                        .tuples
                        .pop_if(|last| is_complete && matches!(last[..], [name] if is_names(name)))
                        .is_some()
                    {}
                }
                Some((before, ..)) => parts.add(before)?,
                None => parts.add(item)?,
            }
        }
        let has_several = parts.tuples.len() > 1 && parts.tuples.iter().any(|tuple| tuple.len() > 1);
        match parts.tuples.last().and_then(|tuple| tuple.first()) {
            Some(stray) if has_several || !parts.named.is_empty() => Err(stray
                .error("this is no component of the map before it")
                .with_cure("give one tuple, or a name to each component")),
            _ => Ok(parts),
        }
    }

    fn add(&mut self, item: Run<'a>) -> Result<()> {
        if let Some((source, _, target)) = item.split_once(|token| token == Arrow) {
            let source = source
                .split_once(|token| matches!(token, Colon | Assign | Equals))
                .map_or(source, |(_, _, after)| after);
            // The `A^1 -> A^2` of a map names no parameters.
            if !source.tokens.contains(&Caret) {
                let names = source.bare().split(|token| token == Colon).map(variables::list);
                self.parameters = Some(names.collect::<Result<Vec<_>>>()?.concat());
                let tuple = self.tuple(target);
                self.tuples.push(tuple);
            }
            return Ok(());
        }
        let Some((left, _, right)) = item.split_once(|token| matches!(token, Equals | Equation | Assign | Colon))
        else {
            let tuple = self.tuple(item);
            self.tuples.push(tuple);
            return Ok(());
        };
        let is_name = |run: Run| {
            let is_arguments = |list: Run| list.items().all(|item| matches!(item.tokens, [Word(_)]));
            variables::name(run).is_some_and(|(_, rest)| rest.is_empty() || rest.inside().is_some_and(is_arguments))
        };
        let is_label = Head::of(item).is_some() || is_name(left);
        let (names, values) = (self.tuple(left), self.tuple(right));
        match (&names[..], &values[..]) {
            ([_], [_, _, ..]) if is_label => self.tuples.push(values),
            _ if !names.iter().all(|&name| is_name(name)) => self.conditions.push(item),
            _ if names.len() == values.len() => self.named.extend(names.into_iter().zip(values)),
            _ => return Err(item.error("each coordinate needs one component")),
        }
        Ok(())
    }

    /// The entries of a tuple, or else the run itself.
    fn tuple(&mut self, run: Run<'a>) -> Vec<Run<'a>> {
        let inside = run.bare();
        self.is_projective |= inside.split_once(|token| token == Colon).is_some();
        inside.split(|token| matches!(token, Comma | Semicolon | Colon)).collect()
    }
}
