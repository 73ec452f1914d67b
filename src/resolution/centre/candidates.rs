//! Method 1 on weighted homogeneous forms, where every change of coordinates is a polynomial one.
//!
//! This is the second place where the goal enters. A parameter is free if any candidate is. The candidates that are then
//! left have linear parts in the divisors alone, and each divisor that occurs in one is a parameter as it stands.

use std::collections::BTreeMap;

use super::frame::Frame;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::minors::{Matrix, rank_below};
use crate::algebra::series::part_monomial;
use crate::algebra::{Ideal, Monomial, Poly, ratio};
use crate::resolution::tuning::MAX_MINOR_ROWS;

/// The derivatives of the forms that have the weight of the variables `vars`: each is linear in those, plus a
/// tail in the lighter ones. They are the ∂^β̄ f among which Method 1 chooses a parameter of that weight.
pub struct Candidates {
    vars: Vec<usize>,
    /// Each with whether it came from a relation of the chart.
    rows: Vec<(bool, Poly)>,
}

/// A candidate `coefficient`·`var` + `tail` that was chosen to replace `var`.
pub struct Pivot {
    pub var: usize,
    pub coefficient: Poly,
    pub tail: Poly,
    pub is_relation: bool,
}

/// The parameters that some candidates give.
#[derive(Default)]
pub struct Choice {
    pub free: Vec<Pivot>,
    /// The variable of each divisor, with its coefficients in the candidates that have no free part.
    pub divisorial: Vec<(usize, Vec<Poly>)>,
}

impl Candidates {
    /// `lighter` marks the lighter variables with a 1, and `normals` all of the normal ones. The first `relations`
    /// forms are those of the chart's relations.
    pub fn new(forms: &[Poly], relations: usize, vars: &[usize], lighter: &[u64], normals: &[u64]) -> Self {
        let heavy: Vec<u64> = normals.iter().zip(lighter).map(|(normal, light)| normal - light).collect();
        let mut rows = Vec::new();
        for (number, form) in forms.iter().enumerate() {
            // With Hasse derivatives, ∂^γ of c·t^γ·m is c·m for a monomial m in other variables.
            let by_head = form.split(|m| part_monomial(m, &heavy));
            let mut derivatives = BTreeMap::<Monomial, Vec<Poly>>::new();
            for (head, rest) in &by_head {
                checkpoint();
                if rest.monomials().any(|m| m.weight(lighter) > 0) {
                    continue;
                }
                for &var in vars.iter().filter(|&&var| head.exponent(var) > 0) {
                    let exponent = head.exponent(var);
                    let term = rest.times_monomial(&Monomial::power(var, 1)).scaled(&ratio(exponent, 1));
                    derivatives.entry(head.with(var, exponent - 1)).or_default().push(term);
                }
            }
            rows.extend(derivatives.into_iter().map(|(gamma, linear)| {
                let row: Poly = linear.into_iter().chain(by_head.get(&gamma).cloned()).sum();
                (number < relations, row.primitive())
            }));
        }
        rows.sort();
        rows.dedup();
        Self { vars: vars.to_vec(), rows }
    }

    fn is_linear(&self, row: &Poly) -> bool {
        row.monomials().all(|m| self.vars.iter().any(|&var| m.exponent(var) > 0))
    }

    /// Whether every candidate is a linear form in the variables, which then need no change.
    pub fn are_linear(&self) -> bool {
        self.rows.iter().all(|(_, row)| self.is_linear(row))
    }

