//! Sharing out the singular points of a part among pieces that can each be blown up.
//!
//! The paper blows up the worst points first, and the rest of the singular locus goes along into the new charts.
//! That gives the tree of a textbook, and is kept while the centre is linear and the equations are short, or are
//! those of a cone, whose charts have a variable less to deal with. Otherwise each stratum gets a piece of its own.
//! The algorithm is local, so this changes no centre, but all that is left to do above a piece then lies in its
//! exceptional divisor.

use std::cmp::Reverse;

use super::blow_up::Above;
use super::cover::cover;
use super::lineage::Lineage;
use super::locus::{Locus, intersection, maximal};
use super::support::LocalCentre;
use super::survey::{Survey, Suspects};
use crate::algebra::halt::fault;
use crate::algebra::{Poly, grading};
use crate::resolution::{Chart, Invariant};

/// The most terms in the equations of a chart that count as short.
const SHORT: usize = 16;

/// An open set of a chart and a part of it, whose worst points are those of one smooth centre.
pub struct Piece {
    pub part: Vec<Poly>,
    /// Besides the chart's own.
    pub units: Vec<Poly>,
    pub local: LocalCentre,
    pub above: Above,
}

/// What answers for some of the singular points of a part.
pub enum Share {
    Open(Box<Piece>),
    Cover(Box<Chart>),
}

struct Splitter<'a> {
    chart: &'a Chart,
    survey: Survey<'a>,
    /// Each with its greatest invariant.
    shares: Vec<(Invariant, Share)>,
}

/// Shares that partition the singular points of the chart's part, greatest invariant first.
pub fn shares(lineage: &Lineage) -> Vec<Share> {
    let chart = &lineage.chart;
    let mut splitter = Splitter { chart, survey: Survey::new(lineage), shares: Vec::new() };
    let suspects = splitter.survey.suspects(&chart.part);
    splitter.share_out(&chart.part, suspects);
    splitter.shares.sort_by(|(a, _), (b, _)| b.cmp(a));
    splitter.survey.bequeath();
    splitter.shares.into_iter().map(|(_, share)| share).collect()
}

