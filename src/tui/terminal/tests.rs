//! A panic cannot be asked of the real program, so this test runs itself again on a pseudo-terminal.

use std::io::Read;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use super::{Guard, LEAVE};

#[test]
fn panics_in_any_thread_are_told_after_the_terminal_is_restored() {
    const INSIDE: &str = "BLOWTREE_TEST_ON_A_TERMINAL";
    if std::env::var_os(INSIDE).is_some() {
        let _guard = Guard::enter().unwrap();
        assert!(std::thread::spawn(|| panic!("in a worker")).join().is_err());
        panic!("in the main loop");
    }
    let pair = native_pty_system().openpty(PtySize::default()).unwrap();
    let modes = pair.master.get_termios();
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.args(["panics_in_any_thread_are_told", "--nocapture"]);
    command.env(INSIDE, "1");
    let mut child = pair.slave.spawn_command(command).unwrap();
    drop(pair.slave);
    let mut output = String::new();
    pair.master.try_clone_reader().unwrap().read_to_string(&mut output).unwrap();
    assert!(!child.wait().unwrap().success());

    let (during, after) = output.split_once(LEAVE).unwrap();
    assert!(!during.contains("in a worker") && after.contains("in a worker") && after.contains("in the main loop"));
    assert_eq!(pair.master.get_termios(), modes);
}
