//! Files that are foreign, damaged or edited.

use serde_json::json;

use crate::program::{Folder, UMBRELLA};

const VERSION_1: &str = include_str!("../formats/version-1.ron");

#[test]
fn save_replaces_no_foreign_file_unless_forced() {
    let folder = Folder::new();
    folder.run(0, &["resolve", "x^2-y^3", "--save", "cusp.ron"]);
    folder.write("thesis.tex", "\\documentclass{book}");
    folder.write("binary", [0, 1, 2, 0, 0, 0, 255]);
    folder.write("cut.ron", &VERSION_1[..VERSION_1.len() / 2]);
    let cases =
        [("cusp.ron", "x^2-y^3"), ("thesis.tex", "not a session"), ("binary", "--force"), ("cut.ron", "cut off")];
    for (name, words) in cases {
        let before = std::fs::read(folder.path(name)).unwrap();
        folder.refuses(&["resolve", UMBRELLA, "--save", name], words);
        assert_eq!(std::fs::read(folder.path(name)).unwrap(), before);
        folder.run(0, &["resolve", UMBRELLA, "--save", name, "--force"]);
        assert_eq!(folder.json(&["show", name])["ideal"], json!([UMBRELLA]));
    }
    folder.refuses(&["resolve", UMBRELLA, "--at", "0,0,1", "--save", "cusp.ron"], "another input");
    folder.refuses(&["resolve", UMBRELLA, "--save", "no/such.ron"], "folder does not exist");
    folder.refuses(&["resolve", UMBRELLA, "--save", ".", "--force"], "it is a folder");
    folder.refuses(&["resolve", "0", "--save", "zero.ron"], "zero");
    assert!(!folder.path("zero.ron").exists());
}

#[test]
fn resolving_the_same_input_again_keeps_notes_and_side_branches() {
    let folder = Folder::new();
    folder.write("s.ron", VERSION_1);
    let before = folder.json(&["show", "s.ron"]);
    let after = folder.json(&["resolve", UMBRELLA, "--save", "s.ron"]);
    assert_eq!(after["status"], "resolved");
    assert_eq!(after["charts"][0], before["charts"][0]);
    assert_eq!(after["side_branches"][0], before["side_branches"][0]);
    assert_eq!(folder.json(&["show", "s.ron"]), after);

    folder.run(0, &["resolve", "s.ron", "--save", "copy.ron"]);
    assert_eq!(folder.read("copy.ron"), folder.read("s.ron"));
    folder.run(0, &["resolve", UMBRELLA, "--save", "bare.ron"]);
    folder.refuses(&["resolve", "bare.ron", "--save", "s.ron"], "has notes");
}

