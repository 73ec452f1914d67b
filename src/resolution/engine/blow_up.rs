//! The charts of a weighted blow-up.

use super::degeneration::{Degeneration, Filtered};
use super::names::names;
use super::saturation::{is_regular, is_short, missing_elements, needed, saturation};
use super::support::LocalCentre;
use super::tidy::tidy;
use crate::algebra::halt::{Halt, fault, stop};
use crate::algebra::{Ideal, Integer, Poly};
use crate::resolution::{Chart, Divisor, Group, Growth, MarkedCentre, Origin, State};

/// What the parts of the new charts share out: the points above a subset, which is given by its equations.
pub enum Above {
    /// A subset of the centre that holds all singular points of the part.
    Centre(Vec<Poly>),
    /// A subset of the part that holds all its singular points.
    Singular(Vec<Poly>),
    /// The whole part, for a centre that the user chose.
    Part,
}

/// What all charts of one blow-up are read off.
struct BlowUp<'a> {
    parent: &'a Chart,
    centre: &'a MarkedCentre,
    ring: Degeneration,
    ideal: Vec<Filtered>,
    /// What the transforms of `ideal` lack for the saturation. `None` if each chart is to find that by itself.
    missing: Option<Vec<Filtered>>,
    weak_transform: Vec<Filtered>,
    divisors: Vec<Filtered>,
    multiplicity: u64,
}

pub fn blow_up(parent: &Chart, local: &LocalCentre, above: &Above) -> Growth {
    let centre = &local.centre;
    let blow_up = BlowUp::new(parent, local, matches!(above, Above::Part));
    // X seldom has a point of its part in the chart of a parameter with a_i = 1, if that chart comes last.
    let is_linear = |index: usize| centre.weights[index] == centre.marking && !matches!(above, Above::Part);
    let mut order: Vec<usize> = (0..centre.weights.len()).collect();
    order.sort_by_key(|&index| is_linear(index));
    let is_last = matches!(above, Above::Centre(_)) && is_of_type_a(centre, parent.codimension);
    let state = if is_last { State::Smooth } else { State::Pending };
    let (mut earlier, mut children) = (Vec::new(), Vec::new());
    for index in order {
        let mut chart = blow_up.chart(index, above, &earlier);
        let is_needless = |chart: &Chart| is_linear(index) && misses_part(chart);
        if is_needless(&chart) {
            continue;
        }
        if blow_up.missing.is_none() {
            chart.ideal = saturation(&chart, blow_up.ring.slots[index]);
            if is_needless(&chart) {
                continue;
            }
        }
        chart.weak_transform.take_if(|weak| *weak == chart.ideal);
        earlier.push(index);
        children.push((tidy(chart), Growth::leaf(state.clone())));
    }
    Growth { state: State::BlownUp(centre.clone()), children }
}

impl<'a> BlowUp<'a> {
    fn new(parent: &'a Chart, local: &'a LocalCentre, is_own: bool) -> Self {
        let centre = &local.centre;
        let ring = Degeneration::new(parent, centre, &local.support.ideal);
        // A generator that came out of a saturation may vanish on the whole ambient space, and have no valuation.
        let enough = if parent.ideal.len() == 1 { u64::MAX } else { centre.marking.saturating_mul(8) };
        let ideal: Vec<Filtered> = parent.ideal.iter().map(|f| ring.filtered(f, enough)).collect();
        if ideal.iter().map(|f| f.weight).min() != Some(centre.marking) {
            fault("a centre does not have the marking that was found for it");
        }
        let weak_transform = match &parent.weak_transform {
            Some(weak) => weak.iter().map(|f| ring.filtered(f, u64::MAX)).collect(),
            None => ideal.clone(),
        };
        let divisors: Vec<Filtered> = parent.divisors.iter().map(|d| ring.filtered(&d.equation, u64::MAX)).collect();
        let own = weak_transform.iter().map(|f| f.weight).min().unwrap_or(0);
        let multiplicity = (parent.divisors.iter().zip(&divisors))
            .try_fold(own, |sum, (divisor, equation)| {
                sum.checked_add(divisor.multiplicity.checked_mul(equation.weight)?)
            })
            .unwrap_or_else(|| stop(Halt::Limit("a multiplicity")));
        // The user's centre may have several components, with different valuations.
        let missing = if (!is_own || ring.relations.is_empty()) && is_regular(&ring, &ideal, parent.codimension) {
            Some(Vec::new())
        } else {
            (parent.codimension > 1 && !is_short(&ring, &ideal)).then(|| missing_elements(&ring, &ideal))
        };
        Self { parent, centre, ring, ideal, missing, weak_transform, divisors, multiplicity }
    }

