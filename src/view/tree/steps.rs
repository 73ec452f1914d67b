//! The blow-ups of the whole stack, in order.

use std::collections::BTreeMap;

use crate::resolution::{ChartId, Invariant, State, Tree};
use crate::view::locus::{Locus, Tally};
use crate::view::notation::{Layout, Line, Page, Role, count};

/// The most charts whose centres are looked at, over all steps.
const EXAMINED: usize = 100;

/// One blow-up of the whole stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub invariant: Invariant,
    /// The charts in which a part of its centre is blown up, in the order of the tree.
    pub charts: Vec<ChartId>,
    /// `6 pinch points`, if the tree is complete and the step is not too large to look at.
    pub centre: Option<String>,
}

/// The steps of the canonical resolution, first to last. This walks the whole tree.
pub fn steps(tree: &Tree) -> Vec<Step> {
    let mut charts = BTreeMap::<Invariant, Vec<ChartId>>::new();
    for (id, node) in tree.iter().filter(|(id, _)| id.is_canonical()) {
        if let State::BlownUp(centre) = &node.state {
            charts.entry(centre.invariant()).or_default().push(id.clone());
        }
    }
    let mut allowance = if tree.is_resolved() { EXAMINED } else { 0 };
    let step = |(invariant, charts): (Invariant, Vec<ChartId>)| {
        let centre = allowance.checked_sub(charts.len()).and_then(|left| {
            allowance = left;
            Tally::of(&charts.iter().filter_map(|id| Locus::of(tree, id)).collect::<Vec<_>>())
        });
        Step { invariant, charts, centre: centre.map(|tally| tally.text) }
    };
    charts.into_iter().rev().map(step).collect()
}

/// One line for the step with this number, counted from 1.
pub fn step_row(number: usize, step: &Step, layout: Layout) -> Line {
    Line::new(Role::Label, format!("step {number}  "))
        .with(Role::Accent, layout.notation.invariant(&step.invariant))
        .with(Role::Dim, format!("  {}", step.centre.clone().unwrap_or_else(|| count(step.charts.len(), "chart"))))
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
        let centre = step.centre.as_ref().map_or_else(String::new, |centre| format!(": {centre},"));
        let text = format!("{}{centre} in {}", page.layout.notation.invariant(&step.invariant), charts.join(", "));
        page.field(&format!("step {number}"), Role::Plain, &text);
    }
}
