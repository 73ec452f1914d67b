//! A chart in coordinates that include the parameters of a centre, with the filtration by weight.

use super::carries::Carries;
use super::tidy::cost_of_solving;
use crate::algebra::halt::{Halt, stop};
use crate::algebra::{Poly, Solution};
use crate::resolution::Chart;
use crate::resolution::centre::Centre;
use crate::resolution::locus::Locus;

/// The chart's ring with a variable t_j for each parameter, less the variables that the parameters are solved for.
/// Putting s^w_j·t_j for t_j turns it into the paper's B, the degeneration to the weighted normal bundle.
pub struct Degeneration<'a> {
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
    given: &'a Centre,
    carries: Option<Carries<'a>>,
    /// Those for the order along the centre's nest, with the order that is enough.
    nest: Option<(Carries<'a>, u64)>,
}

/// A function with its valuation: up to a unit it is `poly`, whose terms all have at least this `weight`.
#[derive(Clone)]
pub struct Filtered {
    pub poly: Poly,
    pub weight: u64,
}

impl<'a> Degeneration<'a> {
    pub fn new(chart: &'a Chart, given: &'a Centre) -> Self {
        let centre = &given.marked;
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
        let weights: Vec<u64> = places.iter().map(weight).collect();
        let slots: Vec<usize> = (vars..vars + count).map(place).collect();
        let images: Vec<Poly> = graph.images(vars).iter().map(|image| image.renamed(place)).collect();
        let relations: Vec<Poly> = graph.rest.iter().map(|(_, relation)| relation.renamed(place)).collect();
        let nest = given.nest.as_ref().map(|nest| {
            let orders = (0..places.len()).map(|var| nest.parameters.iter().any(|&j| slots[j] == var).into()).collect();
            (Carries::new(&relations, orders, &nest.locus.ideal, &chart.units, &images), nest.order)
        });
        let carries =
            |support: &'a Locus| Carries::new(&relations, weights.clone(), &support.ideal, &chart.units, &images);
        Self {
            sources: places.iter().map(|&(_, source)| source).collect(),
            centre: relations.iter().map(|relation| relation.filter(|m| m.weight(&weights) == 0)).collect(),
            carries: given.support.as_ref().map(carries),
            nest: nest.filter(|(carries, _)| carries.is_needed()),
            given,
            slots,
            weights,
            images,
            relations,
        }
    }

    /// Whether rewriting is more than a substitution.
    pub fn has_carries(&self) -> bool {
        self.carries.as_ref().is_none_or(Carries::is_needed)
    }

    /// Rewrites a function of the chart until its terms of least weight do not vanish along the centre, or have the
    /// weight `enough`. That weight is then its valuation.
    pub fn filtered(&self, function: &Poly, enough: u64) -> Filtered {
        if let Some(j) = self.given.marked.parameters.iter().position(|parameter| parameter == function) {
            return self.weighed(Poly::var(self.slots[j]));
        }
        let mut poly = function.compose(&self.images);
        if let Some(carries) = self.carries.as_ref().filter(|c| !self.relations.is_empty() && c.vanishes(function)) {
            if let Some((nested, order)) = &self.nest {
                poly = nested.raised(poly, *order);
            }
            poly = carries.raised(poly, enough);
        }
        self.weighed(poly)
    }

    /// Rewrites the generators of an ideal as far as its valuation needs.
    pub fn filtered_ideal(&self, generators: &[Poly], mut enough: u64) -> Vec<Filtered> {
        let next = |generator: &Poly| {
            let filtered = self.filtered(generator, enough);
            enough = enough.min(filtered.weight);
            filtered
        };
        generators.iter().map(next).collect()
    }

    /// A function in the variables of weight 0, as one of the chart.
    pub fn in_chart(&self, function: &Poly) -> Poly {
        function.renamed(|var| self.sources[var].unwrap_or(var))
    }

    /// A polynomial in the new variables, with the least weight of its terms.
    pub fn weighed(&self, poly: Poly) -> Filtered {
        let weight = poly.monomials().map(|m| m.weight(&self.weights)).min().unwrap_or(0);
        Filtered { poly, weight: u64::try_from(weight).unwrap_or_else(|_| stop(Halt::Limit("a weight"))) }
    }

    /// The terms of least weight.
    pub fn initial_form(&self, function: &Filtered) -> Poly {
        function.poly.filter(|m| m.weight(&self.weights) == function.weight.into())
    }
}
