//! OSCAR: a named tuple for each chart, made in a `let` block that keeps its variables local.

use super::{Language, Record, Value, joined, list};
use crate::algebra::Poly;

pub struct Oscar;

impl Language for Oscar {
    const COMMENT: &str = "#";
    const PRELUDE: &str = r#"# For example: gens(charts["root"].ring); charts["root"].equations; chart_closure("root")
using Oscar

charts = Dict{String,Any}()

function chart_saturation(given, inverted)
    for factor in inverted
        given = saturation(given, ideal(base_ring(given), [factor]))
    end
    return given
end
# The ideal of the closure of the proper transform in the affine space of the chart's ring.
chart_closure(key) = chart_saturation(charts[key].relations + charts[key].equations, charts[key].units)
# The two transforms of the parent's equations, worked out anew. The proper one is equal to the closure.
function chart_total_transform(key)
    chart = charts[key]
    pulled = QQMPolyRingElem[chart.pullback(f) for f in gens(charts[chart.parent].equations)]
    return chart.relations + ideal(chart.ring, pulled)
end
function chart_proper_transform(key)
    return chart_saturation(chart_total_transform(key), vcat(charts[key].units, charts[key].exceptional))
end
"#;

    fn chart(&self, chart: &Record) -> Vec<String> {
        // In Julia, 1/2 is a floating-point number.
        let element = |poly: &Poly, text: String| {
            let text = text.replace('/', "//");
            if poly.is_constant() { format!("chart_ring({text})") } else { text }
        };
        let polys = |polys| format!("QQMPolyRingElem[{}]", chart.polys(polys, element));
        let (names, quoted) = (chart.names.join(", "), chart.quoted_names());
        let mut lines = vec![
            format!("charts[\"{}\"] = let", chart.entry.id),
            format!("    chart_ring, ({names},) = polynomial_ring(QQ, [{quoted}]; cached = false)"),
            "    (".to_owned(),
            "        ring = chart_ring,".to_owned(),
            format!("        state = \"{}\",", chart.entry.state()),
        ];
        if let Some((parent, _)) = &chart.entry.parent {
            let images = polys(&chart.entry.node.chart.map);
            lines.push(format!("        parent = \"{parent}\","));
            lines.push(format!("        pullback = hom(charts[\"{parent}\"].ring, chart_ring, {images}),"));
        }
        lines.extend(chart.fields.iter().map(|(name, value)| {
            let numbers = |numbers: &Vec<u64>| list(numbers, "BigInt[", "]");
            let value = match value {
                Value::Ideal(given) => format!("ideal(chart_ring, {})", polys(given)),
                Value::Polys(given) => polys(given),
                Value::Number(number) => number.to_string(),
                Value::Numbers(given) => numbers(given),
                Value::Rows(rows) => format!("[{}]", joined(rows.iter().map(numbers), ", ")),
            };
            format!("        {name} = {value},")
        }));
        lines.extend(["    )".to_owned(), "end;".to_owned()]);
        lines
    }
}
