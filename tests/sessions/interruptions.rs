//! Runs that are stopped, killed, starved of disk, or in each other's way.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

use crate::program::{ENDLESS, Folder, UMBRELLA, expect};

/// Over a thousand charts.
const WIDE: &str = "a*b*c*d*e*f";

/// A run in the background, which ends with the test at the latest.
struct Running(Child);

impl Running {
    fn start(mut command: Command) -> Self {
        Self(command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap())
    }

    fn send(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.0), signal).unwrap();
    }

    fn end(mut self, signal: Signal) -> Option<i32> {
        self.send(signal);
        self.0.wait().unwrap().code()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[track_caller]
fn wait_until(mut condition: impl FnMut() -> bool) {
    let started = Instant::now();
    while !condition() {
        assert!(started.elapsed() < Duration::from_secs(60), "it never happened");
        sleep(Duration::from_millis(1));
    }
}

fn names(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path("")).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

/// The number of charts in a file that may be being written, or not be there yet.
fn charts_in(folder: &Folder, name: &str) -> usize {
    fs::read_to_string(folder.path(name)).unwrap_or_default().matches(" id: ").count()
}

#[test]
fn a_run_that_is_ended_at_any_moment_resumes_to_the_same_file() {
    let folder = Folder::new();
    let started = Instant::now();
    folder.run(0, &["resolve", WIDE, "--save", "whole.ron", "--json"]);
    let (time, whole) = (started.elapsed(), folder.read("whole.ron"));
    for signal in [Signal::KILL, Signal::TERM, Signal::INT, Signal::HUP] {
        let _ = fs::remove_file(folder.path("s.ron"));
        let mut charts = 0;
        for share in [0.0, 0.01, 0.03, 0.06, 0.1, 0.2, 0.3, 0.5] {
            let run = Running::start(folder.command(&["resolve", WIDE, "--save", "s.ron", "--json"]));
            sleep(time.mul_f64(share));
            // A file that did not open would be refused, with code 2, by the next run.
            assert!(matches!(run.end(signal), None | Some(0 | 3)));
            assert!(charts_in(&folder, "s.ron") >= charts);
            charts = charts_in(&folder, "s.ron");
        }
        folder.run(0, &["resolve", WIDE, "--save", "s.ron", "--json", "--jobs", "3"]);
        assert!(folder.read("s.ron") == whole, "{signal:?}");
        assert_eq!(names(&folder), ["s.ron", "whole.ron"]);
    }
}

#[test]
fn a_kill_in_the_middle_of_a_save_leaves_the_last_good_file() {
    let folder = Folder::new();
    folder.run(3, &["resolve", ENDLESS, "--save", "s.ron", "--timeout", "0"]);
    // A long note makes each save take long enough to be hit.
    let notes = format!("notes: {{ \"root\": \"{}\" }}, charts: [", "long ".repeat(200_000));
    while charts_in(&folder, "s.ron") == 0 {
        folder.run(3, &["resolve", "s.ron", "--timeout", "0.05"]);
    }
    folder.write("s.ron", folder.read("s.ron").replacen("charts: [", &notes, 1));
    for _ in 0..2 {
        let _ = fs::remove_file(folder.path(".s.ron.blowtree-draft"));
        let run = Running::start(folder.command(&["resolve", "s.ron", "--jobs", "1"]));
        wait_until(|| folder.path(".s.ron.blowtree-draft").exists());
        run.end(Signal::KILL);
        assert_eq!(folder.json(&["show", "s.ron", "root"])["id"], "root");
    }
}

#[test]
fn each_signal_prints_and_saves_what_is_finished() {
    for signal in [Signal::TERM, Signal::INT, Signal::HUP] {
        let folder = Folder::new();
        let mut command = folder.command(&["resolve", ENDLESS, "--save", "s.ron", "--json", "--jobs", "1"]);
        let run = Running(command.stdout(fs::File::create(folder.path("out")).unwrap()).spawn().unwrap());
        wait_until(|| folder.path("s.ron").exists());
        assert_eq!(run.end(signal), Some(3));
        assert!(folder.read("out").starts_with(r#"{"status":"stopped""#));
        assert!(folder.run(0, &["show", "s.ron", "--json"]).out == folder.read("out"));
    }
}

#[test]
fn time_outs_add_up_to_the_unbroken_run() {
    let folder = Folder::new();
    folder.run(0, &["resolve", WIDE, "--save", "whole.ron", "--json"]);
    folder.run(3, &["resolve", WIDE, "--save", "s.ron", "--timeout", "0"]);
    let report = folder.json(&["check", "s.ron"]);
    assert!(report["verified"] == true && report["status"] == "stopped");
    let finishes = |round: i32| {
        let seconds = (0.002 * 1.5f64.powi(round)).to_string();
        let code =
            folder.command(&["resolve", "s.ron", "--json", "--timeout", &seconds]).output().unwrap().status.code();
        assert!(matches!(code, Some(0 | 3)));
        code == Some(0)
    };
    assert!((0..30).any(finishes));
    assert!(folder.read("s.ron") == folder.read("whole.ron"));
}

#[test]
fn a_stopped_run_without_a_name_goes_to_the_state_folder() {
    let folder = Folder::new();
    let message = folder.run(3, &["resolve", WIDE, "--timeout", "0"]).err;
    let kept = fs::read_dir(folder.path("state/blowtree/sessions")).unwrap().next().unwrap().unwrap().path();
    let kept = kept.to_str().unwrap();
    assert!(message.contains(kept), "{message}");
    assert_eq!(folder.json(&["show", kept])["ideal"][0], WIDE);
}

#[test]
fn a_long_run_saves_as_it_goes_and_can_be_read_but_not_written_by_others() {
    let folder = Folder::new();
    let run =
        Running::start(folder.shell(&format!("trap '' HUP; exec \"$0\" resolve '{ENDLESS}' --save s.ron --jobs 1")));
    wait_until(|| folder.path("s.ron").exists());
    let first = charts_in(&folder, "s.ron");
    assert_eq!(folder.json(&["show", "s.ron", "root"])["id"], "root");
    folder.refuses(&["resolve", "s.ron"], &format!("in use by another blowtree (process {})", run.0.id()));
    folder.refuses(&["resolve", UMBRELLA, "--save", "s.ron", "--force"], "in use");
    if cfg!(target_os = "linux") {
        run.send(Signal::HUP);
    }
    wait_until(|| charts_in(&folder, "s.ron") > first);
    assert_eq!(run.end(Signal::KILL), None, "under nohup a hang-up stops nothing");

    assert!(names(&folder).contains(&".s.ron.blowtree-lock".to_owned()));
    folder.run(0, &["resolve", UMBRELLA, "--save", "s.ron", "--force"]);
    assert_eq!(names(&folder), ["s.ron"]);
}

#[test]
fn a_write_that_fails_leaves_the_last_good_file_and_still_prints_the_result() {
    let folder = Folder::new();
    folder.run(3, &["resolve", WIDE, "--save", "s.ron", "--timeout", "0"]);
    let run = expect(1, &mut folder.shell("ulimit -f 8; exec \"$0\" resolve s.ron --json"));
    assert!(run.err.contains("cannot save to s.ron") && run.err.contains("not saved"), "{}", run.err);
    assert_eq!(run.json()["status"], "resolved");
    assert_eq!(folder.json(&["check", "s.ron"])["verified"], true);
    assert_eq!(names(&folder), ["s.ron", "state"]);
    assert_eq!(folder.json(&["resolve", "s.ron"])["status"], "resolved");
}
