//! The tree of charts as text, and the list of the global steps.

mod folds;
mod label;
mod row;
mod steps;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub use folds::{fold_row, folds};
pub use row::row;
pub use steps::{Step, step_row, steps};

use self::label::labels;
use self::row::labelled_row;
use super::Atlas;
use super::notation::{Layout, Line, Page, Role, finished};
use crate::resolution::{ChartId, Goal, State, Tree};

/// A whole tree is set at least this wide, so that short equations find room in its rows.
const NARROWEST_TREE: usize = 60;

/// The sequence of invariants, a count of the charts, a row for each chart, and the steps.
pub fn tree(atlas: Atlas, layout: Layout) -> Vec<Line> {
    let (tree, mut page) = (atlas.tree, Page::new(layout));
    let reached = tree.is_resolved().then(|| tree.goal());
    page.field("sequence", Role::Accent, &layout.notation.sequence(&tree.sequence(), reached));
    page.field("charts", Role::Plain, &census(tree));
    page.blank();
    let indent = |id: &ChartId| (2 * id.depth()).min(layout.width / 4);
    let mut widest = NARROWEST_TREE;
    let labels: Vec<_> = tree.iter().map(|(id, node)| labels(atlas, id, node, layout.notation)).collect();
    for ((id, node), labels) in tree.iter().zip(&labels) {
        if widest < layout.width {
            let whole = labelled_row(atlas, id, node, labels, Layout { width: usize::MAX, ..layout });
            widest = widest.max(indent(id) + whole.width());
        }
    }
    let mut runs = BTreeMap::new();
    for ((id, node), labels) in tree.iter().zip(&labels) {
        let layout = Layout { width: widest.min(layout.width) - indent(id), ..layout };
        if node.state == State::Split {
            runs.extend(folds(tree, id).into_iter().map(|run| (run[0].clone(), run)));
        }
        let heading = runs.remove(id).map(|run| fold_row(atlas, &run, layout));
        for text in heading.into_iter().chain([labelled_row(atlas, id, node, labels, layout)]) {
            let mut line = Line::new(Role::Plain, " ".repeat(indent(id)));
            line.spans.extend(text.spans);
            page.line(line);
        }
    }
    steps::list(tree, &mut page);
    page.finish()
}

/// `6 in all: 2 blown up, 4 smooth`, without the side branches, which are counted apart.
fn census(tree: &Tree) -> String {
    let leaf = if tree.goal() == Goal::Log { "with normal crossings (snc)" } else { finished(tree.goal()) };
    let mut tally = [("blown up", 0), ("split", 0), (leaf, 0), ("pending", 0), ("in side branches", 0)];
    for (id, node) in tree.iter() {
        let kind = match node.state {
            _ if !id.is_canonical() => 4,
            State::BlownUp(_) => 0,
            State::Split => 1,
            State::Smooth => 2,
            State::Pending => 3,
        };
        tally[kind].1 += 1;
    }
    let kinds: Vec<String> = tally.iter().filter(|(_, n)| *n > 0).map(|(kind, n)| format!("{n} {kind}")).collect();
    format!("{} in all: {}", tree.chart_count(), kinds.join(", "))
}
