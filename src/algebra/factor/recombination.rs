//! Finding the sets of p-adic factors whose products are integer polynomials.
//!
//! The power sums of the roots of a true divisor, scaled by the leading coefficient, are small integers. As fractions
//! of the modulus they are close to 0, and they add up over a set of factors. So each factor gets one machine word as
//! its trace (Abbott, Shoup and Zimmermann), and sets whose traces cancel are found by meeting in the middle.

use num_integer::Integer as _;

use super::hensel::{Lifted, Ring, lift};
use super::modular::{DegreeSet, Splitting};
use super::shape::{bits, divisor_bits, from_dense, to_dense};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Integer, Poly};

/// Up to this many factors, all sets are tried without traces, which would need a larger modulus.
const FEW: usize = 5;
/// The most power sums that go into a trace.
const MAX_POWERS: usize = 8;
/// The most factors whose subsets are tabulated.
const MAX_TABULATED: usize = 18;

struct Piece {
    factor: Lifted,
    trace: u64,
}

struct Search<'a> {
    ring: Ring,
    degrees: &'a DegreeSet,
    /// How far from 0 rounding can put the trace of a true divisor.
    tolerance: u64,
}

/// The irreducible factors of a squarefree primitive polynomial in x_0, from its `splitting` modulo a prime.
pub fn recombine(poly: &Poly, splitting: Splitting, degrees: &DegreeSet) -> Vec<Poly> {
    let (dense, field) = (to_dense(poly), splitting.field);
    let factors = splitting.factors();
    let (degree, lead) = (dense.len() - 1, &dense[dense.len() - 1]);
    // Fujiwara's bound on the roots, times the leading coefficient.
    let excess = |k: usize| (bits(&dense[degree - k]) + 1).saturating_sub(bits(lead)).div_ceil(k);
    let root_bits = bits(lead) + 1 + (1..=degree).map(excess).max().unwrap_or(0);
    let needed = |power: usize| power * root_bits + degree.ilog2() as usize + 2 + 64;
    let precision = (divisor_bits(poly) + 2).max(if factors.len() > FEW { needed(2) } else { 0 });
    let powers = (1..=MAX_POWERS).take_while(|&power| needed(power) <= precision).count();

    let (ring, lifted) = lift(&dense, field, &factors, precision);
    let piece = |factor: Lifted| Piece { trace: trace(&ring, &factor, lead, powers), factor };
    let pieces: Vec<Piece> = lifted.into_iter().map(piece).collect();
    let search = Search { ring, degrees, tolerance: ((pieces.len() + 1) * powers) as u64 };
    let (mut pending, mut irreducible) = (vec![(poly.clone(), pieces.iter().collect::<Vec<_>>())], Vec::new());
    while let Some((poly, pieces)) = pending.pop() {
        match search.split(&poly, &pieces) {
            None => irreducible.push(poly),
            Some((chosen, divisor, cofactor)) => {
                let others = (0..pieces.len()).filter(|i| !chosen.contains(i)).map(|i| pieces[i]).collect();
                pending.extend([(divisor, chosen.iter().map(|&i| pieces[i]).collect()), (cofactor, others)]);
            }
        }
    }
    irreducible
}

/// The first power sums of the roots of a monic `factor` times `lead`, added up as fractions of the modulus, in units
/// of 2^-64.
fn trace(ring: &Ring, factor: &[Integer], lead: &Integer, powers: usize) -> u64 {
    let coefficient = |k: usize| factor.iter().rev().nth(k).cloned().unwrap_or_default();
    let (mut sums, mut trace) = (Vec::<Integer>::new(), 0u64);
    for k in 1..=powers {
        // Newton's identities.
        let sum: Integer = (1..k).map(|i| coefficient(i) * &sums[k - i - 1]).sum::<Integer>() + coefficient(k) * k;
        sums.push(-sum % &ring.modulus);
        let fraction = ((&sums[k - 1] * lead.pow(k)).mod_floor(&ring.modulus) << 64) / &ring.modulus;
        trace = trace.wrapping_add(u64::try_from(fraction).unwrap_or(0));
    }
    trace
}

