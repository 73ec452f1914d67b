//! Guessing elements of the radical from sample fibres.
//!
//! Elimination is slow on a component of high multiplicity, although its prime may be simple. Fibres over points of
//! the independent variables are small, so their points are cheap, and polynomials through all of them very likely
//! vanish on the components. A guess g needs no proof, since V(I) is the union of V(I + g) and V(I : g^∞) for any g.

use std::collections::BTreeMap;

use super::{Branch, Search};
use crate::algebra::span::Span;
use crate::algebra::{Ideal, Monomial, Poly};

/// The most fibres that one guess may take.
const MAX_FIBRES: usize = 150;

/// The polynomials with integers put for the `free` variables.
pub(super) fn specialised(polys: &[Poly], free: &[usize], values: &[Poly]) -> Vec<Poly> {
    let mut images: Vec<Poly> = (0..=free.last().copied().unwrap_or(0)).map(Poly::var).collect();
    free.iter().zip(values).for_each(|(&var, value)| images[var] = value.clone());
    polys.iter().map(|poly| poly.compose(&images)).collect()
}

/// The points of one fibre, with the values there of the monomials met so far.
struct Fibre {
    points: Vec<Ideal>,
    values: BTreeMap<Monomial, Vec<Poly>>,
}

impl Fibre {
    /// The value at each point. The monomial's divisors must have been asked for.
    fn values(&mut self, monomial: &Monomial) -> &[Poly] {
        if !self.values.contains_key(monomial) {
            let lower =
                monomial.powers().next().and_then(|(var, e)| Some((var, self.values.get(&monomial.with(var, e - 1))?)));
            let value = |(place, point): (usize, &Ideal)| match lower {
                Some((var, lower)) => point.reduce(&(&lower[place] * Poly::var(var))),
                None => point.reduce(&Poly::monomial(monomial.clone())),
            };
            let values = self.points.iter().enumerate().map(value).collect();
            self.values.insert(monomial.clone(), values);
        }
        self.values.get(monomial).map_or(&[], Vec::as_slice)
    }
}

struct Sampler<'a> {
    ideal: &'a Ideal,
    free: &'a [usize],
    vars: Vec<usize>,
    random: fastrand::Rng,
    tried: Vec<Vec<Poly>>,
    fibres: Vec<Fibre>,
}

impl Sampler<'_> {
    /// A new integer point of the free variables, and the equations of the fibre there.
    fn next_point(&mut self) -> (Vec<Poly>, Vec<Poly>) {
        loop {
            let reach = 12 + self.tried.len() as i32;
            let point: Vec<Poly> = self
                .free
                .iter()
                .map(|_| Poly::integer(self.random.i32(3..reach) * (2 * self.random.i32(0..2) - 1)))
                .collect();
            if !self.tried.contains(&point) {
                self.tried.push(point.clone());
                return (specialised(&self.ideal.basis, self.free, &point), point);
            }
        }
    }

    /// The number of points of a fibre, and the fibre; `None` if it is not finite.
    fn fibre(&self, equations: &[Poly], point: &[Poly]) -> Option<(u64, Fibre)> {
        let primes = Ideal::components(equations, &[]);
        let place = || self.free.iter().zip(point).map(|(&var, value)| Poly::var(var) - value);
        let points: Vec<Ideal> = primes.iter().map(|prime| prime.with(place())).collect();
        let count = points.iter().map(|point| point.colength_in(&self.vars)).sum::<Option<u64>>()?;
        Some((count, Fibre { points, values: BTreeMap::new() }))
    }

    /// The polynomials of least degree, in normal form, that vanish on all the fibres, as in the algorithm of
    /// Buchberger and Möller. `None` if the last fibre told something new, so that more are needed.
    fn interpolate(&mut self) -> Option<Vec<Poly>> {
        let last = self.fibres[..self.fibres.len() - 1].iter().map(|fibre| fibre.points.len()).sum::<usize>();
        let (mut span, mut relations, mut layer) = (Span::default(), Vec::new(), vec![Monomial::one()]);
        while relations.is_empty() && !layer.is_empty() {
            for monomial in &layer {
                // The exponent of a new x_0 tells the points apart.
                let values = self.fibres.iter_mut().flat_map(|fibre| fibre.values(monomial)).zip(0..);
                let marked =
                    |m: &Monomial, place| Monomial::new([place].into_iter().chain(m.exponents().iter().copied()));
                let vector = values.map(|(value, place)| value.map_monomials(|m| marked(m, place))).sum();
                match span.add(vector, monomial.clone()) {
                    Some(relation) => relations.push(relation),
                    None if span.latest_pivot().is_some_and(|pivot| pivot.exponent(0) as usize >= last) => return None,
                    None => {}
                }
            }
            layer = layer.iter().flat_map(|m| self.vars.iter().map(|&var| m.times(&Monomial::power(var, 1)))).collect();
            layer.retain(|monomial| self.ideal.is_standard(monomial));
            layer.sort();
            layer.dedup();
        }
        Some(relations)
    }

    /// Polynomials outside the ideal that seem to vanish on the components over the free variables. There are none
    /// if these seem reduced.
    fn guess(&mut self, dependent: &[usize]) -> Option<Vec<Poly>> {
        let (equations, point) = self.next_point();
        let scheme = Ideal::new(equations);
        let (mut generic, fibre) = self.fibre(&scheme.basis, &point)?;
        if generic == scheme.colength_in(dependent)? {
            return None;
        }
        self.fibres.push(fibre);
        while self.tried.len() < MAX_FIBRES {
            for _ in 0..self.fibres.len() / 4 + 2 {
                let (equations, point) = self.next_point();
                match self.fibre(&equations, &point) {
                    Some((count, fibre)) if count == generic => self.fibres.push(fibre),
                    // Points merge on a special fibre, so the fibres so far were special.
                    Some((count, fibre)) if self.fibres.len() == 1 && count > 0 => {
                        (generic, self.fibres) = (count, vec![fibre])
                    }
                    _ => {}
                }
            }
            if self.fibres.len() > 1
                && let Some(relations) = self.interpolate()
            {
                return Some(relations);
            }
        }
        None
    }
}

impl Search {
    /// Replaces a branch whose equations are the basis of `ideal` by branches with greater ideals, if it seems to
    /// have multiple components over the `free` variables. Says whether it did.
    pub(super) fn thin_out(&mut self, branch: &Branch, ideal: &Ideal, dependent: &[usize], free: &[usize]) -> bool {
        let random = fastrand::Rng::with_seed(0);
        let mut sampler = Sampler { ideal, free, vars: ideal.vars(), random, tried: vec![], fibres: vec![] };
        let guesses = sampler.guess(dependent).unwrap_or_default();
        let mut rest = ideal.clone();
        for guess in guesses {
            let off = rest.saturate(&guess);
            if off == rest {
                continue;
            }
            rest = rest.with([guess.clone()]);
            let mut part = branch.on(off);
            part.nonzero.push(guess);
            self.pending.push(part);
        }
        let changed = rest != *ideal;
        if changed {
            self.pending.push(branch.on(rest));
        }
        changed
    }
}
