//! From the text of a file to a session.
//!
//! Shapes are verified, so that no later code can index out of range. Mathematics is not: a tree that is wrong must
//! load for `check` to say how.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::de::{Deserialize, Deserializer, SeqAccess, Visitor};

use super::pipeline::in_batches;
use super::polynomial::{Reader, excerpt};
use super::shape::{require, same_length};
use super::{Input, Session, View, chart, format, input, writing};
use crate::algebra::halt::checkpoint;
use crate::resolution::{ChartId, Goal, Node, Origin, Segment, State, Tree};

const MAX_DEPTH: usize = 1000;

/// Why a text is not a session, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Damage {
    line: Option<usize>,
    cause: String,
}

impl fmt::Display for Damage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(out, "line {line}: ")?;
        }
        out.write_str(&self.cause)
    }
}

/// Whether a text sets out to be a session, however it goes on.
pub fn looks_like_session(text: &str) -> bool {
    let mut rest = text.trim_start_matches('\u{feff}');
    loop {
        rest = rest.trim_start();
        let ends = [("//", "\n"), ("/*", "*/"), ("#![", "]")];
        match ends.iter().find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close)) {
            Some((_, after)) => rest = after,
            None => break,
        }
    }
    // RON lets the name of a struct be left out.
    let first_field = rest.strip_prefix('(').and_then(|fields| fields.trim_start().strip_prefix("version"));
    rest.starts_with(format::NAME) || first_field.is_some_and(|value| value.trim_start().starts_with(':'))
}

/// What a session file holds.
#[derive(Debug, PartialEq, Eq)]
pub enum Contents {
    Session(Box<Session>),
    /// The run was stopped before the input had been admitted, so there is not even a root chart.
    Unstarted(Input),
}

impl Contents {
    pub fn input(&self) -> &Input {
        match self {
            Self::Session(session) => &session.input,
            Self::Unstarted(input) => input,
        }
    }

    /// The same contents if they have this goal, and otherwise their input alone with it.
    pub fn with_goal(self, goal: Goal) -> Self {
        if self.input().goal == goal { self } else { Self::Unstarted(Input { goal, ..self.input().clone() }) }
    }

    /// Reads the text of a session file. Nothing is recomputed.
    pub fn from_ron(text: &str) -> Result<Self, Damage> {
        let text = text.trim_start_matches('\u{feff}');
        let file: format::File<Nodes> =
            writing::options().from_str(text).map_err(|error| syntax_damage(text, &error))?;
        let at = |word: &str, cause| Damage { line: line_of(text, word), cause };
        let in_field = |field: &'static str| move |cause| at(&format!("{field}:"), format!("in `{field}`: {cause}"));
        let in_chart = |id: &str, cause| at(&format!("id: {id:?}"), format!("chart {:?}: {cause}", excerpt(id)));

        let Nodes { mut nodes, mut reader, damage } = file.charts;
        let input = input::read(file.input, &mut reader).map_err(in_field("input"))?;
        if let Some((id, cause)) = damage {
            return Err(in_chart(&id, cause));
        }
        if nodes.is_empty() && file.notes.is_empty() {
            return Ok(Self::Unstarted(input));
        }
        for (id, node) in &mut nodes {
            chart::set_goal(node, input.goal).map_err(|cause| in_chart(&id.to_string(), cause))?;
        }
        for (id, node) in &nodes {
            fits_parent(id, node, &nodes).map_err(|cause| in_chart(&id.to_string(), cause))?;
        }
        let tree = Tree::from_nodes(nodes).map_err(|id| in_field("charts")(format!("chart {id} is missing")))?;

        let notes = file.notes.into_iter().map(|(name, note)| Ok((id(&name)?, note)));
        Ok(Self::Session(Box::new(Session {
            input,
            view: view(file.view, &tree).map_err(in_field("view"))?,
            notes: notes.collect::<Result<_, _>>().map_err(in_field("notes"))?,
            bookmarks: ids_in(&tree, &file.bookmarks).map_err(in_field("bookmarks"))?,
            set_aside: ids_in(&tree, &file.set_aside).map_err(in_field("set_aside"))?,
            tree,
        })))
    }
}

