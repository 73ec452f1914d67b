//! The strata of the coarse space on which the divisors and the stabiliser are constant, with their Euler
//! characteristics. Both zeta functions are sums over them.

use std::collections::BTreeMap;

use num_traits::Zero;

use super::leaves::{DivisorKind, Leaf, leaves, part};
use crate::algebra::euler::{Constructible, Counter};
use crate::algebra::halt::fault;
use crate::algebra::{Integer, Poly, Rational, ratio};
use crate::resolution::{ChartId, Group, Tree};

/// The points that lie on divisors of exactly these kinds, and have a stabiliser of this order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Crossing {
    /// Oldest first, and the components of X last. A kind is repeated where two divisors of it cross.
    pub divisors: Vec<DivisorKind>,
    pub stabiliser: u64,
    /// On one divisor alone, the order of the character by which the stabiliser acts on its equation. Otherwise 1.
    pub twist: u64,
    /// The Euler characteristic in the coarse space. It is not 0.
    pub characteristic: Integer,
    /// The leaves that contribute to it.
    pub charts: Vec<ChartId>,
}

/// The divisors, the stabiliser and the twist.
type Key = (Vec<DivisorKind>, u64, u64);

pub(super) fn crossings(tree: &Tree) -> Vec<Crossing> {
    let mut counter = Counter::default();
    let mut sums = BTreeMap::<Key, (Rational, Vec<ChartId>)>::new();
    for leaf in leaves(tree) {
        for (key, characteristic) in strata(&leaf, &mut counter) {
            let (sum, charts) = sums.entry(key).or_insert_with(|| (Rational::zero(), Vec::new()));
            *sum += characteristic / ratio(tree.sheets(leaf.id), 1);
            if charts.last() != Some(leaf.id) {
                charts.push(leaf.id.clone());
            }
        }
    }
    let crossing = |((divisors, stabiliser, twist), (sum, charts)): (Key, (Rational, _))| {
        if !sum.is_integer() {
            fault("a stratum has an Euler characteristic that is no integer");
        }
        (!sum.is_zero()).then(|| Crossing { divisors, stabiliser, twist, characteristic: sum.to_integer(), charts })
    };
    let mut crossings: Vec<Crossing> = sums.into_iter().filter_map(crossing).collect();
    crossings.sort_by(|a, b| a.divisors.len().cmp(&b.divisors.len()).then_with(|| b.divisors.cmp(&a.divisors)));
    crossings
}

/// The strata of the part of a leaf.
fn strata(leaf: &Leaf, counter: &mut Counter) -> Vec<(Key, Rational)> {
    let equations: Vec<Poly> = leaf.divisors.iter().map(|(_, equation)| (*equation).clone()).collect();
    let keyed = |CoarseStratum { cuts, stabiliser, characteristic }| {
        let size = stabiliser.order();
        let twist = if let [only] = cuts[..] { size / stabiliser.fixing(only).order() } else { 1 };
        let mut kinds: Vec<DivisorKind> = cuts.iter().map(|&cut| leaf.divisors[cut].0.clone()).collect();
        kinds.sort_by(|a, b| b.cmp(a));
        ((kinds, size, twist), characteristic)
    };
    coarse_strata(&part(leaf.chart), &equations, &leaf.chart.group, counter).into_iter().map(keyed).collect()
}

/// The image in U/G of the points where exactly some cuts vanish, and exactly some variables.
pub(super) struct CoarseStratum {
    cuts: Vec<usize>,
    /// It acts on the cuts, and after them on the variables.
    stabiliser: Group,
    pub characteristic: Rational,
}

/// The strata of an invariant subset of U. The stabiliser G_p of a point fixes the variables that are not 0 there, and
/// a stratum covers its image with the degree |G|/|G_p|.
pub(super) fn coarse_strata(
    set: &Constructible,
    cuts: &[Poly],
    group: &Group,
    counter: &mut Counter,
) -> Vec<CoarseStratum> {
    let moved = (0..group.characters.len()).filter(|&var| group.characters[var].iter().any(|&residue| residue != 0));
    let all: Vec<Poly> = cuts.iter().cloned().chain(moved.map(Poly::var)).collect();
    let character = |cut| group.character(cut).unwrap_or_else(|| fault("a divisor is not invariant"));
    let group = Group { orders: group.orders.clone(), characters: all.iter().map(character).collect() };
    let stratum = |(mut vanishing, characteristic): (Vec<usize>, Integer)| {
        let others = (cuts.len()..all.len()).filter(|place| !vanishing.contains(place));
        let stabiliser = others.fold(group.clone(), |group, place| group.fixing(place));
        vanishing.retain(|&place| place < cuts.len());
        let characteristic = ratio(characteristic * stabiliser.order(), group.order());
        CoarseStratum { cuts: vanishing, stabiliser, characteristic }
    };
    counter.strata(set, &all).into_iter().map(stratum).collect()
}
