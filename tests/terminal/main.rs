//! The real binary on a pseudo-terminal. The emulator answers no query, so each test also shows that none is awaited.
#![allow(clippy::unwrap_used)]

#[path = "../cli/bounds.rs"]
mod bounds;
mod pty;

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use base64::Engine;
use bounds::bounded;
use pty::{Pty, eventually};
use rustix::process::Signal;
use tempfile::TempDir;

const BLOWTREE: &str = env!("CARGO_BIN_EXE_blowtree");
const UMBRELLA: &str = "x^2-y^2*z";
const RESOLVED: &str = "(2,3,3) > (2,2) > smooth";
/// Normal crossings with 12! leaves: a computation that makes steady progress and never ends.
const ENDLESS: &str = "a*b*c*d*e*f*g*h*i*j*k*l";

/// A working folder, which holds the state folder too.
struct Home(TempDir);

impl Home {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = bounded(program);
        command.args(arguments);
        command.current_dir(self.0.path());
        command.env_remove("NO_COLOR").env_remove("VISUAL");
        command.env("HOME", self.0.path());
        command.env("XDG_STATE_HOME", self.0.path().join("state"));
        command.env("LC_ALL", "C.UTF-8");
        command.env("TERM", "xterm");
        command
    }

    fn run(&self, arguments: &[&str]) -> Pty {
        Pty::run(self.command(BLOWTREE, arguments))
    }

    fn umbrella(&self) -> Pty {
        let mut pty = self.run(&[UMBRELLA, "--save", "u.ron"]);
        pty.wait_for(RESOLVED).wait_for(" saved").wait_for("q quit");
        pty
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join(file)).unwrap_or_default()
    }
}

fn written(pty: &Pty) -> String {
    String::from_utf8_lossy(&pty.bytes).into()
}

/// Waits until nothing has come for a while.
fn quiet(pty: &mut Pty) -> &mut Pty {
    pty.wait_until("silence", |pty| !pty.read(Duration::from_millis(300)) && !pty.screen().contains("Working"))
}

#[test]
fn open_move_save_quit_and_reopen_give_the_same_screen() {
    let home = Home::new();
    let mut first = home.run(&[UMBRELLA]);
    first.wait_for(RESOLVED).send("jjj").wait_for("Chart 3").send(" 5e").wait_for("Esc when done");
    first.send("the handle\x1b").wait_for("q quit").send("s").wait_for("Save the session as");
    first.send("u.ron\r").wait_for("Saved in u.ron").send("2").wait_for("[ ] hyperplane");
    let screen = quiet(&mut first).screen();
    assert_eq!(first.send("q").exit_code(), 0);
    assert!(first.is_restored() && first.screen().contains("the session is in u.ron"));
    assert!(!written(&first).contains("\x1b[6n") && !written(&first).contains("\x1b[c"), "the terminal was queried");

    let mut second = home.run(&["u.ron"]);
    second.wait_until(&screen, |pty| pty.screen() == screen).send("5").wait_for("the handle");
    assert_eq!(second.send("q").exit_code(), 0);
    home.run(&["u.ron", "--chart", "3.1"]).wait_for("Chart 3.1");
    assert_eq!(fs::read_dir(home.0.path().join("state/blowtree/sessions")).unwrap().count(), 0);
}

#[test]
fn every_way_out_saves_and_restores_the_terminal() {
    let signals = [Signal::TERM, Signal::INT, Signal::HUP, Signal::QUIT].map(|signal| ("", Some(signal), 3));
    for (keys, signal, code) in [("\x1b", None, 0), ("\x03\x03", None, 0)].into_iter().chain(signals) {
        let home = Home::new();
        let mut pty = home.umbrella();
        assert!(!pty.is_restored());
        pty.send("ehalf a thought").wait_for("half a thought");
        match signal {
            Some(signal) => pty.signal(signal),
            None if keys == "\x1b" => pty.send(keys).wait_for("q quit").send("q"),
            None => pty.send(keys),
        };
        assert_eq!(pty.exit_code(), code, "{keys:?} {signal:?}");
        assert!(pty.is_restored() && home.read("u.ron").contains("half a thought"), "{keys:?} {signal:?}");
    }
}

