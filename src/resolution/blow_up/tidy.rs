//! Making a new chart easy to read.

use crate::algebra::{Ideal, Monomial, Poly, Solution};
use crate::resolution::{Chart, Goal, Origin};

/// Which variables of a chart may be solved for: never a number, and a divisor of the boundary only if nothing else.
pub fn cost_of_solving(chart: &Chart) -> impl Fn(usize) -> Option<u8> {
    let is_divisor = |var: usize| chart.boundary().iter().any(|divisor| divisor.equation.as_var() == Some(var));
    move |var| (var < chart.vars.len() && !chart.numbers.contains(&var)).then(|| is_divisor(var).into())
}

/// The chart without the factors of its typed ideal that are among its units, if its own ideal is their product.
pub fn without_unit_factors(chart: &Chart) -> Option<Chart> {
    let mut typed = chart.typed.clone()?;
    let count = typed.factors.len();
    typed.factors.retain(|factor| !chart.units.contains(&factor.equation));
    let is_hypersurface = typed.is_principal() && chart.ideal.len() == 1 && chart.weak_transform.is_none();
    let ideal = match chart.goal {
        _ if typed.factors.len() == count => return None,
        Goal::Principal => typed.expanded(),
        _ if is_hypersurface => vec![typed.factors.iter().map(|factor| factor.equation.clone()).product()],
        _ => return None,
    };
    Some(Chart { ideal, typed: Some(typed), ..chart.clone() })
}

/// Drops each variable that a relation can be solved for, and whatever has become trivial.
pub fn tidy(mut chart: Chart) -> Chart {
    let vars = chart.vars.len();
    let solution = Solution::preferring(chart.relations.iter().cloned(), cost_of_solving(&chart));
    if !solution.solved.is_empty() {
        let kept: Vec<usize> = (0..vars).filter(|&var| !solution.is_solved(var)).collect();
        let place = |var: usize| kept.binary_search(&var).unwrap_or(0);
        let images: Vec<Poly> = solution.images(vars).iter().map(|image| image.renamed(place)).collect();
        chart.relations = solution.remaining();
        chart.equations_mut().for_each(|equation| *equation = equation.compose(&images).primitive());
        if let Origin::BlowUp { exceptional, coordinates, .. } = &mut chart.origin {
            for function in chart.map.iter_mut().chain(coordinates).chain([exceptional]) {
                *function = function.compose(&images);
            }
        }
        chart.vars = kept.iter().map(|&var| chart.vars[var].clone()).collect();
        chart.numbers = chart.numbers.iter().map(|&var| place(var)).collect();
        chart.group.characters = kept.iter().map(|&var| chart.group.characters[var].clone()).collect();
    }
    let minimal = chart.field_relations();
    if !minimal.is_empty() {
        let field = Ideal::new(minimal.iter().cloned());
        for equation in chart.equations_mut().filter(|equation| !minimal.contains(equation)) {
            *equation = field.reduce(equation).primitive();
        }
    }
    chart.drop_trivial_equations();
    chart.part = simpler_part(chart.part);
    if !chart.relations.is_empty() && chart.part.iter().any(|equation| equation.as_var().is_none()) {
        let zeros: Vec<usize> = chart.part.iter().filter_map(Poly::as_var).collect();
        let restricted = |relation: &Poly| relation.filter(|m| zeros.iter().all(|&var| m.exponent(var) == 0));
        let mut span = Ideal::new(chart.relations.iter().map(restricted));
        chart.part.retain(|equation| equation.as_var().is_some() || span.grows_by(equation));
    }
    chart
}

/// Shorter equations for the same set: no powers of variables as factors, and no terms in variables that vanish.
fn simpler_part(mut equations: Vec<Poly>) -> Vec<Poly> {
    let mut zeros = Vec::new();
    loop {
        equations.retain(|equation| !equation.is_zero());
        for equation in &mut equations {
            let content = equation.monomial_content();
            let excess = Monomial::new(content.exponents().iter().map(|e| e.saturating_sub(1)));
            *equation = equation.divided_by_monomial(&excess).primitive();
        }
        let Some(var) = equations.iter().find_map(Poly::as_var) else { break };
        equations.iter_mut().for_each(|equation| *equation = equation.substitute(var, &Poly::zero()));
        zeros.push(var);
    }
    if equations.iter().any(Poly::is_constant) {
        return vec![Poly::one()];
    }
    zeros.sort_unstable();
    equations.sort_by(|a, b| a.complexity().cmp(&b.complexity()).then_with(|| b.cmp(a)));
    equations.dedup();
    zeros.into_iter().map(Poly::var).chain(equations).collect()
}
