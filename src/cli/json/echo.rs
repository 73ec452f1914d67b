//! The keys with which every answer begins.

use serde::Serialize;

use crate::resolution::{self, ChartId};
use crate::session::{Input, texts};

/// The input or the chart that an answer is about, as it was understood.
#[derive(Serialize)]
pub struct Echo<'a> {
    vars: &'a [String],
    ideal: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chart: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    goal: Option<&'static str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    field: Vec<Generator<'a>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    projective: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    image_of: Option<&'a str>,
}

#[derive(Serialize)]
struct Generator<'a> {
    name: &'a str,
    typed: &'a str,
    minimal: String,
}

impl<'a> Echo<'a> {
    pub fn of(input: &'a Input) -> Self {
        let generators = input.field.generators.iter().zip(input.minimal_polynomials());
        Self {
            vars: &input.vars,
            ideal: input.generators(),
            at: input.coordinates(),
            chart: None,
            goal: input.goal.has_boundary().then(|| input.goal.name()),
            field: generators.map(|(it, minimal)| Generator { name: &it.name, typed: &it.typed, minimal }).collect(),
            projective: input.projective,
            image_of: input.image_of.as_deref(),
        }
    }

    pub fn of_chart(input: &'a Input, id: &ChartId, chart: &'a resolution::Chart) -> Self {
        Self {
            vars: &chart.vars,
            ideal: texts(&chart.ideal, &chart.vars),
            at: None,
            chart: Some(id.to_string()),
            projective: chart.origin == resolution::Origin::Projective,
            image_of: None,
            ..Self::of(input)
        }
    }
}
