//! Polynomials for reading. Terms are separated by ` + ` or ` - `, and hold no space.

use std::collections::BTreeMap;

use dashu_int::ops::{BitTest, UnsignedAbs};
use num_traits::{One, Signed};

use super::symbols::{Symbol, Variables};
use super::{Notation, names};
use crate::algebra::{Integer, Monomial, Poly, Rational};

/// In text that may be cut short, a number of more bits than this is replaced by its length.
pub(super) const LONG_NUMBER_BITS: usize = 200;

/// The shown names of a ring's variables, and what goes between two factors.
pub(super) struct Alphabet {
    notation: Notation,
    names: Vec<String>,
    /// The variables that are algebraic numbers.
    numbers: Vec<usize>,
    pub times: &'static str,
}

impl Alphabet {
    pub fn new(notation: Notation, variables: impl Variables) -> Self {
        let (mut names, mut numbers, mut juxtapose) = (Vec::new(), Vec::new(), true);
        for symbol in variables.symbols() {
            let shown = match symbol {
                Symbol::Coordinate(name) => notation.name(name),
                Symbol::Number(typed) => notation.number(typed),
            };
            match symbol {
                Symbol::Coordinate(_) => juxtapose &= names::is_one_letter(&shown),
                Symbol::Number(_) => numbers.push(names.len()),
            }
            names.push(shown);
        }
        Self { notation, names, numbers, times: notation.pick("*", if juxtapose { "" } else { "·" }) }
    }

    fn power(&self, (var, exponent): (usize, u32)) -> String {
        match self.names.get(var) {
            Some(name) if exponent > 1 && self.numbers.contains(&var) && name.contains(['(', '√']) => {
                self.notation.power(&format!("({name})"), exponent)
            }
            Some(name) => self.notation.power(name, exponent),
            None => self.notation.power(&format!("v{var}"), exponent),
        }
    }

    /// The algebraic numbers come first, each with a sign of multiplication after it.
    fn monomial(&self, monomial: &Monomial) -> String {
        if monomial.is_one() {
            return "1".to_owned();
        }
        let powers = |of_numbers| monomial.powers().filter(move |(var, _)| self.numbers.contains(var) == of_numbers);
        let coordinates = powers(false).map(|power| self.power(power)).collect::<Vec<_>>().join(self.times);
        if self.numbers.is_empty() {
            return coordinates;
        }
        let factors = powers(true).map(|power| self.power(power)).chain(Some(coordinates).filter(|x| !x.is_empty()));
        factors.collect::<Vec<_>>().join(self.notation.pick("*", "·"))
    }

    /// One term with its sign, which is set off by spaces unless the term is the first.
    fn term(&self, first: bool, monomial: &Monomial, coefficient: &Rational, brief: bool) -> String {
        let (sign, size) = (sign(first, coefficient.is_negative()), coefficient.abs());
        let number = match size.denom().is_one() {
            true => integer(size.numer(), brief),
            false => format!("{}/{}", integer(size.numer(), brief), integer(size.denom(), brief)),
        };
        if monomial.is_one() {
            return format!("{sign}{number}");
        }
        let powers = self.monomial(monomial);
        let would_merge = !size.denom().is_one() || powers.starts_with(|c: char| c.is_ascii_digit());
        let times = if would_merge { self.notation.pick("*", "·") } else { self.times };
        if size.is_one() { format!("{sign}{powers}") } else { format!("{sign}{number}{times}{powers}") }
    }

    /// A monomial in the coordinates, times an element of the number field that has several terms.
    fn bracketed_term(&self, first: bool, monomial: &Monomial, number: &Poly, brief: bool) -> String {
        let is_negative = number.terms().next().is_some_and(|(_, coefficient)| coefficient.is_negative());
        let term = |(place, (m, c)): (usize, (_, Rational))| {
            self.term(place == 0, m, &if is_negative { -c } else { c }, brief)
        };
        let number = number.terms().enumerate().map(term).collect::<String>().replace(' ', "");
        format!("{}({number}){}{}", sign(first, is_negative), self.times, self.monomial(monomial))
    }

    /// The terms as text, with one for each monomial in the coordinates. Over Q each is made only when it is asked for.
    fn terms<'a>(&'a self, poly: &'a Poly, brief: bool) -> Box<dyn ExactSizeIterator<Item = String> + 'a> {
        if poly.is_zero() {
            return Box::new(std::iter::once("0".to_owned()));
        }
        if !self.numbers.iter().any(|&var| poly.involves(var)) {
            let term = move |(place, (m, c)): (usize, &(Monomial, Integer))| {
                self.term(place == 0, m, &Rational::new(c.clone(), poly.denominator().clone()), brief)
            };
            return Box::new(poly.integer_terms().iter().enumerate().map(term));
        }
        let coefficients: BTreeMap<Monomial, Poly> = poly.split(|monomial| {
            let coordinates = self.numbers.iter().fold(monomial.clone(), |rest, &var| rest.with(var, 0));
            let number = monomial.divided_by(&coordinates).unwrap_or_else(Monomial::one);
            (coordinates, number)
        });
        let mut terms = Vec::new();
        for (monomial, number) in coefficients.iter().rev() {
            if number.term_count() > 1 && !monomial.is_one() {
                terms.push(self.bracketed_term(terms.is_empty(), monomial, number, brief));
                continue;
            }
            for (powers, coefficient) in number.terms() {
                terms.push(self.term(terms.is_empty(), &monomial.times(powers), &coefficient, brief));
            }
        }
        Box::new(terms.into_iter())
    }
}

