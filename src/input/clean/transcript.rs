//! Sessions copied from a terminal or a notebook: prompts, output labels and the lines that load packages.

use super::headings::Headings;
use super::raised::flatten;
use super::{Traced, split_while};
use crate::input::Result;
use crate::input::limits::{MAX_LINES, past};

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

/// Which lines of a transcript to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    /// What was typed at a prompt; without prompts, that is all.
    Typed,
    All,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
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
    role: Role,
}

impl<'a> Line<'a> {
    fn new(start: usize, text: &'a str) -> Self {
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

    fn is_typed(&self) -> bool {
        matches!(self.role, Role::Typed(_))
    }

    /// Leaves out what loads a package, up to a `;` or the end.
    fn skip_preamble(&mut self) {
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

/// The lines of a text, each known as typed or printed.
pub struct Transcript<'a> {
    lines: Vec<Line<'a>>,
    prompted: bool,
}

impl<'a> Transcript<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let (mut start, mut rest) = unquoted(text);
        let mut lines = Vec::new();
        while !rest.is_empty() {
            let (line, after) = split_while(rest, |c| !matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}'));
            let end = if after.starts_with("\r\n") { 2 } else { after.chars().next().map_or(0, char::len_utf8) };
            // Of many empty lines in a row, one says all.
            if !line.is_empty() || lines.last().is_some_and(|last: &Line| !last.text.is_empty()) {
                lines.push(Line::new(start, line));
            }
            if lines.len() > MAX_LINES {
                return Err(past("the number of lines", MAX_LINES));
            }
            start += line.len() + end;
            rest = &after[end..];
        }
        let prompted = lines.iter().any(Line::is_typed);
        if prompted {
            mark_continuations(&mut lines);
        }
        lines.iter_mut().for_each(Line::skip_preamble);
        Ok(Self { lines, prompted })
    }

    /// How many lines [`Keep::Typed`] leaves out.
    pub fn printed_lines(&self) -> usize {
        let printed = |line: &&Line| self.prompted && !line.is_typed() && !line.body().trim().is_empty();
        self.lines.iter().filter(printed).count()
    }

    pub fn text(&self, keep: Keep) -> Result<Traced> {
        let kept = |line: &&Line| keep == Keep::All || !self.prompted || line.is_typed();
        let lines: Vec<Line> = self.lines.iter().filter(kept).copied().collect();
        let (mut out, mut headings) = (Traced::default(), Headings::default());
        let mut rest = &lines[..];
        while let Some(line) = rest.first() {
            let flattened = flatten(rest, &mut out);
            if flattened.is_none() && !headings.rewrite(line, &mut out)? {
                out.copy(line.body(), line.start + line.margin);
            }
            out.put("\n", line.start + line.text.len());
            rest = &rest[flattened.unwrap_or(1)..];
        }
        Ok(out)
    }
}

/// The text within quotes that a shell failed to remove, and where it starts.
fn unquoted(text: &str) -> (usize, &str) {
    let inside = ['"', '\''].into_iter().find_map(|quote| {
        text.trim_end().strip_prefix(quote)?.strip_suffix(quote).filter(|inside| !inside.contains(quote))
    });
    inside.map_or((0, text), |inside| (1, inside))
}

/// Counts a line without a prompt as typed where it goes on with an unfinished one.
fn mark_continuations(lines: &mut [Line]) {
    let (mut prompt, mut depth, mut last) = (None, 0, "");
    for line in lines {
        let text = line.text.trim_start();
        match (line.role, prompt) {
            (Role::Typed(new), _) => prompt = Some(new),
            (Role::Bare, Some(old)) => {
                let more = match old {
                    ">" => text.strip_prefix(". "),
                    ">>>" => text.strip_prefix("..."),
                    _ => None,
                };
                let labels_output = matches!(old, "In [9]:=" | "i9 :" | "(%i9)");
                let unfinished = depth > 0 || last.ends_with(['+', '-', '*', '/', '^', ',', '=', '\\']);
                let finishes = old == ">" && !last.ends_with([';', ':']) && text.trim_end().ends_with([';', ':']);
                if more.is_some() || unfinished || finishes || labels_output && !text.is_empty() {
                    line.margin = more.map_or(0, |rest| line.text.len() - rest.len());
                    line.role = Role::Typed(old);
                }
            }
            _ => {}
        }
        if line.is_typed() {
            let code =
                ["#", " --", " // "].iter().fold(line.body(), |code, sign| code.split(sign).next().unwrap_or(code));
            depth += code.matches(['(', '[', '{', '<']).count() as i64;
            depth = (depth - code.matches([')', ']', '}', '>']).count() as i64).max(0);
            last = code.trim_end();
        } else {
            (prompt, depth) = (None, 0);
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
