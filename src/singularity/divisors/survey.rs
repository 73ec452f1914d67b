//! Finding each divisor in the leaves, and with it the charts that show it and the divisors that it meets.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::factors::{Descent, factors};
use super::leaf::{Hypersurface, Leaf};
use super::named::{Divisors, NamedDivisor};
use super::sources::{generic_stabiliser, sources};
use crate::algebra::Poly;
use crate::algebra::halt::{checkpoint, fault};
use crate::resolution::{Chart, ChartId, State, Tree};
use crate::singularity::DivisorKind;
use crate::singularity::gluing::{Families, Link};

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
    /// The traces of each factor of X.
    components: BTreeMap<usize, Vec<usize>>,
    descent: Descent<'a>,
    /// For each family, the charts that show it.
    charts: Vec<BTreeSet<ChartId>>,
    links: BTreeSet<Link>,
}

impl<'a> Survey<'a> {
    fn new(tree: &'a Tree) -> Self {
        let sources = sources(tree);
        let (mut centres, mut components) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
        for (place, (source, trace)) in sources.iter().enumerate() {
            match source.factor {
                Some((factor, _)) => components.entry(factor).or_default().push(place),
                None => centres.entry(trace.id).or_default().push(place),
            }
        }
        let kinds = sources.iter().map(|(source, _)| source.kind.clone()).collect();
        let (families, descent) = (Families::glue(tree, sources), Descent::new(tree));
        let charts = vec![BTreeSet::new(); families.all.len()];
        Self { tree, families, kinds, centres, components, descent, charts, links: BTreeSet::new() }
    }

    fn hypersurfaces<'c>(&mut self, id: &ChartId, chart: &'c Chart) -> Vec<Hypersurface<'c>> {
        let descent = self.descent.in_chart(id);
        // The invariant falls on the way down, so a step names one chart above this one.
        let exceptional = id.lineage().filter_map(|above| {
            let sources = self.centres.get(&above)?;
            let divisor = chart.divisors.iter().find(|d| self.kinds[sources[0]].step.as_ref() == Some(&d.step))?;
            Some(Hypersurface::new(&divisor.equation, Some(above), sources.clone()))
        });
        let traces =
            |roots: &[usize]| roots.iter().filter_map(|root| self.components.get(root)).flatten().copied().collect();
        let factors = factors(chart).iter().zip(descent.iter());
        exceptional
            .chain(factors.map(|(factor, roots)| Hypersurface::new(&factor.equation, None, traces(roots))))
            .collect()
    }

    fn visit(&mut self, id: &ChartId, chart: &Chart, is_finished: bool) {
        let hypersurfaces = self.hypersurfaces(id, chart);
        let leaf = Leaf { tree: self.tree, families: &self.families, id, chart };
        let (mut shown, mut links) = (Vec::new(), Vec::new());
        let mut present: Vec<Hypersurface> = Vec::new();
        for hypersurface in hypersurfaces {
            let families = leaf.shown(&hypersurface);
            if !families.is_empty() {
                shown.extend(families.into_iter().map(|family| (family, hypersurface.birth.clone())));
                if is_finished {
                    // No two components of X meet in a finished part.
                    let exceptional = present.iter().take_while(|earlier| earlier.birth.is_some());
                    links.extend(exceptional.flat_map(|earlier| leaf.links([earlier, &hypersurface], &self.links)));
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
        let (families, members) = (&self.families, self.families.members(&self.links));
        let kind = |family: usize| &self.kinds[families.all[family].home];
        let mut order: Vec<usize> = (0..families.all.len()).filter(|&family| members.counts[family] > 0).collect();
        order.sort_by_cached_key(|&family| {
            // The components of X go by their degree, and then x before y.
            let (step, basis) = (&kind(family).step, families.home(family).ideal.basis());
            let component = step.is_none().then(|| (basis.iter().map(Poly::degree).max(), Reverse(basis)));
            (Reverse(step), component, families.all[family].home)
        });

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
