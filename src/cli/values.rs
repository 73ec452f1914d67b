//! The values of options, from their text.

use std::convert::Infallible;
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::export::Format;
use crate::resolution::point::Method;

/// Puts a space before `-x^2+y^3` or `-1,0`, which [`text`] takes off. So values may begin with a minus sign, while
/// a mistyped `--option` is still an error.
pub fn shield(argument: OsString) -> OsString {
    match argument.to_str() {
        Some(value) if value.starts_with('-') && !value.starts_with("--") && !["-", "-h", "-V"].contains(&value) => {
            format!(" {value}").into()
        }
        _ => argument,
    }
}

pub fn text(value: &str) -> Result<String, Infallible> {
    Ok(if value.starts_with(" -") { &value[1..] } else { value }.to_owned())
}

pub fn path(value: &str) -> Result<PathBuf, &'static str> {
    let Ok(name) = text(value);
    if name.is_empty() { Err("the name is empty") } else { Ok(name.into()) }
}

pub fn threads(value: &str) -> Result<usize, &'static str> {
    value.parse().ok().filter(|threads| (1..=1024).contains(threads)).ok_or("expected a number from 1 to 1024")
}

pub fn seconds(value: &str) -> Result<Duration, &'static str> {
    let seconds = value.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 60 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

pub fn bytes(value: &str) -> Result<u64, &'static str> {
    let value = value.to_ascii_uppercase();
    let size = |(unit, shift): (char, u32)| {
        let number: f64 = value.trim_end_matches('B').trim_end_matches('I').strip_suffix(unit)?.parse().ok()?;
        (number > 0.0).then(|| (number * (1u64 << shift) as f64) as u64)
    };
    [('M', 20), ('G', 30), ('T', 40)].into_iter().find_map(size).ok_or("expected a size such as 500M or 4G")
}

pub fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(["1", "2", "atw"]).map(|name| match name.as_str() {
        "1" => Method::One,
        "2" => Method::Two,
        _ => Method::Atw,
    })
}

pub fn format() -> impl TypedValueParser<Value = Format> {
    let find = |name: String| Format::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(&name));
    PossibleValuesParser::new(Format::ALL.map(Format::name)).try_map(move |name| find(name).ok_or("no such format"))
}
