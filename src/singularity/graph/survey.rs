//! The exceptional curves on the coarse space of the resolved surface: their numbers, and their special points.
//!
//! Each number of a curve is a sum over its points. The leaves share those out, and a point p of a chart [U/G] counts
//! |G_p|/|G| times, since that many of its kind make one point of the coarse space.

use std::collections::{BTreeMap, BTreeSet};

use super::curve::{Local, OnSurface};
use super::cyclic::CyclicQuotient;
use super::function::{Factored, Function};
use super::subject::{NoGraph, Subject};
use crate::algebra::euler::Counter;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Ideal, Poly, Rational, ratio};
use crate::resolution::{Chart, ChartId, Divisor, State, Tree};
use crate::singularity::gluing::{Families, Link, Trace, points, stabiliser};
use crate::singularity::leaves::{finished, part};

/// Points of one kind on a curve, or where two curves meet.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    /// How many they are.
    pub count: Rational,
    pub charts: BTreeSet<ChartId>,
}

impl Tally {
    fn add(&mut self, count: Rational, id: &ChartId) {
        self.count += count;
        self.charts.insert(id.clone());
    }
}

/// A family of conjugate curves. Its numbers are sums over all of them.
#[derive(Clone, Debug, Default)]
pub struct Measures {
    pub euler_characteristic: Rational,
    /// The self-intersection once the quotient points are resolved.
    pub self_intersection: Rational,
    /// The special points that are on no other exceptional curve, by their type and whether a branch of X passes.
    pub ends: BTreeMap<(CyclicQuotient, bool), Tally>,
    pub charts: BTreeSet<ChartId>,
    /// The order along it of the function.
    order: u64,
}

pub struct Survey<'a> {
    pub families: Families<'a>,
    /// For each trace, the divisor that cuts it out.
    pub divisors: Vec<&'a Divisor>,
    /// For each family.
    pub curves: Vec<Measures>,
    /// The points where two curves meet, by their type as the first one sees it.
    pub crossings: BTreeMap<(Link, CyclicQuotient), Tally>,
    subject: Subject,
    counter: Counter,
}

/// The equations of the smooth surface in a leaf.
fn surface(subject: Subject, chart: &Chart) -> Vec<Poly> {
    [&chart.relations[..], if subject == Subject::Surface { &chart.ideal } else { &[] }].concat()
}

/// The exceptional curves in each leaf.
fn curves(subject: Subject, tree: &Tree) -> Result<Vec<(&Divisor, Trace<'_>)>, NoGraph> {
    // The centres lie above the singular points, and they are the first to show where those go on.
    for (id, node) in tree.iter().filter(|(id, _)| id.is_canonical()) {
        if let State::BlownUp(centre) = &node.state
            && let dimension @ 1.. = node.chart.dimension().saturating_sub(centre.parameters.len())
            && Trace::components(id, &node.chart, &centre.parameters, dimension)
                .iter()
                .any(|trace| trace.anchor(tree).is_none())
        {
            return Err(NoGraph::NotIsolated);
        }
    }
    let mut curves = Vec::new();
    for (id, chart) in finished(tree) {
        for divisor in &chart.divisors {
            let equations = [surface(subject, chart), vec![divisor.equation.clone()]].concat();
            curves.extend(Trace::components(id, chart, &equations, 1).into_iter().map(|trace| (divisor, trace)));
        }
    }
    if curves.iter().any(|(_, trace)| trace.ideal.dimension(trace.chart.vars.len()) != Some(1)) {
        return Err(NoGraph::MixedDimension);
    }
    Ok(curves)
}

