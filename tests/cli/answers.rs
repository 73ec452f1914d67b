//! What each command answers.

use serde_json::{Value, json};

use crate::program::{Folder, UMBRELLA};

fn with_umbrella() -> Folder {
    let folder = Folder::new();
    folder.run(0, &["resolve", UMBRELLA, "--save", "w.ron"]);
    folder
}

fn column(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn resolve_gives_the_textbook_tree_of_the_umbrella() {
    let tree = Folder::new().json(&["resolve", UMBRELLA]);
    assert_eq!(tree["status"], "resolved");
    assert_eq!((&tree["vars"], &tree["ideal"]), (&json!(["x", "y", "z"]), &json!([UMBRELLA])));
    assert_eq!(tree["sequence"], json!([["2", "3", "3"], ["2", "2"]]));
    assert_eq!(column(&tree["charts"], "id"), json!(["root", "1", "2", "3", "3.1", "3.2"]));
    assert_eq!(column(&tree["charts"], "parent"), json!([null, "root", "root", "root", "3", "3"]));
    assert_eq!(
        column(&tree["charts"], "state"),
        json!(["blown-up", "smooth", "smooth", "blown-up", "smooth", "smooth"])
    );
    let (root, first) = (&tree["charts"][0], &tree["charts"][1]);
    assert_eq!(root["invariant"], json!(["2", "3", "3"]));
    assert_eq!(root["centre"], json!({"parameters": ["x", "y", "z"], "weights": [3, 2, 2], "marking": 6}));
    assert_eq!(root["group"], json!({"orders": [], "characters": [[], [], []]}));
    assert_eq!(first["group"]["orders"], json!([3]));
    assert_eq!(first["map"].as_array().unwrap().len(), 3);
    assert!(["vars", "relations", "units", "part", "ideal"].iter().all(|key| first[key].is_array()));
    assert!(first.get("invariant").is_none() && first.get("centre").is_none());
}

#[test]
fn show_prints_what_resolve_printed() {
    let folder = with_umbrella();
    let (text, tree) = (folder.run(0, &["resolve", UMBRELLA]).out, folder.json(&["resolve", UMBRELLA]));
    assert!(text.contains("x^2 - y^2*z") && text.contains("x, y, z") && text.contains("(2,3,3) > (2,2) > smooth"));
    assert_eq!(folder.run(0, &["show", "w.ron"]).out, text);
    assert_eq!(folder.json(&["show", "w.ron"]), tree);
    assert_eq!(folder.json(&["show", "w.ron", "3.1"]), tree["charts"][4]);
    assert_eq!(folder.run(0, &["show", "w.ron", "3"]).out, folder.run(0, &["show", "w.ron", "--chart", "3"]).out);
    folder.refuses(&["show", "w.ron", "3.7"], "chart 3 has 3.1, 3.2 under it");
}

#[test]
fn a_germ_leaves_other_points_alone() {
    let (folder, curve) = (Folder::new(), "y^2-x^2*(x+1)^3");
    assert_eq!(folder.json(&["resolve", curve])["sequence"], json!([["2", "3"], ["2", "2"]]));
    assert_eq!(folder.json(&["resolve", curve, "--at", "-1,0", "--save", "g.ron"])["sequence"], json!([["2", "3"]]));
    assert_eq!(folder.json(&["resolve", curve, "--at=y=0,x=0"])["sequence"], json!([["2", "2"]]));
    assert_eq!(folder.json(&["show", "g.ron"])["at"], json!(["-1", "0"]));
    folder.run(0, &["check", "g.ron"]);
}

#[test]
fn smooth_input_is_a_result_and_a_repeated_factor_a_notice() {
    let folder = Folder::new();
    assert_eq!(folder.json(&["resolve", "y-x^2"])["sequence"], json!([]));
    assert_eq!(folder.json(&["strata", "y-x^2"])["strata"], json!([]));
    assert_eq!(folder.json(&["invariant", "y-x^2, z"])["invariant"], json!(["1", "1"]));
    let run = folder.run(0, &["resolve", "(x^2-y^3)^2", "--json", "--save", "s.ron"]);
    assert!(run.err.contains("reduced part x^2-y^3"), "{}", run.err);
    assert_eq!(run.json()["sequence"], json!([["2", "3"]]));
    folder.run(0, &["check", "s.ron"]);
    assert_eq!(folder.json(&["invariant", "(x^2-y^3)^2", "--at", "0,0"])["invariant"], json!(["4", "6"]));
}

#[test]
fn each_method_gives_the_invariant_of_the_papers_curve() {
    let folder = Folder::new();
    for options in [&["--at", "0,0"][..], &["--at", "0,0", "--method", "2"], &["--method", "atw"], &[]] {
        let answer = folder.json(&[&["invariant", "x^4+x*y^4+y^6"], options].concat());
        let keys = ["vars", "ideal", "invariant", "parameters", "weights", "marking"].map(|key| &answer[key]);
        assert_eq!(json!(keys), json!([["x", "y"], ["x^4+x*y^4+y^6"], ["4", "16/3"], ["x", "y"], [4, 3], 16]));
    }
    let short = folder.run(0, &["invariant", "x^4+x*y^4+y^6", "--at", "0,0"]).out;
    let long = folder.run(0, &["invariant", "x^4+x*y^4+y^6", "--at", "0,0", "--explain"]).out;
    assert!(short.contains("(4,16/3)") && long.lines().count() > short.lines().count() + 5);
    assert!(folder.run(3, &["invariant", "x^4+y^5+z^6", "--at", "0,0,0", "--method", "atw"]).err.contains("29!"));
}

#[test]
fn strata_are_numbered_for_other_commands() {
    let folder = Folder::new();
    let strata = &folder.json(&["strata", UMBRELLA])["strata"];
    assert_eq!(column(strata, "invariant"), json!([["2", "3", "3"], ["2", "2"]]));
    assert_eq!((column(strata, "dimension"), column(strata, "points")), (json!([0, 1]), json!([1, null])));
    assert_eq!(folder.json(&["invariant", UMBRELLA, "--stratum", "2"])["invariant"], json!(["2", "2"]));
    folder.refuses(&["invariant", UMBRELLA, "--stratum", "3"], "from 1 to 2");

    let irrational = "y^2-(x^2-2)^3";
    assert_eq!(column(&folder.json(&["invariant", irrational])["locus"], "points"), json!([2]));
    assert_eq!(folder.json(&["invariant", irrational, "--stratum", "1"])["invariant"], json!(["2", "3"]));
}

#[test]
fn questions_can_be_about_a_chart() {
    let folder = with_umbrella();
    for input in ["w.ron", UMBRELLA] {
        let answer = folder.json(&["invariant", input, "--chart", "3"]);
        assert_eq!((&answer["chart"], &answer["invariant"]), (&json!("3"), &json!(["2", "2"])));
        assert_eq!(answer["vars"], folder.json(&["show", "w.ron", "3"])["vars"]);
        assert_eq!(folder.json(&["strata", input, "--chart", "3.1"])["strata"], json!([]));
        folder.refuses(&["strata", input, "--chart", "1.1"], "chart 1 is a leaf");
    }
    assert_eq!(folder.json(&["invariant", "w.ron", "--chart", "3", "--at", "0,0,0"])["invariant"], json!(["2", "2"]));
}

#[test]
fn newton_draws_each_step_to_the_width() {
    let (folder, curve) = (Folder::new(), "(y-x^2)^2-x^5");
    let plots = &folder.json(&["newton", curve, "--at", "0,0"])["plots"];
    assert_eq!(column(plots, "step"), json!([0, 1, 2]));
    assert_eq!(plots[2]["hyperplanes"].as_array().unwrap().last().unwrap()["intercepts"], json!(["2", "5"]));
    let text = folder.run(0, &["newton", curve, "--at", "0,0", "--step", "2", "--width", "40"]).out;
    assert!(text.contains("(2,5)") && text.lines().all(|line| line.len() <= 40), "{text}");
    folder.refuses(&["newton", curve, "--at", "0,0", "--step", "3"], "from 0 to 2");
}

#[test]
fn export_writes_each_format() {
    let folder = with_umbrella();
    let words = [("singular", "ring"), ("macaulay2", "QQ["), ("sage", "PolynomialRing"), ("oscar", "polynomial_ring")];
    for (format, word) in words.into_iter().chain([("latex", "\\begin"), ("dot", "digraph")]) {
        let whole = folder.run(0, &["export", "w.ron", "--to", format]).out;
        let chart = folder.run(0, &["export", "w.ron", "1", "--to", format]).out;
        assert!(whole.contains(word) && chart.contains(word) && chart.len() < whole.len(), "{format}");
    }
    folder.refuses(&["export", "w.ron", "9", "--to", "dot"], "no chart 9");
}

#[test]
fn check_names_the_chart_and_the_claim() {
    let folder = with_umbrella();
    assert!(folder.run(0, &["check", "w.ron"]).out.contains("Verified"));
    assert_eq!(folder.json(&["check", "w.ron"])["verified"], true);
    let good = folder.read("w.ron");
    let failure = |text: String| {
        assert_ne!(text, good);
        folder.write("bad.ron", text);
        let run = folder.run(1, &["check", "bad.ron", "--json"]);
        let first = &run.json()["failures"][0];
        assert!(run.err.contains(&format!("chart {}", first["chart"].as_str().unwrap())));
        folder.run(0, &["show", "bad.ron", first["chart"].as_str().unwrap()]);
        json!([first["chart"], first["claim"]])
    };
    assert_eq!(failure(good.replacen(UMBRELLA, "x^2-y^2*z^2", 1)), json!(["root", "root"]));
    assert_eq!(failure(good.replacen("input: (", "input: (at: [\"0\", \"0\", \"1\"],", 1)), json!(["root", "root"]));
    assert_eq!(failure(good.replace("marking: 6", "marking: 12"))[0], "root");
    let last = good.find("    (\n      id: \"3.1\"").unwrap();
    assert_eq!(failure(format!("{}])", &good[..last]))[0], "3");
}

#[test]
fn check_passes_a_transform_whose_unit_factor_a_relation_hides() {
    let folder = Folder::new();
    folder.run(0, &["resolve", "(y*z^2+2*y*z+x*z^3)^2-(x*y-x*y*z-x^2)^3", "--save", "s.ron"]);
    assert_eq!(folder.json(&["check", "s.ron"])["verified"], true);
}
