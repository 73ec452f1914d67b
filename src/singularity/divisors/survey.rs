//! Finding each divisor in the leaves, and with it the charts that show it and the divisors that it meets.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::named::{Divisors, NamedDivisor};
use super::sources::{Transform, generic_stabiliser, sources};
use crate::algebra::conjugates::Fraction;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, ChartId, State, Tree};
use crate::singularity::gluing::{Families, Link, Members, ancestors, points};
use crate::singularity::{DivisorKind, part};

impl Divisors {
    /// Those of the canonical resolution. A tree without a boundary has none.
    pub fn of(tree: &Tree) -> Self {
        if !tree.goal().has_boundary() {
            return Self::default();
        }
        let mut survey = Survey::new(tree);
        for (id, node) in tree.iter().filter(|(id, _)| id.is_canonical()) {
            checkpoint();
            if matches!(node.state, State::Smooth | State::Pending) {
                survey.visit(id, &node.chart, node.state == State::Smooth);
            }
        }
        survey.finish()
    }
}

struct Survey<'a> {
    tree: &'a Tree,
    /// The traces are components of centres, and of X at the root.
    families: Families<'a>,
    kinds: Vec<DivisorKind>,
    /// The traces in the centre of each chart.
    centres: BTreeMap<&'a ChartId, Vec<usize>>,
    /// The traces of X, by their multiplicity.
    components: BTreeMap<u64, Vec<usize>>,
    /// For each family, the charts that show it.
    charts: Vec<BTreeSet<ChartId>>,
    links: BTreeSet<Link>,
}

/// An equation of a leaf, whose zeros may be several divisors.
struct Hypersurface<'s> {
    equation: &'s Poly,
    /// The chart whose blow-up made it; `None` for a factor of X.
    birth: Option<ChartId>,
    /// The traces that it may come from.
    sources: &'s [usize],
    transforms: OnceCell<Vec<Transform>>,
}

/// A divisor through a point of a leaf.
struct Sighting<'s> {
    trace: usize,
    /// The coordinates of the point in the chart of the trace, or else the transform of X that it lies on.
    way: Result<Vec<Poly>, &'s Transform>,
}

impl<'a> Survey<'a> {
    fn new(tree: &'a Tree) -> Self {
        let sources = sources(tree);
        let (mut centres, mut components) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
        for (place, (kind, trace)) in sources.iter().enumerate() {
            match kind.step {
                Some(_) => centres.entry(trace.id).or_default().push(place),
                None => components.entry(kind.data.order).or_default().push(place),
            }
        }
        let kinds = sources.iter().map(|(kind, _)| kind.clone()).collect();
        // Each component of X has a single trace, and so is a kind by itself.
        let apart =
            |(place, (kind, trace)): (usize, (DivisorKind, _))| ((kind.step.is_none().then_some(place), kind), trace);
        let families = Families::glue(tree, sources.into_iter().enumerate().map(apart).collect());
        let charts = vec![BTreeSet::new(); families.all.len()];
        Self { tree, families, kinds, centres, components, charts, links: BTreeSet::new() }
    }

    fn visit(&mut self, id: &ChartId, chart: &Chart, is_finished: bool) {
        let leaf = Leaf { survey: self, id, chart };
        let (mut shown, mut links) = (Vec::new(), Vec::new());
        let mut present: Vec<Hypersurface> = Vec::new();
        for hypersurface in leaf.hypersurfaces() {
            let families = leaf.families(&hypersurface);
            if !families.is_empty() {
                shown.extend(families.into_iter().map(|family| (family, hypersurface.birth.clone())));
                if is_finished {
                    links.extend(present.iter().flat_map(|earlier| leaf.links([earlier, &hypersurface])));
                }
                present.push(hypersurface);
            }
        }
        self.links.extend(links);
        for (family, birth) in shown {
            let since_birth = id.lineage().rev().take_while(|above| Some(above) != birth.as_ref());
            since_birth.take_while(|above| self.charts[family].insert(above.clone())).for_each(drop);
        }
    }

