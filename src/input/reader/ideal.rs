//! From the statements of a text to its ideal, in its final variables.

use super::state::{Given, Reader};
use super::statements::Statements;
use crate::algebra::{Monomial, NumberField, Poly};
use crate::input::error::{InputError, Result, brief};
use crate::input::limits::{MAX_VARS, past};
use crate::input::projective::is_homogeneous;
use crate::input::refusals;
use crate::input::syntax::{Declarations, Ring, Run, Space};
use crate::input::words::{natural_order, stem};

const LOCAL: &str = "the ring is local, but all of affine space is read; --at looks at one point only";

/// An ideal as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    /// Distinct names that match `[A-Za-z][A-Za-z0-9_]*`.
    pub vars: Vec<String>,
    /// In order, with the generators of the field after the `vars`; some may be zero or constant.
    pub generators: Vec<Poly>,
    pub field: NumberField,
    /// The space that the text asks for.
    pub space: Space,
    /// What the user should be told about the reading, one line each.
    pub notices: Vec<String>,
}

/// Reads a whole text. It gives no generators if the text has none.
pub fn ideal(text: Run, given: Given) -> Result<Parsed> {
    let Statements { declared, notices } = Statements::new(text)?;
    let mut reader = Reader::new(given, &declared, text)?;
    reader.steps(&declared.steps)?;
    reader.check_names(text)?;
    let (mut generators, left_out) = reader.definitions.take_generators()?;
    let ring = reader.home(&generators)?;
    let vars = match ring.filter(|_| given.vars.is_none()) {
        Some(ring) => reader.coordinates_of(ring),
        None => reader.names.coordinates().into_iter().take(given.vars.map_or(MAX_VARS, <[_]>::len)).collect(),
    };
    let ring = ring.map(|ring| &declared.rings[ring]);
    reader.check_ring(ring, given)?;
    reader.arrange(&mut generators, &vars)?;
    let vars: Vec<String> = vars.iter().map(|&var| reader.names.vars[var].clone()).collect();
    let space = reader.space(ring, &generators, vars.len())?;
    let mut parsed = Parsed { vars, generators, field: reader.field.clone(), space, notices };
    if let Some(name) = reader.names.doubtful_power() {
        return Err(two_readings(name, &parsed, text, given).or_at(text.word_with(name).span()));
    }
    parsed.notices.extend(reader.notices.take());
    parsed.notices.extend(reader.names.likely_number());
    if !left_out.is_empty() {
        parsed.notices.push(format!("defined but not part of the ideal: {}", brief(&left_out.join(", "))));
    }
    Ok(parsed)
}

