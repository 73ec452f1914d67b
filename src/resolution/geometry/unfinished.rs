//! The points of a chart that do not meet its goal, by the Jacobian criterion.

use std::borrow::Cow;
use std::iter::repeat_n;
use std::ops::RangeInclusive;

use super::rank::{deficient_on, is_regular, jacobian};
use super::subscheme::Subscheme;
use crate::algebra::factor::factor;
use crate::algebra::{Monomial, Poly};
use crate::resolution::{Chart, Factor, FactoredIdeal, Goal};

/// Sets whose union is the set of unfinished points in V(`part`). Some of them may be empty.
pub fn unfinished_points(chart: &Chart, part: &[Poly]) -> Vec<Subscheme> {
    if chart.ideal.iter().any(Poly::is_nonzero_constant) {
        return Vec::new();
    }
    // Deep in a tree the equations are large, and become small modulo a prime ideal of the part.
    let base = Subscheme::ambient(chart).and(part);
    let is_prime = !part.is_empty() && !base.equations().is_empty();
    let bases = if is_prime { base.components() } else { vec![base] };
    let factored = factored(chart, &bases);
    bases.iter().flat_map(|base| Region::new(chart, base, is_prime).unfinished_points(factored.as_deref())).collect()
}

/// The numbers of terms with which an equation is worth factoring.
const WORTH_FACTORING: RangeInclusive<usize> = 12..=400;

/// It is not if the part leaves it no more terms than this.
const SHORT: usize = 4;

/// The ideal as a product, if it is one to be principalized or a hypersurface. Factors are far smaller than that.
fn factored<'a>(chart: &'a Chart, bases: &[Subscheme]) -> Option<Cow<'a, FactoredIdeal>> {
    let is_long = |equation: &Poly| {
        WORTH_FACTORING.contains(&equation.term_count())
            && bases.iter().any(|base| base.simplify(equation).term_count() > SHORT)
    };
    match (&chart.typed, &chart.ideal[..]) {
        (Some(typed), _) => (chart.goal == Goal::Principal || typed.is_principal()).then_some(Cow::Borrowed(typed)),
        (None, [equation]) if chart.codimension == 1 && is_long(equation) => {
            let factors =
                factor(equation).into_iter().flat_map(|(factor, times)| repeat_n(factor, times.min(2) as usize));
            let factors = factors.map(|equation| Factor { equation, multiplicity: 1 }).collect();
            Some(Cow::Owned(FactoredIdeal { factors, residual: vec![Poly::one()] }))
        }
        _ => None,
    }
}

/// A subset of a chart, with the divisors of the boundary that meet it.
struct Region<'a> {
    chart: &'a Chart,
    base: &'a Subscheme,
    /// Whether `base` is known to be given by a prime ideal.
    is_prime: bool,
    divisors: Vec<&'a Poly>,
}

impl<'a> Region<'a> {
    fn new(chart: &'a Chart, base: &'a Subscheme, is_prime: bool) -> Self {
        let equations = chart.boundary().iter().map(|divisor| &divisor.equation);
        Self { chart, base, is_prime, divisors: equations.filter(|equation| !base.inverts(equation)).collect() }
    }

    fn unfinished_points(&self, factored: Option<&FactoredIdeal>) -> Vec<Subscheme> {
        let chart = self.chart;
        if let Some(typed) = factored {
            let mut found = vec![self.base.and(&typed.residual)];
            for (place, factor) in typed.factors.iter().enumerate() {
                let equation = std::slice::from_ref(&factor.equation);
                found.extend(self.irregular_points(equation, equation, 1));
                let earlier = typed.factors[..place].iter();
                found.extend(earlier.map(|other| self.base.and([&factor.equation, &other.equation])));
            }
            found
        } else if chart.pure_parts.is_empty() {
            self.irregular_points(&chart.ideal, &chart.ideal, chart.codimension)
        } else {
            let pure_parts = chart.pure_parts.iter();
            pure_parts.flat_map(|pure| self.irregular_points(&chart.ideal, &pure.equations, pure.codimension)).collect()
        }
    }

