//! Pieces that are alike, taken together.

use crate::resolution::{ChartId, Origin, State, Tree};
use crate::view::Atlas;
use crate::view::locus::{Locus, Tally, centre_of};
use crate::view::notation::{Layout, Line, Role, count, width};

/// The longest run whose points are counted.
const COUNTED: usize = 64;

/// The runs of two or more pieces of a split that are blown up with one invariant.
pub fn folds(tree: &Tree, split: &ChartId) -> Vec<Vec<ChartId>> {
    if tree.get(split).is_none_or(|node| node.state != State::Split) {
        return Vec::new();
    }
    let pieces = tree.children(split).filter(|(_, node)| !matches!(node.chart.origin, Origin::Patch { .. }));
    let pieces: Vec<_> = pieces.map(|(id, node)| (id, centre_of(id, node).map(|centre| centre.invariant()))).collect();
    let runs = pieces.chunk_by(|(_, a), (_, b)| a.is_some() && a == b).filter(|run| run.len() > 1);
    runs.map(|run| run.iter().map(|&(id, _)| id.clone()).collect()).collect()
}

/// `16 nodes, each (2,2,2)`, and where there is room `, in 10 pieces`, for one of the [`folds`].
pub fn fold_row(atlas: Atlas, run: &[ChartId], layout: Layout) -> Line {
    let (notation, pieces) = (layout.notation, count(run.len(), "piece"));
    let loci: Vec<Locus> = run.iter().take(COUNTED).filter_map(|id| Locus::of(atlas.tree, id)).collect();
    let Some(tally) = Tally::of(&loci) else { return Line::default() };
    let invariant = notation.invariant(&tally.invariant);
    let (what, rest) =
        if run.len() > COUNTED { (pieces, String::new()) } else { (tally.text, format!(", in {pieces}")) };
    let joint = if tally.is_plural || rest.is_empty() { ", each " } else { ", " };
    let joint = if width(&what) + joint.len() + width(&invariant) <= layout.width { joint } else { " " };
    let what = notation.truncate(&what, layout.width.saturating_sub(joint.len() + width(&invariant)));
    let line = Line::new(Role::Heading, what).with(Role::Plain, joint).with(Role::Accent, invariant);
    let fits = line.width() + rest.len() <= layout.width;
    line.with(Role::Dim, if fits { rest } else { String::new() }).truncated(notation, layout.width)
}