fn sign(first: bool, is_negative: bool) -> &'static str {
    match (first, is_negative) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    }
}

fn integer(number: &Integer, brief: bool) -> String {
    match number.unsigned_abs().bit_len() {
        bits if brief && bits > LONG_NUMBER_BITS => format!("[{bits}-bit]"),
        _ => number.to_string(),
    }
}

impl Notation {
    /// `x*y^2` or `xy²`.
    pub fn monomial(self, monomial: &Monomial, names: impl Variables) -> String {
        Alphabet::new(self, names).monomial(monomial)
    }

    /// The whole polynomial: `x^2 - 1/2*y^2*z` or `x² - 1/2·y²z`.
    pub fn poly(self, poly: &Poly, names: impl Variables) -> String {
        Alphabet::new(self, names).terms(poly, false).collect()
    }

    /// The first `terms` terms, and how many are left out. Very long numbers are replaced by their length.
    pub fn poly_cut(self, poly: &Poly, names: impl Variables, terms: usize) -> String {
        let terms = terms.max(1);
        let alphabet = Alphabet::new(self, names);
        let mut all = alphabet.terms(poly, true);
        let shown: String = all.by_ref().take(terms).collect();
        match all.len() {
            0 => shown,
            more => format!("{shown} + {} ({})", self.ellipsis(), super::count(more, "more term")),
        }
    }

    /// As much of a list of polynomials as fits in `columns`. The cost does not depend on what is left out.
    pub fn polys_within(self, polys: &[Poly], names: impl Variables, columns: usize) -> String {
        let alphabet = Alphabet::new(self, names);
        let pieces = polys.iter().enumerate().flat_map(|(place, poly)| {
            let comma = move |(nth, term)| if place > 0 && nth == 0 { format!(", {term}") } else { term };
            alphabet.terms(poly, true).enumerate().map(comma)
        });
        let mut text = String::new();
        for piece in pieces {
            text += &piece;
            if super::width(&text) > columns {
                break;
            }
        }
        self.truncate(&text, columns)
    }
}

#[cfg(test)]
mod tests {
    use super::Notation::{Ascii, Unicode};
    use crate::algebra::{Generator, NumberField};
    use crate::testing::{VARS, poly, polys};
    use crate::view::notation::Symbols;

    #[test]
    fn products_are_juxtaposed_only_where_that_is_unambiguous() {
        let f = poly("-x^2+3*x*y^12-z/2-1");
        assert_eq!(Ascii.poly(&f, VARS), "-x^2 + 3*x*y^12 - 1/2*z - 1");
        assert_eq!(Unicode.poly(&f, ["s_1", "y_1", "mu"]), "-s₁² + 3s₁y₁¹² - 1/2·μ - 1");
        assert_eq!(Unicode.poly(&f, ["x1", "x2", "x3"]), "-x1² + 3·x1·x2¹² - 1/2·x3 - 1");
        assert_eq!(Unicode.poly(&poly("0"), VARS), "0");
    }

    #[test]
    fn numbers_are_written_as_they_were_typed_and_before_the_coordinates() {
        let generator =
            |typed: &str| Generator { name: "r".to_owned(), typed: typed.to_owned(), minimal: poly("x^3-2") };
        let field = NumberField { generators: ["sqrt(5)", "2^(1/3)"].map(generator).to_vec() };
        let symbols = Symbols::new(&["x", "y"].map(str::to_owned), &field);
        let f = poly("2*x^2*z-x*z-x+3*y*w+y^2*w^2+z/2+1");
        assert_eq!(
            Ascii.poly(&f, &symbols),
            "2*sqrt(5)*x^2 - (sqrt(5)+1)*x + (2^(1/3))^2*y^2 + 3*2^(1/3)*y + 1/2*sqrt(5) + 1"
        );
        assert_eq!(Unicode.poly(&f, &symbols), "2√5·x² - (√5+1)x + (2^(1/3))²·y² + 3·2^(1/3)·y + 1/2·√5 + 1");
        assert_eq!(Unicode.number("sqrt(1+sqrt(2))"), "√(1+√2)");
    }

    #[test]
    fn huge_polynomials_are_cut_short_and_say_so() {
        assert_eq!(Ascii.poly_cut(&poly("(x+1)^50"), VARS, 2), "x^50 + 50*x^49 + ... (49 more terms)");
        assert_eq!(Ascii.poly_cut(&poly("2^999*x+1"), VARS, 2), "[1000-bit]*x + 1");
        assert_eq!(Ascii.polys_within(&polys("x-1,(x+1)^50"), VARS, 18), "x - 1, x^50 + 5...");
        assert_eq!(Ascii.polys_within(&polys("x-1,y"), VARS, 8), "x - 1, y");
    }
}
