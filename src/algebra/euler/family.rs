//! Sets over finitely many conjugate points, such as the exceptional divisors above them.
//!
//! A Gröbner basis of all their equations inverts numbers of the points' field, which swell with its degree. The ring
//! of the points is free over the integers localised at a prime, so what is invertible modulo the prime is so over Q,
//! and that is all that has to be known.

use std::collections::BTreeSet;

use super::finite::is_plainly_invertible;
use crate::algebra::groebner::{Order, leads_modulo_prime};
use crate::algebra::minors::rank_below;
use crate::algebra::{Ideal, Integer, Monomial, Poly};

/// Over fewer points a Gröbner basis is cheap.
const FEWEST_POINTS: u64 = 4;

/// The zeros of the `equations` over those of `base`.
#[derive(Default)]
pub struct Family {
    /// An ideal of finite colength in the `numbers`.
    pub base: Ideal,
    numbers: BTreeSet<usize>,
    /// In normal form and primitive, and none is zero.
    equations: Vec<Poly>,
}

impl Family {
    /// The family over one point.
    pub fn over_q(equations: &[Poly]) -> Self {
        Self {
            equations: equations.iter().filter(|poly| !poly.is_zero()).map(Poly::primitive).collect(),
            ..Self::default()
        }
    }

    /// The family over the points off the zeros of the `units`, or of those among them that are numbers there. `None`
    /// unless the equations in the fewest variables have finitely many zeros in those.
    pub fn over_points(equations: &[Poly], units: &[Poly]) -> Option<Self> {
        let equations = by_variables(equations);
        let vars = |count: usize| equations[..count].iter().flat_map(Poly::vars).collect::<BTreeSet<_>>();
        let (all, candidates) =
            (vars(equations.len()), (1..equations.len()).filter(|&count| count >= vars(count).len()));
        let count = candidates.max_by_key(|&count| (vars(count) != all, count))?;
        let (mut base, numbers) = (Ideal::new(equations[..count].iter().cloned()), vars(count));
        base.colength_in(&Vec::from_iter(numbers.clone())).filter(|&points| points >= FEWEST_POINTS)?;
        for unit in units.iter().filter(|unit| unit.vars().iter().all(|var| numbers.contains(var))) {
            if !is_plainly_invertible(unit, &base) {
                base = base.saturate(unit);
            }
        }
        let equations = Self::over_q(&base.reduce_all(&equations[count..])).equations;
        Some(Self { base, numbers, equations })
    }

    /// Whether a function has one value on each fibre.
    pub fn is_number(&self, poly: &Poly) -> bool {
        poly.vars().iter().all(|var| self.numbers.contains(var))
    }

    pub fn generators(&self) -> Vec<Poly> {
        [self.base.basis(), &self.equations].concat()
    }

