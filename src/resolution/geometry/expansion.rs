//! Expanding a function in the parameters of a centre, to read off its valuation and its initial form.
//!
//! With n variables in the chart, the degeneration has the variables x_0, .., x_(n-1), then s, then one u_j for each
//! parameter p_j. An expansion of f is a polynomial F(x, u) with F(x, p) = f up to a unit, in which the terms of
//! least weight do not all vanish on the centre Z. The graded ring of the centre is the polynomial ring O_Z[u], so
//! that weight is the valuation of f, and those terms are its initial form.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use super::subscheme::Subscheme;
use crate::algebra::effort::either;
use crate::algebra::groebner::Lifter;
use crate::algebra::halt::checkpoint;
use crate::algebra::{Ideal, Monomial, Poly, lowest_form, standard_basis};
use crate::resolution::{Chart, MarkedCentre};

/// A centre with independent parameters, ready to expand functions.
pub struct Expander {
    /// The number of the chart's variables, which is also the index of s.
    vars: usize,
    weights: Vec<u64>,
    /// The relations and p_j = u_j, solved for as many of the chart's variables as possible.
    graph: Subscheme,
    /// The same, solved for each u_j that has not taken a variable's place.
    chart: OnceCell<Subscheme>,
    /// Z, in the variables that are left.
    centre: Subscheme,
    /// Its points in the chart's part, and a neighbourhood of those. On them it is soon seen that a function is not zero.
    points: Subscheme,
    thick_points: Subscheme,
    /// Divides by the equations of `graph` at u = 0. It is absent if there are none, or if Z is empty.
    lifter: Option<Lifter>,
    /// Those equations, and what each equals on `graph`: terms that all involve u.
    heads: Vec<Poly>,
    tails: Vec<Poly>,
    /// The ideal of the closure of Z, and a product of units that vanishes on the other zeros of the `heads`.
    closure: OnceCell<(Ideal, Option<Poly>)>,
}

/// A function as a polynomial in the parameters.
#[derive(Clone)]
pub struct Expanded {
    /// The valuation, if that is at most the bound that was asked for; otherwise a lower bound for it, above that one.
    pub order: u64,
    /// F(x, s^w u) / s^order.
    pub transform: Poly,
    /// The function itself.
    pub function: Poly,
}

impl Expander {
    pub fn new(chart: &Chart, centre: &MarkedCentre) -> Self {
        let vars = chart.vars.len();
        let graph: Vec<Poly> = centre.parameters.iter().zip(vars + 1..).map(|(p, u)| p - Poly::var(u)).collect();
        let graph =
            Subscheme::open(&chart.units).and_solving(chart.relations.iter().chain(&graph), |var, _| var < vars);
        let heads = on_centre(graph.equations(), vars);
        let tails = heads.iter().zip(graph.equations()).map(|(head, equation)| head - equation).collect();
        let locus = Subscheme::open(&on_centre(graph.units(), vars)).and(&heads);
        let part: Vec<Poly> = chart.part.iter().map(|equation| graph.simplify(equation)).collect();
        let part = on_centre(&part, vars);
        let (points, thick_points) = (locus.and(&part), locus.and(&part.iter().map(|g| g * g).collect::<Vec<_>>()));
        let has_a_point = || !points.is_empty() || !locus.is_empty();
        let lifter = (!heads.is_empty() && has_a_point()).then(|| Lifter::new(&heads));
        let (weights, (chart, closure)) = (centre.weights.clone(), Default::default());
        Self { vars, weights, graph, chart, centre: locus, points, thick_points, lifter, heads, tails, closure }
    }

    fn closure(&self) -> &(Ideal, Option<Poly>) {
        self.closure.get_or_init(|| {
            let (mut zeros, mut needed) = (Ideal::new(self.heads.iter().cloned()), Vec::new());
            for (unit, on_centre) in self.graph.units().iter().zip(on_centre(self.graph.units(), self.vars)) {
                let fewer = zeros.saturate(&on_centre);
                needed.extend((fewer != zeros).then(|| unit.clone()));
                zeros = fewer;
            }
            (zeros, needed.into_iter().reduce(|product, unit| product * unit))
        })
    }

