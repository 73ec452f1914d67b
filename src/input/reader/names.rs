//! Which variables a word stands for.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::input::error::{InputError, Result, brief};
use crate::input::limits::{Budget, MAX_NAME, MAX_VARS, past};
use crate::input::refusals;
use crate::input::words::{is_greek_name, is_product, natural_order, split_while, stem};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Atom {
    Var(usize),
    /// The definition of this index.
    Defined(usize),
}

/// What a variable of the polynomials stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Coordinate,
    /// A generator of the field.
    Number,
    /// The inverse of a denominator, or the variable of a minimal polynomial.
    Auxiliary,
}

/// A factor of a word, with the exponent that Singular's short notation gave it, or 1.
pub type Piece = (Atom, u32);
pub type Pieces = SmallVec<[Piece; 4]>;

/// The variables and the defined names.
#[derive(Default)]
pub struct Names {
    /// In the order of declaration, or else of first use.
    pub vars: Vec<String>,
    roles: Vec<Role>,
    pub are_declared: bool,
    /// Whether `x0` and `x1` are powers too.
    pub is_singular: bool,
    /// For each variable, whether the text shows that its digits are an index: `x2^3` is no power of `x`.
    indexed: Vec<bool>,
    /// The variables that were written as `x(2)`.
    bracketed: BTreeSet<usize>,
    known: FxHashMap<String, Atom>,
    /// Other spellings of declared variables: `x_1` for `x1`, and the other way round.
    aliases: FxHashMap<String, Atom>,
    /// The stems of declared names with an index, which rule out the short notation.
    families: Vec<String>,
    longest: usize,
}

impl Names {
    pub fn declared(vars: &[String], is_singular: bool) -> Self {
        let mut names = Self { are_declared: true, is_singular, ..Self::default() };
        vars.iter().for_each(|var| names.add(var, Role::Coordinate));
        (0..vars.len()).for_each(|var| names.add_spellings(var));
        names
    }

    /// Declares one more coordinate.
    pub fn declare(&mut self, name: &str) -> Result<()> {
        self.push(name, Role::Coordinate).map(|var| self.add_spellings(var))
    }

    fn add_spellings(&mut self, var: usize) {
        let (stem, rest) = self.vars[var].split_at(stem(&self.vars[var]).len());
        // `sqrt(2)` is a root even where a variable is called sqrt2.
        if rest.is_empty() || refusals::function(stem).is_some() {
            return;
        }
        self.families.push(stem.to_owned());
        let alias = rest.strip_prefix('_').map_or(format!("{stem}_{rest}"), |index| format!("{stem}{index}"));
        let could_be_power = !alias.contains('_') && self.known.contains_key(stem);
        if !could_be_power && rest.ends_with(|c: char| c.is_ascii_digit()) {
            self.longest = self.longest.max(alias.len());
            self.aliases.insert(alias, Atom::Var(var));
        }
    }

    fn add(&mut self, name: &str, role: Role) {
        self.learn(name, Atom::Var(self.vars.len()));
        self.vars.push(name.to_owned());
        self.roles.push(role);
        self.indexed.push(true);
    }

    /// Adds a variable, and gives its index.
    pub fn push(&mut self, name: &str, role: Role) -> Result<usize> {
        if self.roles.iter().filter(|&&other| other == role).count() >= MAX_VARS {
            return Err(past("the number of variables", MAX_VARS));
        }
        self.add(name, role);
        Ok(self.vars.len() - 1)
    }

    /// The variable for a new generator of the field. It may have served in the minimal polynomial.
    pub fn number(&mut self, name: &str) -> Result<usize> {
        match self.known.get(name) {
            Some(&Atom::Var(var)) if self.roles[var] == Role::Number => {
                Err(InputError::new(format!("the number `{name}` is declared twice")))
            }
            Some(&Atom::Var(var)) => {
                self.roles[var] = Role::Number;
                Ok(var)
            }
            _ => self.push(name, Role::Number),
        }
    }

    pub fn forget(&mut self, var: usize) {
        self.known.remove(&self.vars[var]);
    }

    pub fn get(&self, name: &str) -> Option<Atom> {
        self.known.get(name).or_else(|| self.aliases.get(name)).copied()
    }

    pub fn learn(&mut self, name: &str, atom: Atom) {
        self.longest = self.longest.max(name.len().min(MAX_NAME));
        self.known.insert(name.to_owned(), atom);
    }

    pub fn pieces(&mut self, word: &str, budget: &mut Budget) -> Result<Pieces> {
        if let Some(atom) = self.get(word) {
            return Ok(smallvec![(atom, 1)]);
        }
        if let Some(error) = refusals::function(stem(word)).or_else(|| refusals::of_word(word)) {
            return Err(error);
        }
        if !self.are_declared {
            return self.infer(word);
        }
        budget.spend(2 * (word.len() * self.longest) as u64)?;
        self.cut(word)
    }

