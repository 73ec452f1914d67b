//! Text to look for, typed in ASCII or as it is shown.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
#[rustfmt::skip]
const SPELLINGS: [(char, &str); 10] = [
    ('μ', "mu"), ('ν', "nu"), ('χ', "chi"), ('δ', "delta"), ('ξ', "xi"), ('≠', "!="), ('−', "-"), ('⁺', "+"), ('×', "x"),
    ('→', "->"),
];

/// Case, spaces, `*` and `_` make no difference, so `2s1^2` finds `2*s_1^2` and `2s₁²`.
#[derive(Clone, Debug, Default)]
pub struct Pattern(Vec<char>);

impl Pattern {
    pub fn new(text: &str) -> Self {
        Self(simplified(text).into_iter().map(|(c, _)| c).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_in(&self, text: &str) -> bool {
        !self.columns_in(text).is_empty()
    }

    /// The columns that each match takes.
    pub fn columns_in(&self, text: &str) -> Vec<Range<usize>> {
        let Some(last) = self.0.len().checked_sub(1) else { return Vec::new() };
        let text = simplified(text);
        let matches = text.windows(last + 1).filter(|window| window.iter().map(|(c, _)| c).eq(&self.0));
        matches.map(|window| window[0].1.start..window[last].1.end).collect()
    }
}

/// The characters that count, each with the columns that it came from.
fn simplified(text: &str) -> Vec<(char, Range<usize>)> {
    let (mut simple, mut column, mut was_raised) = (Vec::new(), 0, false);
    for c in text.chars().flat_map(char::to_lowercase) {
        let columns = column..column + c.width().unwrap_or(0);
        column = columns.end;
        let digit = |digits: &str| char::from_digit(digits.chars().position(|digit| digit == c)? as u32, 10);
        let mut push = |c| simple.push((c, columns.clone()));
        let raised = if c.is_ascii() { None } else { digit(SUPERSCRIPTS) };
        match (raised, SPELLINGS.iter().find(|(symbol, _)| *symbol == c)) {
            (Some(digit), _) => (!was_raised).then_some('^').into_iter().chain([digit]).for_each(push),
            (_, Some((_, spelling))) => spelling.chars().for_each(push),
            _ if c.is_whitespace() || matches!(c, '*' | '·' | '_') => {}
            _ if c.is_ascii() => push(c),
            _ => push(digit(SUBSCRIPTS).unwrap_or(c)),
        }
        was_raised = raised.is_some();
    }
    simple
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_shown_is_found_however_it_is_typed() {
        for typed in ["2s1^12+1", "2*s_1^12 + 1", "2S₁¹²+1"] {
            assert_eq!(Pattern::new(typed).columns_in("μ₂  2s₁¹² + 1, 2*s_1^12+1"), [4..13, 15..25], "{typed}");
        }
        assert!(Pattern::new("mu2").is_in("μ₂") && !Pattern::new("x2").is_in("x²") && !Pattern::new("*").is_in("*"));
    }
}
