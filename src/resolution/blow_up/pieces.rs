//! Sharing out a part among pieces that can each be blown up.
//!
//! The paper blows up the worst points first, and the rest of the singular locus goes along into the new charts.
//! That gives the tree of a textbook, and is kept while it is cheap. Otherwise each stratum gets a piece of its own.
//! By local functoriality this changes no centre, but all that is left to do above a piece then lies in its
//! exceptional divisor.

use std::cmp::Reverse;

use super::charts::{Base, blow_up};
use super::cover::cover;
use super::degeneration::Degeneration;
use super::saturation::where_weak_is_not_proper;
use super::tidy::without_unit_factors;
use crate::algebra::halt::fault;
use crate::algebra::{Ideal, Poly};
use crate::resolution::centre::Centre;
use crate::resolution::locus::{Locus, Unfinished, connected_components, intersection, maximal, units_against};
use crate::resolution::strata::Stratification;
use crate::resolution::{Chart, Growth, Invariant, State, tuning};

/// What answers for some of the points of a part.
pub enum Piece {
    Open(Box<OpenPiece>),
    Cover(Box<Chart>),
    /// The points that need no blow-up, which only a chart with a boundary keeps.
    Finished {
        part: Vec<Poly>,
        holes: Vec<Vec<Poly>>,
    },
}

/// An open set of a chart and a part of it, whose worst points are those of one smooth centre.
pub struct OpenPiece {
    part: Vec<Poly>,
    /// Besides the chart's own.
    units: Vec<Poly>,
    centre: Centre,
    base: Base,
}

/// Pieces that partition the `unfinished` points of the chart's part, or with a boundary all of its points, greatest
/// invariant first.
pub fn pieces(chart: &Chart, strata: &mut Stratification, unfinished: Unfinished) -> Vec<Piece> {
    let mut partition = Partition { chart, strata, pieces: Vec::new() };
    partition.share_out(&chart.part, unfinished);
    partition.pieces.sort_by(|(a, _), (b, _)| b.cmp(a));
    partition.pieces.into_iter().map(|(_, piece)| piece).collect()
}

/// Blows up each piece, or the chart itself if one piece is all of it.
pub fn blow_up_pieces(chart: &Chart, pieces: Vec<Piece>) -> Growth {
    let grown = |piece: Piece| match piece {
        Piece::Cover(cover) => (*cover, Growth::leaf(State::Pending)),
        Piece::Finished { part, holes } => (Chart { part, holes, ..chart.as_piece() }, Growth::leaf(State::Smooth)),
        Piece::Open(piece) => {
            let units = [&chart.units[..], &piece.units].concat();
            let open = Chart { units, part: piece.part, ..chart.as_piece() };
            let growth = blow_up(without_unit_factors(&open).as_ref().unwrap_or(&open), &piece.centre, &piece.base);
            (open, growth)
        }
    };
    match &pieces[..] {
        [Piece::Open(whole)] if whole.units.is_empty() => blow_up(chart, &whole.centre, &whole.base),
        _ => Growth { state: State::Split, children: pieces.into_iter().map(grown).collect() },
    }
}

struct Partition<'a, 'b> {
    chart: &'a Chart,
    strata: &'a mut Stratification<'b>,
    /// Each with its greatest invariant, unless it is finished.
    pieces: Vec<(Option<Invariant>, Piece)>,
}

impl Partition<'_, '_> {
    fn add(&mut self, piece: OpenPiece) {
        self.pieces.push((Some(piece.centre.marked.invariant()), Piece::Open(Box::new(piece))));
    }

    fn share_out(&mut self, part: &[Poly], unfinished: Unfinished) {
        if !unfinished.is_all {
            self.worst_first(part, &unfinished);
        } else if self.chart.goal.has_boundary() {
            self.share_out_all_points(part, unfinished);
        } else if tuning::stays_whole(self.chart, part) {
            self.share_out_by_connected_components(part, &unfinished.loci);
        } else {
            self.stratify(unfinished.loci);
        }
    }

    fn share_out_by_connected_components(&mut self, part: &[Poly], loci: &[Locus]) {
        let clusters = connected_components(self.chart, loci);
        let is_connected = clusters.len() == 1;
        for loci in clusters {
            let is_point = matches!(&loci[..], [only] if only.dimension() == 0);
            let union = || intersection(loci.iter().map(|locus| &locus.ideal)).basis().to_vec();
            let is_done = !is_point && {
                let part = if is_connected && loci.len() > 1 { part.to_vec() } else { union() };
                self.worst_first(&part, &Unfinished { loci: loci.clone(), is_all: true })
            };
            if !is_done {
                self.stratify(loci);
            }
        }
    }

    /// With a boundary the finished points go along with the one centre, or are left in a piece of their own.
    fn share_out_all_points(&mut self, part: &[Poly], unfinished: Unfinished) {
        let (chart, loci) = (self.chart, &unfinished.loci);
        let is_connected = || connected_components(chart, loci).len() == 1;
        if tuning::stays_whole(chart, part) && is_connected() && self.worst_first(part, &unfinished) {
            return;
        }
        if !is_union(chart, part, loci) {
            let holes = loci.iter().map(|locus| locus.equations().to_vec()).collect();
            self.pieces.push((None, Piece::Finished { part: part.to_vec(), holes }));
        }
        self.stratify(unfinished.loci);
    }

