//! Taking the generic point of a subvariety from one chart to another.
//!
//! The two charts are birational, but their common ancestor may contract the subvariety. A general arc through the
//! point survives that, and lifts to each blow-up in one way only, by the valuative criterion of properness.
//!
//! The variables of a chart of a weighted blow-up involve roots of the coordinate that is set to 1 there, its pivot.
//! They are kept as formal powers. The terms of a homogeneous polynomial differ by whole powers, so no root is taken.

use fastrand::Rng;
use num_traits::Zero;

use super::trace::{Trace, holds};
use crate::algebra::conjugates::Fraction;
use crate::algebra::halt::{Halt, checkpoint, fault, stop};
use crate::algebra::{Ideal, Monomial, Poly, Rational, Tangents, ratio};
use crate::resolution::geometry::Slice;
use crate::resolution::{Chart, ChartId, MarkedCentre, Origin, State, Tree};

/// Why an arc did not arrive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stray {
    /// Its origin is not on the other trace.
    Elsewhere,
    /// The way leads into a cover, where the arc would need a larger field.
    Covered,
    /// Its series are too short to tell.
    Short,
}

/// A power series, divided by a rational power of each pivot.
#[derive(Clone, Default)]
struct Value {
    series: Poly,
    powers: Vec<Rational>,
}

impl From<Poly> for Value {
    fn from(series: Poly) -> Self {
        Self { series, powers: Vec::new() }
    }
}

impl Value {
    fn power(&self, pivot: usize) -> Rational {
        self.powers.get(pivot).cloned().unwrap_or_else(Rational::zero)
    }
}

/// An arc in some chart, with coefficients in the domain of a prime of the chart where it began.
pub struct Arc<'a> {
    prime: &'a Ideal,
    /// The variable of the series, which are known below its power `precision`.
    t: usize,
    precision: u64,
    /// They do not vanish at the origin.
    pivots: Vec<Poly>,
    /// One for each variable of the chart.
    values: Vec<Value>,
}

impl<'a> Arc<'a> {
    /// Lifts a general arc through the generic point of `prime`, a component of `from`, to the chart of `to`, provided
    /// that it has its origin on `to`. If that is a home, the origin must also be in the part.
    pub fn between(tree: &Tree, from: &Trace, prime: &'a Ideal, to: &Trace) -> Result<Self, Stray> {
        let mut precision = 1;
        loop {
            match Self::general(from.chart, prime, precision).carried(tree, from.id, to) {
                Err(Stray::Short) => precision *= 2,
                outcome => return outcome,
            }
        }
    }

    /// The value at the origin of an invariant function whose denominator is not 0 there.
    pub fn value(&self, function: &Fraction) -> Fraction {
        let parts = [&function.numerator, &function.denominator].map(|poly| self.evaluate(poly, &self.values));
        let top = self.top(&parts);
        let [numerator, denominator] = parts.map(|part| self.over(part, &top).substitute(self.t, &Poly::zero()));
        Fraction { numerator, denominator }
    }

    /// The flow of a general vector field of the ambient space.
    fn general(chart: &Chart, prime: &'a Ideal, precision: u64) -> Self {
        let t = chart.vars.len();
        let tangents = Tangents::new(0..t, &chart.relations, &|poly| prime.contains(poly));
        let field = tangents.general(&mut Rng::with_seed(precision));
        let taylor = |var: usize| {
            let (mut series, mut term) = (prime.reduce(&Poly::var(var)), Poly::var(var));
            for power in 1..precision {
                term = field.of(&term).scaled(&ratio(1, power));
                series = series + prime.reduce(&term).times_monomial(&Monomial::power(t, power));
            }
            series.into()
        };
        Self { prime, t, precision, pivots: Vec::new(), values: (0..t).map(taylor).collect() }
    }

