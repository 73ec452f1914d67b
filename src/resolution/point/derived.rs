//! Method 2: the orders of the ideals D\[β\].

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use num_traits::{One, ToPrimitive, Zero};

use super::contact::{Contact, End, Progress, Remaining};
use super::growth::simplex_size;
use super::ring::{Graph, Ring};
use super::series::{EXACT, Series, tidy};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Rational, ratio};

/// The size of the largest simplex of which every point is visited.
const WHOLE_SIMPLEX: u64 = 500;

/// The number of terms from which an ideal's generators are too many to write out.
const LEGIBLE: usize = 400;

/// The restriction of D\[β\] to V(x_1, .., x_j), for β of length j.
///
/// It is held as a sum of ideals D^(≤s)(g). Differentiating raises each s, and restricting D^(≤s)(g) to x = 0 gives
/// the sum over i ≤ s of D^(≤s-i) of the restriction of ∂_x^i g.
#[derive(Clone, Debug)]
pub struct DerivedIdeal {
    pub beta: Vec<u64>,
    /// Δ(β), which is less than 1.
    pub delta: Rational,
    /// Each g as an index into `functions`, with its s.
    summands: Vec<(usize, u64)>,
    functions: Arc<[Function]>,
}

/// A series with its order, or a lower bound if it has no known term.
#[derive(Debug)]
struct Function {
    series: Series,
    order: Order,
}

/// What is known of the order of an ideal at the point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Exactly(u64),
    AtLeast(u64),
    /// The ideal is zero.
    Infinite,
}

impl Function {
    fn new(series: Series) -> Self {
        let unknown = series.cut_at().map_or(Order::Infinite, Order::AtLeast);
        Self { order: series.order().map_or(unknown, Order::Exactly), series }
    }
}

impl Order {
    /// The order of D^(≤s) of the ideal.
    fn lowered(self, s: u64) -> Self {
        match self {
            Self::Exactly(order) => Self::Exactly(order.saturating_sub(s)),
            Self::AtLeast(order) => Self::AtLeast(order.saturating_sub(s)),
            Self::Infinite => self,
        }
    }

    /// A key whose least value belongs to the order of a sum of ideals.
    fn key(&self) -> (u64, bool) {
        match *self {
            Self::Exactly(order) => (order, false),
            Self::AtLeast(order) => (order, true),
            Self::Infinite => (EXACT, true),
        }
    }
}

impl DerivedIdeal {
    pub fn order(&self) -> Order {
        let orders = self.summands.iter().map(|&(g, s)| self.functions[g].order.lowered(s));
        orders.min_by_key(Order::key).unwrap_or(Order::Infinite)
    }

    /// Ξ(β, b) = b / (1 - Δ(β)).
    pub fn xi(&self, b: u64) -> Rational {
        ratio(b, 1) / (Rational::one() - &self.delta)
    }

    /// Simple generators of D^(≤`more`) of this ideal, in the coordinates `free`, unless they are very many.
    pub fn generators(&self, more: u64, free: &[usize]) -> Option<Vec<Series>> {
        let mut generators = Vec::new();
        let deepest = self.summands.iter().map(|&(_, s)| s + more).max().unwrap_or(0);
        if deepest > LEGIBLE as u64 {
            return None;
        }
        for level in (0..=deepest).rev() {
            generators.extend(first_derivatives(&generators, free));
            let entering = self.summands.iter().filter(|&&(_, s)| s + more == level);
            generators.extend(entering.map(|&(g, _)| self.functions[g].series.clone()));
            if generators.iter().map(|g| g.terms.term_count()).sum::<usize>() > LEGIBLE {
                return None;
            }
            generators = tidy(generators);
        }
        Some(generators)
    }

    /// The monomials of least degree in each summand of this order, with its place. An element of maximal contact of
    /// D\[(β, order - 1)\] comes from one of them.
    fn minimisers(&self, order: u64) -> impl Iterator<Item = (usize, Monomial)> {
        let attains =
            move |&(_, &(g, s)): &(usize, &(usize, u64))| self.functions[g].order.lowered(s) == Order::Exactly(order);
        let initial = |(place, &(g, _)): (usize, &(usize, u64))| {
            self.functions[g].series.initial_monomials().into_iter().map(move |monomial| (place, monomial))
        };
        self.summands.iter().enumerate().filter(attains).flat_map(initial)
    }

