//! Where a matrix of polynomials loses rank.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Inv;

use crate::algebra::halt::checkpoint;
use crate::algebra::{Ideal, Poly};

pub type Matrix = Vec<Vec<Poly>>;

pub fn jacobian(functions: &[Poly], vars: usize) -> Matrix {
    functions.iter().map(|f| (0..vars).map(|var| f.derivative(var)).collect()).collect()
}

/// Equations, within the zero set of `modulo`, for the points where the rank is less than `rank`.
pub fn rank_below(matrix: Matrix, mut rank: usize, modulo: &Ideal) -> Vec<Poly> {
    let mut rows: Matrix = matrix.iter().map(|row| modulo.reduce_all(row)).collect();
    while rank > 1 && eliminate_constant(&mut rows, modulo) {
        rank -= 1;
    }
    rows.retain(|row| row.iter().any(|entry| !entry.is_zero()));
    rows.sort();
    rows.dedup();
    let mut minors = BTreeSet::new();
    expand(&rows, rank, &BTreeMap::from([(Vec::new(), Poly::one())]), modulo, &mut minors);
    minors.into_iter().collect()
}

/// Equations, within the zero set of `modulo`, for the points at which the differentials of the `functions` in the
/// `vars` add less than `rank` to those of the `divisors` that vanish there, or at which these are dependent.
///
/// Each divisor gets a column of its own, which holds its value: its row counts wherever it does not vanish.
pub fn log_rank_below(functions: &[Poly], rank: usize, divisors: &[Poly], vars: &[usize], modulo: &Ideal) -> Vec<Poly> {
    let values = modulo.reduce_all(divisors);
    let divisors: Vec<(&Poly, Poly)> = divisors.iter().zip(values).filter(|(_, e)| !e.is_nonzero_constant()).collect();
    let row = |f: &Poly, own: Option<usize>| {
        let value = |place: usize| if own == Some(place) { divisors[place].1.clone() } else { Poly::zero() };
        vars.iter().map(|&var| f.derivative(var)).chain((0..divisors.len()).map(value)).collect()
    };
    let rows = functions.iter().map(|f| row(f, None));
    let rows = rows.chain(divisors.iter().enumerate().map(|(place, (divisor, _))| row(divisor, Some(place))));
    rank_below(rows.collect(), rank + divisors.len(), modulo)
}

/// As many of the `candidates` as have differentials that are independent, with those of the `relations`, at the
/// generic point of the zero set of `modulo`. Simple pivots go first, so that they stay so on most of that set.
pub fn independent(relations: &[Poly], candidates: &[Poly], vars: usize, modulo: &Ideal) -> Vec<Poly> {
    let gradients = jacobian(&[relations, candidates].concat(), vars);
    let mut rows: Matrix = gradients.iter().map(|row| modulo.reduce_all(row)).collect();
    let mut chosen = BTreeSet::new();
    loop {
        let entries = rows.iter().enumerate().flat_map(|(i, row)| (0..vars).map(move |j| (i, j, &row[j])));
        let keys = entries.filter(|(.., entry)| !entry.is_zero());
        let Some((.., i, j)) = keys.map(|(i, j, entry)| (i >= relations.len(), entry.complexity(), i, j)).min() else {
            return chosen.into_iter().map(|place: usize| candidates[place].clone()).collect();
        };
        let pivot_row = rows[i].clone();
        for row in rows.iter_mut().filter(|row| !row[j].is_zero()) {
            let cleared = row.iter().zip(&pivot_row).map(|(entry, above)| entry * &pivot_row[j] - above * &row[j]);
            *row = modulo.reduce_all(&cleared.collect::<Vec<_>>());
        }
        chosen.extend(i.checked_sub(relations.len()));
    }
}

/// Clears the column of a constant entry and takes its row away, which lowers the rank by one at every point.
fn eliminate_constant(rows: &mut Matrix, modulo: &Ideal) -> bool {
    let size = |i: usize| rows[i].iter().map(Poly::term_count).sum::<usize>();
    let places = (0..rows.len()).filter_map(|i| Some((i, rows[i].iter().position(Poly::is_nonzero_constant)?)));
    let Some((i, j)) = places.min_by_key(|&(i, _)| size(i)) else { return false };
    let pivot_row = rows.swap_remove(i);
    let inverse = pivot_row[j].constant_term().inv();
    for row in rows.iter_mut().filter(|row| !row[j].is_zero()) {
        let factor = row[j].scaled(&inverse);
        let cleared: Vec<Poly> = row.iter().zip(&pivot_row).map(|(entry, above)| entry - above * &factor).collect();
        *row = modulo.reduce_all(&cleared);
    }
    true
}

/// Wedges `form`, given by its coefficient for each set of columns, with every choice of `missing` of the `rows`.
fn expand(
    rows: &[Vec<Poly>],
    missing: usize,
    form: &BTreeMap<Vec<usize>, Poly>,
    modulo: &Ideal,
    minors: &mut BTreeSet<Poly>,
) {
    if missing == 0 {
        minors.extend(form.values().map(Poly::primitive));
        return;
    }
    for first in 0..(rows.len() + 1).saturating_sub(missing) {
        let mut summands = BTreeMap::<Vec<usize>, Vec<Poly>>::new();
        for (columns, minor) in form {
            checkpoint();
            for (column, entry) in rows[first].iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                let Err(place) = columns.binary_search(&column) else { continue };
                let mut wider = columns.clone();
                wider.insert(place, column);
                let product = minor * entry;
                summands.entry(wider).or_default().push(if place % 2 == 0 { product } else { -product });
            }
        }
        let sums = summands.into_iter().map(|(columns, terms)| (columns, modulo.reduce(&terms.into_iter().sum())));
        let wedge: BTreeMap<_, _> = sums.filter(|(_, minor)| !minor.is_zero()).collect();
        if !wedge.is_empty() {
            expand(&rows[first + 1..], missing - 1, &wedge, modulo, minors);
        }
    }
}