/// The list of charts. They are converted while the rest are read, which also halves the memory that a large file takes.
#[derive(Default)]
struct Nodes {
    nodes: BTreeMap<ChartId, Node>,
    reader: Reader,
    /// The id of the first chart that is not well formed, and the cause.
    damage: Option<(String, String)>,
}

impl Nodes {
    fn add(&mut self, name: &str, chart: format::Chart) -> Result<(), String> {
        let earlier = self.nodes.insert(id(name)?, chart::read(chart, &mut self.reader)?);
        require(earlier.is_none(), || "the id occurs twice".to_owned())
    }

    fn extend(&mut self, charts: Vec<format::Chart>) {
        for mut chart in charts {
            if self.damage.is_none() {
                let name = std::mem::take(&mut chart.id);
                self.damage = self.add(&name, chart).err().map(|cause| (name, cause));
            }
        }
    }
}

impl<'de> Deserialize<'de> for Nodes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for Nodes {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a list of charts")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut charts: A) -> Result<Self, A::Error> {
        let next = || charts.next_element::<format::Chart>().transpose();
        in_batches(std::iter::from_fn(next), |batch| self.extend(batch))?;
        Ok(self)
    }
}

fn syntax_damage(text: &str, error: &ron::error::SpannedError) -> Damage {
    let place = error.span.end;
    let last_line = text.trim_end().lines().count();
    let said: String = error.code.to_string().chars().take(300).collect();
    let cause = match error.code {
        ron::Error::Message(_) => said,
        _ if place.line >= last_line && text.trim_end().lines().last() != Some(")") => {
            format!("the file is cut off ({said})")
        }
        _ => format!("column {}: {said}", place.col),
    };
    Damage { line: Some(place.line), cause }
}

fn line_of(text: &str, start: &str) -> Option<usize> {
    text.lines().position(|line| line.trim_start().starts_with(start)).map(|index| index + 1)
}

fn id(text: &str) -> Result<ChartId, String> {
    let id: ChartId = text.parse().map_err(|_| format!("{:?} is not an id such as root or 3.1", excerpt(text)))?;
    require(id.depth() <= MAX_DEPTH, || format!("the depth of the tree passes the limit of {MAX_DEPTH}"))?;
    require(!id.segments().contains(&Segment::Branch(u32::MAX)), || "the name of a branch is too long".to_owned())?;
    Ok(id)
}

/// Marks on charts that have gone from the tree are dropped.
fn ids_in(tree: &Tree, texts: &[String]) -> Result<BTreeSet<ChartId>, String> {
    let mut ids = texts.iter().map(|text| id(text)).collect::<Result<BTreeSet<_>, _>>()?;
    ids.retain(|id| tree.get(id).is_some());
    Ok(ids)
}

fn view(view: format::View, tree: &Tree) -> Result<View, String> {
    let selected = if view.selected.is_empty() { ChartId::root() } else { id(&view.selected)? };
    Ok(View {
        selected: selected.lineage().rfind(|id| tree.get(id).is_some()).unwrap_or_default(),
        folded: ids_in(tree, &view.folded)?,
        pane: view.pane,
        hide_smooth: view.hide_smooth,
        steps: view.steps,
        zoomed: view.zoomed,
        scroll: view.scroll as usize,
        top: view.top as usize,
        newton_step: view.newton_step as usize,
    })
}

/// An id is the path from the root, so a cycle cannot even be written.
fn fits_parent(id: &ChartId, node: &Node, nodes: &BTreeMap<ChartId, Node>) -> Result<(), String> {
    checkpoint();
    let images = node.chart.map.len();
    let Some(parent_id) = id.parent() else {
        return require(images == 0, || "the root has no parent to map to".to_owned());
    };
    let parent = nodes.get(&parent_id).ok_or_else(|| format!("its parent, chart {parent_id}, is missing"))?;
    let is_child = matches!(id.segments().last(), Some(Segment::Child(_)));
    require(!is_child || parent.state != State::Pending, || format!("its parent, chart {parent_id}, is pending"))?;
    if let Origin::Patch { var } = node.chart.origin {
        require(var < images, || format!("its parent has no coordinate {}", var + 1))?;
    }
    same_length(("images in `map`", images), ("the parent's variables", parent.chart.vars.len()))
}
