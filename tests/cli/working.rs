//! What the questions about a point say to a person.

use crate::program::Folder;

const TWO_PAIRS: &str = "(y^2-x^3)^2-4*x^5*y-x^7";

#[test]
fn the_answer_comes_before_the_working() {
    let folder = Folder::new();
    for place in [&["--at", "0,0"][..], &[]] {
        let text = folder.run(0, &[&["invariant", "x^4+x*y^4+y^6", "--explain"], place].concat()).out;
        let places = ["(4,16/3)", "Method 1", "Cost", "sigma counts"].map(|part| text.find(part).unwrap());
        assert!(places.is_sorted(), "{text}");
    }
}

#[test]
fn the_questions_about_a_chart_know_its_boundary() {
    let folder = Folder::new();
    folder.run(0, &["resolve", TWO_PAIRS, "--at", "0,0", "--log", "--save", "curve.ron"]);
    let charts = folder.json(&["show", "curve.ron"])["charts"].clone();
    let last = charts.as_array().unwrap().iter().rfind(|chart| chart["centre"].is_object()).unwrap();
    let ask =
        |words: &[&str]| folder.run(0, &[words, &["curve.ron", "--chart", last["id"].as_str().unwrap()]].concat()).out;
    assert!(ask(&["strata"]).contains("(1+,2): "));
    let text = ask(&["invariant", "--stratum", "1", "--explain"]);
    assert!(text.contains("lies on        E1: ") && text.contains("the entry is 1+"), "{text}");
    assert!(ask(&["newton", "--step", "1"]).contains("a1 = 1+"));
}

#[test]
fn a_point_is_written_as_it_was_typed() {
    let folder = Folder::new();
    let cases: [(&[&str], &str); 3] = [
        (&["y^2-(x^2-2)^3", "--at", "sqrt(2),0"], "(x, y) = (sqrt(2), 0)"),
        (&["y^2-(x-2^(1/3))^3"], "(x, y) = (2^(1/3), 0)"),
        (&["y*z^2-x^3", "--projective", "--at", "0:5:0"], "(x:y:z) = (0:1:0)"),
    ];
    for (arguments, point) in cases {
        let text = folder.run(0, &[&["invariant"], arguments].concat()).out;
        assert!(text.contains(point) && text.contains("(2,3)"), "{text}");
    }
}

#[test]
fn a_product_is_echoed_as_one() {
    let text = Folder::new().run(0, &["resolve", "x*y*(x+y-1)"]).out;
    assert_eq!(text.matches("x*y*(x + y - 1)").count(), 2, "{text}");
}
