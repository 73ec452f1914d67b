//! Sage: a dictionary for each chart. The rings read their polynomials from strings, so no variable becomes a name
//! of the session, and the script needs no preparser.

use super::{Language, Record, Value, joined, list};
use crate::algebra::Poly;

pub struct Sage;

impl Language for Sage {
    const COMMENT: &str = "#";
    const PRELUDE: &str = r#"# For example: charts["root"]["ring"].inject_variables(); closure("root")
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

charts = {}

def saturated(given, inverted):
    for unit in inverted:
        given = given.saturation(given.ring().ideal([unit]))[0]
    return given

def closure(key):
    """The ideal of the closure of the proper transform in the affine space of the chart's ring."""
    chart = charts[key]
    return saturated(chart["relations"] + chart["equations"], chart["units"])

def total_transform(key):
    """The pullback of the parent's equations, with the relations."""
    chart = charts[key]
    pulled = [chart["pullback"](f) for f in charts[chart["parent"]]["equations"].gens()]
    return chart["relations"] + chart["ring"].ideal(pulled)

def proper_transform(key):
    """The proper transform of the parent's equations, worked out anew. It is equal to the closure."""
    return saturated(total_transform(key), charts[key]["units"] + charts[key]["exceptional"])
"#;
    const WEAK_TRANSFORM: &str = r#"
def weak_transform(key):
    """The weak transform of the parent's equations, worked out anew. Here it is this one that is equal to the closure."""
    chart = charts[key]
    return saturated(total_transform(key).quotient(chart["ring"].ideal(chart["divided_by"])), chart["units"])
"#;

    fn reserves(&self, name: &str) -> bool {
        name == "lambda"
    }

    fn chart(&self, chart: &Record) -> Vec<String> {
        let polys = |polys: &[Poly]| format!("[{}]", chart.polys(polys, |_, text| format!("chart_ring(\"{text}\")")));
        let ideal = |given: &[Poly]| format!("chart_ring.ideal({})", polys(given));
        let kind = chart.high_degree().map_or("", |_| ", implementation=\"generic\"");
        let mut lines = vec![
            format!("chart_ring = PolynomialRing(QQ, {}, [{}]{kind})", chart.names.len(), chart.quoted_names()),
            format!("charts[\"{}\"] = dict(", chart.entry.id),
            "    ring=chart_ring,".to_owned(),
            format!("    state=\"{}\",", chart.entry.state()),
        ];
        if let Some((parent, _)) = &chart.entry.parent {
            let images = polys(&chart.entry.node.chart.map);
            lines.push(format!("    parent=\"{parent}\","));
            lines.push(format!("    pullback=charts[\"{parent}\"][\"ring\"].hom({images}, chart_ring),"));
        }
        lines.extend(chart.fields.iter().map(|(name, value)| {
            let value = match value {
                Value::Ideal(given) => ideal(given),
                Value::Ideals(ideals) => format!("[{}]", joined(ideals.iter().map(|given| ideal(given)), ", ")),
                Value::Polys(given) => polys(given),
                Value::Number(number) => number.to_string(),
                Value::Numbers(numbers) => list(numbers, "[", "]"),
                Value::Rows(rows) => format!("[{}]", joined(rows.iter().map(|row| list(row, "[", "]")), ", ")),
            };
            format!("    {name}={value},")
        }));
        lines.push(")".to_owned());
        lines
    }
}
