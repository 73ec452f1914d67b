//! What elimination computes: projections, saturations, quotients, intersections and radical membership.

use super::Ideal;
use crate::algebra::groebner::{self, Order};
use crate::algebra::halt::fault;
use crate::algebra::{Monomial, Poly};

/// The inverse of a polynomial with more terms than this has such large coefficients that a prime is tried first.
const LONG: usize = 12;

/// How many powers are tried of a polynomial that is nilpotent modulo a prime.
const MAX_POWER: usize = 16;

impl Ideal {
    /// The part without `vars` of the ideal of `known` and `generators`. `known` is a reduced basis without `vars`.
    pub(super) fn eliminated(known: &[Poly], generators: &[Poly], vars: &[usize]) -> Self {
        let mut basis = groebner::basis(Order::eliminating(vars), known, generators);
        basis.retain(|(lead, _)| vars.iter().all(|&var| lead.exponent(var) == 0));
        Self::from_basis(basis)
    }

    /// The part without `vars` of the ideal of the `generators`, for which no other basis is computed first.
    pub fn projection(generators: &[Poly], vars: &[usize]) -> Self {
        Self::eliminated(&[], generators, vars)
    }

    /// Each of `polys` written without `vars` modulo the `generators`, if that can be done for all of them.
    pub fn express_without(vars: &[usize], generators: &[Poly], polys: &[Poly]) -> Option<Vec<Poly>> {
        let order = Order::eliminating(vars);
        let basis: Vec<Poly> = groebner::basis(order, &[], generators).into_iter().map(|(_, poly)| poly).collect();
        let forms = groebner::normal_forms(order, &basis, polys);
        forms.iter().all(|form| !vars.iter().any(|&var| form.involves(var))).then_some(forms)
    }

    /// The elements in which none of `vars` occurs.
    pub fn eliminate(&self, vars: &[usize]) -> Self {
        let has_vars = |monomial: &Monomial| vars.iter().any(|&var| monomial.exponent(var) > 0);
        let elements = || self.leads.iter().zip(&self.basis);
        // An element without `vars` then reduces to zero by those without them alone.
        if elements().all(|(lead, poly)| has_vars(lead) || !poly.monomials().any(has_vars)) {
            let (leads, basis) =
                elements().filter(|(lead, _)| !has_vars(lead)).map(|(m, p)| (m.clone(), p.clone())).unzip();
            return Self { basis, leads };
        }
        Self::eliminated(&[], &self.basis, vars)
    }

    /// Whether `poly` is seen at a glance to be no zero divisor: its leading monomial is none modulo those here.
    fn is_plainly_regular(&self, poly: &Poly) -> bool {
        groebner::leading_monomial(poly).is_some_and(|m| self.leads.iter().all(|lead| lead.gcd(m).is_one()))
    }

    /// The equation of a new variable that is the inverse of `poly`, and that variable.
    fn inverting(&self, poly: &Poly) -> (Poly, usize) {
        let var = self.var_bound().max(poly.var_bound());
        (poly * Poly::var(var) - Poly::one(), var)
    }

    /// The leading monomials of the saturation by `poly` modulo a prime. The quotient ring is free over the integers
    /// localised at that prime, so a polynomial that is no zero divisor or not nilpotent there is neither over Q.
    fn saturated_leads_modulo_prime(&self, poly: &Poly) -> Vec<Monomial> {
        let (inverse, var) = self.inverting(&poly.primitive());
        let mut leads = groebner::leads_modulo_prime(Order::eliminating(&[var]), &self.basis, &[inverse]);
        leads.retain(|lead| lead.exponent(var) == 0);
        leads
    }

    /// Whether a prime shows that `poly` is no zero divisor.
    pub fn is_evidently_regular(&self, poly: &Poly) -> bool {
        self.is_plainly_regular(poly)
            || !self.saturated_leads_modulo_prime(poly).iter().any(|lead| self.is_standard(lead))
    }

