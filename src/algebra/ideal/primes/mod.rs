//! Minimal primes over Q.
//!
//! Only the zero set matters, so the search may replace its equations by any with the same zeros. It splits the set
//! along factors, solves for variables, and turns to Gröbner bases only when neither helps. What is left is proved
//! prime, or split further, in [`certify`].

mod certify;
mod graded;
mod kummer;
mod sample;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Ideal, into_primitive};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Poly, factor, groebner};

impl Ideal {
    /// The minimal primes over Q, sorted.
    pub fn minimal_primes(&self) -> Vec<Self> {
        Self::components(&self.basis, &[])
    }

    /// The minimal primes over Q of the ideal of `generators` that contain none of the `units`, sorted: those of
    /// greatest dimension first.
    pub fn components(generators: &[Poly], units: &[Poly]) -> Vec<Self> {
        Self::components_through(generators, units, &[&Self::unit()])
    }

    /// Those of the [`Self::components`] that lie in one of the primes `through`. The others are not sought.
    pub fn components_through(generators: &[Poly], units: &[Poly], through: &[&Self]) -> Vec<Self> {
        let vanish = |polys: &[Poly]| through.iter().any(|p| p.is_unit() || polys.iter().all(|poly| p.contains(poly)));
        let mut search = Search::default();
        search.pending.push(Branch { equations: generators.to_vec(), nonzero: units.to_vec(), ..Branch::default() });
        while let Some(branch) = search.pending.pop() {
            checkpoint();
            if vanish(&branch.equations) {
                search.explore(branch);
            }
        }
        let mut primes = search.primes;
        primes.retain(|found| vanish(&found.basis));
        primes.sort_by_cached_key(|prime| {
            let simplicity: Vec<_> = prime.basis.iter().map(Poly::complexity).collect();
            (prime.dependent_vars().map(|vars| vars.len()), simplicity, std::cmp::Reverse(prime.clone()))
        });
        primes
    }
}

/// The points where all the `equations` vanish and no element of `nonzero` does.
#[derive(Clone, Default)]
struct Branch {
    equations: Vec<Poly>,
    /// More equations, whose Gröbner basis is known.
    known: Option<Ideal>,
    nonzero: Vec<Poly>,
    /// Variables that no longer occur, each with its value in terms of those that were left at the time.
    solved: Vec<(usize, Poly)>,
    /// How often a Gröbner basis was given up for a split on the way here.
    restarts: usize,
}

/// After this many restarts each basis is completed, so that every further split enlarges the ideal.
const MAX_RESTARTS: usize = 32;

impl Branch {
    /// Brings the lists to a normal form, simplest first. Returns false if the branch is plainly empty.
    fn tidy(&mut self) -> bool {
        if self.equations.iter().any(Poly::is_nonzero_constant) || self.nonzero.iter().any(Poly::is_zero) {
            return false;
        }
        for list in [&mut self.equations, &mut self.nonzero] {
            let mut keyed: Vec<_> =
                list.drain(..).filter(|p| !p.is_constant()).map(|p| (p.complexity(), into_primitive(p))).collect();
            keyed.sort_unstable();
            keyed.dedup();
            list.extend(keyed.into_iter().map(|(_, poly)| poly));
        }
        !self.equations.iter().any(|equation| self.nonzero.contains(equation))
    }

    /// The same branch with other equations.
    fn on(&self, ideal: Ideal) -> Self {
        Self {
            equations: Vec::new(),
            known: Some(ideal),
            nonzero: self.nonzero.clone(),
            solved: self.solved.clone(),
            ..*self
        }
    }

    fn solve(&mut self, var: usize, value: Poly) {
        for poly in self.equations.iter_mut().chain(&mut self.nonzero).filter(|poly| poly.involves(var)) {
            *poly = poly.substitute(var, &value);
        }
        self.solved.push((var, value));
    }

    /// The variable that is cheapest to solve for, among those whose value passes the test.
    fn solvable(&self, accept: impl Fn(&Poly) -> bool) -> Option<(usize, Poly)> {
        self.equations.iter().find_map(|equation| {
            let linear = equation.monomials().filter(|m| m.degree() == 1).map(|m| m.exponents().len() - 1);
            let values =
                linear.filter_map(|var| Some((var, equation.solved_for(var)?))).filter(|(_, value)| accept(value));
            values.min_by_key(|(var, _)| self.equations.iter().map(|poly| poly.degree_in(*var)).max())
        })
    }

