//! Making a new chart easy to read.

use super::graph::Graph;
use super::saturation::is_new;
use crate::algebra::{Ideal, Monomial, Poly};
use crate::resolution::{Chart, Origin};

/// Drops each variable that a relation can be solved for, and whatever has become trivial.
pub fn tidy(mut chart: Chart) -> Chart {
    let vars = chart.vars.len();
    let graph = Graph::new(chart.relations.iter().cloned(), vars);
    if !graph.solved.is_empty() {
        let kept: Vec<usize> = (0..vars).filter(|&var| !graph.is_solved(var)).collect();
        let place = |var: usize| kept.binary_search(&var).unwrap_or(0);
        let images: Vec<Poly> = graph.images(vars).iter().map(|image| image.renamed(place)).collect();
        chart.relations = graph.remaining();
        let lists = [&mut chart.relations, &mut chart.units, &mut chart.part, &mut chart.ideal];
        let equations = lists.into_iter().chain(&mut chart.weak_transform).flatten();
        for equation in equations.chain(chart.divisors.iter_mut().map(|divisor| &mut divisor.equation)) {
            *equation = equation.compose(&images).primitive();
        }
        if let Origin::BlowUp { exceptional, coordinates, .. } = &mut chart.origin {
            for function in chart.map.iter_mut().chain(coordinates).chain([exceptional]) {
                *function = function.compose(&images);
            }
        }
        chart.vars = kept.iter().map(|&var| chart.vars[var].clone()).collect();
        chart.group.characters = kept.iter().map(|&var| chart.group.characters[var].clone()).collect();
    }
    chart.units.retain(|unit| !unit.is_constant());
    chart.divisors.retain(|divisor| !divisor.equation.is_constant());
    chart.part = simpler_part(chart.part);
    if !chart.relations.is_empty() && chart.part.iter().any(|equation| equation.as_var().is_none()) {
        let zeros: Vec<usize> = chart.part.iter().filter_map(Poly::as_var).collect();
        let restricted = |relation: &Poly| relation.filter(|m| zeros.iter().all(|&var| m.exponent(var) == 0));
        let mut span = Ideal::new(chart.relations.iter().map(restricted));
        chart.part.retain(|equation| equation.as_var().is_some() || is_new(&mut span, equation));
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
