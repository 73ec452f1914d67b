//! What the divisors of a kind are called.

use std::collections::BTreeMap;

use crate::singularity::DivisorKind;
use crate::singularity::divisors::{Divisors, NamedDivisor};

/// The names of the divisors of each kind.
#[derive(Clone, Debug, Default)]
pub struct Names(BTreeMap<DivisorKind, Vec<String>>);

impl Names {
    pub fn of(divisors: &Divisors) -> Self {
        let mut names = Self::default();
        for NamedDivisor { name, step, data, .. } in &divisors.all {
            names.0.entry(DivisorKind { step: step.clone(), data: *data }).or_default().push(name.clone());
        }
        names
    }

    /// While the divisors are not known, they are called after their step.
    pub fn all(&self, kind: &DivisorKind) -> Vec<String> {
        let by_step = || vec![kind.step.as_ref().map_or_else(|| "X".to_owned(), |step| format!("E{step}"))];
        self.0.get(kind).cloned().unwrap_or_else(by_step)
    }

    /// `E2`, or `E2|E3` for any one of several.
    pub fn any(&self, kind: &DivisorKind) -> String {
        match &self.all(kind)[..] {
            [first, _, _, .., last] => format!("{first}|..|{last}"),
            few => few.join("|"),
        }
    }
}