    /// Cuts a word into declared names with short exponents, if that can be done in exactly one way.
    fn cut(&self, word: &str) -> Result<Pieces> {
        // For each place: the number of readings of the rest, and the first step of one of them.
        let mut readings: Vec<(u8, Option<(Piece, usize)>)> = vec![(0, None); word.len() + 1];
        readings[word.len()].0 = 1;
        for start in (0..word.len()).rev().filter(|&start| word.as_bytes()[start].is_ascii_alphabetic()) {
            for end in start + 1..=word.len().min(start + self.longest) {
                let name = &word[start..end];
                let Some(atom) = self.get(name) else { continue };
                let digits = split_while(&word[end..], |c| c.is_ascii_digit()).0;
                let next = end + digits.len();
                if readings[next].0 > 0 && (digits.is_empty() || self.is_short_power(name, atom, digits)) {
                    let exponent = if digits.is_empty() { 1 } else { digits.parse().unwrap_or(u32::MAX) };
                    readings[start] = ((readings[start].0 + readings[next].0).min(2), Some(((atom, exponent), next)));
                }
            }
        }
        let list = self.list();
        match readings[0].0 {
            0 if word.eq_ignore_ascii_case("i") => {
                let error = InputError::new(format!("`{word}` is not one of the variables {list}"));
                Err(error.with_cure("add it to --vars or to the ring").adding(&imaginary_unit(word)))
            }
            0 => Err(InputError::new(format!(
                "`{}` is not one of the variables {list}, nor a product of them",
                brief(word)
            ))
            .with_cure("check the spelling, or add it to --vars or to the ring")),
            1 => {
                let steps = std::iter::successors(readings[0].1, |&(_, next)| readings[next].1);
                Ok(steps.map(|(piece, _)| piece).collect())
            }
            _ => {
                Err(InputError::new(format!("`{}` has two readings as a product of the variables {list}", brief(word)))
                    .with_cure("put `*` between the factors"))
            }
        }
    }

    fn is_short_power(&self, name: &str, atom: Atom, digits: &str) -> bool {
        let is_letter = name.len() == 1 || is_greek_name(name);
        let is_exponent = self.is_singular || digits != "1" && !digits.starts_with('0');
        is_letter && is_exponent && matches!(atom, Atom::Var(_)) && !self.families.iter().any(|family| family == name)
    }

    /// Takes each letter, or Greek name, with the index after it as a variable.
    fn infer(&mut self, word: &str) -> Result<Pieces> {
        let (mut pieces, mut rest) = (Pieces::new(), word);
        while !rest.is_empty() {
            let letters = stem(rest);
            let index =
                index_length(&rest[letters.len()..]).filter(|_| !letters.is_empty()).ok_or_else(|| unclear(word))?;
            let is_whole = letters.len() == 1 || is_greek_name(letters);
            let has_word_index = rest[letters.len()..][..index].split('_').any(|part| stem(part).len() > 1);
            if !is_whole && (!is_product(letters) || has_word_index) {
                return Err(unclear(word));
            }
            let last = if is_whole { 0 } else { letters.len() - 1 };
            for name in (0..last).map(|at| &rest[at..=at]).chain([&rest[last..letters.len() + index]]) {
                pieces.push((self.variable(name)?, 1));
            }
            rest = &rest[letters.len() + index..];
        }
        Ok(pieces)
    }

    /// The variable of exactly this name.
    pub fn whole(&mut self, name: &str) -> Result<usize> {
        let atom = if self.are_declared { self.get(name) } else { Some(self.variable(name)?) };
        let Some(Atom::Var(var)) = atom else {
            let list = self.list();
            return Err(InputError::new(format!("`{}` is not one of the variables {list}", brief(name))));
        };
        self.saw_power(var);
        Ok(var)
    }

    fn variable(&mut self, name: &str) -> Result<Atom> {
        if let Some(atom) = self.get(name) {
            return Ok(atom);
        }
        if stem(name).is_empty() {
            return Err(unclear(name));
        }
        if name.len() > MAX_NAME {
            return Err(past("the length of a name", MAX_NAME));
        }
        let (var, digits) = (self.push(name, Role::Coordinate)?, &name[stem(name).len()..]);
        self.indexed[var] = digits == "1" || digits.starts_with('0');
        Ok(Atom::Var(var))
    }

    /// Notes that a variable was raised to a power.
    pub fn saw_power(&mut self, var: usize) {
        if let Some(indexed) = self.indexed.get_mut(var) {
            *indexed = true;
        }
    }

    pub fn saw_bracket(&mut self, var: usize) {
        self.bracketed.insert(var);
    }

