//! Integer polynomials over packed monomials, and their fraction-free reduction.

use std::cell::OnceCell;

use num_traits::{One, Signed};

use super::packing::{Overflow, Packing};
use crate::algebra::effort::spend;
use crate::algebra::factor::modular::Field;
use crate::algebra::halt::checkpoint;
use crate::algebra::{Integer, Poly, gcd};

/// Terms in rising order, so that the leading one is the last.
pub(super) type Row<K> = Vec<(K, Integer)>;

/// The numerator of `poly`.
pub(super) fn pack<P: Packing>(packing: &P, poly: &Poly) -> Result<Row<P::Key>, Overflow> {
    spend(poly.term_count());
    let mut row = Vec::with_capacity(poly.term_count());
    for (monomial, coefficient) in poly.integer_terms().iter().rev() {
        row.push((packing.key(monomial)?, coefficient.clone()));
    }
    row.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    Ok(row)
}

pub(super) fn unpack<P: Packing>(packing: &P, row: &[(P::Key, Integer)]) -> Poly {
    checkpoint();
    Poly::from_integer_terms(row.iter().map(|(key, coefficient)| (packing.monomial(key), coefficient.clone())))
}

/// The greatest degree of a term without a tag.
pub(super) fn top_degree<P: Packing>(packing: &P, row: &[(P::Key, Integer)]) -> u64 {
    row.iter().filter(|(key, _)| !packing.is_tagged(key)).map(|(key, _)| packing.degree(key)).max().unwrap_or(0)
}

pub(super) fn bits(number: &Integer) -> usize {
    match number.as_sign_words().1 {
        [] => 0,
        [low @ .., high] => (low.len() + 1) * 8 * size_of_val(high) - high.leading_zeros() as usize,
    }
}

/// A coefficient that is known to be a residue.
fn word(residue: &Integer) -> u64 {
    u64::try_from(residue).unwrap_or(0)
}

/// The sum of a coefficient and that of a term, if there is one.
fn plus<K>(field: Option<Field>, coefficient: Integer, term: Option<(K, Integer)>) -> Integer {
    match (term, field) {
        (None, _) => coefficient,
        (Some((_, other)), None) => coefficient + other,
        (Some((_, other)), Some(field)) => field.add(word(&coefficient), word(&other)).into(),
    }
}

/// The monic multiple of a row modulo a prime.
pub(super) fn monic_image<K: Clone>(field: Field, row: &[(K, Integer)]) -> Row<K> {
    let terms = || row.iter().map(|(key, c)| (key, field.residue(c))).filter(|&(_, residue)| residue != 0);
    let scale = terms().next_back().map_or(1, |(_, lead)| field.inverse(lead));
    terms().map(|(key, residue)| (key.clone(), field.mul(residue, scale).into())).collect()
}

/// Divides the coefficients by their greatest common divisor, and returns it.
fn remove_content<K>(parts: &mut [&mut Row<K>]) -> Integer {
    let coefficients = || parts.iter().flat_map(|part| part.iter().map(|(_, c)| c));
    let Some(least) = coefficients().min_by_key(|c| bits(c)) else { return Integer::one() };
    let mut common = least.abs();
    for coefficient in coefficients() {
        if common.is_one() {
            return common;
        }
        spend(1 + bits(coefficient) / 64);
        let rest = coefficient % &common;
        if !rest.is_zero() {
            common = gcd(&common, &rest);
        }
    }
    for (_, coefficient) in parts.iter_mut().flat_map(|part| part.iter_mut()) {
        checkpoint();
        *coefficient /= &common;
    }
    common
}

/// A primitive polynomial with a positive leading coefficient.
#[derive(Clone)]
pub(super) struct Reducer<K> {
    pub lead: K,
    pub coefficient: Integer,
    pub tail: Row<K>,
    /// The degree that it would have if the generators had been made homogeneous, less that of `lead`.
    pub excess: u64,
    /// An estimate of the cost of using it.
    pub weight: usize,
    /// The bits of its greatest coefficient.
    pub height: usize,
    /// Its image for [`super::shadow`].
    pub shadow: OnceCell<Vec<u32>>,
}

