//! Buchberger's algorithm, with the sugar strategy and the criteria of Gebauer and Möller.

use super::packing::{Overflow, Packing};
use super::row::{Reducer, Reduction, Row, pack, unpack};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Poly};

enum Source<K> {
    Generator(Row<K>),
    Pair(usize, usize),
}

/// A polynomial that has yet to be reduced.
struct Task<K> {
    sugar: u64,
    /// The leading monomial of a generator, or the one that cancels in an S-polynomial.
    key: K,
    source: Source<K>,
}

pub(super) struct Buchberger<'a, P: Packing> {
    packing: &'a P,
    elements: Vec<Reducer<P::Key>>,
    /// The elements whose leading monomial no later one divides.
    minimal: Vec<usize>,
    /// All the elements, cheapest first.
    reducers: Vec<(P::Key, usize)>,
    /// The next task is the last.
    tasks: Vec<Task<P::Key>>,
}

impl<'a, P: Packing> Buchberger<'a, P> {
    /// Starts from `known`, which is a minimal Gröbner basis, and more `generators`.
    pub fn new(packing: &'a P, known: &[Poly], generators: &[Poly]) -> Result<Self, Overflow> {
        let mut state = Self { packing, elements: vec![], minimal: vec![], reducers: vec![], tasks: vec![] };
        for poly in known {
            if let Some(element) = Reducer::new(packing, pack(packing, poly)?, poly.degree()) {
                state.store(element);
            }
        }
        for poly in generators {
            let row = pack(packing, poly)?;
            let sugar = row.iter().map(|(key, _)| packing.degree(key)).max().unwrap_or(0);
            if let Some((key, _)) = row.last() {
                state.tasks.push(Task { sugar, key: key.clone(), source: Source::Generator(row) });
            }
        }
        state.sort_tasks();
        Ok(state)
    }

    fn sort_tasks(&mut self) {
        self.tasks.sort_by(|a, b| (b.sugar, &b.key).cmp(&(a.sugar, &a.key)));
    }

    fn store(&mut self, element: Reducer<P::Key>) {
        let index = self.elements.len();
        let place = self.reducers.partition_point(|&(_, other)| self.elements[other].weight <= element.weight);
        self.reducers.insert(place, (element.lead.clone(), index));
        self.minimal.push(index);
        self.elements.push(element);
    }

    pub fn reduce(&self, reduction: &mut Reduction<P>) -> Result<(), Overflow> {
        reduction.run(|key| {
            let (_, index) = self.reducers.iter().find(|(lead, _)| self.packing.divides(lead, key))?;
            Some(&self.elements[*index])
        })
    }

    /// Works until the basis gains an element, and returns it; `None` once the basis is complete.
    pub fn advance(&mut self) -> Result<Option<&Reducer<P::Key>>, Overflow> {
        while let Some(task) = self.tasks.pop() {
            checkpoint();
            let mut reduction = match task.source {
                Source::Generator(row) => Reduction::new(self.packing, row, task.sugar),
                Source::Pair(i, j) => {
                    Reduction::of_pair(self.packing, [&self.elements[i], &self.elements[j]], &task.key)?
                }
            };
            self.reduce(&mut reduction)?;
            if let Some(element) = Reducer::new(self.packing, reduction.take(), reduction.sugar) {
                self.insert(element)?;
                return Ok(self.elements.last());
            }
        }
        Ok(None)
    }

    fn insert(&mut self, element: Reducer<P::Key>) -> Result<(), Overflow> {
        let packing = self.packing;
        if packing.degree(&element.lead) == 0 {
            self.tasks.clear();
        } else {
            self.drop_chained_pairs(&element.lead);
            self.add_pairs(&element)?;
        }
        self.minimal.retain(|&old| !packing.divides(&element.lead, &self.elements[old].lead));
        self.store(element);
        Ok(())
    }

    /// Drops the pairs (i, j) that follow from (i, new) and (new, j), both of a smaller least common multiple.
    fn drop_chained_pairs(&mut self, lead: &P::Key) {
        let (packing, elements) = (self.packing, &self.elements);
        self.tasks.retain(|task| {
            let Source::Pair(i, j) = task.source else { return true };
            let smaller = |old: usize| packing.lcm(&elements[old].lead, lead).is_ok_and(|lcm| lcm != task.key);
            !(packing.divides(lead, &task.key) && smaller(i) && smaller(j))
        });
    }

    /// Adds one pair with the new element for each minimal least common multiple, unless some pair there is known
    /// to reduce to zero: two monomials, or coprime leading monomials.
    fn add_pairs(&mut self, new: &Reducer<P::Key>) -> Result<(), Overflow> {
        let packing = self.packing;
        let mut pairs = Vec::with_capacity(self.minimal.len());
        for &index in &self.minimal {
            let old = &self.elements[index];
            let lcm = packing.lcm(&old.lead, &new.lead)?;
            let coprime = packing.degree(&lcm) == packing.degree(&old.lead) + packing.degree(&new.lead);
            let needed = !coprime && (!old.tail.is_empty() || !new.tail.is_empty());
            pairs.push((lcm, needed, old.excess.max(new.excess), old.weight, index));
        }
        pairs.sort_unstable();
        let mut kept: Vec<&P::Key> = Vec::new();
        for (lcm, needed, excess, _, index) in &pairs {
            if !kept.iter().any(|lesser| packing.divides(lesser, lcm)) {
                kept.push(lcm);
                if *needed {
                    let source = Source::Pair(*index, self.elements.len());
                    self.tasks.push(Task { sugar: packing.degree(lcm) + excess, key: lcm.clone(), source });
                }
            }
        }
        self.sort_tasks();
        Ok(())
    }

    /// The reduced basis with its leading monomials, which rise.
    pub fn finish(mut self) -> Result<Vec<(Monomial, Poly)>, Overflow> {
        while self.advance()?.is_some() {}
        let packing = self.packing;
        self.minimal.sort_by(|&a, &b| self.elements[a].lead.cmp(&self.elements[b].lead));
        let mut reduced: Vec<Reducer<P::Key>> = Vec::with_capacity(self.minimal.len());
        for &index in &self.minimal {
            let mut reduction = Reduction::new(packing, self.elements[index].row(), 0);
            reduction.keep_lead();
            reduction.run(|key| reduced.iter().find(|lesser| packing.divides(&lesser.lead, key)))?;
            reduced.extend(Reducer::new(packing, reduction.take(), 0));
        }
        Ok(reduced.iter().map(|element| (packing.monomial(&element.lead), unpack(packing, &element.row()))).collect())
    }

    /// Polynomials that generate the ideal, at any stage of the work.
    pub fn generators(&self) -> Vec<Poly> {
        let mut wanted = self.minimal.clone();
        let mut generators = Vec::new();
        for task in &self.tasks {
            match &task.source {
                Source::Generator(row) => generators.push(unpack(self.packing, row)),
                Source::Pair(i, j) => wanted.extend([i, j]),
            }
        }
        wanted.sort_unstable();
        wanted.dedup();
        generators.extend(wanted.into_iter().map(|index| unpack(self.packing, &self.elements[index].row())));
        generators
    }
}
