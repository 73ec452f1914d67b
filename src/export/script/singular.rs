//! Singular: a ring for each chart, which holds its ideals and its map.

use super::{Language, Record, Value, joined, list};
use crate::algebra::Poly;
use crate::resolution::ChartId;

pub struct Singular;

/// What stands for a chart in the names of its ring and its lists.
fn suffix(id: &ChartId) -> String {
    id.to_string().replace('.', "_")
}

impl Language for Singular {
    const COMMENT: &str = "//";
    const PRELUDE: &str = r#"// For example: setring chart_root; equations; closure(); weights_root;
LIB "elim.lib";

// The saturation by each of the nonzero polynomials.
proc saturated(ideal given, ideal inverted)
{
  // sat returns a list up to Singular 4.3.2 and an ideal later; a list takes either.
  list answer = given;
  for (int place = 1; place <= ncols(inverted); place++)
  {
    if (deg(inverted[place]) > 0) { answer = sat(answer[1], ideal(inverted[place])); }
  }
  return(answer[1]);
}
// The ideal of the closure of the proper transform in the affine space of the current ring.
proc closure() { return(saturated(relations + equations, units)); }
// The two transforms of the parent's equations, worked out anew. The proper one is equal to closure().
proc totalTransform() { ideal pulled = pullback(equations); return(relations + pulled); }
proc properTransform() { ideal inverted = units, exceptional; return(saturated(totalTransform(), inverted)); }
"#;
    const WEAK_TRANSFORM: &str = "\
// The weak transform of the parent's equations, worked out anew. Here it is this one that is equal to closure().
proc weakTransform() { return(saturated(quotient(totalTransform(), divided_by), units)); }
";

    fn chart(&self, chart: &Record) -> Vec<String> {
        let id = suffix(chart.entry.id);
        let polys = |polys: &[Poly]| if polys.is_empty() { "0".to_owned() } else { chart.polys(polys, |_, text| text) };
        let bound = chart.high_degree().map(|degree| degree.saturating_mul(2).min(i32::MAX as u64));
        let order = bound.map_or("dp".to_owned(), |bound| format!("(dp, L({bound}))"));
        let mut lines = vec![format!("ring chart_{id} = 0, ({}), {order}; short = 0;", chart.names.join(", "))];
        if let Some((parent, _)) = &chart.entry.parent {
            let images = polys(&chart.entry.node.chart.map);
            lines.push(format!("map pullback = chart_{}, ideal({images});", suffix(parent)));
        }
        // Singular has no ideal without generators. Numbers do not belong to a ring, so their names carry the id.
        lines.extend(chart.fields.iter().map(|(name, value)| match value {
            Value::Ideal(given) => format!("ideal {name} = {};", polys(given)),
            Value::Polys(given) if given.is_empty() => format!("ideal {name} = 1;"),
            Value::Polys(given) => format!("ideal {name} = {};", polys(given)),
            // A list that holds nothing of the ring would not belong to it.
            Value::Ideals([]) => format!("list {name} = list(ideal(1));"),
            Value::Ideals(ideals) => {
                let each = ideals.iter().map(|given| format!("ideal({})", polys(given)));
                format!("list {name} = list({});", joined(each, ", "))
            }
            Value::Number(number) => format!("def {name}_{id} = {number};"),
            Value::Numbers(numbers) => format!("list {name}_{id} = {};", list(numbers, "list(", ")")),
            Value::Rows(rows) => {
                format!("list {name}_{id} = list({});", joined(rows.iter().map(|row| list(row, "list(", ")")), ", "))
            }
        }));
        lines
    }
}
