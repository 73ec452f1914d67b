//! Coordinates in which polynomials have fewer terms.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Zero;

use super::halt::checkpoint;
use super::{Monomial, Poly, factor, ratio};

/// The greatest degree of a term that a variable is shifted by.
const MAX_SHIFT_DEGREE: u64 = 3;
/// How many shifts of one variable are tried in one round.
const MAX_TRIALS: usize = 4;
/// How many lines of terms in one direction are searched for repeated roots.
const MAX_LINES: usize = 3;

/// Any dense polynomial loses a term to some shear. One that takes away less than this share undoes nothing.
const LEAST_SHARE: usize = 100;

/// Polynomials with more terms than this get a wider search.
const LONG: usize = 16;

/// An automorphism of affine space, with its inverse.
#[derive(Clone, Debug)]
pub struct CoordinateChange {
    /// The old variables in terms of the new.
    pub old: Vec<Poly>,
    /// The new variables in terms of the old.
    pub new: Vec<Poly>,
}

impl CoordinateChange {
    pub fn identity(vars: usize) -> Self {
        let identity: Vec<Poly> = (0..vars).map(Poly::var).collect();
        Self { old: identity.clone(), new: identity }
    }

    /// Polynomials of a greater degree are left alone: a failed trial would cost too much.
    pub const MAX_DEGREE: u64 = 64;

    /// A product of shears x -> x + p(other variables) that takes away a third of the terms, or a fifth of many,
    /// if a greedy search finds one. The cost of a Gröbner basis depends on the coordinates far more than its result does.
    pub fn sparser(polys: &[Poly], vars: usize) -> Option<Self> {
        let size = |polys: &[Poly]| polys.iter().map(Poly::term_count).sum::<usize>();
        if polys.iter().any(|f| f.degree() > Self::MAX_DEGREE) {
            return None;
        }
        let mut change = Self::identity(vars);
        let mut current = polys.to_vec();
        loop {
            let candidates = |var| {
                let is_long = size(&current) > LONG * current.len();
                let by_roots = is_long.then(|| shifts_to_repeated_roots(&current, var)).into_iter().flatten();
                shifts(&current, var).into_iter().chain(commonest_linear_shift(&current, var, vars)).chain(by_roots)
            };
            let shears: BTreeSet<_> =
                (0..vars).flat_map(|var| candidates(var).map(move |shift| (var, shift))).collect();
            let trials = shears.into_iter().map(|(var, shift)| {
                let image = Poly::var(var) + &shift;
                (current.iter().map(|f| f.substitute(var, &image)).collect::<Vec<_>>(), var, shift)
            });
            let best = trials.min_by_key(|(sheared, ..)| size(sheared));
            let goal = size(&current) - size(&current) / LEAST_SHARE;
            let Some((sheared, var, shift)) = best.filter(|(sheared, ..)| size(sheared) < goal) else { break };
            change.old = change.old.iter().map(|x| x.substitute(var, &(Poly::var(var) + &shift))).collect();
            change.new[var] = &change.new[var] - shift.compose(&change.new);
            current = sheared;
        }
        let (gain, is_long) = (size(polys) - size(&current), size(polys) > LONG * polys.len());
        (if is_long { 5 } else { 3 } * gain >= size(polys)).then_some(change)
    }

    pub fn forth(&self, polys: &[Poly]) -> Vec<Poly> {
        polys.iter().map(|f| f.compose(&self.old)).collect()
    }

    pub fn back(&self, polys: &[Poly]) -> Vec<Poly> {
        polys.iter().map(|f| f.compose(&self.new)).collect()
    }
}

/// Shifts of `var` that cancel terms in its second highest power, as in a Tschirnhaus transformation.
fn shifts(polys: &[Poly], var: usize) -> Vec<Poly> {
    let mut found = BTreeSet::new();
    for f in polys {
        let mut coefficients = f.coefficients_in(var);
        let Some((degree, lead)) = coefficients.pop_last() else { continue };
        let Some((_, next)) = coefficients.pop_last().filter(|&(power, _)| power + 1 == degree) else { continue };
        let lead = lead.scaled(&ratio(degree, 1));
        let mut singles = BTreeSet::new();
        for (divisor, d) in lead.terms().next().into_iter().chain(lead.terms().last()) {
            let quotients = next.terms().filter_map(|(monomial, c)| Some((monomial.divided_by(divisor)?, -c / &d)));
            let small = quotients.filter(|(monomial, _)| monomial.degree() <= MAX_SHIFT_DEGREE);
            singles.extend(small.map(|term| Poly::from_terms([term])));
        }
        let (mut sum, mut rest) = (Poly::zero(), next.clone());
        for single in singles {
            checkpoint();
            let product = &lead * &single;
            if let Some(gain @ 1..) = next.term_count().checked_sub((&next + &product).term_count()) {
                found.insert((gain, single.clone()));
            }
            let shorter = &rest + product;
            if shorter.term_count() < rest.term_count() {
                (sum, rest) = (sum + single, shorter);
            }
        }
        if !sum.is_zero() {
            found.insert((next.term_count() - rest.term_count(), sum));
        }
    }
    found.into_iter().rev().take(MAX_TRIALS).map(|(_, shift)| shift).collect()
}

