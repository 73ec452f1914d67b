//! Locally closed subschemes of affine space, with the questions that can be put to them.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use crate::algebra::halt::checkpoint;
use crate::algebra::minors::rank_below;
use crate::algebra::{Ideal, Monomial, Poly};
use crate::resolution::Chart;

/// V(equations) off the zeros of the units.
///
/// An equation that gives a variable is solved at once. A Gröbner basis of the others is made only for a question
/// that nothing cheaper answers.
#[derive(Clone, Debug, Default)]
pub struct Subscheme {
    /// Variables with their values, in the order in which they are to be substituted.
    solved: Vec<(usize, Poly)>,
    equations: Vec<Poly>,
    units: Vec<Poly>,
    ideal: OnceLock<Ideal>,
    saturated: OnceLock<Ideal>,
    /// Whether it is known to be one of the [`Self::components`] of something.
    is_prime: bool,
}

impl Subscheme {
    /// The complement of the zeros of the units.
    pub fn open(units: &[Poly]) -> Self {
        Self { units: units.iter().filter(|unit| !unit.is_nonzero_constant()).cloned().collect(), ..Self::default() }
    }

    fn empty() -> Self {
        Self { equations: vec![Poly::one()], ..Self::default() }
    }

    /// A chart's ambient space.
    pub fn ambient(chart: &Chart) -> Self {
        Self::open(&chart.units).and(&chart.relations)
    }

    /// A chart's part, with its holes filled.
    pub fn part(chart: &Chart) -> Self {
        Self::ambient(chart).and(&chart.part)
    }