    /// Expands `poly` until its valuation is found or is seen to exceed `bound`.
    pub fn expand(&self, poly: &Poly, bound: u64) -> Expanded {
        let mut expanded = self.reduce(&self.graph.simplify(poly), bound);
        // Terms that vanish on Z only off the zeros of the units are cleared by a power of those.
        while self.lifter.is_some()
            && self.order(&expanded) <= bound
            && let Some(unit) = self.clearing_unit(&expanded)
        {
            expanded = self.reduce(&(expanded * unit), bound);
        }
        let order = self.order(&expanded);
        let transform = expanded.map_monomials(|m| m.times(&Monomial::power(self.vars, self.weight(m) - order)));
        Expanded { order, transform, function: poly.clone() }
    }

    /// Expands generators that are not all zero, until the valuation of their ideal is found.
    pub fn expand_ideal(&self, generators: &[Poly]) -> Vec<Expanded> {
        let mut bound = 0;
        loop {
            let nonzero = generators.iter().map(|poly| self.expand(poly, bound)).filter(|f| !f.transform.is_zero());
            let expansions: Vec<Expanded> = nonzero.collect();
            match expansions.iter().map(|expansion| expansion.order).min() {
                Some(least) if least > bound => bound = least.max(bound.saturating_mul(2)),
                _ => return expansions,
            }
        }
    }

    /// The least of the valuations of the generators of an ideal, and each of them divided by that power of s alone.
    pub fn weak_transform(&self, ideal: &[Expanded]) -> (u64, Vec<Expanded>) {
        let order = ideal.iter().map(|generator| generator.order).min().unwrap_or(0);
        let divided = |f: &Expanded| Expanded {
            order,
            transform: f.transform.times_monomial(&Monomial::power(self.vars, f.order - order)),
            function: f.function.clone(),
        };
        (order, ideal.iter().filter(|f| !f.transform.is_zero()).map(divided).collect())
    }

    /// The degeneration B, without the variables that its equations give.
    pub fn space(&self) -> Subscheme {
        let deform = |polys: &[Poly]| -> Vec<Poly> {
            let deformed = |m: &Monomial| m.times(&Monomial::power(self.vars, self.weight(m)));
            polys.iter().map(|poly| poly.map_monomials(deformed)).collect()
        };
        Subscheme::open(&deform(self.graph.units())).and_solving(&deform(self.graph.equations()), |_, _| false)
    }

    /// The restriction of a function on B to the weighted normal bundle s = 0, in a normal form.
    pub fn initial_form(&self, transform: &Poly) -> Poly {
        self.centre.reduce(&transform.substitute(self.vars, &Poly::zero()))
    }

    /// The coefficients of an initial form, which are functions on Z.
    pub fn initial_coefficients(&self, function: &Expanded) -> impl Iterator<Item = Poly> + use<> {
        self.coefficients(&self.initial_form(&function.transform)).into_values()
    }

    /// Whether these are the expansions of one equation whose transform is the proper one: its initial form vanishes
    /// on no component of Z.
    pub fn is_saturated_hypersurface(&self, ideal: &[Expanded]) -> bool {
        let [only] = ideal else { return false };
        let form = self.initial_form(&only.transform);
        let by_a_prime = || {
            let mut coefficients: Vec<Poly> = self.initial_coefficients(only).collect();
            coefficients.sort_by_key(Poly::complexity);
            coefficients.iter().any(|c| self.centre.plainly_inverts(c))
                || coefficients.iter().any(|c| self.closure().0.is_evidently_regular(c))
        };
        let by_components = || !self.centre.components().iter().any(|prime| prime.kills(&form));
        !form.is_zero() && (self.lifter.is_none() || either(|| by_a_prime() || by_components(), by_components))
    }

    /// Elements of the ideal of `generators`, as polynomials in x and u, with their initial forms. Those generate the
    /// ideal of its weighted normal cone.
    pub fn standard_basis(&self, generators: &[Poly]) -> Vec<(Poly, Poly)> {
        let weights = [&vec![0; self.vars + 1], &self.weights[..]].concat();
        let functions = generators.iter().map(|generator| self.graph.simplify(generator));
        let functions: Vec<Poly> = functions.chain(self.graph.equations().iter().cloned()).collect();
        standard_basis(&functions, &weights)
            .iter()
            .map(|element| (element.clone(), lowest_form(element, &weights)))
            .collect()
    }

    /// The chart's ambient space, on which u_j stands for the parameter p_j.
    pub fn chart(&self) -> &Subscheme {
        self.chart.get_or_init(|| self.graph.and_solving([], |var, _| var > self.vars))
    }