    /// Whether a summand of which no term is known might have this value of Ξ.
    fn may_hide(&self, xi: &Rational) -> bool {
        let mut orders = self.summands.iter().map(|&(g, s)| self.functions[g].order.lowered(s));
        orders.any(|order| matches!(order, Order::AtLeast(least) if self.xi(least) <= *xi))
    }

    fn series(&self) -> impl Iterator<Item = &Series> {
        self.summands.iter().map(|&(g, _)| &self.functions[g].series)
    }
}

pub(super) fn first_derivatives(generators: &[Series], free: &[usize]) -> Vec<Series> {
    generators.iter().flat_map(|g| free.iter().map(|&var| g.derivative(&Monomial::power(var, 1), EXACT))).collect()
}

/// The restrictions to a hypersurface of the transverse derivatives of order i < `count`, less those that are zero.
///
/// Of the derivatives that have no known term even before they are restricted, none is listed. The one for i = 0 is
/// known to no greater precision than `g`, and so stands for them.
pub(super) fn transverse_derivatives(ring: &Ring, g: &Series, to: &Graph, count: u64) -> Vec<(u64, Series)> {
    let exponents = || g.terms.monomials().map(|term| u64::from(term.exponent(to.var))).chain([0]);
    let orders: BTreeSet<u64> = if to.height.is_zero() {
        exponents().filter(|&i| i < count).collect()
    } else if to.height.terms.is_zero() && count > WHOLE_SIMPLEX {
        // With an unknown height of order p, the power x^e adds unknown terms of order p(e - i) to derivative i < e.
        // Their weight is linear in i, so the bounds for i = 0 and i = e - 1 imply those in between.
        exponents().flat_map(|e| [e, e.saturating_sub(1)]).filter(|&i| i < count).collect()
    } else {
        (0..count.min(u64::from(g.terms.degree_in(to.var)) + 1)).collect()
    };
    let restricted = |i: u64| {
        checkpoint();
        let mut g = g.clone();
        if to.height.is_zero() {
            g.terms = g.terms.filter(|term| u64::from(term.exponent(to.var)) == i);
        }
        (i, ring.restrict(&g.derivative(&Monomial::power(to.var, i), ring.depth), to))
    };
    orders.into_iter().map(restricted).filter(|(_, series)| !series.is_zero()).collect()
}

/// The ideals D\[β\] with Δ(β) < 1 after j steps, restricted to V(x_1, .., x_j).
#[derive(Clone, Debug)]
pub struct Simplex {
    pub ideals: Vec<DerivedIdeal>,
    /// Whether only the β at which a new derivative enters D\[β\] were visited, because the simplex is large. By the
    /// paper's numerical theorem the others never have the least Ξ alone.
    pub thinned: bool,
    /// The index of the ideal that gave the next entry.
    pub minimiser: Option<usize>,
}

impl Simplex {
    fn new(generators: Vec<Series>) -> Self {
        let summands = (0..generators.len()).map(|g| (g, 0)).collect();
        let functions = generators.into_iter().map(Function::new).collect();
        let ideal = DerivedIdeal { beta: Vec::new(), delta: Rational::zero(), summands, functions };
        Self { ideals: vec![ideal], thinned: false, minimiser: None }
    }

    /// The ideal and the order with the least Ξ, where a known order goes before an equal bound, and one with a free
    /// parameter before one without.
    fn minimum(&self, remaining: &Remaining) -> Option<(usize, Order)> {
        let orders = self.ideals.iter().map(DerivedIdeal::order).enumerate();
        orders.filter(|(_, order)| *order != Order::Infinite).min_by_key(|(index, order)| {
            let (value, is_bound) = order.key();
            let ideal = &self.ideals[*index];
            let is_divisorial = !remaining.boundary.is_empty()
                && ideal.minimisers(value).all(|(_, beta)| remaining.free_in(&beta).next().is_none());
            (ideal.xi(value), is_bound, is_divisorial)
        })
    }