impl<K: Clone> Reducer<K> {
    /// `None` if the row is zero, up to tagged terms.
    pub fn new<P: Packing<Key = K>>(packing: &P, mut row: Row<K>, sugar: u64) -> Option<Self> {
        row.last().filter(|(lead, _)| !packing.is_tagged(lead))?;
        remove_content(&mut [&mut row]);
        if row.last()?.1.is_negative() {
            row.iter_mut().for_each(|(_, c)| *c = -std::mem::take(c));
        }
        let height = row.iter().map(|(_, c)| bits(c)).max()?;
        let (lead, coefficient) = row.pop()?;
        let weight = row.iter().map(|(_, c)| 64 + bits(c)).sum();
        Some(Self {
            excess: sugar.saturating_sub(packing.degree(&lead)),
            lead,
            coefficient,
            tail: row,
            weight,
            height,
            shadow: OnceCell::new(),
        })
    }

    pub fn row(&self) -> Row<K> {
        self.tail.iter().cloned().chain([(self.lead.clone(), self.coefficient.clone())]).collect()
    }
}

/// A polynomial under reduction. It is `multiplier / divisor` times the first one, modulo the reducers.
pub(super) struct Reduction<'a, P: Packing> {
    packing: &'a P,
    /// If there is one, the coefficients are its residues and the reducers are monic.
    field: Option<Field>,
    /// The terms still to be looked at are the sum of these two. New ones go to `rest`, which is kept short.
    rest: Row<P::Key>,
    bulk: Row<P::Key>,
    /// The terms that nothing reduces, in falling order.
    done: Row<P::Key>,
    spare: Row<P::Key>,
    pub multiplier: Integer,
    pub divisor: Integer,
    /// The bits that the coefficients may still gain before their content is taken out.
    slack: usize,
}

/// The least growth of the coefficients, in bits, that is worth a search for their content.
const SLACK: usize = 128;

impl<'a, P: Packing> Reduction<'a, P> {
    pub fn new(packing: &'a P, row: Row<P::Key>) -> Self {
        let (multiplier, divisor) = (Integer::one(), Integer::one());
        Self {
            packing,
            field: None,
            rest: row,
            bulk: Vec::new(),
            done: Vec::new(),
            spare: Vec::new(),
            multiplier,
            divisor,
            slack: SLACK,
        }
    }

    pub fn modulo(self, field: Option<Field>) -> Self {
        Self { field, ..self }
    }

    /// The S-polynomial of two reducers whose leading monomials have the least common multiple `lcm`.
    pub fn of_pair(
        packing: &'a P,
        field: Option<Field>,
        [a, b]: [&Reducer<P::Key>; 2],
        lcm: &P::Key,
    ) -> Result<Self, Overflow> {
        let mut row = Vec::with_capacity(a.tail.len() + b.tail.len());
        for (key, coefficient) in &a.tail {
            row.push((packing.shifted(key, lcm, &a.lead)?, coefficient.clone()));
        }
        let mut reduction = Self::new(packing, row).modulo(field);
        reduction.cancel(lcm, a.coefficient.clone(), b)?;
        Ok(reduction)
    }

