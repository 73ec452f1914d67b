//! Where a matrix of functions loses rank: Gaussian elimination that divides the locus at each doubtful pivot.

use super::subscheme::Subscheme;
use crate::algebra::Poly;
use crate::algebra::effort::either;
use crate::algebra::halt::checkpoint;

/// Up to this many rows have few maximal minors.
const FEW_ROWS: usize = 4;

/// The Jacobian matrix of the `functions`, under that of the `divisors` with their equations on a diagonal beside it.
/// The row of a divisor is independent of the others wherever it misses the point. So the divisors add their number
/// to the rank exactly where those through the point have differentials that are independent modulo the functions'.
pub fn jacobian(divisors: &[&Poly], functions: &[&[Poly]], vars: usize) -> Vec<Vec<Poly>> {
    let row = |(place, function): (usize, &Poly)| {
        let diagonal = (0..divisors.len()).map(|column| if column == place { function.clone() } else { Poly::zero() });
        (0..vars).map(|var| function.derivative(var)).chain(diagonal).collect()
    };
    divisors
        .iter()
        .chain(&functions.iter().copied().flatten().collect::<Vec<_>>())
        .copied()
        .enumerate()
        .map(row)
        .collect()
}

/// Irreducible sets whose union is the part of `locus` and V(`equations`) where the `rows` span less than `rank`. The
/// `first` rows give their pivots without the equations, which are far larger. A pivot can have zeros that are much worse
/// than those of all minors together, so these are the other road.
pub fn deficient_on(
    locus: &Subscheme,
    equations: &[Poly],
    rows: &[Vec<Poly>],
    first: usize,
    rank: usize,
) -> Vec<Subscheme> {
    let by_pivots = || {
        let cases = Case { locus: locus.clone(), rows: rows.to_vec(), spare: 0, rank }.without_first_rows(first);
        let sets = cases.into_iter().flat_map(|case| deficient(case.locus.and(equations), case.rows, 0, case.rank));
        sets.flat_map(|set| set.components()).collect()
    };
    let by_minors = || locus.and(equations.iter().chain(&locus.minors(rows, rank))).components();
    match rank {
        1 => by_minors(),
        ..=FEW_ROWS if rows.len() == rank => either(by_minors, by_pivots),
        _ => either(by_pivots, by_minors),
    }
}

/// Whether a square matrix is invertible at the general point of the irreducible `locus`. It inverts nothing.
pub fn is_regular(locus: &Subscheme, rows: Vec<Vec<Poly>>) -> bool {
    let mut case = Case { locus: locus.clone(), rank: rows.len(), rows, spare: 0 };
    while let Some(pivot) = case.pivot() {
        case = case.eliminated(pivot);
        case.rewrite(Subscheme::reduce);
    }
    case.rank == 0
}

/// Sets whose union is the part of `locus` where the columns after the first `spare` ones span less than `rank`
/// modulo those. Some of the sets may be empty.
pub fn deficient(locus: Subscheme, rows: Vec<Vec<Poly>>, spare: usize, rank: usize) -> Vec<Subscheme> {
    let mut found = Vec::new();
    let mut cases = vec![Case { locus, rows, spare, rank }];
    while let Some(mut case) = cases.pop() {
        checkpoint();
        if case.rank == 0 {
            continue;
        }
        case.rewrite(Subscheme::simplify);
        case.rows.retain(|row| !row.iter().all(Poly::is_zero));
        if let Some(pivot) = case.pivot().filter(|&pivot| case.is_unit(pivot)) {
            cases.push(case.eliminated(pivot));
        } else if case.rank == 1 && !case.has_spare_entry() {
            found.push(case.locus.and(case.rows.iter().flatten()));
        } else if !case.locus.is_empty() {
            case.rewrite(Subscheme::reduce);
            match case.pivot() {
                None => found.push(case.locus),
                Some(pivot) => cases.extend(case.divided_at(pivot)),
            }
        }
    }
    found
}

#[derive(Clone)]
struct Case {
    locus: Subscheme,
    rows: Vec<Vec<Poly>>,
    spare: usize,
    rank: usize,
}

/// A row and a column.
type Place = (usize, usize);

impl Case {
    fn rewrite(&mut self, form: fn(&Subscheme, &Poly) -> Poly) {
        for entry in self.rows.iter_mut().flatten().filter(|entry| !entry.is_constant()) {
            *entry = form(&self.locus, entry);
        }
    }

