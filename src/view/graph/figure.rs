//! The places of the vertices on a grid: a longest chain runs across, and the rest hangs below and above it.

use std::collections::{BTreeMap, BTreeSet};

use crate::singularity::graph::{DualGraph, Forest};

/// From this many on, equal chains that hang on one curve are drawn once. The same for chains between two curves.
const FOLD_HANGING: usize = 4;
const FOLD_JOINING: usize = 3;

/// `C1` for the first curve.
pub fn name(place: usize) -> String {
    format!("C{}", place + 1)
}

/// A row, counted downwards from the longest chain, and a column.
pub type Cell = (isize, usize);

pub struct Node {
    /// `None` for the head of an arrow.
    pub curve: Option<usize>,
    /// How many vertices it stands for.
    pub copies: usize,
    pub cell: Cell,
}

pub struct Edge {
    pub ends: [usize; 2],
    pub times: usize,
    /// Whether the grid has room for it: from the first end along its column, and then along the row of the second.
    pub is_placed: bool,
}

pub struct Figure {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The node that stands for each curve.
    pub node_of: Vec<usize>,
}

impl Figure {
    pub fn of(graph: &DualGraph) -> Self {
        let (mut neighbours, curves) = (graph.neighbours(), graph.curves.len());
        for (place, curve) in graph.curves.iter().enumerate() {
            for _ in 0..curve.arrows {
                let head = neighbours.len();
                neighbours[place].push(head);
                neighbours.push(vec![place]);
            }
        }
        let twins = twins(graph, &neighbours);
        let shown: Vec<usize> = (0..twins.len()).filter(|&vertex| twins[vertex] == vertex).collect();
        let node = |vertex: usize| shown.binary_search(&vertex).ok();
        let neighbours: Vec<Vec<usize>> =
            shown.iter().map(|&vertex| neighbours[vertex].iter().copied().filter_map(node).collect()).collect();
        let new = |&vertex: &usize| Node { curve: (vertex < curves).then_some(vertex), copies: 0, cell: (0, 0) };
        let mut nodes: Vec<Node> = shown.iter().map(new).collect();
        let mut node_of: Vec<usize> = twins.into_iter().filter_map(node).collect();
        node_of.iter().for_each(|&place| nodes[place].copies += 1);
        node_of.truncate(curves);

        let forest = Forest::new(&neighbours, |place| nodes[place].curve.is_some());
        let edges = edges(&neighbours, &forest);
        let closing: BTreeSet<usize> = edges.iter().filter(|edge| !edge.is_placed).flat_map(|edge| edge.ends).collect();
        let mut left = 0;
        for &root in &forest.roots {
            // A cycle is closed above the chain, so nothing may stand there.
            let cells = block(&forest, root, closing.is_empty());
            cells.iter().for_each(|&(place, (row, column))| nodes[place].cell = (row, left + column));
            left += cells.iter().map(|(_, (_, column))| column + 1).max().unwrap_or(0);
        }
        Self { nodes, edges, node_of }
    }
}

/// For each vertex, the one that is drawn for it.
fn twins(graph: &DualGraph, neighbours: &[Vec<usize>]) -> Vec<usize> {
    let is_fork = |vertex: usize| neighbours[vertex].len() > 2;
    let label = |&vertex: &usize| graph.curves.get(vertex).map(|curve| (curve.self_intersection, curve.genus));
    let (mut alike, mut seen) = (BTreeMap::<_, Vec<Vec<usize>>>::new(), vec![false; neighbours.len()]);
    for fork in (0..neighbours.len()).filter(|&vertex| is_fork(vertex)) {
        for &first in &neighbours[fork] {
            let (mut chain, mut last, mut next) = (Vec::new(), fork, Some(first));
            while let Some(vertex) =
                next.filter(|&vertex| !is_fork(vertex) && !std::mem::replace(&mut seen[vertex], true))
            {
                chain.push(vertex);
                let onward = neighbours[vertex].iter().copied().find(|&other| other != last);
                (last, next) = (vertex, onward.or((neighbours[vertex].len() == 2).then_some(last)));
            }
            alike.entry((fork, next, chain.iter().map(label).collect::<Vec<_>>())).or_default().push(chain);
        }
    }
    let mut twins: Vec<usize> = (0..neighbours.len()).collect();
    for ((_, end, _), chains) in alike {
        if chains.len() >= if end.is_some() { FOLD_JOINING } else { FOLD_HANGING } {
            chains
                .iter()
                .flat_map(|chain| chain.iter().zip(&chains[0]))
                .for_each(|(&vertex, &twin)| twins[vertex] = twin);
        }
    }
    twins
}

fn edges(neighbours: &[Vec<usize>], forest: &Forest) -> Vec<Edge> {
    let mut edges = Vec::new();
    for (place, others) in neighbours.iter().enumerate() {
        let mut counts = BTreeMap::<usize, usize>::new();
        others.iter().for_each(|&other| *counts.entry(other).or_default() += 1);
        for (other, times) in counts.into_iter().filter(|(other, _)| !forest.children[*other].contains(&place)) {
            let is_placed = forest.children[place].contains(&other);
            if is_placed || place < other {
                edges.push(Edge { ends: [place, other], times, is_placed });
            }
        }
    }
    edges
}

/// The cells of the tree under `top`, which is at (0, 0). No column is negative, and no row unless it `has_two_sides`.
fn block(forest: &Forest, top: usize, has_two_sides: bool) -> Vec<(usize, Cell)> {
    let path = forest.path(top);
    let mut cells: Vec<(usize, Cell)> = path.iter().zip(0..).map(|(&vertex, column)| (vertex, (0, column))).collect();
    // How far each column is taken, below and above. Going from right to left keeps the column of each vertex free.
    let mut depths = [BTreeMap::<usize, isize>::new(), BTreeMap::new()];
    for (column, &vertex) in path.iter().enumerate().rev() {
        let hanging = forest.children[vertex].get(1..).unwrap_or_default();
        let (below, above) = hanging.split_at(if has_two_sides { hanging.len().div_ceil(2) } else { hanging.len() });
        for ((children, sign), depths) in [(below, 1), (above, -1)].into_iter().zip(&mut depths) {
            for (place, &child) in children.iter().enumerate() {
                let (inner, left) = (block(forest, child, false), column + usize::from(place + 1 < children.len()));
                let right = left + inner.iter().map(|(_, (_, column))| *column).max().unwrap_or(0);
                let start = depths.range(column..=right).map(|(_, &depth)| depth).max().unwrap_or(0) + 1;
                let end = start + inner.iter().map(|(_, (row, _))| *row).max().unwrap_or(0);
                depths.extend((column..=right).map(|taken| (taken, end)));
                cells.extend(
                    inner.into_iter().map(|(vertex, (row, column))| (vertex, (sign * (start + row), left + column))),
                );
            }
        }
    }
    cells
}
