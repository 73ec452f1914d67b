//! Products and quotients of polynomials in one variable, for scripts, for people and for LaTeX.

use num_traits::{One, Signed};

use crate::algebra::{Integer, Poly, Rational};
use crate::singularity::{Crossing, DivisorKind, Monodromy, Zeta};
use crate::view::notation::Notation;

/// A constant times powers of polynomials.
#[derive(Clone, Debug)]
pub struct Formula {
    constant: Rational,
    /// Each polynomial as [`Poly::text`] writes it, with an exponent that may be negative.
    powers: Vec<(String, i64)>,
}

impl Formula {
    /// The greatest degree of a characteristic polynomial that is expanded for a reader.
    pub const SHORT: u64 = 30;
    /// The same for a program.
    pub const LONG: u64 = 500;

    pub fn zeta(zeta: &Zeta) -> Self {
        let above = zeta.numerator.iter().map(|(factor, times)| (factor.text(&["s"]), i64::from(*times)));
        let mut poles: Vec<_> = zeta.poles.iter().map(|pole| (pole.factor(), pole.order as i64)).collect();
        poles.sort();
        let below = poles.into_iter().map(|(factor, order)| (factor.text(&["s"]), -order));
        Self { constant: zeta.constant.clone(), powers: above.chain(below).collect() }
    }

    /// The term of a stratum in the zeta function.
    pub fn term(term: &Crossing) -> Self {
        let power = |same: &[DivisorKind]| {
            let data = same[0].data;
            let factor = Poly::var(0) * Poly::integer(data.order) + Poly::integer(data.log_discrepancy);
            (factor.text(&["s"]), -(same.len() as i64))
        };
        Self { constant: term.weight(), powers: term.divisors.chunk_by(|a, b| a.data == b.data).map(power).collect() }
    }

    pub fn monodromy(monodromy: &Monodromy) -> Self {
        Self::product(monodromy.factors.iter().map(|&(m, e)| (format!("1-{}", Notation::Ascii.power("t", m)), e)))
    }

    /// The characteristic polynomial of the monodromy: expanded up to the degree `limit`, and beyond it a quotient.
    pub fn characteristic_polynomial(monodromy: &Monodromy, limit: u64) -> Option<Self> {
        let polynomial = monodromy.characteristic_polynomial.as_ref()?;
        let binomials = polynomial.factors.iter().map(|&(m, e)| (format!("{}-1", Notation::Ascii.power("t", m)), e));
        Some(match polynomial.expanded(limit) {
            Some(expanded) => Self::product([(expanded.text(&["t"]), 1)]),
            None => Self::product(binomials),
        })
    }

    fn product(powers: impl IntoIterator<Item = (String, i64)>) -> Self {
        Self { constant: Rational::one(), powers: powers.into_iter().collect() }
    }

    /// `(4*s+5)/((s+1)*(6*s+5))`, which any algebra system reads.
    pub fn plain(&self) -> String {
        match self.parts() {
            (sign, above, below) if below.is_empty() => sign.to_owned() + &bare(sign, above),
            (sign, above, below) if below.len() == 1 => format!("{sign}{}/{}", above.join("*"), below[0]),
            (sign, above, below) => format!("{sign}{}/({})", above.join("*"), below.join("*")),
        }
    }

    /// `(4s + 5)/((s + 1)(6s + 5))`.
    pub fn text(&self, notation: Notation) -> String {
        let plain = self.plain();
        let (sign, rest) = plain.split_at(usize::from(plain.starts_with('-')));
        let spaced = rest.replace('+', " + ").replace('-', " - ").replace('*', notation.pick("*", ""));
        sign.to_owned() + &with_exponents(&spaced, |exponent| notation.power("", exponent))
    }

    /// `\frac{4s+5}{(s+1)(6s+5)}`.
    pub fn latex(&self) -> String {
        let text = match self.parts() {
            (sign, above, below) if below.is_empty() => sign.to_owned() + &bare(sign, above),
            (sign, above, below) => format!("{sign}\\frac{{{}}}{{{}}}", bare("", above), bare("", below)),
        };
        with_exponents(&text.replace('*', ""), |exponent| format!("^{{{exponent}}}"))
    }

    /// The sign, and the factors above and below the line. There is at least one above it.
    fn parts(&self) -> (&'static str, Vec<String>, Vec<String>) {
        let side = |constant: &Integer, sign: i64| -> Vec<String> {
            let powers = self.powers.iter().filter(|(_, exponent)| exponent.signum() == sign);
            let powers = powers.map(|(base, e)| Notation::Ascii.power(&format!("({base})"), e.unsigned_abs()));
            (!constant.is_one()).then(|| constant.to_string()).into_iter().chain(powers).collect()
        };
        let above = Some(side(&self.constant.numer().abs(), 1)).filter(|above| !above.is_empty());
        let sign = if self.constant.is_negative() { "-" } else { "" };
        (sign, above.unwrap_or_else(|| vec!["1".to_owned()]), side(self.constant.denom(), -1))
    }
}

/// The product, in which a lone factor without a sign needs no brackets.
fn bare(sign: &str, factors: Vec<String>) -> String {
    let lone = if let ("", [only]) = (sign, &factors[..]) { only.strip_prefix('(') } else { None };
    lone.and_then(|only| only.strip_suffix(')')).map_or_else(|| factors.join("*"), str::to_owned)
}

/// Rewrites each `^` with the digits after it.
fn with_exponents(text: &str, raised: impl Fn(&str) -> String) -> String {
    let mut pieces = text.split('^');
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |text, piece| {
        let (exponent, rest) = piece.split_at(piece.find(|c: char| !c.is_ascii_digit()).unwrap_or(piece.len()));
        text + &raised(exponent) + rest
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::ratio;

    #[test]
    fn one_formula_in_each_script() {
        let formula = |constant, powers: &[(&str, i64)]| {
            let formula = Formula { constant, powers: powers.iter().map(|&(base, e)| (base.to_owned(), e)).collect() };
            [formula.plain(), formula.text(Notation::Unicode), formula.latex()]
        };
        assert_eq!(
            formula(ratio(-1, 5), &[("4*s^12-5", 1), ("s+1", -2)]),
            ["-(4*s^12-5)/(5*(s+1)^2)", "-(4s¹² - 5)/(5(s + 1)²)", r"-\frac{4s^{12}-5}{5(s+1)^{2}}"]
        );
        assert_eq!(formula(ratio(1, 1), &[("s+1", -1)]), ["1/(s+1)", "1/(s + 1)", r"\frac{1}{s+1}"]);
        assert_eq!(formula(ratio(1, 1), &[("1-t", 1)]), ["1-t", "1 - t", "1-t"]);
        assert_eq!(formula(ratio(1, 1), &[]), ["1"; 3]);
    }
}
