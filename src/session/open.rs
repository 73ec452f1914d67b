//! From the arguments of `resolve` or of the explorer to a session and the file that it is saved in.

use std::path::Path;

use super::atomic::Stamp;
use super::{Contents, Error, Input, Request, Session, SessionFile, Source};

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

/// An input that has yet to be admitted.
pub struct Unstarted {
    pub input: Input,
    pub file: Option<SessionFile>,
    pub notices: Vec<String>,
}

impl Opened {
    /// A new session without a file. It can take long, and belongs inside `guarded`.
    pub fn start(input: Input) -> Result<Self, Error> {
        let mut notices = Vec::new();
        let session = Session::start(input, &mut notices)?;
        Ok(Self { session, file: None, saved: false, unwritable: None, notices })
    }

    /// The new session with the file and the notices of its input.
    pub fn after(self, unstarted: Unstarted) -> Self {
        Self { file: unstarted.file, notices: [unstarted.notices, self.notices].concat(), ..self }
    }
}

pub enum Prepared {
    Opened(Box<Opened>),
    Unstarted(Box<Unstarted>),
}

/// Reads the input and locks its file. If `--save` names a session of the same input, that session is taken up.
///
/// It writes no session. It can take long, and belongs inside `guarded`.
pub fn open(request: &Request) -> Result<Opened, Error> {
    match prepare(request)? {
        Prepared::Opened(opened) => Ok(*opened),
        Prepared::Unstarted(unstarted) => Ok(Opened::start(unstarted.input.clone())?.after(*unstarted)),
    }
}

/// The part of [`open`] that does no mathematics.
pub fn prepare(request: &Request) -> Result<Prepared, Error> {
    let stamp = Stamp::of(Path::new(&request.input));
    let Source { contents, path, mut notices, .. } = Source::read(request)?;
    let is_source = |save: &Path| path.is_some() && Stamp::of(save) == path.as_deref().and_then(Stamp::of);
    let elsewhere = request.save.as_deref().filter(|save| !is_source(save));
    let (session, file, saved, unwritable) = match (contents, elsewhere) {
        (Contents::Unstarted(input), _) => {
            let force = request.force && elsewhere.is_some();
            match elsewhere.or(path.as_deref()).map(|path| SessionFile::claim(path, &input, force)).transpose()? {
                Some((file, Some(session))) => {
                    notices.push(format!("{} holds a session of this input, which is taken up", file.path().display()));
                    (session, Some(file), true, None)
                }
                other => {
                    let file = other.map(|(file, _)| file);
                    notices.extend(file.as_ref().and_then(SessionFile::warning));
                    return Ok(Prepared::Unstarted(Box::new(Unstarted { input, file, notices })));
                }
            }
        }
        (Contents::Session(session), Some(save)) => {
            let file = SessionFile::for_session(save, &session, request.force)?;
            (*session, Some(file), false, None)
        }
        (Contents::Session(session), None) => match path.as_deref().map(SessionFile::lock).transpose() {
            // The last writer may have saved once more between our reading and our locking.
            Ok(Some(file)) if file.stamp != stamp => (super::load(file.path())?, Some(file), true, None),
            Ok(file) => (*session, file, path.is_some(), None),
            Err(error) => (*session, None, false, Some(error)),
        },
    };
    notices.extend(file.as_ref().and_then(SessionFile::warning));
    Ok(Prepared::Opened(Box::new(Opened { session, file, saved, unwritable, notices })))
}
