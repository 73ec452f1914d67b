//! Cutting the text of a large session down to the surroundings of one chart, without parsing the rest.
//!
//! It relies on the layout that saving gives a file, and declines any other.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::halt::checkpoint;

const LIST_START: &str = "\n  charts: [\n";
const LIST_END: &str = "  ],\n)\n";
const CHART_START: &str = "    (\n      id: \"";
const CHART_END: &str = "\n    ),\n";
const STATE: &str = "      state: ";

/// What is said of a centre, such as "a pinch point", is read off so many levels under its chart or its split.
const LEVELS: usize = 3;

/// The text of a session with only these charts: those above the `target`, with their children; those a few levels under
/// it or under its parent; and for each invariant of the sequence, one chart that is blown up with it and those above that.
///
/// So unless nothing was left out, some chart that is blown up or split has no children, which marks the tree as partial.
pub fn around(text: &str, target: &str) -> Option<String> {
    let (head, list) = text.split_at(text.find(LIST_START)? + LIST_START.len());
    let list = list.strip_suffix(LIST_END).filter(|_| !text.contains("/*"))?;
    let charts: Vec<Chart> = list.split_inclusive(CHART_END).map(Chart::new).collect::<Option<_>>()?;

    let mut witnesses = BTreeMap::new();
    for chart in charts.iter().filter(|chart| chart.weights.is_some() && !chart.id.contains(char::is_alphabetic)) {
        witnesses.entry(chart.weights).or_insert(chart.id);
    }
    let above: BTreeSet<&str> = lineage(target).collect();
    let witnesses: BTreeSet<&str> = witnesses.into_values().flat_map(lineage).collect();
    let is_near = |id| lineage(id).take(LEVELS + 1).any(|top| top == target || Some(top) == parent(target));
    let is_wanted = |id| witnesses.contains(id) || parent(id).is_none_or(|it| above.contains(it)) || is_near(id);
    let kept = charts.iter().filter(|chart| is_wanted(chart.id)).map(|chart| chart.text);
    Some([head].into_iter().chain(kept).chain([LIST_END]).collect())
}

struct Chart<'a> {
    text: &'a str,
    id: &'a str,
    /// The text of the centre from its weights on, which determines the invariant.
    weights: Option<&'a str>,
}

impl<'a> Chart<'a> {
    fn new(text: &'a str) -> Option<Self> {
        checkpoint();
        let (id, fields) = text.strip_prefix(CHART_START)?.split_once('"')?;
        let state = fields.strip_suffix(CHART_END)?.rsplit_once('\n')?.1.strip_prefix(STATE)?;
        // A second id would be that of a chart in another layout.
        (!fields.contains("id:")).then(|| Self { text, id, weights: state.rfind("weights").map(|at| &state[at..]) })
    }
}

fn parent(id: &str) -> Option<&str> {
    (id != "root").then(|| id.rsplit_once('.').map_or("root", |(parent, _)| parent))
}

fn lineage(id: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(id), |id| parent(id))
}