    /// The points of V(`support`) at which V(`ideal`) is not smooth of this `codimension` and transverse to the
    /// divisors. The support is a union of its components of that codimension, so no greater rank can occur there.
    fn irregular_points(&self, ideal: &[Poly], support: &[Poly], codimension: usize) -> Vec<Subscheme> {
        if matches!((ideal, codimension), ([equation], 1) if self.is_smooth_quadric(equation)) {
            return Vec::new();
        }
        // The numbers of the field have no differentials.
        let relations = self.chart.geometric_relations();
        let mut rows = jacobian(&self.divisors, &[&relations, ideal], self.chart.vars.len());
        let entries = rows.iter_mut().flat_map(|row| row.iter_mut().enumerate());
        entries.filter(|(var, _)| self.chart.numbers.contains(var)).for_each(|(_, entry)| *entry = Poly::zero());
        let first = self.divisors.len() + relations.len();
        rows[..first].rotate_left(self.divisors.len());
        deficient_on(self.base, support, &rows, first, first.saturating_add(codimension))
    }

    /// Whether the base is an affine space over a number field that lies in each divisor, and in which the `equation`
    /// cuts out a smooth projective quadric. The hypersurface is then transverse to it. This is what lies above
    /// conjugate nodes, and unlike a Gröbner basis the test inverts nothing in a field whose degree may be large.
    fn is_smooth_quadric(&self, equation: &Poly) -> bool {
        let Some(algebraic) = self.is_prime.then(|| self.base.algebraic_vars()).flatten() else { return false };
        let (equation, extra) = (self.base.reduce(equation), self.chart.vars.len());
        let mut free: Vec<usize> = equation.vars().into_iter().filter(|var| !algebraic.contains(var)).collect();
        let degree = |m: &Monomial| free.iter().map(|&var| u64::from(m.exponent(var))).sum::<u64>();
        if equation.monomials().any(|m| degree(m) > 2) || !self.divisors.iter().all(|d| self.base.kills(d)) {
            return false;
        }
        let form = equation.map_monomials(|m| m.times(&Monomial::power(extra, 2 - degree(m))));
        free.push(extra);
        let hessian = free.iter().map(|&i| free.iter().map(|&j| form.derivative(i).derivative(j)).collect());
        is_regular(self.base, hessian.collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::resolution::{Divisor, Invariant, PurePart};
    use crate::testing::polys;

    fn chart(ideal: &str, divisors: &str) -> Chart {
        let divisor = |equation| Divisor { equation, step: Invariant::default(), multiplicity: 1, data: None };
        let affine = Chart::affine(["x", "y", "z"].map(String::from).to_vec(), polys(ideal), 1);
        Chart { goal: Goal::Log, divisors: polys(divisors).into_iter().map(divisor).collect(), ..affine }
    }

    fn is_finished(chart: &Chart, part: &str) -> bool {
        unfinished_points(chart, &polys(part)).iter().all(Subscheme::is_empty)
    }

    #[test]
    fn quadrics_over_a_number_field_are_smooth_or_not_by_their_determinant() {
        assert!(is_finished(&chart("y^2+2*x*y+3+z^2", ""), "x^2-2"));
        assert!(!is_finished(&chart("(y+x)^2+z^2+(x^2-2)^2", ""), "x^2-2"));
        // A degenerate section does not make X singular.
        assert!(is_finished(&chart("y^2+2*x*y+2+z^2", ""), "x^2-2"));
        assert!(!is_finished(&chart("y^2+z^2-1", "x^2-2,y-1"), "x^2-2"));
    }

    #[test]
    fn a_smooth_variety_is_unfinished_where_it_touches_a_stratum_of_the_boundary() {
        assert!(is_finished(&chart("y-x^2", "x"), "") && !is_finished(&chart("y-x^2", "y"), ""));
        assert!(is_finished(&chart("y-x^2", "y"), "x-1"));
        assert!(is_finished(&chart("x+y+z", "x,y"), "") && !is_finished(&chart("x+y+z^2", "x,y"), ""));
    }

    #[test]
    fn each_pure_part_has_its_own_rank() {
        let pure = |codimension, equations| PurePart { codimension, equations: polys(equations) };
        let mixed = Chart { pure_parts: vec![pure(1, "x"), pure(2, "y,z")], ..chart("x*y,x*z", "") };
        assert!(is_finished(&mixed, "x-1") && is_finished(&mixed, "y-1") && !is_finished(&mixed, "x"));
    }
}
