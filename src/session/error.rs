//! What can go wrong with an INPUT or a session file. All of it is the input's fault or the disk's.

use std::io;
use std::path::{Path, PathBuf};

use super::polynomial::excerpt;
use super::reading::Damage;
use crate::input::{InputError, gallery};
use crate::resolution::Refusal;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Syntax(#[from] InputError),
    #[error("in {path}: {error}")]
    SyntaxInFile { path: PathBuf, error: InputError },
    #[error("in {option}: {error}")]
    SyntaxInOption { option: &'static str, error: InputError },
    #[error("{refusal}\n  {reading}")]
    Refused { refusal: Refusal, reading: String },
    #[error("{0} is for equations; a session keeps the input that it was started with")]
    OptionForSession(&'static str),
    #[error("there is no file {0}")]
    NoSuchFile(PathBuf),
    #[error("there is no file or gallery entry {:?}\n  help: {}", excerpt(.0), name_help(.0))]
    UnknownName(String),
    #[error("cannot read {path}: {cause}")]
    Read { path: PathBuf, cause: io::Error },
    #[error("{path} is larger than the limit of {megabytes} MB")]
    TooLarge { path: PathBuf, megabytes: u64 },
    #[error("{0} is not a session file; `blowtree resolve INPUT --save FILE` makes one")]
    NotASession(PathBuf),
    #[error("cannot open the session {path}: {damage}")]
    Damaged { path: PathBuf, damage: Damage },
    #[error("the session cannot be resumed: {0}")]
    WrongRoot(String),
    #[error("cannot save to {path}: {cause}")]
    UnfitPath { path: PathBuf, cause: io::Error },
    #[error("cannot save to {path}: {cause}")]
    Write { path: PathBuf, cause: io::Error },
    #[error("{path} is in use by another blowtree{holder}; `blowtree show` can read it meanwhile")]
    InUse { path: PathBuf, holder: String },
    #[error("{path} {holds}, and was left as it is; choose another name, or replace it with --force")]
    Occupied { path: PathBuf, holds: String },
    #[error("{0} was changed by another program, and was left as it is")]
    ChangedOnDisk(PathBuf),
    #[error("there is no folder for unnamed sessions; set XDG_STATE_HOME or HOME")]
    NoStateFolder,
}

fn name_help(name: &str) -> String {
    match &gallery::near(name)[..] {
        [] => "`blowtree gallery` lists the names; if this is a polynomial, write its products with *".to_owned(),
        near => format!("the gallery has {}", near.join(", ")),
    }
}

impl Error {
    /// Whether a save failed on its way, through no fault of the arguments.
    pub fn is_failed_save(&self) -> bool {
        matches!(self, Self::Write { .. } | Self::ChangedOnDisk(_))
    }

    pub(super) fn reading(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| match cause.kind() {
            io::ErrorKind::NotFound => Self::NoSuchFile(path.to_owned()),
            _ => Self::Read { path: path.to_owned(), cause },
        }
    }

    pub(super) fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::Write { path: path.to_owned(), cause }
    }
}
