//! Proving an ideal prime, or finding polynomials along which its zero set splits.
//!
//! This is the method of Gianni, Trager and Zacharias. Over the field Q(U) of a greatest set U of independent
//! variables the quotient ring has finite dimension, and it is a field if some element has an irreducible minimal
//! polynomial of that degree.

use num_traits::Zero;

use super::kummer::Deflated;
use super::{Branch, Search};
use crate::algebra::groebner::{self, Basis, Order};
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::ideal::dimension::count_standard;
use crate::algebra::{Ideal, Monomial, Poly, factor};

/// The variables themselves, then the forms Σ k^i x_i for k = 1, 2, ... In a ring of finite dimension, some variable
/// has a minimal polynomial with a repeated factor, or else the ring is reduced (Seidenberg) and all but finitely
/// many of the forms generate it.
pub(super) fn linear_forms(vars: &[usize]) -> impl Iterator<Item = Poly> {
    let form = |k: u64| vars.iter().fold(Poly::zero(), |sum, &var| sum * Poly::integer(k) + Poly::var(var));
    vars.iter().rev().map(|&var| Poly::var(var)).chain((1..).map(form))
}

/// An ideal with at most this many terms goes straight to elimination.
const TINY: usize = 30;

/// A cone of greater dimension is not sliced, since that would take too many cases.
const SLICED: usize = 3;

/// Up to this colength, linear algebra is quicker than solving for a variable.
const FEW: u64 = 40;

/// A primitive element of the ideal without `vars`, which is known to have one.
fn eliminant(ideal: &Ideal, vars: &[usize]) -> Poly {
    // For a complete intersection a resultant has few factors to spare, and is much the quicker.
    if let ([var], [first, second, ..]) = (vars, ideal.basis())
        && first.involves(*var)
        && second.involves(*var)
        && Ideal::new([first.clone(), second.clone()]) == *ideal
        && let resultant = factor::resultant(first, second, *var)
        && !resultant.is_zero()
    {
        return resultant.primitive();
    }
    ideal.eliminate(vars).basis.into_iter().next().unwrap_or_else(|| fault("a dependent variable without an equation"))
}

/// The structure of an ideal over the field of its independent variables.
struct Generic {
    /// Elements that form a minimal Gröbner basis over that field.
    basis: Vec<Poly>,
    /// Their leading coefficients. Where none vanishes, the quotient ring is a free module.
    coefficients: Vec<Poly>,
    /// The rank of that module.
    degree: u64,
}

impl Generic {
    /// `elements` is a Gröbner basis whose leading terms stay so when the other variables count as coefficients.
    fn new(elements: &Basis, dependent: &[usize]) -> Self {
        let part = |m: &Monomial| {
            Monomial::new((0..m.exponents().len()).map(|v| m.exponent(v) * u32::from(dependent.contains(&v))))
        };
        let mut candidates: Vec<(Monomial, Poly, &Poly)> = Vec::new();
        for (lead, poly) in elements {
            let lead = part(lead);
            let coefficient = poly.filter(|m| part(m) == lead).divided_by_monomial(&lead).primitive();
            candidates.push((lead, coefficient, poly));
        }
        candidates.sort_by_key(|(lead, coefficient, _)| (lead.degree(), coefficient.complexity()));
        let (mut leads, mut basis, mut coefficients) = (Vec::<&Monomial>::new(), Vec::new(), Vec::new());
        for (lead, coefficient, poly) in &candidates {
            if !leads.iter().any(|lesser| lesser.divides(lead)) {
                leads.push(lead);
                basis.push((*poly).clone());
                coefficients.push(coefficient.clone());
            }
        }
        let degree = count_standard(&leads, dependent).unwrap_or_else(|| fault("an infinite generic fibre"));
        Self { basis, coefficients, degree }
    }
}

impl Search {
    /// Ends or splits a branch whose equations are the basis of `ideal`, a proper one.
    pub(super) fn certify(&mut self, mut branch: Branch, ideal: &Ideal) {
        let dependent = ideal.dependent_vars().unwrap_or_default();
        let free: Vec<usize> = ideal.vars().into_iter().filter(|var| !dependent.contains(var)).collect();
        let is_few = free.is_empty() && ideal.colength_in(&dependent).is_some_and(|points| points <= FEW);
        if !is_few && let Some((var, value)) = branch.solvable(|_| true) {
            branch.solve(var, value);
            return self.pending.push(branch);
        }
        if free.is_empty() {
            if !is_few && self.trim(&branch, ideal) {
                return;
            }
            return match self.split_points(ideal, &dependent) {
                Some(factors) => self.split_ideal(branch, ideal, &factors),
                None => self.record(&branch, ideal),
            };
        }
        if ideal.basis.iter().map(Poly::term_count).sum::<usize>() > TINY
            && (self.trim(&branch, ideal)
                || (free.len() <= SLICED && self.slice(&branch, ideal))
                || self.thin_out(&branch, ideal, &dependent, &free))
        {
            return;
        }
        let elements = groebner::basis(Order::eliminating(&dependent), &[], &ideal.basis);
        if let Some(factors) = elements.iter().find_map(|(_, poly)| self.proper_factors(&poly.primitive())) {
            // No factor is in the ideal, since the basis is reduced.
            return self.split_ideal(branch, ideal, &factors);
        }
        let generic = Generic::new(&elements, &dependent);
        if generic.degree > 1
            && !self.has_prime_fibre(&generic, &dependent, &free)
            && let Some(factors) = self.split_generically(ideal, &dependent, generic.degree)
        {
            return self.split_ideal(branch, ideal, &factors);
        }
        let mut denominators: Vec<Poly> = generic.coefficients.iter().flat_map(|c| self.factors(c).to_vec()).collect();
        denominators.sort_by_cached_key(|poly| (poly.complexity(), poly.clone()));
        denominators.dedup();
        // Every other component lies in the zeros of a denominator that changes the ideal.
        let mut prime = ideal.clone();
        denominators.retain(|denominator| {
            let saturated = prime.saturate(denominator);
            std::mem::replace(&mut prime, saturated) != prime
        });
        self.record(&branch, &prime);
        self.split_ideal(branch, ideal, &denominators);
    }

