//! Trees for the unit tests.

use super::{VARS, polys};
use crate::algebra::Poly;
use crate::resolution::{ChartId, Goal, Input, Tree, admit, step};

/// Chart 1.1 of its tree is a cover, whose part stands for the three points with 2x³ = 1.
pub const COVERED: &str = "(z^2-2*x^3)^2+x^7*y";

pub fn id(text: &str) -> ChartId {
    text.parse().unwrap()
}

/// An ideal in as many of [`VARS`] as it needs, and at least two.
pub fn input(ideal: &str, goal: Goal) -> Input {
    let ideal = polys(ideal);
    let vars = ideal.iter().map(Poly::var_bound).fold(2, usize::max);
    let names: Vec<String> = VARS[..vars].iter().map(|&name| name.to_owned()).collect();
    Input { goal, ..Input::new(names, ideal) }
}

/// The germ of [`input`] at a point such as `0,1/2`.
pub fn germ(ideal: &str, point: &str, goal: Goal) -> Input {
    Input { at: Some(polys(point)), ..input(ideal, goal) }
}

/// The pending root of an input.
pub fn start(input: &Input) -> Tree {
    Tree::new(admit(input).unwrap().root)
}

pub fn unresolved(ideal: &str) -> Tree {
    start(&input(ideal, Goal::Smooth))
}

/// Takes steps until no chart is pending.
pub fn finish(mut tree: Tree) -> Tree {
    let mut waiting: Vec<ChartId> = tree.pending().cloned().collect();
    while let Some(id) = waiting.pop() {
        let growth = step(&tree.get(&id).unwrap().chart);
        waiting.extend(tree.grow(&id, growth));
    }
    tree
}

pub fn resolved(ideal: &str) -> Tree {
    finish(unresolved(ideal))
}
