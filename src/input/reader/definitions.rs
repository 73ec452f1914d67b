//! The polynomials and ideals of a text, and which of them is the input.

use std::ops::Range;

use super::Value;
use crate::algebra::Poly;
use crate::input::error::brief;
use crate::input::limits::{Budget, MAX_GENERATORS, past};
use crate::input::{InputError, Result};

pub struct Definition {
    pub label: Option<String>,
    pub value: Value,
    pub span: Range<usize>,
    /// Whether a later statement built on it.
    pub is_used: bool,
}

#[derive(Default)]
pub struct Definitions(pub Vec<Definition>);

impl Definitions {
    pub fn consume(&mut self, index: usize, budget: &mut Budget) -> Result<Value> {
        let definition = &mut self.0[index];
        definition.is_used = true;
        let mut copy = |polys: &[Poly]| polys.iter().map(|poly| budget.copy(poly)).collect::<Result<Vec<_>>>();
        Ok(match &definition.value {
            Value::Poly(poly) => Value::Poly(budget.copy(poly)?),
            Value::Ideal(polys) => Value::Ideal(copy(polys)?),
            Value::List(polys) => Value::List(copy(polys)?),
            Value::Ring => Value::Ring,
        })
    }

    /// The generators, and the labels of what is left out.
    ///
    /// What nothing else builds on is the input: one ideal, or else all the polynomials together.
    pub fn into_generators(self) -> Result<(Vec<Poly>, Vec<String>)> {
        let is_setting = |d: &Definition| d.label.is_some() && d.value.number().is_some();
        let has_more = self.0.iter().any(|d| !d.is_used && !is_setting(d));
        let (settings, open): (Vec<_>, Vec<_>) = self
            .0
            .into_iter()
            .filter(|d| !d.is_used)
            .partition(|d| has_more && is_setting(d) && d.label.as_ref().is_some_and(|label| !label.contains('_')));
        let (polys, ideals): (Vec<_>, Vec<_>) = open.into_iter().partition(|d| matches!(d.value, Value::Poly(_)));
        let mut ideals = ideals.into_iter();
        let labels = |definitions: Vec<Definition>| definitions.into_iter().filter_map(|d| d.label).collect::<Vec<_>>();
        let (generators, left_out) = match ideals.next() {
            None => (polys.into_iter().flat_map(|d| d.value.into_generators()).collect(), labels(settings)),
            Some(ideal) => {
                let name = |d: &Definition| {
                    d.label.as_ref().map_or("one without a name".into(), |l| format!("`{}`", brief(l)))
                };
                let (first, generators) = (name(&ideal), ideal.value.into_generators());
                let differs = |d: &Definition| !matches!(&d.value, Value::Ideal(other) | Value::List(other) if *other == generators);
                let rival = ideals.find(differs);
                if let Some(rival) = rival.as_ref().or(polys.iter().find(|d| d.label.is_none())) {
                    let cause =
                        format!("the text has two readings, since it gives two ideals: {first} and {}", name(rival));
                    return Err(InputError::at(rival.span.clone(), cause)
                        .with_cure("keep one, or put all generators in one list"));
                }
                (generators, [labels(settings), labels(polys)].concat())
            }
        };
        if generators.len() > MAX_GENERATORS {
            return Err(past("the number of generators", MAX_GENERATORS));
        }
        Ok((generators, left_out))
    }
}
