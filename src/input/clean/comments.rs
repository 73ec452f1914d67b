//! Comments, and the operators that look like their signs: `1//2`, `x--y` and `f % 7`.

use super::traced::mark::CUT;
use crate::input::error::{InputError, Result};
use crate::input::words::{is_wordlike, split_while};

const BLOCKS: [(&str, &str); 6] =
    [("/*", "*/"), ("(*", "*)"), ("-*", "*-"), ("#=", "=#"), ("<!--", "-->"), ("\"\"\"", "\"\"\"")];

/// What `//`, `--`, `%` or `#` means at some place.
pub enum Meaning {
    /// A comment of this many bytes.
    Comment(usize),
    /// Julia's `//`.
    Division,
    /// The sign is not special here.
    Other,
}

/// Judges the start of `rest`, which comes after the plain text `before`.
pub fn meaning(before: &str, rest: &str) -> Result<Meaning> {
    let is_rule = |open: &str| open == "#=" && rest.starts_with("#==");
    if let Some((open, close)) = BLOCKS.iter().find(|(open, _)| rest.starts_with(open) && !is_rule(open)) {
        return match rest[open.len()..].find(close) {
            Some(length) => Ok(Meaning::Comment(open.len() + length + close.len())),
            None => Err(InputError::new(format!("`{open}` begins a comment that never ends"))
                .with_cure(format!("end it with `{close}`, or put a term between the two signs"))),
        };
    }
    let Some(sign) = ["//", "--", "%", "#"].into_iter().find(|sign| rest.starts_with(sign)) else {
        return Ok(Meaning::Other);
    };
    let comment = || Ok(Meaning::Comment(rest.find(['\n', '\r', '\u{85}', '\u{2028}']).unwrap_or(rest.len())));
    let code = before.trim_end_matches([' ', CUT]);
    if code.is_empty() || code.ends_with(['\n', ';', ',']) {
        return comment();
    }
    let after = &rest[sign.len()..];
    let tight = !before.ends_with(' ') && !after.starts_with(' ');
    let next = after.trim_start_matches(' ');
    let divisor_follows = next.starts_with(|c: char| c.is_ascii_digit() || c == '(');
    let after_operand = code.ends_with(|c: char| c.is_ascii_alphanumeric() || ")]".contains(c));
    let other_reading = match sign {
        "//" if after_operand && divisor_follows && (tight || ends_with_coefficient(code)) && !is_aside(next) => {
            return Ok(Meaning::Division);
        }
        "//" if after_operand && (divisor_follows || tight) => "a division: write `/`",
        "--" if tight && !is_prose(after) => return Ok(Meaning::Other),
        "--" => "minus signs: write `-` or `+`",
        "%" => "a remainder or a constant, which has no place in a polynomial",
        "#" if tight && divisor_follows => "an element of a list: write that element",
        _ => return comment(),
    };
    if is_prose(after) {
        return comment();
    }
    Err(InputError::new(format!("`{sign}` has two readings here: a comment, or {other_reading}"))
        .with_cure("if it is a comment, put it on a line of its own"))
}

fn ends_with_coefficient(code: &str) -> bool {
    let lead = code.trim_end_matches(|c: char| c.is_ascii_digit());
    let in_power_or_name = |lead: &str| lead.ends_with(|c: char| c.is_alphabetic() || "^_".contains(c));
    lead.len() < code.len() && !in_power_or_name(lead.trim_end()) && !lead.trim_end().ends_with("**")
}

fn is_aside(text: &str) -> bool {
    text.starts_with('(') && is_prose(text.get(..text.floor_char_boundary(20)).unwrap_or_default())
}

/// Whether the rest of a line is words rather than the rest of a formula.
fn is_prose(text: &str) -> bool {
    let text = &text[..text.floor_char_boundary(120)];
    let text = text.split(['\n', '\r', '#']).next().unwrap_or_default();
    let text = text.split(" --").next().unwrap_or_default().trim_matches([' ', '-', '/', '%']);
    let is_tag = text.starts_with(['A', 'D', 'E']) && text[1..].bytes().all(|b| b.is_ascii_digit() || b == b'_');
    let foreign = text
        .chars()
        .any(|c| c.is_alphabetic() && ('\u{400}'..'\u{1d00}').contains(&c) || ('\u{3040}'..'\u{e000}').contains(&c));
    let is_word = |piece: &str| {
        let word = split_while(piece, |c| c.is_ascii_alphabetic()).0;
        is_wordlike(word) && word != "sqrt"
    };
    text.is_empty() || is_tag || foreign || text.split([' ', '(', '"', '\'']).any(is_word)
}