    /// The chart in which parameter number `index` is a power of s.
    fn chart(&self, index: usize, above: &Above, earlier: &[usize]) -> Chart {
        let (parent, ring) = (self.parent, &self.ring);
        let s = ring.slots[index];
        let divided = |poly: &Poly, power: u64| {
            poly.map_monomials(|m| {
                let exponent = u32::try_from(m.weight(&ring.weights) - u128::from(power));
                m.with(s, exponent.unwrap_or(u32::MAX))
            })
        };
        let transform = |f: &Filtered| divided(&f.poly, f.weight).primitive();
        let map: Vec<Poly> = ring.images.iter().map(|image| divided(image, 0)).collect();
        let pull_back = |polys: &[Poly]| polys.iter().map(|f| f.compose(&map).primitive()).collect::<Vec<_>>();

        let mut part = match above {
            Above::Centre(equations) => [vec![Poly::var(s)], pull_back(equations)].concat(),
            Above::Singular(equations) => pull_back(equations),
            Above::Part => pull_back(&parent.part),
        };
        part.extend(earlier.iter().map(|&j| Poly::var(ring.slots[j])));

        let old = parent.divisors.iter().zip(&self.divisors);
        let mut divisors: Vec<_> =
            old.map(|(d, equation)| Divisor { equation: transform(equation), ..d.clone() }).collect();
        divisors.push(Divisor {
            equation: Poly::var(s),
            step: self.centre.invariant(),
            multiplicity: self.multiplicity,
            data: None,
        });
        let least = self.weak_transform.iter().map(|f| f.weight).min().unwrap_or(0);
        let weak_transform = self.weak_transform.iter().map(|f| divided(&f.poly, least).primitive());
        let may_differ = parent.codimension > 1 || parent.weak_transform.is_some() || self.missing.is_none();
        let coordinate = |&slot: &usize| if slot == s { Poly::one() } else { Poly::var(slot) };
        let mut chart = Chart {
            vars: names(parent, &ring.sources, s),
            relations: ring.relations.iter().map(|relation| divided(relation, 0).primitive()).collect(),
            units: pull_back(&parent.units),
            part,
            ideal: self.ideal.iter().map(transform).collect(),
            codimension: parent.codimension,
            weak_transform: may_differ.then(|| weak_transform.collect()),
            group: self.group(index),
            divisors,
            origin: Origin::BlowUp {
                index,
                exceptional: Poly::var(s),
                coordinates: ring.slots.iter().map(coordinate).collect(),
            },
            map,
            ..Chart::affine(Vec::new(), Vec::new(), 0)
        };
        if let Some(missing @ [_, ..]) = self.missing.as_deref() {
            chart.ideal.extend(needed(&chart, s, missing.iter().map(transform).collect()));
        }
        chart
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

/// Whether the invariant is (1, .., 1, 2, .., 2, m) and X a hypersurface in the zero set of the linear parameters. The
/// initial form is then a sum of squares and an m-th power, so X becomes smooth along the exceptional divisor.
fn is_of_type_a(centre: &MarkedCentre, codimension: usize) -> bool {
    let entry_is = |entry: u64, weight: u64| weight.checked_mul(entry) == Some(centre.marking);
    let mut all_but_last = centre.weights.iter().enumerate().rev().skip(1);
    all_but_last.all(|(place, &weight)| entry_is(if place + 1 < codimension { 1 } else { 2 }, weight))
}

fn misses_part(chart: &Chart) -> bool {
    Ideal::new([&chart.part[..], &chart.relations, &chart.ideal].concat()).is_empty_off(&chart.units)
}