    /// Makes a piece for one of the worst loci, and shares out what its units cut away. Where there is the choice it
    /// does nothing, and says so, if the centre is not linear, or if a chart with a boundary would be cut.
    fn worst_first(&mut self, part: &[Poly], unfinished: &Unfinished) -> bool {
        let (chart, &Unfinished { ref loci, is_all }) = (self.chart, unfinished);
        let keeps_all_points = chart.goal.has_boundary();
        let worst = self.strata.worst(loci);
        let Some(chosen) = worst.iter().min_by_key(|locus| locus.complexity()) else { fault("nothing is worst") };
        let centre = self.strata.centre(chosen);
        if is_all && centre.marked.parameters.iter().any(|parameter| parameter.degree() > 1) {
            return false;
        }
        let others = worst.iter().filter(|other| !centre.holds(other)).cloned().collect();
        let units = centre.units(chart, chosen, others);
        if is_all && keeps_all_points && !units.is_empty() {
            return false;
        }
        let is_in_centre = is_all && loci.iter().all(|locus| centre.holds(locus));
        let base = match &loci[..] {
            _ if keeps_all_points || !is_in_centre => Base::Part { equations: part.to_vec(), is_in_centre },
            [only] if Some(only) == centre.support.as_ref() => Base::Centre(Vec::new()),
            _ => Base::Centre(part.to_vec()),
        };
        self.add(OpenPiece { part: part.to_vec(), units: units.clone(), centre, base });
        if !units.is_empty() {
            let rest = [part, &[units.iter().cloned().product()]].concat();
            let zeros = || maximal(loci.iter().flat_map(|locus| locus.zeros(chart, &units)).collect());
            self.share_out(
                &rest,
                if is_all { Unfinished { loci: zeros(), is_all } } else { Unfinished::within(chart, &rest) },
            );
        }
        true
    }

    /// Makes a piece of an open set of the greatest locus, on which the invariant is constant, and goes on with what
    /// is left, which is closed again.
    fn stratify(&mut self, mut loci: Vec<Locus>) {
        let chart = self.chart;
        // A point where two loci cross can stay with the worse one, so the milder one goes first.
        let priority = |strata: &mut Stratification, locus: &Locus| {
            (Reverse(locus.dimension()), (locus.dimension() > 0).then(|| strata.invariant(locus)), locus.complexity())
        };
        let mut done = Vec::new();
        while let Some(place) = (0..loci.len()).min_by_key(|&place| priority(self.strata, &loci[place])) {
            let locus = loci.remove(place);
            let mut obstacles = Vec::new();
            if locus.dimension() > 0 {
                let level_sets = self.strata.level_sets(std::slice::from_ref(&locus));
                obstacles.extend(level_sets.into_iter().map(|set| set.locus).filter(|other| *other != locus));
                obstacles.extend(loci.iter().flat_map(|other| other.cut(chart, locus.equations())));
            }
            if obstacles.is_empty()
                && done.iter().any(|greater: &Locus| greater.complexity().0 > 1 && locus.lies_in(greater))
                && let Some(cover) = cover(chart, &locus)
            {
                self.pieces.push((Some(self.strata.invariant(&locus)), Piece::Cover(Box::new(cover))));
                continue;
            }
            let (centre, units) = self.centre_and_units(&locus, obstacles);
            let left = locus.zeros(chart, &units);
            if !left.is_empty() {
                loci = maximal([loci, left].concat());
            }
            let part = locus.equations().to_vec();
            let base = Base::Centre(if Some(&locus) == centre.support.as_ref() { Vec::new() } else { part.clone() });
            self.add(OpenPiece { part, units, centre, base });
            done.push(locus);
        }
    }

    /// The centre at a locus, and an open set on which it serves and none of the `obstacles` is left.
    fn centre_and_units(&mut self, locus: &Locus, obstacles: Vec<Locus>) -> (Centre, Vec<Poly>) {
        let chart = self.chart;
        let (centre, mut units) = match self.strata.whole_crossing(locus) {
            Some((centre, units)) => (centre, units_against(chart, locus, units, obstacles)),
            None => {
                let centre = self.strata.centre(locus);
                let units = centre.units(chart, locus, obstacles);
                (centre, units)
            }
        };
        if Some(locus) != centre.support.as_ref() && chart.codimension > 1 {
            units = spare_the_saturation(chart, &centre, locus, units);
        }
        // The order jumps where another factor meets the locus, so none does on this open set.
        for factor in chart.typed.iter().filter(|_| tuning::sheds_factors(chart)).flat_map(|typed| &typed.factors) {
            if !locus.ideal.contains(&factor.equation) && !units.contains(&factor.equation) {
                units.push(factor.equation.clone());
            }
        }
        (centre, units)
    }
}

/// Adds to the `units` so that the worse points of a centre, which lie outside the part, need no saturation.
fn spare_the_saturation(chart: &Chart, centre: &Centre, locus: &Locus, units: Vec<Poly>) -> Vec<Poly> {
    let open = Chart { units: [&chart.units[..], &units].concat(), ..chart.clone() };
    match where_weak_is_not_proper(&open, centre, &Degeneration::new(&open, centre)) {
        Some((_, worse)) => units_against(chart, locus, units, worse),
        None => units,
    }
}

/// Whether the `loci`, which lie in V(`part`), fill it.
fn is_union(chart: &Chart, part: &[Poly], loci: &[Locus]) -> bool {
    let equations = [part, &chart.relations].concat();
    let dimension = Ideal::new(equations.iter().cloned()).dimension(chart.vars.len());
    let may_fill =
        dimension <= loci.iter().map(Locus::dimension).max() || (!chart.units.is_empty() && !part.is_empty());
    may_fill && Locus::components(chart, &equations).iter().all(|component| loci.contains(component))
}
