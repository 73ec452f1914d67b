//! Buchberger's algorithm, with the criteria of Gebauer and Möller.
//!
//! Coefficients swell when a polynomial whose degree has fallen is used at once on the others. So the work goes as if
//! the generators had been made homogeneous with one more variable h, degree by degree, where each coefficient is a
//! minor of a Macaulay matrix. The power of h in a leading monomial is the element's `excess`, and the homogeneous
//! degree is its `sugar`. Only an element with small coefficients is divided by h, since it is as good as a generator.

use super::packing::{Overflow, Packing};
use super::row::{Reducer, Reduction, Row, bits, monic_image, pack, top_degree, unpack};
use super::shadow;
use crate::algebra::effort::spend;
use crate::algebra::factor::modular::Field;
use crate::algebra::{Monomial, Poly};

/// A coefficient is small if it has at most this many bits more than those of the input.
const SMALL: usize = 32;
/// From this many bits on, trials modulo a prime pay.
const HEAVY: usize = 100;
/// With this many bits more than a small one, a coefficient counts as swollen.
const SWOLLEN: usize = 150;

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

/// Whether pairs are first tried modulo a prime.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Guide {
    Allowed,
    /// Some pair was dropped on the prime's word, so the result needs a proof.
    Used,
    Forbidden,
}

pub(super) struct Buchberger<'a, P: Packing> {
    pub packing: &'a P,
    /// `None` over Q.
    field: Option<Field>,
    pub input: [&'a [Poly]; 2],
    elements: Vec<Reducer<P::Key>>,
    /// The elements whose leading monomial, with its power of h, no later one divides.
    minimal: Vec<usize>,
    /// The leading monomial, excess and index of the elements in use, cheapest first.
    reducers: Vec<(P::Key, u64, usize)>,
    /// A basis by which the tagged terms are reduced.
    cofactor_basis: Vec<Reducer<P::Key>>,
    /// The next task is the last.
    tasks: Vec<Task<P::Key>>,
    /// The size in bits up to which a coefficient counts as small.
    small: usize,
    /// Whether some element is so costly that a trial modulo a prime pays.
    heavy: bool,
    guide: Guide,
    /// Whether the result has to be a basis of the homogeneous ideal itself.
    strict: bool,
}

impl<'a, P: Packing> Buchberger<'a, P> {
    /// Starts from `known`, which is a minimal Gröbner basis, and more `generators`.
    pub fn new(packing: &'a P, known: &'a [Poly], generators: &'a [Poly]) -> Result<Self, Overflow> {
        let coefficients = known.iter().chain(generators).flat_map(Poly::integer_terms);
        let mut state = Self {
            packing,
            field: None,
            input: [known, generators],
            elements: Vec::new(),
            minimal: Vec::new(),
            reducers: Vec::new(),
            cofactor_basis: Vec::new(),
            tasks: Vec::new(),
            small: SMALL + coefficients.map(|(_, c)| bits(c)).max().unwrap_or(0),
            heavy: false,
            guide: Guide::Allowed,
            strict: false,
        };
        for poly in known {
            if let Some(element) = Reducer::new(packing, pack(packing, poly)?, 0) {
                state.store(element);
            }
        }
        state.queue(generators)?;
        Ok(state)
    }

    /// The same run, with the cofactors in its tagged terms kept reduced by the basis that was known at its start.
    pub fn with_reduced_cofactors(self) -> Self {
        Self { cofactor_basis: self.elements.clone(), ..self }
    }

    fn queue(&mut self, generators: &[Poly]) -> Result<(), Overflow> {
        for poly in generators {
            self.queue_row(pack(self.packing, poly)?);
        }
        self.sort_tasks();
        Ok(())
    }

    fn queue_row(&mut self, row: Row<P::Key>) {
        if let Some((key, _)) = row.last() {
            let sugar = top_degree(self.packing, &row);
            self.tasks.push(Task { sugar, key: key.clone(), source: Source::Generator(row) });
        }
    }

    fn sort_tasks(&mut self) {
        self.tasks.sort_by(|a, b| (b.sugar, &b.key).cmp(&(a.sugar, &a.key)));
    }

    fn store(&mut self, element: Reducer<P::Key>) {
        let index = self.elements.len();
        let place = self.reducers.partition_point(|&(.., other)| self.elements[other].weight <= element.weight);
        self.reducers.insert(place, (element.lead.clone(), element.excess, index));
        self.minimal.push(index);
        self.elements.push(element);
    }

    /// The cheapest element that reduces the monomial `key` of a polynomial with this `sugar`.
    #[inline]
    pub fn reducer(&self, key: &P::Key, sugar: u64) -> Option<&Reducer<P::Key>> {
        if self.packing.is_tagged(key) {
            return self.cofactor_basis.iter().find(|element| self.packing.divides(&element.lead, key));
        }
        let room = sugar.saturating_sub(self.packing.degree(key));
        let found = self.reducers.iter().find(|(lead, excess, _)| self.packing.divides(lead, key) && *excess <= room);
        found.map(|&(.., index)| &self.elements[index])
    }