    /// The intersection with the zeros of more equations.
    pub fn and<'a>(&self, more: impl IntoIterator<Item = &'a Poly>) -> Self {
        // Other substitutions can raise the degree and the number of terms at once.
        self.and_solving(more, |_, value| value.degree() <= 1 || value.term_count() <= 1)
    }

    /// The same, solving for a variable wherever `allow` accepts the variable and its value.
    pub fn and_solving<'a>(
        &self,
        more: impl IntoIterator<Item = &'a Poly>,
        allow: impl Fn(usize, &Poly) -> bool,
    ) -> Self {
        let (mut solved, mut units) = (self.solved.clone(), self.units.clone());
        let mut equations = self.equations.clone();
        let shortened = if self.ideal.get().is_some() { Self::reduce } else { Self::simplify };
        equations.extend(more.into_iter().map(|equation| shortened(self, equation)));
        loop {
            checkpoint();
            equations.retain(|equation| !equation.is_zero());
            if equations.iter().any(Poly::is_constant) || units.iter().any(Poly::is_zero) {
                return Self::empty();
            }
            let solutions = equations.iter().flat_map(|equation| {
                let linear = equation.monomials().filter(|m| m.degree() == 1).map(|m| m.exponents().len() - 1);
                linear.filter_map(|var| Some((var, equation.solved_for(var)?)))
            });
            let allowed = solutions.filter(|(var, value)| allow(*var, value));
            let Some((var, value)) = allowed.min_by_key(|(_, value)| value.complexity()) else { break };
            equations.iter_mut().chain(&mut units).for_each(|poly| *poly = poly.substitute(var, &value));
            solved.push((var, value));
        }
        units.retain(|unit| !unit.is_constant());
        let mut equations: Vec<Poly> = equations.iter().map(Poly::primitive).collect();
        equations.sort_by(|a, b| a.complexity().cmp(&b.complexity()).then_with(|| a.cmp(b)));
        equations.dedup();
        Self { solved, equations, units, ..Self::default() }
    }

    /// The open subset where `unit` does not vanish.
    pub fn off(&self, unit: &Poly) -> Self {
        if self.is_plainly_empty() {
            return Self::empty();
        }
        let unit = self.without_units(&self.simplify(unit));
        if unit.is_zero() {
            return Self::empty();
        }
        let units = self.units.iter().cloned().chain((!unit.is_constant()).then_some(unit)).collect();
        Self { units, saturated: OnceLock::new(), is_prime: false, ..self.clone() }
    }

    /// The equations that were not solved, in the variables that are left.
    pub fn equations(&self) -> &[Poly] {
        &self.equations
    }

    /// All the equations, solved or not.
    pub fn generators(&self) -> Vec<Poly> {
        self.solved.iter().map(|(var, value)| Poly::var(*var) - value).chain(self.equations.iter().cloned()).collect()
    }

    /// The units, in the variables that are left.
    pub fn units(&self) -> &[Poly] {
        &self.units
    }

    /// The same function on the subscheme, without the variables that were solved for.
    pub fn simplify(&self, poly: &Poly) -> Poly {
        self.solved.iter().fold(poly.clone(), |poly, (var, value)| poly.substitute(*var, value))
    }

    /// The same function on the subscheme, reduced by a Gröbner basis.
    pub fn reduce(&self, poly: &Poly) -> Poly {
        let poly = self.simplify(poly);
        if self.equations.is_empty() || poly.is_zero() { poly } else { self.ideal().reduce(&poly) }
    }

    /// The polynomial less the factors that are evidently units.
    pub fn without_units(&self, poly: &Poly) -> Poly {
        let mut poly = poly.clone();
        for unit in &self.units {
            let content = unit.monomial_content();
            let common = poly.monomial_content();
            let inverted = common.exponents().iter().enumerate().map(|(var, &e)| e * content.exponent(var).min(1));
            poly = poly.divided_by_monomial(&Monomial::new(inverted));
            let rest = unit.divided_by_monomial(&content);
            while !rest.is_constant()
                && !poly.is_zero()
                && let Some(quotient) = poly.divided_by(&rest)
            {
                poly = quotient;
            }
        }
        poly
    }

    /// Whether the polynomial is zero in the ring of the subscheme.
    pub fn kills(&self, poly: &Poly) -> bool {
        let poly = self.simplify(poly);
        let is_multiple = |equation: &Poly| poly.divided_by(equation).is_some();
        poly.is_zero()
            || self.equations.iter().any(is_multiple)
            || (!self.equations.is_empty() && (self.ideal().contains(&poly) || self.saturated().contains(&poly)))
    }

    /// Whether the polynomial is zero at each point.
    pub fn vanishes(&self, poly: &Poly) -> bool {
        let poly = self.simplify(poly);
        self.equations.iter().any(|equation| poly.divided_by(equation).is_some()) || self.off(&poly).is_empty()
    }

    /// Whether the polynomial is zero at no point.
    pub fn inverts(&self, poly: &Poly) -> bool {
        self.plainly_inverts(poly) || self.and([&self.without_units(&self.simplify(poly))]).is_empty()
    }

    /// Whether the polynomial is a product of units and of a factor of one.
    pub fn plainly_inverts(&self, poly: &Poly) -> bool {
        let poly = self.without_units(&self.simplify(poly));
        poly.is_nonzero_constant() || self.units.iter().any(|unit| unit.divided_by(&poly).is_some())
    }

    /// Whether an equation has become a constant.
    pub fn is_plainly_empty(&self) -> bool {
        self.equations.first().is_some_and(Poly::is_constant)
    }

    /// Whether there is no point over the algebraic closure.
    pub fn is_empty(&self) -> bool {
        if let Some(saturated) = self.saturated.get() {
            return saturated.is_unit();
        }
        match &self.equations[..] {
            [] => false,
            [only] if self.units.is_empty() => only.is_constant(),
            _ => match self.with_fewer_factors() {
                Some(simpler) => simpler.is_empty(),
                None => self.ideal().is_empty_off(&self.units),
            },
        }
    }

    /// Equations for the points at which the `rows` span less than `rank`.
    pub fn minors(&self, rows: &[Vec<Poly>], rank: usize) -> Vec<Poly> {
        let rows = rows.iter().map(|row| row.iter().map(|entry| self.simplify(entry)).collect());
        // A saturated ideal shortens the entries, and any other tends to lengthen them.
        rank_below(rows.collect(), rank, self.saturated.get().unwrap_or(&Ideal::default()))
    }

    /// The dimension, in affine space of `vars` variables; `None` if the subscheme is empty.
    pub fn dimension(&self, vars: usize) -> Option<usize> {
        self.saturated().dimension(vars).map(|dimension| dimension.saturating_sub(self.solved.len()))
    }

    /// The variables of the unsolved equations, if those have finitely many solutions in them.
    pub fn algebraic_vars(&self) -> Option<BTreeSet<usize>> {
        let vars: BTreeSet<usize> = self.equations.iter().flat_map(Poly::vars).collect();
        let all = vars.last().map_or(0, |last| last + 1);
        (self.ideal().dimension(all)? + vars.len() == all).then_some(vars)
    }

    /// The irreducible components over Q.
    pub fn components(&self) -> Vec<Self> {
        if self.is_prime {
            return vec![self.clone()];
        }
        if let Some(simpler) = self.with_fewer_factors() {
            return simpler.components();
        }
        let component = |prime: Ideal| Self {
            solved: self.solved.clone(),
            equations: prime.basis().to_vec(),
            units: self.units.clone(),
            ideal: OnceLock::from(prime.clone()),
            saturated: OnceLock::from(prime),
            is_prime: true,
        };
        Ideal::components(&self.equations, &self.units).into_iter().map(component).collect()
    }

    /// The same subscheme, by the equations of its closure.
    pub fn closure(&self) -> Self {
        let ideal = self.saturated();
        Self { equations: ideal.basis().to_vec(), ideal: ideal.clone().into(), ..self.clone() }
    }

    /// The points near which the polynomial is not zero in the ring.
    pub fn support_of(&self, poly: &Poly) -> Self {
        if self.kills(poly) { Self::empty() } else { self.and(self.ideal().quotient(&self.simplify(poly)).basis()) }
    }

    /// The closure of the set of points at which the polynomial is not zero.
    pub fn closure_off(&self, poly: &Poly) -> Self {
        if self.vanishes(poly) { Self::empty() } else { self.and(self.ideal().saturate(&self.simplify(poly)).basis()) }
    }

    /// Whether each point is a zero of all the `equations`.
    pub fn lies_in(&self, equations: &[Poly]) -> bool {
        equations.iter().all(|equation| self.vanishes(equation))
    }

    /// Whether each point is a zero of one of the `systems` of equations.
    pub fn lies_in_union(&self, systems: &[&[Poly]]) -> bool {
        let is_inside = |set: &Self| systems.iter().any(|system| system.iter().all(|equation| set.kills(equation)));
        self.components().iter().all(is_inside)
    }

    /// Generators of the saturation of `ideal` by `s`, on a smooth subscheme of `dimension` in `vars` variables. `None` if
    /// the dimension shows that the ideal is saturated as it is.
    pub fn saturation(&self, ideal: &[Poly], s: &Poly, vars: usize, dimension: usize) -> Option<Vec<Poly>> {
        // If s and the generators cut the dimension by their number they are a regular sequence, in any order.
        self.and([s]).and(ideal).dimension(vars).filter(|cut| cut + ideal.len() >= dimension)?;
        let generators = ideal.iter().map(|poly| self.simplify(poly)).chain(self.equations.iter().cloned());
        Some(Ideal::new(generators).saturate(&self.simplify(s)).basis().to_vec())
    }

    /// Whether two lists generate the same ideal in the ring of the subscheme.
    pub fn same_ideal(&self, first: &[Poly], second: &[Poly]) -> bool {
        let agree = |form: &dyn Fn(&Poly) -> Poly| {
            let forms = |list: &[Poly]| -> BTreeSet<Poly> {
                list.iter().map(|poly| self.without_units(&form(poly)).primitive()).collect()
            };
            forms(first) == forms(second)
        };
        let includes = |large: &[Poly], small: &[Poly]| {
            let locus = self.and(large);
            small.iter().all(|poly| locus.kills(poly))
        };
        let is_unit = |list: &[Poly]| list.iter().any(Poly::is_nonzero_constant);
        first == second
            || is_unit(first) && is_unit(second)
            || agree(&|poly| self.simplify(poly))
            || agree(&|poly| self.reduce(poly))
            || (includes(first, second) && includes(second, first))
    }

    fn ideal(&self) -> &Ideal {
        self.ideal.get_or_init(|| Ideal::new(self.equations.iter().cloned()))
    }

    fn saturated(&self) -> &Ideal {
        self.saturated.get_or_init(|| self.ideal().saturate_by_all(&self.units))
    }

    /// The same set of points, if some equation can lose a unit factor or the power of a variable.
    fn with_fewer_factors(&self) -> Option<Self> {
        let lighten = |equation: &Poly| {
            let equation = self.without_units(equation);
            let repeated = Monomial::new(equation.monomial_content().exponents().iter().map(|e| e.saturating_sub(1)));
            equation.divided_by_monomial(&repeated)
        };
        let lighter: Vec<Poly> = self.equations.iter().map(lighten).collect();
        let bare = || Self { solved: self.solved.clone(), units: self.units.clone(), ..Self::default() };
        (lighter != self.equations).then(|| bare().and(&lighter))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{poly, polys};

    fn locus(equations: &str, units: &str) -> Subscheme {
        Subscheme::open(&polys(units)).and(&polys(equations))
    }

    #[test]
    fn emptiness_counts_complex_points_and_respects_units() {
        assert!(!locus("x^2+1,y^2+x", "x,y").is_empty());
        assert!(locus("x^2+1,y^2+x", "y^4+1").is_empty());
        assert!(locus("x^3*y^2,x+y-1", "x*y").is_empty());
        assert!(locus("x-y,y-1", "x-1").is_empty());
    }

    #[test]
    fn a_nilpotent_vanishes_and_is_not_killed() {
        let double = locus("(x+y^2+y)^2*(z+1)", "z+1");
        assert!(double.vanishes(&poly("x+y^2+y")) && !double.kills(&poly("x+y^2+y")));
        assert!(double.kills(&poly("(x+y^2+y)^2")));
    }

    #[test]
    fn saturation_finds_generators_that_division_misses() {
        let space = Subscheme::default();
        let saturated = space.saturation(&polys("y-x*z,y-x*w"), &poly("x"), 4, 4).unwrap();
        assert!(space.same_ideal(&saturated, &polys("y-x*z,z-w")));
        assert!(!space.same_ideal(&saturated, &polys("y-x*z,y-x*w")));
    }
}
