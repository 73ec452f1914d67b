//! A chart in coordinates that include the parameters of a centre, with the filtration by weight.

use std::collections::BTreeMap;

use super::graph::{Graph, clear_denominator};
use super::series::{part_monomial, weight_of};
use crate::algebra::groebner::Lifter;
use crate::algebra::halt::{Halt, checkpoint, stop};
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, MarkedCentre};

/// The chart's ring with a variable t_j for each parameter, less the variables that the parameters are solved for.
/// Putting s^w_j·t_j for t_j turns it into the degeneration to the weighted normal bundle.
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
    /// A product of units, without whose inverse `centre` would have other components. A last variable stands for
    /// the inverse.
    unit: Option<Poly>,
    /// Each generator of a lifter is equal to the term of positive weight beside it.
    carries: Vec<(Lifter, Vec<Poly>)>,
}

/// A function with its valuation: up to a unit it is `poly`, whose terms all have at least this `weight`.
#[derive(Clone)]
pub struct Filtered {
    pub poly: Poly,
    pub weight: u64,
}

impl Degeneration {
    pub fn new(chart: &Chart, centre: &MarkedCentre) -> Self {
        let (vars, count) = (chart.vars.len(), centre.parameters.len());
        let definitions = centre.parameters.iter().zip(vars..).map(|(parameter, t)| parameter - Poly::var(t));
        let graph = Graph::new(definitions.chain(chart.relations.iter().cloned()), vars);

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
            unit: None,
            carries: Vec::new(),
        };
        if !degeneration.relations.is_empty() {
            degeneration.prepare_carries(chart);
        }
        degeneration
    }

    fn prepare_carries(&mut self, chart: &Chart) {
        let at_zero = |poly: &Poly| poly.filter(|m| weight_of(m, &self.weights) == 0);
        let carry = |relations: &[Poly]| {
            let generators: Vec<Poly> = relations.iter().map(at_zero).collect();
            (Lifter::new(&generators), generators.iter().zip(relations).map(|(g, relation)| g - relation).collect())
        };
        self.centre = self.relations.iter().map(at_zero).collect();
        self.carries.push(carry(&self.relations));
        let mut ideal = None;
        let mut needed = Vec::new();
        for unit in chart.units.iter().map(|unit| unit.compose(&self.images)) {
            let before = ideal.get_or_insert_with(|| Ideal::new(self.centre.iter().cloned()));
            let after = before.saturate(&at_zero(&unit));
            if after != *before {
                *before = after;
                needed.push(unit);
            }
        }
        if !needed.is_empty() {
            let unit: Poly = needed.into_iter().product();
            let inverse = &unit * Poly::var(self.weights.len()) - Poly::one();
            self.carries.push(carry(&[&self.relations[..], &[inverse]].concat()));
            self.unit = Some(unit);
        }
    }

    /// Rewrites a function of the chart until its terms of least weight do not vanish along the centre, or have the
    /// weight `enough`.
    pub fn filtered(&self, function: &Poly, enough: u64) -> Filtered {
        let by_weight = |poly: &Poly| poly.split(|m| (weight_of(m, &self.weights), m.clone()));
        let mut poly = function.compose(&self.images);
        if !self.carries.is_empty() {
            let mut layers: BTreeMap<u128, Vec<Poly>> =
                by_weight(&poly).into_iter().map(|(w, p)| (w, vec![p])).collect();
            while let Some(lowest) = layers.first_entry().filter(|entry| *entry.key() < enough.into()) {
                checkpoint();
                let (weight, summands) = lowest.remove_entry();
                let layer: Poly = summands.into_iter().sum();
                let Some(carried) = self.carry(&layer) else {
                    layers.insert(weight, vec![layer]);
                    break;
                };
                by_weight(&carried).into_iter().for_each(|(w, p)| layers.entry(w).or_default().push(p));
            }
            poly = layers.into_values().flatten().sum();
            if let Some(unit) = &self.unit {
                poly = clear_denominator(&poly, self.weights.len(), unit).0;
            }
        }
        let weight = poly.monomials().map(|m| weight_of(m, &self.weights)).min().unwrap_or(0);
        Filtered { poly, weight: u64::try_from(weight).unwrap_or_else(|_| stop(Halt::Limit("a weight"))) }
    }

    /// The same function in terms of greater weight, if all coefficients of `layer` vanish along the centre.
    fn carry(&self, layer: &Poly) -> Option<Poly> {
        let carry = |(power, coefficient)| {
            let lifted = self.carries.iter().find_map(|(lifter, values)| Some((lifter.lift(&coefficient)?, values)));
            lifted.map(|(cofactors, values)| {
                cofactors.iter().zip(values).map(|(c, value)| c * value).sum::<Poly>().times_monomial(&power)
            })
        };
        layer.split(|m| part_monomial(m, &self.weights)).into_iter().map(carry).sum()
    }

    /// The terms of least weight.
    pub fn initial_form(&self, function: &Filtered) -> Poly {
        function.poly.filter(|m| weight_of(m, &self.weights) == function.weight.into())
    }
}
