//! The place in the source and the output so far, while a text is cleaned.

use super::traced::Traced;
use super::traced::mark::CUT;
use crate::input::words::split_while;

pub(super) struct Cleaner<'a> {
    pub source: &'a Traced,
    pub rest: &'a str,
    /// Where in the source the present step began.
    pub start: usize,
    pub quote: Option<char>,
    pub out: Traced,
}

impl<'a> Cleaner<'a> {
    pub fn greek(&mut self, name: &str) {
        self.put_char(CUT);
        self.put(name);
        if !self.rest.starts_with(|c: char| c.is_ascii_digit()) {
            self.put_char(CUT);
        }
    }

    pub fn space(&mut self) {
        if !self.out.text().ends_with([' ', '\n']) {
            self.put(" ");
        }
    }

    pub fn trim(&mut self) {
        self.out.truncate(self.out.text().trim_end_matches([' ', CUT]).len());
    }

    pub fn put(&mut self, text: &str) {
        let origin = self.origin();
        self.out.put(text, origin);
    }

    pub fn put_char(&mut self, c: char) {
        if c != CUT || !self.out.text().ends_with([CUT, ' ']) {
            self.put(c.encode_utf8(&mut [0; 4]));
        }
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = split_while(self.rest, test);
        taken
    }

    pub fn offset(&self) -> usize {
        self.source.text().len() - self.rest.len()
    }

    pub fn origin(&self) -> usize {
        self.source.origin(self.start..self.start).start
    }

    /// Puts the start of a root. A whole number after it, as in `√2x`, is its whole radicand.
    pub fn root(&mut self, function: &str) {
        self.put_char(CUT);
        self.put(function);
        self.take_while(|c| c == ' ');
        let sign = usize::from(self.rest.starts_with('-'));
        let digits = split_while(&self.rest[sign..], |c| c.is_ascii_digit()).0.len();
        if digits > 0 && !matches!(self.rest.as_bytes()[sign + digits..], [b'.', b'0'..=b'9', ..]) {
            let radicand;
            (radicand, self.rest) = self.rest.split_at(sign + digits);
            self.put(&format!("{{{radicand}}}"));
        }
    }
}