impl<'a> Survey<'a> {
    pub fn new(subject: Subject, tree: &'a Tree) -> Result<Self, NoGraph> {
        let curves = curves(subject, tree)?;
        let divisors = curves.iter().map(|&(divisor, _)| divisor).collect();
        let kind = |(divisor, trace): (&'a Divisor, _)| ((&divisor.step, divisor.data), trace);
        let families = Families::glue(tree, curves.into_iter().map(kind).collect());
        let (curves, places) =
            (vec![Measures::default(); families.all.len()], Vec::from_iter(0..families.traces.len()));
        let ids: Vec<&ChartId> = families.traces.iter().map(|trace| trace.id).collect();
        let mut survey =
            Self { families, divisors, curves, crossings: BTreeMap::new(), subject, counter: Counter::default() };
        let mut function = Function::new(tree, subject);
        for traces in places.chunk_by(|&a, &b| ids[a] == ids[b]) {
            let Trace { id, chart, .. } = survey.families.traces[traces[0]];
            let equations = surface(subject, chart);
            let weight = ratio(1, chart.group.order()) / ratio(tree.sheets(id), 1);
            survey.visit(&Leaf { id, chart, equations, function: &function.in_chart(id), weight }, traces);
        }
        Ok(survey)
    }

    fn visit(&mut self, leaf: &Leaf, traces: &[usize]) {
        let mut special = BTreeMap::<Ideal, Vec<usize>>::new();
        for &trace in traces {
            let found = leaf.special_points(&self.families.traces[trace], self.divisors[trace], self.subject);
            found.into_iter().for_each(|point| special.entry(point).or_default().push(trace));
            self.add_open_part(leaf, trace);
        }
        for (point, through) in special {
            checkpoint();
            let size = point.colength(leaf.chart.vars.len()).unwrap_or_else(|| fault("a special point is a curve"));
            let weight = &leaf.weight * ratio(size, 1);
            let count = &weight * ratio(leaf.stabiliser(&point), 1);
            let types: Vec<_> = through.iter().map(|&trace| self.add_point(leaf, trace, &point, &weight)).collect();
            let has_branch = self.subject == Subject::PlaneCurve && leaf.chart.ideal.iter().all(|f| point.contains(f));
            let families = &self.families;
            match through[..] {
                [_] if types[0].is_smooth() && !has_branch => {}
                [only] => {
                    let ends = &mut self.curves[families.of_trace[only]].ends;
                    ends.entry((types[0], has_branch)).or_default().add(count, leaf.id);
                }
                [first, second] if !has_branch => {
                    let variables: Vec<Poly> = (0..leaf.chart.vars.len()).map(Poly::var).collect();
                    let label = |side: usize| families.label(through[side], &variables, &point);
                    let link = families.link([first, second].map(|trace| families.of_trace[trace]), &point, label);
                    self.crossings.entry((link, types[0])).or_default().add(count, leaf.id);
                }
                _ => fault("three curves pass through a point of a leaf"),
            }
        }
    }

    /// Counts the points of a curve in the part as if each had the generic stabiliser.
    fn add_open_part(&mut self, leaf: &Leaf, place: usize) {
        let (trace, curve) = (&self.families.traces[place], &mut self.curves[self.families.of_trace[place]]);
        curve.charts.insert(leaf.id.clone());
        if trace.is_home() {
            let characteristic =
                self.counter.characteristic(&part(leaf.chart).with(trace.ideal.basis().iter().cloned()));
            curve.euler_characteristic += &leaf.weight * ratio(characteristic * leaf.stabiliser(&trace.ideal), 1);
        }
    }

    /// Adds what some conjugate points, of this total `weight`, contribute to a curve, and gives their type.
    fn add_point(&mut self, leaf: &Leaf, place: usize, point: &Ideal, weight: &Rational) -> CyclicQuotient {
        let (trace, curve) = (&self.families.traces[place], &mut self.curves[self.families.of_trace[place]]);
        let Local { orders: (multiplicity, zeros), quotient } =
            leaf.curve(trace, self.divisors[place]).at(point, leaf.function);
        let (generic, own) = (leaf.stabiliser(&trace.ideal), leaf.stabiliser(point));
        curve.euler_characteristic += weight * ratio(if trace.is_home() { own - generic } else { own }, 1);

        if multiplicity == 0 || ![0, multiplicity].contains(&std::mem::replace(&mut curve.order, multiplicity)) {
            fault("a function has two orders along an exceptional curve");
        }
        // The function is e^m·g, and on the curve g is a section of the m-th power of the conormal bundle.
        // The curve of the coarse space pulls back to `generic` times that of the stack.
        curve.self_intersection -= weight * ratio(zeros, multiplicity) * ratio(generic, 1).pow(2);
        curve.self_intersection -= weight * ratio(own, 1) * quotient.correction();
        quotient
    }
}

struct Leaf<'a> {
    id: &'a ChartId,
    chart: &'a Chart,
    /// Those of the surface.
    equations: Vec<Poly>,
    function: &'a Factored,
    /// What a point with a trivial stabiliser counts for.
    weight: Rational,
}

impl Leaf<'_> {
    fn stabiliser(&self, point: &Ideal) -> u64 {
        stabiliser(&self.chart.group, self.chart.vars.len(), point).order()
    }

    fn curve<'c>(&'c self, trace: &'c Trace, divisor: &'c Divisor) -> OnSurface<'c> {
        OnSurface { trace, equation: &divisor.equation, surface: &self.equations }
    }

    /// The points of a curve in the part, less some at which nothing happens: no other curve or branch passes, the
    /// stabiliser is the generic one, and the function has no further zero.
    fn special_points(&self, trace: &Trace, divisor: &Divisor, subject: Subject) -> BTreeSet<Ideal> {
        let (chart, curve) = (self.chart, &trace.ideal);
        if !trace.is_home() {
            return points(chart, curve.basis()).into_iter().collect();
        }
        let generic = self.stabiliser(curve);
        let is_moved =
            |&var: &usize| generic < chart.group.order() && chart.group.characters[var].iter().any(|&c| c != 0);
        let moved = (0..chart.vars.len()).filter(is_moved);
        let others = chart.divisors.iter().filter(|&other| other != divisor).map(|other| other.equation.clone());
        let rests = self.function.keys().map(|factor| self.curve(trace, divisor).leading_term(factor, curve).1);
        let cuts = moved.map(Poly::var).chain(others).chain(rests).map(|cut| curve.reduce(&cut).primitive());
        let mut systems: BTreeSet<Vec<Poly>> = cuts.filter(|cut| !cut.is_constant()).map(|cut| vec![cut]).collect();
        if subject == Subject::PlaneCurve {
            systems.insert(curve.reduce_all(&chart.ideal));
        }
        systems.iter().flat_map(|system| points(chart, &[curve.basis(), system].concat())).collect()
    }
}
