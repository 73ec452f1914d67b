//! OSCAR: a named tuple for each chart, made in a `let` block that keeps its variables local.

use super::{Language, Record, Value, joined, list};
use crate::algebra::Poly;

pub struct Oscar;

/// A sum is a nested expression to Julia's compiler, so a longer polynomial is given by its terms.
const LONGEST_SUM: usize = 100;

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
    const WEAK_TRANSFORM: &str = "\
# The weak transform of the parent's equations, worked out anew. Here it is this one that is equal to the closure.
function chart_weak_transform(key)
    chart = charts[key]
    return chart_saturation(quotient(chart_total_transform(key), ideal(chart.ring, chart.divided_by)), chart.units)
end
";

    fn chart(&self, chart: &Record) -> Vec<String> {
        let element = |poly: &Poly, text| element(poly, text, chart.names.len());
        let polys = |polys: &[Poly]| format!("QQMPolyRingElem[{}]", chart.polys(polys, element));
        let ideal = |given: &[Poly]| format!("ideal(chart_ring, {})", polys(given));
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
                Value::Ideal(given) => ideal(given),
                Value::Ideals(ideals) => format!("[{}]", joined(ideals.iter().map(|given| ideal(given)), ", ")),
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

/// The polynomial with this text, as an element of the ring with so many variables.
fn element(poly: &Poly, text: String, vars: usize) -> String {
    let text = if poly.is_constant() {
        format!("chart_ring({text})")
    } else if poly.term_count() > LONGEST_SUM {
        let coefficients = joined(poly.terms().map(|(_, coefficient)| format!("QQ({coefficient})")), ", ");
        let exponents = poly.monomials().map(|monomial| joined((0..vars).map(|var| monomial.exponent(var)), ", "));
        format!("chart_ring([{coefficients}], [[{}]])", joined(exponents, "], ["))
    } else {
        text
    };
    // In Julia, 1/2 is a floating-point number.
    text.replace('/', "//")
}
