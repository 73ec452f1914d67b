//! The recursion: strata by additivity from closed sets, closed sets from varieties, and varieties by projection.

use std::collections::BTreeMap;

use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::family::Family;
use super::finite::{is_plainly_invertible, simple_points};
use super::system::System;
use super::{Constructible, formulas};
use crate::algebra::groebner::{self, Order};
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Ideal, Integer, Poly, grading};

/// For each set of cuts, by their places, the characteristic of the points where exactly those vanish, unless it is 0.
pub type Strata = BTreeMap<Vec<usize>, Integer>;

/// The most closed sets that a counter remembers.
const MEMORY: usize = 1 << 14;

/// Computes Euler characteristics, and remembers those of the closed sets that it meets.
#[derive(Default)]
pub struct Counter {
    known: FxHashMap<Vec<Poly>, Integer>,
}

impl Counter {
    pub fn characteristic(&mut self, set: &Constructible) -> Integer {
        self.strata(set, &[]).into_values().sum()
    }

    pub fn strata(&mut self, set: &Constructible, cuts: &[Poly]) -> Strata {
        let holes = set.units.iter().map(|unit| vec![unit.clone()]).chain(set.holes.iter().cloned());
        let mut system = System::new(set.equations.clone(), holes.collect());
        system.cuts = cuts.iter().cloned().enumerate().collect();
        system.cuts.sort_by_key(|(_, cut)| std::cmp::Reverse(cut.complexity()));
        self.stratify(system)
    }

    fn stratify(&mut self, system: System) -> Strata {
        checkpoint();
        let Some(mut system) = system.simplified() else { return Strata::new() };
        let units: Vec<Poly> = system.holes.iter().filter(|hole| hole.len() == 1).flatten().cloned().collect();
        let family = Family::over_points(&system.equations, &units);
        if family.as_ref().is_some_and(Family::is_evidently_empty) {
            return Strata::new();
        }
        if let Some(family) = family.as_ref().filter(|family| units.iter().any(|unit| family.is_number(unit))) {
            system.equations = family.generators();
            system.holes.retain(|hole| !matches!(&hole[..], [unit] if family.is_number(unit)));
        }
        let uniform = family.and_then(|family| Some((family.fibre()?, family.base)));
        if uniform.is_none() && !system.is_plain() && !system.equations.is_empty() {
            let ideal = Ideal::new(system.equations.iter().cloned());
            if ideal.colength(system.var_bound()).is_some() {
                if simple_points(&system.equations, &ideal, system.var_bound()).is_none() {
                    return finite_strata(&system, &ideal);
                }
                system.rewrite_others(
                    |poly| if is_plainly_invertible(poly, &ideal) { Poly::one() } else { poly.clone() },
                );
            }
            let Some(reduced) = system.reduced(&ideal) else { return Strata::new() };
            system = reduced;
        }
        let mut strata = Strata::new();
        let (label, subset) = if let Some(hole) = system.holes.pop() {
            (None, system.with(hole))
        } else if let Some((label, cut)) = system.cuts.pop() {
            (Some(label), system.with([cut]))
        } else {
            let characteristic = match uniform {
                Some((fibre, base)) => fibre * self.zeros(base.basis().to_vec()),
                None => self.closed(system.equations),
            };
            add(&mut strata, system.vanishing, characteristic);
            return strata;
        };
        strata = self.stratify(system);
        for (cuts, characteristic) in self.stratify(subset) {
            add(&mut strata, cuts.clone(), -&characteristic);
            if let Some(label) = label {
                add(&mut strata, [cuts, vec![label]].concat(), characteristic);
            }
        }
        strata
    }

    /// The characteristic of the zeros of the `equations` outside those of the `holes`.
    pub(super) fn outside(&mut self, equations: Vec<Poly>, holes: Vec<Vec<Poly>>) -> Integer {
        self.stratify(System::new(equations, holes)).into_values().sum()
    }

    pub(super) fn zeros(&mut self, equations: Vec<Poly>) -> Integer {
        self.outside(equations, Vec::new())
    }

    /// The characteristic of a union of closed sets, outside the `holes`.
    pub(super) fn union(&mut self, sets: impl IntoIterator<Item = Vec<Poly>>, mut holes: Vec<Vec<Poly>>) -> Integer {
        let mut sum = Integer::ZERO;
        for set in sets {
            sum += self.outside(set.clone(), holes.clone());
            holes.push(set);
        }
        sum
    }

