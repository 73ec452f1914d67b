//! The invariant and the centre at the generic point of a locus: the paper's Method 1, on truncated series.
//!
//! The ideal is expanded in coordinates that are normal to the locus ([`frame`]). Those found so far have the
//! weights 1/a_i; the others get the least weight 1/b at which the ideal is admissible. If a change of coordinates
//! frees the initial forms of the others ([`initial`]), then b was too small and the search goes on. Otherwise b is
//! the next entry. The chart's relations count as generators, so they put 1s in front, which are taken off again.

mod frame;
mod initial;
mod newton;
mod parameters;

use std::sync::OnceLock;

use super::lineage::remembered;
use super::locus::Locus;
use super::minors::independent;
use crate::algebra::Poly;
use crate::resolution::{Chart, Invariant};
use frame::Frame;
use newton::Newton;

/// How many changes of coordinates may fail to show a further entry before an attempt is given up.
const PATIENCE: u64 = 3;

/// Equations with more terms than this get shorter series at first, unless the coefficients are rational.
const LONG: usize = 64;

/// Why no further entry can follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// There is one for each normal direction, so the locus is a component of its level set.
    Full,
    /// Nothing was cut off, and the centre is admissible.
    Admissible,
    /// The entries are the whole invariant of a greater locus. The invariant is upper semicontinuous, and another
    /// entry would make it smaller.
    Inherited,
}

/// The search at one locus, which can be taken up again with longer series.
pub struct Search<'a> {
    chart: &'a Chart,
    locus: &'a Locus,
    near: &'a Locus,
    frame: Frame,
    precision: u64,
    entries: usize,
}

/// What is known at the generic point of a locus.
pub struct Germ {
    pub invariant: Invariant,
    pub end: End,
    newton: Newton,
    jumps: OnceLock<Vec<Locus>>,
}

impl<'a> Search<'a> {
    /// Nothing will be divided by that vanishes on `near`, which is `locus` or a subset with the same invariant.
    pub fn new(chart: &'a Chart, locus: &'a Locus, near: &'a Locus) -> Self {
        let frame = Frame::new(chart, locus, near);
        let is_costly = !frame.ideal.is_zero() && chart.ideal.iter().map(Poly::term_count).sum::<usize>() > LONG;
        Self { chart, locus, near, frame, precision: if is_costly { 3 } else { 6 }, entries: 0 }
    }

    /// Goes on until the germ is known, or until it looks as if no further entry follows. `floor` is the invariant of
    /// a greater locus.
    pub fn attempt(&mut self, floor: Option<&Invariant>) -> Option<Germ> {
        loop {
            let germ = self.run(floor, PATIENCE);
            // At a singular point of a reduced variety there are more entries than the codimension.
            if germ.is_some() || self.entries > self.chart.codimension {
                return germ;
            }
        }
    }

    /// Goes on to the end, which comes only if the locus is a component of its level set or has the invariant `floor`.
    pub fn finish(&mut self, floor: Option<&Invariant>) -> Germ {
        loop {
            if let Some(germ) = self.run(floor, u64::MAX) {
                return germ;
            }
        }
    }

    /// Starts afresh, and doubles the precision for the next time if it ran out.
    fn run(&mut self, floor: Option<&Invariant>, rounds: u64) -> Option<Germ> {
        let near = (self.near != self.locus).then_some(&self.near.ideal);
        let mut newton = Newton::new(self.chart, self.frame.clone(), self.precision);
        let end = newton.run(floor, near, self.chart.codimension + 1, rounds);
        let invariant = newton.invariant();
        self.entries = invariant.entries().len();
        if rounds == u64::MAX || self.entries <= self.chart.codimension {
            self.precision = newton.precision().saturating_mul(2);
        }
        Some(Germ { invariant, end: end?, newton, jumps: OnceLock::new() })
    }

    /// Whether the locus needs more equations than a graph in the ambient space.
    pub fn is_curved(&self) -> bool {
        self.frame.width() > self.chart.vars.len() + self.chart.relations.len()
    }

    /// The normals to the locus that the chart's relations leave independent. They are parameters for a centre whose
    /// weights are all the same.
    pub fn normals(&self) -> Vec<Poly> {
        let normals: Vec<Poly> = self.frame.normals.iter().map(|(_, normal)| normal.primitive()).collect();
        if self.chart.relations.is_empty() {
            return normals;
        }
        independent(&self.chart.relations, &normals, self.chart.vars.len(), &self.near.ideal)
    }
}

impl Germ {
    /// Subsets of the germ's `locus`, off which the invariant is the generic one.
    pub fn jumps(&self, chart: &Chart, locus: &Locus) -> &[Locus] {
        let cuts = || self.newton.jumps().iter().flat_map(|system| locus.cut(chart, system)).collect();
        remembered::<Vec<_>>(&self.jumps, cuts)
    }

    /// Parameters for the centre, heaviest first, unless the end is [`End::Inherited`].
    pub fn parameters(&self) -> Vec<Poly> {
        parameters::simplest(&self.newton)
    }
}