    /// What `poly` becomes on the branch.
    fn restricted(&self, poly: &Poly) -> Poly {
        self.solved.iter().fold(poly.clone(), |poly, (var, value)| poly.substitute(*var, value))
    }
}

/// Whether factoring should wait until nothing else helps, because each variable has a high degree.
fn is_costly(poly: &Poly) -> bool {
    poly.degree() > 64 && poly.term_count() > 1 && poly.vars().into_iter().all(|var| poly.degree_in(var) > 64)
}

/// Whether some variable occurs only once, and alone in a linear term. The polynomial is then irreducible.
fn is_graph(poly: &Poly) -> bool {
    let mut linear = poly.monomials().filter(|m| m.degree() == 1);
    linear.any(|var| poly.monomials().filter(|m| var.divides(m)).count() == 1)
}

/// The least product of two degrees at which resultants pay.
const PLANE: u64 = 300;

/// A polynomial in one variable that vanishes on the common zeros of distinct irreducible `equations` in two, if
/// they are large enough for resultants to beat a Gröbner basis.
fn plane_eliminant(equations: &[Poly]) -> Option<Poly> {
    let [first, second, ..] = equations else { return None };
    let [x, y] = first.vars()[..] else { return None };
    if equations.iter().any(|poly| poly.degree() > 200 || poly.vars() != [x, y] || is_costly(poly))
        || first.degree() * second.degree() < PLANE
    {
        return None;
    }
    let var = if first.degree_in(x) < first.degree_in(y) { x } else { y };
    let resultants = equations[1..].iter().take(3).map(|other| factor::resultant(first, other, var));
    resultants.reduce(|common, next| factor::gcd(&common, &next)).map(|eliminant| eliminant.primitive())
}

/// The primes found so far and the pending branches cover the zero set, and lie in it.
#[derive(Default)]
struct Search {
    pending: Vec<Branch>,
    /// None of these contains another.
    primes: Vec<Ideal>,
    factors: FxHashMap<Poly, Rc<[Poly]>>,
}

impl Search {
    /// The distinct irreducible factors of a primitive polynomial, simplest first.
    fn factors(&mut self, poly: &Poly) -> Rc<[Poly]> {
        if let Some(known) = self.factors.get(poly) {
            return known.clone();
        }
        let mut factors: Vec<Poly> = factor::factor(poly).into_iter().map(|(factor, _)| factor).collect();
        factors.sort_by_key(Poly::complexity);
        for factor in factors.iter().filter(|&factor| factor != poly) {
            self.factors.insert(factor.clone(), [factor.clone()].into());
        }
        self.factors.entry(poly.clone()).or_insert(factors.into()).clone()
    }

    /// The factors of a primitive polynomial, if it is reducible.
    fn proper_factors(&mut self, poly: &Poly) -> Option<Rc<[Poly]>> {
        if poly.degree() <= 1 || is_graph(poly) {
            return None;
        }
        Some(self.factors(poly)).filter(|factors| !matches!(&factors[..], [only] if only == poly))
    }

    /// As [`Self::proper_factors`], but the last factor may be reducible, and a costly search is not made.
    fn easy_factors(&mut self, poly: &Poly) -> Option<Rc<[Poly]>> {
        let content = poly.monomial_content();
        if content.is_one() {
            return if is_costly(poly) { None } else { self.proper_factors(poly) };
        }
        let rest = Some(poly.divided_by_monomial(&content)).filter(|rest| !rest.is_constant());
        (poly.degree() > 1).then(|| content.powers().map(|(var, _)| Poly::var(var)).chain(rest).collect())
    }

    /// Queues a branch for each of the `factors`, whose product vanishes on `branch`. Each leaves out the zeros of
    /// the factors before it.
    fn split(&mut self, mut branch: Branch, factors: &[Poly]) {
        let start = self.pending.len();
        for factor in factors {
            if !branch.nonzero.contains(factor) {
                let mut part = branch.clone();
                part.equations.push(factor.clone());
                self.pending.push(part);
                branch.nonzero.push(factor.clone());
            }
        }
        self.pending[start..].reverse();
    }

    /// As [`Self::split`], for a branch whose equations are the basis of `ideal`.
    fn split_ideal(&mut self, branch: Branch, ideal: &Ideal, factors: &[Poly]) {
        let start = self.pending.len();
        self.split(Branch { equations: Vec::new(), ..branch }, factors);
        self.pending[start..].iter_mut().for_each(|part| part.known = Some(ideal.clone()));
    }

