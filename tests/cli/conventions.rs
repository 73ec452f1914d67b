//! What all commands have in common: INPUT, exit codes, streams and help.

use std::fs::File;

use serde_json::json;

use crate::program::{ENDLESS, Folder, UMBRELLA, expect};

#[test]
fn input_is_text_a_file_standard_input_a_gallery_name_or_a_session() {
    let folder = Folder::new();
    let tree = folder.json(&["resolve", UMBRELLA, "--save", "session"]);
    folder.write("equations", format!("{UMBRELLA}\n"));
    for name in ["equations", "session"] {
        assert_eq!(folder.json(&["resolve", name]), tree);
        let mut piped = folder.command(&["resolve", "-", "--json"]);
        assert_eq!(expect(0, piped.stdin(File::open(folder.path(name)).unwrap())).json(), tree);
    }
    let entry = &folder.json(&["gallery"])["gallery"][0];
    let name = entry["name"].as_str().unwrap();
    assert_eq!(folder.json(&["resolve", name])["ideal"], entry["ideal"]);
    assert!(folder.run(0, &["gallery"]).out.contains(name));
}

#[test]
fn text_may_begin_with_a_minus_sign() {
    let folder = Folder::new();
    assert_eq!(folder.json(&["resolve", "-x^2+y^3"])["ideal"], json!(["-x^2+y^3"]));
    assert_eq!(folder.json(&["resolve", "--vars", "y,h", "-h^2+y^3"])["ideal"], json!(["y^3-h^2"]));
    assert_eq!(folder.json(&["invariant", "-(x+1)^2+y^3", "--at", "-1,0"])["invariant"], json!(["2", "3"]));
    assert_eq!(folder.json(&["resolve", "foo-bar", "--vars", "foo,bar"])["ideal"], json!(["foo-bar"]));
    folder.refuses(&["-x^2+y^3"], "needs a terminal");
}

#[test]
fn bad_input_exits_with_2_and_its_cause() {
    let folder = Folder::new();
    folder.write("notes.txt", "x^2 +\n+ * y");
    folder.run(0, &["resolve", UMBRELLA, "--save", "w.ron"]);
    for (arguments, words) in [
        (&["resolve", "x^2+(y"][..], "column"),
        (&["resolve", "notes.txt"], "in notes.txt"),
        (&["resolve", "umbrela.ron"], "no file"),
        (&["resolve", "."], "folder"),
        (&["resolve", "0"], "zero"),
        (&["resolve", "x, x-1"], "unit"),
        (&["resolve", "w.ron", "--projective"], "--projective"),
        (&["resolve", "x*y", "--field", "a^2-1"], "--field"),
        (&["resolve", "x*y", "--vars", "x"], "y"),
        (&["resolve", "x*y", "--at", "1,1"], "not on"),
        (&["resolve", "x*y", "--at", "1"], "--at"),
        (&["resolve", "w.ron", "--vars", "z,y,x"], "--vars"),
        (&["resolve", "w.ron", "--at", "0,0,0"], "--at"),
        (&["resolve", "x*y", "--jobs", "0"], "--jobs"),
        (&["resolve", "x*y", "--timeout", "-1"], "--timeout"),
        (&["resolve", "x*y", "--timeout", "nan"], "--timeout"),
        (&["resolve", "x*y", "--memory", "4"], "500M"),
        (&["resolve", "--jsno", "x*y"], "--json"),
        (&["reslove", "x*y"], "'resolve'"),
        (&["resolve", "x^2", "-", "y^3"], "in quotes"),
        (&["x", "+", "y"], "in quotes"),
        (&["--save", "f.ron", "resolve", "x*y"], "command comes first"),
        (&["invariant", "x*y", "--at", "1,1"], "in the variables x,y"),
        (&["invariant", "x*y", "--method", "3"], "atw"),
        (&["show", "missing.ron"], "no file missing.ron"),
        (&["show", "notes.txt"], "not a session"),
        (&["show", "w.ron", "three"], "no chart three"),
        (&["show", "w.ron", "3..1"], "not a chart id"),
        (&["export", "w.ron", "--to", "maple"], "singular"),
        (&[], "`blowtree show"),
        (&[UMBRELLA], "`blowtree resolve"),
    ] {
        folder.refuses(arguments, words);
    }
}