    /// Reduces each term, from the top, by the reducer that `find` offers for it.
    pub fn run<'r>(&mut self, find: impl Fn(&P::Key) -> Option<&'r Reducer<P::Key>>) -> Result<(), Overflow>
    where
        P::Key: 'r,
    {
        while let Some((key, coefficient)) = self.pop() {
            match find(&key) {
                Some(reducer) => self.cancel(&key, coefficient, reducer)?,
                None => self.done.push((key, coefficient)),
            }
        }
        Ok(())
    }

    /// Takes out the greatest of the terms still to be looked at.
    #[inline]
    fn pop(&mut self) -> Option<(P::Key, Integer)> {
        loop {
            let Some((top, _)) = self.bulk.last() else { return self.rest.pop() };
            let Some((key, coefficient)) = self.rest.pop_if(|(key, _)| *key >= *top) else { return self.bulk.pop() };
            let sum = plus(self.field, coefficient, self.bulk.pop_if(|(top, _)| *top == key));
            if !sum.is_zero() {
                return Some((key, sum));
            }
        }
    }

    /// Adds `rest` to `bulk`.
    fn flush(&mut self) {
        let mut old = std::mem::take(&mut self.bulk).into_iter().peekable();
        self.bulk.reserve(old.len() + self.rest.len());
        for (key, coefficient) in self.rest.drain(..) {
            self.bulk.extend(std::iter::from_fn(|| old.next_if(|(lesser, _)| *lesser < key)));
            let sum = plus(self.field, coefficient, old.next_if(|(same, _)| *same == key));
            if !sum.is_zero() {
                self.bulk.push((key, sum));
            }
        }
        self.bulk.extend(old);
    }

    /// The result of [`Self::run`], which is made monic modulo a prime.
    pub fn take(&mut self) -> Row<P::Key> {
        self.done.reverse();
        match self.field {
            Some(field) => monic_image(field, &self.done),
            None => std::mem::take(&mut self.done),
        }
    }

    /// Trades a term, already taken out of `rest`, for a multiple of the reducer's tail.
    fn cancel(&mut self, key: &P::Key, coefficient: Integer, reducer: &Reducer<P::Key>) -> Result<(), Overflow> {
        spend(reducer.weight / 64 * (1 + bits(&coefficient) / 256) + 1);
        if reducer.tail.is_empty() {
            return Ok(());
        }
        if let Some(field) = self.field {
            let factor = field.sub(0, word(&coefficient));
            return self.merge(key, reducer, |old, c| {
                field.add(old.map_or(0, |old| word(&old)), field.mul(factor, word(c))).into()
            });
        }
        let mut factor = -coefficient;
        let mut gained = 0;
        if !reducer.coefficient.is_one() {
            let common = gcd(&factor, &reducer.coefficient);
            factor /= &common;
            let scale = &reducer.coefficient / common;
            if !scale.is_one() {
                gained = bits(&scale);
                self.scale(&scale);
            }
        }
        let large = bits(&factor) > LARGE;
        self.merge(key, reducer, |old, c| {
            if large {
                checkpoint();
            }
            match old {
                Some(old) => old + c * &factor,
                None => c * &factor,
            }
        })?;
        match self.slack.checked_sub(gained) {
            Some(slack) => self.slack = slack,
            None => self.shrink(),
        }
        Ok(())
    }

    /// Merges the reducer's tail, moved to below `key`, into `rest`. `sum` gets the old coefficient and the tail's.
    #[inline]
    fn merge(
        &mut self,
        key: &P::Key,
        reducer: &Reducer<P::Key>,
        sum: impl Fn(Option<Integer>, &Integer) -> Integer,
    ) -> Result<(), Overflow> {
        let Some((least, _)) = reducer.tail.first() else { return Ok(()) };
        // Only the terms from the least new one upwards have to move.
        let least = self.packing.shifted(least, key, &reducer.lead)?;
        let start = self.rest.partition_point(|(key, _)| *key < least);
        let (moving, new) = (self.rest.len() - start, reducer.tail.len());
        if moving > 6 * new + 16 && moving * moving > new * self.bulk.len() {
            self.flush();
        } else {
            self.spare.extend(self.rest.drain(start..).rev());
        }
        for (term, coefficient) in &reducer.tail {
            let term = self.packing.shifted(term, key, &reducer.lead)?;
            while let Some(lesser) = self.spare.pop_if(|(old, _)| *old < term) {
                self.rest.push(lesser);
            }
            let sum = sum(self.spare.pop_if(|(old, _)| *old == term).map(|(_, old)| old), coefficient);
            if !sum.is_zero() {
                self.rest.push((term, sum));
            }
        }
        self.rest.extend(self.spare.drain(..).rev());
        Ok(())
    }

    fn scale(&mut self, scale: &Integer) {
        let size = self.rest.last().or(self.bulk.last()).map_or(0, |(_, c)| bits(c));
        spend((self.rest.len() + self.bulk.len() + self.done.len()) * (1 + size / 256) * (1 + bits(scale) / 256));
        for (_, coefficient) in self.rest.iter_mut().chain(&mut self.bulk).chain(&mut self.done) {
            if bits(coefficient) > LARGE {
                checkpoint();
            }
            *coefficient *= scale;
        }
        self.multiplier *= scale;
    }

    fn shrink(&mut self) {
        self.flush();
        self.divisor *= remove_content(&mut [&mut self.bulk, &mut self.done]);
        self.slack = SLACK.max(self.bulk.last().map_or(0, |(_, c)| bits(c)) / 2);
    }
}

/// From this many bits on, each product is slow enough to deserve its own checkpoint.
const LARGE: usize = 1 << 10;
