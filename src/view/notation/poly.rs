//! Polynomials for reading. Terms are separated by ` + ` or ` - `, and hold no space.

use dashu_int::ops::{BitTest, UnsignedAbs};
use num_traits::{One, Signed};

use super::{Notation, names};
use crate::algebra::{Integer, Monomial, Poly, Rational};

/// In text that may be cut short, a number of more bits than this is replaced by its length.
const LONG_NUMBER_BITS: usize = 200;

/// The shown names of a ring's variables, and what goes between two factors.
struct Alphabet {
    notation: Notation,
    names: Vec<String>,
    times: &'static str,
}

impl Alphabet {
    fn new(notation: Notation, names: &[impl AsRef<str>]) -> Self {
        let names: Vec<String> = names.iter().map(|name| notation.name(name.as_ref())).collect();
        let juxtapose = names.iter().all(|name| names::is_one_letter(name));
        Self { notation, names, times: notation.pick("*", if juxtapose { "" } else { "·" }) }
    }

    fn monomial(&self, monomial: &Monomial) -> String {
        let factor = |(var, exponent): (usize, u32)| match self.names.get(var) {
            Some(name) => self.notation.power(name, exponent),
            None => self.notation.power(&format!("v{var}"), exponent),
        };
        if monomial.is_one() {
            return "1".to_owned();
        }
        monomial.powers().map(factor).collect::<Vec<_>>().join(self.times)
    }

    /// One term with its sign, which is set off by spaces unless the term is the first.
    fn term(&self, first: bool, monomial: &Monomial, coefficient: &Rational, brief: bool) -> String {
        let sign = match (first, coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let size = coefficient.abs();
        let (number, times) = if size.denom().is_one() {
            (integer(size.numer(), brief), self.times)
        } else {
            (format!("{}/{}", integer(size.numer(), brief), integer(size.denom(), brief)), self.notation.pick("*", "·"))
        };
        match (monomial.is_one(), size.is_one()) {
            (true, _) => format!("{sign}{number}"),
            (false, true) => format!("{sign}{}", self.monomial(monomial)),
            (false, false) => format!("{sign}{number}{times}{}", self.monomial(monomial)),
        }
    }

    /// The terms as text, each made only when it is asked for.
    fn terms<'a>(&'a self, poly: &'a Poly, brief: bool) -> impl Iterator<Item = String> + 'a {
        let terms = poly.terms().enumerate().map(move |(place, (m, c))| self.term(place == 0, m, &c, brief));
        terms.chain(poly.is_zero().then(|| "0".to_owned()))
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
    pub fn monomial(self, monomial: &Monomial, names: &[impl AsRef<str>]) -> String {
        Alphabet::new(self, names).monomial(monomial)
    }

    /// The whole polynomial: `x^2 - 1/2*y^2*z` or `x² - 1/2·y²z`.
    pub fn poly(self, poly: &Poly, names: &[impl AsRef<str>]) -> String {
        Alphabet::new(self, names).terms(poly, false).collect()
    }

    /// The first `terms` terms, and how many are left out. Very long numbers are replaced by their length.
    pub fn poly_cut(self, poly: &Poly, names: &[impl AsRef<str>], terms: usize) -> String {
        let terms = terms.max(1);
        let shown: String = Alphabet::new(self, names).terms(poly, true).take(terms).collect();
        match poly.term_count().saturating_sub(terms) {
            0 => shown,
            more => format!("{shown} + {} ({})", self.ellipsis(), super::count(more, "more term")),
        }
    }

    /// As much of a list of polynomials as fits in `columns`. The cost does not depend on what is left out.
    pub fn polys_within(self, polys: &[Poly], names: &[impl AsRef<str>], columns: usize) -> String {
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
    use crate::testing::{VARS, poly, polys};

    #[test]
    fn products_are_juxtaposed_only_where_that_is_unambiguous() {
        let f = poly("-x^2+3*x*y^12-z/2-1");
        assert_eq!(Ascii.poly(&f, &VARS), "-x^2 + 3*x*y^12 - 1/2*z - 1");
        assert_eq!(Unicode.poly(&f, &["s_1", "y_1", "mu"]), "-s₁² + 3s₁y₁¹² - 1/2·μ - 1");
        assert_eq!(Unicode.poly(&f, &["x1", "x2", "x3"]), "-x1² + 3·x1·x2¹² - 1/2·x3 - 1");
        assert_eq!(Unicode.poly(&poly("0"), &VARS), "0");
    }

    #[test]
    fn huge_polynomials_are_cut_short_and_say_so() {
        assert_eq!(Ascii.poly_cut(&poly("(x+1)^50"), &VARS, 2), "x^50 + 50*x^49 + ... (49 more terms)");
        assert_eq!(Ascii.poly_cut(&poly("2^999*x+1"), &VARS, 2), "[1000-bit]*x + 1");
        assert_eq!(Ascii.polys_within(&polys("x-1,(x+1)^50"), &VARS, 18), "x - 1, x^50 + 5...");
        assert_eq!(Ascii.polys_within(&polys("x-1,y"), &VARS, 8), "x - 1, y");
    }
}
