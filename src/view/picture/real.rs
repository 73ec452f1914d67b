//! A chart over the real numbers. Points are found exactly, and rounded only at the end.

use std::collections::BTreeSet;

use super::sturm::{Dyadic, Root, Sturm};
use super::wide::Wide;
use crate::algebra::factor::{factor, gcd};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Ideal, NumberField, Poly};
use crate::resolution::{Chart, Origin};
use crate::view::notation::Symbols;

/// The most terms of an equation, and the most powers of one variable in it, that can be drawn at once.
const MAX_TERMS: usize = 1000;
const MAX_POWERS: usize = 64;

/// Why a chart has no picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoPicture {
    #[error("only a chart with two or three coordinates can be drawn, and this one has {0}")]
    Coordinates(usize),
    #[error("this chart is a whole projective space; its patches can be drawn")]
    Projective,
    #[error("the equations of this chart hold a number that is not real")]
    NotReal,
    #[error("an equation of this chart has too many terms to draw")]
    TooLarge,
}

/// A chart with a real value for each variable that is an algebraic number: those of the input's field, and those of
/// covers.
#[derive(Clone, Debug)]
pub struct RealChart {
    pub chart: Chart,
    pub symbols: Symbols,
    /// The other variables.
    pub coordinates: Vec<usize>,
    numbers: Vec<(usize, f64)>,
    /// The number of ways to give the numbers complex values.
    embeddings: u64,
}

impl RealChart {
    pub fn new(chart: &Chart, field: &NumberField) -> Result<Self, NoPicture> {
        if chart.origin == Origin::Projective {
            return Err(NoPicture::Projective);
        }
        let mut numbers = chart.numbers.clone();
        let only_new_var = |relation: &Poly, numbers: &[usize]| {
            let new: Vec<usize> = relation.vars().into_iter().filter(|var| !numbers.contains(var)).collect();
            new.first().copied().filter(|_| new.len() == 1)
        };
        while let Some(var) = chart.relations.iter().find_map(|relation| only_new_var(relation, &numbers)) {
            numbers.push(var);
        }
        let coordinates: Vec<usize> = (0..chart.vars.len()).filter(|var| !numbers.contains(var)).collect();
        if !(2..=3).contains(&coordinates.len()) {
            return Err(NoPicture::Coordinates(coordinates.len()));
        }
        let is_large = |poly: &Poly| {
            let powers = |&var: &usize| poly.monomials().map(|m| m.exponent(var)).collect::<BTreeSet<_>>().len();
            poly.term_count() > MAX_TERMS || coordinates.iter().any(|var| powers(var) > MAX_POWERS)
        };
        let divisors = chart.divisors.iter().map(|divisor| &divisor.equation);
        if chart.ideal.iter().chain(&chart.relations).chain(&chart.units).chain(divisors).any(is_large) {
            return Err(NoPicture::TooLarge);
        }

        let place = |var| numbers.iter().position(|number| *number == var);
        let minimal = chart.relations.iter().filter(|relation| relation.vars().into_iter().all(|v| place(v).is_some()));
        let minimal = Ideal::new(minimal.map(|relation| relation.renamed(|var| place(var).unwrap_or(0))));
        let typed = field.real_values().ok_or(NoPicture::NotReal)?;
        let mut values = Vec::new();
        if !numbers.is_empty() {
            let all = minimal.minimal_primes().into_iter().flat_map(|prime| real_points(&prime, numbers.len()));
            let is_typed = |values: &Vec<f64>| values.iter().zip(&typed).all(|(a, b)| is_near(*a, *b));
            values = all.filter(is_typed).last().ok_or(NoPicture::NotReal)?;
        }
        if !values.iter().all(|value| value.is_finite()) {
            return Err(NoPicture::TooLarge);
        }
        let embeddings = minimal.colength(numbers.len()).unwrap_or(1).max(1);
        Ok(Self {
            chart: chart.clone(),
            symbols: Symbols::of(chart, field),
            coordinates,
            numbers: numbers.into_iter().zip(values).collect(),
            embeddings,
        })
    }

    pub fn dimension(&self) -> usize {
        self.coordinates.len()
    }

    pub fn names(&self) -> Vec<String> {
        self.coordinates.iter().map(|&var| self.chart.vars[var].clone()).collect()
    }

    /// The relations that are no minimal polynomials.
    pub fn relations(&self) -> Vec<Poly> {
        let is_geometric = |relation: &&Poly| self.coordinates.iter().any(|&var| relation.involves(var));
        self.chart.relations.iter().filter(is_geometric).cloned().collect()
    }

    /// The polynomial in the coordinates alone, which are counted from 0, with the numbers rounded.
    pub fn rounded(&self, poly: &Poly) -> Poly {
        let value = |poly: Poly, &(var, value)| poly.substitute(var, &Poly::constant(Dyadic::new(value).rational()));
        let poly = self.numbers.iter().fold(poly.clone(), value);
        poly.renamed(|var| self.coordinates.iter().position(|own| *own == var).unwrap_or(0))
    }

