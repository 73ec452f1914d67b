//! How long the series are: Method 1 is run again with longer ones until it ends.

use super::frame::Frame;
use super::generic::GenericCentre;
use super::semi_associated::SemiAssociated;
use crate::algebra::Poly;
use crate::algebra::effort::within;
use crate::resolution::locus::Locus;
use crate::resolution::{Chart, Invariant, tuning};

/// The expansion of a chart's ideal along one locus.
pub struct Expansion<'a> {
    chart: &'a Chart,
    pub(super) frame: Frame,
    /// The subset on which nothing that is divided by may vanish, unless it is the whole locus.
    near: Option<&'a Locus>,
    precision: u64,
}

impl<'a> Expansion<'a> {
    pub fn new(chart: &'a Chart, locus: &'a Locus) -> Self {
        Self::near(chart, locus, locus)
    }

    /// An expansion that holds at the generic point of `near`, a subset of `locus` with the same invariant.
    pub(super) fn near(chart: &'a Chart, locus: &'a Locus, near: &'a Locus) -> Self {
        Self { near: (near != locus).then_some(near), ..Self::in_frame(chart, Frame::new(chart, locus, near, &[])) }
    }

    /// An expansion whose parameters start from the given `normals` to the locus.
    pub(super) fn with_normals(chart: &'a Chart, locus: &Locus, normals: &[Poly]) -> Self {
        Self::in_frame(chart, Frame::new(chart, locus, locus, normals))
    }

    fn in_frame(chart: &'a Chart, frame: Frame) -> Self {
        Self { chart, precision: tuning::first_precision(chart, !frame.ideal.is_zero()), frame, near: None }
    }

    /// Goes on until the centre is known, or until it looks as if no entry follows those found. `floor` is the invariant of
    /// a greater locus, and `is_union` says that X is known to have several components.
    pub fn attempt(&mut self, floor: Option<&Invariant>, is_union: bool) -> Result<GenericCentre, Invariant> {
        let mut rounds = tuning::patience(&Invariant::default()).0;
        let found = loop {
            let centre = match self.run(floor, self.precision, rounds) {
                Ok(generic) => return Ok(generic),
                Err(centre) => centre,
            };
            let found = centre.invariant();
            let (more_rounds, reach) = tuning::patience(&found);
            if found.entries().len() >= self.least_length() && centre.precision() >= reach {
                break found;
            }
            (rounds, self.precision) = (more_rounds, centre.precision().saturating_mul(2));
        };
        // Where components of a surface meet in a point the next entry can be high, and their common curves costly.
        let is_point_of_a_union = is_union && self.frame.is_finite && self.chart.dimension() == 3;
        is_point_of_a_union.then(|| within(tuning::LONGER_SERIES, || self.finish(floor))).flatten().ok_or(found)
    }

    /// Goes on to the end, which comes only if the locus is a component of its level set or has the invariant `floor`.
    pub fn finish(&self, floor: Option<&Invariant>) -> GenericCentre {
        let mut precision = self.precision;
        loop {
            match self.run(floor, precision, u64::MAX) {
                Ok(generic) => return generic,
                Err(centre) => precision = centre.precision().saturating_mul(2),
            }
        }
    }

    /// An unfinished point has more entries than the codimension: with no more, X would be the centre itself.
    fn least_length(&self) -> usize {
        self.chart.codimension + 1
    }

    fn run(
        &self,
        floor: Option<&Invariant>,
        precision: u64,
        rounds: u64,
    ) -> Result<GenericCentre, Box<SemiAssociated>> {
        let mut centre = SemiAssociated::new(self.chart, self.frame.clone(), precision);
        match centre.complete(&self.chart.ideal, floor, self.near.map(|near| &near.ideal), self.least_length(), rounds)
        {
            Some(completeness) => Ok(GenericCentre::new(centre, completeness)),
            None => Err(Box::new(centre)),
        }
    }
}