    /// Gauss-Jordan elimination on the free linear parts, with pivots that do not vanish on `near`.
    pub fn choose(&self, frame: &Frame, near: Option<&Ideal>) -> Choice {
        let (divisors, free): (Vec<usize>, Vec<usize>) = self.vars.iter().partition(|&&var| frame.is_divisorial(var));
        let mut rows = self.rows.clone();
        let mut chosen: Vec<(usize, bool, Poly)> = Vec::new();
        while chosen.len() < free.len() {
            rows.retain(|(_, row)| self.vars.iter().any(|&var| row.involves(var)));
            if !rows.iter().any(|(_, row)| free.iter().any(|&var| row.involves(var))) {
                break;
            }
            let (place, var) = best_pivot(&rows, &free, frame, near);
            let (is_relation, pivot_row) = rows.swap_remove(place);
            let pivot = pivot_row.derivative(var);
            for row in rows.iter_mut().map(|(_, row)| row).chain(chosen.iter_mut().map(|(.., row)| row)) {
                if row.involves(var) {
                    *row = frame.ideal.reduce(&(&*row * &pivot - row.derivative(var) * &pivot_row)).primitive();
                }
            }
            chosen.push((var, is_relation, pivot_row));
        }
        chosen.sort();
        let pivot = |(var, is_relation, row): (usize, bool, Poly)| Pivot {
            var,
            coefficient: row.derivative(var),
            tail: row.substitute(var, &Poly::zero()),
            is_relation,
        };
        let column = |var: usize| {
            let entries: Vec<Poly> = rows.iter().map(|(_, row)| row.derivative(var)).filter(|e| !e.is_zero()).collect();
            (!entries.is_empty()).then_some((var, entries))
        };
        Choice {
            free: chosen.into_iter().map(pivot).collect(),
            divisorial: divisors.into_iter().filter_map(column).collect(),
        }
    }

    /// Systems of equations for the points of the locus at which the candidates no longer give the same parameters.
    pub fn jumps(&self, frame: &Frame) -> Vec<Vec<Poly>> {
        let Choice { free, divisorial } = self.choose(frame, None);
        divisorial.into_iter().map(|(_, entries)| entries).chain(self.rank_drops(free, frame)).collect()
    }

    /// Where there are fewer free parameters than `pivots`, or they need another change of coordinates.
    fn rank_drops(&self, pivots: Vec<Pivot>, frame: &Frame) -> Vec<Vec<Poly>> {
        if pivots.iter().all(|pivot| pivot.coefficient.is_constant()) {
            return Vec::new();
        }
        let linear: Vec<&Poly> = self.rows.iter().map(|(_, row)| row).filter(|row| self.is_linear(row)).collect();
        if linear.len() <= MAX_MINOR_ROWS.max(pivots.len()) || pivots.len() == 1 {
            let free = self.vars.iter().filter(|&&var| !frame.is_divisorial(var));
            let matrix: Matrix = linear.iter().map(|row| free.clone().map(|&v| row.derivative(v)).collect()).collect();
            let minors = rank_below(matrix, pivots.len(), &frame.ideal);
            if !minors.is_empty() && pivots.iter().all(|pivot| pivot.tail.is_zero() || self.is_linear(&pivot.tail)) {
                return vec![minors];
            }
        }
        pivots.into_iter().map(|pivot| vec![pivot.coefficient]).collect()
    }
}

/// Relations go first, and use up the curved normals, so that the parameters are straight where they can be.
fn best_pivot(rows: &[(bool, Poly)], vars: &[usize], frame: &Frame, near: Option<&Ideal>) -> (usize, usize) {
    let mut best = None;
    for (place, (is_relation, row)) in rows.iter().enumerate() {
        checkpoint();
        for &var in vars.iter().filter(|&&var| row.involves(var)) {
            let entry = row.derivative(var);
            let may_vanish = !frame.is_finite && !entry.is_constant();
            let misplaced = frame.is_curved(var) != *is_relation;
            let is_spared = *is_relation && frame.is_preferred(var);
            let key =
                (!is_relation, is_spared, may_vanish, misplaced, entry.complexity(), row.term_count(), var, place);
            if best.is_none_or(|best| key < best) && near.is_none_or(|near| !near.contains(&entry)) {
                best = Some(key);
            }
        }
    }
    best.map_or_else(|| fault("the invariant jumps where it was found not to"), |(.., var, place)| (place, var))
}
