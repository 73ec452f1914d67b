//! The construction of Abramovich, Temkin and Włodarczyk, by coefficient ideals.

use num_traits::One;

use super::contact::{Contact, End, Progress, Remaining};
use super::derived::{first_derivatives, transverse_derivatives};
use super::growth::coefficient_orders;
use super::ring::Ring;
use super::series::{Series, tidy};
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Integer, Poly, Rational, ratio};

/// The greatest b for which C(I, b), with its powers up to b!, is formed in one variable, and in several.
const REACH: [u64; 2] = [8, 4];

/// The ideal I\[j\] on V(x_1, .., x_(j-1)), with its order b_j.
///
/// The power of an ideal is replaced by the powers of its generators. The two have the same integral closure, on
/// which alone the orders and the centre depend.
#[derive(Clone, Debug)]
pub struct CoefficientIdeal {
    pub generators: Vec<Series>,
    pub order: u64,
}

/// Whether the coefficient ideals for an invariant with these entries can be formed, in a space of this dimension.
pub(super) fn is_within_reach(entries: &[Rational], dimension: usize) -> bool {
    let orders = coefficient_orders(entries);
    orders.iter().enumerate().all(|(j, order)| {
        let limit = if j + 1 == orders.len() {
            crate::algebra::MAX_EXPONENT.into()
        } else {
            REACH[usize::from(dimension > j + 2)]
        };
        order.value().is_some_and(|b| b <= limit)
    })
}

/// Runs the construction as far as the precision allows. It must be within reach.
pub(super) fn run(
    ring: &Ring,
    mut generators: Vec<Series>,
    mut remaining: Remaining,
) -> (Progress, End, Vec<CoefficientIdeal>) {
    let mut progress = Progress::default();
    let mut ideals = Vec::new();
    let mut scale = Integer::one();
    let end = loop {
        let Some(order) = generators.iter().filter_map(Series::order).min() else {
            break if ideals.is_empty() { End::without_obstruction(generators.iter()) } else { End::TooShort };
        };
        if generators.iter().any(|g| g.precision < order) {
            break End::TooShort;
        }
        let lowest = generators.iter().enumerate().filter(|(_, g)| g.order() == Some(order));
        let minimisers = lowest.flat_map(|(place, g)| g.initial_monomials().into_iter().map(move |m| (place, m)));
        let contact = Contact::choose(ring, &generators.iter().collect::<Vec<_>>(), minimisers, &remaining, &[]);
        if contact.is_divisorial && generators.iter().any(|g| g.precision == order) {
            break End::TooShort;
        }
        let graph = contact.graph.clone();
        progress.push(ratio(order, scale.clone()), contact, &mut remaining);
        ideals.push(CoefficientIdeal { generators: generators.clone(), order });
        if remaining.all.is_empty() {
            break End::Complete;
        }
        let pieces: Vec<_> = generators.iter().flat_map(|g| transverse_derivatives(ring, g, &graph, order)).collect();
        if pieces.iter().all(|(_, piece)| piece.terms.is_zero()) {
            break End::without_obstruction(pieces.iter().map(|(_, piece)| piece));
        }
        if order > REACH[0] {
            fault("the methods disagree on whether there is a further entry");
        }
        generators = coefficient_ideal(ring, &pieces, order, &remaining.all);
        scale *= (1..order).product::<u64>();
    };
    (progress, end, ideals)
}

/// The restriction of C(I, b) = Σ (D^(≤i) I)^(b!/(b-i)), from those of the transverse derivatives of I.
fn coefficient_ideal(ring: &Ring, pieces: &[(u64, Series)], b: u64, free: &[usize]) -> Vec<Series> {
    let factorial: u64 = (1..=b).product();
    let mut powers = Vec::new();
    // Generators of D^(≤i) I. Those of lower order occur with a lower power already, but are harmless.
    let mut derived: Vec<Series> = Vec::new();
    for i in 0..b {
        derived.extend(first_derivatives(&derived, free));
        derived.extend(pieces.iter().filter(|(order, _)| *order == i).map(|(_, piece)| piece.clone()));
        derived = tidy(derived.into_iter().map(|g| without_unit(ring.reduce(g), free)).collect());
        powers.extend(derived.iter().map(|g| (g.clone(), factorial / (b - i))));
    }
    let order = powers.iter().filter_map(|(g, power)| Some(g.order()?.saturating_mul(*power))).min().unwrap_or(0);
    let raised = |(g, power): &(Series, u64)| {
        checkpoint();
        ring.pow(g, *power, order.saturating_add(ring.depth))
    };
    tidy(powers.iter().map(raised).collect())
}

/// In one variable a series generates the same ideal as its lowest monomial.
fn without_unit(series: Series, free: &[usize]) -> Series {
    match (free, series.initial_monomials().pop()) {
        ([_], Some(lowest)) => Series::exact(Poly::monomial(lowest), series.vars),
        _ => series,
    }
}