    fn finish(self) -> Divisors {
        let (families, members): (_, Members) = (&self.families, self.families.members(&self.links));
        let kind = |family: usize| &self.kinds[families.all[family].home];
        let mut order: Vec<usize> = (0..families.all.len()).filter(|&family| members.counts[family] > 0).collect();
        order.sort_by_key(|&family| (Reverse(&kind(family).step), families.all[family].home));

        let (mut all, mut places) = (Vec::new(), vec![0..0; families.all.len()]);
        let mut by_chart = BTreeMap::<ChartId, Vec<usize>>::new();
        for family in order {
            checkpoint();
            let (DivisorKind { step, data }, home) = (kind(family).clone(), families.home(family));
            places[family] = all.len()..all.len() + members.counts[family];
            let charts: Arc<[ChartId]> = self.charts[family].iter().cloned().collect();
            charts.iter().for_each(|id| by_chart.entry(id.clone()).or_default().extend(places[family].clone()));
            let divisor = NamedDivisor {
                name: String::new(),
                stabiliser: if step.is_some() { generic_stabiliser(self.tree, home) } else { 1 },
                step,
                data,
                home: home.id.clone(),
                centre: home.ideal.clone(),
                conjugates: places[family].clone(),
                charts,
                meets: Vec::new(),
            };
            // The map to the coarse space is ramified to the order k along the divisor.
            if data.order % divisor.stabiliser != 0 || data.log_discrepancy % divisor.stabiliser != 0 {
                fault("the numbers of a divisor are no multiples of the order of its stabiliser");
            }
            all.resize(places[family].end, divisor);
        }
        for link in &self.links {
            checkpoint();
            for pair in members.pairs(link) {
                let [a, b] = [0, 1].map(|side| places[link.families[side]].start + pair[side]);
                all[a].meets.push(b);
                all[b].meets.push(a);
            }
        }
        name(&mut all);
        let centre = |&trace: &usize| (families.traces[trace].ideal.clone(), places[families.of_trace[trace]].clone());
        let centres = |traces: &[usize]| traces.iter().map(centre).filter(|(_, places)| !places.is_empty()).collect();
        let centres = self.centres.iter().map(|(&id, traces)| (id.clone(), centres(traces))).collect();
        Divisors { all, is_complete: self.tree.is_resolved(), by_chart, centres }
    }
}

fn name(all: &mut [NamedDivisor]) {
    let (exceptional, total) = (all.iter().filter(|divisor| divisor.step.is_some()).count(), all.len());
    for (divisor, number) in all.iter_mut().zip(1..) {
        divisor.meets.sort_unstable();
        divisor.meets.dedup();
        divisor.name = match divisor.step {
            Some(_) => format!("E{number}"),
            None if total == exceptional + 1 => "X".to_owned(),
            None => format!("X{}", number - exceptional),
        };
    }
}

struct Leaf<'s> {
    survey: &'s Survey<'s>,
    id: &'s ChartId,
    chart: &'s Chart,
}

