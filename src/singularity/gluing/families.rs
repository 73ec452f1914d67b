//! Joining the traces of one subvariety.

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet};

use super::arc::{Arc, Stray};
use super::trace::Trace;
use crate::algebra::conjugates::{ConstantField, Fraction};
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Ideal, Poly, Rational, ratio};
use crate::resolution::{ChartId, Origin, Tree};

/// A subvariety of the stack that is irreducible over Q: a set of conjugates.
pub struct Family {
    /// The trace that stands for it: the one with its generic point, if there is one.
    pub home: usize,
    /// How often the home chart shows each point.
    pub sheets: u64,
    pub(super) constants: ConstantField,
    generator: OnceCell<(Fraction, Poly)>,
}

impl Family {
    /// The share of each conjugate in a sum over the stack that all contribute to alike.
    pub fn share(&self, sum: &Rational) -> Rational {
        sum * ratio(self.sheets, self.constants.degree())
    }
}

pub struct Families<'a> {
    pub(super) tree: &'a Tree,
    pub traces: Vec<Trace<'a>>,
    pub all: Vec<Family>,
    /// The family of each trace.
    pub of_trace: Vec<usize>,
    /// The generator of a family's constants on a prime of a trace, by the place of that trace.
    carried: RefCell<BTreeMap<(usize, Ideal), Fraction>>,
}

impl<'a> Families<'a> {
    /// Joins traces of one kind. The subvarieties of a kind must have one dimension, and be disjoint in the stack at the
    /// stage that their charts show. Each must be listed in every such chart whose part it meets.
    pub fn glue<K: Ord>(tree: &'a Tree, traces: Vec<(K, Trace<'a>)>) -> Self {
        let (kinds, traces): (Vec<K>, Vec<Trace>) = traces.into_iter().unzip();
        let mut order: Vec<usize> = (0..traces.len()).collect();
        // An arc can leave a cover, but not enter one. So the traces under the fewest covers stand for their families.
        let is_cover = |id: &ChartId| tree.get(id).is_some_and(|node| node.chart.origin == Origin::Cover);
        order.sort_by_cached_key(|&place| {
            (!traces[place].is_home(), traces[place].id.lineage().filter(is_cover).count())
        });
        let of_trace = vec![0; traces.len()];
        let mut families = Self { tree, traces, all: Vec::new(), of_trace, carried: RefCell::default() };
        let (mut homes, is_resolved) = (BTreeSet::<(&K, ChartId, usize)>::new(), tree.is_resolved());
        let mut signatures = BTreeMap::<ChartId, BTreeMap<usize, Vec<bool>>>::new();
        for place in order {
            checkpoint();
            let (kind, trace) = (&kinds[place], &families.traces[place]);
            let known = (!trace.is_home()).then(|| {
                let anchor = trace.anchor(tree);
                let top = anchor.clone().unwrap_or_default();
                let under =
                    homes.range((kind, top.clone(), 0)..).take_while(|(k, id, _)| *k == kind && id.is_within(&top));
                let mut candidates: Vec<usize> = under.map(|&(.., family)| family).collect();
                if candidates.len() > 1 {
                    let (own, known) = (trace.signature(tree, &top), signatures.entry(top.clone()).or_default());
                    let signature = |family| families.home(family).signature(tree, &top);
                    candidates.retain(|&family| *known.entry(family).or_insert_with(|| signature(family)) == own);
                }
                families.find(trace, candidates, is_resolved && anchor.is_some())
            });
            families.of_trace[place] = known.flatten().unwrap_or_else(|| {
                homes.insert((kind, families.traces[place].id.clone(), families.all.len()));
                families.found(place)
            });
        }
        families
    }

    /// Starts a family.
    fn found(&mut self, home: usize) -> usize {
        let Trace { id, chart, ideal } = &self.traces[home];
        let constants = ConstantField::of(ideal, |monomial| chart.group.character_of_monomial(monomial));
        self.all.push(Family { home, sheets: self.tree.sheets(id), constants, generator: OnceCell::new() });
        self.all.len() - 1
    }

    /// The one of the `candidates` that a trace belongs to. If it `must` belong to one, the last needs no test.
    fn find(&self, trace: &Trace, mut candidates: Vec<usize>, must: bool) -> Option<usize> {
        let prime = OnceCell::new();
        let mut untested = Vec::new();
        while let Some(family) = candidates.pop() {
            if must && candidates.is_empty() && untested.is_empty() {
                return Some(family);
            }
            let home = self.home(family);
            let arrival = Arc::between(self.tree, trace, prime.get_or_init(|| some_prime(trace)), home).map(drop);
            // Outside its part a chart may contract the subvariety to a point of another, but not both ways.
            let returns = || Arc::between(self.tree, home, &some_prime(home), trace).err() != Some(Stray::Elsewhere);
            match arrival {
                Ok(()) if home.is_home() || returns() => return Some(family),
                Err(Stray::Covered) if home.is_home() || returns() => untested.push(family),
                _ => {}
            }
        }
        match untested[..] {
            [only] if must => Some(only),
            // The parts of covers are closed and disjoint. A subvariety that meets the fibre of a germ in those alone has a
            // separate branch in each.
            _ if !must => None,
            _ => fault("the charts of a divisor could not be matched across its covers"),
        }
    }

    pub fn home(&self, family: usize) -> &Trace<'a> {
        &self.traces[self.all[family].home]
    }

    /// A function on the home of a family whose values tell its conjugates apart, with its minimal polynomial.
    pub(super) fn generator(&self, family: usize) -> &(Fraction, Poly) {
        let Family { constants, generator, .. } = &self.all[family];
        generator.get_or_init(|| constants.generator(&self.home(family).ideal))
    }

    /// The value of that function at a smooth point of a trace, whose coordinates are the `images` modulo `point`.
    pub fn label(&self, place: usize, images: &[Poly], point: &Ideal) -> Fraction {
        let (trace, family) = (&self.traces[place], self.of_trace[place]);
        let (generator, minimal) = self.generator(family);
        if let Some(value) = minimal.solved_for(0) {
            return value.into();
        }
        if self.all[family].home == place {
            return generator.at(&trace.ideal, images, point);
        }
        let has_point = |prime: &Ideal| prime.basis().iter().all(|poly| point.contains(&poly.compose(images)));
        let prime = trace.ideal.minimal_primes().into_iter().find(has_point);
        let prime = prime.unwrap_or_else(|| fault("a point is not on its divisor"));
        let carry = || match Arc::between(self.tree, trace, &prime, self.home(family)) {
            Ok(arc) => arc.value(generator),
            Err(_) => fault("the charts of conjugate divisors could not be matched"),
        };
        self.carried.borrow_mut().entry((place, prime.clone())).or_insert_with(carry).at(&prime, images, point)
    }
}

fn some_prime(trace: &Trace) -> Ideal {
    let is_prime = trace.chart.group.is_trivial();
    let component = (!is_prime).then(|| trace.ideal.minimal_primes().into_iter().next());
    component.flatten().unwrap_or_else(|| trace.ideal.clone())
}