    /// The factors of a polynomial, less those of the units, which have no point in the chart.
    pub fn factors(&self, poly: &Poly) -> Vec<Poly> {
        let is_present = |factor: &Poly| {
            self.coordinates.iter().any(|&var| factor.involves(var))
                && self.chart.units.iter().all(|unit| unit.divided_by(factor).is_none())
        };
        let factors = if poly.is_constant() { Vec::new() } else { factor(poly) };
        factors.into_iter().map(|(factor, _)| factor).filter(is_present).collect()
    }

    /// The equations of the components of X that are hypersurfaces in the space of the coordinates.
    pub fn hypersurfaces(&self) -> Vec<Poly> {
        self.factors(&self.equations().iter().fold(Poly::zero(), |common, generator| gcd(&common, generator)))
    }

    /// The equations of X in the space of the coordinates.
    pub fn equations(&self) -> Vec<Poly> {
        [self.relations(), self.chart.ideal.clone()].concat()
    }

    /// The equations of the singular points of each hypersurface, and of the points where two of them meet.
    pub fn singular_systems(&self, hypersurfaces: &[Poly]) -> Vec<Vec<Poly>> {
        let of = |(index, f): (usize, &Poly)| {
            let own = self.coordinates.iter().map(|&var| f.derivative(var)).chain([f.clone()]).collect();
            hypersurfaces[..index].iter().map(|g| vec![f.clone(), g.clone()]).chain([own]).collect::<Vec<_>>()
        };
        hypersurfaces.iter().enumerate().flat_map(of).collect()
    }

    /// The primes of a zero set in the chart, each with its dimension.
    pub fn components(&self, equations: &[Poly]) -> Vec<(usize, Ideal)> {
        let primes = Ideal::components(&[&self.chart.relations, equations].concat(), &self.chart.units);
        primes.into_iter().filter_map(|prime| Some((prime.dimension(self.chart.vars.len())?, prime))).collect()
    }

    pub fn is_in_part(&self, prime: &Ideal) -> bool {
        let lies_in = |equations: &Vec<Poly>| equations.iter().all(|equation| prime.contains(equation));
        lies_in(&self.chart.part) && !self.chart.holes.iter().any(lies_in)
    }

    /// The real points of a maximal ideal, and the number of its others.
    pub fn points<const N: usize>(&self, prime: &Ideal) -> (Vec<[f64; N]>, u64) {
        let vars = self.chart.vars.len();
        let mut points = real_points(prime, vars);
        points.retain(|point| self.numbers.iter().all(|&(var, value)| is_near(point[var], value)));
        let others = (prime.colength(vars).unwrap_or(0) / self.embeddings).saturating_sub(points.len() as u64);
        (points.iter().map(|point| std::array::from_fn(|axis| point[self.coordinates[axis]])).collect(), others)
    }
}

fn is_near(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-9 * other.abs()
}

/// The real points of a maximal ideal in this many variables.
fn real_points(prime: &Ideal, vars: usize) -> Vec<Vec<f64>> {
    let last = vars - 1;
    // By the shape lemma: for all but finitely many slopes c, t = x_n + c x_0 + c^2 x_1 + .. separates the points, and
    // each coordinate is then a polynomial in t.
    let shaped = (0..).find_map(|slope: i64| {
        checkpoint();
        let shift: Poly = (0..last).map(|var| Poly::var(var) * Poly::integer(slope).pow(var as u32 + 1)).sum();
        let own = Poly::var(last) - shift;
        let basis = Ideal::new(prime.basis().iter().map(|poly| poly.substitute(last, &own))).lex_basis();
        let (minimal, others) = basis.split_first().filter(|_| basis.len() == vars)?;
        let solved = others.iter().rev().enumerate().map(|(var, poly)| poly.solved_for(var));
        let mut coordinates: Vec<Poly> = solved.chain([Some(Poly::var(last))]).collect::<Option<_>>()?;
        coordinates[last] = own.compose(&coordinates);
        Some((minimal.clone(), coordinates))
    });
    let Some((minimal, coordinates)) = shaped else { return Vec::new() };
    let sturm = Sturm::new(&minimal);
    let point = |mut root| coordinates.iter().map(|coordinate| value(coordinate, &sturm, &mut root)).collect();
    sturm.roots().into_iter().map(point).collect()
}

/// The value of a polynomial in one variable at a root, once it is the same at both ends of the interval.
fn value(poly: &Poly, sturm: &Sturm, root: &mut Root) -> f64 {
    let mut halvings = 64;
    loop {
        sturm.narrow(root, halvings);
        let at = |end: &Dyadic| Wide::approximate(&poly.value_at(&vec![end.rational(); poly.var_bound()]));
        let (low, high) = (at(&root.low), at(&root.high));
        if low == high || (low - high).abs() < 1e-15 * high.abs() {
            return high;
        }
        halvings *= 2;
    }
}

/// The real roots of a polynomial in one variable.
pub fn rounded_roots(poly: &Poly) -> Vec<f64> {
    if poly.is_constant() {
        return Vec::new();
    }
    let sturm = Sturm::new(poly);
    sturm.roots().into_iter().map(|mut root| value(&Poly::var(0), &sturm, &mut root)).collect()
}
