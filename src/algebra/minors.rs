//! Where a matrix of polynomials loses rank.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Inv;

use crate::algebra::halt::checkpoint;
use crate::algebra::{Ideal, Monomial, Poly};

pub type Matrix = Vec<Vec<Poly>>;

pub fn jacobian(functions: &[Poly], vars: usize) -> Matrix {
    functions.iter().map(|f| (0..vars).map(|var| f.derivative(var)).collect()).collect()
}

/// That the rank of a matrix is less than a bound, within the zero set of some ideal.
pub struct RankCondition<'a> {
    rows: Matrix,
    rank: usize,
    modulo: &'a Ideal,
}

impl<'a> RankCondition<'a> {
    pub fn new(matrix: Matrix, mut rank: usize, modulo: &'a Ideal) -> Self {
        let mut rows: Matrix = matrix.iter().map(|row| modulo.reduce_all(row)).collect();
        while rank > 1 && eliminate_constant(&mut rows, modulo) {
            rank -= 1;
        }
        rows.retain(|row| row.iter().any(|entry| !entry.is_zero()));
        rows.sort();
        rows.dedup();
        Self { rows, rank, modulo }
    }

    /// That the differentials of the `functions` in the `vars` add less than `rank` to those of the `divisors` that
    /// vanish at the point, or that these are dependent.
    ///
    /// Each divisor gets a column of its own, which holds its value: its row counts wherever it does not vanish.
    pub fn logarithmic(functions: &[Poly], rank: usize, divisors: &[Poly], vars: &[usize], modulo: &'a Ideal) -> Self {
        let values = modulo.reduce_all(divisors);
        let divisors: Vec<_> = divisors.iter().zip(values).filter(|(_, e)| !e.is_nonzero_constant()).collect();
        let row = |f: &Poly, own: Option<usize>| {
            let value = |place: usize| if own == Some(place) { divisors[place].1.clone() } else { Poly::zero() };
            vars.iter().map(|&var| f.derivative(var)).chain((0..divisors.len()).map(value)).collect()
        };
        let rows = functions.iter().map(|f| row(f, None));
        let rows = rows.chain(divisors.iter().enumerate().map(|(place, (divisor, _))| row(divisor, Some(place))));
        Self::new(rows.collect(), rank + divisors.len(), modulo)
    }

    /// The minors, which are equations for the condition.
    pub fn minors(&self) -> Vec<Poly> {
        let mut minors = BTreeSet::new();
        expand(&self.rows, self.rank, &BTreeMap::from([(Vec::new(), Poly::one())]), self.modulo, &mut minors);
        minors.into_iter().collect()
    }

    /// A bound on their number.
    pub fn minor_count(&self) -> u64 {
        let width = self.rows.first().map_or(0, Vec::len);
        let columns = (0..width).filter(|&j| self.rows.iter().any(|row| !row[j].is_zero())).count();
        let choices = |n: usize| {
            (0..self.rank).fold(1, |c: u64, k| c.saturating_mul(n.saturating_sub(k) as u64) / (k as u64 + 1))
        };
        choices(self.rows.len()).saturating_mul(choices(columns))
    }

    /// Functions outside a `prime`, off whose zeros the condition fails on its zero set. `None` if it holds on all of it.
    pub fn pivots(&self, prime: &Ideal) -> Option<Vec<Poly>> {
        let mut rows: Matrix = self.rows.iter().map(|row| prime.reduce_all(row)).collect();
        let mut pivots = Vec::new();
        for left in (0..self.rank).rev() {
            let entries =
                rows.iter().enumerate().flat_map(|(i, row)| row.iter().enumerate().map(move |(j, e)| (i, j, e)));
            let is_new =
                |entry: &Poly| entry.vars().into_iter().filter(|&var| !pivots.contains(&Poly::var(var))).count();
            let keys =
                entries.filter(|(.., e)| !e.is_zero()).map(|(i, j, e)| (e.term_count(), is_new(e), e.degree(), i, j));
            let (.., i, j) = keys.min()?;
            let pivot_row = rows.swap_remove(i);
            let content = pivot_row[j].monomial_content();
            pivots.extend(content.powers().map(|(var, _)| Poly::var(var)));
            pivots.push(pivot_row[j].divided_by_monomial(&content));
            for row in rows.iter_mut().filter(|row| left > 0 && !row[j].is_zero()) {
                clear(row, &pivot_row, j, prime);
                // A variable that divides a pivot is a unit from here on.
                let contents = row.iter().filter(|entry| !entry.is_zero()).map(Poly::monomial_content);
                let common = contents.reduce(|a, b| a.gcd(&b)).unwrap_or_default();
                let units = common
                    .exponents()
                    .iter()
                    .enumerate()
                    .map(|(var, &e)| e * u32::from(pivots.contains(&Poly::var(var))));
                let units = Monomial::new(units);
                row.iter_mut().for_each(|entry| *entry = entry.divided_by_monomial(&units));
            }
        }
        Some(pivots)
    }
}

