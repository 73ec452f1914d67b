//! The polynomials and ideals of a text, and which of them is the input.

use std::ops::Range;

use super::value::Value;
use crate::algebra::Poly;
use crate::input::error::{InputError, Result, brief};
use crate::input::limits::{MAX_GENERATORS, past};

pub struct Definition {
    pub label: Option<String>,
    pub value: Value,
    pub span: Range<usize>,
    /// The ring that was in force.
    pub ring: Option<usize>,
    /// Whether the value is a number.
    pub is_constant: bool,
    /// Whether the generators were written one by one, so that each has a known place.
    pub is_listed: bool,
    /// Whether a later statement built on it.
    pub is_used: bool,
}

#[derive(Default)]
pub struct Definitions {
    pub all: Vec<Definition>,
    /// Those that the statement in hand is the first to use.
    pub newly_used: Vec<usize>,
}

impl Definitions {
    /// The generators, and the labels of what is left out.
    ///
    /// What nothing else builds on is the input: one ideal, or else all the polynomials together.
    pub fn take_generators(&mut self) -> Result<(Vec<Poly>, Vec<String>)> {
        let is_tool = |d: &Definition| match &d.value {
            Value::Matrix(matrix) => matrix.rows.min(matrix.columns) > 1,
            Value::Ideal(generators) => generators.is_empty() && d.is_listed,
            value => matches!(value, Value::Map(..)),
        };
        let (tools, open): (Vec<_>, Vec<_>) = self.all.drain(..).filter(|d| !d.is_used).partition(is_tool);
        if let Some(tool) = tools.iter().rfind(|d| !d.value.polys().is_empty()).filter(|_| open.is_empty()) {
            return Err(InputError::at(tool.span.clone(), "a matrix or a map is no ideal")
                .with_cure("define an ideal with it, such as minors(2,M); --image takes a parametrisation"));
        }
        let is_setting = |d: &Definition| d.label.is_some() && d.is_constant;
        let has_more = open.iter().any(|d| !is_setting(d));
        let (settings, open): (Vec<_>, Vec<_>) = open
            .into_iter()
            .partition(|d| has_more && is_setting(d) && d.label.as_ref().is_some_and(|label| !label.contains('_')));
        let (polys, ideals): (Vec<_>, Vec<_>) = open.into_iter().partition(|d| matches!(d.value, Value::Poly(_)));
        let mut ideals = ideals.into_iter();
        let labels = |definitions: Vec<Definition>| definitions.into_iter().filter_map(|d| d.label).collect::<Vec<_>>();
        let (generators, left_out) = match ideals.next() {
            None => {
                let polys = polys.into_iter().map(|d| d.value.into_generators()).collect::<Result<Vec<_>>>()?;
                (polys.into_iter().flatten().collect(), labels(settings))
            }
            Some(ideal) => {
                let name = |d: &Definition| {
                    d.label.as_ref().map_or("one without a name".into(), |l| format!("`{}`", brief(l)))
                };
                let rival = ideals.find(|other| other.value.polys() != ideal.value.polys());
                if let Some(rival) = rival.as_ref().or(polys.iter().find(|d| d.label.is_none())) {
                    let (first, second) = (name(&ideal), name(rival));
                    let cause = format!("the text has two readings, since it gives two ideals: {first} and {second}");
                    return Err(InputError::at(rival.span.clone(), cause)
                        .with_cure("keep one, put all generators in one list, or end the text with resolve(NAME)"));
                }
                let generators = ideal.value.into_generators().map_err(|error| error.or_at(ideal.span))?;
                // An ideal of minors that all vanish is still an ideal.
                let generators = if generators.is_empty() { vec![Poly::zero()] } else { generators };
                (generators, [labels(settings), labels(polys)].concat())
            }
        };
        if generators.len() > MAX_GENERATORS {
            return Err(past("the number of generators", MAX_GENERATORS));
        }
        Ok((generators, left_out))
    }
}
