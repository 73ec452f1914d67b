//! Thresholds, zeta functions, monodromy and the numbers of a point.

use super::{Error, Invariant, Limits, Resolution, Variety, compute, halted, unfit};
use crate::resolution::{Goal, Input, Tree};
use crate::session::{Session, texts};
use crate::singularity::{self, Candidate, SingularPoints, goal_for, serves};
use crate::view::numbers::Formula;

/// A log canonical threshold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Threshold {
    /// An exact fraction: `"5/6"`.
    pub value: String,
    /// The most divisors through one point that attain it.
    pub multiplicity: usize,
}

/// A topological zeta function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Zeta {
    /// A factored function of `s`: `"(4*s+5)/((s+1)*(6*s+5))"`.
    pub function: String,
    /// The poles with their orders, from the greatest down.
    pub poles: Vec<(String, usize)>,
    /// The numbers -ν/N of divisors that are no poles.
    pub cancelled: Vec<String>,
}

/// The monodromy of an equation at a point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Monodromy {
    /// The zeta function ∏ (1 - tᵐ)ᵉ, as the pairs (m, e) with e ≠ 0, by rising m.
    pub factors: Vec<(u64, i64)>,
    /// An expression in `t`, if the critical point is isolated.
    pub characteristic_polynomial: Option<String>,
}

/// The numbers of a point of the reduced variety. Each is `None` where it does not apply.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// The type of a simple singularity: `"A2"`, `"D4"`, `"E8"`.
    pub simple_type: Option<String>,
    /// The invariant of the point.
    pub invariant: Invariant,
    /// The multiplicity of X.
    pub multiplicity: u64,
    /// The Milnor number of a curve, or of an isolated point of a complete intersection.
    pub milnor: Option<u64>,
    /// The Tjurina number of an isolated point of a complete intersection.
    pub tjurina: Option<u64>,
    /// The δ of a curve.
    pub delta: Option<u64>,
    /// The number of branches of a curve, over the algebraic closure.
    pub branches: Option<u64>,
}

/// Isolated singular points that are conjugate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SingularPoint {
    /// The coordinates of one of them, in which algebraic numbers may occur by name.
    pub coordinates: Vec<String>,
    /// The minimal polynomials of those numbers that the variety's field lacks.
    pub conditions: Vec<String>,
    /// How many they are.
    pub count: u64,
    /// The numbers of each.
    pub description: Description,
}

impl Variety {
    /// The log canonical threshold of the ideal as it is, at a point such as `"0,0"` or over all points.
    ///
    /// ```
    /// let cusp = blowtree::Variety::parse("x^2 - y^3")?;
    /// assert_eq!(cusp.threshold(None)?.value, "5/6");
    /// assert_eq!(cusp.zeta(Some("0,0"))?.function, "(4*s+5)/((s+1)*(6*s+5))");
    /// assert_eq!(cusp.monodromy("0,0")?.factors, [(2, 1), (3, 1), (6, -1)]);
    /// assert_eq!(cusp.describe("0,0")?.simple_type.as_deref(), Some("A2"));
    /// # Ok::<(), blowtree::Error>(())
    /// ```
    pub fn threshold(&self, point: Option<&str>) -> Result<Threshold, Error> {
        self.ask(point, Question::threshold)
    }

    /// The topological zeta function of the ideal as it is, at a point or over all points.
    pub fn zeta(&self, point: Option<&str>) -> Result<Zeta, Error> {
        self.ask(point, Question::zeta)
    }

    /// The monodromy of one equation at a point.
    pub fn monodromy(&self, point: &str) -> Result<Monodromy, Error> {
        self.ask(Some(point), Question::monodromy)
    }

    /// The type and the numbers of a point. Only a curve is resolved for it.
    pub fn describe(&self, point: &str) -> Result<Description, Error> {
        self.ask(Some(point), Question::description)
    }

    /// The isolated singular points of the reduced variety, worst first.
    pub fn singular_points(&self) -> Result<Vec<SingularPoint>, Error> {
        self.ask(None, |question| {
            let described = |point: singularity::SingularPoint| {
                Ok(SingularPoint {
                    coordinates: point.germ.coordinates().unwrap_or_default(),
                    conditions: texts(&point.conditions, &point.germ.names()),
                    count: point.count,
                    description: Question { input: point.germ, saved: None, ..*question }.description()?,
                })
            };
            SingularPoints::of(&question.input).map_err(unfit)?.isolated.into_iter().map(described).collect()
        })
    }