    /// The characteristic of the zeros of simplified equations.
    fn closed(&mut self, equations: Vec<Poly>) -> Integer {
        if equations.is_empty() {
            return Integer::ONE;
        }
        if let Some(known) = self.known.get(&equations) {
            return known.clone();
        }
        let found = (self.product(&equations))
            .or_else(|| self.deflated(&equations))
            .or_else(|| self.milnor_fibre(&equations))
            .unwrap_or_else(|| self.by_components(&equations));
        if self.known.len() >= MEMORY {
            self.known.clear();
        }
        self.known.insert(equations, found.clone());
        found
    }

    /// Equations that fall into two groups without a common variable define a product.
    fn product(&mut self, equations: &[Poly]) -> Option<Integer> {
        let (mut linked, mut rest) = (equations[..1].to_vec(), equations[1..].to_vec());
        let is_linked = |poly: &Poly, to: &[Poly]| poly.vars().iter().any(|&var| to.iter().any(|f| f.involves(var)));
        while let Some(place) = rest.iter().position(|poly| is_linked(poly, &linked)) {
            linked.push(rest.remove(place));
        }
        (!rest.is_empty()).then(|| self.zeros(linked) * self.zeros(rest))
    }

    /// If the equations are polynomials in x^k, then u = x^k is a covering of degree k, but for x = 0.
    fn deflated(&mut self, equations: &[Poly]) -> Option<Integer> {
        let vars = equations.iter().map(Poly::var_bound).max()?;
        let (var, step) = (0..vars).map(|var| (var, Poly::stride(equations, var))).find(|&(_, step)| step > 1)?;
        let below = equations.iter().map(|poly| poly.map_monomials(|m| m.with(var, m.exponent(var) / step)));
        let branch_locus = [equations, &[Poly::var(var)]].concat();
        Some(self.zeros(below.collect()) * step - self.zeros(branch_locus) * (step - 1))
    }

    /// Let all equations be homogeneous for some weights but one, F = c, with F of degree d. The pairs of a point with
    /// x = 1 and a scalar that moves it to F = c cover the set F = c, x ≠ 0 with the weight of x as their degree, and
    /// the set F ≠ 0, x = 1 with the degree d.
    fn milnor_fibre(&mut self, equations: &[Poly]) -> Option<Integer> {
        // A simplex has a formula of its own.
        let is_level = |poly: &Poly| !poly.constant_term().is_zero() && poly.term_count() > poly.vars().len() + 1;
        let (mut others, place) = (equations.to_vec(), equations.iter().position(is_level)?);
        let form = others.remove(place).filter(|monomial| !monomial.is_one());
        let weights = grading(&[&others[..], std::slice::from_ref(&form)].concat())?;
        let degree: i64 = form.monomials().next()?.powers().map(|(var, e)| weights[var] * i64::from(e)).sum();
        let var = (0..weights.len()).filter(|&var| weights[var] != 0).min_by_key(|&var| weights[var].abs())?;
        others.push(Poly::var(var) - Poly::one());
        let slice = self.outside(others, vec![vec![form]]);
        Some(slice * degree.abs() / weights[var].abs() + self.zeros([equations, &[Poly::var(var)]].concat()))
    }

    fn by_components(&mut self, equations: &[Poly]) -> Integer {
        let vars = equations.iter().map(Poly::var_bound).max().unwrap_or(0);
        if equations.len() < vars
            && let Some(found) = self.by_linear_variable(equations)
        {
            return found;
        }
        if equations.len() >= vars
            && let Some(points) = simple_points(equations, &Ideal::new(equations.iter().cloned()), vars)
        {
            return points.into();
        }
        let (mut points, mut varieties) = (Integer::ZERO, Vec::new());
        for prime in Ideal::components(equations, &[]) {
            match prime.colength(vars) {
                Some(count) => points += count,
                None => varieties.push(prime),
            }
        }
        let is_simplified = |prime: &Ideal| {
            let basis = prime.basis();
            System::new(basis.to_vec(), Vec::new()).simplified().is_some_and(|system| {
                system.equations.len() == basis.len() && basis.iter().all(|poly| system.equations.contains(poly))
            })
        };
        match &varieties[..] {
            [only] if is_simplified(only) => points + self.variety(only),
            _ => points + self.union(varieties.iter().map(|prime| prime.basis().to_vec()), Vec::new()),
        }
    }

