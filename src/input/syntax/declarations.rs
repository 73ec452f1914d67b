//! What the declarations of a text come to: its rings, and the steps that are left to evaluate.

use super::token::Run;
use crate::input::error::Result;
use crate::input::limits::{MAX_VARS, past};

/// Where the zeros of an ideal are taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Space {
    #[default]
    Affine,
    /// The projective closure of the affine zeros.
    Closure,
    Projective,
}

#[derive(Default)]
pub struct Ring<'a> {
    /// The names of the ring, and of the space whose coordinates it holds.
    pub names: Vec<&'a str>,
    pub vars: Vec<String>,
    /// The generators of the coefficients, which are transcendental unless they get a minimal polynomial.
    pub parameters: Vec<String>,
    /// The kind of space, if one was declared.
    pub space: Option<Space>,
    pub is_weighted: bool,
    pub is_local: bool,
    /// For a quotient ring, the step with its relations.
    pub(super) relations: Option<usize>,
}

/// How the run of a step gives an algebraic number.
#[derive(Clone, Copy)]
pub enum Algebraic {
    /// As its minimal polynomial, or those of several numbers.
    Minimal,
    /// As its square.
    Square,
    /// As its order, for a root of unity.
    Order,
}

pub enum Task {
    Polynomials,
    /// Adjoins numbers with these names, or else with those of the variables in their polynomials.
    Adjoin(Algebraic, Vec<String>),
    /// Makes the run another name for this generator.
    Alias(String),
}

pub struct Step<'a> {
    pub run: Run<'a>,
    pub task: Task,
    /// The ring that was declared or set last.
    pub ring: Option<usize>,
}

#[derive(Default)]
pub struct Declarations<'a> {
    pub rings: Vec<Ring<'a>>,
    pub(super) current: Option<usize>,
    /// The variables that were declared without a ring.
    pub vars: Option<Vec<String>>,
    /// The names that were given to coefficient fields, each with its last generator.
    pub(super) fields: Vec<(&'a str, Option<String>)>,
    /// The names that were given to spaces without variables.
    pub(super) spaces: Vec<&'a str>,
    /// The dimension of such a space, and where it was stated.
    pub dimension: Option<(usize, Run<'a>)>,
    pub space: Space,
    pub is_singular: bool,
    /// Whether `R.1` is the first variable, as in Magma, and not the second, as in Sage.
    pub counts_from_one: bool,
    /// Whether Sage's `var` was called. There `x` needs no declaration.
    pub has_implicit_x: bool,
    pub steps: Vec<Step<'a>>,
    pub(super) count: usize,
}

impl<'a> Declarations<'a> {
    /// The last ring of this name.
    pub fn ring(&self, name: &str) -> Option<usize> {
        self.rings.iter().rposition(|ring| ring.names.contains(&name))
    }

    pub fn is_ambient(&self, name: &str) -> bool {
        self.ring(name).is_some() || self.spaces.contains(&name)
    }

    pub fn push(&mut self, run: Run<'a>, task: Task) {
        self.steps.push(Step { run, task, ring: self.current });
    }

    /// Declares more variables, which count unless there is a whole ring.
    pub fn add(&mut self, names: Vec<String>, source: Run) -> Result<()> {
        if !self.rings.is_empty() || self.vars.as_ref() == Some(&names) {
            return Ok(());
        }
        let vars = self.vars.get_or_insert_default();
        for name in names {
            if !vars.contains(&name) {
                vars.push(name);
            }
        }
        if vars.len() > MAX_VARS { Err(past("the number of variables", MAX_VARS).or_at(source.span())) } else { Ok(()) }
    }
}
