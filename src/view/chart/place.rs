//! Where something is, in a chart's coordinates and in the input's.

use super::sheet::Sheet;
use crate::algebra::Poly;
use crate::resolution::{ChartId, Origin, State};
use crate::view::locus::{ZeroSet, components, downstairs, equations};
use crate::view::notation::{Layout, tied, width};

/// The most columns that a sentence spends on equations. Longer ones are left to the fields below it.
const READABLE: usize = 70;

pub struct Place {
    /// `(x, y) = (0, 1)`, or `x = y = 0`.
    equations: String,
    is_point: bool,
    /// Whether the thing is not there itself, but in an exceptional divisor that maps there.
    is_above: bool,
}

impl Place {
    /// `at (x, y) = (0, 1)`, `where x = y = 0`, `above (x, y) = (0, 1)`.
    pub fn phrase(&self) -> String {
        let word = match (self.is_above, self.is_point) {
            (false, true) => "at",
            (false, false) => "where",
            (true, true) => "above",
            (true, false) => "above the set where",
        };
        format!("{word} {}", self.equations)
    }

    /// `a cusp at (x, y) = (0, 1)`, and `the point (x, y) = (0, 1)` for one that has no other name.
    pub fn of(&self, thing: &str) -> String {
        match thing {
            "a point" if self.is_point && !self.is_above => format!("the point {}", self.equations),
            _ => format!("{thing} {}", self.phrase()),
        }
    }

    pub fn is_point(&self) -> bool {
        self.is_point
    }

    pub fn readable(self) -> Option<Self> {
        (width(&self.equations) <= READABLE).then_some(self)
    }
}

impl Sheet<'_> {
    pub(super) fn place(&self, zeros: &ZeroSet) -> Place {
        let symbols = self.atlas.symbols(zeros.chart);
        let point = zeros.named_point(&symbols, self.brief());
        let parts = point.clone().map_or_else(|| zeros.conditions(&symbols, self.brief()), |point| vec![point]);
        let equations = parts.iter().map(|formula| tied(formula)).collect::<Vec<_>>().join(", ");
        Place { equations, is_point: point.is_some(), is_above: false }
    }

    /// A layout in which what is cut short is too long to be [`READABLE`].
    fn brief(&self) -> Layout {
        Layout { terms: Some(READABLE / 2), ..self.layout }
    }

    /// Where the centre of a chart lies in the input's coordinates, if that is known and short.
    pub(super) fn centre_in_input(&self, id: &ChartId) -> Option<Place> {
        let (tree, node) = (self.atlas.tree, self.atlas.tree.get(id)?);
        let (chart, State::BlownUp(centre)) = (&node.chart, &node.state) else { return None };
        if self.has_input_coordinates(id) {
            return self.place(&ZeroSet::new(chart, equations(chart, centre))).readable();
        }
        let primes = self.geometry.and_then(|_| components(chart, equations(chart, centre)))?;
        let images: Vec<_> = primes.iter().map(|prime| downstairs(tree, id, prime)).collect::<Option<_>>()?;
        let image = images.first().filter(|first| images.iter().all(|image| image == *first))?;
        let is_above = chart.divisors.iter().any(|it| primes.iter().any(|prime| prime.contains(&it.equation)));
        Place { is_above, ..self.place(&ZeroSet::of_ideal(&tree.root().chart, image)) }.readable()
    }

    /// Whether a chart is the root, or only pieces lie between the two.
    pub(super) fn has_input_coordinates(&self, id: &ChartId) -> bool {
        let origin = |above| self.atlas.tree.get(&above).map(|node| &node.chart.origin);
        id.lineage().all(|above| matches!(origin(above), Some(Origin::Root | Origin::Piece)))
    }

    /// `(x, y) = (s^2, s^3*y_1)`: the input's coordinates as functions on the chart, if that is short.
    pub(super) fn input_coordinates(&self) -> Option<String> {
        let root = &self.atlas.tree.root().chart;
        let images = match self.geometry {
            _ if self.id.depth() == 1 => &self.chart.map,
            geometry => geometry?.map_to_root.as_ref()?,
        };
        let values: Vec<Poly> = root.coordinates().into_iter().filter_map(|var| images.get(var).cloned()).collect();
        let values = self.brief().point(&values, &self.symbols, root.origin == Origin::Projective);
        (width(&values) <= READABLE / 2).then(|| tied(&format!("{} = {values}", self.notation.coordinates(root))))
    }
}
