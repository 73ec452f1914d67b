//! Verifying a session: its tree, and that the tree is the input's.

use super::{Input, Session};
use crate::algebra::factor::squarefree_part;
use crate::algebra::halt::{Halt, Token};
use crate::algebra::{Ideal, Poly};
use crate::job::on_threads;
use crate::resolution::check::{Claim, Failure, Report, check};
use crate::resolution::{Chart, ChartId};

impl Session {
    /// Verifies every claim of the session on up to `threads` threads. It belongs inside `guarded`.
    pub fn verify(&self, threads: Option<usize>) -> Result<Report, Halt> {
        let mut report = on_threads(threads, || check(&self.tree, &Token::new()))??;
        if let Some(detail) = mismatch(&self.input, &self.tree.root().chart) {
            report
                .failures
                .insert(0, Failure { chart: ChartId::root(), claim: Claim::Root, detail: detail.to_owned() });
        }
        Ok(report)
    }
}

/// How a root chart differs from that of the input, judged by its meaning and not by making it again.
fn mismatch(input: &Input, root: &Chart) -> Option<&'static str> {
    let point = input.at.iter().flatten().enumerate();
    let part: Vec<Poly> = point.map(|(var, value)| Poly::var(var) - value).collect();
    let missed = |unit: &Poly| input.at.as_ref().is_none_or(|at| unit.compose(at).is_zero());
    if root.vars != input.vars {
        Some("its variables are not those of the input")
    } else if !root.relations.is_empty() || root.units.iter().any(missed) {
        Some("its ambient space is not that of the input")
    } else if !same_ideal(&root.part, &part) {
        Some("its part is not what the input asks for")
    } else if !same_ideal(&root.ideal, &input.ideal) && !is_reduced_part(&root.ideal, &input.ideal) {
        Some("its ideal is not that of the input")
    } else {
        None
    }
}

fn same_ideal(first: &[Poly], second: &[Poly]) -> bool {
    let primitive = |polys: &[Poly]| polys.iter().map(Poly::primitive).collect::<Vec<_>>();
    primitive(first) == primitive(second) || Ideal::new(first.to_vec()) == Ideal::new(second.to_vec())
}

fn is_reduced_part(reduced: &[Poly], ideal: &[Poly]) -> bool {
    matches!(Ideal::new(ideal.to_vec()).basis(), [equation] if same_ideal(reduced, &[squarefree_part(equation)]))
}
