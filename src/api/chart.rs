//! One chart of a tree.

use super::answers::{centre_at, strata_of};
use super::{Centre, Error, Invariant, Limits, Method, Stratum, compute};
use crate::algebra::NumberField;
use crate::resolution::{self, ChartId, Node};
use crate::session::texts;

/// What was done with a chart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// Nothing yet.
    Pending,
    /// The goal is reached at each point of the chart's part.
    Smooth,
    /// Its children are pieces that share out its points, or the patches of a projective root.
    Split,
    /// Its children are the charts of the blow-up of this centre.
    BlownUp(Centre),
}

/// An exceptional divisor, as one chart shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exceptional {
    /// Its equation in the chart.
    pub equation: String,
    /// The invariant of the centre that it replaced.
    pub step: Invariant,
    /// Its multiplicity in the total transform of the root's ideal, which is reduced unless it is principalized.
    pub multiplicity: u64,
    /// N and ν as orders on the stack, for any goal but [`Goal::Smooth`](super::Goal::Smooth): the order of the ideal
    /// as it was typed, and one more than that of the Jacobian.
    pub numerical_data: Option<(u64, u64)>,
}

/// One chart of a [`Resolution`](super::Resolution). Its ambient space is the zero set of the relations, off the zeros of the units.
#[derive(Clone, Debug)]
pub struct Chart<'a> {
    pub(super) id: ChartId,
    pub(super) node: &'a Node,
    pub(super) field: &'a NumberField,
    pub(super) limits: Limits,
}

impl Chart<'_> {
    /// The path from the root: `root`, `3`, `3.1`. A letter in it starts a side branch.
    pub fn id(&self) -> String {
        self.id.to_string()
    }

    /// The id of the chart above it.
    pub fn parent(&self) -> Option<String> {
        self.id.parent().map(|id| id.to_string())
    }

    /// What was done with it.
    pub fn state(&self) -> State {
        match &self.node.state {
            resolution::State::Pending => State::Pending,
            resolution::State::Smooth => State::Smooth,
            resolution::State::Split => State::Split,
            resolution::State::BlownUp(centre) => State::BlownUp(Centre::new(centre, self.vars())),
        }
    }

    /// Its variables, in order. The generators of a number field are among them, and are bound by relations.
    pub fn vars(&self) -> &[String] {
        &self.node.chart.vars
    }

    /// The equations of the ambient space.
    pub fn relations(&self) -> Vec<String> {
        texts(&self.node.chart.relations, self.vars())
    }

    /// The polynomials that are inverted.
    pub fn units(&self) -> Vec<String> {
        texts(&self.node.chart.units, self.vars())
    }

    /// The equations of the part: the closed set for which this chart answers.
    pub fn part(&self) -> Vec<String> {
        texts(&self.node.chart.part, self.vars())
    }

    /// Systems of equations whose zeros are taken out of the part.
    pub fn holes(&self) -> Vec<Vec<String>> {
        self.node.chart.holes.iter().map(|hole| texts(hole, self.vars())).collect()
    }

    /// The exceptional divisors, oldest first.
    pub fn divisors(&self) -> Vec<Exceptional> {
        let exceptional = |divisor: &resolution::Divisor| Exceptional {
            equation: divisor.equation.text(self.vars()),
            step: Invariant(divisor.step.clone()),
            multiplicity: divisor.multiplicity,
            numerical_data: divisor.data.map(|data| (data.order, data.log_discrepancy)),
        };
        self.node.chart.divisors.iter().map(exceptional).collect()
    }

    /// The equations of the proper transform of X in the ambient space, or of a principalization's weak transform.
    pub fn ideal(&self) -> Vec<String> {
        texts(&self.node.chart.ideal, self.vars())
    }

    /// The image of each of the parent's variables.
    pub fn map(&self) -> Vec<String> {
        texts(&self.node.chart.map, self.vars())
    }

    /// The chart is a quotient by the product of the groups μᵣ for these r.
    pub fn group_orders(&self) -> &[u64] {
        &self.node.chart.group.orders
    }

    /// For each variable, its character: one residue for each of the [orders](Self::group_orders).
    pub fn characters(&self) -> &[Vec<u64>] {
        &self.node.chart.group.characters
    }

    /// The invariant and the associated centre at a point, given in the chart's variables.
    pub fn invariant_at(&self, point: &str, method: Method) -> Result<Centre, Error> {
        centre_at(self.node.chart.clone(), self.field.clone(), point, method, self.limits)
    }

    /// The singular strata of the chart's part, greatest invariant first.
    pub fn strata(&self) -> Result<Vec<Stratum>, Error> {
        let chart = self.node.chart.clone();
        compute(self.limits.budget(), move || Ok(strata_of(&chart)))
    }
}
