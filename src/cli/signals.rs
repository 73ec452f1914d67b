//! Ctrl-C, SIGTERM and SIGHUP, as requests to stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::flag;

use super::failure::Code;
use crate::algebra::halt::Halt;

/// While this exists a signal is only noted, so that work can be saved. Afterwards one ends the process.
pub struct Signals {
    came: Arc<AtomicBool>,
    released: Arc<AtomicBool>,
}

impl Signals {
    pub fn catch() -> Self {
        let (came, released) = (Arc::default(), Arc::default());
        for signal in [SIGINT, SIGTERM].into_iter().chain((!under_nohup()).then_some(SIGHUP)) {
            // Registering fails only for signals that cannot be caught.
            let _ = flag::register_conditional_shutdown(signal, Code::Stopped as i32, Arc::clone(&released));
            let _ = flag::register(signal, Arc::clone(&came));
        }
        Self { came, released }
    }

    pub fn reason(&self) -> Option<Halt> {
        self.came.load(SeqCst).then_some(Halt::Cancelled)
    }
}

impl Drop for Signals {
    fn drop(&mut self) {
        self.released.store(true, SeqCst);
    }
}

/// Makes a write past `ulimit -f` fail, like one to a full disk, where it would kill the process.
pub fn survive_file_size_limit() {
    let _ = flag::register(SIGXFSZ, Arc::default());
}

fn under_nohup() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    ignored.is_some_and(|mask| mask >> (SIGHUP - 1) & 1 == 1)
}
