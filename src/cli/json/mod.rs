//! The JSON that scripts rely on. Keys may be added; none is removed or changed.

mod chart;
mod echo;
mod tree;

use std::io::{self, Write};

pub use chart::{Centre, Chart};
pub use echo::Echo;
use serde::Serialize;
use serde_json::ser::Formatter;
pub use tree::{Tree, status};

use crate::resolution;
use crate::session::texts;

/// Escapes all but ASCII, so that no note can steer a terminal or depend on a locale.
struct Ascii;

impl Formatter for Ascii {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        if text.is_ascii() {
            return out.write_all(text.as_bytes());
        }
        let escape = |unit: u16| if unit < 0x80 { out.write_all(&[unit as u8]) } else { write!(out, "\\u{unit:04x}") };
        text.encode_utf16().try_for_each(escape)
    }

    fn write_raw_fragment<W: ?Sized + Write>(&mut self, out: &mut W, json: &str) -> io::Result<()> {
        self.write_string_fragment(out, json)
    }
}

pub fn write_line(value: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, Ascii))?;
    out.write_all(b"\n")
}

pub fn line(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    let _ = write_line(value, &mut bytes);
    String::from_utf8(bytes).unwrap_or_default()
}

/// An answer: the echo, and then the keys of `rest`.
pub fn answer(echo: Echo, rest: impl Serialize) -> String {
    #[derive(Serialize)]
    struct Answer<'a, T> {
        #[serde(flatten)]
        echo: Echo<'a>,
        #[serde(flatten)]
        rest: T,
    }
    line(&Answer { echo, rest })
}

#[derive(Serialize)]
pub struct Stratum {
    invariant: Vec<String>,
    dimension: usize,
    equations: Vec<String>,
    points: Option<u64>,
}

impl Stratum {
    pub fn new(stratum: &resolution::Stratum, vars: &[String]) -> Self {
        Self {
            invariant: stratum.invariant.strings(),
            dimension: stratum.dimension,
            equations: texts(stratum.closure.basis(), vars),
            points: stratum.points,
        }
    }
}
