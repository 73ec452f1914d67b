//! Singular confirms trees from the JSON of `blowtree resolve` alone.

#![cfg(test)]

mod script;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const INPUTS: [&str; 17] = [
    "x^2-y^2*z",
    "x^4+x*y^4+y^6",
    "x^2+y^3+z^5",
    "x*y*z",
    "(y^2-x^3)^2-4*x^5*y-x^7",
    // Singular points that lie apart, and irrational ones.
    "y^2-x^2*(x-1)^3",
    "y^2-(x^2-2)^3",
    "(x^2+y^2)^3-4*x^2*y^2",
    // Singular curves that are not lines.
    "z^2-(x^2+y^2-1)^3",
    "z^2-x*(y^2-x^3+x)^2",
    "x^2*y^2+x^2*z^2+y^2*z^2-x*y*z",
    // A cover.
    "(z^2-2*x^3)^2+x^7*y",
    // Codimension 2.
    "x*y,x*z,y*z",
    "y^2-x*z,x^3-y*z,z^2-x^2*y",
    "x^2-y*z,y^3-z^2",
    "z-x*y,y^2-x^3",
    "x*y-z^3,x*z-w^2",
];

/// Inputs for the goals with a boundary, besides the first few of the others.
const WITH_BOUNDARY: [(&str, &[&str]); 12] = [
    ("(z^2-2*x^3)^2+x^7*y", &["--log"]),
    ("z^2-x*(y^2-x^3+x)^2", &["--log"]),
    ("x^2*y^2+x^2*z^2+y^2*z^2-x*y*z", &["--log"]),
    ("x^5*y*(y-x^2)^2", &["--log"]),
    ("x*y,x*z", &["--log"]),
    ("y^2-x*z,x^3-y*z,z^2-x^2*y", &["--log"]),
    ("y^2-x^2*(x-1)^3", &["--log", "--at", "1,0"]),
    ("y^2-(x-sqrt(2))^3*(x+1)^2", &["--log"]),
    ("y^2*z^3-x^5", &["--log", "--projective"]),
    ("x^3,x*y,y^4", &["--principal"]),
    ("x*y,x*z,y*z", &["--principal"]),
    ("x^2*(y^2-x^3),x^2*z^2", &["--principal"]),
];

fn resolve(input: &str, options: &[&str]) -> Value {
    let state = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_blowtree"));
    let output =
        command.args(["resolve", input, "--json"]).args(options).env("XDG_STATE_HOME", state.path()).output().unwrap();
    assert!(output.status.success(), "{input}: {}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn charts(tree: &Value) -> &[Value] {
    tree["charts"].as_array().unwrap()
}

/// The claims that Singular rejects, as `CHART CLAIM`.
fn rejected(tree: &Value) -> Vec<String> {
    let (text, claims) = script::of(tree);
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    let output = Command::new("Singular").arg("-q").arg(file.path()).stdin(Stdio::null()).output().unwrap();
    let output = String::from_utf8(output.stdout).unwrap();
    let answers = output.lines().filter(|line| line.ends_with(" 0") || line.ends_with(" 1"));
    assert_eq!((answers.count(), output.lines().count()), (claims, claims), "{output}");
    output.lines().filter_map(|line| line.strip_suffix(" 0")).map(str::to_owned).collect()
}

#[test]
#[ignore = "needs Singular"]
fn singular_confirms_the_transforms_and_leaves_of_varied_trees() {
    let trees = INPUTS.map(|input| resolve(input, &[]));
    for (input, tree) in INPUTS.iter().zip(&trees) {
        assert_eq!(tree["status"], "resolved", "{input}");
        assert_eq!(rejected(tree), [""; 0], "{input}");
    }
    let some_chart_has = |pointer: &str| trees.iter().flat_map(charts).any(|chart| chart.pointer(pointer).is_some());
    for feature in ["/relations/0", "/units/0", "/ideal/2", "/group/orders/0", "/origin/cover"] {
        assert!(some_chart_has(feature), "no tree has {feature}");
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_confirms_normal_crossings_and_the_numbers_of_divisors() {
    let both = INPUTS[..8].iter().flat_map(|&input| [(input, &["--log"][..]), (input, &["--principal"][..])]);
    let mut trees = Vec::new();
    for (input, options) in both.chain(WITH_BOUNDARY) {
        let tree = resolve(input, options);
        assert_eq!(tree["status"], "resolved", "{input} {options:?}");
        assert_eq!(rejected(&tree), [""; 0], "{input} {options:?}");
        trees.push(tree);
    }
    let some_chart_has = |pointer: &str| trees.iter().flat_map(charts).any(|chart| chart.pointer(pointer).is_some());
    for feature in ["/divisors/1", "/holes", "/numbers", "/pure_parts", "/origin/coordinate", "/typed/residual/1"] {
        assert!(some_chart_has(feature), "no tree has {feature}");
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_rejects_a_tangent_divisor_and_wrong_numbers() {
    let tree = resolve(INPUTS[4], &["--log", "--at", "0,0"]);
    let last = charts(&tree).iter().rposition(|chart| chart["state"] == "blown-up").unwrap();
    let id = tree["charts"][last]["id"].as_str().unwrap();

    let mut tangent = tree.clone();
    tangent["charts"].as_array_mut().unwrap().truncate(last + 1);
    tangent["charts"][last]["state"] = json!("smooth");
    assert_eq!(rejected(&tangent), [format!("{id} crossings")]);

    for key in ["N", "nu"] {
        let mut damaged = tree.clone();
        damaged["charts"][last]["divisors"][0][key] = json!(7);
        assert!(rejected(&damaged).contains(&format!("{id} {key}")), "{key}");
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_rejects_damaged_trees() {
    let umbrella = resolve(INPUTS[0], &[]);
    let place = |id: &str| charts(&umbrella).iter().position(|chart| chart["id"] == id).unwrap();

    let mut unfinished = umbrella.clone();
    unfinished["charts"].as_array_mut().unwrap().truncate(place("3") + 1);
    unfinished["charts"][place("3")]["state"] = json!("smooth");
    assert_eq!(rejected(&unfinished), ["3 smooth"]);

    let mut total = umbrella.clone();
    let chart = &mut total["charts"][place("1")];
    chart["ideal"][0] =
        json!(format!("({})*({})", chart["ideal"][0].as_str().unwrap(), chart["map"][0].as_str().unwrap()));
    assert!(rejected(&total).contains(&"1 transform".to_owned()));
}
