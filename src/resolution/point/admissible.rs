//! The exact test that a centre is admissible, in polynomials alone.
//!
//! Let δ be a derivation that is a unit on x_1, the heaviest parameter of J. A function g has v_J(g) ≥ m just when
//! each δ^i g with i < m·a_1 has valuation m - i/a_1 or more on V(x_1). So J is admissible just when all the functions
//! that this rule leads to, from the generators marked with 1, vanish on V(x_1, .., x_k) near the point.

use std::collections::BTreeMap;

use num_traits::{One, Signed, ToPrimitive};

use super::contact::Progress;
use super::germ::Germ;
use crate::algebra::factor::{factor, gcd};
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Ideal, Integer, Monomial, Poly, Rational, ratio};

/// A parameter is factored, for a shorter equation of the same germ, up to this degree and number of terms.
const WORTH_FACTORING: (u64, usize) = (64, 300);
/// The depth of the series that are looked at before any exact algebra.
const GLANCE: u64 = 3;

/// A vector field, by its value on each variable.
#[derive(Clone, PartialEq)]
struct Derivation(Vec<Poly>);

impl Derivation {
    fn partial(var: usize, vars: usize) -> Self {
        Self((0..vars).map(|other| Poly::integer(u8::from(other == var))).collect())
    }

    fn apply(&self, f: &Poly) -> Poly {
        self.0.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(var, c)| c * f.derivative(var)).sum()
    }
}

/// A germ with a basis of the vector fields tangent to it, and marked functions on it.
struct Descent<'a> {
    germ: Germ<'a>,
    /// At the point, the field for a free variable moves no other free variable.
    fields: BTreeMap<usize, Derivation>,
    /// Each function, with the valuation that it must have.
    marked: BTreeMap<Poly, Rational>,
    /// The valuations of the variables that are known to be parameters.
    weights: Vec<(usize, Rational)>,
}

impl<'a> Descent<'a> {
    fn new(germ: &Germ<'a>, ideal: &[Poly]) -> Self {
        let moving = germ.free.iter().copied().chain(germ.equations.iter().map(|&(_, pivot)| pivot));
        let fields = moving.map(|var| (var, Derivation::partial(var, germ.site.vars))).collect();
        let marked = ideal.iter().filter(|f| !f.is_zero()).map(|f| (f.primitive(), Rational::one())).collect();
        let mut descent = Self { germ: germ.clone(), fields, marked, weights: Vec::new() };
        for (equation, pivot) in &germ.equations {
            descent.make_tangent(equation, *pivot);
        }
        descent
    }

    /// Makes the other fields tangent to V(`equation`), and gives up the one for `pivot`, which is transverse to it.
    fn make_tangent(&mut self, equation: &Poly, pivot: usize) -> Derivation {
        let transverse = self.fields.remove(&pivot).unwrap_or_else(|| fault("a variable was solved for twice"));
        let unit = transverse.apply(equation);
        for field in self.fields.values_mut() {
            let drift = field.apply(equation);
            if !drift.is_zero() {
                field.0 = field.0.iter().zip(&transverse.0).map(|(own, other)| own * &unit - other * &drift).collect();
            }
        }
        transverse
    }

    /// Goes down to V(`parameter`), if that is a smooth hypersurface of the germ.
    fn descend(mut self, parameter: &Poly, entry: &Rational) -> Option<Self> {
        self.germ = self.germ.cut(parameter)?;
        let &(_, pivot) = self.germ.equations.last()?;
        let transverse = self.make_tangent(parameter, pivot);
        let solved = parameter.solved_for(pivot);
        let is_coordinate =
            parameter.as_var().is_some() && transverse == Derivation::partial(pivot, self.germ.site.vars);
        for (mut g, mark) in std::mem::take(&mut self.marked) {
            let lowered = |i: u32| Some(&mark - ratio(i, 1) / entry).filter(Signed::is_positive);
            if is_coordinate {
                // The derivatives are the coefficients, which spares a million steps for an exponent of a million.
                for (i, coefficient) in g.coefficients_in(pivot) {
                    lowered(i).into_iter().for_each(|mark| self.require(&coefficient, mark));
                }
                continue;
            }
            for (i, mark) in (0..u32::MAX).map_while(|i| Some((i, lowered(i)?))) {
                checkpoint();
                if i > 0 {
                    g = transverse.apply(&g);
                }
                g = self.light_part(g, &mark);
                if g.is_zero() {
                    break;
                }
                let restricted = solved.as_ref().map_or_else(|| g.clone(), |value| g.substitute(pivot, value));
                if restricted.divided_by(parameter).is_none() {
                    self.require(&restricted, mark);
                }
            }
        }
        Some(self)
    }

    /// The function without the terms that plainly have a valuation of `mark` or more.
    fn light_part(&self, g: Poly, mark: &Rational) -> Poly {
        let valuation = |term: &Monomial| {
            self.weights.iter().map(|(var, w)| w * Integer::from(term.exponent(*var))).sum::<Rational>()
        };
        if self.weights.is_empty() { g } else { g.filter(|term| valuation(term) < *mark) }
    }

    /// Asks for a valuation of `mark` or more.
    fn require(&mut self, g: &Poly, mark: Rational) {
        let known = self.marked.entry(g.primitive()).or_default();
        if *known < mark {
            *known = mark;
        }
    }

    /// Goes down to the step's divisor if it has one, and else to the zeros of a derivative.
    fn descend_by_derivative(self, (entry, divisor): (&Rational, Option<Poly>)) -> Self {
        let parameter = divisor.unwrap_or_else(|| self.derived_parameter(entry));
        self.descend(&parameter, entry).unwrap_or_else(|| fault("a derivative is not a parameter"))
    }

