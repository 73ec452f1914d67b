//! What the two commands print, and what they refuse.

use serde_json::{Value, json};

use crate::program::{Folder, UMBRELLA, expect};

fn each(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn divisors_come_as_text_json_and_latex() {
    let (folder, curve) = (Folder::new(), "(y^2-2*x^2)^3+x^7*y");
    let divisors = &folder.json(&["divisors", curve, "--at", "0,0"])["divisors"];
    assert_eq!(each(divisors, "name"), json!(["E1", "E2", "E3", "X"]));
    assert_eq!([each(divisors, "N"), each(divisors, "nu")], [json!([6, 24, 24, 1]), json!([2, 8, 8, 1])]);
    assert_eq!(each(divisors, "step"), json!([["6", "6"], ["2+", "3"], ["2+", "3"], null]));
    assert_eq!([&divisors[1]["meets"], &divisors[1]["conjugates"]], [&json!(["E1", "X"]), &json!(["E3"])]);
    let text = folder.run(0, &["divisors", curve]).out;
    assert!(text.contains("E2  24   8   1/3  (2+,3)  E1, X\n") && text.contains("conjugate"), "{text}");
    let latex = folder.run(0, &["divisors", curve, "--to", "latex"]).out;
    assert!(latex.contains(r"$E_{2}$ & $24$ & $8$ & $1/3$ & $(2^+,3)$ & $E_{1}, X$ \\"), "{latex}");
}

#[test]
fn divisors_take_the_ideal_as_it_is_and_graphs_its_radical() {
    let folder = Folder::new();
    assert_eq!(each(&folder.json(&["divisors", "x^5*y"])["divisors"], "N")[0], 6);
    let run = folder.run(0, &["graph", "x^5*y", "--at", "0,0", "--json"]);
    assert_eq!(each(&run.json()["curves"], "multiplicity"), json!([2]));
    assert!(run.err.contains("reduced"), "{}", run.err);
}

#[test]
fn a_graph_has_the_keys_that_scripts_read() {
    let folder = Folder::new();
    let cusp = folder.json(&["graph", "x^2-y^3", "--at", "0,0"]);
    let keys = ["self", "genus", "multiplicity", "log_discrepancy", "arrows"].map(|key| each(&cusp["curves"], key));
    assert_eq!(json!(keys), json!([[-3, -2, -1], [0, 0, 0], [2, 3, 6], [2, 3, 5], [0, 0, 1]]));
    assert_eq!([&cusp["edges"], &cusp["multiplicity_sequence"]], [&json!([[0, 2], [1, 2]]), &json!([2, 1, 1])]);
    let cycle = folder.json(&["graph", "x^2+y^3+z^7+x*y*z", "--at", "0,0,0"]);
    assert_eq!([&cycle["edges"], &cycle["matrix"]], [&json!([[0, 1], [0, 1]]), &json!([[-5, 2], [2, -1]])]);
    let d4 = folder.json(&["graph", "x^2+y^3+z^3", "--at", "0,0,0"]);
    assert_eq!(d4["quotient_singularities"], json!([{ "type": "1/2(1,1)", "count": 3 }]));
}

#[test]
fn without_a_point_each_isolated_one_gets_its_graph() {
    let points = &Folder::new().json(&["graph", "y^2-(x^2-2)^3*x^2"])["points"];
    assert_eq!(
        [each(points, "count"), each(points, "multiplicity_sequence")],
        [json!([2, 1]), json!([[2, 1, 1], [2]])]
    );
}

#[test]
fn a_saved_tree_gives_the_same_answers() {
    let (folder, surface) = (Folder::new(), "z^2+(x^2+y^2)^2+x^7");
    folder.run(0, &["resolve", surface, "--at", "0,0,0", "--log", "--save", "germ.ron"]);
    for (command, key) in [("graph", "curves"), ("divisors", "divisors")] {
        let saved = &folder.json(&[command, "germ.ron"])[key];
        assert!(saved.is_array() && *saved == folder.json(&[command, surface, "--at", "0,0,0"])[key], "{saved}");
    }
}

#[test]
fn a_question_without_sense_says_what_would_do() {
    let folder = Folder::new();
    folder.refuses(&["graph", "x*y-z*w", "--at", "0,0,0,0"], "`divisors`");
    folder.refuses(&["graph", UMBRELLA, "--at", "0,0,0"], "isolated");
    folder.refuses(&["graph", "x^2-y^3", "--at", "1,2"], "not on X");
    folder.refuses(&["graph", "y-x^2"], "--at");
    folder.refuses(&["divisors", "x*y", "--to", "dot"], "latex");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_finds_each_curve_and_each_edge() {
    let folder = Folder::new();
    let count = |arguments: &str, start: &str| {
        let laid_out = expect(0, &mut folder.shell(&format!("blowtree graph {arguments} --to dot | dot -Tplain"))).out;
        laid_out.lines().filter(|line| line.starts_with(start)).count()
    };
    assert_eq!(["node", "edge"].map(|start| count("'x^2+y^3+z^7+x*y*z' --at 0,0,0", start)), [2, 2]);
    assert_eq!(["node", "edge"].map(|start| count("'y^2-(x^2-2)^3*x^2'", start)), [7, 5]);
}
