//! The geometry of a chart that a tree does not store: worked out from the tree, for display and for the checker.
//! The search uses none of it.

pub(super) mod associates;
mod descent;
pub(super) mod expansion;
mod fate;
mod gluing;
pub(super) mod lattice;
mod normal_cone;
pub(super) mod rank;
pub(super) mod shadow;
mod stabiliser;
pub(super) mod subscheme;
#[cfg(test)]
mod tests;
pub(super) mod unfinished;
mod whereabouts;

pub use fate::blown_up_in;
pub use gluing::{Slice, Transition};
pub use normal_cone::NormalCone;
pub use stabiliser::Stabiliser;
pub use whereabouts::{Stray, Whereabouts, locate};

use super::{ChartId, State, Tree};
use crate::algebra::Poly;

/// What takes computation to say about one chart.
#[derive(Clone, Debug, Default)]
pub struct Geometry {
    /// The degeneration to the weighted normal cone of the centre, if the chart is blown up.
    pub degeneration: Option<NormalCone>,
    pub stabilisers: Vec<Stabiliser>,
    /// To each other chart of the same blow-up.
    pub transitions: Vec<Transition>,
    /// The image of each of the root's variables, unless that is too large to write out.
    pub map_to_root: Option<Vec<Poly>>,
    /// The unfinished points that the chart shows outside its part, unless its equations are too large to search.
    pub strays: Option<Vec<Stray>>,
}

impl Geometry {
    /// This may take long, and belongs inside `guarded`. A chart that is not in the tree has an empty geometry.
    pub fn of(tree: &Tree, id: &ChartId) -> Self {
        let Some(node) = tree.get(id) else { return Self::default() };
        let degeneration = match &node.state {
            State::BlownUp(centre) => NormalCone::new(&node.chart, centre),
            _ => None,
        };
        Self {
            degeneration,
            stabilisers: stabiliser::stabilisers(&node.chart),
            transitions: gluing::transitions(tree, id),
            map_to_root: descent::map_to_root(tree, id),
            strays: whereabouts::strays(tree, id),
        }
    }
}
