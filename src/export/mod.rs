//! A chart or a tree as text for another program.

mod dot;
mod latex;
mod script;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use crate::algebra::NumberField;
use crate::algebra::halt::checkpoint;
use crate::resolution::{ChartId, Goal, Invariant, Node, Origin, State, Tree};
use crate::view::Atlas;
use crate::view::notation::{Notation, Symbols, finished, wrap};

/// The program that an export is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Singular,
    Macaulay2,
    Sage,
    Oscar,
    Latex,
    Dot,
}

impl Format {
    pub const ALL: [Self; 6] = [Self::Singular, Self::Macaulay2, Self::Sage, Self::Oscar, Self::Latex, Self::Dot];

    /// The word after `--to`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Singular => "singular",
            Self::Macaulay2 => "macaulay2",
            Self::Sage => "sage",
            Self::Oscar => "oscar",
            Self::Latex => "latex",
            Self::Dot => "dot",
        }
    }

    /// The usual ending of a file's name, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Singular => "sing",
            Self::Macaulay2 => "m2",
            Self::Sage => "sage",
            Self::Oscar => "jl",
            Self::Latex => "tex",
            Self::Dot => "dot",
        }
    }
}

/// The user's notes, by chart.
pub type Notes = BTreeMap<ChartId, String>;

/// The whole tree. LaTeX works out Newton plots, so call this inside [`crate::algebra::halt::guarded`].
pub fn tree(Atlas { tree, field, .. }: Atlas, notes: &Notes, format: Format) -> String {
    Selection { tree, field, notes, target: None }.write(format)
}

/// One chart, with the charts above it, whose maps lead to the input; `None` if the tree has no such chart. Call it
/// inside [`crate::algebra::halt::guarded`].
pub fn chart(Atlas { tree, field, .. }: Atlas, id: &ChartId, notes: &Notes, format: Format) -> Option<String> {
    tree.get(id).map(|_| Selection { tree, field, notes, target: Some(id) }.write(format))
}

/// What is exported: all of a tree, or the charts from its root down to a target.
#[derive(Clone, Copy)]
struct Selection<'a> {
    tree: &'a Tree,
    field: &'a NumberField,
    notes: &'a Notes,
    target: Option<&'a ChartId>,
}

/// One exported chart with its surroundings.
struct Entry<'a> {
    id: &'a ChartId,
    node: &'a Node,
    field: &'a NumberField,
    parent: Option<(ChartId, &'a Node)>,
    note: &'a str,
}

impl<'a> Selection<'a> {
    fn write(self, format: Format) -> String {
        let lines = match format {
            Format::Singular => script::write(self, &script::Singular),
            Format::Macaulay2 => script::write(self, &script::Macaulay2),
            Format::Sage => script::write(self, &script::Sage),
            Format::Oscar => script::write(self, &script::Oscar),
            Format::Latex => latex::write(self),
            Format::Dot => dot::write(self),
        };
        lines.join("\n") + "\n"
    }

    /// The charts, each after its parent.
    fn entries(self) -> impl Iterator<Item = Entry<'a>> {
        let chosen = self.tree.iter().filter(move |(id, _)| self.target.is_none_or(|target| target.is_within(id)));
        chosen.map(move |(id, node)| {
            checkpoint();
            let parent = id.parent().and_then(|parent| self.tree.get(&parent).map(|node| (parent, &**node)));
            Entry { id, node, field: self.field, parent, note: self.notes.get(id).map_or("", String::as_str) }
        })
    }

    /// What the blow-ups are for.
    fn title(self) -> &'static str {
        match self.tree.goal() {
            Goal::Smooth => "Resolution",
            Goal::Log => "Resolution with normal crossings",
            Goal::Principal => "Principalization",
        }
    }

    fn is_projective(self) -> bool {
        self.tree.root().chart.origin == Origin::Projective
    }

    /// `(2,3,3) > (2,2) > smooth`, for the whole tree.
    fn sequence(self) -> String {
        Notation::Ascii.sequence(&self.tree.sequence(), self.tree.is_resolved().then(|| self.tree.goal()))
    }
}

impl Entry<'_> {
    fn symbols(&self) -> Symbols {
        Symbols::of(&self.node.chart, self.field)
    }

    /// The state, as the JSON output spells it.
    fn state(&self) -> &'static str {
        match self.node.state {
            State::Pending => "pending",
            State::Smooth => "smooth",
            State::Split => "split",
            State::BlownUp(_) => "blown-up",
        }
    }

    /// The state for a person to read. The user's own centre is named as such.
    fn state_in_words(&self) -> &'static str {
        match (&self.node.state, self.node.chart.goal) {
            (State::BlownUp(_), _) if self.id.is_branch() => "what if",
            (State::Smooth, goal) => finished(goal),
            _ => self.state(),
        }
    }

    /// The invariant of the chart's centre. One of the user's own, at the head of a side branch, has none.
    fn invariant(&self) -> Option<Invariant> {
        match &self.node.state {
            State::BlownUp(centre) if !self.id.is_branch() => Some(centre.invariant()),
            _ => None,
        }
    }

    /// The note in lines of at most `columns`, without control characters.
    fn note_lines(&self, columns: usize) -> impl Iterator<Item = String> {
        self.note.lines().flat_map(move |line| wrap(&Notation::Unicode.safe(line), columns))
    }
}

/// The letters with which a variable's name begins, and the rest.
fn split_name(name: &str) -> (&str, &str) {
    name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()))
}

/// Whether the word is the name of a Greek letter that does not look like a Latin one.
fn is_greek(word: &str) -> bool {
    Notation::Unicode.name(word) != word
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