/// A shift of `var` by a multiple of another variable or of 1. Each term that such a shift has spread out begins
/// c·x^k + k·c·t·x^(k-1)·y, so the true t is the one that most terms suggest.
fn commonest_linear_shift(polys: &[Poly], var: usize, vars: usize) -> Option<Poly> {
    let others = (0..vars).filter(|&other| other != var).map(|other| Monomial::power(other, 1));
    let steps: Vec<Monomial> = others.chain([Monomial::one()]).collect();
    let mut votes = BTreeMap::<Poly, usize>::new();
    for f in polys {
        checkpoint();
        for (monomial, c) in f.terms() {
            let Some(lower) = monomial.divided_by(&Monomial::power(var, 1)) else { continue };
            for step in &steps {
                let next = f.coefficient(&lower.times(step));
                if !next.is_zero() {
                    let t = -next / (&c * ratio(monomial.exponent(var), 1));
                    *votes.entry(Poly::from_terms([(step.clone(), t)])).or_default() += 1;
                }
            }
        }
    }
    votes.into_iter().filter(|&(_, count)| count > 1).max_by_key(|&(_, count)| count).map(|(shift, _)| shift)
}

/// Shifts of x = `var` by t·m, for a monomial m, that cancel several terms at once. Such a shift moves terms only along
/// lines x^k·m^(n-k), and it clears r places of a line exactly if t is an r-fold root of its coefficients.
fn shifts_to_repeated_roots(polys: &[Poly], var: usize) -> Vec<Poly> {
    let mut gains = BTreeMap::<Poly, u32>::new();
    for f in polys {
        let layers = f.coefficients_in(var);
        let mut pairs = BTreeMap::<Monomial, Vec<(u32, &Monomial)>>::new();
        for ((&low, below), (&high, above)) in layers.iter().zip(layers.iter().skip(1)) {
            for head in above.monomials().filter(|_| high == low + 1) {
                checkpoint();
                let steps = below.monomials().filter_map(|next| next.divided_by(head));
                steps
                    .filter(|step| step.degree() <= MAX_SHIFT_DEGREE)
                    .for_each(|step| pairs.entry(step).or_default().push((high, head)));
            }
        }
        for (step, mut heads) in pairs {
            heads.sort_by(|a, b| b.cmp(a));
            let mut seen = BTreeSet::new();
            let lines =
                heads.into_iter().filter(|&(power, head)| power > 1 && seen.insert(head.times(&step.pow(power))));
            for (power, head) in lines.take(MAX_LINES) {
                let term = |k| {
                    (Monomial::power(0, u64::from(k)), f.coefficient(&head.times(&step.pow(power - k)).with(var, k)))
                };
                let line = Poly::from_terms((0..=power).map(term));
                if line.coefficient(&Monomial::one()).is_zero() {
                    continue;
                }
                for (root, times) in factor::factor(&factor::gcd(&line, &line.derivative(0))) {
                    if let Some(t) = root.solved_for(0) {
                        *gains.entry(t.times_monomial(&step)).or_default() += times + 1;
                    }
                }
            }
        }
    }
    let ranked: BTreeSet<(u32, Poly)> = gains.into_iter().map(|(shift, gain)| (gain, shift)).collect();
    ranked.into_iter().rev().take(MAX_TRIALS).map(|(_, shift)| shift).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::polys;

    #[test]
    fn a_triangular_change_is_undone() {
        let dense = polys("(x+y^2+1)^3-(y-z+2)^4*(z-1)^2, (x+y^2+1)*(z-1)^3");
        let change = CoordinateChange::sparser(&dense, 3).unwrap();
        assert_eq!(change.forth(&dense), polys("x^3-y^4*z^2, x*z^3"));
        assert_eq!(change.back(&change.forth(&dense)), dense);
        assert!(CoordinateChange::sparser(&polys("x^2*y^2+y^2*z^2+z^2*x^2-x*y*z"), 3).is_none());
    }

    #[test]
    fn changes_of_the_quintics_discriminant_are_undone() {
        let discriminant = polys(
            "108*x^5*w^2-72*x^4*y*z*w+16*x^4*z^3+16*x^3*y^3*w-4*x^3*y^2*z^2-900*x^3*z*w^2\
             +825*x^2*y^2*w^2+560*x^2*y*z^2*w-128*x^2*z^4-630*x*y^3*z*w+144*x*y^2*z^3-3750*x*y*w^3\
             +2000*x*z^2*w^2+108*y^5*w-27*y^4*z^2+2250*y^2*z*w^2-1600*y*z^3*w+256*z^5+3125*w^4",
        );
        for change in ["x+y-1, y, z+2*w, w", "x, y, z+x^2, w+x*y", "x, y-3*x^2, z+2*x^2, w"] {
            let dense = [discriminant[0].compose(&polys(change))];
            assert_eq!(CoordinateChange::sparser(&dense, 4).unwrap().forth(&dense), discriminant, "{change}");
        }
    }
}
