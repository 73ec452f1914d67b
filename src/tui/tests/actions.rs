//! Tables of keys, and of what they must lead to.

use crossterm::event::{Event, MouseEventKind};

use super::{Bench, UMBRELLA};
use crate::algebra::halt::Halt;
use crate::job::{Mode, Progress};
use crate::resolution::{ChartId, Growth, State, Tree};
use crate::session::state::Recent;
use crate::testing::invariant;
use crate::tui::action::Pane;
use crate::tui::state::Earlier;
use crate::view::notation::Notation;

/// Each line starts afresh, and gives the rows that its keys must leave.
pub(super) fn rows_after(start: impl Fn() -> Bench, table: &[(&str, &str)]) {
    for (keys, rows) in table {
        assert_eq!(start().keys(keys).rows(), *rows, "after {keys}");
    }
}

/// The lines follow on from each other, and give texts that must then be on the screen.
pub(super) fn screens_after(mut bench: Bench, table: &[(&str, &[&str])]) -> Bench {
    for (keys, texts) in table {
        eprintln!("keys: {keys}");
        bench.keys(keys);
        texts.iter().for_each(|text| _ = bench.shows(text));
    }
    bench
}

pub(super) fn umbrella() -> Bench {
    Bench::on(UMBRELLA)
}

fn umbrella_in(mode: Mode) -> Bench {
    Bench::start(Notation::Ascii, (80, 24)).opening(UMBRELLA, mode)
}

#[test]
fn moving_and_folding() {
    #[rustfmt::skip]
    rows_after(umbrella, &[
        ("",                "[root] 1 2 3 3.1 3.2"),
        ("k",               "[root] 1 2 3 3.1 3.2"),
        ("j Down",          "root 1 [2] 3 3.1 3.2"),
        ("G j",             "root 1 2 3 3.1 [3.2]"),
        ("PgDn Up",         "root 1 2 3 [3.1] 3.2"),
        ("End g",           "[root] 1 2 3 3.1 3.2"),
        ("G P",             "root 1 2 [3] 3.1 3.2"),
        ("G h h",           "root 1 2 [3]"),
        ("G h h h",         "[root] 1 2 3"),
        ("G h h l l",       "root 1 2 3 [3.1] 3.2"),
        ("Space",           "[root]"),
        ("j Space",         "root [1] 2 3 3.1 3.2"),
        ("G z",             "root 1 2 [3]"),
        ("z Space Z",       "[root] 1 2 3 3.1 3.2"),
        ("j J J J",         "root 1 2 [3] 3.1 3.2"),
        ("G K K",           "root 1 2 3 [3.1] 3.2"),
        (".",               "root 1 2 [3] 3.1 3.2"),
        (". .",             "[root] 1 2 3 3.1 3.2"),
        ("Space ,",         "root 1 2 [3] 3.1 3.2"),
        ("G H",             "root [3]"),
        ("j m H G",         "root 1 [3]"),
        ("H H",             "[root] 1 2 3 3.1 3.2"),
        ("Enter j j",       "[root] 1 2 3 3.1 3.2"),
        ("Enter j Esc j",   "root [1] 2 3 3.1 3.2"),
    ]);
}

#[test]
fn the_list_of_steps() {
    #[rustfmt::skip]
    rows_after(umbrella, &[
        ("t",       "step1 [root] step2 3"),
        ("t j",     "step1 root step2 [3]"),
        ("t j k k", "step1 [root] step2 3"),
        ("t J",     "step1 root step2 [3]"),
        ("G t",     "step1 root step2 [3]"),
        ("Space t j t", "root 1 2 [3] 3.1 3.2"),
        ("t / <3.1> Enter", "root 1 2 3 [3.1] 3.2"),
    ]);
    Bench::on("x-y^2").keys("t j J").shows("Nothing needs").keys("t").shows("root");
}

#[test]
fn searching() {
    #[rustfmt::skip]
    rows_after(umbrella, &[
        ("z / <3.2> Enter",             "root 1 2 3 3.1 [3.2]"),
        ("/ <(2,_2)>",                  "root 1 2 [3] 3.1 3.2"),
        ("j / <(2,2)> Esc",             "root [1] 2 3 3.1 3.2"),
        ("/ <SMOOTH> Enter n n",        "root 1 2 3 [3.1] 3.2"),
        ("/ <smooth> Enter N",          "root 1 2 3 3.1 [3.2]"),
        ("G / <x^2-y^2z> Enter",        "[root] 1 2 3 3.1 3.2"),
        ("j / <nowhere> Enter n",       "root [1] 2 3 3.1 3.2"),
        ("G e <a_cone> Esc g / <cone>", "root 1 2 3 3.1 [3.2]"),
        ("j j m g / <bookmark>",        "root 1 [2] 3 3.1 3.2"),
        ("j j m g ' Enter",             "root 1 [2] 3 3.1 3.2"),
        ("H / <3.1> Enter",             "root 3 [3.1]"),
        ("H / <3.1> Enter k",           "root [3]"),
        ("/ <3.1> Enter g / Up",        "root 1 2 3 [3.1] 3.2"),
    ]);
    umbrella().keys("/ <smooth> Enter").shows("Match 1 of 4").keys("/ <nowhere>").shows("No chart matches");
}

