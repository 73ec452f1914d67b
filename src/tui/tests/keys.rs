//! The key table, against itself, the help screen and the manual.

use std::collections::BTreeSet;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::{Bench, UMBRELLA};
use crate::tui::keys::{Context, TABLE, action, press, presses};

#[test]
fn each_key_of_the_table_can_be_pressed_and_has_one_meaning_in_its_context() {
    let mut seen = BTreeSet::new();
    for binding in TABLE.iter().flat_map(|group| group.bindings) {
        for (names, bound) in binding.keys {
            for name in names.split(' ') {
                assert!(seen.insert(format!("{:?} {name}", binding.context)), "{name} twice");
                assert_eq!(action(&press(name), &[binding.context]).as_ref(), Some(bound), "{name}");
            }
        }
    }
}

#[test]
fn the_release_of_a_key_does_nothing() {
    let release = KeyEvent::new_with_kind(KeyCode::Char('j'), KeyModifiers::NONE, KeyEventKind::Release);
    for context in [Context::Tree, Context::Prompt] {
        assert_eq!(action(&Event::Key(release), &[context]), None);
    }
}

#[test]
fn an_escape_that_arrives_with_the_next_key_counts_as_two_presses() {
    let together = Event::Key(KeyEvent::new(KeyCode::Char('j'), KeyModifiers::ALT));
    assert_eq!(presses(together, &[Context::Note]), [press("Esc"), press("j")]);
}

#[test]
fn a_paste_is_never_read_as_keys() {
    assert_eq!(action(&Event::Paste("q".into()), &[Context::Tree, Context::Explorer, Context::Browsing]), None);
}

#[test]
fn the_help_screen_has_each_binding() {
    let mut bench = Bench::on(UMBRELLA);
    bench.send(Event::Resize(130, 300));
    let screen = bench.keys("?").screen();
    for binding in TABLE.iter().flat_map(|group| group.explained()) {
        assert!(screen.contains(&binding.label()) && screen.contains(binding.meaning), "{}", binding.meaning);
    }
}

/// With `INSTA_UPDATE=always`, as for the snapshots, this writes the table into the manual.
#[test]
fn the_manual_has_the_table() {
    let mut table = "| Where | Keys | What they do |\n|---|---|---|\n".to_owned();
    for group in TABLE {
        for (place, binding) in group.explained().enumerate() {
            let code = |(names, _): &(&str, _)| format!("`{}`", names.replace(' ', "` `"));
            let keys: Vec<_> = binding.keys.iter().map(code).collect();
            let title = if place == 0 { group.title } else { "" };
            table += &format!("| {title} | {} | {} |\n", keys.join(" / "), binding.meaning);
        }
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/explorer.md");
    let manual = std::fs::read_to_string(path).unwrap();
    let start = manual.find("| Where | Keys |").unwrap();
    let end = manual[start..].find("\n\n").map_or(manual.len(), |length| start + length + 1);
    if std::env::var("INSTA_UPDATE").is_ok_and(|value| value == "always") {
        std::fs::write(path, [&manual[..start], &table, &manual[end..]].concat()).unwrap();
    } else {
        assert_eq!(&manual[start..end], table, "run this test with INSTA_UPDATE=always");
    }
}