    /// Splits the branch along its simplest reducible equation, if it has one.
    fn split_equation(&mut self, branch: &mut Branch, factors: fn(&mut Self, &Poly) -> Option<Rc<[Poly]>>) -> bool {
        let found = branch.equations.iter().enumerate().find_map(|(i, poly)| Some((i, factors(self, poly)?)));
        let Some((place, factors)) = found else { return false };
        branch.equations.remove(place);
        if factors.iter().any(|factor| branch.equations.contains(factor)) {
            self.pending.push(branch.clone());
        } else {
            self.split(branch.clone(), &factors);
        }
        true
    }

    fn explore(&mut self, mut branch: Branch) {
        if let Some(known) = branch.known.take() {
            if branch.equations.iter().all(|poly| poly.degree() > 1 && poly.term_count() > 1) {
                let ideal = known.with(std::mem::take(&mut branch.equations));
                return self.conclude(branch, &ideal);
            }
            branch.equations.extend(known.basis);
        }
        loop {
            if !branch.tidy() {
                return;
            }
            if let Some((var, value)) = branch.solvable(|value| value.degree() <= 1) {
                branch.solve(var, value);
                continue;
            }
            if let Some(place) = branch.equations.iter().position(|poly| poly.term_count() == 1) {
                let vars: Vec<Poly> = branch.equations.remove(place).vars().into_iter().map(Poly::var).collect();
                if let [var] = &vars[..] {
                    branch.equations.push(var.clone());
                    continue;
                }
                return self.split(branch, &vars);
            }
            if self.split_equation(&mut branch, Self::easy_factors) {
                return;
            }
            if branch.equations.len() <= 1 && !branch.equations.iter().any(is_costly) {
                return self.record(&branch, &Ideal::new(branch.equations.clone()));
            }
            if let Some(eliminant) = plane_eliminant(&branch.equations) {
                let factors = self.factors(&eliminant);
                return self.split(branch, &factors);
            }
            let mut factors = None;
            let is_news = |poly: &Poly| {
                if branch.restarts >= MAX_RESTARTS {
                    return false;
                }
                factors = if poly.degree() == 1 {
                    Some([poly.primitive()].into())
                } else {
                    self.easy_factors(&poly.primitive())
                };
                factors.is_some()
            };
            match groebner::basis_until(&branch.equations, is_news) {
                ControlFlow::Break(mut findings) => {
                    findings.pop();
                    branch.equations.extend(findings);
                    branch.restarts += 1;
                    return self.split(branch, &factors.unwrap_or_default());
                }
                ControlFlow::Continue(basis) => return self.conclude(branch, &Ideal::from_basis(basis)),
            }
        }
    }

    /// Goes on with a branch whose equations generate `ideal`.
    fn conclude(&mut self, mut branch: Branch, ideal: &Ideal) {
        if ideal.is_unit() || branch.nonzero.iter().any(|poly| ideal.contains(poly)) || self.covers(&branch, ideal) {
            return;
        }
        branch.equations.clone_from(&ideal.basis);
        if self.split_equation(&mut branch, Self::easy_factors)
            || self.split_equation(&mut branch, Self::proper_factors)
        {
            return;
        }
        if ideal.basis.iter().any(|poly| poly.degree() == 1) {
            return self.pending.push(branch);
        }
        if ideal.basis.len() <= 1 {
            return self.record(&branch, ideal);
        }
        self.certify(branch, ideal);
    }

    /// Whether the zeros of `ideal` on the branch are plainly within a prime that is already found.
    fn covers(&self, branch: &Branch, ideal: &Ideal) -> bool {
        self.primes.iter().any(|prime| prime.basis.iter().all(|poly| ideal.contains(&branch.restricted(poly))))
    }

    /// Keeps a prime in the unsolved variables of the branch, unless it is excluded or not minimal.
    fn record(&mut self, branch: &Branch, prime: &Ideal) {
        if branch.nonzero.iter().any(|poly| prime.contains(poly)) {
            return;
        }
        let equations = branch.solved.iter().map(|(var, value)| Poly::var(*var) - value);
        let prime = if branch.solved.iter().all(|(_, value)| value.is_constant()) {
            // The new equations share no variable with the others, so they just join the basis.
            let leads = branch.solved.iter().map(|(var, _)| Monomial::power(*var, 1));
            Ideal::from_basis(
                prime.leads.iter().cloned().chain(leads).zip(prime.basis.iter().cloned().chain(equations)).collect(),
            )
        } else {
            prime.with(equations)
        };
        if !self.primes.iter().any(|known| prime.includes(known)) {
            self.primes.retain(|known| !known.includes(&prime));
            self.primes.push(prime);
        }
    }
}
