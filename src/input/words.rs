//! Runs of letters that nobody declared: products, or words and file names that must not be read as products.

use std::cmp::Ordering;

use super::refusals;

#[rustfmt::skip]
pub const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// Whether the word names a Greek letter, in either case, in TeX's `var` form or as SymPy spells it.
pub fn is_greek_name(word: &str) -> bool {
    let word = word.strip_prefix("var").unwrap_or(word);
    let same =
        |name: &&str| name.eq_ignore_ascii_case(word) && word.bytes().skip(1).all(|letter| letter.is_ascii_lowercase());
    GREEK.iter().chain(&["lamda"]).any(same)
}

/// Whether the letters are as people write a product of variables: `xy`, `zyx`, `axy`, `aei`, but not `data`.
pub fn is_product(letters: &str) -> bool {
    let bytes = letters.as_bytes();
    if bytes.len() > 26 || (1..bytes.len()).any(|at| bytes[..at].contains(&bytes[at])) {
        return false;
    }
    let lower = letters.to_ascii_lowercase();
    let hides_a_name = (2..=bytes.len().min(7))
        .any(|length| [&letters[..length], &letters[bytes.len() - length..]].into_iter().any(is_greek_name));
    if hides_a_name
        || lower.contains("sqrt")
        || lower.contains('o')
        || lower.starts_with("ln")
        || ["is", "if", "in", "eq", "re", "im", "id", "std"].contains(&lower.as_str())
        || refusals::function(letters).is_some()
    {
        return false;
    }
    bytes.len() <= 2
        || lower.trim_start_matches(['w', 'x', 'y', 'z']).as_bytes().is_sorted()
        || lower.bytes().all(|letter| letter >= b'p')
        || !lower.strip_prefix('a').unwrap_or(&lower).contains(['a', 'e', 'i', 'u'])
}

/// Whether undeclared letters are a word, rather than a variable or a product of some.
pub fn is_wordlike(letters: &str) -> bool {
    letters.len() > 2 && !is_product(letters) && !is_greek_name(letters)
}

/// Whether an argument that names no file and no gallery entry was still meant as a name rather than a polynomial.
pub fn looks_like_name(text: &str) -> bool {
    let text = text.trim();
    let has_sign = text.contains(['^', '*', '+', '=', '\n', '$', '{', '<', ';', '#']) || text.contains("sqrt(");
    if text.len() > 4096 || has_sign {
        return false;
    }
    let bytes = text.as_bytes();
    let has_extension = text.rsplit_once('.').is_some_and(|(_, end)| {
        end.starts_with(|c: char| c.is_ascii_alphabetic()) && end.chars().all(|c| c.is_ascii_alphanumeric() || c == '~')
    });
    let is_path = text.starts_with(['/', '~']) && !text.starts_with("//")
        || text.starts_with(".\\")
        || text.ends_with('/')
        || matches!(bytes, [_, b':', b'\\' | b'/', ..])
        || bytes.windows(2).any(|pair| pair[0] == b'/' && pair[1].is_ascii_alphabetic() || pair == b"./");
    if has_extension || is_path {
        return true;
    }
    if !bytes.first().is_some_and(u8::is_ascii_alphabetic)
        || !text.chars().all(|c| c.is_ascii_alphanumeric() || "-_ ".contains(c))
    {
        return false;
    }
    // With no operator at all, more is asked of a product: `xyz`, `abcd` and `axy` are, `tmp` and `abs` are not.
    let is_alone = !text.contains(['-', ' ']);
    let is_usual = |letters: &str| {
        let lower = letters.to_ascii_lowercase();
        let is_run = lower.as_bytes().windows(2).all(|pair| pair[0] + 1 == pair[1]);
        !is_alone || is_run || lower.bytes().all(|letter| !(b'e'..=b'r').contains(&letter))
    };
    let mut words =
        text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| word.len() > 1 && !is_greek_name(word));
    // A lone `a2` or `e9` is no singular variety in any reading.
    let is_tag = is_alone
        && matches!(bytes, [b'a'..=b'r' | b'A'..=b'Z', rest @ ..] if !rest.is_empty() && rest.iter().all(|b| b.is_ascii_digit() || *b == b'_'));
    is_tag || words.any(|word| !is_product(word) || !is_usual(word))
}

/// The longest prefix whose characters all pass the test, and the rest.
pub fn split_while(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !test(c)).unwrap_or(text.len()))
}

/// The letters with which a name begins.
pub fn stem(name: &str) -> &str {
    split_while(name, |c| c.is_ascii_alphabetic()).0
}

/// The order of a dictionary, but with numbers by value: `x2` comes before `x10`.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    let key = |name: &str| -> Vec<(usize, String)> {
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        let rank = |run: &[u8]| {
            let text = String::from_utf8_lossy(run).to_ascii_lowercase();
            let digits = text.trim_start_matches('0');
            if run[0].is_ascii_digit() { (digits.len(), digits.to_owned()) } else { (usize::MAX, text) }
        };
        runs.map(rank).collect()
    };
    key(a).cmp(&key(b)).then_with(|| a.cmp(b))
}
