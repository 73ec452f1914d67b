//! The charts of a weighted blow-up.

use super::degeneration::{Degeneration, Filtered};
use super::names::names;
use super::tidy::tidy;
use super::transform::{Transforms, valuation};
use crate::algebra::halt::fault;
use crate::algebra::{Ideal, Integer, Poly};
use crate::resolution::centre::Centre;
use crate::resolution::{Chart, Divisor, Factor, FactoredIdeal, Group, Growth, MarkedCentre, Origin, PurePart, State};

/// The subset of a chart whose preimage the parts of the new charts share out.
pub enum Base {
    /// The points of the centre with these equations. They include all unfinished points of the part.
    Centre(Vec<Poly>),
    /// A subset of the part that holds all its unfinished points, with whether the centre holds them too.
    Part { equations: Vec<Poly>, is_in_centre: bool },
    /// The whole part, for a centre that the user chose.
    WhatIf,
}

/// What all charts of one blow-up are read off.
struct BlowUp<'a> {
    parent: &'a Chart,
    centre: &'a MarkedCentre,
    base: &'a Base,
    ring: Degeneration<'a>,
    transforms: Transforms,
}

/// The weighted blow-up is the quotient of the degeneration, less its vertex, by the multiplicative group. Its charts
/// are the slices x_i' = 1.
pub fn blow_up(parent: &Chart, given: &Centre, base: &Base) -> Growth {
    let centre = &given.marked;
    let is_associated = !matches!(base, Base::WhatIf);
    let ring = Degeneration::new(parent, given);
    let transforms = Transforms::new(parent, given, &ring, is_associated);
    let blow_up = BlowUp { parent, centre, base, ring, transforms };
    // X seldom has a point of its part in the chart of a parameter with a_i = 1, if that chart comes last.
    let is_linear = |index: usize| centre.weights[index] == centre.marking && is_associated;
    let mut order: Vec<usize> = (0..centre.weights.len()).collect();
    order.sort_by_key(|&index| is_linear(index));
    let is_in_centre = matches!(base, Base::Centre(_) | Base::Part { is_in_centre: true, .. });
    let is_last = is_in_centre && parent.is_pure() && centre.invariant().is_of_type_a(parent.codimension);
    let state = if is_last { State::Smooth } else { State::Pending };
    let (mut earlier, mut children) = (Vec::new(), Vec::new());
    for index in order {
        let is_needless = |chart: &Chart| !parent.goal.has_boundary() && is_linear(index) && misses_part(chart);
        let chart = blow_up.chart(index, &earlier);
        if is_needless(&chart) {
            continue;
        }
        let is_saturated = blow_up.transforms.ideal.is_saturated();
        let chart = blow_up.saturated(chart, index);
        if !is_saturated && is_needless(&chart) {
            continue;
        }
        earlier.push(index);
        children.push((tidy(chart), Growth::leaf(state.clone())));
    }
    Growth { state: State::BlownUp(centre.clone()), children }
}