/// Without a controlling terminal no SIGHUP comes, and crossterm alone would spin for ever.
#[test]
fn a_hang_up_ends_the_program_and_the_next_start_offers_its_session() {
    for with_signal in [true, false] {
        let home = Home::new();
        let mut pty = Pty::start(home.command(BLOWTREE, &[ENDLESS, "--jobs", "1"]), with_signal);
        let done = pty.wait_until("progress", |pty| pty.charts_done() > Some(1)).charts_done();
        assert_eq!(pty.hang_up().exit_code(), 3);

        let mut pty = home.run(&["--jobs", "1"]);
        pty.wait_for("unfinished").wait_for(">  a·b·c").send("\r");
        assert!(pty.wait_until("the tree", |pty| pty.charts_done().is_some()).charts_done() >= done);
    }
}

#[test]
fn a_terminal_that_takes_no_output_holds_up_no_key_save_or_signal() {
    let home = Home::new();
    let mut pty = home.umbrella();
    pty.resize(1000, 500).wait_for("Blow-ups in order");
    // From here on nothing is read, and these frames are far more than the terminal's buffer holds.
    for frame in 0..5 {
        pty.send(&format!("\x0ce{frame}!\x03"));
        eventually("the note is saved", || home.read("u.ron").contains(&format!("{frame}!")));
    }
    pty.signal(Signal::TERM);
    eventually("the program ends", || pty.child.try_wait().unwrap().is_some());
    assert_eq!(pty.exit_code(), 3);
}

#[test]
fn keys_work_while_it_computes_and_a_killed_run_keeps_its_progress() {
    let home = Home::new();
    let mut pty = home.run(&[ENDLESS, "--jobs", "1"]);
    pty.wait_until("progress", |pty| pty.charts_done() > Some(1)).send("j").wait_for("Chart 1");
    pty.send("ekept\x1b").wait_for("q quit").send("r").wait_for("paused");
    eventually("the note is saved", || home.read("state/blowtree/sessions/abcdefghijkl-1.ron").contains("kept"));
    eventually("the session is listed", || !home.read("state/blowtree/recent.jsonl").is_empty());
    pty.signal(Signal::KILL).exit_code();
    home.run(&[ENDLESS, "--jobs", "1"]).wait_for("earlier session").send("'").wait_for("kept");
}

#[test]
fn nothing_is_written_while_idle_and_little_for_a_move() {
    let home = Home::new();
    let mut pty = home.umbrella();
    quiet(&mut pty);
    for chart in ["1", "2", "3", "3.1", "3.2"] {
        let before = pty.bytes.len();
        let sent = quiet(pty.send("j").wait_for(&format!("Chart {chart} "))).bytes.len() - before;
        assert!(sent < 2000, "{sent} bytes for the move to {chart}");
    }
    assert!(!pty.read(Duration::from_secs(2)), "written while idle");
    assert!(!pty.send("j").read(Duration::from_millis(300)), "written for a key that changes nothing");
}

#[test]
fn a_surface_turns_for_a_few_kilobytes_a_key() {
    let home = Home::new();
    let mut pty = home.run(&["kummer-quartic"]);
    pty.wait_for("16 nodes").send("4\r").wait_for("● singular").wait_for("arrows move");
    for key in ["\x1b[C", "\x1b[A"] {
        let (before, screen) = (quiet(&mut pty).bytes.len(), pty.screen());
        let sent = quiet(pty.send(key).wait_until("a turn", |pty| pty.screen() != screen)).bytes.len() - before;
        assert!(sent < 4000, "{sent} bytes for a turn");
    }
}

#[test]
fn colours_are_named_ones_and_no_color_keeps_the_selection() {
    let home = Home::new();
    let colours = |pty: &Pty| {
        let text = written(pty);
        let codes = text.split("\x1b[").filter_map(|rest| {
            rest.split_once(char::is_alphabetic).filter(|(codes, _)| rest[codes.len()..].starts_with('m'))
        });
        codes
            .flat_map(|(codes, _)| codes.split(';'))
            .filter_map(|code| code.parse().ok())
            .filter(|&code| code >= 30)
            .collect::<Vec<u32>>()
    };
    let used = colours(&home.umbrella());
    assert!(!used.is_empty() && used.iter().all(|code| (31..=36).contains(code)), "{used:?}");

    let mut command = home.command(BLOWTREE, &["u.ron"]);
    command.env("NO_COLOR", "1");
    let mut pty = Pty::run(command);
    pty.wait_for("│> ▾ root").send("j").wait_for("│>     1 ");
    assert_eq!(colours(&pty), [0; 0]);
}

