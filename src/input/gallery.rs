//! The named singularities that are built into the program.

use std::sync::LazyLock;

use serde::Deserialize;

use super::error::Result;
use super::reading::{Options, Reading, read};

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
    pub fn parse(&self) -> Result<Reading> {
        read(&self.ideal, Options { vars: Some(&self.vars), ..Options::default() })
    }
}

/// All entries, those of a group next to each other.
pub fn entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> =
        LazyLock::new(|| ron::from_str(include_str!("../../assets/gallery.ron")).unwrap_or_default());
    &ENTRIES
}

/// The entry of this name. Case is free, and `E_8` and `Whitney umbrella` are found too.
pub fn find(name: &str) -> Option<&'static Entry> {
    let name = name.trim().to_ascii_lowercase();
    // A hyphen is never dropped or added next to a digit: `x-9` is a polynomial.
    let spellings = [name.replace('_', ""), name.replace([' ', '_'], "-")];
    entries().iter().find(|entry| spellings.contains(&entry.name))
}

/// Up to three names of which `name` may be a slip or a part, nearest first.
pub fn near(name: &str) -> Vec<&'static str> {
    let name: Vec<u8> =
        name.bytes().filter(u8::is_ascii_alphanumeric).take(64).map(|b| b.to_ascii_lowercase()).collect();
    let allowed = 1 + name.len() / 6;
    let distance = |entry: &Entry| {
        let whole = slips(&name, entry.name.replace('-', "").as_bytes());
        let parts = entry.name.split('-').filter(|part| part.len() > 3).map(|part| slips(&name, part.as_bytes()));
        // Short names are all near each other, so there the first letter must agree.
        let is_plausible = name.len() > 3 || name.first() == entry.name.as_bytes().first();
        let best = parts.fold(whole, usize::min);
        (is_plausible && best <= allowed).then_some((best, whole))
    };
    let mut near: Vec<_> = entries().iter().filter_map(|entry| Some((distance(entry)?, entry.name.as_str()))).collect();
    near.sort_unstable();
    near.into_iter().take(3).map(|(_, name)| name).collect()
}

/// The fewest letters added, dropped, changed or swapped that turn one word into the other.
fn slips(a: &[u8], b: &[u8]) -> usize {
    let mut table: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for (i, j) in (1..=a.len()).flat_map(|i| (1..=b.len()).map(move |j| (i, j))) {
        let changed = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
        table[i][j] = changed.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
        if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
            table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
        }
    }
    table[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::looks_like_name;

    #[test]
    fn entries_are_readable_and_found_by_their_own_names() {
        assert!(entries().len() >= 40);
        for entry in entries() {
            assert!(std::ptr::eq(find(&entry.name).unwrap(), entry));
            assert_eq!(entry.parse().unwrap().notices, [""; 0], "{}", entry.name);
            assert!(format!("{entry:?}").is_ascii() && entry.note.len() <= 100, "{}", entry.name);
            let slip = format!("{}q", entry.name);
            assert!(entry.name.len() < 5 || looks_like_name(&slip) && near(&slip)[0] == entry.name, "{slip}");
        }
        let groups: Vec<_> = entries().chunk_by(|a, b| a.group == b.group).map(|group| &group[0].group).collect();
        assert!((1..groups.len()).all(|at| !groups[..at].contains(&groups[at])));
    }

    #[test]
    fn names_are_found_in_other_spellings_and_polynomials_are_not() {
        assert_eq!(find("E_8").unwrap().name, "e8");
        assert_eq!(find("Whitney umbrella").unwrap().name, "whitney-umbrella");
        assert!(["x-9", "x 9", "a-1", "c u s p", "x^9"].iter().all(|text| find(text).is_none()));
        assert_eq!(near("cups")[0], "cusp");
        assert_eq!(near("umbrela"), ["whitney-umbrella"]);
        assert_eq!(near("e9"), ["e6", "e7", "e8"]);
        assert_eq!(near("results.txt"), [""; 0]);
    }
}
