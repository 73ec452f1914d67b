//! Macaulay2: a hash table for each chart.

use super::{Language, Record, Value, joined, list, split_name};
use crate::algebra::Poly;

pub struct Macaulay2;

impl Language for Macaulay2 {
    const COMMENT: &str = "--";
    const PRELUDE: &str = r##"-- For example: use charts#"root"#"ring"; charts#"root"#"equations"; closure "root"
charts = new MutableHashTable;
saturated = (given, inverted) -> fold((partial, unit) -> saturate(partial, unit), given, inverted);
-- The ideal of the closure of the proper transform in the affine space of the chart's ring.
closure = key -> (
    chart := charts#key;
    saturated(chart#"relations" + chart#"equations", chart#"units"));
-- The two transforms of the parent's equations, worked out anew. The proper one is equal to the closure.
totalTransform = key -> (
    chart := charts#key;
    chart#"relations" + (chart#"pullback")(charts#(chart#"parent")#"equations"));
properTransform = key -> saturated(totalTransform key, charts#key#"units" | charts#key#"exceptional");
"##;
    const WEAK_TRANSFORM: &str = r##"-- The weak transform, worked out anew. Here it is this one that is equal to the closure.
weakTransform = key -> saturated((totalTransform key) : ideal(charts#key#"divided_by"), charts#key#"units");
"##;

    /// `o1`, `o2`, .. are the outputs of a session.
    fn reserves(&self, name: &str) -> bool {
        ["pi", "zeta", "Gamma"].contains(&name) || matches!(split_name(name), ("o", index) if !index.is_empty())
    }

    /// The underscore is an operator, and `x_1` cannot stand beside `x` in one ring.
    fn spell(&self, name: String) -> String {
        name.replace('_', "'")
    }

    fn chart(&self, chart: &Record) -> Vec<String> {
        let element = |poly: &Poly, text| if poly.is_constant() { format!("({text})_chartRing") } else { text };
        let ideal = |polys: &[Poly]| match polys {
            [] => "ideal(0_chartRing)".to_owned(),
            _ => format!("ideal({})", chart.polys(polys, element)),
        };
        let symbols = joined(chart.names.iter().map(|name| format!("symbol {name}")), ", ");
        let mut pairs = vec![("ring", "chartRing".to_owned()), ("state", format!("\"{}\"", chart.entry.state()))];
        if let Some((parent, _)) = &chart.entry.parent {
            let images = chart.polys(&chart.entry.node.chart.map, element);
            pairs.push(("parent", format!("\"{parent}\"")));
            pairs.push(("pullback", format!("map(chartRing, charts#\"{parent}\"#\"ring\", {{{images}}})")));
        }
        pairs.extend(chart.fields.iter().map(|(name, value)| {
            let value = match value {
                Value::Ideal(polys) => ideal(polys),
                Value::Ideals(ideals) => format!("{{{}}}", joined(ideals.iter().map(|polys| ideal(polys)), ", ")),
                Value::Polys(polys) => format!("{{{}}}", chart.polys(polys, element)),
                Value::Number(number) => number.to_string(),
                Value::Numbers(numbers) => list(numbers, "{", "}"),
                Value::Rows(rows) => format!("{{{}}}", joined(rows.iter().map(|row| list(row, "{", "}")), ", ")),
            };
            (*name, value)
        }));
        vec![
            format!("chartRing = QQ[{symbols}];"),
            format!("charts#\"{}\" = hashTable {{", chart.entry.id),
            joined(pairs.iter().map(|(name, value)| format!("    \"{name}\" => {value}")), ",\n") + "};",
        ]
    }
}