    /// The polynomials that some power of `by` multiplies into the ideal.
    pub fn saturate(&self, by: &Poly) -> Self {
        let by = &support(by);
        let rest = self.reduce(by);
        if rest.is_zero() {
            return Self::unit();
        }
        if self.is_plainly_regular(&rest) || self.is_plainly_regular(by) {
            return self.clone();
        }
        let by = if rest.term_count() < by.term_count() { &support(&rest) } else { by };
        if let [(monomial, _)] = by.integer_terms() {
            let divided = |poly: &Poly| {
                let content = poly.monomial_content();
                let shared = content.exponents().iter().zip(monomial.exponents()).map(|(&e, &inverted)| e * inverted);
                poly.divided_by_monomial(&Monomial::new(shared))
            };
            let smaller: Vec<Poly> = self.basis.iter().map(divided).collect();
            if smaller != self.basis {
                return Self::new(smaller).saturate(by);
            }
            if self.basis.len() == 1 {
                return self.clone();
            }
        }
        if by.term_count() > LONG {
            if self.is_evidently_regular(by) {
                return self.clone();
            }
            if let Some(more) = self.multiplier(&rest, self) {
                return self.with([more]).saturate(by);
            }
        }
        let (inverse, var) = self.inverting(by);
        Self::eliminated(&self.basis, &[inverse], &[var])
    }

    /// The saturation by the product of the `units`.
    pub fn saturate_by_all(&self, units: &[Poly]) -> Self {
        units.iter().fold(self.clone(), |ideal, unit| ideal.saturate(unit))
    }

    /// The polynomials that `by` multiplies into the ideal.
    pub fn quotient(&self, by: &Poly) -> Self {
        let by = self.reduce(by);
        if by.is_zero() {
            return Self::unit();
        }
        if self.is_plainly_regular(&by) {
            return self.clone();
        }
        let multiples = self.intersect(&Self::new([by.clone()]));
        Self::new(
            multiples.basis.iter().map(|poly| poly.divided_by(&by).unwrap_or_else(|| fault("an inexact quotient"))),
        )
    }

    pub fn intersect(&self, other: &Self) -> Self {
        if self.includes(other) {
            return other.clone();
        }
        if other.includes(self) {
            return self.clone();
        }
        if self.is_monomial() && other.is_monomial() {
            return Self::new(self.leads.iter().flat_map(|m| other.leads.iter().map(|n| Poly::monomial(m.lcm(n)))));
        }
        let var = self.var_bound().max(other.var_bound());
        let (t, rest) = (Poly::var(var), Poly::one() - Poly::var(var));
        let generators: Vec<Poly> =
            self.basis.iter().map(|f| f * &t).chain(other.basis.iter().map(|g| g * &rest)).collect();
        Self::eliminated(&[], &generators, &[var])
    }

    /// Whether a power of `poly` is in the ideal.
    pub fn radical_contains(&self, poly: &Poly) -> bool {
        let rest = support(&self.reduce(&support(poly)));
        let Some(lead) = groebner::leading_monomial(&rest) else { return true };
        // The leading monomial of a power that lies in the ideal is divisible by one of those here.
        if !self.leads.iter().any(|m| m.powers().all(|(var, _)| lead.exponent(var) > 0)) {
            return false;
        }
        if self.is_monomial() {
            let is_nilpotent = |m: &Monomial| self.leads.iter().any(|n| n.powers().all(|(var, _)| m.exponent(var) > 0));
            return rest.monomials().all(is_nilpotent);
        }
        let has_large_numbers = rest.integer_terms().iter().any(|(_, c)| i64::try_from(c).is_err());
        if has_large_numbers
            || rest.term_count() > LONG
            || self.basis.iter().any(|element| element.term_count() > 2 * LONG)
        {
            if self.saturated_leads_modulo_prime(&rest) != [Monomial::one()] {
                return false;
            }
            let powers =
                std::iter::successors(Some(rest.clone()), |power| Some(self.reduce(&(power * &rest)).primitive()));
            if powers.take(MAX_POWER).any(|power| power.is_zero()) {
                return true;
            }
        }
        self.with([self.inverting(&rest).0]).is_unit()
    }

    /// Whether the zero set has no point off the zeros of the `units`.
    pub fn is_empty_off(&self, units: &[Poly]) -> bool {
        self.radical_contains(&units.iter().fold(Poly::one(), |product, unit| self.reduce(&support(&(product * unit)))))
    }
}

/// A polynomial with the same zeros, in which no variable is a repeated factor.
fn support(poly: &Poly) -> Poly {
    let content = poly.monomial_content();
    poly.divided_by_monomial(&Monomial::new(content.exponents().iter().map(|e| e.saturating_sub(1))))
}
