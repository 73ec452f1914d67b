//! A function that vanishes at the point, and its orders along the exceptional curves.
//!
//! Its divisor meets each of those curves in the degree 0, which gives their self-intersections.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::algebra::halt::{Halt, fault, stop};
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, ChartId, Tree};

use super::subject::Subject;

/// A product of powers, less the factors that have no zero in the part of its chart.
pub type Factored = BTreeMap<Poly, u64>;

/// The pull-backs of the function, made when they are first asked for.
pub struct Function<'a> {
    tree: &'a Tree,
    known: BTreeMap<ChartId, Rc<Factored>>,
}

impl<'a> Function<'a> {
    /// A linear form that is 0 on no component of the surface.
    pub fn new(tree: &'a Tree, subject: Subject) -> Self {
        let root = &tree.root().chart;
        let form = |k: u64| root.part.iter().fold(Poly::zero(), |sum, next| sum * Poly::integer(k) + next);
        let is_proper = |form: &Poly| {
            let Some(point) = Ideal::new([&root.part[..], &root.relations].concat()).minimal_primes().pop() else {
                return true;
            };
            let section = Ideal::components(
                &[&root.ideal[..], &root.relations, std::slice::from_ref(form)].concat(),
                &root.units,
            );
            let excess =
                |prime: &Ideal| prime.dimension(root.vars.len()) > point.dimension(root.vars.len()).map(|d| d + 1);
            !section.iter().any(|prime| point.includes(prime) && excess(prime))
        };
        let chosen = (1..).map(form).find(|form| subject == Subject::PlaneCurve || is_proper(form)).unwrap_or_default();
        Self { tree, known: BTreeMap::from([(ChartId::root(), Rc::new(Factored::from([(chosen, 1)])))]) }
    }

    pub fn in_chart(&mut self, id: &ChartId) -> Rc<Factored> {
        let mut function = Rc::default();
        for above in id.lineage() {
            let chart = &self.tree.get(&above).unwrap_or_else(|| fault("a chart has no parent")).chart;
            function = self.known.entry(above).or_insert_with(|| Rc::new(pulled_back(&function, chart))).clone();
        }
        function
    }
}

fn pulled_back(function: &Factored, chart: &Chart) -> Factored {
    let mut factors = Factored::new();
    for (factor, &power) in function {
        let image = factor.compose(&chart.map);
        let content = image.monomial_content();
        let variables = content.powers().map(|(var, exponent)| (Poly::var(var), u64::from(exponent)));
        for (factor, exponent) in variables.chain([(image.divided_by_monomial(&content).primitive(), 1)]) {
            let total = factors.entry(factor).or_default();
            *total = plus_product(*total, power, exponent);
        }
    }
    let zeros: Vec<usize> = chart.part.iter().filter_map(Poly::as_var).collect();
    factors.retain(|factor, _| !factor.filter(|m| zeros.iter().all(|&var| m.exponent(var) == 0)).is_nonzero_constant());
    factors
}

/// `sum` + `a`·`b`.
pub fn plus_product(sum: u64, a: u64, b: u64) -> u64 {
    a.checked_mul(b).and_then(|product| product.checked_add(sum)).unwrap_or_else(|| stop(Halt::Limit("a multiplicity")))
}