#[test]
fn the_mouse() {
    #[rustfmt::skip]
    rows_after(umbrella, &[
        ("@3.1_x",        "root 1 2 3 [3.1] 3.2"),
        ("G @-_3",        "root 1 2 [3]"),
        ("G @root_(2,3",  "[root] 1 2 3 3.1 3.2"),
        ("@Steps",        "step1 [root] step2 3"),
        ("? @Help j",     "[root] 1 2 3 3.1 3.2"),
    ]);
    let mut bench = umbrella();
    bench.mouse(MouseEventKind::ScrollDown, "root");
    assert_eq!(bench.rows(), "root [1] 2 3 3.1 3.2");
    bench.keys("g").shows("Chart root").mouse(MouseEventKind::ScrollDown, "Chart root");
    bench.shows("!Chart root").keys("@Notes").shows("No note yet").keys("@q_quit");
    assert_eq!(bench.log, ["quit"]);
}

#[test]
fn step_mode_makes_one_blow_up_for_each_key() {
    #[rustfmt::skip]
    rows_after(|| umbrella_in(Mode::Stepping), &[
        ("",      "[root]"),
        (">",     "[root] 1 2 3"),
        ("> >",   "root 1 2 [3] 3.1 3.2"),
        ("> > >", "root 1 2 [3] 3.1 3.2"),
        ("r",     "[root] 1 2 3 3.1 3.2"),
    ]);
    #[rustfmt::skip]
    rows_after(umbrella, &[
        (">",       "[root]"),
        ("> >",     "[root] 1 2 3"),
        ("> > >",   "root 1 2 [3] 3.1 3.2"),
        ("<",       "[root] 1 2 3"),
        ("< < < >", "[root] 1 2 3"),
    ]);
}

#[test]
fn a_chart_is_set_aside_and_taken_up_again() {
    let table: &[(_, &[_])] = &[
        ("", &["paused: 0 done, 1 pending", "r pause/run"]),
        ("a r k", &["1 set aside", "aside |", "!(2,3,3)"]),
        ("r a k", &["paused", "pending |"]),
        ("r", &["(2,3,3) > (2,2) > smooth", "!aside"]),
    ];
    assert!(screens_after(umbrella_in(Mode::Paused), table).explorer().session.set_aside.is_empty());
}

#[test]
fn a_chart_that_fails_says_why() {
    let mut bench = umbrella_in(Mode::Paused);
    let failed = [(ChartId::root(), Halt::Limit("an exponent"))].into();
    bench.app.progressed(&[], Progress { failed, ..Progress::default() });
    bench.shows("failed |").shows("an exponent grew past its limit");
}

#[test]
fn an_ordinary_blow_up_gives_the_umbrella_again_and_the_weighted_one_does_not() {
    let bench = screens_after(
        umbrella(),
        &[
            ("b <x,y,z> Enter", &["before       (2,3,3)", "after        (2,3,3) in a.3", "does not fall"]),
            ("g b <x,y,z> Tab <3,2,2> Enter", &["before       (2,3,3)", "after        (2,2) in b.3", "falls"]),
        ],
    );
    let tree = &bench.explorer().session.tree;
    assert_eq!(tree.sequence(), [invariant("2,3,3"), invariant("2,2")]);
    assert_eq!(tree.pending().count(), 0, "the algorithm goes on in the side branches");
}

#[test]
fn a_bad_centre_is_refused_in_its_prompt() {
    screens_after(
        umbrella(),
        &[
            ("b <x^2,y> Enter", &["not smooth", "What if"]),
            ("Ctrl-u <x,w> Enter", &["^", "What if"]),
            ("Ctrl-u <x,y> Tab <1,0> Enter", &["a weight is a whole number"]),
            ("Ctrl-u <1,2,3> Enter", &["3 weights for 2 parameters"]),
            ("Esc", &["!What if", "!what if"]),
        ],
    );
    let mut bench = umbrella();
    let vars = bench.keys(".").explorer().node().chart.vars.join("+");
    bench.send(super::press("b"));
    bench.send(Event::Paste(vars + "+1"));
    bench.keys("Enter").shows("homogeneous");
}

