//! The session format, as `docs/sessions.md` describes it. These types change only with the version.

use std::collections::BTreeMap;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};

/// The latest version. The second added [`Origin::Cover`], and the third all that is marked so below.
pub const VERSION: u64 = 3;

/// The word with which a session file begins, after any comments.
pub const NAME: &str = "BlowtreeSession";

/// `Charts` is written and read as a list of [`Chart`].
#[derive(Serialize, Deserialize)]
#[serde(rename = "BlowtreeSession", deny_unknown_fields)]
pub struct File<Charts> {
    #[serde(deserialize_with = "known_version")]
    pub version: u64,
    pub input: Input,
    #[serde(default, skip_serializing_if = "is_default")]
    pub view: View,
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "without_repeats")]
    pub notes: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub bookmarks: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub set_aside: Vec<String>,
    pub charts: Charts,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Input {
    pub vars: Vec<String>,
    pub ideal: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub at: Option<Vec<String>>,
    /// Version 3, like all fields after it. It is the goal of each chart too.
    #[serde(default, skip_serializing_if = "is_default")]
    pub goal: Goal,
    #[serde(default, skip_serializing_if = "is_default")]
    pub field: Vec<Generator>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub projective: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub image_of: Option<String>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub enum Goal {
    #[default]
    Smooth,
    Log,
    Principal,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Generator {
    pub name: String,
    pub typed: String,
    pub minimal: String,
}

/// Unknown fields are let through here, so that the explorer can learn to remember more within one version.
#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct View {
    #[serde(skip_serializing_if = "is_default")]
    pub selected: String,
    #[serde(skip_serializing_if = "is_default")]
    pub folded: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub pane: String,
    #[serde(skip_serializing_if = "is_default")]
    pub hide_smooth: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub steps: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub zoomed: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub scroll: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub top: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub newton_step: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Chart {
    pub id: String,
    pub origin: Origin,
    pub vars: Vec<String>,
    /// Version 3.
    #[serde(default, skip_serializing_if = "is_default")]
    pub numbers: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub map: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub relations: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub units: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub part: Vec<String>,
    /// Version 3.
    #[serde(default, skip_serializing_if = "is_default")]
    pub holes: Vec<Vec<String>>,
    pub ideal: Vec<String>,
    pub codimension: usize,
    /// Version 3.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pure_parts: Vec<PurePart>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub weak_transform: Option<Vec<String>>,
    /// Version 3. It is left out where it only repeats `ideal`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub typed: Option<FactoredIdeal>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub group: Option<Group>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub divisors: Vec<Divisor>,
    pub state: State,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Origin {
    Root,
    /// Version 3.
    Projective,
    /// Version 3. `coordinate` counts from 1.
    Patch {
        coordinate: usize,
    },
    Piece,
    Cover,
    /// `parameter` counts from 1.
    BlowUp {
        parameter: usize,
        exceptional: String,
        coordinates: Vec<String>,
    },
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub orders: Vec<u64>,
    pub characters: Vec<Vec<u64>>,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Divisor {
    pub equation: String,
    pub step: Vec<String>,
    pub multiplicity: u64,
    /// Version 3.
    #[serde(default, rename = "N", skip_serializing_if = "is_default")]
    pub order: Option<u64>,
    /// Version 3.
    #[serde(default, rename = "nu", skip_serializing_if = "is_default")]
    pub log_discrepancy: Option<u64>,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PurePart {
    pub codimension: usize,
    pub equations: Vec<String>,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FactoredIdeal {
    /// Each equation with its multiplicity.
    pub factors: Vec<(String, u64)>,
    pub residual: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum State {
    Pending,
    Smooth,
    Split,
    BlownUp {
        parameters: Vec<String>,
        weights: Vec<u64>,
        marking: u64,
        /// Version 3. It is empty if no parameter is divisorial.
        #[serde(default, skip_serializing_if = "is_default")]
        divisorial: Vec<bool>,
    },
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The version comes first in a file, so a newer one is named as such before any field that is new in it.
fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    match u64::deserialize(deserializer)? {
        known @ 1..=VERSION => Ok(known),
        0 => Err(D::Error::custom("there is no format version 0")),
        newer => Err(D::Error::custom(format!(
            "it has format version {newer}, and this blowtree reads up to {VERSION}; a newer blowtree is needed"
        ))),
    }
}

/// A map would keep only the last of two notes on one chart, and the next save would lose the other.
fn without_repeats<'de, D: Deserializer<'de>>(deserializer: D) -> Result<BTreeMap<String, String>, D::Error> {
    struct Notes;
    impl<'de> serde::de::Visitor<'de> for Notes {
        type Value = BTreeMap<String, String>;

        fn expecting(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            out.write_str("a map from chart ids to notes")
        }

        fn visit_map<A: serde::de::MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
            let mut notes = BTreeMap::new();
            while let Some((id, note)) = entries.next_entry::<String, String>()? {
                if notes.insert(id.clone(), note).is_some() {
                    return Err(A::Error::custom(format!("chart {id:?} has two notes")));
                }
            }
            Ok(notes)
        }
    }
    deserializer.deserialize_map(Notes)
}
