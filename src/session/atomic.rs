//! Writing a file whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustix::fs::Access;

/// Enough of a file's metadata to tell that it was changed or replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp(u64, u64, Option<SystemTime>);

impl Stamp {
    fn new(metadata: &Metadata) -> Self {
        Self(metadata.ino(), metadata.len(), metadata.modified().ok())
    }

    pub fn of(path: &Path) -> Option<Self> {
        fs::metadata(path).ok().as_ref().map(Self::new)
    }

    pub fn is_empty(self) -> bool {
        self.1 == 0
    }
}

/// The absolute path of the file that `path` leads to. That file need not exist, even at the end of a link.
pub fn writable_target(path: &Path) -> io::Result<PathBuf> {
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => Err(io::Error::other("it is a folder")),
        Ok(found) if !found.is_file() => Err(io::Error::other("it is not a regular file")),
        // A rename would replace it all the same.
        Ok(found) if found.permissions().readonly() || rustix::fs::access(path, Access::WRITE_OK).is_err() => {
            Err(io::Error::other("it is read-only"))
        }
        Ok(_) => fs::canonicalize(path),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            let absolute = std::path::absolute(path)?;
            let names_folder = path.as_os_str().as_encoded_bytes().ends_with(b"/");
            let parts = absolute.parent().zip(absolute.file_name()).filter(|_| !names_folder);
            let (folder, name) = parts.filter(|(folder, _)| folder.is_dir()).ok_or_else(no_folder)?;
            match fs::read_link(path) {
                Ok(link) => writable_target(&folder.join(link)),
                Err(_) => Ok(fs::canonicalize(folder)?.join(name)),
            }
        }
        Err(error) => Err(error),
    }
}

fn no_folder() -> io::Error {
    io::Error::other("its folder does not exist")
}

/// A hidden file beside `target` and named after it.
pub fn beside(target: &Path, suffix: &str) -> PathBuf {
    let name = target.file_name().unwrap_or_default().to_string_lossy();
    // A name has at most 255 bytes, and long ones tend to differ at the end.
    let tail = &name[name.ceil_char_boundary(name.len().saturating_sub(220))..];
    target.with_file_name(format!(".{tail}.blowtree-{suffix}"))
}

/// Writes a draft beside `target`, and renames it once it is on the disk. If by then there is a file at `target` that
/// is not the `expected` one, it stays, and the error is [`ErrorKind::AlreadyExists`].
pub fn replace(
    target: &Path,
    expected: Option<Stamp>,
    is_locked: bool,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    // Under a lock the name is fixed, so the draft that a killed run left goes with the next save.
    let draft = beside(target, &if is_locked { "draft".to_owned() } else { format!("draft-{:x}", fastrand::u64(..)) });
    let _ = fs::remove_file(&draft);
    let write = || {
        let mut file = create_like(&draft, fs::metadata(target).ok())?;
        fill(&mut file)?;
        file.sync_all()?;
        match Stamp::of(target) {
            // A link, unlike a rename, never takes the place of a file. Some file systems have none.
            None => fs::hard_link(&draft, target).or_else(|error| match error.kind() {
                ErrorKind::AlreadyExists => Err(error),
                _ => fs::rename(&draft, target),
            }),
            found if found == expected => fs::rename(&draft, target),
            Some(_) => Err(ErrorKind::AlreadyExists.into()),
        }
    };
    let written = write();
    let _ = fs::remove_file(&draft);
    // Without this a power cut could bring back the older file, which is whole too.
    let _ = target.parent().map(|folder| File::open(folder)?.sync_all());
    written
}

/// A new file with the owner and the permissions of the `old` one, whatever the umask.
fn create_like(path: &Path, old: Option<Metadata>) -> io::Result<File> {
    let file =
        File::options().write(true).create_new(true).mode(if old.is_some() { 0o600 } else { 0o666 }).open(path)?;
    if let Some(old) = old {
        // Only root can keep another's ownership, and some file systems have no permissions.
        let _ = fchown(&file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(&file, None, Some(old.gid())));
        let _ = file.set_permissions(old.permissions());
    }
    Ok(file)
}