impl<'s> Leaf<'s> {
    fn hypersurfaces(&self) -> Vec<Hypersurface<'s>> {
        let Survey { centres, components, kinds, .. } = self.survey;
        let hypersurface =
            |equation, birth, sources| Hypersurface { equation, birth, sources, transforms: OnceCell::new() };
        // The invariant falls on the way down, so a step names one chart above this one.
        let exceptional = self.id.lineage().filter_map(|above| {
            let sources = centres.get(&above)?;
            let divisor = self.chart.divisors.iter().find(|d| kinds[sources[0]].step.as_ref() == Some(&d.step))?;
            Some(hypersurface(&divisor.equation, Some(above), &sources[..]))
        });
        let factors = self.chart.typed.iter().flat_map(|typed| &typed.factors);
        let factors =
            factors.filter_map(|f| Some(hypersurface(&f.equation, None, &components.get(&f.multiplicity)?[..])));
        exceptional.chain(factors).collect()
    }

    /// The family of a hypersurface that can be of one only.
    fn only_family(&self, hypersurface: &Hypersurface) -> Option<usize> {
        let mut families = hypersurface.sources.iter().map(|&trace| self.survey.families.of_trace[trace]);
        families.next().filter(|&first| families.all(|other| other == first))
    }

    fn meets(&self, equations: &[Poly]) -> bool {
        !part(self.chart).with(equations.iter().cloned()).is_empty()
    }

    /// The families that meet the part in a hypersurface.
    fn families(&self, hypersurface: &Hypersurface) -> Vec<usize> {
        let equation = std::slice::from_ref(hypersurface.equation);
        if !self.meets(equation) {
            return Vec::new();
        }
        let of_trace = |trace: usize| self.survey.families.of_trace[trace];
        match (self.only_family(hypersurface), &hypersurface.birth) {
            (Some(family), _) => vec![family],
            (None, Some(_)) => points(self.chart, equation)
                .iter()
                .map(|point| of_trace(self.sight(hypersurface, point).trace))
                .collect(),
            (None, None) => {
                let shown = self.transforms(hypersurface).iter().filter(|x| self.meets(x.prime.basis()));
                shown.map(|transform| of_trace(self.source(hypersurface, transform))).collect()
            }
        }
    }

    fn links(&self, pair: [&Hypersurface; 2]) -> Vec<Link> {
        let (families, equations) = (&self.survey.families, pair.map(|hypersurface| hypersurface.equation.clone()));
        if let [Some(first), Some(second)] = pair.map(|hypersurface| self.only_family(hypersurface))
            && let Some(link) = families.plain_link([first, second])
        {
            let is_news = !self.survey.links.contains(&link) && self.meets(&equations);
            return is_news.then_some(link).into_iter().collect();
        }
        let link = |point: &Ideal| {
            let sightings = pair.map(|hypersurface| self.sight(hypersurface, point));
            let ends = sightings.each_ref().map(|sighting| families.of_trace[sighting.trace]);
            families.link(ends, point, |side| self.label(&sightings[side], point))
        };
        points(self.chart, &equations).iter().map(link).collect()
    }

    fn transforms<'h>(&self, factor: &'h Hypersurface) -> &'h [Transform] {
        factor.transforms.get_or_init(|| Transform::components(self.survey.tree, self.id, self.chart, factor.equation))
    }

    /// The component of X of which this is the transform.
    fn source(&self, factor: &Hypersurface, transform: &Transform) -> usize {
        let found = factor.sources.iter().find(|&&trace| transform.is_of(&self.survey.families.traces[trace].ideal));
        *found.unwrap_or_else(|| fault("a transform of X is of none of its components"))
    }

    /// The one divisor of a smooth hypersurface that passes through a point of it.
    fn sight<'h>(&self, hypersurface: &'h Hypersurface, point: &Ideal) -> Sighting<'h> {
        let sighting = match &hypersurface.birth {
            Some(birth) => {
                ancestors(self.survey.tree, self.id, point).find(|(id, ..)| id == birth).and_then(|(.., images)| {
                    let vanishes = |poly: &Poly| point.contains(&poly.compose(&images));
                    let has_point =
                        |&trace: &usize| self.survey.families.traces[trace].ideal.basis().iter().all(vanishes);
                    let trace = hypersurface.sources.iter().copied().find(has_point)?;
                    Some(Sighting { trace, way: Ok(images) })
                })
            }
            None => (self.transforms(hypersurface).iter().find(|transform| point.includes(&transform.prime)))
                .map(|transform| Sighting { trace: self.source(hypersurface, transform), way: Err(transform) }),
        };
        sighting.unwrap_or_else(|| fault("a point of a divisor lies above no component of its centre"))
    }

    fn label(&self, sighting: &Sighting, point: &Ideal) -> Fraction {
        let families = &self.survey.families;
        match &sighting.way {
            Ok(images) => families.label(sighting.trace, images, point),
            // X may be singular at the image of the point, but its transform is not.
            Err(Transform { prime, images }) => {
                let variables: Vec<Poly> = (0..self.chart.vars.len()).map(Poly::var).collect();
                families.label(sighting.trace, images, prime).at(prime, &variables, point)
            }
        }
    }
}
