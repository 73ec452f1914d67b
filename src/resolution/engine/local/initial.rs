//! Method 1 on weighted homogeneous forms, where every change of coordinates is a polynomial one.

use std::collections::BTreeMap;

use super::frame::Frame;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Ideal, Monomial, Poly, ratio};
use crate::resolution::engine::minors::{Matrix, rank_below};
use crate::resolution::engine::series::part_monomial;

/// The derivatives of the forms that have the weight of the variables `vars`: each is linear in those, plus a
/// tail in the lighter ones. They are the paper's candidates for the parameters of that weight.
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

/// The most rows for which all minors are taken.
const MAX_ROWS: usize = 10;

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

    /// Gauss-Jordan elimination on the linear parts, with pivots that do not vanish on `near`.
    pub fn eliminate(&self, frame: &Frame, near: Option<&Ideal>) -> Vec<Pivot> {
        let mut rows = self.rows.clone();
        let mut chosen: Vec<(usize, bool, Poly)> = Vec::new();
        while chosen.len() < self.vars.len() {
            rows.retain(|(_, row)| self.vars.iter().any(|&var| row.involves(var)));
            if rows.is_empty() {
                break;
            }
            let (place, var) = self.best_pivot(&rows, frame, near);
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
        chosen.into_iter().map(pivot).collect()
    }

    /// Relations go first, and use up the curved normals, so that the parameters are straight where they can be.
    fn best_pivot(&self, rows: &[(bool, Poly)], frame: &Frame, near: Option<&Ideal>) -> (usize, usize) {
        let mut best = None;
        for (place, (is_relation, row)) in rows.iter().enumerate() {
            checkpoint();
            for &var in self.vars.iter().filter(|&&var| row.involves(var)) {
                let entry = row.derivative(var);
                let may_vanish = !frame.is_finite && !entry.is_constant();
                let misplaced = frame.is_curved(var) != *is_relation;
                let key = (!is_relation, may_vanish, misplaced, entry.complexity(), row.term_count(), var, place);
                if best.is_none_or(|best| key < best) && near.is_none_or(|near| !near.contains(&entry)) {
                    best = Some(key);
                }
            }
        }
        best.map_or_else(|| fault("the invariant jumps where it was found not to"), |(.., var, place)| (place, var))
    }

    /// Systems of equations for the points of the locus at which the candidates no longer give the same parameters.
    pub fn jumps(&self, frame: &Frame, near: Option<&Ideal>) -> Vec<Vec<Poly>> {
        let pivots = self.eliminate(frame, near);
        if pivots.iter().all(|pivot| pivot.coefficient.is_constant()) {
            return Vec::new();
        }
        let linear: Vec<&Poly> = self.rows.iter().map(|(_, row)| row).filter(|row| self.is_linear(row)).collect();
        if linear.len() <= MAX_ROWS.max(pivots.len()) || pivots.len() == 1 {
            let matrix: Matrix =
                linear.iter().map(|row| self.vars.iter().map(|&v| row.derivative(v)).collect()).collect();
            let minors = rank_below(matrix, pivots.len(), &frame.ideal);
            if !minors.is_empty() && pivots.iter().all(|pivot| pivot.tail.is_zero() || self.is_linear(&pivot.tail)) {
                return vec![minors];
            }
        }
        pivots.into_iter().map(|pivot| vec![pivot.coefficient]).collect()
    }
}