/// Equations, within the zero set of `modulo`, for the points where the rank is less than `rank`.
pub fn rank_below(matrix: Matrix, rank: usize, modulo: &Ideal) -> Vec<Poly> {
    RankCondition::new(matrix, rank, modulo).minors()
}

/// The equations of [`RankCondition::logarithmic`].
pub fn log_rank_below(functions: &[Poly], rank: usize, divisors: &[Poly], vars: &[usize], modulo: &Ideal) -> Vec<Poly> {
    RankCondition::logarithmic(functions, rank, divisors, vars, modulo).minors()
}

/// Takes entry number `column` out of a `row`, without fractions.
fn clear(row: &mut Vec<Poly>, pivot_row: &[Poly], column: usize, modulo: &Ideal) {
    let cleared = row.iter().zip(pivot_row).map(|(entry, above)| entry * &pivot_row[column] - above * &row[column]);
    *row = modulo.reduce_all(&cleared.collect::<Vec<_>>());
}

/// As many of the `candidates` as have differentials that are independent, with those of the `relations`, at the
/// generic point of the zero set of `modulo`. Simple pivots go first, so that they stay so on most of that set.
pub fn independent(relations: &[Poly], candidates: &[Poly], vars: usize, modulo: &Ideal) -> Vec<Poly> {
    let gradients = jacobian(&[relations, candidates].concat(), vars);
    let rows: BTreeSet<usize> = pivot_places(&gradients, relations.len(), modulo).into_iter().map(|(i, _)| i).collect();
    rows.into_iter().filter_map(|i| Some(candidates[i.checked_sub(relations.len())?].clone())).collect()
}

/// A maximal minor of the Jacobian matrix in the `vars` that is not in the `prime`, and is simple modulo it.
pub fn simple_minor(functions: &[Poly], vars: &[usize], prime: &Ideal) -> Option<Poly> {
    let gradients: Matrix = functions.iter().map(|f| vars.iter().map(|&var| f.derivative(var)).collect()).collect();
    let places = pivot_places(&gradients, 0, prime);
    let square = gradients.iter().map(|row| places.iter().map(|&(_, j)| row[j].clone()).collect()).collect();
    rank_below(square, functions.len(), &Ideal::default()).pop()
}

/// The places of the pivots in an elimination modulo a prime that begins with the `first` rows.
fn pivot_places(matrix: &Matrix, first: usize, prime: &Ideal) -> Vec<(usize, usize)> {
    let mut rows: Matrix = matrix.iter().map(|row| prime.reduce_all(row)).collect();
    let mut places = Vec::new();
    loop {
        let entries = rows.iter().enumerate().flat_map(|(i, row)| row.iter().enumerate().map(move |(j, e)| (i, j, e)));
        let keys = entries.filter(|(.., entry)| !entry.is_zero());
        let Some((.., i, j)) = keys.map(|(i, j, entry)| (i >= first, entry.complexity(), i, j)).min() else {
            return places;
        };
        let pivot_row = rows[i].clone();
        rows.iter_mut().filter(|row| !row[j].is_zero()).for_each(|row| clear(row, &pivot_row, j, prime));
        places.push((i, j));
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