#[test]
fn a_file_that_was_saved_on_windows_or_edited_opens() {
    let folder = Folder::new();
    folder.write("s.ron", VERSION_1);
    let expected = folder.json(&["show", "s.ron"]);
    let windows = format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n"));
    let edited = VERSION_1.replace(UMBRELLA, "(x - y) (x + y) + y^2 (1 - z)").replace("  ", "\t");
    for bytes in [
        windows.clone().into_bytes(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        format!("// Mine.\n/* Keep! */\n{}", edited.replace("charts: [", "charts: [ // all")).into_bytes(),
        VERSION_1.replacen("BlowtreeSession", "", 1).into_bytes(),
    ] {
        folder.write("other", bytes);
        assert_eq!(folder.json(&["show", "other"]), expected);
    }
}

#[test]
fn a_damaged_file_gets_its_place_and_cause_and_is_left_alone() {
    let folder = Folder::new();
    for (from, to, words) in [
        ("version: 1,", "version: 4, colour: Red,", "line 2: it has format version 4"),
        ("codimension: 1", "codimension: -1", "column"),
        ("codimension: 1", "codimension: 99999", "limit"),
        ("state: Smooth", "state: Smoth", "Smoth"),
        ("state: Smooth", "state: Smooth, colour: 1", "colour"),
        ("id: \"2\"", "id: \"1\"", "occurs twice"),
        ("id: \"2\"", "id: \"7.1\"", "its parent, chart 7, is missing"),
        ("id: \"2\"", "id: \"3.1\"", "its parent, chart 3, is pending"),
        ("id: \"2\"", "id: \"2.\\u{1b}[2J\"", "not an id"),
        ("id: \"root\"", "id: \"9\"", "chart root, is missing"),
        ("vars: [\"x\", \"y\", \"z\"]", "vars: [\"x\", \"y\", \"y\"]", "variable y occurs twice"),
        ("vars: [\"x\", \"y\", \"z\"]", "vars: [\"x\", \"y\", \"z;quit\"]", "not the name of a variable"),
        ("ideal: [\"x^2-y^2*z\"]", "ideal: [\"x^2-w\"]", "chart \"root\": in `ideal`"),
        ("ideal: [\"x^2-y^2*z\"]", "ideal: [\"x^99999999999\"]", "limit"),
        ("ideal: [\"x^2-y^2*z\"]", "ideal: [\"(x+y+z)^100000\"]", "limit"),
        ("ideal: [\"x^2-y^2*z\"]", "ideal: [\"x/0\"]", "zero"),
        ("weights: [3, 2, 2]", "weights: [3, 2]", "number of weights"),
        ("weights: [3, 2, 2]", "weights: [3, 2, 0]", "positive"),
        ("orders: [3]", "orders: [0]", "order 0"),
        ("orders: [3]", "orders: [3, 3]", "number of orders"),
        ("map: [", "map: [\"1\", ", "parent's variables"),
        ("parameter: 1", "parameter: 4", "no parameter 4"),
        ("step: [\"2\",", "step: [\"2/0\",", "not a fraction"),
        ("notes: {", "notes: { \"root\": \"mine\",", "two notes"),
    ] {
        let text = VERSION_1.replacen(from, to, 1);
        assert_ne!(text, VERSION_1, "{from}");
        folder.write("s.ron", &text);
        for command in ["show", "check", "resolve", "strata"] {
            let message = folder.run(2, &[command, "s.ron"]).err;
            assert!(message.contains(words) && message.contains("s.ron: line "), "{to}: {message}");
            assert!(!message.contains('\x1b'));
        }
        assert_eq!(folder.read("s.ron"), text);
    }
    folder.write("s.ron", "");
    folder.refuses(&["resolve", "s.ron"], "not a session");
    folder.write("s.ron", VERSION_1.replacen("view: (", &format!("view: (deep: {}", "[".repeat(100_000)), 1));
    folder.refuses(&["show", "s.ron"], "limit");
}

#[test]
fn damage_to_the_fields_of_version_3_gets_its_cause() {
    let (folder, good) = (Folder::new(), include_str!("../formats/version-3.ron"));
    for (from, to, words) in [
        ("goal: Log", "goal: Smooth", "need the goal"),
        ("goal: Log", "goal: Logg", "Logg"),
        (", N: 24, nu: 5", "", "lacks N and nu"),
        (", nu: 5", "", "only one of N and nu"),
        ("typed: \"sqrt(2)\"", "typed: \"sqrt(3)\"", "minimal polynomial"),
        ("numbers: [\"sqrt2\"]", "numbers: [\"w\"]", "not one of the variables"),
        ("coordinate: 3", "coordinate: 9", "no coordinate 9"),
        ("coordinate: 3", "coordinate: 0", "counted from 1"),
        ("divisorial: [", "divisorial: [true, ", "number of entries of `divisorial`"),
        ("\", 2)]", "\", 0)]", "multiplicity"),
        ("\"1+\"", "\"1++\"", "not a fraction"),
    ] {
        folder.write("s.ron", good.replacen(from, to, 1));
        folder.refuses(&["show", "s.ron"], words);
    }
}

#[test]
fn a_note_cannot_steer_the_terminal() {
    let folder = Folder::new();
    folder.write("s.ron", VERSION_1.replace("notes: {", r#"notes: { "2": "one\u{1b}[2J\u{9b}\ntwo","#));
    for arguments in [&["show", "s.ron"][..], &["show", "s.ron", "2"], &["show", "s.ron", "--json"]] {
        let text = folder.run(0, arguments).out;
        assert!(text.contains("two") && text.is_ascii() && !text.contains('\x1b'));
    }
    assert_eq!(folder.json(&["show", "s.ron", "2"])["note"], "one\x1b[2J\u{9b}\ntwo");
}

#[test]
fn one_chart_of_a_large_session_is_shown_without_reading_the_others() {
    let folder = Folder::new();
    folder.run(0, &["resolve", "a*b*c*d*e", "--save", "small.ron"]);
    let notes = format!("  notes: {{ \"5\": \"{}\" }},\n  charts: [", "long ".repeat(250_000));
    let large = folder.read("small.ron").replacen("  charts: [", &notes, 1);
    let (before, last) = large.rsplit_once("codimension: 1").unwrap();
    folder.write("large.ron", format!("{before}codimension: -1{last}"));
    for id in ["root", "1", "2.2", "3.1.2"] {
        assert_eq!(folder.run(0, &["show", "large.ron", id]).out, folder.run(0, &["show", "small.ron", id]).out);
    }
    folder.refuses(&["show", "large.ron", "1.9"], "chart 1 has 1.1, 1.2, 1.3, 1.4 under it");
    let whole = folder.run(2, &["show", "large.ron"]).err;
    assert_eq!(folder.run(2, &["show", "large.ron", "5.4.3.2"]).err, whole);
}

#[test]
fn a_pending_root_that_is_not_reduced_is_not_resumed() {
    let folder = Folder::new();
    let space = r#"vars: ["x", "y"], ideal: ["x^2", "y"]"#;
    let root = format!(r#"(id: "root", origin: Root, {space}, codimension: 2, state: Pending)"#);
    let text = format!("BlowtreeSession(version: 1, input: ({space}), charts: [{root}])");
    folder.write("s.ron", &text);
    folder.run(0, &["show", "s.ron"]);
    folder.run(1, &["check", "s.ron"]);
    folder.refuses(&["resolve", "s.ron"], "cannot be resumed");
    folder.refuses(&["strata", "s.ron"], "cannot be resumed");
    assert_eq!(folder.read("s.ron"), text);
}

#[test]
fn a_session_without_charts_is_started() {
    let folder = Folder::new();
    folder.write("s.ron", r#"BlowtreeSession(version: 1, input: (vars: ["x", "y"], ideal: ["x^2-y^3"]), charts: [])"#);
    assert_eq!(folder.json(&["show", "s.ron"])["status"], "stopped");
    folder.run(0, &["resolve", "s.ron"]);
    assert_eq!(folder.json(&["show", "s.ron"])["sequence"], json!([["2", "3"]]));
}
