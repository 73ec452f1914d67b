//! From the arguments of `resolve` or of the explorer to a session and the file that it is saved in.

use std::path::{Path, PathBuf};

use super::store::Stamp;
use super::{Error, Session, SessionFile, Source, load};

/// What the user asked to work on.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// The INPUT argument.
    pub input: String,
    /// The text of `--vars`.
    pub vars: Option<String>,
    /// The text of `--at`.
    pub at: Option<String>,
    pub save: Option<PathBuf>,
    /// Whether `save` may replace whatever is there.
    pub force: bool,
}

pub struct Opened {
    pub session: Session,
    /// The file given to `--save`, or else the one that the session came from.
    pub file: Option<SessionFile>,
    /// Whether `file` holds this very session.
    pub saved: bool,
    /// Why the file that the session came from cannot be written: it is in use, say, or read-only.
    pub unwritable: Option<Error>,
    pub notices: Vec<String>,
}

/// Reads the input and locks its file. If `--save` names a session of the same input, that session is taken up.
///
/// It writes no session. It can take long, and belongs inside `guarded`.
pub fn open(request: &Request) -> Result<Opened, Error> {
    let stamp = Stamp::of(Path::new(&request.input));
    let source = Source::read(&request.input, request.vars.as_deref(), request.at.as_deref())?;
    open_source(source, stamp, request)
}

fn open_source(source: Source, stamp: Option<Stamp>, request: &Request) -> Result<Opened, Error> {
    let opened = |session, file, saved, notices| Opened { session, file, saved, unwritable: None, notices };
    match source {
        Source::Ideal { input, mut notices } => {
            let claimed = request.save.as_ref().map(|path| SessionFile::claim(path, &input, request.force));
            Ok(match claimed.transpose()? {
                Some((file, Some(session))) => {
                    notices.push(format!("{} holds a session of this input, which is taken up", file.path().display()));
                    opened(session, Some(file), true, notices)
                }
                other => opened(Session::start(input, &mut notices)?, other.map(|(file, _)| file), false, notices),
            })
        }
        Source::Session { session, path } => {
            let same = |save: &Path| path.is_some() && Stamp::of(save) == path.as_deref().and_then(Stamp::of);
            if let Some(save) = request.save.as_deref().filter(|save| !same(save)) {
                let file = SessionFile::for_session(save, &session, request.force)?;
                return Ok(opened(*session, Some(file), false, Vec::new()));
            }
            match path.as_deref().map(SessionFile::lock).transpose() {
                // The last writer may have saved once more between our reading and our locking.
                Ok(Some(file)) if file.stamp != stamp => Ok(opened(load(file.path())?, Some(file), true, Vec::new())),
                Ok(file) => Ok(opened(*session, file, path.is_some(), Vec::new())),
                Err(error) => Ok(Opened { unwritable: Some(error), ..opened(*session, None, false, Vec::new()) }),
            }
        }
    }
}
