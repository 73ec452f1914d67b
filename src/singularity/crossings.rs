//! The strata of the coarse space on which the divisors and the stabiliser are constant, with their Euler
//! characteristics. Both zeta functions are sums over them.
//!
//! Such strata make sense at any stage, whether or not the divisors cross normally there, and a blow-up changes nothing
//! off its centre. So those of the leaves are those of the root, less those of each centre, plus those of each new
//! divisor. That meets each set in the chart where it first appears, in its simplest equations.

use std::collections::BTreeMap;

use num_traits::Zero;

use super::leaves::{DivisorKind, canonical, part, total_transform};
use crate::algebra::euler::{Constructible, Counter};
use crate::algebra::halt::fault;
use crate::algebra::{Integer, Monomial, Poly, Rational, ratio};
use crate::resolution::{Chart, ChartId, Group, Origin, State, Tree};

/// The points that lie on divisors of exactly these kinds, and have a stabiliser of this order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Crossing {
    /// Oldest first, and a component of X last.
    pub divisors: Vec<DivisorKind>,
    pub stabiliser: u64,
    /// On one divisor alone, the order of the character by which the stabiliser acts on its equation. Otherwise 1.
    pub(super) twist: u64,
    /// The Euler characteristic in the coarse space. It is not 0.
    pub characteristic: Integer,
}

/// The divisors, the stabiliser and the twist.
type Key = (Vec<DivisorKind>, u64, u64);

pub(super) fn crossings(tree: &Tree) -> Vec<Crossing> {
    let mut counter = Counter::default();
    let mut sums = BTreeMap::<Key, Rational>::new();
    for (id, node) in canonical(tree) {
        let gained = match &node.chart.origin {
            Origin::Root | Origin::Patch { .. } => Some((1, Vec::new())),
            Origin::BlowUp { exceptional, .. } => {
                Some((1, [vec![exceptional.clone()], part_below(tree, id, &node.chart)].concat()))
            }
            Origin::Projective | Origin::Piece | Origin::Cover => None,
        };
        let lost = if let State::BlownUp(centre) = &node.state { Some((-1, centre.parameters.clone())) } else { None };
        for (sign, equations) in gained.into_iter().chain(lost) {
            for (key, characteristic) in strata(&node.chart, &equations, &mut counter) {
                *sums.entry(key).or_insert_with(Rational::zero) += characteristic * ratio(sign, tree.sheets(id));
            }
        }
    }
    let crossing = |((divisors, stabiliser, twist), sum): (Key, Rational)| {
        if !sum.is_integer() {
            fault("a stratum has an Euler characteristic that is no integer");
        }
        (!sum.is_zero()).then(|| Crossing { divisors, stabiliser, twist, characteristic: sum.to_integer() })
    };
    let mut crossings: Vec<Crossing> = sums.into_iter().filter_map(crossing).collect();
    crossings.sort_by(|a, b| a.divisors.len().cmp(&b.divisors.len()).then_with(|| b.divisors.cmp(&a.divisors)));
    crossings
}

/// The pull-back of the parent's part, where a chart has units. It holds on the chart's own part, and spares counting
/// the components that the units take away.
fn part_below(tree: &Tree, id: &ChartId, chart: &Chart) -> Vec<Poly> {
    let parent = id.parent().and_then(|parent| tree.get(&parent)).filter(|_| !chart.units.is_empty());
    parent.iter().flat_map(|parent| &parent.chart.part).map(|equation| equation.compose(&chart.map)).collect()
}

/// The strata of the zeros of some `equations` in the part of a chart. Components of X of one multiplicity count as
/// one divisor, so that it does not matter how far a chart has factored them. In the end no two of them meet.
fn strata(chart: &Chart, equations: &[Poly], counter: &mut Counter) -> Vec<(Key, Rational)> {
    let (kinds, divisors): (Vec<DivisorKind>, Vec<Poly>) =
        total_transform(chart).into_iter().map(|(kind, equation)| (kind, equation.clone())).unzip();
    let keyed = |CoarseStratum { cuts, stabiliser, characteristic }| {
        let mut through: Vec<DivisorKind> = cuts.iter().map(|&cut| kinds[cut].clone()).collect();
        through.sort_by(|a, b| b.cmp(a));
        through.dedup_by(|a, b| a.step.is_none() && a == b);
        let size = stabiliser.order();
        let twist = if through.len() == 1 { size / fixing_product(&stabiliser, &cuts).order() } else { 1 };
        ((through, size, twist), characteristic)
    };
    let set = part(chart).with(equations.iter().cloned());
    coarse_strata(&set, &divisors, &chart.group, counter).into_iter().map(keyed).collect()
}

/// The subgroup that fixes the product of some variables.
fn fixing_product(group: &Group, vars: &[usize]) -> Group {
    let product = vars.iter().fold(Monomial::one(), |product, &var| product.with(var, 1));
    Group { orders: group.orders.clone(), characters: vec![group.character_of_monomial(&product)] }.fixing(0)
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
