//! How long the series are: Method 1 is run again with longer ones until it ends.

use super::frame::Frame;
use super::generic::GenericCentre;
use super::semi_associated::SemiAssociated;
use crate::algebra::Poly;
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
        let is_point_of_a_union = is_union && self.frame.is_finite && self.chart.dimension() == 3;
        let (mut rounds, _) = tuning::patience(&Invariant::default(), None);
        loop {
            let centre = match self.run(floor, rounds) {
                Ok(generic) => return Ok(generic),
                Err(centre) => centre,
            };
            let found = centre.invariant();
            let (more_rounds, reach) = tuning::patience(&found, is_point_of_a_union.then(|| centre.term_count()));
            if found.entries().len() >= self.least_length() && centre.precision() >= reach {
                return Err(found);
            }
            (rounds, self.precision) = (more_rounds, centre.precision().saturating_mul(2));
        }
    }

    /// Goes on to the end, which comes only if the locus is a component of its level set or has the invariant `floor`.
    pub fn finish(&mut self, floor: Option<&Invariant>) -> GenericCentre {
        loop {
            match self.run(floor, u64::MAX) {
                Ok(generic) => return generic,
                Err(centre) => self.precision = centre.precision().saturating_mul(2),
            }
        }
    }

    /// An unfinished point has more entries than the codimension: with no more, X would be the centre itself.
    fn least_length(&self) -> usize {
        self.chart.codimension + 1
    }

    fn run(&self, floor: Option<&Invariant>, rounds: u64) -> Result<GenericCentre, Box<SemiAssociated>> {
        let mut centre = SemiAssociated::new(self.chart, self.frame.clone(), self.precision);
        match centre.complete(&self.chart.ideal, floor, self.near.map(|near| &near.ideal), self.least_length(), rounds)
        {
            Some(completeness) => Ok(GenericCentre::new(centre, completeness)),
            None => Err(Box::new(centre)),
        }
    }
}
