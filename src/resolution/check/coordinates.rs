//! Looking at the root and its pieces in coordinates that make their equations shorter. No claim depends on the
//! coordinates, but the cost of a Gröbner basis does.

use crate::algebra::{CoordinateChange, Poly};
use crate::resolution::{Chart, MarkedCentre, Origin, State};

/// An automorphism of the root's affine space, which has been verified to be one.
pub(super) struct Shortening {
    change: CoordinateChange,
    /// The root's equations with their shorter forms, since each of its pieces repeats them.
    ideal: Vec<(Poly, Poly)>,
}

impl Shortening {
    pub(super) fn for_root(root: &Chart) -> Option<Self> {
        let change = CoordinateChange::sparser(&root.ideal, root.vars.len())?;
        let keeps_numbers = root.numbers.iter().all(|&var| change.old.get(var) == Some(&Poly::var(var)));
        let identity = CoordinateChange::identity(root.vars.len()).old;
        (keeps_numbers && change.forth(&change.new) == identity).then(|| {
            let ideal = root.ideal.iter().cloned().zip(change.forth(&root.ideal)).collect();
            Self { change, ideal }
        })
    }

    /// The root or one of its pieces, or a chart right under those, with the root's space in the new coordinates.
    pub(super) fn chart(&self, chart: &Chart) -> Chart {
        if matches!(chart.origin, Origin::BlowUp { .. }) {
            return Chart { map: self.change.new.iter().map(|x| x.compose(&chart.map)).collect(), ..chart.clone() };
        }
        let mut chart = chart.clone();
        for equation in chart.equations_mut() {
            let known = self.ideal.iter().find(|(long, _)| long == equation);
            *equation = known.map_or_else(|| equation.compose(&self.change.old), |(_, short)| short.clone());
        }
        chart
    }

    pub(super) fn state(&self, state: &State) -> State {
        match state {
            State::BlownUp(centre) => {
                State::BlownUp(MarkedCentre { parameters: self.change.forth(&centre.parameters), ..centre.clone() })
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
