//! Polynomials as text, with their numbers as those were typed.

use super::{NumberField, parted};
use crate::algebra::Poly;

impl NumberField {
    /// As [`Poly::text`], with each coefficient before its monomial in the `vars`: `(sqrt(5)+1)*x^2-2^(1/3)*y`.
    pub fn text(&self, poly: &Poly, vars: &[impl AsRef<str>]) -> String {
        let first = vars.len();
        if poly.var_bound() <= first {
            return poly.text(vars);
        }
        let mut text = String::new();
        for (monomial, coefficient) in poly.split(|monomial| parted(monomial, first)).into_iter().rev() {
            let number = self.number_text(&coefficient.renamed(|var| var - first));
            let powers = Poly::monomial(monomial).text(vars);
            let term = match number.as_str() {
                _ if powers == "1" => number,
                "1" => powers,
                "-1" => format!("-{powers}"),
                _ if coefficient.term_count() == 1 => format!("{number}*{powers}"),
                _ => format!("({number})*{powers}"),
            };
            if !text.is_empty() && !term.starts_with('-') {
                text.push('+');
            }
            text.push_str(&term);
        }
        text
    }

    fn number_text(&self, number: &Poly) -> String {
        let spelling = |(var, generator): (usize, &super::Generator)| {
            let is_power_of_power =
                number.degree_in(var) > 1 && generator.typed.rsplit('(').nth(1).is_some_and(|base| base.ends_with('^'));
            if is_power_of_power { format!("({})", generator.typed) } else { generator.typed.clone() }
        };
        number.text(&self.generators.iter().enumerate().map(spelling).collect::<Vec<_>>())
    }
}
