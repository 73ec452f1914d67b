//! `divisors`.

use serde_json::{Value, json};

use super::driver::{Answer, Asked, Style};
use crate::cli::failure::Outcome;
use crate::resolution::{ChartId, Invariant, State};
use crate::session::texts;
use crate::singularity::divisors::{Divisors, NamedDivisor};
use crate::view::divisors;

pub fn answer(asked: &Asked) -> Outcome<Answer> {
    let tree = asked.principalization()?;
    asked.say("following the divisors through the charts");
    let found = Divisors::of(&tree);
    let names =
        |places: &mut dyn Iterator<Item = usize>| places.map(|place| &found.all[place].name[..]).collect::<Value>();
    let keys = |(place, divisor): (usize, &NamedDivisor)| {
        let node = tree.get(&divisor.home)?;
        let parameters = match (&divisor.step, &node.state) {
            (Some(_), State::BlownUp(centre)) => Some(texts(&centre.parameters, &node.chart.vars)),
            _ => None,
        };
        Some(json!({
            "name": divisor.name,
            "N": divisor.order(),
            "nu": divisor.log_discrepancy(),
            "ratio": divisor.ratio().to_string(),
            "stabiliser": divisor.stabiliser,
            "step": divisor.step.as_ref().map(Invariant::strings),
            "chart": divisor.home.to_string(),
            "parameters": parameters,
            "equations": texts(&divisor.centre_equations(&tree), &node.chart.vars),
            "conjugates": names(&mut divisor.conjugates.clone().filter(|&other| other != place)),
            "meets": names(&mut divisor.meets.iter().copied()),
            "charts": divisor.charts.iter().map(ChartId::to_string).collect::<Value>(),
        }))
    };
    Ok(match asked.style {
        Style::Text => Answer::Lines(divisors::report(&found, &tree, &asked.input.field, asked.console.layout())),
        Style::Json => {
            Answer::Json(json!({ "divisors": found.all.iter().enumerate().filter_map(keys).collect::<Value>() }))
        }
        Style::Source(_) => Answer::Source(divisors::latex(&found)),
    })
}
