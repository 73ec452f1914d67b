//! Where a matrix of functions loses rank: Gaussian elimination that divides the locus at each doubtful pivot.
//! It forms only the minors that it needs.

use super::locus::Locus;
use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Poly};
use crate::resolution::Chart;

/// Sets whose union is the set of singular points of X in V(`part`), by the Jacobian criterion.
pub fn singular_points(chart: &Chart, part: &[Poly]) -> Vec<Locus> {
    let jacobian = jacobian(chart.relations.iter().chain(&chart.ideal), chart.vars.len());
    let within = |base: &Locus| {
        let rank = chart.relations.len().saturating_add(chart.codimension);
        let whole = Case { locus: base.clone(), rows: jacobian.clone(), spare: 0, rank };
        let patches = whole.without_first_rows(chart.relations.len()).into_iter();
        patches.flat_map(|case| deficient(case.locus.and(&chart.ideal), case.rows, 0, case.rank)).collect::<Vec<_>>()
    };
    // Deep in a tree the equations are large, and become small modulo a prime ideal of the part.
    let base = Locus::ambient(chart).and(part);
    if part.is_empty() || base.equations().is_empty() {
        within(&base)
    } else {
        base.components().iter().filter(|prime| !is_smooth_quadric(chart, prime)).flat_map(within).collect()
    }
}

/// Whether the irreducible `locus` is an affine space over a number field, in which the hypersurface X cuts out a
/// smooth projective quadric. Then X is smooth along it. This is what lies above conjugate nodes, and unlike a
/// Gröbner basis the test inverts nothing in a field whose degree may be large.
fn is_smooth_quadric(chart: &Chart, locus: &Locus) -> bool {
    let ([equation], 1, Some(algebraic)) = (&chart.ideal[..], chart.codimension, locus.algebraic_vars()) else {
        return false;
    };
    let (equation, extra) = (locus.reduce(equation), chart.vars.len());
    let mut free: Vec<usize> = equation.vars().into_iter().filter(|var| !algebraic.contains(var)).collect();
    let degree = |m: &Monomial| free.iter().map(|&var| u64::from(m.exponent(var))).sum::<u64>();
    if equation.monomials().any(|m| degree(m) > 2) {
        return false;
    }
    let form = equation.map_monomials(|m| m.times(&Monomial::power(extra, 2 - degree(m))));
    free.push(extra);
    let rows = free.iter().map(|&i| free.iter().map(|&j| form.derivative(i).derivative(j)).collect()).collect();
    let mut hessian = Case { locus: locus.clone(), rows, spare: 0, rank: free.len() };
    while let Some(pivot) = hessian.pivot() {
        hessian = hessian.eliminated(pivot);
        hessian.rewrite(Locus::reduce);
    }
    hessian.rank == 0
}

/// Sets whose union is the part of `locus` where the differentials of the functions span less than `rank`.
pub fn dependent<'a>(
    locus: Locus,
    functions: impl IntoIterator<Item = &'a Poly>,
    vars: usize,
    rank: usize,
) -> Vec<Locus> {
    deficient(locus, jacobian(functions, vars), 0, rank)
}

fn jacobian<'a>(functions: impl IntoIterator<Item = &'a Poly>, vars: usize) -> Vec<Vec<Poly>> {
    functions.into_iter().map(|f| (0..vars).map(|var| f.derivative(var)).collect()).collect()
}

/// Sets whose union is the part of `locus` where the columns after the first `spare` ones span less than `rank`
/// modulo those. Some of the sets may be empty.
pub fn deficient(locus: Locus, rows: Vec<Vec<Poly>>, spare: usize, rank: usize) -> Vec<Locus> {
    let mut found = Vec::new();
    let mut cases = vec![Case { locus, rows, spare, rank }];
    while let Some(mut case) = cases.pop() {
        checkpoint();
        if case.rank == 0 {
            continue;
        }
        case.rewrite(Locus::simplify);
        case.rows.retain(|row| !row.iter().all(Poly::is_zero));
        if let Some(pivot) = case.pivot().filter(|&pivot| case.is_unit(pivot)) {
            cases.push(case.eliminated(pivot));
        } else if case.rank == 1 && !case.has_spare_entry() {
            found.push(case.locus.and(case.rows.iter().flatten()));
        } else if !case.locus.is_empty() {
            case.rewrite(Locus::reduce);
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
    locus: Locus,
    rows: Vec<Vec<Poly>>,
    spare: usize,
    rank: usize,
}

/// A row and a column.
type Place = (usize, usize);

impl Case {
    fn rewrite(&mut self, form: fn(&Locus, &Poly) -> Poly) {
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

    /// Cases that cover this one, with reduced entries, in which the first `count` rows have given their pivots. Those
    /// of a chart's relations are found without the equations of X, which are far larger.
    fn without_first_rows(self, count: usize) -> Vec<Self> {
        let last_rank = self.rank - count;
        let (mut waiting, mut done) = (vec![self], Vec::new());
        while let Some(mut case) = waiting.pop() {
            case.rewrite(Locus::reduce);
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
    use crate::testing::{any_poly, polys, seeded};

    #[test]
    fn quadrics_over_a_number_field_are_smooth_or_not_by_their_determinant() {
        let is_singular = |equation, part| {
            let chart = Chart::affine(["x", "y", "z"].map(String::from).to_vec(), polys(equation), 1);
            !singular_points(&chart, &polys(part)).iter().all(Locus::is_empty)
        };
        assert!(!is_singular("y^2+2*x*y+3+z^2", "x^2-2"));
        assert!(is_singular("(y+x)^2+z^2+(x^2-2)^2", "x^2-2"));
        // A degenerate section does not make X singular.
        assert!(!is_singular("y^2+2*x*y+2+z^2", "x^2-2"));
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn the_rank_falls_where_all_minors_vanish(entries in prop::collection::vec(any_poly(2, 1, 2), 6)) {
            let (top, bottom) = entries.split_at(3);
            let minors = [(0, 1), (0, 2), (1, 2)].map(|(i, j)| &top[i] * &bottom[j] - &top[j] * &bottom[i]);
            let found = deficient(Locus::default(), vec![top.to_vec(), bottom.to_vec()], 0, 2);
            prop_assert!(found.iter().all(|locus| minors.iter().all(|minor| locus.vanishes(minor))));
            for prime in Ideal::components(&minors, &[]) {
                let dimension = prime.dimension(2);
                prop_assert!(found.iter().any(|locus| locus.and(prime.basis()).dimension(2) == dimension));
            }
        }
    }
}