impl Reader<'_> {
    /// The declared ring in which the ideal lies.
    fn home(&self, generators: &[Poly]) -> Result<Option<usize>> {
        let Declarations { rings, steps, is_singular, .. } = self.declared;
        let Some(last) = steps.last().filter(|_| rings.len() > 1) else { return Ok(rings.len().checked_sub(1)) };
        if *is_singular {
            return Ok(last.ring);
        }
        let mut used = self.names.coordinates();
        used.retain(|&var| generators.iter().any(|poly| poly.involves(var)));
        let holds = |&ring: &usize| {
            let (vars, Ring { parameters, .. }) = (self.coordinates_of(ring), &rings[ring]);
            !vars.is_empty() && used.iter().all(|var| vars.contains(var) || parameters.contains(&self.names.vars[*var]))
        };
        let fitting: Vec<usize> = (0..rings.len()).filter(holds).collect();
        let words = steps.iter().rev().flat_map(|step| step.run.words());
        let named = words.filter_map(|word| self.declared.ring(word)).find(|ring| fitting.contains(ring));
        let agree = |&a: &usize, &b: &usize| rings[a].vars == rings[b].vars && rings[a].space == rings[b].space;
        match named.or(fitting.last().filter(|last| fitting.iter().all(|other| agree(last, other))).copied()) {
            Some(ring) => Ok(Some(ring)),
            None => Err(last
                .run
                .error("the text has several rings, and does not show one that this lies in")
                .with_cure("keep one ring, and the ideal in it")),
        }
    }

    fn check_ring(&mut self, ring: Option<&Ring>, given: Given) -> Result<()> {
        let own = ring.map(|ring| &ring.vars[..]).or(self.declared.vars.as_deref()).unwrap_or_default();
        for name in self.field.names().filter(|name| own.contains(name)) {
            if ring.is_some() && given.field.names().all(|other| other != name) {
                return Err(InputError::new(format!(
                    "`{name}` is both a variable of the ring and a number of its field"
                ))
                .with_cure("give them different names"));
            }
            self.notices.once("number", || format!("`{name}` is a number of the field, and so no coordinate"));
        }
        if given.vars.is_some_and(|vars| !own.is_empty() && vars != own) {
            self.notices.once("vars", || {
                format!("--vars takes the place of the declared variables {}", brief(&own.join(", ")))
            });
        }
        if ring.is_some_and(|ring| ring.is_local) {
            self.notices.once("local", || LOCAL.to_owned());
        }
        Ok(())
    }

    /// Brings polynomials to their normal form in the variables `vars`, which the generators of the field follow.
    pub fn arrange(&mut self, polys: &mut [Poly], vars: &[usize]) -> Result<()> {
        let place = |var: usize| vars.iter().chain(&self.numbers).position(|&other| other == var);
        let places: Vec<Option<usize>> = (0..self.names.vars.len()).map(place).collect();
        let is_in_order = places.iter().enumerate().all(|(var, &place)| place == Some(var));
        for poly in polys {
            if !is_in_order {
                let stranger = poly.monomials().flat_map(Monomial::powers).find(|&(var, _)| places[var].is_none());
                if let Some((var, _)) = stranger {
                    return Err(self.stranger(&self.names.vars[var]));
                }
                let place = |var: usize| places[var].unwrap_or(var);
                let width = |m: &Monomial| {
                    m.powers().map(|(var, _)| place(var)).max().unwrap_or(0).saturating_sub(m.exponents().len())
                };
                self.budget.spend(poly.monomials().map(width).sum::<usize>() as u64 / 2)?;
                *poly = poly.renamed(place);
            }
            if !self.field.is_rational() {
                *poly = self.budget.reduce(&self.field, poly, vars.len())?;
            }
        }
        Ok(())
    }

    /// The error for a variable that is no coordinate and no number.
    fn stranger(&self, name: &String) -> InputError {
        if self.declared.rings.iter().any(|ring| ring.parameters.contains(name)) {
            refusals::parameter(name)
        } else {
            InputError::new(format!("`{name}` is not a variable of the ring of the ideal"))
                .with_cure("add it to that ring, or to --vars")
        }
    }

    /// The space that the text asks for.
    fn space(&mut self, ring: Option<&Ring>, generators: &[Poly], count: usize) -> Result<Space> {
        let all_homogeneous = generators.iter().all(|poly| is_homogeneous(poly, count));
        let of_ring = ring.and_then(|ring| ring.space);
        let mut space = self.space.max(of_ring.unwrap_or_default());
        if self.is_curve && of_ring.is_none() && count == 3 && generators.len() == 1 && all_homogeneous {
            space = Space::Projective;
        }
        if let Some((dimension, place)) = self.declared.dimension {
            if space == Space::Projective && dimension == count && !all_homogeneous {
                space = Space::Closure;
            } else if Some(dimension) != count.checked_sub(usize::from(space == Space::Projective)) {
                let vars: Vec<&str> =
                    self.names.coordinates().into_iter().map(|var| self.names.vars[var].as_str()).collect();
                let cause =
                    format!("the space has dimension {dimension}, but the variables are {}", brief(&vars.join(", ")));
                return Err(place.error(cause).with_cure("list all the variables with --vars"));
            }
        }
        if space == Space::Projective && ring.is_some_and(|ring| ring.is_weighted) {
            return Err(InputError::new("weighted projective spaces are not supported")
                .with_cure("give the equations alone for the affine cone, or set a variable of weight 1 to 1"));
        }
        if space == Space::Projective && !all_homogeneous {
            return Err(InputError::new("the text declares a projective space, but its equations are not homogeneous")
                .with_cure(
                    "check their degrees; for the closure of an affine variety, give its equations with --projective",
                ));
        }
        if count + usize::from(space == Space::Closure) > MAX_VARS {
            return Err(past("the number of variables", MAX_VARS));
        }
        Ok(space)
    }
}

/// The error for `x2-y3`, which shows the text in numbered variables and in Singular's short notation.
fn two_readings(name: &str, numbered: &Parsed, text: Run, given: Given) -> InputError {
    let shown = |parsed: &Parsed| {
        let start = |poly: &Poly| {
            parsed.field.text(&poly.filter(|m| poly.monomials().nth(20).is_none_or(|last| m >= last)), &parsed.vars)
        };
        let is_small = |poly: &&Poly| poly.denominator().as_sign_words().1.len() < 50;
        let generators: Vec<String> = parsed.generators.iter().take(12).filter(is_small).map(start).collect();
        format!("{} with --vars {}", brief(&generators.join(", ")), brief(&parsed.vars.join(",")))
    };
    let mut letters: Vec<String> =
        numbered.vars.iter().map(|var| if var.contains('_') { var } else { stem(var) }.to_owned()).collect();
    letters.sort_by(|a, b| natural_order(a, b));
    letters.dedup();
    let short = Some(text).filter(|text| text.len() < 10_000);
    let short = short.and_then(|text| ideal(text, Given { vars: Some(&letters), ..given }).ok());
    let (letter, digits) = name.split_at(stem(name).len());
    let short =
        short.map_or_else(|| format!("the powers with --vars {}", brief(&letters.join(","))), |parsed| shown(&parsed));
    InputError::new(format!("`{name}` has two readings: the power {letter}^{digits}, or a variable of its own"))
        .with_cure(format!("choose one: {short}; or {}", shown(numbered)))
}