    pub(super) fn ask<T: Send + 'static>(
        &self,
        point: Option<&str>,
        answer: fn(&Question) -> Result<T, Error>,
    ) -> Result<T, Error> {
        Question { input: self.input_at(point)?, saved: None, limits: self.limits }.ask(answer)
    }
}

/// These use the tree if it principalizes the input, and otherwise make one that does. Those of a germ are local.
impl Resolution {
    /// The log canonical threshold of the input.
    pub fn threshold(&self) -> Result<Threshold, Error> {
        self.question().ask(Question::threshold)
    }

    /// The topological zeta function of the input.
    pub fn zeta(&self) -> Result<Zeta, Error> {
        self.question().ask(Question::zeta)
    }

    /// The monodromy of the input, which must be the germ of one equation.
    pub fn monodromy(&self) -> Result<Monodromy, Error> {
        self.question().ask(Question::monodromy)
    }

    pub(super) fn question(&self) -> Question {
        Question { input: self.session.input.clone(), saved: Some(self.session.clone()), limits: self.limits }
    }
}

/// An input, with the tree that there already is of it.
pub(super) struct Question {
    pub input: Input,
    saved: Option<Session>,
    limits: Limits,
}

impl Question {
    pub fn ask<T: Send + 'static>(self, answer: fn(&Self) -> Result<T, Error>) -> Result<T, Error> {
        compute(self.limits.budget(), move || answer(&self))
    }

    pub fn principalization(&self) -> Result<Tree, Error> {
        self.tree(if self.saved.is_some() && serves(&self.input) { self.input.goal } else { goal_for(&self.input) })
    }

    pub fn log_resolution(&self) -> Result<Tree, Error> {
        self.tree(Goal::Log)
    }

    fn tree(&self, goal: Goal) -> Result<Tree, Error> {
        let session = match self.saved.as_ref().filter(|session| session.input.goal == goal) {
            Some(saved) => saved.verify_pending_root().map(|()| saved.clone()),
            None => Session::start(Input { goal, ..self.input.clone() }, &mut Vec::new()),
        };
        let mut session = session.map_err(unfit)?;
        session.finish(self.limits.threads, |_| ()).map_err(halted)?;
        Ok(session.tree)
    }

    fn threshold(&self) -> Result<Threshold, Error> {
        let threshold = singularity::Threshold::of(&self.principalization()?);
        Ok(Threshold { value: threshold.value.to_string(), multiplicity: threshold.multiplicity })
    }

    fn zeta(&self) -> Result<Zeta, Error> {
        let zeta = singularity::Zeta::of(&self.principalization()?);
        let value = |candidate: &Candidate| candidate.value.to_string();
        Ok(Zeta {
            function: Formula::zeta(&zeta).plain(),
            poles: zeta.poles.iter().map(|pole| (value(pole), pole.order)).collect(),
            cancelled: zeta.cancelled.iter().map(value).collect(),
        })
    }

    fn monodromy(&self) -> Result<Monodromy, Error> {
        singularity::Monodromy::germ(&self.input).map_err(unfit)?;
        let monodromy = singularity::Monodromy::of(&self.input, &self.principalization()?).map_err(unfit)?;
        let polynomial = Formula::characteristic_polynomial(&monodromy, Formula::LONG);
        Ok(Monodromy { factors: monodromy.factors, characteristic_polynomial: polynomial.as_ref().map(Formula::plain) })
    }

    fn description(&self) -> Result<Description, Error> {
        let point = singularity::Description::new(&self.input).map_err(unfit)?;
        point.find_type();
        point.find_milnor();
        point.find_tjurina();
        if point.is_curve() {
            point.read_branches(&self.log_resolution()?);
        }
        Ok(Description {
            simple_type: point.simple_type.get().copied().flatten().map(|simple| simple.to_string()),
            invariant: Invariant(point.invariant.get().cloned().unwrap_or_default()),
            multiplicity: point.cone.multiplicity,
            milnor: point.milnor.get().and_then(|milnor| milnor.finite()),
            tjurina: point.tjurina.get().and_then(|tjurina| tjurina.finite()),
            delta: point.delta().flatten(),
            branches: point.branches.get().copied().flatten(),
        })
    }
}