    fn carried(mut self, tree: &Tree, from: &ChartId, to: &Trace) -> Result<Self, Stray> {
        let node = |id: &ChartId| tree.get(id).unwrap_or_else(|| fault("a chart has no parent"));
        // Where the ways part at a blow-up, its coordinates are known without a division.
        let mut fork = None;
        let mut depth = from.depth();
        for id in from.lineage().rev().take_while(|id| !to.id.is_within(id)) {
            let chart = &node(&id).chart;
            fork = match &chart.origin {
                Origin::BlowUp { exceptional, coordinates, .. } => {
                    Some((self.evaluate(exceptional, &self.values), self.all(coordinates, &self.values)))
                }
                _ => None,
            };
            self.values = self.all(&chart.map, &self.values);
            depth -= 1;
        }
        let is_home = to.is_home();
        for (above, id) in to.id.lineage().zip(to.id.lineage().skip(1)).skip(depth) {
            let (parent, chart) = (node(&above), &node(&id).chart);
            match (&chart.origin, &parent.state) {
                (Origin::BlowUp { .. }, State::BlownUp(centre)) => {
                    let (s, coordinates) = fork.take().map_or_else(|| self.divided(centre), Ok)?;
                    self.enter_slice(&parent.chart, chart, centre, s, coordinates)?;
                }
                (Origin::Patch { var }, _) => self.enter_patch(&parent.chart, *var)?,
                (Origin::Cover, _) => return Err(Stray::Covered),
                _ => {}
            }
            if is_home && !holds(chart, |poly| self.vanishes(poly)) {
                return Err(Stray::Elsewhere);
            }
        }
        let is_on = to.ideal.basis().iter().all(|poly| self.vanishes(poly));
        if is_on && !to.chart.units.iter().any(|unit| self.vanishes(unit)) { Ok(self) } else { Err(Stray::Elsewhere) }
    }

    /// s and the u_j with x_j = s^w_j·u_j, not all of them 0 at the origin.
    fn divided(&mut self, centre: &MarkedCentre) -> Result<(Value, Vec<Value>), Stray> {
        let mut parameters = self.all(&centre.parameters, &self.values);
        let orders = parameters.iter().zip(&centre.weights).filter_map(|(x, &w)| Some((self.order(&x.series)?, w)));
        let (order, weight) = orders.min_by_key(|&(order, weight)| ratio(order, weight)).ok_or(Stray::Short)?;
        let lost = order.saturating_mul(centre.weights.iter().copied().max().unwrap_or(1)) / weight;
        self.precision = self.precision.checked_sub(lost).filter(|&left| left > 0).ok_or(Stray::Short)?;
        // The arc lies in the stack. So if it needs a root of t, this is no centre that it has met.
        if order % weight != 0 {
            return Err(Stray::Elsewhere);
        }
        let power = |w: u64| Monomial::power(self.t, order / weight * w);
        for (parameter, &w) in parameters.iter_mut().zip(&centre.weights) {
            parameter.series = parameter.series.divided_by_monomial(&power(w));
        }
        Ok((Poly::monomial(power(1)).into(), parameters))
    }

    /// Moves (s, u) by the multiplicative group until one of the `coordinates` u_j is 1.
    fn enter_slice(
        &mut self,
        parent: &Chart,
        chart: &Chart,
        centre: &MarkedCentre,
        s: Value,
        coordinates: Vec<Value>,
    ) -> Result<(), Stray> {
        let slice = Slice::new(parent, chart).unwrap_or_else(|| fault("a chart is no slice of its blow-up"));
        let pivot = self.adopt(&coordinates[slice.index])?;
        let degree = |weight: i128| ratio(weight, centre.weights[slice.index]);
        let mut values = std::mem::take(&mut self.values);
        values.push(self.scaled(s, &pivot, &degree(-1)));
        for (j, (u, &weight)) in coordinates.into_iter().zip(&centre.weights).enumerate() {
            values.push(if j == slice.index {
                Poly::one().into()
            } else {
                self.scaled(u, &pivot, &degree(weight.into()))
            });
        }
        self.values = self.all(&slice.inverse, &values);
        Ok(())
    }

