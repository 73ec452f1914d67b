//! The log canonical threshold.

use std::collections::{BTreeMap, BTreeSet};

use super::leaves::{DivisorKind, Leaf, leaves};
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Poly, Rational};
use crate::resolution::Tree;

/// The least ν/N over the divisors that meet the points above the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Threshold {
    pub value: Rational,
    /// The most divisors with that ratio through one point.
    pub multiplicity: usize,
    /// The divisors that attain it.
    pub divisors: Vec<DivisorKind>,
}

impl Threshold {
    pub fn of(tree: &Tree) -> Self {
        let leaves: Vec<Leaf> = leaves(tree).collect();
        let mut by_ratio = BTreeMap::<Rational, BTreeSet<usize>>::new();
        for (place, leaf) in leaves.iter().enumerate() {
            for (kind, _) in &leaf.divisors {
                by_ratio.entry(kind.ratio()).or_default().insert(place);
            }
        }
        let attained = |(value, places): (Rational, BTreeSet<usize>)| {
            Self::attained(value, places.into_iter().map(|place| &leaves[place]))
        };
        by_ratio.into_iter().find_map(attained).unwrap_or_else(|| fault("no divisor lies above the input"))
    }

    /// The threshold, if it is no less than `value` and some divisor with that ratio meets the part of a leaf.
    fn attained<'a>(value: Rational, leaves: impl Iterator<Item = &'a Leaf<'a>>) -> Option<Self> {
        let (mut multiplicity, mut kinds) = (0, BTreeSet::new());
        for leaf in leaves {
            checkpoint();
            let own: Vec<_> = leaf.divisors.iter().filter(|(kind, _)| kind.ratio() == value).collect();
            for (kind, equation) in &own {
                if !kinds.contains(kind) && leaf.meets([*equation]) {
                    kinds.insert(kind.clone());
                }
            }
            while have_common_point(leaf, &mut Vec::new(), &own, multiplicity + 1) {
                multiplicity += 1;
            }
        }
        (multiplicity > 0).then(|| Self { value, multiplicity, divisors: kinds.into_iter().rev().collect() })
    }
}

/// Whether `more` of the `others` pass through a point of the part that the `chosen` ones do. The components of X come
/// last, and no two of them meet.
fn have_common_point<'a>(
    leaf: &Leaf,
    chosen: &mut Vec<&'a Poly>,
    others: &[&(DivisorKind, &'a Poly)],
    more: usize,
) -> bool {
    more == 0
        || (0..(others.len() + 1).saturating_sub(more)).any(|first| {
            let (kind, equation) = others[first];
            chosen.push(equation);
            let found = (more == 1 || kind.step.is_some())
                && leaf.meets(chosen.iter().copied())
                && have_common_point(leaf, chosen, &others[first + 1..], more - 1);
            chosen.pop();
            found
        })
}
