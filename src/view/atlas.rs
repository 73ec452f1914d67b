//! A tree, with what it takes to write about its charts.

use super::notation::Symbols;
use crate::algebra::NumberField;
use crate::resolution::{Chart, Tree};

#[derive(Clone, Copy)]
pub struct Atlas<'a> {
    pub tree: &'a Tree,
    /// The input's field, which knows how its numbers were typed.
    pub field: &'a NumberField,
}

impl<'a> Atlas<'a> {
    pub fn new(tree: &'a Tree, field: &'a NumberField) -> Self {
        Self { tree, field }
    }

    pub fn symbols(&self, chart: &Chart) -> Symbols {
        Symbols::of(chart, self.field)
    }
}
