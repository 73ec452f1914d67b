//! Names of charts.

use std::fmt;
use std::str::FromStr;

/// One step down the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Segment {
    /// A chart of a blow-up or a piece of a split, counted from 1.
    Child(u32),
    /// A side branch that the user made, counted from 0 and written `a`, `b`, .., `z`, `aa`, ..
    Branch(u32),
}

/// The path from the root to a chart: `root`, `3`, `3.1`, `3.a.2`. Ids sort in the order of a depth-first walk.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ChartId(Vec<Segment>);

impl ChartId {
    pub fn root() -> Self {
        Self::default()
    }

    pub fn segments(&self) -> &[Segment] {
        &self.0
    }

    pub fn depth(&self) -> usize {
        self.0.len()
    }

    pub fn join(&self, segment: Segment) -> Self {
        Self(self.0.iter().copied().chain([segment]).collect())
    }

    pub fn parent(&self) -> Option<Self> {
        self.0.split_last().map(|(_, rest)| Self(rest.to_vec()))
    }

    /// The ids from the root down to this one, both included.
    pub fn lineage(&self) -> impl DoubleEndedIterator<Item = Self> + '_ {
        (0..=self.0.len()).map(|depth| Self(self.0[..depth].to_vec()))
    }

    /// Whether `self` is `ancestor` or lies under it.
    pub fn is_within(&self, ancestor: &Self) -> bool {
        self.0.starts_with(&ancestor.0)
    }

    /// Whether the chart is the head of a side branch.
    pub fn is_branch(&self) -> bool {
        matches!(self.0.last(), Some(Segment::Branch(_)))
    }

    /// Whether the chart belongs to the canonical resolution, and not to a side branch.
    pub fn is_canonical(&self) -> bool {
        self.0.iter().all(|segment| matches!(segment, Segment::Child(_)))
    }
}

impl fmt::Display for Segment {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Child(number) => write!(out, "{number}"),
            Self::Branch(number) => {
                if number >= 26 {
                    write!(out, "{}", Self::Branch(number / 26 - 1))?;
                }
                write!(out, "{}", char::from(b'a' + (number % 26) as u8))
            }
        }
    }
}

impl fmt::Display for ChartId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let segments: Vec<String> = self.0.iter().map(Segment::to_string).collect();
        out.pad(&if segments.is_empty() { "root".to_owned() } else { segments.join(".") })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a chart id; ids look like root, 3 or 3.1")]
pub struct NotAnId(String);

impl FromStr for ChartId {
    type Err = NotAnId;

    fn from_str(text: &str) -> Result<Self, NotAnId> {
        fn segment(text: &str) -> Option<Segment> {
            if text.bytes().all(|b| b.is_ascii_digit()) {
                return text.parse().ok().filter(|&number| number > 0).map(Segment::Child);
            }
            let digit = |b: u8| b.is_ascii_lowercase().then(|| u32::from(b - b'a') + 1);
            let number = text.bytes().try_fold(0u32, |n, b| n.checked_mul(26)?.checked_add(digit(b)?))?;
            Some(Segment::Branch(number - 1))
        }
        if text == "root" {
            return Ok(Self::root());
        }
        text.split('.').map(segment).collect::<Option<_>>().map(Self).ok_or_else(|| NotAnId(text.to_owned()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_read_back_and_sort_depth_first() {
        let texts = ["root", "1", "1.2", "1.10", "1.a", "1.a.1", "1.z", "1.aa", "2"];
        let ids = texts.map(|text| text.parse::<ChartId>().unwrap());
        assert!(ids.is_sorted());
        assert_eq!(ids.map(|id| id.to_string()), texts);
        for wrong in ["", "0", "1.", "1.A", "-1", "99999999999"] {
            assert!(wrong.parse::<ChartId>().is_err(), "{wrong}");
        }
    }
}
