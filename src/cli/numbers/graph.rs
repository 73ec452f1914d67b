//! `graph`.

use serde_json::{Value, json};

use super::driver::{Answer, Asked, Style, merged};
use crate::cli::failure::{Failure, Outcome};
use crate::export::Format;
use crate::resolution::ChartId;
use crate::singularity::graph::{Curve, DualGraph, Provenance, Subject};
use crate::view::graph;

/// A larger matrix is left out of the JSON, whose curves and edges say the same.
const LARGEST_MATRIX: usize = 500;

pub fn answer(asked: &Asked) -> Outcome<Answer> {
    Subject::of(&asked.input).map_err(Failure::bad_input)?;
    let tree = asked.log_resolution()?;
    asked.say("measuring the exceptional curves");
    let found = DualGraph::of(&asked.input, &tree).map_err(Failure::bad_input)?;
    Ok(match asked.style {
        Style::Text => Answer::Lines(graph::report(&found, None, asked.console.layout())),
        Style::Json => {
            let matrix = (found.curves.len() <= LARGEST_MATRIX).then(|| found.matrix().collect::<Value>());
            Answer::Json(merged(keys(&found), json!({ "matrix": matrix })))
        }
        Style::Source(Format::Dot) => Answer::Source(graph::dot(&found)),
        Style::Source(_) => Answer::Source(graph::latex(&found)),
    })
}

pub fn keys(found: &DualGraph) -> Value {
    let curve = |(place, curve): (usize, &Curve)| {
        let (step, quotient) = match &curve.provenance {
            Provenance::Step(step) => (Some(step.strings()), None),
            Provenance::Quotient(quotient) => (None, Some(quotient.to_string())),
        };
        let common = json!({
            "name": graph::name(place),
            "self": curve.self_intersection,
            "genus": curve.genus,
            "step": step,
            "quotient": quotient,
            "charts": curve.charts.iter().map(ChartId::to_string).collect::<Value>(),
        });
        let own = curve.embedded.map_or_else(
            || json!({ "log_discrepancy": curve.log_discrepancy.to_string() }),
            |embedded| {
                let log_discrepancy = i64::try_from(curve.log_discrepancy.numer()).ok();
                json!({ "multiplicity": embedded.multiplicity, "log_discrepancy": log_discrepancy, "arrows": curve.arrows })
            },
        );
        merged(common, own)
    };
    let quotients =
        found.quotients.iter().map(|(quotient, count)| json!({ "type": quotient.to_string(), "count": count }));
    let is_plane = found.subject == Subject::PlaneCurve;
    json!({
        "curves": found.curves.iter().enumerate().map(curve).collect::<Value>(),
        "edges": found.edges,
        "quotient_singularities": quotients.collect::<Value>(),
        "multiplicity_sequence": is_plane.then(|| found.multiplicity_sequence()),
        "branch_sequences": is_plane.then_some(&found.branches),
    })
}
