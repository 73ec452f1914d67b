//! Rewritten text, and the marks in it.

use std::ops::Range;

/// Control characters that stand in the plain text for what ASCII lacks. Those of the input never get through.
pub mod mark {
    /// Ends a word or a number, and is no space.
    pub const CUT: char = '\x01';
    /// `\frac`.
    pub const FRACTION: char = '\x02';
    /// `\over`.
    pub const OVER: char = '\x03';
    /// `\in` and `\subset`.
    pub const WITHIN: char = '\x04';
    /// A sign of multiplication other than `*`.
    pub const TIMES: char = '\x05';
}

/// Rewritten text that knows where in the input each of its bytes came from.
#[derive(Default)]
pub struct Traced {
    text: String,
    origins: Vec<u32>,
}

impl Traced {
    pub fn unchanged(text: &str) -> Self {
        let mut traced = Self::default();
        traced.copy(text, 0);
        traced
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The bytes of the input that `span` came from.
    pub fn origin(&self, span: Range<usize>) -> Range<usize> {
        let at = |byte: usize| self.origins.get(byte).or(self.origins.last()).map_or(0, |&origin| origin as usize);
        at(span.start)..at(span.start).max(at(span.end.saturating_sub(1))) + 1
    }

    /// The text with `filler` in place of each of the `gaps`, which are in order and apart.
    pub fn without(&self, gaps: &[Range<usize>], filler: &str) -> Self {
        let (mut rest, mut start) = (Self::default(), 0);
        for gap in gaps.iter().chain([&(self.text.len()..self.text.len())]) {
            rest.text.push_str(&self.text[start..gap.start]);
            rest.origins.extend(&self.origins[start..gap.start]);
            if !gap.is_empty() {
                rest.put(filler, self.origins[gap.start] as usize);
            }
            start = gap.end;
        }
        rest
    }

    /// Appends a piece of the input that begins at byte `origin`.
    pub(super) fn copy(&mut self, text: &str, origin: usize) {
        self.text.push_str(text);
        self.origins.extend((origin..origin + text.len()).map(|byte| byte as u32));
    }

    /// Appends what stands for the input at byte `origin`.
    pub(super) fn put(&mut self, text: &str, origin: usize) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), origin as u32);
    }

    pub(super) fn insert(&mut self, at: usize, text: &str, origin: usize) {
        self.text.insert_str(at, text);
        self.origins.splice(at..at, std::iter::repeat_n(origin as u32, text.len()));
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.text.truncate(length);
        self.origins.truncate(length);
    }
}
