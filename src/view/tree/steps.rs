//! The blow-ups of the whole stack, in order.

use std::collections::BTreeMap;

use crate::resolution::{ChartId, Invariant, State, Tree};
use crate::view::notation::{Layout, Line, Page, Role, count};

/// One blow-up of the whole stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub invariant: Invariant,
    /// The charts in which a part of its centre is blown up, in the order of the tree.
    pub charts: Vec<ChartId>,
}

/// The steps of the canonical resolution, first to last. This walks the whole tree.
pub fn steps(tree: &Tree) -> Vec<Step> {
    let mut charts = BTreeMap::<Invariant, Vec<ChartId>>::new();
    for (id, node) in tree.iter().filter(|(id, _)| id.is_canonical()) {
        if let State::BlownUp(centre) = &node.state {
            charts.entry(centre.invariant()).or_default().push(id.clone());
        }
    }
    charts.into_iter().rev().map(|(invariant, charts)| Step { invariant, charts }).collect()
}

/// One line for the step with this number, counted from 1.
pub fn step_row(number: usize, step: &Step, layout: Layout) -> Line {
    Line::new(Role::Label, format!("step {number}  "))
        .with(Role::Accent, step.invariant.to_string())
        .with(Role::Dim, format!("  {}", count(step.charts.len(), "chart")))
        .truncated(layout.notation, layout.width)
}

/// Each step with the charts that it touches, unless each touches one, which the rows of the tree show well enough.
pub(super) fn list(tree: &Tree, page: &mut Page) {
    let steps = steps(tree);
    if steps.iter().all(|step| step.charts.len() == 1) {
        return;
    }
    page.blank();
    for (number, step) in (1..).zip(&steps) {
        let charts: Vec<String> = step.charts.iter().map(ChartId::to_string).collect();
        page.field(&format!("step {number}"), Role::Plain, &format!("{} in {}", step.invariant, charts.join(", ")));
    }
}
