//! What the divisors of a kind are called.

use std::collections::BTreeMap;

use crate::singularity::DivisorKind;

/// The names of the exceptional divisors of each kind. One without a name is called after its step.
#[derive(Clone, Debug, Default)]
pub struct Names(BTreeMap<DivisorKind, Vec<String>>);

impl Names {
    pub fn all(&self, kind: &DivisorKind) -> Vec<String> {
        self.0.get(kind).cloned().unwrap_or_else(|| match (&kind.step, kind.data.order) {
            (Some(step), _) => vec![format!("E{step}")],
            (None, 1) => vec!["X".to_owned()],
            (None, multiplicity) => vec![format!("{multiplicity}X")],
        })
    }

    /// `E2`, or `E2|E3` for any one of several.
    pub fn any(&self, kind: &DivisorKind) -> String {
        match &self.all(kind)[..] {
            [first, _, _, .., last] => format!("{first}|..|{last}"),
            few => few.join("|"),
        }
    }
}