/// The places of some pieces, the divisor that they make up, and its cofactor.
type Split = (Vec<usize>, Poly, Poly);

impl Search<'_> {
    /// Any proper divisor of `poly`, which is the product of the `pieces` up to a constant.
    fn split(&self, poly: &Poly, pieces: &[&Piece]) -> Option<Split> {
        // Of a divisor and its cofactor, one does without the last piece.
        let traces: Vec<u64> = pieces[..pieces.len() - 1].iter().map(|piece| piece.trace).collect();
        let search = |tabulated: usize, most: usize| {
            let (tail, head) = traces.split_at(tabulated);
            let table = subset_sums(tail);
            (0..=most.min(head.len())).find_map(|size| {
                find_subset(head, size, 0, &mut Vec::new(), &mut |sum, places| {
                    near(&table, sum.wrapping_neg(), self.tolerance).find_map(|mask| {
                        let from_tail = (0..tabulated).filter(|i| mask >> i & 1 == 1);
                        self.test(poly, pieces, from_tail.chain(places.iter().map(|i| i + tabulated)).collect())
                    })
                })
            })
        };
        search(0, 2).or_else(|| search((traces.len() / 2).min(MAX_TABULATED), usize::MAX))
    }

    fn test(&self, poly: &Poly, pieces: &[&Piece], chosen: Vec<usize>) -> Option<Split> {
        let factors = || chosen.iter().map(|&i| &pieces[i].factor);
        if chosen.is_empty() || !self.degrees.contains(factors().map(|factor| factor.len() - 1).sum()) {
            return None;
        }
        let (lead, last) = (&poly.integer_terms().first()?.1, &poly.integer_terms().last()?.1);
        let constant = factors().fold(lead.clone(), |product, factor| self.ring.balanced(&(product * &factor[0])));
        if constant.is_zero() || !(lead * last % constant).is_zero() {
            return None;
        }
        let product = factors().fold(vec![lead.clone()], |product, factor| self.ring.product(&product, factor));
        let divisor = from_dense(product.iter().map(|c| self.ring.balanced(c)).collect()).primitive();
        let cofactor = poly.divided_by(&divisor)?;
        Some((chosen, divisor, cofactor))
    }
}

/// The sum of each subset with its bit mask, sorted.
fn subset_sums(traces: &[u64]) -> Vec<(u64, u32)> {
    let mut table = vec![(0u64, 0)];
    for (place, &trace) in traces.iter().enumerate() {
        let more: Vec<_> = table.iter().map(|&(sum, mask)| (sum.wrapping_add(trace), mask | 1 << place)).collect();
        table.extend(more);
    }
    table.sort_unstable();
    table
}

/// The masks whose sum is within `tolerance` of `target`, modulo 2^64.
fn near(table: &[(u64, u32)], target: u64, tolerance: u64) -> impl Iterator<Item = u32> {
    let least = target.wrapping_sub(tolerance);
    let (below, above) = table.split_at(table.partition_point(|&(sum, _)| sum < least));
    above
        .iter()
        .chain(below)
        .take_while(move |(sum, _)| sum.wrapping_sub(least) <= 2 * tolerance)
        .map(|&(_, mask)| mask)
}

/// Shows `visit` the sum and the places of each way to choose `size` more traces, until it returns something.
fn find_subset<T>(
    traces: &[u64],
    size: usize,
    sum: u64,
    places: &mut Vec<usize>,
    visit: &mut impl FnMut(u64, &[usize]) -> Option<T>,
) -> Option<T> {
    checkpoint();
    if size == 0 {
        return visit(sum, places);
    }
    (size - 1..traces.len()).find_map(|last| {
        places.push(last);
        let found = find_subset(&traces[..last], size - 1, sum.wrapping_add(traces[last]), places, visit);
        places.pop();
        found
    })
}
