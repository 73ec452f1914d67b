//! One writer at a time for each file.
//!
//! The lock is the kernel's, on a hidden file beside the session. It ends with its process, so the file that a killed
//! run leaves behind holds nobody up.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use rustix::fs::{Mode, OFlags};

pub struct Lock {
    path: PathBuf,
    _held: File,
}

pub enum Attempt {
    Taken(Lock),
    /// By the process with this id, if that could be read.
    Held(Option<u32>),
}

/// A hidden file beside `target` and named after it.
pub fn beside(target: &Path, suffix: &str) -> PathBuf {
    let name = target.file_name().unwrap_or_default().to_string_lossy();
    // A name has at most 255 bytes, and long ones tend to differ at the end.
    let tail = &name[name.ceil_char_boundary(name.len().saturating_sub(230))..];
    target.with_file_name(format!(".{tail}.blowtree-{suffix}"))
}

impl Lock {
    pub fn try_for(target: &Path) -> io::Result<Attempt> {
        let path = beside(target, "lock");
        loop {
            let open = |flags| rustix::fs::open(&path, flags | OFlags::NOFOLLOW | OFlags::CLOEXEC, Mode::from(0o666));
            // One that another user left behind may be locked without being written to.
            let opened = open(OFlags::RDWR | OFlags::CREATE).or_else(|error| open(OFlags::RDONLY).map_err(|_| error));
            let mut file = File::from(opened?);
            // Some cluster file systems have no locks. There the check before each save is the only guard.
            if let Err(TryLockError::WouldBlock) = file.try_lock() {
                return Ok(Attempt::Held(io::read_to_string(file).ok().and_then(|text| text.trim().parse().ok())));
            }
            // The last holder may have removed the file between our opening and locking it.
            let inode = file.metadata()?.ino();
            if fs::symlink_metadata(&path).is_ok_and(|named| named.ino() == inode) {
                // The id serves only the message that others print.
                let _ = file.set_len(0).and_then(|()| writeln!(file, "{}", std::process::id()));
                return Ok(Attempt::Taken(Self { path, _held: file }));
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
