//! A tree, with what it takes to write about its charts.

use super::notation::Symbols;
use crate::algebra::NumberField;
use crate::resolution::{Chart, State, Tree};
use crate::singularity::divisors::Divisors;

/// The most charts of a tree that is gone through only to name the divisors in one of them.
const NAMED: usize = 2000;

#[derive(Clone, Copy)]
pub struct Atlas<'a> {
    pub tree: &'a Tree,
    /// The input's field, which knows how its numbers were typed.
    pub field: &'a NumberField,
    /// The names E1, E2, .., if they are known.
    pub divisors: Option<&'a Divisors>,
}

impl<'a> Atlas<'a> {
    pub fn new(tree: &'a Tree, field: &'a NumberField) -> Self {
        Self { tree, field, divisors: None }
    }

    pub fn named(self, divisors: &'a Divisors) -> Self {
        Self { divisors: Some(divisors), ..self }
    }

    /// The divisors to be [named](Self::named) by. There are none unless the tree is finished, not too large, and all
    /// there: a name depends on every chart. This belongs inside `guarded`.
    pub fn find_divisors(&self) -> Divisors {
        let tree = self.tree;
        let is_whole =
            || tree.iter().all(|(id, node)| node.state == State::Smooth || tree.children(id).next().is_some());
        if tree.chart_count() <= NAMED && tree.is_resolved() && is_whole() {
            Divisors::of(tree)
        } else {
            Divisors::default()
        }
    }

    pub fn symbols(&self, chart: &Chart) -> Symbols {
        Symbols::of(chart, self.field)
    }
}
