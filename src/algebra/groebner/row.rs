//! Integer polynomials over packed monomials, and their fraction-free reduction.

use std::cell::OnceCell;
use std::cmp::Ordering;

use num_traits::{One, Signed, Zero};

use super::packing::{Overflow, Packing};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Integer, Poly, gcd};

/// Terms in rising order, so that the leading one is the last.
pub(super) type Row<K> = Vec<(K, Integer)>;

/// The numerator of `poly`.
pub(super) fn pack<P: Packing>(packing: &P, poly: &Poly) -> Result<Row<P::Key>, Overflow> {
    checkpoint();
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

/// Divides the coefficients by their greatest common divisor, and returns it.
fn remove_content<K>(parts: &mut [&mut Row<K>]) -> Integer {
    let coefficients = || parts.iter().flat_map(|part| part.iter().map(|(_, c)| c));
    let Some(least) = coefficients().min_by_key(|c| bits(c)) else { return Integer::one() };
    let mut common = least.abs();
    for coefficient in coefficients() {
        if common.is_one() {
            return common;
        }
        checkpoint();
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
    rest: Row<P::Key>,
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
        Self { packing, rest: row, done: Vec::new(), spare: Vec::new(), multiplier, divisor, slack: SLACK }
    }

    /// The S-polynomial of two reducers whose leading monomials have the least common multiple `lcm`.
    pub fn of_pair(packing: &'a P, [a, b]: [&Reducer<P::Key>; 2], lcm: &P::Key) -> Result<Self, Overflow> {
        let mut row = Vec::with_capacity(a.tail.len() + b.tail.len());
        for (key, coefficient) in &a.tail {
            row.push((packing.shifted(key, lcm, &a.lead)?, coefficient.clone()));
        }
        let mut reduction = Self::new(packing, row);
        reduction.cancel(lcm, a.coefficient.clone(), b)?;
        Ok(reduction)
    }

    /// Reduces each term, from the top, by the reducer that `find` offers for it.
    pub fn run<'r>(&mut self, find: impl Fn(&P::Key) -> Option<&'r Reducer<P::Key>>) -> Result<(), Overflow>
    where
        P::Key: 'r,
    {
        while let Some((key, coefficient)) = self.rest.pop() {
            match if self.packing.is_tagged(&key) { None } else { find(&key) } {
                Some(reducer) => self.cancel(&key, coefficient, reducer)?,
                None => self.done.push((key, coefficient)),
            }
        }
        Ok(())
    }

    /// The result of [`Self::run`].
    pub fn take(&mut self) -> Row<P::Key> {
        self.done.reverse();
        std::mem::take(&mut self.done)
    }

    /// Trades a term, already taken out of `rest`, for a multiple of the reducer's tail.
    fn cancel(&mut self, key: &P::Key, coefficient: Integer, reducer: &Reducer<P::Key>) -> Result<(), Overflow> {
        checkpoint();
        let Some((least, _)) = reducer.tail.first() else { return Ok(()) };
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
        // Only the terms from the least new one upwards have to move.
        let least = self.packing.shifted(least, key, &reducer.lead)?;
        let start = self.rest.partition_point(|(key, _)| *key < least);
        self.spare.extend(self.rest.drain(start..).rev());
        let large = bits(&factor) > LARGE;
        for (term, coefficient) in &reducer.tail {
            if large {
                checkpoint();
            }
            let term = self.packing.shifted(term, key, &reducer.lead)?;
            let mut sum = coefficient * &factor;
            while let Some((old, _)) = self.spare.last() {
                match old.cmp(&term) {
                    Ordering::Less => self.rest.extend(self.spare.pop()),
                    Ordering::Equal => sum += self.spare.pop().map(|(_, c)| c).unwrap_or_default(),
                    Ordering::Greater => break,
                }
            }
            if !sum.is_zero() {
                self.rest.push((term, sum));
            }
        }
        self.rest.extend(self.spare.drain(..).rev());
        match self.slack.checked_sub(gained) {
            Some(slack) => self.slack = slack,
            None => self.shrink(),
        }
        Ok(())
    }

    fn scale(&mut self, scale: &Integer) {
        for (_, coefficient) in self.rest.iter_mut().chain(&mut self.done) {
            if bits(coefficient) > LARGE {
                checkpoint();
            }
            *coefficient *= scale;
        }
        self.multiplier *= scale;
    }

    fn shrink(&mut self) {
        self.divisor *= remove_content(&mut [&mut self.rest, &mut self.done]);
        self.slack = SLACK.max(self.rest.last().map_or(0, |(_, c)| bits(c)) / 2);
    }
}

/// From this many bits on, each product is slow enough to deserve its own checkpoint.
const LARGE: usize = 1 << 10;
