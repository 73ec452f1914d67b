//! Names of variables. Different names are always shown differently, so that each can be typed back.

use super::Notation;
use super::text::bracketed;
use crate::resolution::{Chart, Origin};

#[rustfmt::skip]
const GREEK: [(&str, char); 33] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'),
    ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'),
    ("Pi", 'Π'), ("Sigma", 'Σ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn with_digits(text: &str, digits: &[char; 10]) -> String {
    text.chars().map(|c| c.to_digit(10).map_or(c, |digit| digits[digit as usize])).collect()
}

pub(super) fn subscript(text: &str) -> String {
    with_digits(text, &SUBSCRIPTS)
}

pub(super) fn superscript(text: &str) -> String {
    with_digits(text, &SUPERSCRIPTS)
}

/// Whether a shown name is one letter with at most a subscript, so that it needs no sign of multiplication.
pub(super) fn is_one_letter(shown: &str) -> bool {
    shown.chars().skip(1).all(|c| SUBSCRIPTS.contains(&c))
}

impl Notation {
    /// A variable's name. In Unicode `alpha` is `α` and `x_1` is `x₁`, while `x1` stays.
    pub fn name(self, name: &str) -> String {
        let name = self.safe(name);
        if self == Self::Ascii {
            return name;
        }
        let (letters, rest) = name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()));
        let greek = GREEK.iter().find(|(word, _)| *word == letters);
        let stem = greek.map_or_else(|| letters.to_owned(), |(_, letter)| letter.to_string());
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        match rest.rsplit_once('_') {
            Some((middle, index)) if is_number(index) => stem + middle + &subscript(index),
            _ => stem + rest,
        }
    }

    /// An algebraic number as it was typed. In Unicode `sqrt(5)` is `√5`.
    pub(super) fn number(self, typed: &str) -> String {
        if self == Self::Ascii || !typed.contains('(') {
            return self.name(typed);
        }
        let root = |rest: &str| match rest.split_once(')') {
            Some((radicand, after)) if radicand.bytes().all(|b| b.is_ascii_digit()) && !after.starts_with('^') => {
                format!("√{radicand}{after}")
            }
            _ => format!("√({rest}"),
        };
        let typed = self.safe(typed);
        let mut pieces = typed.split("sqrt(");
        pieces.next().map(str::to_owned).into_iter().chain(pieces.map(root)).collect()
    }

    /// `(x, y)` or `(x:y:z)`: the coordinates of a chart.
    pub fn coordinates(self, chart: &Chart) -> String {
        let names: Vec<String> = chart.coordinate_names().iter().map(|name| self.name(name)).collect();
        bracketed(&names, chart.origin == Origin::Projective)
    }

    /// The names, separated by commas.
    pub fn names(self, names: &[impl AsRef<str>]) -> String {
        names.iter().map(|name| self.name(name.as_ref())).collect::<Vec<_>>().join(", ")
    }
}

#[cfg(test)]
mod tests {
    use super::Notation::{Ascii, Unicode};

    #[test]
    fn names_that_differ_are_shown_differently() {
        let names = ["x", "x1", "x_1", "x1_2", "x_1_2", "alpha_10", "alphas", "x_"];
        assert_eq!(Unicode.names(&names), "x, x1, x₁, x1₂, x_1₂, α₁₀, alphas, x_");
        assert_eq!(Ascii.names(&names), names.join(", "));
    }
}
