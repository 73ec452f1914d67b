//! The section on the exceptional divisors and the transforms of the input.

use super::sheet::Sheet;
use crate::algebra::Poly;
use crate::resolution::point::Point;
use crate::resolution::{Divisor, FactoredIdeal, Goal, NumericalData};
use crate::view::notation::Role;

impl Sheet<'_> {
    /// `E1: s_1 = 0, from the step (2,3), N = 6, nu = 5`. The equation stands for the named divisors at `places`.
    fn divisor(&self, divisor: &Divisor, places: &[usize]) -> String {
        let named = self.atlas.divisors.filter(|_| !places.is_empty());
        let name = named.map(|divisors| divisors.names(places) + ": ").unwrap_or_default();
        let source = if self.id.is_canonical() { "step" } else { "centre with exponents" };
        let pair = |order, log_discrepancy| format!("N = {order}, {} = {log_discrepancy}", self.nu());
        let stabilised =
            named.and_then(|divisors| places.iter().map(|&place| &divisors.all[place]).find(|it| it.stabiliser > 1));
        let orders = match (divisor.data, stabilised) {
            (Some(NumericalData { order, log_discrepancy }), None) => pair(order, log_discrepancy),
            (Some(NumericalData { order, log_discrepancy }), Some(it)) => format!(
                "{} on the stack; {} has a stabiliser of order {}, so its valuation has {}",
                pair(order, log_discrepancy),
                it.name,
                it.stabiliser,
                pair(it.order(), it.log_discrepancy())
            ),
            (None, _) => format!("multiplicity {}", divisor.multiplicity),
        };
        let step = self.notation.invariant(&divisor.step);
        format!("{name}{} = 0, from the {source} {step}, {orders}", self.poly(&divisor.equation))
    }

    fn nu(&self) -> &'static str {
        self.notation.pick("nu", "ν")
    }

    pub(super) fn divisors_at(&mut self, point: &Point) {
        let through = self.chart.divisors.iter().filter(|divisor| point.is_zero_of(&divisor.equation));
        let named = self.atlas.divisors.filter(|divisors| !divisors.all.is_empty());
        let places =
            named.map(|divisors| divisors.at_point(self.atlas.tree, self.id, &point.prime())).unwrap_or_default();
        let line = |divisor: &Divisor| {
            let is_its = |place: &usize| named.is_some_and(|it| it.all[*place].step.as_ref() == Some(&divisor.step));
            self.divisor(divisor, &places.iter().copied().filter(is_its).collect::<Vec<_>>())
        };
        let through: Vec<String> = through.map(line).collect();
        if through.is_empty() && !self.chart.divisors.is_empty() {
            self.page.field("lies on", Role::Dim, "no exceptional divisor");
        }
        self.page.list("lies on", through);
    }

    pub(super) fn transforms(&mut self) {
        let chart = self.chart;
        if chart.divisors.is_empty() {
            return;
        }
        self.page.heading("Exceptional divisors and transforms");
        let places =
            |divisor: &Divisor| self.atlas.divisors.map(|it| it.of_step(self.id, &divisor.step)).unwrap_or_default();
        let divisors: Vec<String> =
            chart.divisors.iter().map(|divisor| self.divisor(divisor, &places(divisor))).collect();
        self.page.list("divisors", divisors);
        let exceptional =
            chart.divisors.iter().map(|it| (&it.equation, it.data.map_or(it.multiplicity, |data| data.order)));
        let total = match &chart.typed {
            Some(FactoredIdeal { factors, residual }) => {
                let rule = format!(
                    "N is the order of your ideal along a divisor, and {} - 1 that of the Jacobian.",
                    self.nu()
                );
                self.page.gloss(&rule);
                self.product(exceptional.chain(factors.iter().map(|it| (&it.equation, it.multiplicity))), residual)
            }
            None => self.product(exceptional, chart.weak_transform.as_ref().unwrap_or(&chart.ideal)),
        };
        self.page.field("total", Role::Plain, &total);
        let source = if chart.typed.is_some() { "your ideal" } else { "the root's X" };
        let (label, rest) = match chart.goal {
            Goal::Principal => ("weak", "the weak one is that divided by the powers of the divisors"),
            _ => ("proper", "the proper one, X here, is what is left without the divisors"),
        };
        let generators: Vec<String> = chart.ideal.iter().map(|f| self.factored(f)).collect();
        self.page.field(label, Role::Plain, &format!("({})", generators.join(", ")));
        self.page.gloss(&format!("The total transform is the pull-back of {source}; {rest}."));
    }

    /// Powers of hypersurfaces, times an ideal.
    fn product<'p>(&self, powers: impl Iterator<Item = (&'p Poly, u64)>, ideal: &[Poly]) -> String {
        let powers = powers.filter(|&(_, exponent)| exponent > 0);
        let powers = powers.map(|(f, exponent)| self.notation.power(&self.layout.factor(f, &self.symbols), exponent));
        let is_unit = ideal.iter().any(Poly::is_nonzero_constant);
        let rest = (!is_unit).then(|| format!("({})", self.layout.polys(ideal, &self.symbols)));
        powers.chain(rest).reduce(|a, b| a + self.notation.pick("*", "·") + &b).unwrap_or_else(|| "1".to_owned())
    }
}
