//! From the curves of the coarse space to the minimal graph, with the identities that it must satisfy.

use std::collections::BTreeMap;

use num_traits::One;

use super::cyclic::CyclicQuotient;
use super::dual::{Curve, DualGraph, Embedded, Provenance};
use super::forest::Forest;
use super::plumbing::{Plumbing, Vertex};
use super::subject::{NoGraph, Subject};
use super::survey::{Survey, Tally};
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Integer, Rational, ratio};
use crate::resolution::{ChartId, Goal, Input, Tree};
use crate::singularity::gluing::stabiliser;

impl DualGraph {
    /// The graph of the reduced germ of an input, from its finished tree for [`Goal::Log`].
    pub fn of(input: &Input, tree: &Tree) -> Result<Self, NoGraph> {
        let subject = Subject::of(input)?;
        if tree.goal() != Goal::Log {
            fault("a dual graph was asked of a tree for another goal");
        }
        let mut assembly = Assembly::new(&Survey::new(subject, tree)?, subject, tree);
        assembly.confirm();
        assembly.plumbing.minimise();
        Ok(assembly.finish(subject))
    }
}

/// What the tree says of a curve.
struct Record {
    provenance: Provenance,
    charts: Vec<ChartId>,
    log_discrepancy: Option<Rational>,
    multiplicity: Option<Rational>,
}

/// The good resolution that the minimal resolution of each quotient point gives.
#[derive(Default)]
struct Assembly {
    plumbing: Plumbing,
    records: Vec<Record>,
    quotients: BTreeMap<CyclicQuotient, u64>,
    branches: usize,
}

fn whole<T: TryFrom<Integer>>(number: &Rational, failure: &str) -> T {
    number.is_integer().then(|| T::try_from(number.to_integer()).ok()).flatten().unwrap_or_else(|| fault(failure))
}

impl Assembly {
    fn new(survey: &Survey, subject: Subject, tree: &Tree) -> Self {
        let (families, mut assembly) = (&survey.families, Self::default());
        let members = families.members(survey.crossings.keys().map(|(link, _)| link));
        let mut first = Vec::new();
        for (place, (family, curve)) in families.all.iter().zip(&survey.curves).enumerate() {
            first.push(assembly.records.len());
            let genus = ratio(1, 1) - family.share(&curve.euler_characteristic) / ratio(2, 1);
            let vertex = Vertex {
                self_intersection: whole(&family.share(&curve.self_intersection), "a self-intersection is no integer"),
                genus: whole(&genus, "a curve has an impossible Euler characteristic"),
                ..Vertex::default()
            };
            for _ in 0..members.counts[place] {
                assembly.add(vertex.clone(), Self::record(survey, place, subject, tree));
            }
        }
        for (place, (family, curve)) in families.all.iter().zip(&survey.curves).enumerate() {
            for (&(quotient, has_branch), tally) in &curve.ends {
                let count: u64 = whole(&family.share(&tally.count), "conjugate curves have unlike points");
                for member in (0..members.counts[place]).flat_map(|member| (0..count).map(move |_| member)) {
                    let last = assembly.chain(first[place] + member, quotient, tally);
                    if has_branch {
                        assembly.plumbing.vertices.entry(last).or_default().branches.insert(assembly.branches, 1);
                        assembly.branches += 1;
                    }
                }
            }
        }
        let mut crossings = BTreeMap::<_, Tally>::new();
        for ((link, quotient), tally) in &survey.crossings {
            for pair in members.pairs(link) {
                let sum = crossings
                    .entry(([0, 1].map(|side| first[link.families[side]] + pair[side]), *quotient))
                    .or_default();
                sum.count += &tally.count * &link.share;
                sum.charts.extend(tally.charts.iter().cloned());
            }
        }
        for (([from, to], quotient), tally) in crossings {
            for _ in 0..whole::<u64>(&tally.count, "two curves meet in a fraction of a point") {
                let last = assembly.chain(from, quotient, &tally);
                assembly.plumbing.join(last, to, 1);
            }
        }
        assembly
    }

    fn record(survey: &Survey, family: usize, subject: Subject, tree: &Tree) -> Record {
        let (home, divisor) = (survey.families.home(family), survey.divisors[survey.families.all[family].home]);
        let generic = stabiliser(&home.chart.group, home.chart.vars.len(), &home.ideal).order();
        let on_coarse_space = |order: u64| ratio(order, generic);
        let multiplicity = (tree.root().chart.ideal.len() == 1).then(|| on_coarse_space(divisor.multiplicity));
        let ambient = divisor.data.map(|data| on_coarse_space(data.log_discrepancy));
        let (log_discrepancy, multiplicity) = match subject {
            Subject::PlaneCurve => (ambient, multiplicity),
            // Adjunction, for a hypersurface.
            Subject::Surface => (ambient.zip(multiplicity).map(|(ambient, multiplicity)| ambient - multiplicity), None),
        };
        let charts = survey.curves[family].charts.iter().cloned().collect();
        Record { provenance: Provenance::Step(divisor.step.clone()), charts, log_discrepancy, multiplicity }
    }

    fn add(&mut self, vertex: Vertex, record: Record) -> usize {
        checkpoint();
        self.plumbing.vertices.insert(self.records.len(), vertex);
        self.records.push(record);
        self.records.len() - 1
    }