    fn has_spare_entry(&self) -> bool {
        self.rows.iter().any(|row| !row[..self.spare].iter().all(Poly::is_zero))
    }

    fn is_unit(&self, (row, column): Place) -> bool {
        self.locus.without_units(&self.rows[row][column]).is_constant()
    }

    /// The simplest entry, from the spare columns as long as they have one.
    fn pivot(&self) -> Option<Place> {
        let columns = if self.has_spare_entry() { self.spare } else { usize::MAX };
        let places = self.rows.iter().enumerate().flat_map(|(i, row)| (0..row.len().min(columns)).map(move |j| (i, j)));
        let nonzero = places.filter(|&(i, j)| !self.rows[i][j].is_zero());
        nonzero.min_by_key(|&(i, j)| self.locus.without_units(&self.rows[i][j]).complexity())
    }

    /// Cases that cover this one, with reduced entries, in which the first `count` rows have given their pivots.
    fn without_first_rows(self, count: usize) -> Vec<Self> {
        let last_rank = self.rank - count;
        let (mut waiting, mut done) = (vec![self], Vec::new());
        while let Some(mut case) = waiting.pop() {
            case.rewrite(Subscheme::reduce);
            let first = case.rows.first().filter(|_| case.rank > last_rank).map_or(&[][..], Vec::as_slice);
            let mut columns: Vec<usize> = (0..first.len()).filter(|&column| !first[column].is_zero()).collect();
            columns.sort_by_key(|&column| first[column].complexity());
            // With units to invert as well, the search for a pivot that vanishes nowhere costs more than it saves.
            let is_unit = |&&column: &&usize| {
                case.is_unit((0, column)) || case.locus.units().is_empty() && case.locus.inverts(&first[column])
            };
            match (columns.iter().find(is_unit), columns.first()) {
                (Some(&unit), _) => waiting.push(case.eliminated((0, unit))),
                (None, Some(&simplest)) => {
                    let [zero, pivot] = case.divided_at((0, simplest));
                    waiting.extend(zero.locus.components().into_iter().map(|locus| Case { locus, ..zero.clone() }));
                    waiting.push(pivot);
                }
                (None, None) => done.push(case),
            }
        }
        done
    }

    /// The case where an entry vanishes, and the case where it is a pivot.
    fn divided_at(mut self, (row, column): Place) -> [Self; 2] {
        let entry = self.rows[row][column].clone();
        let mut zero = Self { locus: self.locus.and([&entry]), ..self.clone() };
        zero.rows[row][column] = Poly::zero();
        self.locus = self.locus.off(&entry);
        [zero, self.eliminated((row, column))]
    }

    /// The rest of the matrix, once a pivot that vanishes nowhere has cleared its column.
    fn eliminated(mut self, (row, column): Place) -> Self {
        let mut pivot_row = self.rows.remove(row);
        let mut pivot = pivot_row.remove(column);
        if pivot.is_constant() {
            let scale = pivot.constant_term().recip();
            (pivot_row, pivot) = (pivot_row.iter().map(|entry| entry.scaled(&scale)).collect(), Poly::one());
        }
        for row in &mut self.rows {
            let factor = row.remove(column);
            if !factor.is_zero() {
                row.iter_mut().zip(&pivot_row).for_each(|(entry, above)| *entry = &*entry * &pivot - above * &factor);
            }
        }
        if column < self.spare { Self { spare: self.spare - 1, ..self } } else { Self { rank: self.rank - 1, ..self } }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::algebra::Ideal;
    use crate::testing::{any_poly, seeded};

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn the_rank_falls_where_all_minors_vanish(entries in prop::collection::vec(any_poly(2, 1, 2), 6)) {
            let (top, bottom) = entries.split_at(3);
            let minors = [(0, 1), (0, 2), (1, 2)].map(|(i, j)| &top[i] * &bottom[j] - &top[j] * &bottom[i]);
            let found = deficient(Subscheme::default(), vec![top.to_vec(), bottom.to_vec()], 0, 2);
            prop_assert!(found.iter().all(|locus| minors.iter().all(|minor| locus.vanishes(minor))));
            let by_minors = Subscheme::default().minors(&[top.to_vec(), bottom.to_vec()], 2);
            prop_assert_eq!(Ideal::components(&by_minors, &[]), Ideal::components(&minors, &[]));
            for prime in Ideal::components(&minors, &[]) {
                let dimension = prime.dimension(2);
                prop_assert!(found.iter().any(|locus| locus.and(prime.basis()).dimension(2) == dimension));
            }
        }
    }
}
