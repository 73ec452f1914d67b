//! The goals, and input that is not a reduced affine variety over Q.

use serde_json::json;

use crate::program::{Folder, UMBRELLA};

const TWO_PAIRS: &str = "(y^2-x^3)^2-4*x^5*y-x^7";

#[test]
fn a_session_remembers_its_goal_and_keeps_it() {
    let folder = Folder::new();
    let tree = folder.json(&["resolve", TWO_PAIRS, "--at", "0,0", "--log", "--save", "s.ron"]);
    assert_eq!((&tree["goal"], &tree["sequence"]), (&json!("log"), &json!([["4", "6"], ["1+", "2"]])));
    assert_eq!(folder.json(&["show", "s.ron"]), tree);
    assert_eq!(folder.json(&["resolve", "s.ron", "--log"]), tree);

    let before = folder.read("s.ron");
    let other = folder.run(0, &["resolve", "s.ron", "--principal", "--json"]);
    assert!(other.json()["goal"] == "principal" && other.err.contains("new tree"), "{}", other.err);
    folder.refuses(&["resolve", TWO_PAIRS, "--at", "0,0", "--save", "s.ron"], "(log)");
    folder.refuses(&["resolve", "s.ron", "--principal", "--save", "s.ron"], "(log)");
    folder.refuses(&["resolve", UMBRELLA, "--log", "--principal"], "cannot be used with");
    assert_eq!(folder.read("s.ron"), before);
}

#[test]
fn multiplicity_is_that_of_the_reduced_input_and_n_that_of_the_typed_one() {
    let folder = Folder::new();
    let divisor = |goal: &[&str]| folder.json(&[&["show", "x^5*y", "1"], goal].concat())["divisors"][0].clone();
    assert_eq!(divisor(&[]), json!({"equation": "s_1", "step": ["2", "2"], "multiplicity": 2}));
    assert_eq!(divisor(&["--log"]), json!({"equation": "s_1", "step": ["2", "2"], "multiplicity": 2, "N": 6, "nu": 2}));
}

#[test]
fn a_non_reduced_ideal_is_resolved_as_its_radical_or_principalized_as_it_is() {
    let (folder, ideal) = (Folder::new(), "x^3, x*y, y^4");
    let reduced = folder.run(0, &["resolve", ideal, "--json"]);
    assert!(reduced.err.contains("radical (") && reduced.err.contains("--principal"), "{}", reduced.err);
    assert_eq!(reduced.json()["sequence"], json!([]));
    let principal = folder.run(0, &["resolve", ideal, "--principal", "--json"]);
    assert_eq!(principal.json()["sequence"], json!([["2", "2"], ["1", "2+"], ["1", "1+"]]));
    assert_eq!(principal.err, "");
    assert_eq!(folder.json(&["strata", ideal, "--principal"])["strata"][0]["invariant"], json!(["2", "2"]));
    let power = folder.json(&["invariant", "x^3", "--principal"]);
    assert_eq!(json!([power["invariant"], power["smooth"], power["finished"]]), json!([[], false, true]));
}

#[test]
fn each_kind_of_input_is_saved_verified_and_resumed_to_the_same_file() {
    for (number, arguments) in [
        &[UMBRELLA, "--log"][..],
        &["x^3, x*y, y^4", "--principal"],
        &["x*y, x*z"],
        &["y^2-(x^2-2)^3", "--at", "sqrt(2),0", "--log"],
        &["y^2-(x-phi)^3", "--field", "phi^2-phi-1"],
        &["y^2-x^5", "--projective", "--log"],
        &["y^2-x^5", "--projective", "--at", "0:1:0"],
        &["x=t^3, y=t^4, z=t^5", "--image"],
    ]
    .into_iter()
    .enumerate()
    {
        let folder = Folder::new();
        let tree = folder.json(&[&["resolve", "--save", "whole.ron"], arguments].concat());
        let whole = folder.read("whole.ron");
        assert!(whole.contains("version: 3,") && tree["sequence"] != json!([]), "{number}");
        assert_eq!(folder.json(&["show", "whole.ron"]), tree);
        assert_eq!(folder.json(&["check", "whole.ron"])["status"], "resolved");

        let root = &whole[..whole.find("      state: ").unwrap()];
        folder.write("s.ron", format!("{root}state: Pending)])"));
        folder.run(0, &["resolve", "s.ron"]);
        assert_eq!(folder.read("s.ron"), whole);
    }
}