    /// The variables of the fibres.
    fn coordinates(&self) -> Vec<usize> {
        let vars = self.equations.iter().flat_map(Poly::vars).filter(|var| !self.numbers.contains(var));
        vars.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The leading monomials of the base with the numerators of `more` equations, modulo a prime that depends on the base.
    fn leads(&self, more: &[Poly]) -> Ideal {
        let more: Vec<Poly> = more.iter().filter(|poly| !poly.is_zero()).cloned().collect();
        Ideal::new(leads_modulo_prime(Order::GRADED, self.base.basis(), &more).into_iter().map(Poly::monomial))
    }

    /// Whether the set stays finite over the base modulo the prime, so that no point is lost there.
    fn is_evidently_finite(&self) -> bool {
        let is_monic = |var: usize, poly: &Poly| {
            poly.coefficients_in(var).pop_last().is_some_and(|(_, lead)| self.leads(&[lead]).is_unit())
        };
        match self.coordinates()[..] {
            [] => true,
            [var] => self.equations.iter().any(|poly| is_monic(var, poly)),
            _ => false,
        }
    }

    pub fn is_evidently_empty(&self) -> bool {
        self.is_evidently_finite() && self.leads(&self.equations).is_unit()
    }

    /// If this holds, the set has a point off the zeros of the `units`. By Krull's theorem k equations lower the dimension
    /// of a scheme over the integers by at most k. So if they do that modulo a prime, they leave a point over Q too.
    pub fn evidently_has_a_point(&self, units: &[Poly]) -> bool {
        let polys = self.equations.iter().chain(units).chain(self.base.basis());
        let fresh = polys.map(Poly::var_bound).max().unwrap_or(0);
        let inverses = units.iter().zip(fresh..).map(|(unit, var)| unit.primitive() * Poly::var(var) - Poly::one());
        let equations: Vec<Poly> = self.equations.iter().cloned().chain(inverses).collect();
        let vars = fresh + units.len();
        self.leads(&equations).dimension(vars).is_some_and(|left| left + self.numbers.len() + equations.len() == vars)
    }

    /// The characteristic of a fibre, if all are evidently alike: simple roots of one polynomial, or quadrics of one rank.
    pub fn fibre(&self) -> Option<Integer> {
        let ([f], coordinates) = (&self.equations[..], self.coordinates()) else { return None };
        if let [var] = coordinates[..]
            && self.is_evidently_finite()
            && self.leads(&[f.clone(), f.derivative(var)]).is_unit()
        {
            return Some(f.degree_in(var).into());
        }
        let degree = |m: &Monomial| coordinates.iter().map(|&var| u64::from(m.exponent(var))).sum::<u64>();
        if f.monomials().any(|monomial| degree(monomial) > 2) {
            return None;
        }
        let extra = f.var_bound().max(self.base.var_bound());
        let closure = f.map_monomials(|m| m.times(&Monomial::power(extra, 2 - degree(m))));
        let at_infinity = self.quadric(&closure.substitute(extra, &Poly::zero()), &coordinates)?;
        Some(Integer::from(self.quadric(&closure, &[&coordinates[..], &[extra]].concat())?) - at_infinity)
    }

    /// The characteristic of the projective quadric of a `form` in `vars`, if that has one rank r at all points. It is a
    /// cone whose vertex is a projective space, over a smooth quadric that has r, or r - 1 if r is odd.
    fn quadric(&self, form: &Poly, vars: &[usize]) -> Option<usize> {
        let hessian =
            || vars.iter().map(|&i| vars.iter().map(|&j| form.derivative(i).derivative(j)).collect()).collect();
        for rank in (1..=vars.len()).rev() {
            let minors = self.base.reduce_all(&rank_below(hessian(), rank, &self.base));
            if !minors.iter().all(Poly::is_zero) {
                return self.leads(&minors).is_unit().then_some(vars.len() - rank % 2);
            }
        }
        Some(vars.len())
    }
}

/// Equations for the same ideal, those in few variables first. The relation of a blow-up, g = u·h, counts as g where h
/// is an equation.
fn by_variables(equations: &[Poly]) -> Vec<Poly> {
    let mut equations: Vec<Poly> = equations.iter().filter(|poly| !poly.is_zero()).cloned().collect();
    equations.sort_by_cached_key(|poly| (poly.vars().len(), poly.complexity()));
    for place in 1..equations.len() {
        for earlier in 0..place {
            let vars = equations[place].vars().len();
            if equations[earlier].vars().len() < vars {
                let rest = Ideal::new([equations[earlier].clone()]).reduce(&equations[place]);
                if rest.vars().len() < vars {
                    equations[place] = rest;
                }
            }
        }
    }
    equations.retain(|poly| !poly.is_zero());
    equations.sort_by_cached_key(|poly| (poly.vars().len(), poly.complexity()));
    equations
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::polys;

    fn family(equations: &str) -> Family {
        Family::over_points(&polys(equations), &[]).unwrap()
    }

    #[test]
    fn fibres_are_counted_where_they_are_alike() {
        let fibre = |f: &str| family(&format!("x^5-x, {f}")).fibre().map(|chi| i64::try_from(chi).unwrap());
        assert_eq!(
            ["(x+2)*y^7-3", "(x^2+2)*y*z-1", "y^2+(x+3)*z^2+w^2-1", "(x+2)*y^2-z"].map(fibre),
            [7, 0, 2, 1].map(Some)
        );
        assert_eq!(["(x-2)*y*z", "(y+x*z)^2-1", "(x+2)*y^2"].map(fibre), [1, 2, 1].map(Some));
        assert_eq!(["x*y^7-3", "y^3-x", "y*z-x", "x*y^2+z^2-1", "y^3+z^3+x"].map(fibre), [const { None }; 5]);
    }

    #[test]
    fn the_prime_hides_no_point_and_makes_none() {
        assert!(family("x^4-2, x*y^2-1, y^4+x").is_evidently_empty());
        // The one point has the prime in its denominator.
        assert!(!family("x^4-2, 2147483647*y-x").is_evidently_empty());
        assert!(family("x^4-2, x*y^2+z^2-1").evidently_has_a_point(&polys("y, x+z")));
        assert!(!family("x^4-2, x*y-1").evidently_has_a_point(&polys("y*x^5-2")));
        assert!(!Family::over_q(&polys("x*y-1, x*y-2147483648")).evidently_has_a_point(&[]));
    }
}
