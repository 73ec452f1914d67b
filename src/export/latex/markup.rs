//! Formulas and the user's own words in LaTeX. Only the fonts of a minimal installation are needed.

use crate::algebra::Poly;
use crate::export::{is_greek, joined, split_name};
use crate::resolution::{Group, Invariant, Tree};
use crate::view::notation::{Notation, Variables, finished};

/// A cell of a table cannot run over a page, so polynomials are cut after this many terms.
const MAX_TERMS: usize = 80;

/// The letters beyond ASCII that LaTeX sets in its default font encoding.
const ACCENTED: &str =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĂăĆćČčĎĚěĞğıŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž–—‘’“”";

/// Names that a Greek letter in a note may have.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon \
                     phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

/// `x_{1}` for `x_1`, `\alpha` for `alpha`. Digits that follow the letters directly are lowered too, but in typewriter
/// type, which keeps `x1` apart from `x_1`.
fn name(name: &str) -> String {
    let (letters, rest) = split_name(name);
    let stem = match letters.len() {
        1 => letters.to_owned(),
        _ if is_greek(letters) => format!("{{\\{letters}}}"),
        _ => format!("\\mathit{{{letters}}}"),
    };
    let (attached, indices) = rest.split_once('_').map_or((rest, None), |(attached, more)| (attached, Some(more)));
    let attached = (!attached.is_empty()).then(|| format!("\\mathtt{{{attached}}}"));
    let indices = indices.map(|indices| if indices.is_empty() { ",".to_owned() } else { indices.replace('_', ",") });
    match joined(attached.into_iter().chain(indices), ",") {
        subscript if subscript.is_empty() => stem,
        subscript => format!("{stem}_{{{subscript}}}"),
    }
}