    fn enter_patch(&mut self, root: &Chart, var: usize) -> Result<(), Stray> {
        let values = std::mem::take(&mut self.values);
        let pivot = self.adopt(&values[var])?;
        let others = values.into_iter().enumerate().filter(|&(other, _)| other != var);
        let degree = |other: usize| ratio(u8::from(!root.numbers.contains(&other)), 1);
        self.values = others.map(|(other, value)| self.scaled(value, &pivot, &degree(other))).collect();
        Ok(())
    }

    /// Makes the series of a value a pivot, and writes the value in the pivots alone.
    fn adopt(&mut self, value: &Value) -> Result<Value, Stray> {
        if self.order(&value.series) != Some(0) {
            return Err(Stray::Elsewhere);
        }
        let powers = (0..self.pivots.len()).map(|pivot| value.power(pivot)).chain([ratio(-1, 1)]).collect();
        self.pivots.push(value.series.clone());
        Ok(Value { series: Poly::one(), powers })
    }

    /// `value` / `pivot`^`degree`.
    fn scaled(&self, value: Value, pivot: &Value, degree: &Rational) -> Value {
        let powers = (0..self.pivots.len()).map(|place| value.power(place) - pivot.power(place) * degree).collect();
        Value { powers, ..value }
    }

    fn order(&self, series: &Poly) -> Option<u64> {
        series.monomials().map(|m| u64::from(m.exponent(self.t))).min().filter(|&order| order < self.precision)
    }

    fn vanishes(&self, function: &Poly) -> bool {
        self.order(&self.evaluate(function, &self.values).series) != Some(0)
    }

    fn product(&self, a: &Poly, b: &Poly) -> Poly {
        self.prime.reduce(&(a * b).filter(|m| u64::from(m.exponent(self.t)) < self.precision))
    }

    /// `factor` · `base`^`exponent`.
    fn times_power(&self, factor: Poly, base: &Poly, exponent: u32) -> Poly {
        match exponent {
            0 => factor,
            1 => self.product(&factor, base),
            _ => {
                self.times_power(self.times_power(factor, base, exponent % 2), &self.product(base, base), exponent / 2)
            }
        }
    }

    fn all(&self, functions: &[Poly], values: &[Value]) -> Vec<Value> {
        functions.iter().map(|function| self.evaluate(function, values)).collect()
    }

    fn evaluate(&self, function: &Poly, values: &[Value]) -> Value {
        let term = |(monomial, coefficient): (&Monomial, Rational)| {
            checkpoint();
            let factors = || monomial.powers().map(|(var, exponent)| (&values[var], exponent));
            let power = |pivot| factors().map(|(value, e)| value.power(pivot) * ratio(e, 1)).sum();
            let series =
                factors().fold(Poly::constant(coefficient), |p, (value, e)| self.times_power(p, &value.series, e));
            Value { series, powers: (0..self.pivots.len()).map(power).collect() }
        };
        let terms: Vec<Value> = function.terms().map(term).collect();
        let powers = self.top(&terms);
        Value { series: terms.into_iter().map(|term| self.over(term, &powers)).sum(), powers }
    }

    /// The powers in a common denominator.
    fn top(&self, values: &[Value]) -> Vec<Rational> {
        let top = |pivot| values.iter().filter(|v| !v.series.is_zero()).map(|v| v.power(pivot)).max();
        (0..self.pivots.len()).map(|pivot| top(pivot).unwrap_or_else(Rational::zero)).collect()
    }

    /// The numerator of a value over a common denominator.
    fn over(&self, value: Value, top: &[Rational]) -> Poly {
        if value.series.is_zero() {
            return value.series;
        }
        let exponent = |pivot: usize| {
            let excess = &top[pivot] - value.power(pivot);
            if !excess.is_integer() {
                fault("a function of a chart is not homogeneous");
            }
            u32::try_from(excess.to_integer()).unwrap_or_else(|_| stop(Halt::Limit("an exponent")))
        };
        let factors = self.pivots.iter().enumerate();
        factors.fold(value.series.clone(), |series, (place, pivot)| self.times_power(series, pivot, exponent(place)))
    }
}
