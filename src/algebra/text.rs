//! The one normal form of a polynomial as text, which Singular and this program read back.

use std::fmt::{self, Write};

use num_traits::Signed;

use super::{Poly, ratio};

impl Poly {
    /// The expanded form with explicit `*` and `^`, terms in falling lexicographic order: `x^2-1/2*y^2*z`.
    pub fn text(&self, names: &[impl AsRef<str>]) -> String {
        let mut text = String::with_capacity(16 * self.term_count());
        // Writing to a string cannot fail.
        let _ = self.write(names, &mut text);
        text
    }

    fn write(&self, names: &[impl AsRef<str>], out: &mut impl Write) -> fmt::Result {
        if self.is_zero() {
            return out.write_char('0');
        }
        for (place, (monomial, numerator)) in self.integer_terms().iter().enumerate() {
            if numerator.is_negative() {
                out.write_char('-')?;
            } else if place > 0 {
                out.write_char('+')?;
            }
            let mut separator = "";
            let size = numerator.abs();
            if size != *self.denominator() || monomial.is_one() {
                match (self.denominator().is_one(), u64::try_from(&size)) {
                    (true, Ok(small)) => write!(out, "{small}")?,
                    (true, Err(_)) => write!(out, "{size}")?,
                    (false, _) => write!(out, "{}", ratio(size, self.denominator().clone()))?,
                }
                separator = "*";
            }
            for (var, exponent) in monomial.powers() {
                out.write_str(separator)?;
                match names.get(var) {
                    Some(name) => out.write_str(name.as_ref())?,
                    None => write!(out, "v{var}")?,
                }
                if exponent > 1 {
                    write!(out, "^{exponent}")?;
                }
                separator = "*";
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(&["x", "y", "z", "w"], out)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::poly;

    #[test]
    fn the_normal_form_is_expanded_and_ordered() {
        assert_eq!(poly("1-z*y^2/2+x^2").text(&["a", "b", "c"]), "a^2-1/2*b^2*c+1");
        assert_eq!(poly("-(x+1)^2").text(&["x"]), "-x^2-2*x-1");
        assert_eq!(poly("x-x").text(&["x"]), "0");
    }
}