    /// The simplex after a step with this entry and parameter.
    fn next(&self, ring: &Ring, entry: &Rational, graph: &Graph, thinned: bool) -> Self {
        let count = |ideal: &DerivedIdeal| {
            ((Rational::one() - &ideal.delta) * entry).ceil().to_integer().to_u64().unwrap_or(u64::MAX)
        };
        // How many transverse derivatives of each function some ideal needs.
        let mut needed = BTreeMap::<usize, (&Series, u64)>::new();
        for ideal in &self.ideals {
            let count = count(ideal);
            for &(g, s) in &ideal.summands {
                let most = &mut needed.entry(g).or_insert((&ideal.functions[g].series, 0)).1;
                *most = count.saturating_add(s).max(*most);
            }
        }
        let mut functions = Vec::new();
        let mut pieces = BTreeMap::<usize, Vec<(u64, usize)>>::new();
        for (g, (series, count)) in needed {
            for (i, piece) in transverse_derivatives(ring, series, graph, count) {
                pieces.entry(g).or_default().push((i, functions.len()));
                functions.push(Function::new(piece));
            }
        }
        let functions: Arc<[Function]> = functions.into();
        let mut ideals = Vec::new();
        for ideal in &self.ideals {
            // Each restricted derivative, with the s of its summand and its own order i.
            let offspring = |&(g, s): &(usize, u64)| pieces.get(&g).into_iter().flatten().map(move |&(i, h)| (h, s, i));
            let offspring: Vec<_> = ideal.summands.iter().flat_map(offspring).collect();
            let count = count(ideal);
            let visited: BTreeSet<u64> = match thinned {
                true => offspring.iter().filter_map(|&(_, s, i)| i.checked_sub(s)).filter(|&b| b < count).collect(),
                false => (0..count).collect(),
            };
            for b in visited {
                checkpoint();
                let summands = offspring.iter().filter_map(|&(h, s, i)| Some((h, (s + b).checked_sub(i)?))).collect();
                let beta = ideal.beta.iter().copied().chain([b]).collect();
                let delta = &ideal.delta + ratio(b, 1) / entry;
                ideals.push(DerivedIdeal { beta, delta, summands, functions: functions.clone() });
            }
        }
        Self { ideals, thinned, minimiser: None }
    }
}

/// Runs the method as far as the precision allows. Simplex number j is that after j steps, if a coordinate is left.
pub(super) fn run(ring: &Ring, generators: Vec<Series>, mut remaining: Remaining) -> (Progress, End, Vec<Simplex>) {
    let mut progress = Progress::default();
    let mut simplices = Vec::new();
    let mut simplex = Simplex::new(generators);
    let end = loop {
        let all_series = || simplex.ideals.iter().flat_map(DerivedIdeal::series);
        if all_series().all(|series| series.terms.is_zero()) {
            break End::without_obstruction(all_series());
        }
        let Some((index, Order::Exactly(order))) = simplex.minimum(&remaining) else { break End::TooShort };
        let ideal = &simplex.ideals[index];
        let entry = ideal.xi(order);
        let contact =
            Contact::choose(ring, &ideal.series().collect::<Vec<_>>(), ideal.minimisers(order), &remaining, &[]);
        if contact.is_divisorial && simplex.ideals.iter().any(|ideal| ideal.may_hide(&entry)) {
            break End::TooShort;
        }
        let graph = contact.graph.clone();
        simplex.minimiser = Some(index);
        progress.push(entry.clone(), contact, &mut remaining);
        if remaining.all.is_empty() {
            break End::Complete;
        }
        let thinned = simplex_size(&progress.entries, WHOLE_SIMPLEX).is_none_or(|size| size > WHOLE_SIMPLEX);
        let next = simplex.next(ring, &entry, &graph, thinned);
        simplices.push(std::mem::replace(&mut simplex, next));
    };
    simplices.push(simplex);
    (progress, end, simplices)
}
