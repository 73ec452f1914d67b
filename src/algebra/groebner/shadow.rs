//! The basis modulo a prime, which foretells at little cost that an S-polynomial will reduce to zero.
//!
//! It only guides the work. A basis that was computed with its help is verified over Q afterwards.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::packing::{Overflow, Packing};
use super::row::Reducer;
use crate::algebra::Integer;
use crate::algebra::effort::spend;

pub(super) const PRIME: u64 = (1 << 31) - 1;

fn residue(number: &Integer) -> u64 {
    (number % PRIME as i64).rem_euclid(PRIME as i64) as u64
}

/// The inverse by Fermat's little theorem; 0 for 0.
fn inverse(value: u64) -> u64 {
    (0..31)
        .rev()
        .fold(1, |power, bit| power * power % PRIME * if (PRIME - 2) >> bit & 1 == 1 { value } else { 1 } % PRIME)
}

/// The coefficients of the tail of the monic multiple.
fn image<K>(reducer: &Reducer<K>) -> &[u32] {
    reducer.shadow.get_or_init(|| {
        let scale = inverse(residue(&reducer.coefficient));
        reducer.tail.iter().map(|(_, c)| (residue(c) * scale % PRIME) as u32).collect()
    })
}

/// Whether the S-polynomial of `pair` reduces to zero modulo the prime, by the reducers that `find` offers.
pub(super) fn vanishes<'r, P: Packing<Key: 'r>>(
    packing: &P,
    pair: [&'r Reducer<P::Key>; 2],
    lcm: &P::Key,
    find: impl Fn(&P::Key) -> Option<&'r Reducer<P::Key>>,
) -> Result<bool, Overflow> {
    let mut terms = FxHashMap::<P::Key, u64>::default();
    let mut keys = BinaryHeap::new();
    let mut multiples = vec![(pair[0], lcm.clone(), 1), (pair[1], lcm.clone(), PRIME - 1)];
    loop {
        for (reducer, lead, factor) in multiples.drain(..) {
            spend(reducer.tail.len());
            for ((key, _), &coefficient) in reducer.tail.iter().zip(image(reducer)) {
                let product = factor * u64::from(coefficient) % PRIME;
                match terms.entry(packing.shifted(key, &lead, &reducer.lead)?) {
                    Entry::Occupied(mut sum) => *sum.get_mut() += product,
                    Entry::Vacant(sum) => {
                        keys.push(sum.key().clone());
                        sum.insert(product);
                    }
                }
            }
        }
        let Some(key) = keys.pop().filter(|key| !packing.is_tagged(key)) else { return Ok(true) };
        let coefficient = terms.remove(&key).unwrap_or(0) % PRIME;
        if coefficient != 0 {
            let Some(reducer) = find(&key) else { return Ok(false) };
            multiples.push((reducer, key, PRIME - coefficient));
        }
    }
}