#[test]
fn a_projective_point_counts_once_and_can_be_named() {
    let folder = Folder::new();
    let strata = folder.json(&["strata", "x*y*z*(x+y+z)", "--projective"]);
    let points = strata["strata"].as_array().unwrap().iter().map(|stratum| stratum["points"].as_u64().unwrap());
    assert_eq!((points.sum::<u64>(), &strata["projective"]), (6, &json!(true)));
    let at_infinity = folder.json(&["invariant", "y^2-x^5", "--projective", "--at", "0:1:0"]);
    assert_eq!(at_infinity["invariant"], json!(["3", "5"]));
    assert_eq!(folder.json(&["invariant", "y^2-x^5", "--projective"])["invariant"], json!(["3", "5"]));
}

#[test]
fn a_number_is_no_coordinate() {
    let folder = Folder::new();
    let strata = folder.json(&["strata", "y^2-(x^2-phi)^3", "--field", "phi^2-phi-1"]);
    assert_eq!((&strata["vars"], &strata["field"][0]["minimal"]), (&json!(["x", "y"]), &json!("phi^2-phi-1")));
    assert_eq!((&strata["strata"][0]["invariant"], &strata["strata"][0]["points"]), (&json!(["2", "3"]), &json!(2)));
    let tower = folder.json(&["strata", "y^2-(x-a*b)^3", "--field", "a^2-2", "--field", "b^2-a"]);
    assert_eq!((&tower["vars"], &tower["strata"][0]["points"]), (&json!(["x", "y"]), &json!(1)));
    assert_eq!(folder.json(&["invariant", "y^2-(x^2-2)^3", "--at", "sqrt(2),0"])["invariant"], json!(["2", "3"]));
    assert!(folder.run(0, &["resolve", "y^2-(x-sqrt(5))^3"]).out.lines().next().unwrap().contains("sqrt(5)"));
}

#[test]
fn exports_name_the_goal_and_the_numbers() {
    let folder = Folder::new();
    let export = |format| folder.run(0, &["export", "y^2-(x-sqrt(5))^3", "--log", "--to", format]).out;
    for format in ["singular", "macaulay2", "sage", "oscar", "dot"] {
        assert!(["normal crossings", "sqrt(5)"].iter().all(|words| export(format).contains(words)), "{format}");
    }
    let latex = export("latex");
    assert!(latex.contains(r"\sqrt{5}") && latex.contains(r"(N,\nu) = (6,5)") && !latex.contains("mathit"), "{latex}");
}

#[test]
fn an_image_shows_its_implicit_equations() {
    let run = Folder::new().run(0, &["resolve", "x=t^2, y=t^3", "--image", "--json"]);
    assert!(run.err.contains("x^3-y^2"), "{}", run.err);
    assert_eq!((&run.json()["ideal"], &run.json()["sequence"]), (&json!(["x^3-y^2"]), &json!([["2", "3"]])));
}

#[test]
fn show_check_and_export_resolve_any_input() {
    let folder = Folder::new();
    folder.run(0, &["resolve", "cusp", "--log", "--save", "s.ron"]);
    for command in [&["show"][..], &["show", "--chart", "1"], &["check"], &["export", "--to", "singular"]] {
        let saved = folder.run(0, &[command, &["s.ron"]].concat()).out;
        assert_eq!(folder.run(0, &[command, &["cusp", "--log", "--jobs", "1"]].concat()).out, saved);
    }
}
