//! The polynomials and numbers of a session file.

use std::time::{Duration, Instant};

use crate::algebra::halt::checkpoint;
use crate::algebra::{Poly, Rational};
use crate::input::{parse_poly, parse_typed};

/// Each polynomial that has to be multiplied out is within the parser's limits, but a file can hold any number.
const EXPANSION_TIME: Duration = Duration::from_millis(400);

/// Reads the polynomials of one file: in the normal form, or as someone has typed them.
#[derive(Default)]
pub struct Reader {
    expanding: Duration,
}

impl Reader {
    pub fn polys(&mut self, texts: &[String], vars: &[String]) -> Result<Vec<Poly>, String> {
        let mut polys = Vec::with_capacity(texts.len());
        for text in texts {
            polys.push(self.poly(text, vars)?);
        }
        Ok(polys)
    }

    pub fn poly(&mut self, text: &str, vars: &[String]) -> Result<Poly, String> {
        checkpoint();
        // Most polynomials of a large tree are single variables.
        if let Some(var) = vars.iter().position(|name| name == text) {
            return Ok(Poly::var(var));
        }
        if let Ok(poly) = parse_poly(text, vars) {
            return Ok(poly);
        }
        if self.expanding > EXPANSION_TIME {
            return Err("the file is past the limit on polynomials that are not written out term by term".to_owned());
        }
        let started = Instant::now();
        let polys = parse_typed(text, vars).map_err(|error| format!("{} in {:?}", error.cause(), excerpt(text)))?;
        self.expanding += started.elapsed();
        let [poly] = polys.try_into().map_err(|_| format!("{:?} is not one polynomial", excerpt(text)))?;
        Ok(poly)
    }
}

/// The polynomials in their normal form.
pub fn texts(polys: &[Poly], vars: &[String]) -> Vec<String> {
    polys.iter().map(|poly| poly.text(vars)).collect()
}

/// A number such as `-16/3`.
pub fn rational(text: &str) -> Result<Rational, String> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(Rational::from_integer(small.into()));
    }
    let constant = parse_poly(text, &[]).map_err(|_| format!("{:?} is not a fraction", excerpt(text)))?;
    Ok(constant.constant_term())
}

/// The start of a text, to quote in a message.
pub fn excerpt(text: &str) -> String {
    text.char_indices().nth(60).map_or_else(|| text.to_owned(), |(cut, _)| format!("{}...", &text[..cut]))
}
