//! A chart in coordinates that include the parameters of a centre, with the filtration by weight.

use std::collections::BTreeMap;

use super::tidy::cost_of_solving;
use crate::algebra::groebner::Lifter;
use crate::algebra::halt::{Halt, checkpoint, stop};
use crate::algebra::series::part_monomial;
use crate::algebra::{Ideal, Poly, Solution};
use crate::resolution::{Chart, MarkedCentre};

/// The chart's ring with a variable t_j for each parameter, less the variables that the parameters are solved for.
/// Putting s^w_j·t_j for t_j turns it into the paper's B, the degeneration to the weighted normal bundle.
pub struct Degeneration {
    /// For each variable, the variable of the chart that it is or whose place it took.
    pub sources: Vec<Option<usize>>,
    /// The variable t_j of each parameter.
    pub slots: Vec<usize>,
    /// The weight of each variable.
    pub weights: Vec<u64>,
    /// The image of each of the chart's variables.
    pub images: Vec<Poly>,
    pub relations: Vec<Poly>,
    /// The relations at t = 0, which cut out the centre.
    pub centre: Vec<Poly>,
    /// For each of `centre` that is no relation as it stands, the terms of positive weight that it is equal to.
    carries: Vec<Poly>,
    lifter: Option<Lifter>,
    /// A unit that multiplies all functions that vanish on the centre into the ideal of `centre`.
    unit: Poly,
}

/// A function with its valuation: up to a unit it is `poly`, whose terms all have at least this `weight`.
#[derive(Clone)]
pub struct Filtered {
    pub poly: Poly,
    pub weight: u64,
}

impl Degeneration {
    /// `support` is the ideal of the zero set of the parameters on the chart's open set.
    pub fn new(chart: &Chart, centre: &MarkedCentre, support: &Ideal) -> Self {
        let (vars, count) = (chart.vars.len(), centre.parameters.len());
        let definitions = centre.parameters.iter().zip(vars..).map(|(parameter, t)| parameter - Poly::var(t));
        let graph = Solution::preferring(definitions.chain(chart.relations.iter().cloned()), cost_of_solving(chart));

        // The old variable or the t_j in each place.
        let solved_by = |var: usize| graph.solved.iter().find(|solved| solved.var == var).map(|solved| solved.equation);
        let mut places: Vec<(usize, Option<usize>)> = (0..vars)
            .filter_map(|var| match solved_by(var) {
                None => Some((var, Some(var))),
                Some(j) => (j < count).then_some((vars + j, Some(var))),
            })
            .collect();
        places.extend(graph.rest.iter().filter(|&&(j, _)| j < count).map(|&(j, _)| (vars + j, None)));
        let place = |var: usize| places.iter().position(|&(other, _)| other == var).unwrap_or(0);

        let weight = |&(var, _): &(usize, _)| var.checked_sub(vars).map_or(0, |j| centre.weights[j]);
        let mut degeneration = Self {
            sources: places.iter().map(|&(_, source)| source).collect(),
            slots: (vars..vars + count).map(place).collect(),
            weights: places.iter().map(weight).collect(),
            images: graph.images(vars).iter().map(|image| image.renamed(place)).collect(),
            relations: graph.rest.iter().map(|(_, relation)| relation.renamed(place)).collect(),
            centre: Vec::new(),
            carries: Vec::new(),
            lifter: None,
            unit: Poly::one(),
        };
        if !degeneration.relations.is_empty() {
            degeneration.prepare_carries(chart, support);
        }
        degeneration
    }

    fn prepare_carries(&mut self, chart: &Chart, support: &Ideal) {
        let at_zero = |poly: &Poly| poly.filter(|m| m.weight(&self.weights) == 0);
        self.centre = self.relations.iter().map(at_zero).collect();
        let (plain, carried): (Vec<_>, Vec<_>) = self.centre.iter().zip(&self.relations).partition(|(g, r)| g == r);
        self.carries = carried.iter().map(|&(g, relation)| g - relation).collect();
        let [plain, carried] = [plain, carried].map(|pairs| pairs.iter().map(|&(g, _)| g.clone()).collect::<Vec<_>>());
        self.lifter = Some(Lifter::modulo(&carried, &plain));
        if chart.units.is_empty() {
            return;
        }
        let span = Ideal::new(self.centre.iter().cloned());
        let images: Vec<Poly> = self.images.iter().map(at_zero).collect();
        let restricted =
            |polys: &[Poly]| span.reduce_all(&polys.iter().map(|f| f.compose(&images)).collect::<Vec<_>>());
        let (vanishing, units) = (restricted(support.basis()), restricted(&chart.units));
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
        self.unit = factors.iter().map(|&unit| chart.units[unit].compose(&self.images)).product();
    }

    /// Rewrites a function of the chart until its terms of least weight do not vanish along the centre, or have the
    /// weight `enough`.
    pub fn filtered(&self, function: &Poly, enough: u64) -> Filtered {
        let mut poly = function.compose(&self.images);
        if let Some(lifter) = &self.lifter {
            poly = self.raised(lifter, poly, enough);
        }
        self.weighed(poly)
    }

    /// A polynomial in the new variables, with the least weight of its terms.
    pub fn weighed(&self, poly: Poly) -> Filtered {
        let weight = poly.monomials().map(|m| m.weight(&self.weights)).min().unwrap_or(0);
        Filtered { poly, weight: u64::try_from(weight).unwrap_or_else(|_| stop(Halt::Limit("a weight"))) }
    }

    fn raised(&self, lifter: &Lifter, poly: Poly, enough: u64) -> Poly {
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
                Some((power, self.carry(lifter, &layer)? + (poly - layer)))
            };
            let with_unit = || (!self.unit.is_one()).then(|| attempt(power + 1, &(&sum * &self.unit)))?;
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
            (power, (below..power).fold(sum, |sum, _| sum * &self.unit) + polys.into_iter().sum::<Poly>())
        })
    }

    /// The same function in terms of greater weight, if all coefficients of `layer` are in the ideal of `centre`.
    fn carry(&self, lifter: &Lifter, layer: &Poly) -> Option<Poly> {
        let carry = |(power, coefficient)| {
            let cofactors = lifter.lift(&coefficient)?;
            Some(cofactors.iter().zip(&self.carries).map(|(c, value)| c * value).sum::<Poly>().times_monomial(&power))
        };
        layer.split(|m| part_monomial(m, &self.weights)).into_iter().map(carry).sum()
    }

    /// The terms of least weight.
    pub fn initial_form(&self, function: &Filtered) -> Poly {
        function.poly.filter(|m| m.weight(&self.weights) == function.weight.into())
    }
}
