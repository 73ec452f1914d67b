//! Children that behave the same however the tests were started, and that cannot run away.

use std::ffi::OsStr;
use std::os::unix::process::CommandExt;
use std::process::Command;

const SECONDS: u32 = 300;
const BYTES: u64 = 2 << 30;
/// Stacks count as memory, and a run has up to three threads for each core.
const BYTES_FOR_A_CORE: u64 = 3 * (64 << 20);

/// A command whose signals have their default effect, even under `nohup`, and that is bounded in time and memory.
pub fn bounded(program: impl AsRef<OsStr>) -> Command {
    let bytes = BYTES + BYTES_FOR_A_CORE * std::thread::available_parallelism().map_or(1, usize::from) as u64;
    let mut command = Command::new(program);
    // SAFETY: between `fork` and `exec` this makes only system calls, and touches only its own stack.
    unsafe {
        command.pre_exec(move || {
            for signal in [libc::SIGHUP, libc::SIGINT, libc::SIGTERM, libc::SIGALRM, libc::SIGXFSZ] {
                libc::signal(signal, libc::SIG_DFL);
            }
            let mut none = std::mem::zeroed();
            libc::sigemptyset(&mut none);
            libc::sigprocmask(libc::SIG_SETMASK, &none, std::ptr::null_mut());
            // It fails only where the limit is lower already.
            libc::setrlimit(libc::RLIMIT_DATA, &libc::rlimit { rlim_cur: bytes as _, rlim_max: bytes as _ });
            // The alarm outlasts `exec`, and ends the child even if the test itself was killed.
            libc::alarm(SECONDS);
            Ok(())
        });
    }
    command
}
