//! The binary reads files in any encoding, refuses what is doubtful, and bears out the notes of the gallery.
#![allow(clippy::unwrap_used)]

use std::process::{Command, Output};

use serde::Deserialize;
use serde_json::{Value, json};

fn run(arguments: &[&str]) -> Output {
    let state = tempfile::tempdir().unwrap();
    Command::new(env!("CARGO_BIN_EXE_blowtree")).args(arguments).env("XDG_STATE_HOME", state.path()).output().unwrap()
}

fn answer(command: &str, input: &str) -> Value {
    let output = run(&[command, input, "--json"]);
    assert!(output.status.success(), "{input}: {}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn a_file_gives_the_same_result_in_every_encoding_and_with_any_line_ends() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("umbrella.sing");
    for end in ["\n", "\r\n", "\r"] {
        let text = ["// Whitney’s umbrella", "ring r = 0,(x,y,z),dp;", "ideal i = x² –", "  y²·z;", ""].join(end);
        let mut files = vec![encoding_rs::WINDOWS_1252.encode(&text).0.into_owned()];
        for text in [format!("\u{feff}{text}"), text] {
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            files.push(text.into_bytes());
        }
        for bytes in files {
            std::fs::write(&path, bytes).unwrap();
            assert_eq!(answer("resolve", path.to_str().unwrap())["ideal"], json!(["x^2-y^2*z"]));
        }
    }
}

#[test]
fn bad_input_exits_with_2_and_names_the_cause() {
    for (input, words) in [
        ("x2-y3", "--vars x,y"),
        ("x^2-(y+1", "column 5"),
        ("(x+y+z+w+1)^100000", "limit"),
        ("umbrela", "whitney-umbrella"),
        ("cups", "cusp"),
        ("missing.txt", "missing.txt"),
    ] {
        let output = run(&["resolve", input]);
        assert_eq!(output.status.code(), Some(2), "{input}");
        assert!(output.stdout.is_empty() && String::from_utf8_lossy(&output.stderr).contains(words), "{input}");
    }
}

#[derive(Deserialize)]
struct Entry {
    name: String,
    note: String,
}

#[test]
fn each_gallery_entry_resolves_as_its_note_says() {
    for Entry { name, note } in ron::from_str::<Vec<Entry>>(include_str!("../../assets/gallery.ron")).unwrap() {
        let tree = answer("resolve", &name);
        assert_eq!(tree["status"], "resolved", "{name}");
        let sequence = tree["sequence"].as_array().unwrap();
        for claimed in note.split('(').skip(1).map(|rest| rest.split(')').next().unwrap()) {
            assert!(sequence.contains(&json!(claimed.split(',').collect::<Vec<_>>())), "{name}: ({claimed})");
        }
        for (words, count) in [("one blow-up", 1), ("one weighted", 1), ("two blow-ups", 2), ("five blow-ups", 5)] {
            assert!(!note.to_lowercase().contains(words) || sequence.len() == count, "{name}: {words}");
        }
    }
}

#[test]
fn the_gallery_counts_its_singular_points_rightly() {
    for (name, invariant, count) in [
        ("astroid", "2,3", 4),
        ("astroid", "2,2", 4),
        ("chebyshev-curve", "2,2", 12),
        ("zitrus", "2,2,3", 2),
        ("cayley-cubic", "2,2,2", 1),
        ("roman-surface", "2,3,3", 6),
        ("kummer-quartic", "2,2,2", 16),
        ("segre-cubic", "2,2,2,2", 10),
    ] {
        let (strata, invariant) = (answer("strata", name), json!(invariant.split(',').collect::<Vec<_>>()));
        let strata = strata["strata"].as_array().unwrap().iter().filter(|stratum| stratum["invariant"] == invariant);
        assert_eq!(strata.map(|stratum| stratum["points"].as_u64().unwrap()).sum::<u64>(), count, "{name}");
    }
}

/// The number of isolated singular points.
fn points(arguments: &[&str]) -> u64 {
    let output = run(&[&["strata", "--json"], arguments].concat());
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
    answer["strata"].as_array().unwrap().iter().map(|stratum| stratum["points"].as_u64().unwrap()).sum()
}

#[test]
fn points_are_counted_over_a_field_at_infinity_and_on_an_image() {
    assert_eq!(points(&["y^2-(x^2-2)*(x-1.41421356)"]), 0);
    assert_eq!(points(&["y^2-(x^2-2)*(x-sqrt(2))"]), 1);
    assert_eq!(points(&["y^2-(x^2-2)*(x-a)", "--field", "a^2-2"]), 1);
    assert_eq!(points(&["(x^2+y^2)^2-x^2+y^2", "--projective"]), 3);
    assert_eq!(points(&["y-x^2, z-x^3", "--projective"]), 0);
    assert_eq!(points(&["x=3t/(1+t^3), y=3t^2/(1+t^3)", "--image"]), 1);
}