#[test]
fn undo_asks_before_it_takes_a_note() {
    let resolved = umbrella().explorer().to_save();
    assert_eq!(umbrella().keys("b <x,y,z> Enter u").explorer().to_save(), resolved);
    assert_eq!(umbrella().keys("b <x,y,z> Enter g u").explorer().to_save(), resolved);
    let bench = screens_after(
        umbrella(),
        &[
            ("b <x,y,z> Enter j e <mine> Esc u", &["with 1 marked chart"]),
            ("Enter", &["what if"]),
            ("u y 1", &["!what if"]),
            ("u", &["no side branch"]),
        ],
    );
    assert_eq!(bench.explorer().to_save(), resolved);
}

#[test]
fn points_and_strata() {
    screens_after(
        umbrella(),
        &[
            ("3", &["> 1  (2,3,3)", "At stratum 1, by Method 1"]),
            ("] M", &["> 2  (2,2)", "At stratum 2, by Method 2"]),
            ("Enter k", &["> 1  (2,3,3)"]),
            ("@2__(2,2)", &["> 2  (2,2)"]),
            ("p <1,1,0> Enter", &["not on X"]),
            ("Ctrl-u <0,0,1/2> Enter", &["At (0, 0, 1/2)", "(2,2)"]),
            ("2", &["At the point (0, 0, 1/2)"]),
            ("Esc j 3", &["X is smooth in the chart's part"]),
        ],
    );
}

#[test]
fn a_point_outside_the_part_leads_to_its_chart() {
    let mut bench = Bench::on("x*y*(x+y)*z");
    let mut links = Vec::new();
    for _ in 0..bench.keys("Z").explorer().outline.rows.len() {
        let here = bench.keys("3 ] ] ] ] ]").explorer().selected().clone();
        if bench.explorer().panes.link(Pane::Points).is_some_and(|link| link.role.starts_with("answers for")) {
            links.push((here.clone(), bench.keys("Enter Enter Esc").explorer().selected().clone()));
            bench.app.show_chart(here);
        }
        bench.keys("j");
    }
    assert!(!links.is_empty() && links.iter().all(|(from, to)| from != to), "{links:?}");
}

#[test]
fn the_keys_of_the_plots_change_them_and_can_be_taken_back() {
    let table = [
        (UMBRELLA, "2", "[", "]"),
        (UMBRELLA, "2 Enter", "k", "j"),
        (UMBRELLA, "2 c", "c", "C"),
        (UMBRELLA, "2 Enter", "v", "v"),
        (UMBRELLA, "2 v k", "l", "h"),
        (UMBRELLA, "Enter", "PgDn", "g"),
        (UMBRELLA, "", "f", "f"),
        (UMBRELLA, "4 Enter", "Right Up", "Left Down"),
        (UMBRELLA, "4", "+", "0"),
        ("y^2-x^3", "4", "+", "-"),
        ("y^2-x^3", "4 Enter", "l k", "0"),
    ];
    for (ideal, first, change, back) in table {
        let mut bench = Bench::on(ideal);
        let before = bench.keys(first).screen();
        assert_ne!(bench.keys(change).screen(), before, "{first} {change}");
        assert_eq!(bench.keys(back).screen(), before, "{first} {change} {back}");
    }
}

#[test]
fn a_pane_that_was_out_of_sight_is_filled_again() {
    umbrella().keys("3 ] 2 3 [ ] 2").shows("At stratum 2");
}

#[test]
fn a_huge_polynomial_is_cut_short_until_it_is_asked_for() {
    let mut bench = Bench::start(Notation::Ascii, (200, 200)).opening("z-(x+y+1)^12", Mode::Running);
    bench.shows("x in full").shows("!12*y + z - 1").keys("x").shows("12*y + z - 1");
}

#[test]
fn a_note_is_in_the_session_after_each_key() {
    let mut bench = umbrella();
    bench.keys("j e q Space x Enter");
    bench.send(Event::Paste("two\rlines\x1b[2J".into()));
    assert_eq!(bench.explorer().session.notes[&"1".parse().unwrap()], "q x\ntwo\nlines[2J");
    bench.keys("Ctrl-c").shows("|>#").keys("g").shows("1  q x").keys("j e");
    (0..20).for_each(|_| _ = bench.keys("Backspace"));
    assert!(bench.explorer().session.notes.is_empty() && bench.log.is_empty());
}

#[test]
fn copying_saving_and_quitting() {
    let table = [
        ("y Enter", "copy x^2-y^2*z"),
        ("y End Enter", "copy digraph"),
        ("y @root_for_Singular", "ring "),
        ("y G k Ctrl-u g j z s", "ring "),
        ("w D Enter", "write tree.dot: "),
        ("j e <mine> Esc E", "edit 1: mine"),
        ("s <umbrella> Enter", "save as umbrella.ron"),
        ("q", "quit"),
        ("Ctrl-c", "quit"),
        ("? Ctrl-c / Ctrl-c q", "quit"),
    ];
    for (keys, expected) in table {
        let mut bench = umbrella();
        let log = &bench.keys(keys).log;
        assert!(log.len() == 1 && log[0].contains(expected), "{keys}: {log:?}");
    }
}

