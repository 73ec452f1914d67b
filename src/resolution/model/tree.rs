//! The tree of charts.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;
use std::sync::Arc;

use super::centre::MarkedCentre;
use super::chart::Chart;
use super::goal::Goal;
use super::id::{ChartId, Segment};
use super::invariant::Invariant;

/// What was done with a chart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum State {
    Pending,
    /// Each point of the part is finished, in the sense of the goal.
    Smooth,
    /// The children are pieces whose parts share out the singular points of this one's part, or with a boundary all
    /// its points.
    Split,
    /// The children are the charts of the blow-up.
    BlownUp(MarkedCentre),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub chart: Chart,
    pub state: State,
}

/// What one step of the algorithm adds under a chart. It is a function of that chart and those above it, which makes
/// the tree independent of the order of the steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Growth {
    pub state: State,
    /// In order. A child whose state came out on the way is not pending.
    pub children: Vec<(Chart, Growth)>,
}

impl Growth {
    pub fn leaf(state: State) -> Self {
        Self { state, children: Vec::new() }
    }
}

/// Charts by id. The root is always there, and so is the parent of each other chart. A clone costs nothing
/// until one of the two changes, and even then they share their nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    nodes: Arc<BTreeMap<ChartId, Arc<Node>>>,
}

impl Tree {
    pub fn new(root: Chart) -> Self {
        let root = Arc::new(Node { chart: root, state: State::Pending });
        Self { nodes: Arc::new(BTreeMap::from([(ChartId::root(), root)])) }
    }

    /// The tree of these nodes, or the id of a chart that is needed as the root or as a parent and is missing.
    pub fn from_nodes(nodes: impl IntoIterator<Item = (ChartId, Node)>) -> Result<Self, ChartId> {
        let nodes: BTreeMap<_, _> = nodes.into_iter().map(|(id, node)| (id, Arc::new(node))).collect();
        let missing =
            nodes.keys().filter_map(ChartId::parent).chain([ChartId::root()]).find(|id| !nodes.contains_key(id));
        missing.map_or(Ok(Self { nodes: Arc::new(nodes) }), Err)
    }

    pub fn root(&self) -> &Arc<Node> {
        &self.nodes[&ChartId::root()]
    }

    pub fn goal(&self) -> Goal {
        self.root().chart.goal
    }

    /// How often the part of a chart shows each point of the stack: once for each embedding of the input's number
    /// field and of those of the covers above it.
    pub fn sheets(&self, id: &ChartId) -> u64 {
        let covers = id.lineage().filter_map(|above| Some(self.get(&above)?.chart.cover_degree()));
        covers.fold(self.root().chart.field_degree(), u64::saturating_mul)
    }

    pub fn get(&self, id: &ChartId) -> Option<&Arc<Node>> {
        self.nodes.get(id)
    }

    pub fn chart_count(&self) -> usize {
        self.nodes.len()
    }

    /// All charts, depth first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&ChartId, &Arc<Node>)> {
        self.nodes.iter()
    }

    /// A chart and all that lies under it, depth first.
    pub fn subtree<'a>(&'a self, top: &'a ChartId) -> impl Iterator<Item = (&'a ChartId, &'a Arc<Node>)> {
        self.nodes.range(top..).take_while(move |(id, _)| id.is_within(top))
    }

    /// The charts right under `parent`, side branches last.
    pub fn children<'a>(&'a self, parent: &'a ChartId) -> impl Iterator<Item = (&'a ChartId, &'a Arc<Node>)> {
        let first_after = move |bound: ChartId| {
            self.nodes.range((Bound::Excluded(bound), Bound::Unbounded)).next().filter(|(id, _)| id.is_within(parent))
        };
        let past = |id: &ChartId| id.join(Segment::Branch(u32::MAX));
        std::iter::successors(first_after(parent.clone()), move |(id, _)| first_after(past(id)))
    }

    pub fn pending(&self) -> impl Iterator<Item = &ChartId> {
        self.iter().filter(|(_, node)| node.state == State::Pending).map(|(id, _)| id)
    }

    /// Whether the canonical resolution is complete. Side branches do not count.
    pub fn is_resolved(&self) -> bool {
        !self.pending().any(ChartId::is_canonical)
    }

    /// The maximal invariant before each blow-up of the whole stack. While charts are pending, entries may be
    /// missing anywhere in it.
    pub fn sequence(&self) -> Vec<Invariant> {
        let centres = self.iter().filter(|(id, _)| id.is_canonical()).filter_map(|(_, node)| match &node.state {
            State::BlownUp(centre) => Some(((centre.marking, &centre.weights, &centre.divisorial), centre)),
            _ => None,
        });
        let distinct: BTreeMap<_, _> = centres.collect();
        distinct.into_values().map(MarkedCentre::invariant).collect::<BTreeSet<_>>().into_iter().rev().collect()
    }

    /// Records a step of the pending chart `id`, and returns the new pending charts in order. It does nothing if
    /// that chart is gone or no longer pending.
    pub fn grow(&mut self, id: &ChartId, growth: Growth) -> Vec<ChartId> {
        let mut pending = Vec::new();
        if let Some(node) = Arc::make_mut(&mut self.nodes).get_mut(id).filter(|node| node.state == State::Pending) {
            Arc::make_mut(node).state = growth.state;
            self.attach(id, growth.children, &mut pending);
        }
        pending
    }

    /// Adds a side branch under `id`, headed by `head`, and returns its id with the new pending charts.
    pub fn branch(&mut self, id: &ChartId, head: Chart, growth: Growth) -> Option<(ChartId, Vec<ChartId>)> {
        self.nodes.get(id)?;
        let free = (0..u32::MAX).map(|n| id.join(Segment::Branch(n))).find(|id| !self.nodes.contains_key(id))?;
        let mut pending = Vec::new();
        self.insert(free.clone(), head, growth, &mut pending);
        Some((free, pending))
    }

    /// Removes the side branch whose head is `id`, and says whether there was one.
    pub fn remove_branch(&mut self, id: &ChartId) -> bool {
        let found = matches!(id.segments().last(), Some(Segment::Branch(_))) && self.nodes.contains_key(id);
        if found {
            Arc::make_mut(&mut self.nodes).retain(|other, _| !other.is_within(id));
        }
        found
    }

    fn attach(&mut self, parent: &ChartId, children: Vec<(Chart, Growth)>, pending: &mut Vec<ChartId>) {
        for (number, (chart, growth)) in (1..).zip(children) {
            self.insert(parent.join(Segment::Child(number)), chart, growth, pending);
        }
    }

    fn insert(&mut self, id: ChartId, chart: Chart, growth: Growth, pending: &mut Vec<ChartId>) {
        if growth.state == State::Pending {
            pending.push(id.clone());
        }
        self.attach(&id, growth.children, pending);
        Arc::make_mut(&mut self.nodes).insert(id, Arc::new(Node { chart, state: growth.state }));
    }
}