#[test]
fn a_limit_exits_with_3_and_prints_what_is_finished() {
    let folder = Folder::new();
    let limits = [["--timeout", "0.05", "time limit"], ["--memory", "1M", "memory limit"]];
    for [option, value, words] in limits.into_iter().take(if cfg!(target_os = "linux") { 2 } else { 1 }) {
        let run = folder.run(3, &["resolve", ENDLESS, option, value, "--json"]);
        assert_eq!(run.json()["status"], "stopped");
        assert!(run.err.contains(words), "{}", run.err);
    }
    let many_strata = (1..=22).map(|index| format!("x{index}")).collect::<Vec<_>>().join("*");
    assert!(folder.run(3, &["strata", &many_strata, "--timeout", "0.05"]).err.contains("time limit"));
    let hard_image = "x=t^17+s*t^3+1, y=t^19+s^9*t^2, z=t^11+s^15*t, w=s^17+t*s";
    assert!(folder.run(3, &["resolve", hard_image, "--image", "--timeout", "0.05"]).err.contains("time limit"));
    folder.run(0, &["resolve", UMBRELLA, "--timeout", "1e300"]);
}

#[test]
fn the_tree_does_not_depend_on_the_number_of_threads() {
    let folder = Folder::new();
    let on = |jobs| folder.run(0, &["resolve", "a*b*c*d*e", "--json", "--jobs", jobs]).out;
    assert!(on("1") == on("2") && on("1") == on("7"));
}

#[test]
fn unicode_needs_a_utf8_locale_and_no_ascii_option() {
    let folder = Folder::new();
    folder.run(0, &["resolve", UMBRELLA, "--save", "w.ron"]);
    for arguments in [
        &["resolve", UMBRELLA][..],
        &["show", "w.ron", "3"],
        &["strata", UMBRELLA],
        &["newton", UMBRELLA, "--at", "0,0,0"],
        &["invariant", UMBRELLA, "--explain"],
    ] {
        let plain = folder.run(0, arguments).out;
        assert!(plain.is_ascii() && !plain.contains('\x1b'), "{plain}");
        assert!(expect(0, folder.command(arguments).env("LC_ALL", "en_GB.UTF-8")).out.contains('²'));
        assert_eq!(expect(0, folder.command(arguments).arg("--ascii").env("LC_ALL", "C.utf8")).out, plain);
    }
}

#[test]
fn a_closed_pipe_is_quiet_but_a_full_disk_is_not() {
    let folder = Folder::new();
    for arguments in [&["resolve", UMBRELLA][..], &["--help"], &["man"], &["completions", "zsh"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(expect(0, folder.command(arguments).stdout(writer)).err, "");
    }
    if cfg!(target_os = "linux") {
        assert!(expect(1, &mut folder.shell("\"$0\" resolve 'x*y' > /dev/full")).err.contains("cannot write"));
    }
}

#[test]
fn progress_goes_to_a_terminal_only() {
    use portable_pty::{CommandBuilder, PtySize, native_pty_system};
    let folder = Folder::new();
    let arguments = ["resolve", ENDLESS, "--timeout", "0.8", "--jobs", "1"];
    assert!(!folder.run(3, &arguments).err.contains('\r'));

    let terminal = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", "\"$0\" \"$@\" > /dev/null", env!("CARGO_BIN_EXE_blowtree")]);
    command.args(arguments);
    command.env("TERM", "xterm");
    command.env("XDG_STATE_HOME", folder.path("state"));
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);
    let mut bytes = Vec::new();
    let _ = terminal.master.try_clone_reader().unwrap().read_to_end(&mut bytes);
    assert_eq!(child.wait().unwrap().exit_code(), 3);
    assert!(String::from_utf8_lossy(&bytes).contains(" done, "));
    let mut screen = vt100::Parser::default();
    screen.process(&bytes);
    assert!(screen.screen().contents().starts_with("stopped: "), "{}", screen.screen().contents());
}

#[test]
fn help_completions_and_man_page_cover_each_command() {
    let folder = Folder::new();
    let texts = [&["--help"][..], &["man"], &["completions", "bash"]].map(|arguments| folder.run(0, arguments).out);
    let manual = include_str!("../../docs/commands.md");
    for command in ["resolve", "invariant", "strata", "newton", "show", "check", "export"] {
        let help = folder.run(0, &[command, "--help"]).out;
        assert!(help.is_ascii() && help.contains(&format!("Examples:\n  blowtree {command} ")), "{help}");
        assert!(texts.iter().all(|text| text.contains(command)));
        assert!(texts[0].contains(&help[..30]), "the help of {command} begins with another summary: {help}");
        for option in help.split([' ', '\n', ',', ';']).filter(|word| word.starts_with("--")) {
            assert!(manual.contains(option), "docs/commands.md lacks {option}");
        }
    }
    assert!(texts[1].contains(".TH blowtree 1"));
    folder.write("completions", &texts[2]);
    expect(0, &mut folder.shell("bash -n completions"));
    assert_eq!(folder.run(0, &["--version"]).out, concat!("blowtree ", env!("CARGO_PKG_VERSION"), "\n"));
}
