//! The named singularities that are built into the program.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{Parsed, Result, parse_ideal, parse_vars};

/// One named singularity. All its text is ASCII.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Entry {
    /// What to give as INPUT: lower case, with hyphens.
    pub name: String,
    pub title: String,
    /// The heading under which it is listed.
    pub group: String,
    /// The variables, separated by commas.
    pub vars: String,
    /// The generators as one would type them, not expanded.
    pub ideal: String,
    /// Why it is worth a look, in one line.
    pub note: String,
    /// Where the equations come from.
    pub credit: String,
}

impl Entry {
    pub fn parse(&self) -> Result<Parsed> {
        parse_ideal(&self.ideal, Some(&parse_vars(&self.vars)?))
    }
}

/// All entries, those of a group next to each other.
pub fn entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> =
        LazyLock::new(|| ron::from_str(include_str!("../../assets/gallery.ron")).unwrap_or_default());
    &ENTRIES
}

/// The entry of this name.
pub fn find(name: &str) -> Option<&'static Entry> {
    entries().iter().find(|entry| entry.name == name)
}

/// Up to three names of which `name` may be a slip, nearest first.
pub fn near(name: &str) -> Vec<&'static str> {
    entries().iter().map(|entry| entry.name.as_str()).filter(|known| known.contains(name)).take(3).collect()
}
