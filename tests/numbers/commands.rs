use serde_json::json;

use crate::program::{Folder, UMBRELLA};

const TWO_PAIRS: &str = "(y^2-x^3)^2-4*x^5*y-x^7";

/// A point whose resolution has more charts than any test waits for.
const SLOW_TREE: &str = "x1*x2*x3*x4*x5*x6*x7*x8*x9+x1^99+x2^99+x3^99+x4^99+x5^99+x6^99+x7^99+x8^99+x9^99";

#[test]
fn each_command_has_its_keys() {
    let here = Folder::new();
    let lct = here.json(&["lct", "x^3, x*y, y^4"]);
    assert_eq!(
        [&lct["threshold"], &lct["threshold_multiplicity"], &lct["vars"]],
        [&json!("1"), &json!(2), &json!(["x", "y"])]
    );
    let zeta = here.json(&["zeta", TWO_PAIRS, "--at", "0,0"]);
    assert_eq!(zeta["zeta"], "(116*s^2+178*s+55)/((s+1)*(12*s+5)*(26*s+11))");
    assert_eq!(zeta["poles"][1], json!({ "value": "-11/26", "order": 1 }));
    let monodromy = here.json(&["monodromy", "x^2+y^3+z^5", "--at", "0,0,0"]);
    assert_eq!(monodromy["cyclotomic"], json!([[30, 1]]));
    assert_eq!(monodromy["characteristic_polynomial"], "t^8+t^7-t^5-t^4-t^3+t+1");
    assert_eq!(here.json(&["monodromy", "x+y^2", "--at", "0,0"])["factors"], json!([[1, 1]]));
    let point = here.json(&["describe", TWO_PAIRS, "--at", "0,0"]);
    let found = ["multiplicity", "milnor", "tjurina", "delta", "branches", "type", "threshold"].map(|key| &point[key]);
    assert_eq!(json!(found), json!([4, 16, 14, 8, 1, null, "5/12"]));
}

#[test]
fn text_gives_the_answer_and_then_the_reason() {
    let here = Folder::new();
    let says = |arguments: &[&str], parts: &[&str]| {
        let out = here.run(0, arguments).out;
        assert!(parts.iter().all(|part| out.contains(part)), "{arguments:?} should say {parts:?}: {out}");
    };
    says(&["lct", "cusp"], &["threshold      5/6\n", "attained by    E1"]);
    says(&["zeta", UMBRELLA, "--at", "0,0,0", "--explain"], &["(s + 2)/(2*(s + 1)^2)", "add up to 0, so -7/6 cancels"]);
    says(&["describe", "kummer-quartic"], &["16 points of type A1"]);
    says(&["describe", "conjugate-cusps"], &["2 points of type A2", "(a, 0) for a^2 - 2 = 0", "threshold      5/6"]);
    says(&["describe", "roman-surface"], &["No singular point is isolated"]);
    says(&["zeta", "cusp", "--at", "0,0", "--to", "latex"], &[r"Z_{\mathrm{top}}(s) = \frac{4s+5}{(s+1)(6s+5)}"]);
    says(&["describe", "e7", "--at", "0,0,0", "--to", "latex"], &[r"E_{7}", r"\mu = 7"]);
    let narrow = here.run(0, &["zeta", TWO_PAIRS, "--explain", "--width", "40"]).out;
    assert!(narrow.is_ascii() && narrow.lines().all(|line| line.len() <= 40), "{narrow}");
}

#[test]
fn without_a_point_each_isolated_one_is_taken() {
    let points = Folder::new().json(&["monodromy", "y^2-x^2*(x^2-2)^3"])["points"].clone();
    let found = [0, 1].map(|place| ["count", "where", "factors"].map(|key| &points[place][key]));
    assert_eq!(json!(found), json!([[2, ["a^2-2"], [[2, 1], [3, 1], [6, -1]]], [1, [], []]]));
}

#[test]
fn repeated_factors_count_but_not_in_a_description() {
    let here = Folder::new();
    assert_eq!(here.json(&["lct", "(x^2-y^3)^2", "--at", "0,0"])["threshold"], "5/12");
    let run = here.run(0, &["describe", "(x^2-y^3)^2", "--at", "0,0", "--json"]);
    assert_eq!([&run.json()["type"], &run.json()["threshold"]], ["A2", "5/6"]);
    assert!(run.err.contains("reduced variety"), "{}", run.err);
}

#[test]
fn number_fields_and_projective_space() {
    let here = Folder::new();
    let cusp = here.json(&["describe", "y^2-(x^2-2)^3", "--at", "sqrt(2),0"]);
    assert_eq!([&cusp["type"], &cusp["zeta"]], ["A2", "(4*s+5)/((s+1)*(6*s+5))"]);
    assert_eq!(here.json(&["zeta", "y^2-(x-sqrt(5))^3"])["zeta"], cusp["zeta"]);
    let at_infinity = here.json(&["describe", "y-x^3", "--projective"]);
    assert_eq!(
        [&at_infinity["points"][0]["at"], &at_infinity["kinds"][0]["type"]],
        [&json!(["0", "1", "0"]), &json!("A2")]
    );
    assert_eq!(here.json(&["zeta", "y*z^2-x^3", "--projective", "--at", "0,1,0"])["zeta"], cusp["zeta"]);
}

#[test]
fn questions_that_make_no_sense_are_refused() {
    let here = Folder::new();
    here.refuses(&["monodromy", "x^2, y^3", "--at", "0,0"], "one equation");
    here.refuses(&["monodromy", UMBRELLA], "--at");
    here.refuses(&["monodromy", "x^2+y^2-1"], "X is smooth");
    here.refuses(&["lct", "cusp", "--json", "--to", "latex"], "--json and --to");
    for command in ["lct", "zeta", "monodromy", "describe"] {
        here.refuses(&[command, "cusp", "--at", "1,2"], "not on X");
        here.refuses(&[command, "x, x+1"], "unit ideal");
    }
}

/// Only the saved tree itself could give the changed answer.
#[test]
fn a_saved_tree_is_used_if_it_serves() {
    let here = Folder::new();
    here.run(0, &["resolve", "cusp", "--at", "0,0", "--save", "smooth.ron"]);
    assert_eq!(here.json(&["lct", "smooth.ron"])["threshold"], "5/6");
    here.run(0, &["resolve", "cusp", "--at", "0,0", "--principal", "--save", "principal.ron"]);
    let saved = here.read("principal.ron");
    assert!(saved.contains("nu: 5"), "{saved}");
    here.write("principal.ron", saved.replace("nu: 5", "nu: 4"));
    assert_eq!(here.json(&["lct", "principal.ron"])["threshold"], "2/3");
    assert!(here.run(1, &["zeta", "principal.ron"]).err.contains("wrong value at 0"));
}

#[test]
fn a_slow_number_holds_up_no_quick_one() {
    let run = Folder::new().run(3, &["describe", SLOW_TREE, "--at", "0,0,0,0,0,0,0,0,0", "--timeout", "2", "--json"]);
    assert_eq!([&run.json()["multiplicity"], &run.json()["zeta"]], [&json!(9), &json!(null)]);
    assert!(run.err.contains("unfinished:") && run.err.contains("zeta"), "{}", run.err);
}
