//! The characters of PDFs, web pages and word processors.

use super::traced::mark;
use crate::input::words::GREEK;

/// The name of a Greek letter.
pub(super) fn greek_name(letter: char) -> Option<String> {
    let name = match letter {
        'α'..='ω' => GREEK[letter as usize - 'α' as usize],
        'Γ' | 'Δ' | 'Θ' | 'Λ' | 'Ξ' | 'Π' | 'Σ' | 'Φ' | 'Ψ' | 'Ω' => {
            let (first, rest) = GREEK[letter as usize - 'Α' as usize].split_at(1);
            return Some(first.to_uppercase() + rest);
        }
        'ϵ' => "varepsilon",
        'ϑ' => "vartheta",
        'ϰ' => "varkappa",
        'ϕ' => "varphi",
        'ϱ' => "varrho",
        'ϖ' => "varpi",
        _ => return None,
    };
    Some(name.to_owned())
}

/// The ordinary character of which `c` is a typographic variant.
pub fn ordinary(c: char) -> char {
    let shifted = |first: char, offset: u32| char::from_u32(first as u32 + offset).unwrap_or(c);
    let code = c as u32;
    match c {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\n' => '\n',
        _ if c.is_whitespace() => ' ',
        // Ctrl-Z ends some DOS files.
        '\x1a' => ' ',
        _ if c.is_ascii() => c,
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2061}' | '\u{feff}' => ' ',
        '−' | '‐'..='―' | '﹣' | '➖' | '˗' | '⁃' => '-',
        '\u{2064}' | '﹢' | '➕' => '+',
        '×' | '·' | '⋅' | '∙' | '∗' | '✕' | '⨯' | '\u{2062}' => '·',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' => '^',
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' | '›' => '>',
        '⩵' | '\u{f431}' => '=',
        '∣' => '|',
        '∶' => ':',
        '、' | '\u{2063}' | '∧' => ',',
        '“' | '”' | '„' => '"',
        '‘' | '’' | '′' => '\'',
        '！'..='～' => shifted('!', code - '！' as u32),
        'µ' => 'μ',
        '∆' => 'Δ',
        '\u{2126}' => 'Ω',
        'ℎ' => 'h',
        'ℓ' => 'l',
        'ⅈ' => 'I',
        // The mathematical alphabets: 52 Latin letters, 58 Greek signs or 10 digits in each style.
        '\u{1d400}'..='\u{1d6a3}' => match (code - 0x1d400) % 52 {
            upper @ 0..26 => shifted('A', upper),
            lower => shifted('a', lower - 26),
        },
        '\u{1d6a8}'..='\u{1d7c9}' => match (code - 0x1d6a8) % 58 {
            upper @ 0..=24 => shifted('Α', upper),
            lower @ 26..=50 => shifted('α', lower - 26),
            variant @ 52.. => ['ϵ', 'ϑ', 'ϰ', 'ϕ', 'ϱ', 'ϖ'][variant as usize - 52],
            _ => c,
        },
        '\u{1d7ce}'..='\u{1d7ff}' => shifted('0', (code - 0x1d7ce) % 10),
        _ => c,
    }
}

/// The plain text for a sign that has no single ASCII character.
pub(super) fn spelled_out(c: char) -> Option<String> {
    let fraction = |(numerator, denominator)| format!("{}{{{numerator}}}{{{denominator}}}", mark::FRACTION);
    Some(match c {
        '·' => mark::TIMES.into(),
        '∈' | '⊂' | '⊆' => mark::WITHIN.into(),
        '≔' => ":=".into(),
        '→' | '↦' => "->".into(),
        '…' | '⋯' => "...".into(),
        'ℚ' | 'ℤ' | 'ℝ' | 'ℂ' | 'ℙ' | '𝔽' | '𝔸' | '𝕜' => {
            let letter = "QZRCPFAk".chars().nth("ℚℤℝℂℙ𝔽𝔸𝕜".chars().position(|known| known == c)?)?;
            format!("{}{letter}{letter}", mark::CUT)
        }
        _ => {
            #[rustfmt::skip]
            let values = [
                (1, 2), (1, 3), (2, 3), (1, 4), (3, 4), (1, 5), (2, 5), (3, 5), (4, 5), (1, 6), (5, 6), (1, 7), (1, 8),
                (3, 8), (5, 8), (7, 8), (1, 9), (1, 10),
            ];
            fraction("½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒".chars().zip(values).find(|&(known, _)| known == c)?.1)
        }
    })
}

pub(super) fn superscript(c: char) -> Option<char> {
    translated(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿ", "0123456789+-()n")
}

pub(super) fn subscript(c: char) -> Option<char> {
    translated(c, "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙₚ", "0123456789ijknp")
}

fn translated(c: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find(|&(known, _)| known == c).map(|(_, plain)| plain)
}

/// The character that an HTML entity such as `minus` or `#8722` stands for.
pub(super) fn entity(name: &str) -> Option<char> {
    if let Some(number) = name.strip_prefix('#') {
        let code = number.strip_prefix(['x', 'X']).map_or(number.parse(), |hex| u32::from_str_radix(hex, 16));
        return char::from_u32(code.ok()?);
    }
    Some(match name {
        "minus" | "ndash" => '-',
        "plus" => '+',
        "nbsp" | "thinsp" | "ensp" | "emsp" => ' ',
        "middot" | "sdot" | "times" => '·',
        "sup2" => '²',
        "sup3" => '³',
        "lt" | "lang" => '<',
        "gt" | "rang" => '>',
        _ => return ('α'..='ω').find(|&letter| greek_name(letter).is_some_and(|known| known == name)),
    })
}

/// What to write in place of a character that has no meaning here.
pub(super) fn cure(c: char) -> &'static str {
    match c {
        '\x1b' => "this begins a colour code of a terminal; copy the text from the screen instead",
        '±' | '∓' => "choose one sign",
        '≤' | '≥' | '≠' | '!' => "only polynomial equations define an ideal",
        '\u{ad}' => "this is a soft hyphen, which PDFs sometimes put for a minus sign; type `-`, or delete it",
        '\u{fffd}' | 'Â' | 'â' | 'Ã' => "the text went through a wrong encoding; type this part again",
        _ if c.is_alphabetic() => "variables are written in Latin or Greek letters; this one may only look like them",
        _ => "a polynomial is made of numbers, variables, brackets and + - * / ^",
    }
}
