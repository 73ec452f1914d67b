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
proc @deficient(ideal @functions, int @rank) {
  if (@rank > ncols(@functions) || @rank > nvars(basering)) { return(@functions); }
  return(@functions + minor(jacob(@functions), @rank));
}
proc @misses(ideal @a, poly @unit, list @holes) {
  @a = @saturate(std(@a), @unit);
  for (int @i = 1; @i <= size(@holes); @i++) { @a = @saturate(@a, @holes[@i]); }
  return(@within(1, @a));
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

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// The product of the divisors, each to the power that `exponent` gives it.
fn monomial(chart: &Value, exponent: impl Fn(&Value) -> u64) -> String {
    let power = |divisor: &Value| format!("*({})^{}", text(&divisor["equation"]), exponent(divisor));
    format!("1{}", list(&chart["divisors"]).iter().map(power).collect::<String>())
}

/// The objects of one chart, in a ring of its own. With a boundary, `@total` is the total transform of the input, and
/// `@jacobian` the Jacobian of the map to the root, as the numbers N and ν state them.
fn declarations(number: usize, chart: &Value) -> Vec<String> {
    let units: String = strings(&chart["units"]).iter().map(|unit| format!("*({unit})")).collect();
    let mut lines = vec![
        format!("ring @ring{number} = 0,({}),dp;", ideal(&chart["vars"])),
        format!("ideal @ambient = {}; poly @unit = 1{units};", ideal(&chart["relations"])),
        format!("ideal @x = @ambient,{}; ideal @part = {};", ideal(&chart["ideal"]), ideal(&chart["part"])),
    ];
    if chart["state"] == "blown-up" {
        lines.push(format!("ideal @centre = {};", ideal(&chart["centre"]["parameters"])));
    }
    if let Some(typed) = chart.get("typed") {
        let power = |factor: &Value| format!("*({})^{}", text(&factor[0]), factor[1]);
        let factors: String = list(&typed["factors"]).iter().map(power).collect();
        let divisors = monomial(chart, |divisor| divisor["N"].as_u64().unwrap());
        lines.push(format!("ideal @total = ({divisors}{factors}) * ideal({});", ideal(&typed["residual"])));
        lines.push(format!("poly @jacobian = {};", monomial(chart, |divisor| divisor["nu"].as_u64().unwrap() - 1)));
    }
    lines
}

/// What ties a chart to its `parent`, whose objects `@down` pulls back.
fn descent(goal: &Value, chart: &Value, parent: &Value) -> Vec<(&'static str, String)> {
    let mut claims = Vec::new();
    if goal != "principal" {
        // The centre pulls back to an ideal whose zero set is the exceptional divisor.
        let by = if parent["state"] == "blown-up" { "@down(@centre)" } else { "1" };
        claims.push(("transform", format!("@same(@saturate(@down(@x) + @ambient, {by}), @x, @unit)")));
    }
    if !goal.is_null() {
        claims.push(("N", "@same(@down(@total) + @ambient, @total + @ambient, @unit)".to_owned()));
        if list(&chart["relations"]).is_empty() && list(&chart["vars"]).len() == list(&parent["vars"]).len() {
            let step = format!("det(jacob(ideal({})))", ideal(&chart["map"]));
            claims.push(("nu", format!("@same(@down(@jacobian) * {step}, @jacobian, @unit)")));
        }
    }
    claims
}

/// What a leaf claims: each intersection of divisors is smooth of the right codimension, alone and with X.
fn leaf(goal: &Value, chart: &Value) -> Vec<(&'static str, String)> {
    let relations = list(&chart["relations"]).len();
    let holes: Vec<String> = list(&chart["holes"]).iter().map(|hole| format!("ideal({})", ideal(hole))).collect();
    let holes = format!("list({})", holes.join(","));
    // Equations, the set on which they are tested, and their rank there.
    let mut varieties = vec![("@x".to_owned(), "0".to_owned(), "nvars(basering) - @dimension".to_owned())];
    if let pure_parts @ [_, ..] = list(&chart["pure_parts"]) {
        let variety =
            |p: &Value| ("@x".to_owned(), ideal(&p["equations"]), format!("{relations} + {}", p["codimension"]));
        varieties = pure_parts.iter().map(variety).collect();
    }
    let mut claims = Vec::new();
    if goal == "principal" {
        let factors: String = list(&chart["typed"]["factors"]).iter().map(|f| format!("*({})", text(&f[0]))).collect();
        varieties = vec![(format!("@ambient + ideal(1{factors})"), "0".to_owned(), format!("{relations} + 1"))];
        let residual = ideal(&chart["typed"]["residual"]);
        claims.push(("principal", format!("@misses(@ambient + @part + ideal({residual}), @unit, {holes})")));
    }
    let boundary = if goal.is_null() { &[] } else { list(&chart["divisors"]) };
    for subset in 0..1u32 << boundary.len() {
        let chosen = boundary.iter().enumerate().filter(|(place, _)| subset >> place & 1 == 1);
        let divisors: String = chosen.map(|(_, divisor)| format!(",{}", text(&divisor["equation"]))).collect();
        let alone = (subset > 0).then(|| ("@ambient".to_owned(), "0".to_owned(), relations.to_string()));
        for (equations, support, rank) in varieties.iter().chain(&alone) {
            let bad = format!("@deficient({equations} + ideal(0{divisors}), {rank} + {})", subset.count_ones());
            let claim = if subset == 0 { "smooth" } else { "crossings" };
            claims.push((claim, format!("@misses({bad} + @part + ideal({support}), @unit, {holes})")));
        }
    }
    claims
}

/// The script, and the number of claims in it. Parents must come before their children.
pub fn of(tree: &Value) -> (String, usize) {
    let (charts, goal) = (list(&tree["charts"]), &tree["goal"]);
    let (mut lines, mut count) = (vec![PROCEDURES.to_owned()], 0);
    for (number, chart) in charts.iter().enumerate() {
        lines.extend(declarations(number, chart));
        let mut claims = Vec::new();
        if let Some(parent) = charts.iter().position(|other| other["id"] == chart["parent"]) {
            lines.push(format!("map @down = @ring{parent},{};", ideal(&chart["map"])));
            claims.extend(descent(goal, chart, &charts[parent]));
        } else {
            lines.push(format!("int @dimension = dim(std(@x)) - {};", u8::from(tree["projective"] == true)));
            let typed = format!("@same(@total + @ambient, @ambient + ideal({}), @unit)", ideal(&tree["ideal"]));
            claims.extend((!goal.is_null()).then_some(("N", typed)));
        }
        if chart["state"] == "smooth" {
            claims.extend(leaf(goal, chart));
        }
        count += claims.len();
        let id = text(&chart["id"]);
        lines.extend(claims.iter().map(|(claim, test)| format!("print(\"{id} {claim} \" + string({test}));")));
    }
    (lines.join("\n") + "\nquit;\n", count)
}
