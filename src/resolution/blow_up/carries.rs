//! Raising the weight of a function by the relations of a degeneration.
//!
//! A relation g = t, for a parameter g that could not be solved for a variable, turns a coefficient c·g into c·t. As in
//! long addition, each coefficient that vanishes on the centre is carried in this way to a greater weight.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use crate::algebra::groebner::Lifter;
use crate::algebra::halt::checkpoint;
use crate::algebra::series::part_monomial;
use crate::algebra::{Ideal, Poly};

/// The carries for one weighting. What they need is made on demand.
pub struct Carries<'a> {
    weights: Vec<u64>,
    /// The relations at t = 0 that are no relations as they stand.
    carried: Vec<Poly>,
    /// The terms of positive weight that each of those is equal to.
    values: Vec<Poly>,
    /// The relations of weight 0.
    plain: Vec<Poly>,
    /// The ideal of the centre and the units, in the chart's variables, and the image of each of those.
    support: &'a Ideal,
    units: &'a [Poly],
    images: Vec<Poly>,
    lifter: OnceCell<Lifter>,
    unit: OnceCell<Poly>,
}

impl<'a> Carries<'a> {
    pub fn new(relations: &[Poly], weights: Vec<u64>, support: &'a Ideal, units: &'a [Poly], images: &[Poly]) -> Self {
        let at_zero = |poly: &Poly| poly.filter(|m| m.weight(&weights) == 0);
        let (plain, moved): (Vec<Poly>, Vec<Poly>) = relations.iter().cloned().partition(|r| at_zero(r) == *r);
        let (carried, values) = moved.iter().map(|relation| (at_zero(relation), at_zero(relation) - relation)).unzip();
        let (lifter, unit) = Default::default();
        Self { weights, carried, values, plain, support, units, images: images.to_vec(), lifter, unit }
    }

    pub fn is_needed(&self) -> bool {
        !self.carried.is_empty()
    }

    /// Whether a function of the chart vanishes on the centre.
    pub fn vanishes(&self, function: &Poly) -> bool {
        self.support.contains(function)
    }

    /// A unit multiple of `poly` whose terms of least weight do not vanish along the centre, or weigh `enough`.
    pub fn raised(&self, poly: Poly, enough: u64) -> Poly {
        // Each summand stands with the power of the unit that it is to be divided by.
        let mut layers = BTreeMap::<u128, Vec<(u32, Poly)>>::new();
        let add = |layers: &mut BTreeMap<u128, Vec<_>>, power: u32, poly: Poly| {
            for (weight, layer) in poly.split(|m| (m.weight(&self.weights), m.clone())) {
                layers.entry(weight).or_default().push((power, layer));
            }
        };
        add(&mut layers, 0, poly);
        while let Some(lowest) = layers.first_entry().filter(|entry| *entry.key() < enough.into()) {
            checkpoint();
            let (weight, summands) = lowest.remove_entry();
            let (power, sum) = self.over_common_power(summands);
            let attempt = |power: u32, poly: &Poly| {
                let layer = poly.filter(|m| m.weight(&self.weights) == weight);
                Some((power, self.carry(&layer)? + (poly - layer)))
            };
            let with_unit = || (!self.unit().is_one()).then(|| attempt(power + 1, &(&sum * self.unit())))?;
            let Some((power, carried)) = attempt(power, &sum).or_else(with_unit) else {
                add(&mut layers, power, sum);
                break;
            };
            add(&mut layers, power, carried);
        }
        self.over_common_power(layers.into_values().flatten().collect()).1
    }

    fn over_common_power(&self, summands: Vec<(u32, Poly)>) -> (u32, Poly) {
        let mut by_power = BTreeMap::<u32, Vec<Poly>>::new();
        summands.into_iter().for_each(|(power, poly)| by_power.entry(power).or_default().push(poly));
        by_power.into_iter().fold((0, Poly::zero()), |(below, sum), (power, polys)| {
            (power, (below..power).fold(sum, |sum, _| sum * self.unit()) + polys.into_iter().sum::<Poly>())
        })
    }

    /// The same function in terms of greater weight, if all coefficients of `layer` are in the ideal of the relations.
    fn carry(&self, layer: &Poly) -> Option<Poly> {
        let lifter = self.lifter.get_or_init(|| Lifter::modulo(&self.carried, &self.plain));
        let carry = |(power, coefficient)| {
            let cofactors = lifter.lift(&coefficient)?;
            Some(cofactors.iter().zip(&self.values).map(|(c, value)| c * value).sum::<Poly>().times_monomial(&power))
        };
        layer.split(|m| part_monomial(m, &self.weights)).into_iter().map(carry).sum()
    }

    /// A product of units that multiplies all functions that vanish on the centre into the ideal of the relations at 0.
    fn unit(&self) -> &Poly {
        self.unit.get_or_init(|| {
            if self.units.is_empty() {
                return Poly::one();
            }
            let span = Ideal::new(self.carried.iter().chain(&self.plain).cloned());
            let images: Vec<Poly> = self.images.iter().map(|x| x.filter(|m| m.weight(&self.weights) == 0)).collect();
            let restricted =
                |polys: &[Poly]| span.reduce_all(&polys.iter().map(|f| f.compose(&images)).collect::<Vec<_>>());
            let (vanishing, units) = (restricted(self.support.basis()), restricted(self.units));
            let suffice = |factors: &[usize]| {
                let product = |g: &Poly| factors.iter().fold(g.clone(), |g, &unit| span.reduce(&(g * &units[unit])));
                vanishing.iter().all(|g| product(g).is_zero())
            };
            let mut factors = Vec::new();
            while !suffice(&factors) {
                checkpoint();
                factors.extend(0..units.len());
            }
            for place in (0..factors.len()).rev() {
                let fewer = [&factors[..place], &factors[place + 1..]].concat();
                if suffice(&fewer) {
                    factors = fewer;
                }
            }
            factors.iter().map(|&unit| self.units[unit].compose(&self.images)).product()
        })
    }
}
