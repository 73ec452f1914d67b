//! Finding charts by what they show and by what the user wrote on them.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::algebra::halt::checkpoint;
use crate::export::Notes;
use crate::resolution::{ChartId, Node, Tree};
use crate::view::notation::Notation;
use crate::view::tree::state;

pub struct Search {
    pub text: String,
    pub tree: Tree,
    pub notes: Notes,
    pub bookmarks: BTreeSet<ChartId>,
    pub set_aside: BTreeSet<ChartId>,
}

impl Search {
    /// The charts that match, in order. The id of a chart matches that chart alone.
    pub fn run(&self) -> Vec<ChartId> {
        if let Some(id) = self.text.trim().parse().ok().filter(|id| self.tree.get(id).is_some()) {
            return vec![id];
        }
        let wanted = simplified(&self.text);
        let matches = |(id, node): &(&ChartId, &Arc<Node>)| {
            checkpoint();
            self.texts(id, node, !wanted.is_ascii()).any(|text| simplified(&text).contains(&wanted))
        };
        self.tree.iter().filter(matches).map(|(id, _)| id.clone()).collect()
    }

    fn texts<'a>(&self, id: &ChartId, node: &'a Node, unicode: bool) -> impl Iterator<Item = String> + 'a {
        let notation = if unicode { Notation::Unicode } else { Notation::Ascii };
        let chart = &node.chart;
        let words = [
            Some(state(node).1),
            self.notes.get(id).cloned(),
            self.bookmarks.contains(id).then(|| "bookmark".to_owned()),
            self.set_aside.contains(id).then(|| "set aside".to_owned()),
            (!chart.group.is_trivial()).then(|| notation.group(&chart.group)),
        ];
        let equations = chart.ideal.iter().chain(&chart.relations).map(move |poly| notation.poly(poly, &chart.vars));
        words.into_iter().flatten().chain(equations)
    }
}

/// Case, spaces and multiplication signs make no difference.
fn simplified(text: &str) -> String {
    text.chars().filter(|&c| !c.is_whitespace() && c != '*' && c != '·').flat_map(char::to_lowercase).collect()
}
