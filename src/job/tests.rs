//! The job on made-up steps, which read what to do from the codimension of their chart.

use std::sync::mpsc;
use std::time::Instant;

use super::*;
use crate::algebra::Poly;
use crate::algebra::halt::{checkpoint, stop};
use crate::resolution::{Chart, MarkedCentre};

const LONG: Duration = Duration::from_secs(60);
const ENDLESS: usize = 100;
const DEAF: usize = 101;
const LIMIT: usize = 102;
const PANIC: usize = 103;

fn chart(code: usize) -> Chart {
    Chart::affine(vec!["x".to_owned()], vec![Poly::var(0)], code)
}

/// Chart n is blown up with the invariant (n + 1), into the charts 0 to n - 1. Chart 0 is smooth.
fn step(given: &Lineage) -> Growth {
    growth(given.chart.codimension)
}

fn growth(code: usize) -> Growth {
    match code {
        0 => Growth::leaf(State::Smooth),
        ENDLESS => loop {
            checkpoint();
            thread::sleep(Duration::from_millis(1));
        },
        DEAF => loop {
            thread::park();
        },
        LIMIT => stop(Halt::Limit("an exponent")),
        PANIC => panic!("broken"),
        n => Growth {
            state: State::BlownUp(MarkedCentre::free(vec![], vec![1], n as u64 + 1)),
            children: (0..n).map(|code| (chart(code), Growth::leaf(State::Pending))).collect(),
        },
    }
}

fn split_into(codes: &[usize]) -> Tree {
    let mut tree = Tree::new(chart(1));
    let children = codes.iter().map(|&code| (chart(code), Growth::leaf(State::Pending))).collect();
    tree.grow(&ChartId::root(), Growth { state: State::Split, children });
    tree
}

fn start(tree: &Tree, threads: usize) -> Job {
    Job::start_with(step, tree, Settings { threads: Some(threads), ..Settings::default() })
}

fn finish(job: &Job, tree: &mut Tree) {
    assert!(job.wait(LONG));
    job.collect(tree);
}

fn resolved(mut tree: Tree, threads: usize) -> Tree {
    finish(&start(&tree, threads), &mut tree);
    tree
}

fn pending(tree: &Tree) -> Vec<String> {
    tree.pending().map(ChartId::to_string).collect()
}

fn id(text: &str) -> ChartId {
    text.parse().unwrap()
}

#[test]
fn the_tree_is_the_same_on_any_number_of_threads() {
    let alone = resolved(Tree::new(chart(12)), 1);
    assert!(alone.is_resolved());
    assert_eq!(alone.chart_count(), 1 << 12);
    for threads in [2, 3, 8] {
        assert!(resolved(Tree::new(chart(12)), threads) == alone);
    }
}

#[test]
fn pauses_and_new_jobs_change_nothing() {
    let mut tree = Tree::new(chart(12));
    while !tree.is_resolved() {
        let job = start(&tree, 3);
        for mode in [Mode::Paused, Mode::Stepping, Mode::Running, Mode::Paused, Mode::Running] {
            job.wait(Duration::from_micros(200));
            job.set_mode(mode);
        }
        job.collect(&mut tree);
    }
    assert!(tree == resolved(Tree::new(chart(12)), 1));
}

#[test]
fn a_limit_or_a_fault_leaves_its_chart_pending_and_spares_the_rest() {
    let mut tree = split_into(&[LIMIT, 3, PANIC, 2]);
    let job = start(&tree, 1);
    finish(&job, &mut tree);
    assert_eq!(pending(&tree), ["1", "3"]);
    let reasons = [(id("1"), Halt::Limit("an exponent")), (id("3"), Halt::Fault("broken".into()))];
    assert_eq!(job.progress().failed, reasons.into());
    assert_eq!(job.progress().done, 8 + 4);
}

#[test]
fn a_stuck_chart_is_set_aside_even_if_its_worker_never_notices() {
    let mut tree = split_into(&[DEAF, 3]);
    let job = start(&tree, 1);
    while job.progress().in_hand.is_empty() {
        assert!(!job.wait(Duration::from_millis(1)));
    }
    assert_eq!((job.progress().in_hand[0].0.clone(), job.progress().pending), (id("1"), 2));
    job.remove(&id("1"));
    finish(&job, &mut tree);
    assert_eq!(pending(&tree), ["1"]);
}

#[test]
fn a_second_thread_goes_on_beside_a_stuck_chart() {
    let mut tree = split_into(&[ENDLESS, 3]);
    let job = start(&tree, 2);
    while job.progress().pending > 1 {
        job.wait(Duration::from_millis(1));
    }
    job.collect(&mut tree);
    assert_eq!(pending(&tree), ["1"]);
}

#[test]
fn a_budget_stops_the_job_with_its_reason() {
    let time = Budget { deadline: Some(Instant::now() + Duration::from_millis(30)), memory: None };
    let memory = Budget { deadline: None, memory: Some(1) };
    let budgets = [(time, Halt::OutOfTime), (memory, Halt::OutOfMemory)];
    for (budget, reason) in budgets.into_iter().take(if cfg!(target_os = "linux") { 2 } else { 1 }) {
        let job = Job::start_with(step, &split_into(&[DEAF]), Settings { budget, ..Settings::default() });
        assert!(job.wait(LONG));
        assert_eq!((job.progress().stopped, job.progress().pending), (Some(reason), 1));
    }
}

#[test]
fn step_mode_takes_the_greatest_invariant_first() {
    let mut tree = split_into(&[1, 3, 2]);
    let job = Job::start_with(step, &tree, Settings { mode: Mode::Stepping, ..Settings::default() });
    finish(&job, &mut tree);
    assert_eq!(pending(&tree), ["1", "2", "3"]);
    for expected in [&["1", "2.2", "2.3", "3"][..], &["1", "2.2", "2.3.2", "3"], &["1", "2.2", "2.3.2", "3.2"]] {
        job.step();
        finish(&job, &mut tree);
        assert_eq!(pending(&tree), expected);
    }
    job.set_mode(Mode::Running);
    finish(&job, &mut tree);
    assert!(tree == resolved(split_into(&[1, 3, 2]), 1));
}

#[test]
fn a_watched_job_reports_its_end_and_takes_up_a_side_branch() {
    let mut tree = split_into(&[2, ENDLESS]);
    let job = Job::start_with(step, &tree, Settings { set_aside: [id("2")].into(), ..Settings::default() });
    let (sender, woken) = mpsc::channel();
    job.watch(move || sender.send(()).unwrap_or(()));
    let follow = |tree: &mut Tree| {
        while pending(tree) != ["2"] {
            woken.recv_timeout(LONG).unwrap();
            job.collect(tree);
        }
    };
    follow(&mut tree);
    let (head, new) = tree.branch(&id("1"), chart(3), growth(3)).unwrap();
    job.add(&tree, &new);
    follow(&mut tree);
    assert_eq!(tree.subtree(&head).count(), 8);
}

#[test]
fn only_the_newest_question_is_answered() {
    let (sender, woken) = mpsc::channel();
    let query = Query::new(move || sender.send(()).unwrap_or(()));
    let (started, has_started) = mpsc::channel();
    query.ask(move || {
        started.send(()).unwrap();
        growth(DEAF).children.len()
    });
    has_started.recv_timeout(LONG).unwrap();
    query.ask(|| growth(ENDLESS).children.len());
    query.ask(|| 7);
    woken.recv_timeout(LONG).unwrap();
    assert_eq!((query.take(), query.take()), (Some(Ok(7)), None));
}
