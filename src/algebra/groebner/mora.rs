//! Standard bases for the filtration by weights, by Mora's tangent cone algorithm.
//!
//! "Lowest weight first" is no well-order, so plain division may go on for ever. Mora's division ends, because it may
//! also divide by its own earlier remainders; the result then holds up to a unit near the centre. It looks at no point
//! away from the centre, and so is often done at once where the graded basis is large.

use std::collections::BTreeSet;

use super::packing::{Layout, Order, Overflow, Packing, packed};
use super::row::{Reducer, Reduction, Row, pack, top_degree, unpack};
use crate::algebra::Poly;
use crate::algebra::effort::spend;

/// A standard basis of the ideal of the `generators`.
pub fn mora_basis(generators: &[Poly], weights: &[u64]) -> Vec<Poly> {
    packed!(Layout::new(Order { weights, ..Order::GRADED }, generators), |packing| mora(packing, generators))
}

fn mora<P: Packing>(packing: &P, generators: &[Poly]) -> Result<Vec<Poly>, Overflow> {
    let mut state = Mora { packing, elements: Vec::new(), pairs: BTreeSet::new() };
    for generator in generators {
        if let Some(element) = state.element(pack(packing, generator)?) {
            state.insert(element)?;
        }
    }
    while let Some((_, i, j)) = state.pairs.pop_first() {
        let pair = [&state.elements[i], &state.elements[j]];
        let lcm = packing.lcm(&pair[0].lead, &pair[1].lead)?;
        if !state.is_chained(i, j, &lcm)?
            && let Some(element) = state.remainder(state.difference(pair, &lcm)?)?
        {
            state.insert(element)?;
        }
    }
    Ok(state.elements.iter().map(|element| unpack(packing, &element.row())).collect())
}

/// The `excess` of an element is Mora's écart.
struct Mora<'a, P: Packing> {
    packing: &'a P,
    elements: Vec<Reducer<P::Key>>,
    pairs: BTreeSet<Pair>,
}

/// The degree of an S-polynomial, and the places of its elements.
type Pair = (u64, usize, usize);

impl<P: Packing> Mora<'_, P> {
    fn element(&self, row: Row<P::Key>) -> Option<Reducer<P::Key>> {
        let degree = top_degree(self.packing, &row);
        Reducer::new(self.packing, row, degree)
    }

    fn pair(&self, i: usize, j: usize) -> Result<Pair, Overflow> {
        let (a, b) = (&self.elements[i], &self.elements[j]);
        Ok((self.packing.degree(&self.packing.lcm(&a.lead, &b.lead)?) + a.excess.max(b.excess), i.min(j), i.max(j)))
    }

    /// Adds an element, with its pairs but for those of coprime leading monomials.
    fn insert(&mut self, element: Reducer<P::Key>) -> Result<(), Overflow> {
        let (packing, new) = (self.packing, self.elements.len());
        self.elements.push(element);
        for old in 0..new {
            let [a, b] = [old, new].map(|place| &self.elements[place].lead);
            if packing.degree(&packing.lcm(a, b)?) < packing.degree(a) + packing.degree(b) {
                self.pairs.insert(self.pair(old, new)?);
            }
        }
        Ok(())
    }

    /// Whether a pair follows from two that are done, by Buchberger's chain criterion.
    fn is_chained(&self, i: usize, j: usize, lcm: &P::Key) -> Result<bool, Overflow> {
        spend(self.elements.len());
        for k in (0..self.elements.len()).filter(|&k| k != i && k != j) {
            if self.packing.divides(&self.elements[k].lead, lcm)
                && !self.pairs.contains(&self.pair(i, k)?)
                && !self.pairs.contains(&self.pair(j, k)?)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The S-polynomial, unless it is zero.
    fn difference(&self, pair: [&Reducer<P::Key>; 2], lcm: &P::Key) -> Result<Option<Reducer<P::Key>>, Overflow> {
        spend(pair[0].weight / 16);
        let mut reduction = Reduction::of_pair(self.packing, None, pair, lcm)?;
        reduction.run(|_| None)?;
        Ok(self.element(reduction.take()))
    }

    /// Mora's weak normal form.
    fn remainder(&self, mut rest: Option<Reducer<P::Key>>) -> Result<Option<Reducer<P::Key>>, Overflow> {
        let mut earlier = Vec::new();
        while let Some(current) = rest {
            spend(self.elements.len() + earlier.len());
            let divisors =
                self.elements.iter().chain(&earlier).filter(|e| self.packing.divides(&e.lead, &current.lead));
            let Some(divisor) = divisors.min_by_key(|e| (e.excess, e.weight)) else { return Ok(Some(current)) };
            rest = self.difference([&current, divisor], &current.lead)?;
            if divisor.excess > current.excess {
                earlier.push(current);
            }
        }
        Ok(None)
    }
}