impl Splitter<'_> {
    fn add(&mut self, piece: Piece) {
        self.shares.push((piece.local.centre.invariant(), Share::Open(Box::new(piece))));
    }

    fn share_out(&mut self, part: &[Poly], suspects: Suspects) {
        if !suspects.is_all {
            self.worst_first(part, &suspects);
            return;
        }
        let is_short = self.chart.relations.is_empty()
            && self.chart.ideal.iter().map(Poly::term_count).sum::<usize>() <= SHORT * self.chart.codimension;
        let stays_whole = is_short || (part.is_empty() && is_cone(self.chart));
        if !stays_whole {
            return self.stratify(suspects.loci);
        }
        let clusters = connected_components(self.chart, &suspects.loci);
        let is_connected = clusters.len() == 1;
        for loci in clusters {
            let is_point = matches!(&loci[..], [only] if only.dimension() == 0);
            let union = || intersection(loci.iter().map(|locus| &locus.ideal)).basis().to_vec();
            let is_done = !is_point && {
                let part = if is_connected && loci.len() > 1 { part.to_vec() } else { union() };
                self.worst_first(&part, &Suspects { loci: loci.clone(), is_all: true })
            };
            if !is_done {
                self.stratify(loci);
            }
        }
    }

    /// Makes a piece for one of the worst loci, and shares out what its units cut away. It does nothing, and says so,
    /// if the centre is not linear and there is the choice.
    fn worst_first(&mut self, part: &[Poly], suspects: &Suspects) -> bool {
        let (chart, &Suspects { ref loci, is_all }) = (self.chart, suspects);
        let worst = self.survey.worst(loci);
        let Some(chosen) = worst.iter().min_by_key(|locus| locus.complexity()) else { fault("nothing is worst") };
        let local = self.survey.centre(chosen);
        if is_all && local.centre.parameters.iter().any(|parameter| parameter.degree() > 1) {
            return false;
        }
        let others = worst.iter().filter(|other| !other.lies_in(&local.support)).cloned().collect();
        let units = local.units(chart, chosen, others);
        let above = match &loci[..] {
            [only] if is_all && *only == local.support => Above::Centre(Vec::new()),
            _ if is_all && loci.iter().all(|locus| locus.lies_in(&local.support)) => Above::Centre(part.to_vec()),
            _ => Above::Singular(part.to_vec()),
        };
        self.add(Piece { part: part.to_vec(), units: units.clone(), local, above });
        if !units.is_empty() {
            let rest = [part, &[units.iter().cloned().product()]].concat();
            let suspects = if is_all {
                Suspects { loci: maximal(loci.iter().flat_map(|locus| locus.zeros(chart, &units)).collect()), is_all }
            } else {
                self.survey.suspects(&rest)
            };
            self.share_out(&rest, suspects);
        }
        true
    }

    /// Makes a piece of an open set of the greatest locus, on which the invariant is constant, and goes on with what
    /// is left, which is closed again.
    fn stratify(&mut self, mut loci: Vec<Locus>) {
        let chart = self.chart;
        // A point where two loci cross can stay with the worse one, so the milder one goes first.
        let priority = |survey: &mut Survey, locus: &Locus| {
            (Reverse(locus.dimension()), (locus.dimension() > 0).then(|| survey.invariant(locus)), locus.complexity())
        };
        let mut done = Vec::new();
        while let Some(place) = (0..loci.len()).min_by_key(|&place| priority(&mut self.survey, &loci[place])) {
            let locus = loci.remove(place);
            let mut obstacles = Vec::new();
            if locus.dimension() > 0 {
                let level_sets = self.survey.level_sets(std::slice::from_ref(&locus));
                obstacles.extend(level_sets.into_iter().map(|set| set.locus).filter(|other| *other != locus));
                obstacles.extend(loci.iter().flat_map(|other| other.cut(chart, locus.equations())));
            }
            if obstacles.is_empty()
                && done.iter().any(|greater: &Locus| greater.complexity().0 > 1 && locus.lies_in(greater))
                && let Some(cover) = cover(chart, &locus)
            {
                self.shares.push((self.survey.invariant(&locus), Share::Cover(Box::new(cover))));
                continue;
            }
            let local = self.survey.centre(&locus);
            let units = local.units(chart, &locus, obstacles);
            let left = locus.zeros(chart, &units);
            if !left.is_empty() {
                loci = maximal([loci, left].concat());
            }
            let part = locus.equations().to_vec();
            let above = Above::Centre(if locus == local.support { Vec::new() } else { part.clone() });
            self.add(Piece { part, units, local, above });
            done.push(locus);
        }
    }
}

/// Whether the equations are homogeneous for positive weights.
fn is_cone(chart: &Chart) -> bool {
    let is_positive = |weights: Vec<i64>| {
        chart.ideal.iter().flat_map(Poly::vars).all(|var| weights.get(var).is_some_and(|&weight| weight > 0))
    };
    chart.relations.is_empty() && grading(&chart.ideal).is_some_and(is_positive)
}

fn connected_components(chart: &Chart, loci: &[Locus]) -> Vec<Vec<Locus>> {
    let mut clusters: Vec<Vec<Locus>> = Vec::new();
    for locus in loci {
        let met: Vec<Vec<Locus>>;
        (met, clusters) = clusters.into_iter().partition(|cluster| cluster.iter().any(|l| l.meets(chart, locus)));
        let mut joined = met.concat();
        joined.push(locus.clone());
        joined.sort();
        clusters.push(joined);
    }
    clusters.sort_by_cached_key(|cluster| cluster.iter().map(Locus::complexity).max());
    clusters
}
