//! Coordinates normal to a locus, and the ring of coefficients along it.

use std::sync::{Arc, OnceLock};

use crate::algebra::groebner::Lifter;
use crate::algebra::halt::{fault, remembered};
use crate::algebra::minors::{independent, jacobian, log_rank_below, rank_below};
use crate::algebra::{Ideal, Monomial, Poly, Solution, factor};
use crate::resolution::locus::{Locus, multipliers};
use crate::resolution::{Chart, tuning};

/// Functions t that generate the ideal of a locus at its generic point, each with a variable to stand for it.
///
/// Where the locus is a graph x = g, the normal t = x - g takes the variable of x. The other variables of the chart
/// are left for the coefficients. Equations among those are *curved* normals, and get new variables. A coefficient
/// that vanishes on the locus is then no zero, but is carried to a higher power of t, as in long addition. Last
/// come variables for the inverses of functions that had to be divided by.
///
/// Each divisor of the boundary that contains the locus is one of the normals. If its equation e is no variable, it
/// gets a new variable z with the relation z = e, which by embedding invariance changes no centre. So does each
/// normal that is preferred.
#[derive(Clone)]
pub struct Frame {
    /// The variable of each normal, and its value in the chart's variables. The curved ones come last.
    pub normals: Vec<(usize, Poly)>,
    /// The graph: each of its variables with its g.
    pub shifts: Vec<(usize, Poly)>,
    /// The divisors that contain the locus, each as the variable of a normal and as its equation.
    pub divisors: Vec<(usize, Poly)>,
    /// Likewise the normals from which the free parameters are to start.
    preferred: Vec<(usize, Poly)>,
    /// The other divisors.
    crossing: Vec<Poly>,
    /// The ideal of the locus in the variables of the coefficients.
    pub ideal: Ideal,
    pub is_finite: bool,
    /// The functions that were divided by.
    pub denominators: Vec<Poly>,
    /// The number of the chart's variables and of the new ones z.
    chart_vars: usize,
    curved: Vec<Poly>,
    /// Where `curved` generates `ideal`, if not everywhere.
    near: Option<Locus>,
    unit: Arc<OnceLock<Poly>>,
    lifter: Arc<OnceLock<Lifter>>,
}

impl Frame {
    pub fn new(chart: &Chart, locus: &Locus, near: &Locus, preferred: &[Poly]) -> Self {
        let vars = chart.vars.len();
        let (mut graph, mut ideal) = solve(locus.equations(), vars);
        let mut curved = generators(&ideal, vars - locus.dimension() - graph.solved.len());
        if curved.is_none() && locus.ideal.colength(vars).is_some_and(|points| points <= tuning::MAX_TRIANGULAR_POINTS)
        {
            // The lexicographic basis of a closed point is triangular.
            (graph, ideal) = solve(&locus.ideal.lex_basis(), vars);
            curved = Some(graph.remaining());
        }
        let only_near = curved.is_none().then(|| near.clone());
        let curved = curved.unwrap_or_else(|| independent(&[], ideal.basis(), vars, &near.ideal));
        if graph.solved.len() + curved.len() + locus.dimension() != vars {
            fault("a level set of the invariant is not smooth");
        }
        let mut shifts: Vec<_> = graph.solved.iter().map(|solved| (solved.var, ideal.reduce(&solved.value))).collect();
        shifts.sort();
        let mut normals: Vec<_> = shifts.iter().map(|(var, value)| (*var, Poly::var(*var) - value)).collect();

        let equations = chart.boundary().iter().map(|divisor| divisor.equation.clone());
        let (containing, crossing): (Vec<_>, _) = equations.partition(|equation| locus.ideal.contains(equation));
        let mut chart_vars = vars;
        let mut new_variable = |equation: &Poly| {
            shifts.push((chart_vars, Poly::zero()));
            normals.push((chart_vars, equation.clone()));
            chart_vars += 1;
            chart_vars - 1
        };
        let mut with_variable = |e: Poly| (e.as_var().unwrap_or_else(|| new_variable(&e)), e);
        let divisors = containing.into_iter().map(&mut with_variable).collect();
        let preferred = preferred.iter().cloned().map(with_variable).collect();
        normals.extend((chart_vars..).zip(curved.iter().cloned()));
        Self {
            normals,
            shifts,
            divisors,
            preferred,
            crossing,
            ideal,
            is_finite: locus.dimension() == 0,
            denominators: Vec::new(),
            chart_vars,
            curved,
            near: only_near,
            unit: Arc::default(),
            lifter: Arc::default(),
        }
    }

    /// One more than the last variable of a normal.
    pub fn width(&self) -> usize {
        self.chart_vars + self.curved.len()
    }

    pub fn is_curved(&self, var: usize) -> bool {
        var >= self.chart_vars
    }

    pub fn curved_count(&self) -> usize {
        self.curved.len()
    }

    pub fn is_divisorial(&self, var: usize) -> bool {
        self.divisors.iter().any(|&(own, _)| own == var)
    }

    pub fn is_preferred(&self, var: usize) -> bool {
        self.preferred.iter().any(|&(own, _)| own == var)
    }

    /// The relation z - e for each new variable z.
    pub fn new_relations(&self) -> impl Iterator<Item = Poly> {
        let given = self.divisors.iter().chain(&self.preferred);
        given.filter(|(_, equation)| equation.as_var().is_none()).map(|(var, e)| Poly::var(*var) - e)
    }

