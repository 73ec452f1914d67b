//! Sharing out the singular points of a part among pieces that can each be blown up.

use super::blow_up::Above;
use super::graph::Graph;
use super::locus::{Locus, intersection, maximal};
use super::minors::{jacobian, rank_below};
use super::survey::{Survey, Suspects};
use crate::algebra::halt::fault;
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, MarkedCentre};

/// An open set of a chart and a part of it, whose worst points are those of one smooth centre.
pub struct Piece {
    pub part: Vec<Poly>,
    /// Besides the chart's own.
    pub units: Vec<Poly>,
    pub centre: MarkedCentre,
    pub above: Above,
}

/// Pieces whose parts partition the singular points of the chart's part.
pub fn pieces(chart: &Chart) -> Vec<Piece> {
    let mut survey = Survey::new(chart);
    let mut pieces = Vec::new();
    let mut waiting = vec![(chart.part.clone(), survey.suspects(&chart.part))];
    while let Some((mut part, Suspects { loci, is_all })) = waiting.pop() {
        if loci.is_empty() {
            continue;
        }
        if is_all {
            let clusters = connected_components(chart, &loci);
            if clusters.len() > 1 {
                let apart = clusters.into_iter().rev().map(|loci| {
                    let ideal = intersection(loci.iter().map(|locus| &locus.ideal));
                    (ideal.basis().to_vec(), Suspects { loci, is_all })
                });
                waiting.extend(apart);
                continue;
            }
            if let [only] = &loci[..] {
                part = only.equations().to_vec();
            }
        }
        let (_, worst) = survey.worst(&loci, chart.part.is_empty() && pieces.is_empty());
        let Some(chosen) = worst.iter().min_by_key(|locus| simplicity(locus)) else { fault("nothing is worst") };
        let centre = survey.centre(chosen);
        let (support, mut obstacles) = support(chart, &centre, chosen);
        obstacles.extend(worst.iter().filter(|other| !other.lies_in(&support)).cloned());
        let mut units: Vec<Poly> = Vec::new();
        for obstacle in maximal(obstacles) {
            if !units.iter().any(|unit| obstacle.ideal.contains(unit)) {
                units.push(obstacle.separator(chart, chosen));
            }
        }
        if !units.is_empty() {
            let rest = [&part[..], &[units.iter().cloned().product()]].concat();
            let suspects = if is_all {
                let cuts = loci.iter().flat_map(|l| units.iter().flat_map(|h| l.cut(chart, std::slice::from_ref(h))));
                Suspects { loci: maximal(cuts.collect()), is_all }
            } else {
                survey.suspects(&rest)
            };
            waiting.push((rest, suspects));
        }
        let above = match &loci[..] {
            [only] if is_all && *only == support => Above::Centre(Vec::new()),
            _ if is_all && loci.iter().all(|locus| locus.lies_in(&support)) => Above::Centre(part.clone()),
            _ => Above::Singular(part.clone()),
        };
        pieces.push(Piece { part, units, centre, above });
    }
    pieces
}

fn simplicity(locus: &Locus) -> (u64, usize) {
    let equations = locus.equations();
    (equations.iter().map(Poly::degree).max().unwrap_or(0), equations.iter().map(Poly::term_count).sum())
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
    clusters.sort_by_cached_key(|cluster| cluster.iter().map(simplicity).max());
    clusters
}

/// The component of the zero set of the parameters that holds `locus`, and the loci that must be cut away so that
/// nothing else is left and the parameters are independent.
fn support(chart: &Chart, centre: &MarkedCentre, locus: &Locus) -> (Locus, Vec<Locus>) {
    let vars = chart.vars.len();
    let equations = [&chart.relations[..], &centre.parameters].concat();
    let is_graph = Graph::new(equations.iter().cloned(), vars).rest.is_empty();
    let is_tight = equations.len() + locus.dimension() == vars;
    if is_graph && is_tight {
        return (locus.clone(), Vec::new());
    }
    let ideal = Ideal::new(equations.iter().cloned());
    if is_graph {
        return (Locus::new(chart, ideal), Vec::new());
    }
    let mut others = if ideal == locus.ideal { vec![locus.clone()] } else { Locus::components(chart, &equations) };
    let Some(place) = others.iter().position(|component| locus.lies_in(component)) else {
        fault("a centre misses its own locus");
    };
    let support = others.remove(place);
    if support.dimension() > 0 {
        others.extend(support.cut(chart, &rank_below(jacobian(&equations, vars), equations.len(), &support.ideal)));
    }
    (support, others)
}