    /// The weight of a monomial in x and u.
    pub fn weight(&self, monomial: &Monomial) -> u64 {
        let exponents = monomial.exponents().iter().skip(self.vars + 1);
        exponents.zip(&self.weights).fold(0, |sum, (&e, w)| w.saturating_mul(e.into()).saturating_add(sum))
    }

    fn order(&self, poly: &Poly) -> u64 {
        poly.monomials().map(|m| self.weight(m)).min().unwrap_or(u64::MAX)
    }

    /// The unit to multiply by, if the terms of least weight vanish on Z.
    fn clearing_unit(&self, poly: &Poly) -> Option<&Poly> {
        let order = self.order(poly);
        let form = poly.filter(|m| self.weight(m) == order);
        let is_seen = |c: &Poly| !self.points.vanishes(c) || !self.thick_points.kills(c);
        if self.graph.units().is_empty() || self.coefficients(&form).values().any(is_seen) {
            return None;
        }
        let (closure, unit) = self.closure();
        unit.as_ref().filter(|_| !poly.is_zero() && closure.contains(&form))
    }

    /// The coefficient of each monomial in u, lightest first.
    fn coefficients(&self, poly: &Poly) -> BTreeMap<(u64, Monomial), Poly> {
        poly.split(|m| {
            let in_x = Monomial::new(m.exponents().iter().copied().take(self.vars));
            ((self.weight(m), m.divided_by(&in_x).unwrap_or_default()), in_x)
        })
    }

    /// Divides the coefficients by the equations of Z, lightest first, up to `bound` or the first weight that leaves a
    /// remainder. The quotients move to greater weights.
    fn reduce(&self, poly: &Poly, mut bound: u64) -> Poly {
        let Some(lifter) = &self.lifter else { return poly.clone() };
        let (mut rest, mut remainders) = (self.coefficients(poly), Vec::new());
        while let Some(lightest) = rest.first_entry().filter(|entry| entry.key().0 <= bound) {
            checkpoint();
            let ((weight, in_u), coefficient) = lightest.remove_entry();
            let (quotients, remainder) = lifter.divide(&coefficient);
            if !remainder.is_zero() {
                bound = weight;
                remainders.push(remainder.times_monomial(&in_u));
            }
            let moved: Poly = quotients.iter().zip(&self.tails).map(|(quotient, tail)| quotient * tail).sum();
            for (key, more) in self.coefficients(&moved.times_monomial(&in_u)) {
                let sum = rest.entry(key).or_default();
                *sum = &*sum + more;
            }
        }
        rest.iter().map(|((_, in_u), coefficient)| coefficient.times_monomial(in_u)).chain(remainders).sum()
    }
}

/// Polynomials in x and u at u = 0.
fn on_centre(polys: &[Poly], vars: usize) -> Vec<Poly> {
    polys.iter().map(|poly| poly.filter(|m| m.exponents().len() <= vars)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{poly, polys};

    /// The order and initial form of a function of x and y. The variables z, w and a are then s, u_1 and u_2.
    fn leading(function: &str, parameters: &str, weights: &[u64], units: &str) -> (u64, Poly) {
        let chart = Chart { units: polys(units), ..Chart::affine(vec!["x".into(), "y".into()], Vec::new(), 1) };
        let centre = MarkedCentre::free(polys(parameters), weights.to_vec(), 1);
        let expander = Expander::new(&chart, &centre);
        let expansion = expander.expand(&poly(function), 100);
        (expansion.order, expander.initial_form(&expansion.transform))
    }

    #[test]
    fn parameters_that_are_coordinates_are_substituted() {
        assert_eq!(leading("(y-x^2)^2-x^5+x^6", "y-x^2,x", &[5, 2], ""), (10, poly("w^2-a^5")));
    }

    #[test]
    fn coefficients_at_irrational_points_lie_in_their_field() {
        assert_eq!(leading("y^2+x^3*(x^2-2)^3", "y,x^2-2", &[3, 2], ""), (6, poly("w^2+2*x*a^3")));
        assert_eq!(leading("(x^2+y^2-1)^2*(x*y-2)", "x^2+y^2-1,x*y-2", &[3, 2], ""), (8, poly("w^2*a")));
    }

    #[test]
    fn zeros_of_the_parameters_where_a_unit_vanishes_do_not_count() {
        assert_eq!(leading("y^2+x^3", "y,x^2-x", &[3, 2], "").0, 0);
        assert_eq!(leading("y^2+x^3", "y,x^2-x", &[3, 2], "x-1").0, 6);
    }
}
