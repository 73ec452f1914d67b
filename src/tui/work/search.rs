//! Finding charts by what they show and by what the user wrote on them.

use std::collections::BTreeMap;

use super::pattern::Pattern;
use crate::algebra::halt::checkpoint;
use crate::resolution::{Chart, ChartId};
use crate::session::Session;
use crate::view::notation::{Layout, Notation, plain};
use crate::view::{chart, tree};

/// The runs of pieces that are alike, by their first.
type Runs = BTreeMap<ChartId, Vec<ChartId>>;

pub struct Search {
    pub text: String,
    pub session: Session,
    /// The selected chart, if a pane on the screen has the text.
    pub on_screen: Option<ChartId>,
}

impl Search {
    /// The charts that match, in order. The id of a chart matches that chart alone. The text of the panes, which has
    /// much the same words for all charts, counts only if no row, equation or note matches.
    pub fn run(&self) -> Vec<ChartId> {
        let tree = &self.session.tree;
        if let Some(id) = self.text.trim().parse().ok().filter(|id| tree.get(id).is_some()) {
            return vec![id];
        }
        let pattern = Pattern::new(&self.text);
        let layout = Layout::new(if self.text.is_ascii() { Notation::Ascii } else { Notation::Unicode }, usize::MAX);
        let charts = || tree.iter().inspect(|_| checkpoint());
        let runs: Runs = charts().flat_map(|(id, _)| tree::folds(tree, id)).map(|run| (run[0].clone(), run)).collect();
        let in_row =
            charts().filter(|(id, node)| self.texts(id, &node.chart, &runs, layout).any(|text| pattern.is_in(&text)));
        let found: Vec<ChartId> = in_row.map(|(id, _)| id.clone()).collect();
        if !found.is_empty() {
            return found;
        }
        let in_pane = |id: &&ChartId| {
            self.on_screen.as_ref() == Some(id)
                || pattern.is_in(&plain(&chart::summary(self.session.atlas(), id, layout)))
        };
        charts().map(|(id, _)| id).filter(in_pane).cloned().collect()
    }

    fn texts<'a>(
        &self,
        id: &ChartId,
        chart: &'a Chart,
        runs: &Runs,
        layout: Layout,
    ) -> impl Iterator<Item = String> + 'a {
        let Session { notes, bookmarks, set_aside, .. } = &self.session;
        let words = [
            Some(tree::row(self.session.atlas(), id, layout).spans.into_iter().skip(1).map(|span| span.text).collect()),
            runs.get(id).map(|run| tree::fold_row(self.session.atlas(), run, layout).to_string()),
            notes.get(id).cloned(),
            bookmarks.contains(id).then(|| "bookmark".to_owned()),
            set_aside.contains(id).then(|| "set aside".to_owned()),
        ];
        let equations = chart.ideal.iter().chain(&chart.relations);
        words.into_iter().flatten().chain(equations.map(move |poly| layout.notation.poly(poly, &chart.vars)))
    }
}