    /// A function off whose zeros the curved normals generate the ideal.
    fn unit(&self) -> Poly {
        let Some(near) = &self.near else { return Poly::one() };
        let factors = || multipliers(&Ideal::new(self.curved.iter().cloned()), &self.ideal, &[], near);
        remembered(&self.unit, || factors().into_iter().product()).clone()
    }

    /// Systems of equations for the points of the locus at which the normals are no coordinates, or do not form part of
    /// a system of coordinates with the other divisors there.
    pub fn breakdown(&self) -> Vec<Vec<Poly>> {
        let dependent = rank_below(jacobian(&self.curved, self.chart_vars), self.curved.len(), &self.ideal);
        let mut systems = vec![dependent, vec![self.unit()]];
        if !self.crossing.is_empty() {
            let on_graph = |e: &Poly| self.shifts.iter().fold(e.clone(), |e, (var, value)| e.substitute(*var, value));
            let restricted: Vec<Poly> = self.crossing.iter().map(on_graph).collect();
            let vars: Vec<usize> = (0..self.chart_vars).collect();
            systems.push(log_rank_below(&self.curved, self.curved.len(), &restricted, &vars, &self.ideal));
        }
        systems
    }

    /// Writes `poly` as a polynomial without inverses, times a monomial in them.
    pub fn clear(&self, poly: &Poly) -> (Poly, Monomial) {
        let mut cleared = (poly.clone(), Monomial::one());
        for (var, denominator) in (self.width()..).zip(&self.denominators) {
            let (numerator, power) = clear_denominator(&cleared.0, var, denominator);
            cleared = (numerator, cleared.1.times(&power));
        }
        cleared
    }

    /// A unit multiple of `poly` with its coefficients restricted to the locus.
    pub fn residue(&self, poly: &Poly) -> Poly {
        self.ideal.reduce(&self.clear(poly).0)
    }

    /// `poly / divisor` on the locus.
    pub fn divide(&mut self, poly: &Poly, divisor: &Poly) -> Poly {
        if let Some(quotient) = poly.divided_by(divisor) {
            return quotient;
        }
        let is_algebraic =
            |var| self.ideal.leading_monomials().iter().any(|m| m.degree() == u64::from(m.exponent(var)));
        let equations = self.ideal.basis().iter().chain([divisor]);
        if equations.flat_map(Poly::vars).all(is_algebraic)
            && let Some(inverse) = self.ideal.inverse(divisor)
        {
            return self.ideal.reduce(&(poly * inverse));
        }
        let common = factor::gcd(poly, divisor);
        let lowest = |p: &Poly| p.divided_by(&common).unwrap_or_else(|| fault("a common divisor does not divide"));
        lowest(poly) * self.inverse(&lowest(divisor))
    }

    fn inverse(&mut self, function: &Poly) -> Poly {
        let primitive = function.primitive();
        let scale = primitive.divided_by(function).unwrap_or_else(|| fault("a division by zero"));
        let place = self.denominators.iter().position(|known| *known == primitive).unwrap_or_else(|| {
            self.denominators.push(primitive);
            self.denominators.len() - 1
        });
        scale * Poly::var(self.width() + place)
    }

    /// Rewrites a coefficient that vanishes on the locus in the normals, whose series are `normals`.
    pub fn carry(&mut self, coefficient: &Poly, normals: &[Poly]) -> Poly {
        let (numerator, inverses) = self.clear(coefficient);
        if numerator.is_zero() {
            return numerator;
        }
        let shared = Arc::clone(&self.lifter);
        let lifter = remembered(&shared, || Lifter::new(&self.curved));
        let (cofactors, scale) = match lifter.lift(&numerator) {
            Some(cofactors) => (cofactors, Poly::one()),
            None => {
                let unit = self.unit();
                let cofactors = lifter.lift(&(numerator * &unit));
                (cofactors.unwrap_or_else(|| fault("the normals do not generate the locus")), self.inverse(&unit))
            }
        };
        let sum: Poly = cofactors.iter().zip(&normals[self.shifts.len()..]).map(|(c, normal)| c * normal).sum();
        sum * scale.times_monomial(&inverses)
    }
}

/// For a polynomial in which `var` stands for 1 / `unit`: the numerator, and the least power of `var` that it is
/// to be multiplied by.
fn clear_denominator(poly: &Poly, var: usize, unit: &Poly) -> (Poly, Monomial) {
    let mut power = poly.degree_in(var);
    if power == 0 {
        return (poly.clone(), Monomial::one());
    }
    let coefficients = poly.coefficients_in(var);
    let mut numerator = Poly::zero();
    for exponent in 0..=power {
        numerator = numerator * unit + coefficients.get(&exponent).cloned().unwrap_or_default();
    }
    while let Some(quotient) = numerator.divided_by(unit).filter(|_| power > 0) {
        (numerator, power) = (quotient, power - 1);
    }
    (numerator, Monomial::power(var, power.into()))
}

/// The graph in a system of equations, and the ideal of what is left.
fn solve(equations: &[Poly], vars: usize) -> (Solution, Ideal) {
    let graph = Solution::new(equations.iter().cloned(), vars);
    let ideal = Ideal::new(graph.remaining());
    (graph, ideal)
}

/// `count` elements of the basis that generate the ideal, if the simplest ones do.
fn generators(ideal: &Ideal, count: usize) -> Option<Vec<Poly>> {
    if ideal.basis().len() == count {
        return Some(ideal.basis().to_vec());
    }
    let (mut chosen, mut span) = (Vec::new(), Ideal::default());
    for element in ideal.basis() {
        if !span.contains(element) {
            if chosen.len() == count {
                return None;
            }
            span = span.with([element.clone()]);
            chosen.push(element.clone());
        }
    }
    Some(chosen)
}
