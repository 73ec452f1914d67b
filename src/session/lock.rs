//! One writer at a time for each file.
//!
//! The lock is the kernel's, on a hidden file beside the session. It ends with its process, so the file that a killed
//! run leaves behind holds nobody up.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use rustix::fs::{Mode, OFlags};

use super::atomic::beside;

pub struct Lock {
    path: PathBuf,
    /// Why the lock keeps nobody out, as on a cluster file system without locks. The test for a changed file before
    /// each save is then the only guard.
    pub failure: Option<io::Error>,
    _held: File,
}

pub enum Attempt {
    Taken(Lock),
    /// By the process with this id, if that could be read.
    Held(Option<u32>),
}

impl Lock {
    pub fn try_for(target: &Path) -> io::Result<Attempt> {
        Self::try_with(target, File::try_lock)
    }

    fn try_with(target: &Path, lock: impl Fn(&File) -> Result<(), TryLockError>) -> io::Result<Attempt> {
        let path = beside(target, "lock");
        loop {
            let open = |flags| rustix::fs::open(&path, flags | OFlags::NOFOLLOW | OFlags::CLOEXEC, Mode::from(0o666));
            // One that another user left behind may be locked without being written to, except over NFS.
            let opened = open(OFlags::RDWR | OFlags::CREATE).or_else(|error| open(OFlags::RDONLY).map_err(|_| error));
            let mut file = File::from(opened?);
            let failure = match lock(&file) {
                Ok(()) => None,
                // Where only the exclusive lock is refused, a shared one still finds a holder.
                Err(TryLockError::Error(cause)) if !is_held(&file) => Some(cause),
                Err(_) => {
                    return Ok(Attempt::Held(io::read_to_string(file).ok().and_then(|text| text.trim().parse().ok())));
                }
            };
            // The last holder may have removed the file between our opening and locking it.
            let inode = file.metadata()?.ino();
            if fs::symlink_metadata(&path).is_ok_and(|named| named.ino() == inode) {
                // The id serves only the message that others print.
                let _ = file.set_len(0).and_then(|()| writeln!(file, "{}", std::process::id()));
                return Ok(Attempt::Taken(Self { path, failure, _held: file }));
            }
        }
    }
}

fn is_held(file: &File) -> bool {
    matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock))
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lock_that_the_file_system_refuses_is_told_from_one_that_is_held() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("s.ron");
        let refuse = |_: &File| Err(TryLockError::Error(rustix::io::Errno::BADF.into()));
        assert!(matches!(Lock::try_with(&target, refuse), Ok(Attempt::Taken(lock)) if lock.failure.is_some()));
        let held = Lock::try_for(&target).unwrap();
        assert!(matches!(&held, Attempt::Taken(lock) if lock.failure.is_none()));
        assert!(matches!(Lock::try_with(&target, refuse), Ok(Attempt::Held(Some(id))) if id == std::process::id()));
    }
}