    /// Takes out of a branch the components that do not count, and says whether there were any.
    fn trim(&mut self, branch: &Branch, ideal: &Ideal) -> bool {
        let within = |prime: &Ideal| prime.basis.iter().all(|poly| ideal.radical_contains(&branch.restricted(poly)));
        // Conjugate points can hold the zeros only if they are among them, which is far easier to refute.
        let may_hold = |prime: &&Ideal| prime.dependent_vars() != Some(prime.vars()) || prime.includes(ideal);
        if self.primes.iter().filter(may_hold).any(within) {
            return true;
        }
        let saturated = ideal.saturate_by_all(&branch.nonzero);
        let changed = saturated != *ideal;
        if changed {
            self.pending.push(branch.on(saturated));
        }
        changed
    }

    /// For an ideal of finite colength in `vars`: `None` if it is prime, and otherwise polynomials outside it
    /// whose product vanishes on its zeros.
    fn split_points(&mut self, ideal: &Ideal, vars: &[usize]) -> Option<Vec<Poly>> {
        let colength = ideal.colength_in(vars);
        if let Some(deflated) = (colength > Some(FEW)).then(|| Deflated::new(ideal, vars)).flatten() {
            match self.split_points(&deflated.ideal, vars) {
                Some(factors) => return Some(factors.iter().map(|factor| deflated.inflated(factor)).collect()),
                None if deflated.roots_evidently_form_a_field() => return None,
                None => {}
            }
        }
        for form in linear_forms(vars) {
            let minimal = ideal.minimal_polynomial(&form).primitive();
            if let Some(factors) = self.proper_factors(&minimal) {
                return Some(
                    factors.iter().map(|factor| ideal.reduce(&factor.substitute(0, &form)).primitive()).collect(),
                );
            }
            if Some(minimal.degree()) == colength {
                break;
            }
        }
        None
    }

    /// Whether the fibre over one of a few integer points is a field. The generic fibre then is one too: a
    /// characteristic polynomial that factors over Q(U) would factor at each point where the module is free.
    fn has_prime_fibre(&mut self, generic: &Generic, dependent: &[usize], free: &[usize]) -> bool {
        let mut random = fastrand::Rng::with_seed(0);
        (1..=2).any(|attempt| {
            let point: Vec<Poly> = free.iter().map(|_| Poly::integer(random.i32(2..12 * attempt))).collect();
            let at_point =
                |poly: &Poly| free.iter().zip(&point).fold(poly.clone(), |p, (&var, value)| p.substitute(var, value));
            generic.coefficients.iter().all(|coefficient| !at_point(coefficient).constant_term().is_zero())
                && self.split_points(&Ideal::new(generic.basis.iter().map(at_point)), dependent).is_none()
        })
    }

    /// As [`Self::split_points`], over the field of the independent variables, where the colength is `degree`.
    fn split_generically(&mut self, ideal: &Ideal, dependent: &[usize], degree: u64) -> Option<Vec<Poly>> {
        let image = ideal.var_bound();
        for form in linear_forms(dependent) {
            checkpoint();
            let (var, multiple) = match form.as_var() {
                Some(var) => {
                    (var, eliminant(ideal, &dependent.iter().copied().filter(|&v| v != var).collect::<Vec<_>>()))
                }
                None => (image, eliminant(&ideal.with([Poly::var(image) - &form]), dependent)),
            };
            let factors = self.factors(&multiple);
            let on_form: Vec<Poly> = factors.iter().map(|factor| factor.substitute(var, &form).primitive()).collect();
            // A factor in the ideal involves `var`, since the others are independent. So it is the minimal polynomial.
            let Some((element, _)) = factors.iter().zip(&on_form).find(|(_, factor)| ideal.contains(factor)) else {
                return Some(on_form);
            };
            if u64::from(element.degree_in(var)) == degree {
                break;
            }
        }
        None
    }
}
