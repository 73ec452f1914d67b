//! The surface of a leaf along one exceptional curve: orders of functions, and local coordinates.

use super::cyclic::CyclicQuotient;
use super::function::{Factored, plus_product};
use crate::algebra::halt::{Halt, fault, stop};
use crate::algebra::{Ideal, Monomial, Poly, Tangents, VectorField};
use crate::singularity::gluing::{Trace, stabiliser};

/// A smooth curve e = 0 on a smooth surface.
pub struct OnSurface<'a> {
    pub trace: &'a Trace<'a>,
    /// Its equation e.
    pub equation: &'a Poly,
    /// Those of the surface.
    pub surface: &'a [Poly],
}

/// What a curve is like at one point.
pub struct Local {
    /// The order m of a function along the curve, and the order at the point of its quotient by e^m on the curve.
    pub orders: (u64, u64),
    pub quotient: CyclicQuotient,
}

impl OnSurface<'_> {
    pub fn at(&self, point: &Ideal, function: &Factored) -> Local {
        let Trace { chart, ideal: curve, .. } = self.trace;
        let vars = chart.vars.len();
        let [along] = &Tangents::new(0..vars, curve.basis(), &|poly| point.contains(poly)).fields[..] else {
            fault("an exceptional curve is singular");
        };
        let mut orders = (0, 0);
        for (factor, &power) in function.iter().filter(|(factor, _)| point.contains(factor)) {
            let (across, rest) = self.leading_term(factor, point);
            let zeros = order(&rest, point, along, curve, u64::MAX).map_or(0, |(order, _)| order);
            orders = (plus_product(orders.0, power, across), plus_product(orders.1, power, zeros));
        }
        let coordinate = along.values().find(|(_, value)| !point.contains(value));
        let (coordinate, _) = coordinate.unwrap_or_else(|| fault("a curve has no coordinate"));
        let mut group = chart.group.clone();
        group.characters.push(group.character(self.equation).unwrap_or_else(|| fault("a divisor is not invariant")));
        Local { orders, quotient: CyclicQuotient::of(&stabiliser(&group, vars, point), coordinate, vars) }
    }

    /// The order r of a function g along the curve, and there the product of g/e^r by a function that is not 0 at the
    /// `point`, which may be the generic one.
    ///
    /// That is δ^r(g), for a field δ on the surface that is transversal to the curve. It depends on the neighbourhood of
    /// order r alone, where the equations are far shorter.
    pub fn leading_term(&self, function: &Poly, point: &Ideal) -> (u64, Poly) {
        let (curve, vanishes) = (&self.trace.ideal, |poly: &Poly| point.contains(poly));
        let rest = curve.reduce(function);
        if !rest.is_zero() {
            return (0, rest.primitive());
        }
        if *function == self.equation.primitive() {
            return (1, Poly::one());
        }
        let mut reach = 1;
        loop {
            let neighbourhood = neighbourhood(curve, reach);
            let tangents =
                Tangents::new(0..self.trace.chart.vars.len(), &neighbourhood.reduce_all(self.surface), &vanishes);
            let across = tangents.transversal(self.equation, &vanishes).filter(|_| tangents.fields.len() == 2);
            let across = across.unwrap_or_else(|| fault("the surface of a leaf does not cross a divisor normally"));
            if let Some(term) = order(function, curve, across, &neighbourhood, reach.into()) {
                return term;
            }
            reach = reach.checked_mul(2).unwrap_or_else(|| stop(Halt::Limit("an order")));
        }
    }
}

/// An ideal in the power `reach` + 1 of that of the curve. Its leading monomials are coprime, so it needs no new basis.
fn neighbourhood(curve: &Ideal, reach: u32) -> Ideal {
    let mut taken = Monomial::one();
    let coprime = curve.basis().iter().zip(curve.leading_monomials()).filter(|(_, lead)| {
        let is_coprime = lead.gcd(&taken).is_one();
        taken = if is_coprime { taken.times(lead) } else { taken.clone() };
        is_coprime
    });
    Ideal::new(coprime.map(|(poly, _)| poly.pow(reach + 1)))
}

/// The least number of derivatives, up to the `most`, after which a function is not in the `prime`, and what it is then.
/// They are taken modulo an ideal.
fn order(function: &Poly, prime: &Ideal, field: &VectorField, modulo: &Ideal, most: u64) -> Option<(u64, Poly)> {
    let next = |last: &Poly| (!last.is_zero()).then(|| modulo.reduce(&field.of(last)).primitive());
    let derivatives = (0..=most).zip(std::iter::successors(Some(modulo.reduce(function)), next));
    derivatives
        .map(|(order, derivative)| (order, prime.reduce(&derivative).primitive()))
        .find(|(_, rest)| !rest.is_zero())
}