    /// An equation a·x + b = 0 determines x where a is not 0, and says nothing of x where a = b = 0.
    fn by_linear_variable(&mut self, equations: &[Poly]) -> Option<Integer> {
        let linear = equations.iter().enumerate().flat_map(|(place, poly)| {
            let vars = poly.vars().into_iter().filter(move |&var| poly.degree_in(var) == 1);
            vars.map(move |var| (poly.derivative(var), place, var))
        });
        let cost = |var: usize| equations.iter().map(|poly| poly.degree_in(var)).max();
        let (a, place, var) = linear.min_by_key(|(a, _, var)| (cost(*var), a.complexity()))?;
        let mut others = equations.to_vec();
        let b = others.remove(place).substitute(var, &Poly::zero());
        let eliminated = |poly: &Poly| -> Poly {
            let degree = poly.degree_in(var);
            poly.coefficients_in(var).into_iter().map(|(e, c)| c * (-&b).pow(e) * a.pow(degree - e)).sum()
        };
        let image = Ideal::components(&others.iter().map(eliminated).collect::<Vec<_>>(), std::slice::from_ref(&a));
        let graph = self.union(image.iter().map(|prime| prime.basis().to_vec()), vec![vec![a.clone()]]);
        Some(graph + self.zeros([others, vec![a, b]].concat()))
    }

    fn variety(&mut self, prime: &Ideal) -> Integer {
        let by_formula = match prime.basis() {
            [only] => match formulas::simplex(only) {
                Some((in_torus, rest)) => Some(in_torus + self.union(rest, Vec::new())),
                None => formulas::projective_closure(only, |equations| self.zeros(equations)),
            },
            _ => None,
        };
        by_formula.unwrap_or_else(|| self.projected(prime))
    }

    /// Projects a variety along a variable x. Over its image, less the zeros of a leading coefficient, it is given by one
    /// equation g of some degree d in x. A root of multiplicity m is a zero of m - 1 of the systems g' = 0,
    /// g' = g'' = 0, .., so each fibre has d points less one for each of those, and all that is left is smaller.
    fn projected(&mut self, prime: &Ideal) -> Integer {
        let (equations, var) = (prime.basis(), direction(prime));
        let basis = match equations {
            [_] => equations.to_vec(),
            _ => groebner::basis(Order::eliminating(&[var]), &[], equations).into_iter().map(|(_, f)| f).collect(),
        };
        let (above, image): (Vec<Poly>, Vec<Poly>) = basis.into_iter().partition(|poly| poly.involves(var));
        let with_lead = above.into_iter().filter_map(|poly| Some((poly.coefficients_in(var).pop_last()?, poly)));
        let Some(((degree, lead), mut derivative)) = with_lead.min_by_key(|((d, lead), _)| (*d, lead.complexity()))
        else {
            fault("a variable of a prime ideal vanished from its basis");
        };
        let hole = vec![vec![lead.clone()]];
        let mut sum = self.zeros([equations, &[lead]].concat()) + self.outside(image, hole.clone()) * degree;
        let mut ramified = Constructible { equations: equations.to_vec(), ..Constructible::default() };
        for _ in 1..degree {
            derivative = derivative.derivative(var).primitive();
            ramified.equations.push(derivative.clone());
            if ramified.is_empty() {
                break;
            }
            sum -= self.outside(ramified.equations.clone(), hole.clone());
        }
        sum
    }
}

/// The variable to project along: one of low degree, with a simple leading coefficient, and no algebraic number.
fn direction(prime: &Ideal) -> usize {
    let is_number = |var: usize| prime.basis().iter().any(|poly| poly.vars() == [var]);
    let costs = prime.basis().iter().flat_map(|poly| {
        poly.vars().into_iter().map(move |var| {
            let lead = poly.coefficients_in(var).pop_last().map(|(_, lead)| lead.complexity());
            (is_number(var), poly.degree_in(var), lead, var)
        })
    });
    costs.min().map_or(0, |(.., var)| var)
}

/// The strata of a finite set, by counting the points of each prime.
fn finite_strata(system: &System, ideal: &Ideal) -> Strata {
    let mut strata = Strata::new();
    for prime in ideal.minimal_primes() {
        if !system.holes.iter().any(|hole| hole.iter().all(|poly| prime.contains(poly))) {
            let cuts = system.cuts.iter().filter(|(_, cut)| prime.contains(cut)).map(|(label, _)| label);
            let points = prime.colength(system.var_bound()).unwrap_or(0);
            add(&mut strata, cuts.chain(&system.vanishing).copied().collect(), points.into());
        }
    }
    strata
}

fn add(strata: &mut Strata, mut cuts: Vec<usize>, characteristic: Integer) {
    cuts.sort_unstable();
    let sum = strata.remove(&cuts).unwrap_or_default() + characteristic;
    if !sum.is_zero() {
        strata.insert(cuts, sum);
    }
}
