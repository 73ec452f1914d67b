//! Every screen, as a snapshot and in tiny windows.

use crossterm::event::Event;
use ratatui::layout::Rect;

use super::actions::earlier;
use super::{Bench, UMBRELLA};
use crate::job::Mode;
use crate::view::notation::Notation;

/// The name of a screen, the ideal that is open, and the keys that lead there.
const SCREENS: [(&str, &str, &str); 24] = [
    ("start", "", "Down Down Down"),
    ("equations", "", "<x^2_-_sin(y)> Enter"),
    ("chart", UMBRELLA, "."),
    ("full_screen", "z^2-(y^2-x^3-x-1)^3", "j f"),
    ("newton", "x^4+x*y^4+y^6", "2 c"),
    ("newton_in_space", UMBRELLA, "2 v l"),
    ("points", UMBRELLA, "3 Enter"),
    ("picture", "y^2-x^3", "4"),
    ("notes", UMBRELLA, "j m . e <The_handle_is_left.> Esc"),
    ("writing", UMBRELLA, "e <A_pinch_point,_where_the_two_sheets_along_the_handle_come_together.>"),
    ("steps", UMBRELLA, "t j"),
    ("replay", UMBRELLA, "> >"),
    ("search", UMBRELLA, "/ <smooth>"),
    ("centre", UMBRELLA, "b <x^2,y> Enter"),
    ("what_if", UMBRELLA, "b <x,y,z> Enter"),
    ("copy", UMBRELLA, "y j"),
    ("help", UMBRELLA, "?"),
    ("help_filtered", UMBRELLA, "? / <cover>"),
    ("surface", UMBRELLA, "4"),
    ("divisors", "", "Tab <(y^2-x^3)^2-4*x^5*y-x^7> Tab Tab <0,0> Enter j 6 ]"),
    ("zeta", "", "Tab <x*y*(x+y)*(x+y^2)> Tab Tab <0,0> Enter 7 Enter j"),
    ("graph", "x^2+y^3+z^5", "8 Enter Enter"),
    ("goals", UMBRELLA, "L"),
    ("input", "x^3*(y^2-x^3)", "i"),
];

fn reach(ideal: &str, keys: &str, notation: Notation, size: (u16, u16)) -> Bench {
    let mut bench = Bench::start(notation, size);
    let recent = vec![earlier("x^2-y^2*z", "umbrella.ron", true, 90), earlier("x^5-y^7", "x5y7-1.ron", false, 200_000)];
    bench.app.set_lists(recent, Vec::new());
    if !ideal.is_empty() {
        bench = bench.opening(ideal, Mode::Running);
    }
    bench.keys(keys);
    bench
}

#[test]
fn snapshots() {
    for (name, ideal, keys) in SCREENS {
        let mut screens = String::new();
        for size @ (columns, rows) in [(80, 24), (160, 50)] {
            for notation in [Notation::Ascii, Notation::Unicode] {
                let screen = reach(ideal, keys, notation, size).screen();
                assert!(notation == Notation::Unicode || screen.is_ascii() && !screen.contains("??"), "{screen}");
                screens += &format!("== {columns}x{rows}, {notation:?}\n{screen}");
            }
        }
        insta::with_settings!({omit_expression => true, prepend_module_to_snapshot => false}, {
            insta::assert_snapshot!(name, screens);
        });
    }
}

/// With `INSTA_UPDATE=always` this writes the capture, to its file and into the README.
#[test]
fn the_readme_has_the_screen_as_it_is() {
    let mut bench = reach(UMBRELLA, "", Notation::Unicode, (80, 24));
    bench.app.explorer.as_mut().unwrap().storage.name = Some("umbrella.ron".into());
    let screen = bench.keys("2").screen();
    let [capture, readme] =
        ["assets/explorer.txt", "README.md"].map(|file| format!("{}/{file}", env!("CARGO_MANIFEST_DIR")));
    let [old, text] = [&capture, &readme].map(|path| std::fs::read_to_string(path).unwrap());
    assert!(text.contains(&old), "the README lacks assets/explorer.txt");
    if std::env::var("INSTA_UPDATE").is_ok_and(|value| value == "always") {
        std::fs::write(readme, text.replace(&old, &screen)).unwrap();
        std::fs::write(capture, screen).unwrap();
    } else {
        assert_eq!(old, screen, "run this test with INSTA_UPDATE=always");
    }
}

#[test]
fn every_screen_is_drawn_at_sizes_down_to_nothing() {
    for (name, ideal, keys) in SCREENS {
        let mut bench = reach(ideal, keys, Notation::Unicode, (80, 24));
        for columns in [0, 1, 2, 3, 4, 5, 9, 20, 63, 64, 140] {
            for rows in [0, 1, 2, 3, 5, 6, 8, 14, 34] {
                bench.send(Event::Resize(columns, rows));
                let frame = crate::tui::draw::draw(&bench.app);
                assert_eq!(frame.cells.area, Rect::new(0, 0, columns, rows));
                assert!(frame.cursor.is_none_or(|cursor| frame.cells.area.contains(cursor)), "{name}");
            }
        }
        bench.send(Event::Resize(80, 24));
        bench.shows("blowtree");
    }
}
