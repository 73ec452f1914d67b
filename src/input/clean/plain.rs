//! One pass over the characters, which leaves ASCII and the marks.

use super::characters::{cure, entity, greek_name, ordinary, spelled_out, subscript, superscript};
use super::cleaner::Cleaner;
use super::comments::{Meaning, meaning};
use super::traced::Traced;
use super::traced::mark::CUT;
use crate::input::error::{InputError, Result};
use crate::input::words::{is_greek_name, split_while};

/// Removes comments, and rewrites Unicode, LaTeX and HTML. A quoted string becomes a bracket.
pub fn plain(source: &Traced) -> Result<Traced> {
    let mut cleaner = Cleaner { source, rest: source.text(), start: 0, quote: None, out: Traced::default() };
    while let Some(c) = cleaner.rest.chars().next() {
        cleaner.start = cleaner.offset();
        cleaner.step(c).map_err(|error| error.or_at(source.origin(cleaner.start..cleaner.offset())))?;
    }
    Ok(cleaner.out)
}

impl Cleaner<'_> {
    fn step(&mut self, c: char) -> Result<()> {
        if matches!(c, '/' | '(' | '-' | '#' | '%' | '<' | '"') && !(c == '#' && self.quote.is_some()) {
            match meaning(self.out.text(), self.rest)? {
                Meaning::Comment(length) => {
                    self.rest = &self.rest[length..];
                    return self.character(' ');
                }
                Meaning::Division => self.rest = &self.rest[1..],
                Meaning::Other => {}
            }
        }
        self.rest = &self.rest[c.len_utf8()..];
        if c == '&'
            && let Some(meant) = self.entity()
        {
            return self.character(meant);
        }
        self.character(c)
    }

    fn character(&mut self, written: char) -> Result<()> {
        if !written.is_ascii() && self.special(written) {
            return Ok(());
        }
        let is_name = |c: Option<char>| c.is_some_and(|c| c.is_ascii_alphanumeric());
        match ordinary(written) {
            ' ' | '~' => self.space(),
            '@' if self.out.text().is_empty() || self.out.text().ends_with([' ', '\n']) => {}
            '$' | '`' if !(is_name(self.out.text().chars().next_back()) && is_name(self.rest.chars().next())) => {
                self.put("\n")
            }
            '&' if self.eat("&") => self.put(","),
            '&' => self.put("\n"),
            '\\' => self.backslash()?,
            '_' => self.underscore(),
            '<' if self.tag() => {}
            quote @ ('"' | '\'') => self.quotation(quote),
            '#' if self.quote.is_some() => {}
            '^' if self.eat("\\prime") || self.eat("{\\prime}") => self.index("prime"),
            c if c.is_ascii_alphanumeric() || "+-*/^=()[]{}<>,;:.|\n".contains(c) => self.put_char(c),
            '√' => self.root("sqrt"),
            '∛' => self.root("cbrt"),
            c if self.special(c) => {}
            _ => {
                let cause = format!("the character `{written}` (U+{:04X}) has no meaning here", written as u32);
                return Err(InputError::new(cause).with_cure(cure(written)));
            }
        }
        Ok(())
    }

    fn special(&mut self, c: char) -> bool {
        if let Some(first) = superscript(c) {
            let exponent = self.run(first, superscript);
            let simple = exponent.bytes().all(|byte| byte.is_ascii_digit());
            self.put(&if simple { format!("^{exponent}{CUT}") } else { format!("^({exponent})") });
        } else if let Some(first) = subscript(c) {
            let index = self.run(first, subscript);
            self.index(&index);
        } else if let Some(name) = greek_name(c) {
            self.greek(&name);
        } else if let Some(text) = spelled_out(c) {
            self.put(&text);
        } else {
            return false;
        }
        true
    }

    fn run(&mut self, first: char, translate: fn(char) -> Option<char>) -> String {
        let more = self.take_while(|c| !c.is_ascii() && translate(c).is_some());
        std::iter::once(first).chain(more.chars().filter_map(translate)).collect()
    }

    fn underscore(&mut self) {
        self.take_while(|c| c == '_');
        let after_power = self.power_at_end().is_some();
        if !after_power && self.rest.starts_with(|c: char| c.is_ascii_alphanumeric()) {
            self.trim();
            return self.put("_");
        }
        let text = self.rest.trim_start_matches(' ');
        let (index, rest) = if let Some(greek) = greek_command(text) {
            greek
        } else if let Some(inside) = text.strip_prefix(['{', '(']) {
            let (index, rest) = split_while(inside, |c| c.is_ascii_alphanumeric() || c == ',' || c == ' ');
            rest.strip_prefix(['}', ')']).map_or(("", text), |rest| (index, rest))
        } else {
            split_while(text, |c| c.is_ascii_digit())
        };
        if index.trim().is_empty() {
            return self.put("_");
        }
        self.rest = rest;
        self.index(&index.replace(' ', "").replace(',', "_"));
    }

    /// Attaches a subscript to the name before it, even where a power came in between, as in `x^2_1`.
    fn index(&mut self, index: &str) {
        self.trim();
        let origin = self.origin();
        match self.power_at_end() {
            Some(caret) => self.out.insert(caret, &format!("_{index}"), origin),
            None => self.put(&format!("_{index}")),
        }
        self.put_char(CUT);
    }

    /// Where a numerical power at the end of the output begins.
    fn power_at_end(&self) -> Option<usize> {
        let text = self.out.text();
        let tail = &text[text.len().saturating_sub(16)..];
        let base = tail.trim_end_matches(|c: char| c.is_ascii_digit() || "{}".contains(c) || c == CUT);
        let base = base.strip_suffix('^')?.trim_end_matches(CUT);
        Some(text.len() - tail.len() + base.len())
    }

    fn quotation(&mut self, quote: char) {
        let after_name = self.out.text().trim_end_matches(CUT).ends_with(|c: char| c.is_ascii_alphanumeric());
        if self.quote == Some(quote) {
            self.quote = None;
            self.put(")\n");
        } else if quote == '\'' && after_name {
            let more = self.take_while(|c| c == '\'').len();
            self.index(&if more == 0 { "prime".into() } else { format!("prime{}", more + 1) });
        } else {
            self.quote = Some(quote);
            self.put("(");
        }
    }

    fn entity(&mut self) -> Option<char> {
        let (name, rest) = split_while(self.rest, |c| c.is_ascii_alphanumeric() || c == '#');
        let (rest, meant) = (rest.strip_prefix(';')?, entity(name)?);
        self.rest = rest;
        Some(meant)
    }

    /// Reads an HTML tag, after its `<`.
    fn tag(&mut self) -> bool {
        const SILENT: [&str; 8] = ["i>", "/i>", "em>", "/em>", "var>", "/var>", "math>", "/math>"];
        // Sage and Magma declare a field as `K.<i> = ..`.
        let is_generator =
            self.rest.strip_prefix("i>").is_some_and(|rest| rest.trim_start_matches(' ').starts_with(['=', ':']));
        if self.eat("sup>") {
            self.put("^{");
        } else if self.eat("/sup>") {
            self.put("}");
        } else if self.eat("sub>") {
            self.trim();
            self.put("_");
        } else if self.eat("/sub>") {
            self.put_char(CUT);
        } else if ["br>", "br/>", "br />"].iter().any(|tag| self.eat(tag)) {
            self.put("\n");
        } else if !is_generator && SILENT.iter().any(|tag| self.eat(tag)) {
            self.put_char(CUT);
        } else {
            return false;
        }
        true
    }
}

/// The name in `\alpha` or `{\alpha}`, and the rest.
fn greek_command(text: &str) -> Option<(&str, &str)> {
    let braced = text.strip_prefix('{');
    let (name, rest) = split_while(braced.unwrap_or(text).strip_prefix('\\')?, |c| c.is_ascii_alphabetic());
    let rest = if braced.is_some() { rest.strip_prefix('}')? } else { rest };
    is_greek_name(name).then_some((name, rest))
}