    /// Resolves a point of the curve `from`, and gives the curve at the other end of the chain.
    fn chain(&mut self, from: usize, quotient: CyclicQuotient, tally: &Tally) -> usize {
        if !quotient.is_smooth() {
            *self.quotients.entry(quotient.normal_form()).or_default() += 1;
        }
        quotient.chain().into_iter().fold(from, |last, b| {
            let (provenance, charts) =
                (Provenance::Quotient(quotient.normal_form()), tally.charts.iter().cloned().collect());
            let vertex =
                Vertex { self_intersection: whole(&-ratio(b, 1), "a chain is too steep"), ..Vertex::default() };
            let next = self.add(vertex, Record { provenance, charts, log_discrepancy: None, multiplicity: None });
            self.plumbing.join(last, next, 1);
            next
        })
    }

    /// The determinant, and for each curve its log discrepancy and the multiplicity of the branches. The canonical
    /// divisor has the degree 2g - 2 - C² on C, and the total transform of the branches has the degree 0.
    fn numbers(&self) -> (Rational, BTreeMap<usize, (Rational, Rational)>) {
        let vertices = &self.plumbing.vertices;
        let form = self.plumbing.form().unwrap_or_else(|| fault("the intersection matrix is not negative definite"));
        let canonical = form
            .cycle(|i| ratio(2 * i128::from(vertices[&i].genus) - 2 - i128::from(vertices[&i].self_intersection), 1));
        let total = form.cycle(|i| -ratio(vertices[&i].branches.len(), 1));
        let numbers = canonical.into_iter().zip(total.into_values()).map(|((i, a), n)| (i, (a + Rational::one(), n)));
        (form.determinant(), numbers.collect())
    }

    /// The graph alone gives the numbers that the tree has from its weights. So a wrong genus, self-intersection or
    /// edge shows here.
    fn confirm(&self) {
        for (place, (log_discrepancy, multiplicity)) in self.numbers().1 {
            let record = &self.records[place];
            if record.log_discrepancy.as_ref().is_some_and(|known| *known != log_discrepancy) {
                fault("the graph does not satisfy the adjunction formula");
            }
            if record.multiplicity.as_ref().is_some_and(|known| *known != multiplicity) {
                fault("the graph does not give the multiplicities of the total transform");
            }
        }
    }

    fn finish(self, subject: Subject) -> DualGraph {
        let (determinant, numbers) = self.numbers();
        let (order, at_centres, branches) = match subject {
            Subject::PlaneCurve => self.blow_ups(),
            Subject::Surface => (self.along_the_graph(), Vec::new(), Vec::new()),
        };
        let curve = |(place, old): (usize, &usize)| {
            let (vertex, record, (log_discrepancy, multiplicity)) =
                (&self.plumbing.vertices[old], &self.records[*old], &numbers[old]);
            let embedded =
                |&at_centre| Embedded { multiplicity: whole(multiplicity, "a multiplicity is no integer"), at_centre };
            Curve {
                self_intersection: vertex.self_intersection,
                genus: vertex.genus,
                arrows: vertex.branches.len() as u64,
                log_discrepancy: log_discrepancy.clone(),
                embedded: at_centres.get(place).map(embedded),
                provenance: record.provenance.clone(),
                charts: record.charts.clone(),
            }
        };
        let neighbours = self.neighbours(&order).into_iter().enumerate();
        let mut edges: Vec<_> = neighbours.flat_map(|(a, others)| others.into_iter().map(move |b| [a, b])).collect();
        edges.retain(|[a, b]| a < b);
        edges.sort_unstable();
        let (curves, quotients) =
            (order.iter().enumerate().map(curve).collect(), self.quotients.clone().into_iter().collect());
        DualGraph { subject, curves, edges, quotients, branches, determinant }
    }

    /// The places in `order` of the curves that meet each, once for each point.
    fn neighbours(&self, order: &[usize]) -> Vec<Vec<usize>> {
        let places: BTreeMap<usize, usize> = order.iter().copied().zip(0..).collect();
        let repeated = |(other, &times): (&usize, &u64)| std::iter::repeat_n(places[other], times as usize);
        order.iter().map(|old| self.plumbing.vertices[old].neighbours.iter().flat_map(repeated).collect()).collect()
    }

    fn along_the_graph(&self) -> Vec<usize> {
        let curves: Vec<usize> = self.plumbing.vertices.keys().copied().collect();
        Forest::new(&self.neighbours(&curves), |_| true).order().into_iter().map(|place| curves[place]).collect()
    }

    /// Contracts all, which undoes the blow-ups of points. A branch has at a point the multiplicity in which it meets the
    /// curve above that. Gives the curves in the order of the blow-ups, the sum for each, and the list for each branch.
    fn blow_ups(&self) -> (Vec<usize>, Vec<u64>, Vec<Vec<u64>>) {
        let mut plumbing = self.plumbing.clone();
        let contracted = plumbing.contract_while(|_| true);
        if !plumbing.vertices.is_empty() {
            fault("the graph of a plane curve does not contract to a smooth point");
        }
        let mut branches = vec![Vec::new(); self.branches.max(1)];
        for (&branch, &multiplicity) in contracted.iter().rev().flat_map(|(_, vertex)| &vertex.branches) {
            branches[branch].push(multiplicity);
        }
        branches.sort_by(|a, b| b.cmp(a));
        let (order, sums) =
            contracted.iter().rev().map(|(place, vertex)| (*place, vertex.branches.values().sum::<u64>())).unzip();
        (order, sums, branches)
    }
}
