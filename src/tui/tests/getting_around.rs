//! Finding one's way: typing, searching, following a stratum, and looking up a word.

use crossterm::event::Event;

use super::actions::{rows_after, screens_after, umbrella};
use super::{Bench, UMBRELLA};
use crate::job::Mode;
use crate::resolution::{self, Scope, State};
use crate::testing::invariant;
use crate::tui::action::Pane;
use crate::tui::keys::press;
use crate::view::notation::Notation;

const STEINER: &str = "x^2*y^2+y^2*z^2+z^2*x^2-x*y*z";

#[test]
fn whatever_is_typed_on_the_start_screen_is_kept() {
    for first in ('a'..='z').chain('A'..='Z').chain("2(-".chars()) {
        let (mut bench, text) = (Bench::start(Notation::Ascii, (80, 24)), format!("{first}^2-p^3"));
        text.chars().for_each(|c| bench.send(press(&c.to_string())));
        assert!(bench.shows(&format!("equations  {text}")).log.is_empty());
    }
    Bench::start(Notation::Ascii, (80, 24)).keys("/ <no/such.ron> Enter").shows("equations  /no/such.ron");
    assert_eq!(Bench::start(Notation::Ascii, (80, 24)).keys("q").shows("To quit").keys("Ctrl-c Ctrl-c").log, ["quit"]);
}

#[test]
fn pieces_that_are_alike_are_folded_together() {
    let nodes = || Bench::on("y^2-x^2*(x-1)^2*(x-2)^2*(x+1)");
    #[rustfmt::skip]
    rows_after(nodes, &[
        ("",              "[root] 1+"),
        ("G",             "root [1+]"),
        ("j Space",       "root [1] 1.1 1.2 2 2.1 2.2 3 3.1 3.2"),
        ("j l J h h",     "root [1+]"),
        ("j h",           "[root] 1+"),
        ("/ <2.2> Enter", "root 1 1.1 1.2 2 2.1 [2.2] 3 3.1 3.2"),
        ("Z z",           "[root] 1+"),
    ]);
    nodes().keys("2").shows("At stratum 1").keys("1 j").shows("3 nodes, each (2,2)").shows("The first of 3 alike");
}

#[test]
fn each_stratum_leads_to_a_chart_that_blows_it_up() {
    let mut bench = Bench::on(STEINER);
    let strata = resolution::strata(&bench.explorer().node().chart, Scope::Part);
    let mut reached = Vec::new();
    for (index, stratum) in strata.iter().enumerate().skip(1) {
        bench.keys("Esc g 3 Enter").keys(&"j ".repeat(index)).shows(&format!("At stratum {}", index + 1)).keys("Enter");
        let State::BlownUp(centre) = &bench.explorer().node().state else { panic!("{}", bench.screen()) };
        assert_eq!(centre.invariant(), stratum.invariant);
        reached.push(bench.explorer().selected().clone());
    }
    reached.sort();
    reached.dedup();
    assert_eq!((strata[0].invariant.clone(), reached.len()), (invariant("3,3,3"), 9));
}

#[test]
fn a_stratum_has_the_number_that_the_command_line_gives_it() {
    let mut bench = Bench::on("x*y*(x+y)*z");
    let mut unnumbered = 0;
    for _ in 0..bench.keys("Z").explorer().outline.rows.len() {
        let explorer = bench.keys("3").explorer();
        let (own, listed): (Vec<_>, Vec<_>) =
            explorer.panes.entries(Pane::Points).partition(|entry| entry.name.starts_with("stratum"));
        let strata = resolution::strata(&explorer.node().chart, Scope::Part);
        assert_eq!(own.len(), strata.len());
        for ((entry, stratum), number) in own.iter().zip(strata).zip(1..) {
            assert!(entry.row.to_string().starts_with(&format!("{number}  {}", stratum.invariant)));
        }
        unnumbered += listed.len();
        bench.keys("j");
    }
    assert!(unnumbered > 0);
}

#[test]
fn the_footer_says_what_j_and_k_do() {
    screens_after(
        umbrella(),
        &[
            ("3 Enter", &["j/k choose", "Space scroll", "!j/k scroll"]),
            ("j j j", &["> 2 ", "Singular strata"]),
            ("Space", &["!Singular strata"]),
            (". j j", &["j/k scroll", "!j/k choose", "!Singular strata"]),
        ],
    );
}

#[test]
fn the_search_finds_the_rows_as_they_are_shown() {
    for notation in [Notation::Ascii, Notation::Unicode] {
        let mut bench = Bench::start(notation, (80, 24)).opening(UMBRELLA, Mode::Running);
        for (typed, rows) in
            [("y=s1^2", "root 1 [2] 3 3.1 3.2"), ("y₁=t₂", "root 1 2 3 3.1 [3.2]"), ("mu3", "root [1] 2 3 3.1 3.2")]
        {
            assert_eq!(bench.keys(&format!("/ <{typed}> Enter")).rows(), rows, "{typed}");
        }
    }
}

#[test]
fn the_search_goes_through_the_panes() {
    screens_after(
        umbrella(),
        &[
            (".", &["!stabilisers"]),
            ("/ <stabilis> Enter", &["stabilisers"]),
            ("Enter g / <y1> Enter", &["Match 1 of", "in this pane"]),
            ("n n N", &["Match 2 of"]),
        ],
    );
}

#[test]
fn a_deep_id_can_be_read_in_full() {
    let mut bench = Bench::on("a*b*c*d*e*f");
    let id = bench.keys("G").explorer().selected().to_string();
    bench.send(Event::Resize(64, 24));
    let is_in_tree = |bench: &Bench| bench.screen().lines().any(|row| row.starts_with("|>") && row.contains(&id));
    assert!(bench.screen().lines().nth(22).unwrap().contains(&id) && is_in_tree(bench.keys("F")));
}

#[test]
fn the_help_defines_the_words_and_can_be_filtered() {
    let mut bench = umbrella();
    for word in ["part", "piece", "cover", "marking", "stack", "stratum", "adapted", "threshold", "nu", "Xi"] {
        let screen = bench.keys(&format!("? / <{word}>")).screen();
        assert!(screen.contains("| Meaning") && screen.contains(&format!("|   {word} ")), "{screen}");
        bench.keys("Enter Esc");
    }
    screens_after(
        bench,
        &[
            ("? / <bookmark>", &["set or remove a bookmark", "!fold or unfold"]),
            ("q", &["No key and no word matches"]),
            ("Esc", &["fold or unfold"]),
            ("q", &["!Help"]),
            ("7 Enter ?", &["Divisors, Zeta, Graph", "E1, E2"]),
        ],
    );
}
