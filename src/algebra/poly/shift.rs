//! Taylor shifts x -> x + c·m, for a monomial m without x. They move a chart's equations to each of its points.

use std::collections::BTreeMap;

use super::Poly;
use super::arithmetic::integer_power;
use crate::algebra::effort::spend;
use crate::algebra::{Integer, Monomial, Rational};

/// A greater power of the variable may well stand alone, and is not spread out into a dense list.
const MAX_DEGREE: u32 = 1 << 10;

impl Poly {
    /// Puts x + `by`·`step` for x = `var`, unless its degree is too high.
    ///
    /// That moves terms only along lines x^k·step^(n-k), and each line is shifted in place by Ruffini's rule. For
    /// `by` = p/q the variable is scaled by q meanwhile, so that all numbers stay integers.
    pub(super) fn shifted(&self, var: usize, by: &Rational, step: &Monomial) -> Option<Self> {
        let top = Some(self.degree_in(var)).filter(|&top| top <= MAX_DEGREE)?;
        let scales: Vec<Integer> = (0..=top).map(|power| integer_power(by.denom(), power)).collect();
        let mut lines = BTreeMap::<Monomial, Vec<Integer>>::new();
        for (monomial, coefficient) in &self.terms {
            spend(4);
            let power = monomial.exponent(var);
            let line = lines.entry(monomial.with(var, 0).times(&step.pow(power))).or_default();
            line.resize(line.len().max(power as usize + 1), Integer::ZERO);
            line[power as usize] = coefficient * &scales[(top - power) as usize];
        }
        let mut terms = Vec::with_capacity(self.terms.len());
        for (foot, mut line) in lines {
            for settled in 1..line.len() {
                spend((line.len() - settled) * (1 + line[settled].as_sign_words().1.len() / 4));
                for place in (settled..line.len()).rev() {
                    let carried = &line[place] * by.numer();
                    line[place - 1] += carried;
                }
            }
            for ((power, coefficient), scale) in (0..).zip(line).zip(&scales) {
                let monomial = foot.divided_by(&step.pow(power)).unwrap_or_default().with(var, power);
                terms.push((monomial, coefficient * scale));
            }
        }
        Some(Self::from_unsorted(terms, &self.denominator * &scales[top as usize]))
    }
}