    /// Notes that two variables were multiplied. Nobody writes `x2*x3` for a power of `x`.
    pub fn saw_product(&mut self, var: usize, other: usize) {
        if var != other && self.indexed.get(var) == Some(&false) && stem(&self.vars[var]) == stem(&self.vars[other]) {
            self.saw_power(var);
            self.saw_power(other);
        }
    }

    /// An inferred variable such as `x2` that could as well be a power.
    pub fn doubtful_power(&self) -> Option<&str> {
        if self.are_declared {
            return None;
        }
        let is_numbered = |name: &str| name.len() > stem(name).len() && !name.contains('_');
        let numbered = || {
            self.coordinates()
                .into_iter()
                .map(|var| (&self.vars[var], &self.indexed[var]))
                .filter(|(name, _)| is_numbered(name))
        };
        let families: Vec<&str> = numbered().filter(|(_, indexed)| **indexed).map(|(name, _)| stem(name)).collect();
        let is_doubtful = |name: &&str| {
            !families.contains(&stem(name)) && (families.is_empty() || self.known.contains_key(stem(name)))
        };
        numbered().map(|(name, _)| name.as_str()).find(is_doubtful)
    }

    /// An inferred variable that could as well be something else, with the error that says so.
    pub fn doubtful_name(&self) -> Option<(&str, InputError)> {
        let has = |name: &str| matches!(self.known.get(name), Some(Atom::Var(_)));
        self.coordinates().into_iter().filter(|_| !self.are_declared).find_map(|var| {
            let name = &self.vars[var];
            let other = match name.as_str() {
                "i" if !has("h") => "the imaginary unit".to_owned(),
                "I" if !has("H") => "the imaginary unit".to_owned(),
                "pi" | "Pi" => "the number 3.14..., which is not algebraic".to_owned(),
                "O" => "a term of higher order".to_owned(),
                _ if name.contains('_') && has(&name.replacen('_', "", 1)) => {
                    format!("`{}`", name.replacen('_', "", 1))
                }
                _ if self.bracketed.contains(&var) && has(stem(name)) => format!("a multiple of `{}`", stem(name)),
                _ => return None,
            };
            let error = InputError::new(format!("`{name}` has two readings: a variable of its own, or {other}"));
            let vars: Vec<&str> = self.coordinates().into_iter().map(|var| self.vars[var].as_str()).collect();
            let error = error.with_cure(format!("if it is a variable, say so: --vars {}", vars.join(",")));
            Some((
                name.as_str(),
                if name.eq_ignore_ascii_case("i") { error.adding(&imaginary_unit(name)) } else { error },
            ))
        })
    }

    /// A notice about an inferred variable whose name often stands for a number.
    pub fn likely_number(&self) -> Option<String> {
        self.coordinates().into_iter().filter(|_| !self.are_declared).find_map(|var| {
            let name = &self.vars[var];
            let minimal = match name.as_str() {
                "phi" | "varphi" | "Phi" | "tau" => format!("{name}^2-{name}-1"),
                _ if ["omega", "zeta"].contains(&stem(name)) => format!("{name}^2+{name}+1"),
                _ => return None,
            };
            let cure = format!("give its minimal polynomial, as in --field '{minimal}'");
            Some(format!("`{name}` is read as a coordinate; if it is a number, {cure}"))
        })
    }

    /// The coordinates in their final order.
    pub fn coordinates(&self) -> Vec<usize> {
        let mut vars: Vec<usize> = (0..self.vars.len()).filter(|&var| self.roles[var] == Role::Coordinate).collect();
        if !self.are_declared {
            vars.sort_by(|&a, &b| natural_order(&self.vars[a], &self.vars[b]));
        }
        vars
    }

    fn list(&self) -> String {
        brief(&self.coordinates().into_iter().map(|var| self.vars[var].as_str()).collect::<Vec<_>>().join(", "))
    }
}

/// The length of the index with which `text` begins: `12`, `_1_2`, `_i`, `_new` or nothing. None if it is unclear.
fn index_length(text: &str) -> Option<usize> {
    let mut rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    while let Some(index) = rest.strip_prefix('_') {
        let (letters, after) = index.split_at(stem(index).len());
        rest = match letters.len() {
            0 if !index.starts_with(|c: char| c.is_ascii_digit()) => return None,
            // As in TeX, `x_iy_j` has two factors.
            2 if after.starts_with('_') => &index[1..],
            2.. if is_product(letters) => return None,
            _ => after.trim_start_matches(|c: char| c.is_ascii_digit()),
        };
    }
    Some(text.len() - rest.len())
}

fn imaginary_unit(name: &str) -> String {
    format!("for the imaginary unit, write sqrt(-1) or add --field '{name}^2+1'")
}

fn unclear(word: &str) -> InputError {
    let word = brief(word);
    InputError::new(format!("`{word}` looks like a name or a word, and is not read as a product of letters")).with_cure(
        "for a product, write `*` between the factors; for a variable, list all variables with --vars; \
         for a remark, put `#` before it",
    )
}
