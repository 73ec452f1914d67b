//! Looking at the root and its pieces in coordinates that make their equations shorter. No claim depends on the
//! coordinates, but the cost of a Gröbner basis does.

use crate::algebra::{CoordinateChange, Poly};
use crate::resolution::{Chart, MarkedCentre, Origin, State};

/// An automorphism of the root's affine space, which has been verified to be one.
pub(super) struct Shortening(CoordinateChange);

impl Shortening {
    pub(super) fn for_root(root: &Chart) -> Option<Self> {
        let change = CoordinateChange::sparser(&root.ideal, root.vars.len())?;
        let keeps_numbers = root.numbers.iter().all(|&var| change.old.get(var) == Some(&Poly::var(var)));
        let identity = CoordinateChange::identity(root.vars.len()).old;
        (keeps_numbers && change.forth(&change.new) == identity).then_some(Self(change))
    }

    /// The root or one of its pieces, or a chart right under those, with the root's space in the new coordinates.
    pub(super) fn chart(&self, chart: &Chart) -> Chart {
        if matches!(chart.origin, Origin::BlowUp { .. }) {
            return Chart { map: self.0.new.iter().map(|x| x.compose(&chart.map)).collect(), ..chart.clone() };
        }
        let mut chart = chart.clone();
        chart.equations_mut().for_each(|equation| *equation = equation.compose(&self.0.old));
        chart
    }

    pub(super) fn state(&self, state: &State) -> State {
        match state {
            State::BlownUp(centre) => {
                State::BlownUp(MarkedCentre { parameters: self.0.forth(&centre.parameters), ..centre.clone() })
            }
            other => other.clone(),
        }
    }

    /// Whether a child suits the new coordinates. A blow-up that was made in the old ones is simplest in those.
    pub(super) fn suits(&self, child: &Chart) -> bool {
        let size = |chart: &Chart| chart.map.iter().map(Poly::term_count).sum::<usize>();
        child.origin == Origin::Piece || size(&self.chart(child)) <= size(child)
    }
}