impl BlowUp<'_> {
    /// A function in chart number `index`, divided by this `power` of s.
    fn divided(&self, index: usize, poly: &Poly, power: u64) -> Poly {
        poly.map_monomials(|m| {
            let exponent = u32::try_from(m.weight(&self.ring.weights) - u128::from(power));
            m.with(self.ring.slots[index], exponent.unwrap_or(u32::MAX))
        })
    }

    /// Gives chart number `index` the proper transforms of X and of its pure parts.
    fn saturated(&self, mut chart: Chart, index: usize) -> Chart {
        let Self { parent, ring, transforms, .. } = self;
        let (s, divided) = (ring.slots[index], |f: &Filtered| self.divided(index, &f.poly, f.weight).primitive());
        if !transforms.ideal.is_saturated() {
            chart.ideal = transforms.ideal.in_chart(ring, &chart, s, divided);
        }
        let pure_parts = parent.pure_parts.iter().zip(&transforms.pure_parts);
        chart.pure_parts = pure_parts
            .map(|(old, new)| PurePart { equations: new.in_chart(ring, &chart, s, divided), ..*old })
            .collect();
        chart.weak_transform.take_if(|weak| *weak == chart.ideal);
        chart
    }

    /// The chart in which parameter number `index` is a power of s, with the generators of X divided one by one. It
    /// leaves to the `earlier` charts the points that they show.
    fn chart(&self, index: usize, earlier: &[usize]) -> Chart {
        let Self { parent, ring, transforms, .. } = self;
        let s = ring.slots[index];
        let divided = |poly: &Poly, power: u64| self.divided(index, poly, power);
        let proper = |f: &Filtered| divided(&f.poly, f.weight).primitive();
        let weak = |ideal: &[Filtered]| ideal.iter().map(|f| divided(&f.poly, valuation(ideal)).primitive()).collect();
        let map: Vec<Poly> = ring.images.iter().map(|image| divided(image, 0)).collect();
        let pull_back = |polys: &[Poly]| polys.iter().map(|f| f.compose(&map).primitive()).collect::<Vec<_>>();

        let mut part = match self.base {
            Base::Centre(equations) => [vec![Poly::var(s)], pull_back(equations)].concat(),
            Base::Part { equations, .. } => pull_back(equations),
            Base::WhatIf => pull_back(&parent.part),
        };
        part.extend(earlier.iter().map(|&j| Poly::var(ring.slots[j])));

        let old = parent.divisors.iter().zip(&transforms.divisors);
        let mut divisors: Vec<_> = old.map(|(old, e)| Divisor { equation: proper(e), ..old.clone() }).collect();
        divisors.push(transforms.exceptional(parent, self.centre, Poly::var(s)));
        let typed = parent.typed.as_ref().map(|typed| {
            let factors = typed.factors.iter().zip(&transforms.factors);
            let factors = factors.map(|(old, f)| Factor { equation: proper(f), multiplicity: old.multiplicity });
            FactoredIdeal { factors: factors.collect(), residual: weak(&transforms.residual) }
        });
        let may_differ = parent.codimension > 1 || parent.weak_transform.is_some() || !transforms.ideal.is_saturated();
        let coordinate = |&slot: &usize| if slot == s { Poly::one() } else { Poly::var(slot) };
        let coordinates = ring.slots.iter().map(coordinate).collect();
        Chart {
            goal: parent.goal,
            vars: names(parent, &ring.sources, s),
            numbers: parent.numbers.iter().filter_map(|&var| ring.images[var].as_var()).collect(),
            relations: ring.relations.iter().map(|relation| divided(relation, 0).primitive()).collect(),
            units: pull_back(&parent.units),
            part,
            holes: Vec::new(),
            ideal: transforms.ideal.generators.iter().map(proper).collect(),
            codimension: parent.codimension,
            pure_parts: Vec::new(),
            weak_transform: may_differ.then(|| weak(&transforms.weak_transform)),
            typed,
            map: map.clone(),
            group: self.group(index),
            divisors,
            origin: Origin::BlowUp { index, exceptional: Poly::var(s), coordinates },
        }
    }

    fn group(&self, index: usize) -> Group {
        let (group, ring) = (&self.parent.group, &self.ring);
        let character = |f: &Poly| group.character(f).unwrap_or_else(|| fault("a parameter is not homogeneous"));
        let degree = |j: usize| (character(&self.centre.parameters[j]), Integer::from(self.centre.weights[j]));
        let degrees = ring.sources.iter().enumerate().map(|(var, source)| {
            match ring.slots.iter().position(|&slot| slot == var) {
                Some(j) if j == index => (character(&Poly::one()), Integer::from(-1)),
                Some(j) => degree(j),
                None => (character(&source.map_or_else(Poly::one, Poly::var)), Integer::ZERO),
            }
        });
        group.of_blow_up(&degree(index), &degrees.collect::<Vec<_>>())
    }
}

fn misses_part(chart: &Chart) -> bool {
    Ideal::new([&chart.part[..], &chart.relations, &chart.ideal].concat()).is_empty_off(&chart.units)
}
