//! The INPUT argument: equations as text, in a file or on standard input, a gallery name, or a session.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::reading::looks_like_session;
use super::{Contents, Error, Input, Session};
use crate::algebra::Poly;
use crate::input::{self, Parsed, decode, gallery, looks_like_name, parse_ideal, parse_point, parse_vars};

const MAX_SESSION_BYTES: u64 = 1 << 30;

/// Equations in UTF-16 take twice their bytes in UTF-8.
const MAX_OTHER_BYTES: u64 = 2 * input::MAX_BYTES as u64;

const STANDARD_INPUT: &str = "standard input";

/// What an INPUT argument turned out to be.
pub struct Source {
    /// Equations are an unstarted session.
    pub contents: Contents,
    /// The session file, if it is one.
    pub path: Option<PathBuf>,
    /// What the user should be told about the reading.
    pub notices: Vec<String>,
}

impl Source {
    /// Reads an argument as `-`, a file, a gallery name or equations: the first of these that it is. `vars` and `at`
    /// are the texts of `--vars` and of the `--at` that asks for a germ.
    pub fn read(argument: &str, vars: Option<&str>, at: Option<&str>) -> Result<Self, Error> {
        let path = Path::new(argument);
        let found = fs::metadata(path);
        if argument == "-" || found.as_ref().is_ok_and(|found| !found.is_dir()) {
            let (name, text) = read_text(path)?;
            if !looks_like_session(&text) && path.extension().is_none_or(|extension| extension != "ron") {
                let blame = |error| Error::SyntaxInFile { path: name.to_owned(), error };
                let mut source = Self::from_text(&text, vars, at, &blame)?;
                if gallery_entry(argument).is_some() {
                    source.notices.push(format!("{argument} is read as the file, not as the gallery's entry"));
                }
                return Ok(source);
            }
            let contents = parse_session(name, &text)?;
            let Input { vars: own_vars, at: own_point, .. } = contents.input();
            if vars.map(parse_vars).transpose()?.is_some_and(|vars| vars != *own_vars) {
                return Err(Error::OptionForSession("--vars"));
            }
            if at.is_some() && at.map(|at| point(at, own_vars)).transpose()? != *own_point {
                return Err(Error::OptionForSession("--at"));
            }
            let path = (name == path && found.is_ok_and(|found| found.is_file())).then(|| path.to_owned());
            return Ok(Self { contents, path, notices: Vec::new() });
        }
        if let Some(entry) = gallery_entry(argument) {
            return Self::from_equations(&entry.ideal, vars.or(Some(&entry.vars)), at);
        }
        let Err(cause) = found else {
            return Err(Error::Read { path: path.to_owned(), cause: io::Error::other("it is a folder") });
        };
        if !looks_like_name(argument) {
            return Self::from_equations(argument, vars, at);
        }
        // With `--vars foo,bar`, the argument `foo-bar` is a polynomial after all.
        match vars.map(|_| Self::from_equations(argument, vars, at)) {
            Some(Err(Error::Syntax(_))) | None => Err(match cause.kind() {
                io::ErrorKind::PermissionDenied => Error::Read { path: path.to_owned(), cause },
                _ => Error::UnknownName(argument.to_owned()),
            }),
            Some(read) => read,
        }
    }

    /// Reads equations, and never looks for a file.
    pub fn from_equations(text: &str, vars: Option<&str>, at: Option<&str>) -> Result<Self, Error> {
        Self::from_text(text, vars, at, &Error::Syntax)
    }

    fn from_text(
        text: &str,
        vars: Option<&str>,
        at: Option<&str>,
        blame: &dyn Fn(input::InputError) -> Error,
    ) -> Result<Self, Error> {
        let in_option = |option| move |error| Error::SyntaxInOption { option, error };
        let vars = vars.map(parse_vars).transpose().map_err(in_option("--vars"))?;
        let Parsed { vars, generators, notices } = parse_ideal(text, vars.as_deref()).map_err(blame)?;
        let at = at.map(|at| point(at, &vars)).transpose().map_err(in_option("--at"))?;
        Ok(Self { contents: Contents::Unstarted(Input { at, ..Input::new(vars, generators) }), path: None, notices })
    }
}

fn point(text: &str, vars: &[String]) -> Result<Vec<Poly>, input::InputError> {
    Ok(parse_point(text, vars)?.into_iter().map(Poly::constant).collect())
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
    Ok((name, decode(&bytes).map_err(|error| Error::SyntaxInFile { path: name.to_owned(), error })?))
}