#[test]
fn a_plain_locale_or_the_flag_gives_pure_ascii() {
    for (locale, arguments) in [("C", &["y^2-x^3"][..]), ("C.UTF-8", &["y^2-x^3", "--ascii"])] {
        let home = Home::new();
        let mut command = home.command(BLOWTREE, arguments);
        command.env("LC_ALL", locale);
        let mut pty = Pty::run(command);
        pty.wait_for("(2,3) > smooth").send("2").wait_for("hyperplane").send("4").wait_for("zoom");
        pty.send("eé特x").wait_for("??x");
        assert!(pty.bytes.is_ascii());
    }
}

#[test]
fn a_pasted_line_break_is_not_enter_and_an_error_stays_in_the_prompt() {
    let home = Home::new();
    let mut pty = home.run(&[]);
    pty.wait_for("New equations");
    assert!(pty.emulator.screen().bracketed_paste());
    pty.send("\x1b[200~x^2-y^3\rz)\x1b[201~").wait_for("z)").send("\r").wait_for(" ^");
    pty.send("\x1b[3~\r").wait_for("(1,2,3) > smooth").send("q").exit_code();
    home.run(&[]).wait_for("Recent sessions").send("\r\x1b[A").wait_for("equations  x^2-y^3");
}

#[test]
fn the_mouse_selects_and_a_window_of_any_size_is_survived() {
    let home = Home::new();
    let mut pty = home.umbrella();
    pty.send("\x1b[<0;12;7M\x1b[<0;12;7m").wait_for("Chart 3.1");
    for (columns, rows) in [(1, 1), (0, 5), (3, 0), (0, 0), (20, 4)] {
        pty.resize(columns, rows).send("\t").read(Duration::from_millis(50));
    }
    pty.resize(150, 40).wait_for("Blow-ups in order");
    assert_eq!(pty.send("q").exit_code(), 0);
}

#[test]
fn text_is_copied_through_the_terminal_or_written_to_a_file() {
    let home = Home::new();
    let mut pty = home.umbrella();
    pty.send("y\r").wait_for("Copied");
    let encoded = base64::engine::general_purpose::STANDARD.encode(UMBRELLA);
    assert!(written(&pty).contains(&format!("\x1b]52;c;{encoded}\x07")));

    fs::write(home.0.path().join("tree.dot"), "mine").unwrap();
    fs::set_permissions(home.0.path().join("tree.dot"), Permissions::from_mode(0o666)).unwrap();
    pty.send("wD\r").wait_for("tree.dot exists");
    assert_eq!(home.read("tree.dot"), "mine");
    pty.send("\r").wait_for("Written to tree.dot");
    assert!(home.read("tree.dot").contains("digraph"));
    assert_eq!(fs::metadata(home.0.path().join("tree.dot")).unwrap().permissions().mode() & 0o777, 0o666);
    pty.send("Stree.dot\r")
        .wait_for("is not a session file")
        .send("\x15no/such.ron\r")
        .wait_for("folder does not exist");
    assert!(home.read("tree.dot").contains("digraph"));
}

#[test]
fn ctrl_z_gives_the_shell_its_terminal_and_fg_repaints() {
    let home = Home::new();
    let mut shell = home.command("sh", &["-i"]);
    shell.env("PS1", "ready> ");
    shell.env_remove("ENV");
    let mut pty = Pty::run(shell);
    pty.wait_for("ready>")
        .send(&format!("'{BLOWTREE}' '{UMBRELLA}'\n"))
        .wait_for(RESOLVED)
        .send("j")
        .wait_for("Chart 1");
    pty.send("\x1a").wait_for("Stopped");
    assert!(!pty.emulator.screen().alternate_screen() && !pty.emulator.screen().hide_cursor());
    pty.send("echo $((6*7))\n").wait_for("42").send("fg\n").wait_for("Chart 1").send("j").wait_for("Chart 2");
    pty.send("q").wait_for("offers it again\nready>").send("exit\n").exit_code();
    assert!(pty.is_restored());

    // With no shell to continue it, a stopped program would be lost.
    home.umbrella().send("\x1aj").wait_for("Chart 1");
}

#[test]
fn a_session_that_cannot_be_written_is_kept_elsewhere() {
    let home = Home::new();
    let mut first = home.umbrella();
    let mut second = home.run(&["u.ron"]);
    second.wait_for("NOT SAVED").wait_for("in use").send("esecond thoughts\x03q").exit_code();
    assert!(second.screen().replace('\n', "").contains("instead"), "{}", second.screen());
    assert!(home.read("state/blowtree/sessions/x2y2z-1.ron").contains("second thoughts"));
    assert_eq!(first.send("q").exit_code(), 0);
    assert!(!home.read("u.ron").contains("second thoughts"));
}

