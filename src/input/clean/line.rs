//! One line of a transcript, with its prompt or its label.

use crate::input::words::split_while;

/// In these patterns `9` stands for a number, and a space for any spaces or none.
const PROMPTS: [&str; 13] =
    ["sage:", "....:", "...:", "julia>", "magma>", "gap>", ">>>", "In [9]:=", "In [9]:", "i9 :", "(%i9)", "gp >", "?"];
const LABELS: [&str; 8] =
    ["o9 =", "Out [9]=", "Out [9]:", "Out[9]//InputForm=", "Out[9]//TeXForm=", "(%o9)", "%9 =", "==>"];
#[rustfmt::skip]
const PREAMBLE: [&str; 12] = [
    "LIB ", "LIB\"", "using ", "import ", "from sympy", "from sage", "needsPackage", "loadPackage", "with(", "Needs[",
    "restart", "```",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// After the prompt of this pattern, or going on from such a line.
    Typed(&'static str),
    Labelled,
    Bare,
}

/// A line without its end.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Its first byte in the input.
    pub start: usize,
    pub text: &'a str,
    /// The length of its prompt or label.
    pub margin: usize,
    pub role: Role,
}

impl<'a> Line<'a> {
    pub fn new(start: usize, text: &'a str) -> Self {
        let line = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let typed = PROMPTS.iter().find_map(|&prompt| Some((Role::Typed(prompt), strip(line, prompt)?)));
        // Maple's `i1 := ..` is no prompt of Macaulay2.
        let typed = typed.filter(|(_, body)| !body.starts_with('='));
        let labelled = || LABELS.iter().find_map(|label| Some((Role::Labelled, strip(line, label)?)));
        // A `>` with nothing but punctuation after it closes an ideal that began with `<`.
        let angle = || line.strip_prefix('>').filter(|rest| rest.contains(char::is_alphanumeric));
        let (role, body) =
            typed.or_else(labelled).or_else(|| Some((Role::Typed(">"), angle()?))).unwrap_or((Role::Bare, text));
        Self { start, text, margin: text.len() - body.len(), role }
    }

    pub fn body(&self) -> &'a str {
        &self.text[self.margin..]
    }

    pub fn is_labelled(&self) -> bool {
        self.role == Role::Labelled
    }

    pub fn is_typed(&self) -> bool {
        matches!(self.role, Role::Typed(_))
    }

    /// Leaves out what loads a package, up to a `;` or the end.
    pub fn skip_preamble(&mut self) {
        while PREAMBLE.iter().any(|start| self.body().trim_start().starts_with(start)) {
            let body = self.body();
            let is_language = |word: &str| word.is_empty() || word.len() > 1 && word.chars().all(char::is_alphanumeric);
            if body.trim().strip_prefix("```").is_some_and(|rest| !is_language(rest)) {
                return;
            }
            let end = body.find(|c| c == ';' || c == ':' && !body.starts_with("using"));
            self.margin += end.map_or(body.len(), |end| end + 1);
        }
    }
}

/// The rest of a line that begins with the pattern.
pub(super) fn strip<'a>(line: &'a str, pattern: &str) -> Option<&'a str> {
    pattern.chars().try_fold(line, |rest, wanted| match wanted {
        ' ' => Some(rest.trim_start_matches(' ')),
        '9' => Some(split_while(rest, |c| c.is_ascii_digit())).filter(|(number, _)| !number.is_empty()).map(|s| s.1),
        _ => rest.strip_prefix(wanted),
    })
}
