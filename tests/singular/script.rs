//! A Singular script that prints `CHART CLAIM 1` for each claim of a tree that holds, and `CHART CLAIM 0` otherwise.

use serde_json::Value;

/// The library's `sat` has returned different types in different versions.
const PROCEDURES: &str = "
proc @within(ideal @a, ideal @b) { return(size(reduce(@a, std(@b))) == 0); }
proc @saturate(ideal @a, ideal @by) {
  ideal @next = quotient(@a, @by);
  while (!@within(@next, @a)) { @a = @next; @next = quotient(@a, @by); }
  return(@a);
}
proc @same(ideal @a, ideal @b, poly @unit) {
  @a = @saturate(@a, @unit);
  @b = @saturate(@b, @unit);
  return(@within(@a, @b) && @within(@b, @a));
}
";

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|entry| entry.as_str().unwrap()).collect()
}

/// Generators of an ideal, of which Singular needs at least one.
fn ideal(list: &Value) -> String {
    let generators = strings(list);
    if generators.is_empty() { "0".to_owned() } else { generators.join(",") }
}

/// The script, and the number of claims in it. Parents must come before their children.
pub fn of(charts: &[Value]) -> (String, usize) {
    let (mut lines, mut claims) = (vec![PROCEDURES.to_owned()], 0);
    for (number, chart) in charts.iter().enumerate() {
        let units: String = strings(&chart["units"]).iter().map(|unit| format!("*({unit})")).collect();
        lines.push(format!("ring @ring{number} = 0,({}),dp;", ideal(&chart["vars"])));
        lines.push(format!("ideal @ambient = {}; poly @unit = 1{units};", ideal(&chart["relations"])));
        lines.push(format!("ideal @x = @ambient,{}; ideal @part = {};", ideal(&chart["ideal"]), ideal(&chart["part"])));
        if chart["state"] == "blown-up" {
            lines.push(format!("ideal @centre = {};", ideal(&chart["centre"]["parameters"])));
        }
        let mut holds = Vec::new();
        match charts.iter().position(|other| other["id"] == chart["parent"]) {
            None => lines.push("int @dimension = dim(std(@x));".to_owned()),
            Some(parent) => {
                lines.push(format!("map @down = @ring{parent},{};", ideal(&chart["map"])));
                lines.push(format!("setring @ring{parent}; ideal @source{number} = @x; setring @ring{number};"));
                lines.push(format!("ideal @pulled = @down(@source{number}),@ambient;"));
                if charts[parent]["state"] == "blown-up" {
                    // The centre pulls back to an ideal whose zero set is the exceptional divisor.
                    lines
                        .push(format!("setring @ring{parent}; ideal @below{number} = @centre; setring @ring{number};"));
                    lines.push(format!("@pulled = @saturate(@pulled, @down(@below{number}));"));
                }
                holds.push(("transform", "@same(@pulled, @x, @unit)"));
            }
        }
        if chart["state"] == "smooth" {
            lines.push("ideal @singular = @x,@part,minor(jacob(@x), nvars(basering) - @dimension);".to_owned());
            holds.push(("smooth", "@within(1, @saturate(std(@singular), @unit))"));
        }
        claims += holds.len();
        let id = chart["id"].as_str().unwrap();
        lines.extend(holds.iter().map(|(claim, test)| format!("print(\"{id} {claim} \" + string({test}));")));
    }
    (lines.join("\n") + "\nquit;\n", claims)
}