#[test]
fn no_key_waits_for_an_answer_and_what_is_left_behind_is_called_off() {
    let mut bench = umbrella();
    bench.stalled = true;
    let bench = screens_after(
        bench,
        &[
            ("G", &["Chart 3.2", "variables"]),
            ("3", &["Stratifying the chart..."]),
            ("5 b <x> Enter", &["Working"]),
            ("Esc k", &["Chart 3.1"]),
        ],
    );
    assert_eq!(bench.log, ["forget Details", "forget Strata", "forget Strays", "forget Working", "abandon"]);
}

#[test]
fn the_place_in_the_view_is_saved() {
    for keys in ["G k", "z j j 2 [", "H 3", "t j 5", ". f j j", "Enter PgDn Esc"] {
        let mut bench = umbrella();
        let saved = bench.keys(keys).keys("Ctrl-l").explorer().to_save();
        let mut again = Bench::start(Notation::Ascii, (80, 24));
        again.install(saved, Vec::new(), Mode::Running);
        assert_eq!(again.keys("Ctrl-l").screen(), bench.screen(), "{keys}");
    }
}

#[test]
fn a_place_that_makes_no_sense_is_mended() {
    let mut session = umbrella().explorer().to_save();
    let view = &mut session.view;
    (view.selected, view.pane) = ("3.7.7".parse().unwrap(), "unheard of".into());
    (view.scroll, view.top, view.newton_step) = (usize::MAX, usize::MAX, usize::MAX);
    let mut bench = Bench::start(Notation::Ascii, (80, 24));
    bench.install(session, Vec::new(), Mode::Running);
    assert_eq!(bench.keys("Enter j PgDn 2 [ ] Esc").rows(), "root 1 2 [3] 3.1 3.2");
}

pub(super) fn earlier(title: &str, file: &str, resolved: bool, age: u64) -> Earlier {
    let recent = Recent { path: format!("/sessions/{file}").into(), title: title.into(), resolved, time: 0 };
    Earlier { recent, named: !file.ends_with("-1.ron"), age }
}

#[test]
fn the_start_screen() {
    let start = || Bench::start(Notation::Ascii, (80, 24));
    screens_after(
        start(),
        &[
            ("", &[">  New equations"]),
            ("x ^ 2 + Enter", &["x^2+", "   ^"]),
            ("Ctrl-u <y^2-x^3> Enter", &["(2,3) > smooth"]),
            ("o / <whitney> Enter Enter", &["(2,3,3) > (2,2) > smooth"]),
            ("o Esc Esc", &["(2,3,3) > (2,2) > smooth"]),
            ("o Enter Up", &["y^2-x^3"]),
            ("Down Ctrl-u <x,x+1> Enter", &["empty"]),
            ("Esc / <no_such_thing> Enter Enter", &["Nothing matches", "!equations  "]),
        ],
    );
    let mut bench = start();
    bench.send(Event::Paste("x^2-y^3\rz\r".into()));
    bench.shows("New equations").keys("Enter").shows("(1,2,3) > smooth");

    let mut bench = start();
    bench.app.set_lists(vec![earlier("x^5-y^7", "x5y7-1.ron", false, 7300)], vec!["x^9".into()]);
    bench.shows(">  x^5-y^7").shows("unfinished, 2 hours ago").keys("Enter").shows("Not opened");
    bench.keys("Esc Home Enter Up").shows("x^9");
}

#[test]
fn ten_thousand_charts_are_moved_through_without_listing_them_again() {
    let mut session = umbrella().explorer().to_save();
    let chart = session.tree.root().chart.as_piece();
    let split = |growth: Growth| Growth { state: State::Split, children: vec![(chart.clone(), growth); 100] };
    session.tree = Tree::new(session.tree.root().chart.clone());
    session.tree.grow(&ChartId::root(), split(split(Growth::leaf(State::Smooth))));
    let mut bench = Bench::start(Notation::Ascii, (80, 24));
    bench.install(session, Vec::new(), Mode::Running);
    bench.keys("G").shows("10101 of 10101").keys("P K PgUp / <57.3> Enter 1").shows("root > 57 > 57.3");
    // A row that no listing would make survives the moves.
    bench.app.explorer.as_mut().unwrap().outline.rows.truncate(10_000);
    assert_eq!(bench.keys("j k J K P . , Tab m").explorer().outline.rows.len(), 10_000);
}
