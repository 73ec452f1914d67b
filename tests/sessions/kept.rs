//! The session files in the repository: the examples, and one of each format version.

use std::fs;

use serde_json::json;

use crate::program::Folder;

#[test]
fn each_example_is_a_verified_resolution_with_notes() {
    let folder = Folder::new();
    let entries = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/sessions")).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path().to_str().unwrap().to_owned());
    let examples: Vec<_> = paths.filter(|path| path.ends_with(".ron")).collect();
    assert!(examples.len() >= 5);
    for path in &examples {
        let report = folder.json(&["check", path]);
        assert!(report["verified"] == true && report["status"] == "resolved", "{path}");
        let tree = folder.json(&["show", path]);
        assert!(tree["charts"][0]["note"].is_string(), "{path}");
        let charts = [&tree["charts"], &tree["side_branches"]].map(|list| list.as_array().unwrap().clone()).concat();
        let noted = charts.iter().filter(|chart| chart["note"].is_string()).count();
        let notes = folder.run(0, &["show", path]).out.matches("Note on chart").count();
        assert_eq!(notes, noted, "{path} has a note on a chart that it lacks");
    }
}

/// The file never changes: it stands for those that users have.
#[test]
fn a_file_of_version_1_opens_checks_and_goes_on() {
    let folder = Folder::new();
    folder.write("s.ron", include_str!("../formats/version-1.ron"));
    let tree = folder.json(&["show", "s.ron"]);
    assert_eq!((&tree["status"], &tree["sequence"]), (&json!("stopped"), &json!([["2", "3", "3"]])));
    assert_eq!(tree["charts"][0]["note"], "The pinch point: \"x² = y²z\".\nWeights (3,2,2).");
    assert_eq!(tree["side_branches"][0]["id"], "a");
    folder.run(0, &["check", "s.ron"]);
    assert_eq!(folder.json(&["resolve", "s.ron"])["sequence"], json!([["2", "3", "3"], ["2", "2"]]));
    folder.run(0, &["check", "s.ron"]);
    assert!(
        ["version: 1,", "selected: \"3\"", "pane: \"newton\"", "bookmarks: ["]
            .iter()
            .all(|kept| folder.read("s.ron").contains(kept))
    );
}

#[test]
fn a_file_of_version_2_opens_checks_and_goes_on() {
    let folder = Folder::new();
    folder.write("s.ron", include_str!("../formats/version-2.ron"));
    assert_eq!(folder.json(&["show", "s.ron"])["charts"][2]["origin"], json!({"kind": "piece", "cover": true}));
    folder.run(0, &["check", "s.ron"]);
    assert_eq!(folder.json(&["resolve", "s.ron"])["sequence"], json!([["4", "6"], ["2", "3", "3"], ["2", "2"]]));
    folder.run(0, &["check", "s.ron"]);
    assert!(folder.read("s.ron").contains("version: 2,"));
}

#[test]
fn a_file_of_version_3_opens_checks_and_goes_on() {
    let folder = Folder::new();
    folder.write("s.ron", include_str!("../formats/version-3.ron"));
    let tree = folder.json(&["show", "s.ron"]);
    let keys = [&tree["status"], &tree["goal"], &tree["projective"], &tree["field"][0]["typed"]];
    assert_eq!(json!(keys), json!(["stopped", "log", true, "sqrt(2)"]));
    assert_eq!(folder.json(&["show", "s.ron", "1.1"])["divisors"][0]["N"], 24);
    folder.run(0, &["check", "s.ron"]);
    assert_eq!(folder.json(&["resolve", "s.ron"])["sequence"], json!([["4", "6"], ["1+", "2"]]));
    assert_eq!(folder.json(&["check", "s.ron"])["status"], "resolved");
}