    /// Works until the basis gains an element, and returns false if no task is left.
    pub fn advance(&mut self) -> Result<bool, Overflow> {
        while let Some(task) = self.tasks.pop() {
            if self.perform(task)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Says whether the task gave a new element.
    fn perform(&mut self, Task { sugar, key, source }: Task<P::Key>) -> Result<bool, Overflow> {
        spend(self.elements.len() + self.tasks.len());
        let packing = self.packing;
        let mut reduction = match source {
            Source::Generator(row) => Reduction::new(packing, row).modulo(self.field),
            Source::Pair(i, j) => {
                let pair = [&self.elements[i], &self.elements[j]];
                if self.guide != Guide::Forbidden
                    && self.heavy
                    && shadow::vanishes(packing, pair, &key, |key| self.reducer(key, sugar))?
                {
                    self.guide = Guide::Used;
                    return Ok(false);
                }
                Reduction::of_pair(packing, self.field, pair, &key)?
            }
        };
        reduction.run(|key| self.reducer(key, sugar))?;
        let Some(element) = Reducer::new(packing, reduction.take(), sugar) else { return Ok(false) };
        self.insert(element, sugar)?;
        Ok(true)
    }

    /// The reduced basis of `rows` modulo a prime. The `trace` says of each task whether it gave an element: it is
    /// trusted as far as it goes, and extended beyond.
    pub fn image(
        packing: &'a P,
        field: Field,
        rows: &[Row<P::Key>],
        trace: &mut Vec<bool>,
    ) -> Result<Vec<Reducer<P::Key>>, Overflow> {
        let mut state = Self { field: Some(field), ..Self::new(packing, &[], &[])? };
        rows.iter().for_each(|row| state.queue_row(monic_image(field, row)));
        state.sort_tasks();
        for place in 0.. {
            let Some(task) = state.tasks.pop() else { break };
            match trace.get(place) {
                Some(false) => {}
                Some(true) => drop(state.perform(task)?),
                None => trace.push(state.perform(task)?),
            }
        }
        state.interreduced()
    }

    /// A run without any prime, from `candidates` with distinct minimal leading monomials and from the `input`. It
    /// gains no element exactly if they are a Gröbner basis of an ideal that contains the input.
    pub fn proof(packing: &'a P, input: [&'a [Poly]; 2], candidates: Vec<Reducer<P::Key>>) -> Result<Self, Overflow> {
        let mut state = Self { input, guide: Guide::Forbidden, ..Self::new(packing, &[], &[])? };
        for element in candidates {
            state.insert(element, u64::MAX)?;
        }
        input.into_iter().try_for_each(|polys| state.queue(polys))?;
        Ok(state)
    }

    pub fn minimal_elements(&self) -> Vec<&Reducer<P::Key>> {
        self.minimal.iter().map(|&index| &self.elements[index]).collect()
    }

    /// The excess of an element after division by the greatest power of h, if its coefficients are small.
    fn least_excess(&self, element: &Reducer<P::Key>) -> u64 {
        if element.excess == 0 || (!self.is_small(element) && self.packing.degree(&element.lead) > 1) {
            return element.excess;
        }
        top_degree(self.packing, &element.tail).saturating_sub(self.packing.degree(&element.lead)).min(element.excess)
    }

    fn insert(&mut self, mut new: Reducer<P::Key>, sugar: u64) -> Result<(), Overflow> {
        let packing = self.packing;
        if packing.degree(&new.lead) == 0 {
            self.tasks.clear();
            self.minimal.clear();
            self.guide = Guide::Forbidden;
            self.store(new);
            return Ok(());
        }
        self.heavy |= new.height > HEAVY && new.tail.len() > 4;
        self.clear_from_peers(&new, sugar)?;
        new.excess = self.least_excess(&new);
        self.drop_chained_pairs(&new);
        self.add_pairs(&new)?;
        self.minimal.retain(|&old| {
            let old = &self.elements[old];
            !(packing.divides(&new.lead, &old.lead) && new.excess <= old.excess)
        });
        self.store(new);
        Ok(())
    }

    /// Keeps the elements of one sugar in reduced echelon form, where their coefficients are least.
    fn clear_from_peers(&mut self, new: &Reducer<P::Key>, sugar: u64) -> Result<(), Overflow> {
        let packing = self.packing;
        for place in 0..self.minimal.len() {
            let index = self.minimal[place];
            let old = &self.elements[index];
            if packing.degree(&old.lead) + old.excess != sugar
                || old.tail.binary_search_by(|(key, _)| key.cmp(&new.lead)).is_err()
            {
                continue;
            }
            let mut reduction = Reduction::new(packing, old.row()).modulo(self.field);
            reduction.run(|key| (*key == new.lead).then_some(new))?;
            if let Some(cleared) = Reducer::new(packing, reduction.take(), sugar) {
                if self.least_excess(&cleared) < cleared.excess {
                    self.queue_row(cleared.row());
                }
                self.elements[index] = cleared;
            }
        }
        Ok(())
    }

    /// Drops the pairs (i, j) that follow from (i, new) and (new, j), both of a smaller least common multiple.
    fn drop_chained_pairs(&mut self, new: &Reducer<P::Key>) {
        let (packing, elements) = (self.packing, &self.elements);
        self.tasks.retain(|task| {
            let Source::Pair(i, j) = task.source else { return true };
            let excess = elements[i].excess.max(elements[j].excess);
            let smaller = |old: &Reducer<P::Key>| {
                old.excess.max(new.excess) < excess
                    || packing.lcm(&old.lead, &new.lead).is_ok_and(|lcm| lcm != task.key)
            };
            !(packing.divides(&new.lead, &task.key)
                && new.excess <= excess
                && smaller(&elements[i])
                && smaller(&elements[j]))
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
            let coprime = coprime && !(self.strict && old.excess.min(new.excess) > 0);
            let needed = !coprime && (!old.tail.is_empty() || !new.tail.is_empty());
            pairs.push((lcm, old.excess.max(new.excess), needed, old.weight, index));
        }
        pairs.sort_unstable();
        let mut kept: Vec<(&P::Key, u64)> = Vec::new();
        for &(ref lcm, excess, needed, _, index) in &pairs {
            if !kept.iter().any(|&(lesser, its_excess)| packing.divides(lesser, lcm) && its_excess <= excess) {
                kept.push((lcm, excess));
                if needed {
                    let source = Source::Pair(index, self.elements.len());
                    self.tasks.push(Task { sugar: packing.degree(lcm) + excess, key: lcm.clone(), source });
                }
            }
        }
        self.sort_tasks();
        Ok(())
    }

    /// The reduced basis, if the elements are a Gröbner basis, by rising leading monomial.
    pub fn interreduced(&mut self) -> Result<Vec<Reducer<P::Key>>, Overflow> {
        let packing = self.packing;
        self.minimal.sort_by_key(|&index| (&self.elements[index].lead, self.elements[index].weight));
        let mut reduced: Vec<Reducer<P::Key>> = Vec::with_capacity(self.minimal.len());
        for &index in &self.minimal {
            let element = &self.elements[index];
            let find = |key: &P::Key| {
                let reducers = if packing.is_tagged(key) { &self.cofactor_basis } else { &reduced };
                reducers.iter().find(|lesser| packing.divides(&lesser.lead, key))
            };
            if find(&element.lead).is_none() {
                let mut reduction = Reduction::new(packing, element.row()).modulo(self.field);
                reduction.run(find)?;
                reduced.extend(Reducer::new(packing, reduction.take(), 0));
            }
        }
        Ok(reduced)
    }

    /// Whether the latest element has swollen, with work left that primes may do.
    pub fn is_swollen(&self) -> bool {
        let is_swollen = self.elements.last().is_some_and(|latest| latest.height > self.small + SWOLLEN);
        is_swollen && !self.strict && !self.tasks.is_empty()
    }

    /// The run that must follow if a prime dropped some pair. The `candidates` lie in the ideal, so it proves them a
    /// basis or else completes them.
    pub fn needed_proof(self, candidates: &[Reducer<P::Key>]) -> Result<Option<Self>, Overflow> {
        if self.guide != Guide::Used {
            return Ok(None);
        }
        Ok(Some(Self {
            cofactor_basis: self.cofactor_basis,
            ..Self::proof(self.packing, self.input, candidates.to_vec())?
        }))
    }

    /// The same run, kept strictly homogeneous and over Q, for an order that is no well-order.
    pub fn without_primes(self) -> Self {
        Self { guide: Guide::Forbidden, strict: true, ..self }
    }

    /// The leading monomials, with x_`var` for h.
    pub fn homogeneous_leads(&self, var: usize) -> Vec<Monomial> {
        let elements = self.minimal.iter().map(|&index| &self.elements[index]);
        elements.map(|e| self.packing.monomial(&e.lead).times(&Monomial::power(var, e.excess))).collect()
    }

    /// Drops the tasks of lower sugar, which are known to give nothing.
    pub fn skip_below(&mut self, sugar: u64) {
        self.tasks.retain(|task| task.sugar >= sugar);
    }

    /// The elements whose leading monomial no other properly divides.
    pub fn least_elements(&self) -> Vec<Poly> {
        let elements = || self.minimal.iter().map(|&index| &self.elements[index]);
        let least =
            elements().filter(|e| !elements().any(|d| d.lead != e.lead && self.packing.divides(&d.lead, &e.lead)));
        least.map(|element| unpack(self.packing, &element.row())).collect()
    }

    /// The latest element, if its coefficients are small.
    pub fn news(&self) -> Option<Poly> {
        self.elements
            .last()
            .filter(|element| self.is_small(element))
            .map(|element| unpack(self.packing, &element.row()))
    }

    fn is_small(&self, element: &Reducer<P::Key>) -> bool {
        element.height <= self.small
    }

    /// The elements so far that have a minimal leading monomial and small coefficients.
    pub fn findings(&self) -> Vec<Poly> {
        let elements = self.minimal.iter().map(|&index| &self.elements[index]);
        elements.filter(|element| self.is_small(element)).map(|element| unpack(self.packing, &element.row())).collect()
    }
}
