//! The INPUT argument: equations as text, in a file or on standard input, a gallery name, or a session.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::reading::looks_like_session;
use super::{Contents, Error, Input, Session, skim};
use crate::input::{self, Reading, decode, gallery, looks_like_name, parse_vars};
use crate::resolution::{ChartId, Goal};

const MAX_SESSION_BYTES: u64 = 1 << 30;

/// Equations in UTF-16 take twice their bytes in UTF-8.
const MAX_OTHER_BYTES: u64 = 2 * input::MAX_BYTES as u64;

/// A smaller session is read whole even for one chart, so that damage anywhere in it is reported.
const SKIMMED_BYTES: usize = 1 << 20;

const STANDARD_INPUT: &str = "standard input";

/// What the user asked to work on.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// The INPUT argument.
    pub input: String,
    /// The text of `--vars`.
    pub vars: Option<String>,
    /// The text of the `--at` that asks for a germ.
    pub at: Option<String>,
    /// Without one a session keeps its own, and equations are made smooth.
    pub goal: Option<Goal>,
    /// The text of `--field`.
    pub field: Option<String>,
    pub projective: bool,
    /// Whether the input is a parametrisation, whose image is meant.
    pub image: bool,
    pub save: Option<PathBuf>,
    /// Whether `save` may replace whatever is there.
    pub force: bool,
}

/// What an INPUT argument turned out to be.
pub struct Source {
    /// Equations are an unstarted session.
    pub contents: Contents,
    /// Whether the contents are those of a session, which may be unstarted too.
    pub is_saved: bool,
    /// The session file, if it is one.
    pub path: Option<PathBuf>,
    /// What the user should be told about the reading.
    pub notices: Vec<String>,
}

impl Source {
    /// Reads the input as `-`, a file, a gallery name or equations: the first of these that it is.
    pub fn read(request: &Request) -> Result<Self, Error> {
        Self::read_with(request, parse_session)
    }

    /// The same, but of a large session perhaps only what it takes to describe one chart. So it gives no path to save to.
    pub fn read_around(request: &Request, id: &ChartId) -> Result<Self, Error> {
        let parse = |name: &Path, text: &str| {
            let part = (text.len() > SKIMMED_BYTES).then(|| skim::around(text, &id.to_string())).flatten();
            part.and_then(|part| Contents::from_ron(&part).ok()).map_or_else(|| parse_session(name, text), Ok)
        };
        Ok(Self { path: None, ..Self::read_with(request, parse)? })
    }

    fn read_with(request: &Request, parse: impl Fn(&Path, &str) -> Result<Contents, Error>) -> Result<Self, Error> {
        let (argument, path) = (&request.input, Path::new(&request.input));
        let is_ron = path.extension().is_some_and(|extension| extension == "ron");
        let found = fs::metadata(path);
        if argument == "-" || found.as_ref().is_ok_and(|found| !found.is_dir()) {
            let (name, text) = read_text(path)?;
            if looks_like_session(&text) || is_ron {
                let path = (name == path && found.is_ok_and(|found| found.is_file())).then(|| path.to_owned());
                return Self::from_session(parse(name, &text)?, path, request);
            }
            let blame = |error| Error::SyntaxInFile { path: name.to_owned(), error };
            let mut source = Self::from_text(&text, request, &blame)?;
            if gallery_entry(argument).is_some() {
                source.notices.push(format!("{argument} is read as the file, not as the gallery's entry"));
            }
            return Ok(source);
        }
        if let Some(entry) = gallery_entry(argument) {
            let vars = request.vars.clone().or(Some(entry.vars.clone()));
            return Self::from_text(&entry.ideal, &Request { vars, ..request.clone() }, &Error::Syntax);
        }
        let Err(cause) = found else {
            return Err(Error::Read { path: path.to_owned(), cause: io::Error::other("it is a folder") });
        };
        if is_ron {
            return Err(Error::reading(path)(cause));
        } else if !looks_like_name(argument) {
            return Self::from_equations(request);
        }
        // With `--vars foo,bar`, the argument `foo-bar` is a polynomial after all.
        match request.vars.as_ref().map(|_| Self::from_equations(request)) {
            Some(Err(Error::Syntax(_))) | None => Err(match cause.kind() {
                io::ErrorKind::PermissionDenied => Error::Read { path: path.to_owned(), cause },
                _ => Error::UnknownName(argument.to_owned()),
            }),
            Some(read) => read,
        }
    }

    /// Reads the input as equations, and never looks for a file.
    pub fn from_equations(request: &Request) -> Result<Self, Error> {
        Self::from_text(&request.input, request, &Error::Syntax)
    }

    fn from_text(text: &str, request: &Request, blame: &dyn Fn(input::InputError) -> Error) -> Result<Self, Error> {
        let Request { vars, at, field, projective, image, .. } = request;
        let (vars, at, field) = (vars.as_deref(), at.as_deref(), field.as_deref());
        let options = input::Options { vars, at, field, projective: *projective, image: *image };
        let Reading { input, notices } = input::read(text, options).map_err(|error| match error.option() {
            Some(option) => in_option(option)(error),
            None => blame(error),
        })?;
        let input = Input { goal: request.goal.unwrap_or_default(), ..input };
        Ok(Self { contents: Contents::Unstarted(input), is_saved: false, path: None, notices })
    }