    /// A free parameter for the next entry of the invariant: a derivative of order `entry`·m - 1 of a function that is
    /// marked with m and has order `entry`·m.
    fn derived_parameter(&self, entry: &Rational) -> Poly {
        let order = |mark: &Rational| Some(mark * entry).filter(Rational::is_integer)?.to_integer().to_u64();
        let mut candidates: Vec<_> = self.marked.iter().filter_map(|(g, mark)| Some((order(mark)?, g))).collect();
        candidates.sort_by_key(|&(order, g)| (order, g.complexity()));
        for (order, g) in candidates {
            let series = self.germ.expand(std::slice::from_ref(g), &self.germ.site.ring(order + 1));
            let mut initial = series.iter().filter(|g| g.order() == Some(order)).flat_map(|g| g.initial_monomials());
            let lowered = |beta: Monomial| {
                let (var, e) = beta.powers().find(|(var, _)| !self.germ.boundary.contains(var))?;
                Some(beta.with(var, e - 1))
            };
            if let Some(operator) = initial.find_map(lowered) {
                let steps = operator.powers().flat_map(|(var, e)| std::iter::repeat_n(var, e as usize));
                return self
                    .branch(steps.filter_map(|var| self.fields.get(&var)).fold(g.clone(), |g, field| field.apply(&g)));
            }
        }
        fault("no marked function attains an entry of the invariant")
    }

    /// The factor of a parameter that vanishes at the point.
    fn branch(&self, parameter: Poly) -> Poly {
        let (degree, terms) = parameter.complexity();
        let factors =
            if degree <= WORTH_FACTORING.0 && terms <= WORTH_FACTORING.1 { factor(&parameter) } else { Vec::new() };
        factors
            .into_iter()
            .map(|(f, _)| f)
            .find(|f| self.germ.site.is_zero_of(f))
            .unwrap_or_else(|| parameter.primitive())
    }

    fn shows_a_term(&self) -> bool {
        let functions: Vec<Poly> = self.marked.keys().cloned().collect();
        self.germ.expand(&functions, &self.germ.site.ring(GLANCE)).iter().any(|series| series.order().is_some())
    }

    /// Whether each marked function vanishes on the germ: whether a multiple by a unit lies in its ideal.
    fn all_vanish(&self) -> bool {
        let site = self.germ.site;
        match &self.germ.equations[..] {
            _ if self.marked.is_empty() => true,
            [] => false,
            // One term of a series is a quicker proof that a function does not vanish.
            _ if self.shows_a_term() => false,
            // Just one factor of a smooth equation passes through the point.
            [(equation, _)] => {
                let mut common = equation.clone();
                self.marked.keys().all(|g| {
                    common = gcd(&common, g);
                    site.is_zero_of(&common)
                })
            }
            equations => {
                let mut ideal = Ideal::new(equations.iter().map(|(equation, _)| equation.clone()));
                self.marked.keys().all(|g| {
                    let rest = ideal.reduce(g);
                    // A quotient that is the unit ideal at the point holds the other components of the zero set.
                    rest.is_zero()
                        || ideal.quotient(&rest).basis().iter().find(|u| !site.is_zero_of(u)).is_some_and(|unit| {
                            ideal = ideal.quotient(unit);
                            true
                        })
                })
            }
        }
    }
}

/// Whether the parameters have independent differentials, and their centre with these entries is admissible.
pub fn is_admissible(germ: &Germ, ideal: &[Poly], parameters: &[Poly], entries: &[Rational]) -> bool {
    let mut descent = Descent::new(germ, ideal);
    let with_var = |(parameter, entry): (&Poly, &Rational)| Some((parameter.as_var()?, entry.recip()));
    descent.weights = parameters.iter().zip(entries).filter_map(with_var).collect();
    let mut steps = parameters.iter().zip(entries);
    parameters.iter().all(|parameter| germ.site.is_zero_of(parameter))
        && steps.try_fold(descent, |descent, (x, a)| descent.descend(x, a)).is_some_and(|end| end.all_vanish())
}

/// A first parameter of the associated centre.
pub fn first_parameter(germ: &Germ, ideal: &[Poly], progress: &Progress) -> Option<Poly> {
    let (order, divisor) = progress.steps().next()?;
    divisor.or_else(|| Some(Descent::new(germ, ideal).derived_parameter(order)))
}

/// For the first entries of the invariant, the parameters of the associated centre if there is no further entry.
/// They are divisors and derivatives of the generators, so `None` proves that there is one.
pub fn derived_parameters(germ: &Germ, ideal: &[Poly], progress: &Progress) -> Option<Vec<Poly>> {
    let descent = progress.steps().fold(Descent::new(germ, ideal), Descent::descend_by_derivative);
    descent.all_vanish().then(|| descent.germ.equations_after(germ))
}

/// The parameters of the associated centre, where that is the generic point of `prime`. The lightest need only vanish
/// at the point; the other free ones are derivatives of the generators.
pub fn parameters_of_point(germ: &Germ, ideal: &[Poly], progress: &Progress, prime: &Ideal) -> Vec<Poly> {
    let (light, heavy): (Vec<_>, Vec<_>) = progress.steps().partition(|&(a, _)| Some(a) == progress.entries.last());
    let descent = heavy.into_iter().fold(Descent::new(germ, ideal), Descent::descend_by_derivative);
    let free = prime.basis().iter().fold(descent.germ, |germ, f| germ.cut_freely(f).unwrap_or(germ));
    let divisors = light.into_iter().filter_map(|(_, divisor)| divisor);
    divisors.fold(free, |germ, divisor| germ.cut(&divisor).unwrap_or(germ)).equations_after(germ)
}
