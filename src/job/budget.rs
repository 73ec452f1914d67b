//! Limits on time and memory.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use crate::algebra::halt::Halt;

#[derive(Clone, Copy, Debug, Default)]
pub struct Budget {
    pub deadline: Option<Instant>,
    /// Resident bytes of the whole process; by default, three quarters of what the machine or its control group has.
    /// Memory is measured on Linux only.
    pub memory: Option<u64>,
}

impl Budget {
    /// The limit that has been passed, if any.
    pub fn exceeded(&self) -> Option<Halt> {
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Some(Halt::OutOfTime);
        }
        let status = fs::read_to_string("/proc/self/status").ok()?;
        let over = |key, limit: Option<u64>| kilobytes(&status, key).zip(limit).is_some_and(|(used, most)| used > most);
        (over("VmRSS:", self.memory.or(*DEFAULT_MEMORY)) || over("VmSize:", *ADDRESS_SPACE))
            .then_some(Halt::OutOfMemory)
    }

    /// A wait that ends by the deadline.
    pub(super) fn shorten(&self, wait: Duration) -> Duration {
        self.deadline.map_or(wait, |deadline| wait.min(deadline.saturating_duration_since(Instant::now())))
    }
}

/// The share of a hard limit at which to stop, so that there is room left to save.
fn with_margin(limit: u64) -> u64 {
    limit / 4 * 3
}

static DEFAULT_MEMORY: LazyLock<Option<u64>> = LazyLock::new(|| {
    let machine = kilobytes(&fs::read_to_string("/proc/meminfo").ok()?, "MemTotal:");
    machine.into_iter().chain(control_group_limit()).min().map(with_margin)
});

/// Under `ulimit -v` an allocation fails, and aborts the process, however little is resident.
static ADDRESS_SPACE: LazyLock<Option<u64>> = LazyLock::new(|| {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    first_number(&limits, "Max address space").map(with_margin)
});

/// The least limit of the control groups around this process, which is how Slurm and containers ration memory.
fn control_group_limit() -> Option<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
    let limit = |line: &str| {
        let (mount, file, group) = match line.split_once(':')?.1.split_once(":/")? {
            ("", group) => ("/sys/fs/cgroup", "memory.max", group),
            ("memory", group) => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => return None,
        };
        let read = |group| fs::read_to_string(Path::new(mount).join(group).join(file)).ok()?.trim().parse().ok();
        Path::new(group).ancestors().filter_map(read).min()
    };
    groups.lines().filter_map(limit).min()
}

fn kilobytes(table: &str, key: &str) -> Option<u64> {
    first_number(table, key)?.checked_mul(1024)
}

fn first_number(table: &str, key: &str) -> Option<u64> {
    table.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}