    /// A session keeps its input. For another goal that input is taken alone, and the file is left as it is.
    fn from_session(contents: Contents, path: Option<PathBuf>, request: &Request) -> Result<Self, Error> {
        let own = contents.input();
        let differences = [
            ("--vars", request.vars.as_deref().map(parse_vars).transpose()?.is_some_and(|vars| vars != own.vars)),
            ("--at", own.germ_at(request.at.as_deref())? != *own),
            ("--field", request.field.is_some()),
            ("--projective", request.projective && !own.projective),
            ("--image", request.image && own.image_of.is_none()),
        ];
        if let Some((option, _)) = differences.into_iter().find(|(_, differs)| *differs) {
            return Err(Error::OptionForSession(option));
        }
        let Some(goal) = request.goal.filter(|goal| *goal != own.goal) else {
            return Ok(Self { contents, is_saved: true, path, notices: Vec::new() });
        };
        let (old, new) = (own.goal.name(), goal.name());
        let notices = vec![format!("the session has the goal \"{old}\"; its input gets a new tree for \"{new}\"")];
        Ok(Self { contents: contents.with_goal(goal), is_saved: false, path: None, notices })
    }
}

impl Input {
    /// The same input, as a germ at the point with this text if there is one.
    pub fn germ_at(&self, point: Option<&str>) -> Result<Self, Error> {
        let Some(point) = point else { return Ok(self.clone()) };
        input::at_point(self, point).map_err(in_option("--at"))
    }
}

fn in_option(option: &'static str) -> impl Fn(input::InputError) -> Error {
    move |error| Error::SyntaxInOption { option, error }
}

/// Most equations are told from a name at a glance, which spares reading the gallery.
fn gallery_entry(argument: &str) -> Option<&'static gallery::Entry> {
    if argument.contains(['^', '*']) { None } else { gallery::find(argument) }
}

/// Reads a session from a file, or from standard input for `-`. It takes no lock: a save replaces the file whole.
///
/// An unstarted session gets its root chart here, so this belongs inside `guarded`.
pub fn load(path: &Path) -> Result<Session, Error> {
    match read_contents(path)? {
        Contents::Session(session) => Ok(*session),
        Contents::Unstarted(input) => Session::start(input, &mut Vec::new()),
    }
}

pub(super) fn read_contents(path: &Path) -> Result<Contents, Error> {
    let (name, text) = match read_text(path) {
        Err(Error::SyntaxInFile { path, .. }) if path.extension().is_none_or(|extension| extension != "ron") => {
            return Err(Error::NotASession(path));
        }
        other => other?,
    };
    parse_session(name, &text)
}

fn parse_session(name: &Path, text: &str) -> Result<Contents, Error> {
    if !looks_like_session(text) {
        return Err(Error::NotASession(name.to_owned()));
    }
    Contents::from_ron(text).map_err(|damage| Error::Damaged { path: name.to_owned(), damage })
}

/// The text at a path, with the name to use for it in messages.
fn read_text(path: &Path) -> Result<(&Path, String), Error> {
    let (name, size, mut stream): (_, _, Box<dyn Read>) = if path == Path::new("-") {
        (Path::new(STANDARD_INPUT), 0, Box::new(io::stdin().lock()))
    } else {
        let file = File::open(path).map_err(Error::reading(path))?;
        (path, file.metadata().map_or(0, |metadata| metadata.len()), Box::new(file))
    };
    let mut bytes = Vec::with_capacity(size.min(MAX_OTHER_BYTES) as usize + 1);
    let mut read_past = |limit: u64, bytes: &mut Vec<u8>| {
        let rest = limit + 1 - bytes.len() as u64;
        stream.by_ref().take(rest).read_to_end(bytes).map(|_| bytes.len() as u64 > limit).map_err(Error::reading(name))
    };
    let too_large = |limit: u64| Err(Error::TooLarge { path: name.to_owned(), megabytes: limit >> 20 });
    if read_past(MAX_OTHER_BYTES, &mut bytes)? {
        // The ASCII of the head is enough to know a session in any of the encodings.
        let head = bytes.iter().take(1 << 16).filter(|byte| matches!(byte, 1..128)).map(|&byte| char::from(byte));
        if !looks_like_session(&head.collect::<String>()) {
            return too_large(input::MAX_BYTES as u64);
        }
        if size > MAX_SESSION_BYTES || read_past(MAX_SESSION_BYTES, &mut bytes)? {
            return too_large(MAX_SESSION_BYTES);
        }
    }
    // Plain ASCII needs no decoding, and a large session is spared a copy.
    let text = if bytes.is_ascii() && !bytes.contains(&0) && !bytes.contains(&b'\r') {
        String::from_utf8(bytes).unwrap_or_default()
    } else {
        decode(&bytes).map_err(|error| Error::SyntaxInFile { path: name.to_owned(), error })?
    };
    Ok((name, text))
}
