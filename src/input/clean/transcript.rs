//! Sessions copied from a terminal or a notebook: prompts, output labels and the lines that load packages.

use super::headings::Headings;
use super::line::{Line, Role};
use super::raised::flatten;
use super::traced::Traced;
use crate::input::error::Result;
use crate::input::limits::{MAX_LINES, past};
use crate::input::words::split_while;

/// Which lines of a transcript to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    /// What was typed at a prompt; without prompts, that is all.
    Typed,
    All,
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
        // Singular's manual marks what is printed, and not what is typed.
        let is_manual = lines.iter().any(|line| line.text.trim_start().starts_with("==>")) && text.contains("ring ");
        let prompted = lines.iter().any(Line::is_typed) || is_manual;
        if is_manual {
            lines.iter_mut().filter(|line| line.role == Role::Bare).for_each(|line| line.role = Role::Typed(">"));
        } else if prompted {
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
