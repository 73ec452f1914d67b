//! A spanning forest of a graph, cut into paths. It gives the curves their numbers, and the drawing its shape.

use crate::algebra::halt::checkpoint;

/// A spanning forest whose trees are rooted at one end of a longest path. It follows each cycle round.
pub struct Forest {
    pub roots: Vec<usize>,
    /// Those of each vertex, with the deepest first.
    pub children: Vec<Vec<usize>>,
}

impl Forest {
    /// Only the vertices that `count` add to the length of a path, and each component must have one.
    pub fn new(neighbours: &[Vec<usize>], counts: impl Fn(usize) -> bool) -> Self {
        let size = neighbours.len();
        let (mut tree, mut seen, mut roots) = (vec![Vec::new(); size], vec![false; size], Vec::new());
        let (mut children, mut heights) = (vec![Vec::new(); size], vec![0; size]);
        // A walk that starts where the graph branches comes back to it last, and so leaves no cycle half walked.
        let mut starts: Vec<usize> = (0..size).filter(|&vertex| counts(vertex)).collect();
        starts.sort_by_key(|&vertex| std::cmp::Reverse(neighbours[vertex].len()));
        for start in starts {
            let visits = walk(neighbours, start, &mut seen);
            for &Visit { vertex, parent, .. } in visits.iter().skip(1) {
                tree[vertex].push(parent);
                tree[parent].push(vertex);
            }
            if visits.is_empty() {
                continue;
            }
            let from = |start: usize| walk(&tree, start, &mut vec![false; size]);
            let farthest = |visits: &[Visit]| {
                let ends = visits.iter().filter(|visit| counts(visit.vertex));
                ends.max_by_key(|visit| (visit.depth, std::cmp::Reverse(visit.vertex)))
                    .map_or(start, |visit| visit.vertex)
            };
            let one = farthest(&visits);
            let other = farthest(&from(one));
            // The end that is nearer to a fork goes first, as in the diagrams of type E.
            let to_fork = |end: usize| from(end).iter().position(|visit| tree[visit.vertex].len() > 2);
            let root = if (to_fork(one), one) <= (to_fork(other), other) { one } else { other };
            for &Visit { vertex, parent, .. } in from(root).iter().skip(1).rev() {
                heights[parent] = heights[parent].max(heights[vertex] + usize::from(counts(vertex)));
                children[parent].push(vertex);
            }
            roots.push(root);
        }
        children
            .iter_mut()
            .for_each(|list| list.sort_by_key(|&child| (!counts(child), std::cmp::Reverse(heights[child]), child)));
        Self { roots, children }
    }

    /// The path that goes from a vertex to the deepest child each time.
    pub fn path(&self, top: usize) -> Vec<usize> {
        std::iter::successors(Some(top), |&vertex| self.children[vertex].first().copied()).collect()
    }

    /// All vertices: a longest path, then in the same way what hangs on each vertex of it.
    pub fn order(&self) -> Vec<usize> {
        let (mut order, mut waiting) = (Vec::new(), Vec::from_iter(self.roots.iter().rev().copied()));
        while let Some(top) = waiting.pop() {
            let path = self.path(top);
            waiting.extend(path.iter().flat_map(|&vertex| self.children[vertex].iter().skip(1)).rev());
            order.extend(path);
        }
        order
    }
}

struct Visit {
    vertex: usize,
    parent: usize,
    depth: usize,
}

/// The vertices that are not yet `seen`, depth first.
fn walk(neighbours: &[Vec<usize>], start: usize, seen: &mut [bool]) -> Vec<Visit> {
    let (mut visits, mut waiting) = (Vec::new(), vec![Visit { vertex: start, parent: start, depth: 0 }]);
    while let Some(visit) = waiting.pop() {
        checkpoint();
        if !std::mem::replace(&mut seen[visit.vertex], true) {
            let next = |&vertex: &usize| Visit { vertex, parent: visit.vertex, depth: visit.depth + 1 };
            waiting.extend(neighbours[visit.vertex].iter().rev().map(next));
            visits.push(visit);
        }
    }
    visits
}
