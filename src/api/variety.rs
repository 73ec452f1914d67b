//! The input.

use super::answers::{centre_at, strata_of};
use super::{Centre, Error, Goal, Limits, Method, Reading, Resolution, Stratum, compute, unfit};
use crate::job::Budget;
use crate::resolution;
use crate::session::{Input, Request, Session, Source};

fn start(input: Input) -> Result<Session, Error> {
    Session::start(input, &mut Vec::new()).map_err(unfit)
}

/// An ideal of polynomials over Q or a number field, with its zero set X in affine or projective space.
#[derive(Clone, Debug)]
pub struct Variety {
    pub(super) input: Input,
    pub(super) limits: Limits,
    notices: Vec<String>,
}

impl Variety {
    /// Reads equations in any spelling that the program takes. The variables are those that occur, sorted.
    pub fn parse(equations: &str) -> Result<Self, Error> {
        Self::parse_with(equations, Reading::default())
    }

    /// Reads equations in the given variables, such as `"x,y,z"`.
    pub fn parse_in(equations: &str, vars: &str) -> Result<Self, Error> {
        Self::parse_with(equations, Reading::default().vars(vars))
    }

    /// Reads equations over a number field, in projective space, or as a parametrisation.
    pub fn parse_with(equations: &str, reading: Reading) -> Result<Self, Error> {
        let request = Request { input: equations.to_owned(), ..reading.0 };
        compute(Budget::default(), move || {
            let Source { contents, notices, .. } = Source::from_equations(&request).map_err(unfit)?;
            Ok(Self { input: contents.input().clone(), limits: Limits::default(), notices })
        })
    }

    /// What the program would tell its user about the reading, such as which ideal of a script was taken.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The same variety, to be resolved with this goal.
    pub fn with_goal(self, goal: Goal) -> Self {
        Self { input: Input { goal: goal.inner(), ..self.input }, ..self }
    }

    /// The same variety, with limits on all that is computed from it.
    pub fn within(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The variables, in order.
    pub fn vars(&self) -> &[String] {
        &self.input.vars
    }

    /// The minimal polynomials of the numbers that generate the field, in the names by which polynomials call them.
    pub fn field(&self) -> Vec<String> {
        self.input.minimal_polynomials()
    }

    /// The generators as they were understood, expanded.
    pub fn ideal(&self) -> Vec<String> {
        self.input.generators()
    }

    /// The invariant and the associated centre at a point such as `"0,1/2"` or `"x=0,y=1/2"`. Any ideal will do.
    pub fn invariant_at(&self, point: &str, method: Method) -> Result<Centre, Error> {
        centre_at(resolution::point::as_typed(&self.input), self.input.field.clone(), point, method, self.limits)
    }

    /// The singular strata, greatest invariant first.
    pub fn strata(&self) -> Result<Vec<Stratum>, Error> {
        let input = self.input.clone();
        compute(self.limits.budget(), move || Ok(strata_of(&start(input)?.tree.root().chart)))
    }

    /// Resolves X, or for [`Goal::Principal`] principalizes the ideal.
    ///
    /// If a limit is met once there is a root chart, the tree so far is returned: see [`Resolution::is_resolved`].
    pub fn resolve(&self) -> Result<Resolution, Error> {
        self.resolve_input(self.input.clone())
    }

    /// The same for the germ of X at a point.
    pub fn resolve_at(&self, point: &str) -> Result<Resolution, Error> {
        self.resolve_input(self.input_at(Some(point))?)
    }

    /// The input, as a germ if there is a point.
    pub(super) fn input_at(&self, point: Option<&str>) -> Result<Input, Error> {
        let (input, point) = (self.input.clone(), point.map(str::to_owned));
        compute(self.limits.budget(), move || input.germ_at(point.as_deref()).map_err(unfit))
    }

    fn resolve_input(&self, input: Input) -> Result<Resolution, Error> {
        let budget = self.limits.budget();
        let mut resolution = Resolution { session: compute(budget, move || start(input))?, limits: self.limits };
        match resolution.run(budget) {
            Ok(()) | Err(Error::Stopped(_)) => Ok(resolution),
            Err(error) => Err(error),
        }
    }
}