/// Math mode for a formula in ASCII notation, which has only names, numbers, roots, operators and brackets.
pub fn math(ascii: &str) -> String {
    let (mut latex, mut rest) = (String::new(), ascii);
    let digits = |text: &str| text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
    let mut long_name = false;
    while let Some(first) = rest.chars().next() {
        if let Some((radicand, after)) = rest.strip_prefix("sqrt").and_then(bracketed) {
            (latex, rest, long_name) = (format!("{latex}\\sqrt{{{}}}", math(radicand)), after, true);
            continue;
        } else if let Some((exponent, after)) = rest.strip_prefix('^').and_then(bracketed) {
            (latex, rest, long_name) = (format!("{latex}^{{{exponent}}}"), after, true);
            continue;
        }
        let length = match first {
            '^' => 1 + digits(&rest[1..]),
            '0'..='9' => digits(rest),
            'a'..='z' | 'A'..='Z' => rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        let (token, after) = rest.split_at(length);
        rest = after;
        match first {
            '^' => latex += &format!("^{{{}}}", &token[1..]),
            '0'..='9' => {
                let (denominator, after) = rest.strip_prefix('/').map_or(("", rest), |r| r.split_at(digits(r)));
                if denominator.is_empty() {
                    latex += token;
                } else {
                    (latex, rest) = (format!("{latex}\\frac{{{token}}}{{{denominator}}}"), after);
                }
            }
            'a'..='z' | 'A'..='Z' => {
                let shown = name(token);
                long_name = shown.starts_with("\\mathit");
                latex += &shown;
            }
            '*' if rest.starts_with(|c: char| c.is_ascii_digit()) => latex += r"\cdot ",
            '*' if long_name => latex += r"\,",
            '*' => latex.push(' '),
            // TeX limits the length of a line of its input.
            ' ' if latex.len() - latex.rfind('\n').unwrap_or(0) > 100 => latex.push('\n'),
            _ => latex.push(first),
        }
    }
    latex
}

/// What is inside the bracket with which a text begins, and what follows it.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    let (inside, mut depth) = (text.strip_prefix('(')?, 1);
    let end = inside.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// A polynomial for math mode, cut short if it is very long.
pub fn poly(poly: &Poly, names: &impl Variables) -> String {
    let ascii = Notation::Ascii.poly_cut(poly, names, MAX_TERMS);
    let (shown, more) = ascii.split_once("... ").map_or((&ascii[..], None), |(shown, more)| (shown, Some(more)));
    math(shown) + &more.map_or(String::new(), |more| format!("\\cdots\\ \\mbox{{{more}}}"))
}

/// Formulas in text mode, separated by commas.
pub fn polys(polys: &[Poly], names: &impl Variables) -> String {
    joined(polys.iter().map(|each| format!("${}$", poly(each, names))), ",\n")
}

/// A power for math mode, with brackets where the base needs them.
pub fn power(base: &Poly, names: &impl Variables, exponent: impl ToString) -> String {
    let (text, exponent) = (poly(base, names), exponent.to_string());
    match exponent.as_str() {
        "1" => text,
        _ if base.as_var().is_some_and(|var| *base == Poly::var(var)) => format!("{text}^{{{exponent}}}"),
        _ => format!("({text})^{{{exponent}}}"),
    }
}

pub fn invariant(invariant: &Invariant) -> String {
    format!("${}$", invariant.to_string().replace('+', "^{+}"))
}

pub fn sequence(tree: &Tree) -> String {
    let end = if tree.is_resolved() { finished(tree.goal()) } else { r"\dots" };
    joined(tree.sequence().iter().map(invariant).chain([end.to_owned()]), " $>$\n")
}

/// A group for text mode; nothing for the trivial one.
pub fn group(group: &Group) -> String {
    joined(group.orders.iter().map(|order| format!("$\\mu_{{{order}}}$")), r"$\times$")
}

/// Any text as itself. A character that the fonts lack is given by its code point.
pub fn text(text: &str) -> String {
    let character = |c: char| {
        let greek = || GREEK.split(' ').find(|word| Notation::Unicode.name(word).starts_with(c));
        let index = |digits: &str| digits.chars().position(|digit| digit == c);
        match c {
            _ if c.is_ascii_alphanumeric() || " .,:;()/+=@".contains(c) || ACCENTED.contains(c) => c.to_string(),
            // The braces stop ligatures, and keep a bracket or star from being read as an argument.
            '-' | '!' | '?' | '\'' | '`' | '[' | ']' | '*' => format!("{{{c}}}"),
            _ if c.is_ascii() => format!("\\texttt{{\\char{}}}", c as u32),
            _ => (greek().map(|word| format!("$\\{word}$")))
                .or_else(|| index("⁰¹²³⁴⁵⁶⁷⁸⁹").map(|digit| format!("$^{digit}$")))
                .or_else(|| index("₀₁₂₃₄₅₆₇₈₉").map(|digit| format!("$_{digit}$")))
                .unwrap_or_else(|| format!("{{[}}U+{:04X}{{]}}", c as u32)),
        }
    };
    text.chars().map(character).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_keep_their_names_apart() {
        assert_eq!(math("x_1^12 - 1/2*s_1*alpha"), r"x_{1}^{12} - \frac{1}{2} s_{1} {\alpha}");
        assert_eq!(math("x1*x1_2*input"), r"x_{\mathtt{1}} x_{\mathtt{1},2} \mathit{input}");
        assert_eq!(math("ab*x_1_2+x/4"), r"\mathit{ab}\,x_{1,2}+x/4");
    }

    #[test]
    fn roots_are_set_as_roots() {
        assert_eq!(math("sqrt(sqrt(2)+1)*x + 3*2^(1/3)"), r"\sqrt{\sqrt{2}+1}\,x + 3\cdot 2^{1/3}");
    }

    #[test]
    fn text_holds_no_command_of_its_own() {
        assert_eq!(text(r"\a%"), r"\texttt{\char92}a\texttt{\char37}");
        assert_eq!(text("é μ₃ ☃"), r"é $\mu$$_3$ {[}U+2603{]}");
    }
}
