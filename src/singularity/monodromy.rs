//! The monodromy of the Milnor fibre, by A'Campo's formula as Martín-Morales extended it to quotient singularities.

use std::collections::BTreeMap;

use super::crossings::{Crossing, crossings};
use super::germ::{Germ, Length};
use crate::algebra::halt::{Halt, checkpoint, fault, stop};
use crate::algebra::{Integer, Monomial, Poly};
use crate::resolution::{Input, Tree};

/// Why an input has no monodromy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unfit {
    #[error("the monodromy belongs to a point, and none is given")]
    NoPoint,
    #[error("the monodromy belongs to one equation, and this ideal needs several; `zeta` and `lct` take any ideal")]
    SeveralEquations,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monodromy {
    /// The zeta function ∏ (1 - t^m)^e, as the pairs (m, e) with e ≠ 0, by rising m.
    pub factors: Vec<(u64, i64)>,
    /// Present where the critical point is isolated.
    pub characteristic_polynomial: Option<CharacteristicPolynomial>,
}

/// That of the monodromy on the middle reduced homology of the Milnor fibre.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CharacteristicPolynomial {
    /// The Milnor number.
    pub degree: u64,
    /// It is ∏ (t^m - 1)^e over these pairs (m, e).
    pub factors: Vec<(u64, i64)>,
    /// It is ∏ Φ_d^k over these pairs (d, k), by rising d.
    pub cyclotomic: Vec<(u64, i64)>,
}

impl Monodromy {
    /// `tree` is a principalization of the input.
    pub fn of(input: &Input, tree: &Tree) -> Result<Self, Unfit> {
        Ok(Self::from_crossings(&Self::germ(input)?, &crossings(tree)))
    }

    /// The input as the germ of one equation. It needs no tree.
    pub fn germ(input: &Input) -> Result<Germ, Unfit> {
        Germ::new(input).ok_or(Unfit::NoPoint)?.as_hypersurface().ok_or(Unfit::SeveralEquations)
    }

    /// Each point on one divisor alone gives 1 - t^m, where the equation of the coarse space has order m.
    pub(super) fn from_crossings(germ: &Germ, crossings: &[Crossing]) -> Self {
        let factors = collected(crossings.iter().filter_map(|crossing| {
            let [divisor] = &crossing.divisors[..] else { return None };
            if !divisor.data.order.is_multiple_of(crossing.twist) {
                fault("the pull-back of the equation is not invariant");
            }
            Some((divisor.data.order / crossing.twist, crossing.characteristic.clone()))
        }));
        // A'Campo: the Lefschetz number is 0 at a singular point.
        let is_right = match germ.cone().multiplicity {
            1 => factors == [(1, 1)],
            _ => factors.first().is_none_or(|&(m, _)| m > 1),
        };
        if !is_right {
            fault("the monodromy has the wrong Lefschetz number");
        }
        let characteristic_polynomial = match germ.milnor() {
            Length::Finite(milnor) => Some(CharacteristicPolynomial::new(&factors, germ.coordinates(), milnor)),
            _ => None,
        };
        Self { factors, characteristic_polynomial }
    }
}

impl CharacteristicPolynomial {
    /// The Milnor fibre in n variables is a bouquet of spheres of dimension n - 1.
    fn new(zeta: &[(u64, i64)], vars: usize, degree: u64) -> Self {
        let sign = if vars.is_multiple_of(2) { -1 } else { 1 };
        let factors = collected(zeta.iter().chain(&[(1, -1)]).map(|&(m, e)| (m, Integer::from(e) * sign)));
        let cyclotomic = collected(factors.iter().flat_map(|&(m, e)| divisors(m).map(move |d| (d, e.into()))));
        if factors.iter().map(|&(m, e)| Integer::from(m) * e).sum::<Integer>() != degree.into() {
            fault("the monodromy and the Jacobian ideal give different Milnor numbers");
        }
        if cyclotomic.iter().any(|&(_, multiplicity)| multiplicity < 0) {
            fault("the characteristic polynomial of the monodromy is no polynomial");
        }
        Self { degree, factors, cyclotomic }
    }

    /// The polynomial in one variable, if its degree is at most `limit`.
    pub fn expanded(&self, limit: u64) -> Option<Poly> {
        let product = |sign: i64| -> Option<Poly> {
            let power = |&(m, e): &(u64, i64)| {
                let e = u32::try_from(e * sign).unwrap_or(0);
                let is_small = m.saturating_mul(e.into()) <= 8 * limit;
                is_small.then(|| (Poly::monomial(Monomial::power(0, m.min(8 * limit))) - Poly::one()).pow(e))
            };
            self.factors.iter().map(power).product()
        };
        if self.degree <= limit { product(1)?.divided_by(&product(-1)?) } else { None }
    }
}

/// The sums of the exponents of each key, unless they are 0.
fn collected(exponents: impl Iterator<Item = (u64, Integer)>) -> Vec<(u64, i64)> {
    let mut sums = BTreeMap::<u64, Integer>::new();
    exponents.for_each(|(key, exponent)| *sums.entry(key).or_default() += exponent);
    let small = |sum: Integer| {
        let sum = i64::try_from(sum).ok().filter(|&sum| sum > i64::MIN);
        sum.unwrap_or_else(|| stop(Halt::Limit("an Euler characteristic")))
    };
    sums.into_iter().filter(|(_, sum)| !sum.is_zero()).map(|(key, sum)| (key, small(sum))).collect()
}

fn divisors(number: u64) -> impl Iterator<Item = u64> {
    let small = (1..=number.isqrt()).inspect(|_| checkpoint()).filter(move |&d| number.is_multiple_of(d));
    small.flat_map(move |d| [Some(d), Some(number / d).filter(|&other| other != d)]).flatten()
}