#[test]
fn quitting_warns_when_nothing_can_be_saved() {
    let home = Home::new();
    fs::write(home.0.path().join("state"), "a file in the way").unwrap();
    let mut pty = home.run(&[UMBRELLA]);
    pty.wait_for(RESOLVED).wait_for("NOT SAVED").send("q").wait_for("q again");
    assert_eq!(pty.send("su\r").wait_for("Saved in u.ron").send("q").exit_code(), 0);
}

#[test]
fn one_session_follows_another_and_each_is_kept() {
    let home = Home::new();
    let mut pty = home.run(&["y^2-x^3"]);
    pty.wait_for("(2,3) > smooth").send("ea cusp\x03o").wait_for("Recent sessions");
    pty.send(&format!("{UMBRELLA}\r")).wait_for(RESOLVED).send("o").wait_for("New equations");
    pty.send("y^2-x^3\r").wait_for("(2,3) > smooth").wait_for("a cusp");
    assert_eq!(pty.send("q").exit_code(), 0);
    assert_eq!(home.read("state/blowtree/recent.jsonl").lines().count(), 2);
}

#[test]
fn another_goal_is_taken_in_place_and_the_first_session_comes_back() {
    let home = Home::new();
    let mut pty = home.umbrella();
    pty.send("jefirst\x03Ll").wait_for("blowtree  log").wait_for("No note yet").send("esecond\x03Ls");
    pty.wait_for("first").wait_for(" saved").send("Ll").wait_for("second");
    assert_eq!(pty.send("q").exit_code(), 0);
    assert!(home.read("u.ron").contains("first") && !home.read("u.ron").contains("second"));
    home.run(&[UMBRELLA, "--log"]).wait_for("second");
}

#[test]
fn a_note_is_written_in_the_users_editor_which_gets_all_the_keys() {
    let home = Home::new();
    let editor = "trap '' INT; echo editing; cat \"$1\"; read line; echo \"$line\" >> \"$1\"; echo kept; read line";
    fs::write(home.0.path().join("editor"), editor).unwrap();
    let mut command = home.command(BLOWTREE, &[UMBRELLA, "--save", "u.ron"]);
    command.env("EDITOR", "sh editor");
    let mut pty = Pty::run(command);
    pty.wait_for(RESOLVED).send("eone\x03E").wait_for("editing\none");
    assert!(pty.is_restored());
    pty.send("\x03").wait_for("^C").send("quite two\n\n").wait_for("│ quite two").send("E").wait_for("one\nquite two");
    pty.send("three\n").wait_for("three\nkept");
    assert_eq!(pty.signal(Signal::TERM).exit_code(), 3);
    assert!(home.read("u.ron").contains(r"one\nquite two\nthree"));

    let mut command = home.command(BLOWTREE, &["u.ron"]);
    command.env("EDITOR", "false");
    Pty::run(command).wait_for("three").send("E").wait_for("The editor false failed").wait_for("quite two");
}

#[test]
fn equations_may_come_through_a_pipe() {
    let home = Home::new();
    let mut pty = Pty::run(home.command("sh", &["-c", &format!("echo '{UMBRELLA}' | '{BLOWTREE}' -")]));
    assert_eq!(pty.wait_for(RESOLVED).send("q").exit_code(), 0);
}

#[test]
fn bad_input_is_refused_on_the_ordinary_screen() {
    let home = Home::new();
    assert_eq!(home.umbrella().send("q").exit_code(), 0);
    let table = [(&["x^2+)"][..], "column 5"), (&["x,x+1"], "empty"), (&["u.ron", "--chart", "9"], "no chart 9")];
    for (arguments, words) in table {
        let mut pty = home.run(arguments);
        assert_eq!(pty.exit_code(), 2);
        assert!(pty.is_restored() && pty.screen().contains(words), "{}", pty.screen());
    }
}

#[test]
fn without_a_terminal_it_names_the_commands_that_need_none() {
    let output = bounded(BLOWTREE).arg(UMBRELLA).stdin(Stdio::null()).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    assert!(["terminal", "show", "resolve"].iter().all(|word| message.contains(word)), "{message}");
}
