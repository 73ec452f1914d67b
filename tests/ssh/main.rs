//! The explorer through a real SSH link, to a server of the test's own on the loopback address.
#![allow(clippy::unwrap_used)]

#[path = "../cli/bounds.rs"]
mod bounds;
#[path = "../terminal/pty.rs"]
mod pty;

use std::fs;
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::process::Child;

use bounds::bounded;
use pty::{Pty, eventually};
use rustix::process::Signal;
use tempfile::TempDir;

const BLOWTREE: &str = env!("CARGO_BIN_EXE_blowtree");
/// Normal crossings with 12! leaves: a computation that makes steady progress and never ends.
const ENDLESS: &str = "a*b*c*d*e*f*g*h*i*j*k*l";

/// An sshd that knows one throwaway key, and reads no configuration but its own.
struct Server {
    folder: TempDir,
    process: Child,
}

impl Server {
    fn start() -> Self {
        let folder = TempDir::new().unwrap();
        let here = folder.path().display();
        for key in ["host", "user"] {
            let file = format!("{here}/{key}");
            assert!(
                bounded("ssh-keygen").args(["-q", "-t", "ed25519", "-N", "", "-f", &file]).status().unwrap().success()
            );
        }
        let port = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap().local_addr().unwrap().port();
        let server = format!(
            "ListenAddress 127.0.0.1:{port}\nHostKey {here}/host\nAuthorizedKeysFile {here}/user.pub\nPidFile none\n\
            StrictModes no\nUsePAM no\nAuthenticationMethods publickey\nDisableForwarding yes\nPermitUserRC no\n\
            SetEnv XDG_STATE_HOME={here}/state LC_ALL=C\n"
        );
        let client = format!(
            "HostName 127.0.0.1\nPort {port}\nIdentityFile {here}/user\nIdentitiesOnly yes\nIdentityAgent none\n\
            UserKnownHostsFile {here}/known\nGlobalKnownHostsFile none\nBatchMode yes\n"
        );
        let known = format!("[127.0.0.1]:{port} {}", fs::read_to_string(format!("{here}/host.pub")).unwrap());
        for (name, text) in [("server", server), ("client", client), ("known", known)] {
            fs::write(folder.path().join(name), text).unwrap();
        }
        if rustix::process::geteuid().is_root() {
            // Debian's service would make this folder, which sshd insists on when it runs as root.
            fs::create_dir_all("/run/sshd").unwrap();
        }
        let (config, log) = (format!("{here}/server"), format!("{here}/log"));
        let process = bounded("/usr/sbin/sshd").args(["-D", "-f", &config, "-E", &log]).spawn().unwrap();
        let mut server = Self { folder, process };
        eventually("sshd listens", || {
            let log = fs::read_to_string(&log).unwrap_or_default();
            assert!(server.process.try_wait().unwrap().is_none(), "sshd ended: {log}");
            log.contains("Server listening")
        });
        server
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The arguments of `ssh` that run the program, which leaves its process id in a file. It inherits the server's
    /// bound on memory, but not its alarm.
    fn arguments(&self, terminal: &str, arguments: &str) -> Vec<String> {
        let remote = format!(
            "cd '{}' && ulimit -t 300 && echo $$ > pid && exec '{BLOWTREE}' {arguments}",
            self.folder.path().display()
        );
        ["-F", self.path("client").to_str().unwrap(), terminal, "loopback", &remote].map(str::to_owned).into()
    }

    fn explore(&self, arguments: &str) -> Pty {
        let mut command = bounded("ssh");
        command.args(self.arguments("-t", arguments));
        command.env("TERM", "xterm");
        Pty::run(command)
    }

    /// Whether the program that was started last is alive. A zombie has no command line.
    fn program_runs(&self) -> bool {
        let id = fs::read_to_string(self.path("pid")).unwrap();
        fs::read(format!("/proc/{}/cmdline", id.trim())).is_ok_and(|line| line.starts_with(BLOWTREE.as_bytes()))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
#[ignore = "needs openssh-server and openssh-client"]
fn a_session_is_browsed_and_printed_over_ssh() {
    let server = Server::start();
    let mut link = server.explore("'x^2-y^2*z' --save f.ron");
    link.wait_for("(2,3,3) > (2,2) > smooth").send(".j").wait_for("Chart 3.1");
    link.send("g4").wait_for("singular curve").send("Ll").wait_for("normal crossings").send("7").wait_for("Z(s) =");
    link.send("Ls").wait_for("(2,2) > smooth").send("1").resize(150, 40).wait_for("Blow-ups in order");
    assert_eq!(link.send("q").exit_code(), 0);
    assert!(link.is_restored() && link.bytes.is_ascii());

    let ssh = |arguments| bounded("ssh").args(server.arguments("-nT", arguments)).output().unwrap();
    assert!(String::from_utf8(ssh("show f.ron 3.1").stdout).unwrap().contains("Chart 3.1"));
    assert!(String::from_utf8(ssh("f.ron").stderr).unwrap().contains("ssh -t"));
    server.explore("f.ron --chart 3.2").wait_for("Chart 3.2");
}

#[test]
#[ignore = "needs openssh-server and openssh-client"]
fn a_cut_link_leaves_no_process_and_loses_no_work() {
    let server = Server::start();
    let mut link = server.explore(&format!("'{ENDLESS}' --jobs 1"));
    link.wait_until("progress", |link| link.charts_done() > Some(1)).send("j").wait_for("Chart 1");
    let done =
        link.send("eas the line went dead").wait_for("as the line went dead").wait_for("working on").charts_done();
    assert!(server.program_runs());
    link.signal(Signal::KILL).hang_up().exit_code();
    eventually("the program is gone", || !server.program_runs());

    let mut link = server.explore("--jobs 1");
    link.wait_for("unfinished").wait_for(&format!(">  {ENDLESS}")).send("\r").wait_for("as the line went dead");
    let resumed = link.wait_until("the count", |link| link.charts_done().is_some()).charts_done();
    assert!(resumed >= done);
    link.wait_until("more progress", |link| link.charts_done() > resumed);
    assert_eq!(link.send("q").exit_code(), 0);
}
