//! Which divisors the equations of one leaf stand for, and which of them meet in its part.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::factors::Transform;
use crate::algebra::conjugates::Fraction;
use crate::algebra::halt::fault;
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, ChartId, Tree};
use crate::singularity::gluing::{Families, Link, ancestors, points};
use crate::singularity::part;

/// An equation of a leaf, whose zeros may be several divisors.
pub struct Hypersurface<'a> {
    equation: &'a Poly,
    /// The chart whose blow-up made it; `None` for a factor of X.
    pub birth: Option<ChartId>,
    /// The traces that it may come from.
    sources: Vec<usize>,
    transforms: OnceCell<Vec<Transform>>,
}

impl<'a> Hypersurface<'a> {
    pub fn new(equation: &'a Poly, birth: Option<ChartId>, sources: Vec<usize>) -> Self {
        Self { equation, birth, sources, transforms: OnceCell::new() }
    }
}

pub struct Leaf<'a> {
    pub tree: &'a Tree,
    pub families: &'a Families<'a>,
    pub id: &'a ChartId,
    pub chart: &'a Chart,
}

impl Leaf<'_> {
    /// The families that meet the part in a hypersurface.
    pub fn shown(&self, hypersurface: &Hypersurface) -> Vec<usize> {
        let equation = std::slice::from_ref(hypersurface.equation);
        if hypersurface.sources.is_empty() || !self.meets(equation) {
            return Vec::new();
        }
        let family = |trace: usize| self.families.of_trace[trace];
        match (self.only_family(hypersurface), &hypersurface.birth) {
            (Some(family), _) => vec![family],
            (None, Some(_)) => {
                points(self.chart, equation).iter().map(|point| family(self.source(hypersurface, point))).collect()
            }
            (None, None) => {
                let shown = self.transforms(hypersurface).iter().filter(|x| self.meets(x.prime.basis()));
                shown.map(|transform| family(self.component(hypersurface, transform))).collect()
            }
        }
    }

    /// The links where two hypersurfaces cross in the part, less perhaps some that are `known`.
    pub fn links(&self, pair: [&Hypersurface; 2], known: &BTreeSet<Link>) -> Vec<Link> {
        let equations = pair.map(|hypersurface| hypersurface.equation.clone());
        if let [Some(first), Some(second)] = pair.map(|hypersurface| self.only_family(hypersurface))
            && let Some(link) = self.families.plain_link([first, second])
        {
            return Vec::from_iter((!known.contains(&link) && self.meets(&equations)).then_some(link));
        }
        let link = |point: &Ideal| {
            let traces = pair.map(|hypersurface| self.source(hypersurface, point));
            let label = |side: usize| self.label(pair[side], traces[side], point);
            self.families.link(traces.map(|trace| self.families.of_trace[trace]), point, label)
        };
        points(self.chart, &equations).iter().map(link).collect()
    }

    fn meets(&self, equations: &[Poly]) -> bool {
        !part(self.chart).with(equations.iter().cloned()).is_empty()
    }

    /// The family of a hypersurface that can be of one only.
    fn only_family(&self, hypersurface: &Hypersurface) -> Option<usize> {
        let mut families = hypersurface.sources.iter().map(|&trace| self.families.of_trace[trace]);
        families.next().filter(|&first| families.all(|other| other == first))
    }

    /// The trace of the one divisor in a smooth hypersurface that passes through a point of it.
    fn source(&self, hypersurface: &Hypersurface, point: &Ideal) -> usize {
        match (&hypersurface.sources[..], &hypersurface.birth) {
            ([only], _) => *only,
            (_, None) => self.component(hypersurface, self.transform_at(hypersurface, point)),
            (sources, Some(birth)) => {
                let images = self.image(birth, point);
                let vanishes = |poly: &Poly| point.contains(&poly.compose(&images));
                let found =
                    sources.iter().find(|&&trace| self.families.traces[trace].ideal.basis().iter().all(vanishes));
                *found.unwrap_or_else(|| fault("a point of a divisor lies above no component of its centre"))
            }
        }
    }

    /// What tells that divisor from its conjugates.
    fn label(&self, hypersurface: &Hypersurface, trace: usize, point: &Ideal) -> Fraction {
        if let Some(birth) = &hypersurface.birth {
            return self.families.label(trace, &self.image(birth, point), point);
        }
        // X may be singular at the image of the point, but its transform is not.
        let Transform { prime, images } = self.transform_at(hypersurface, point);
        self.families.label(trace, images, prime).at(prime, &self.image(self.id, point), point)
    }

    /// The coordinates of a point in a chart on the way to the root.
    fn image(&self, above: &ChartId, point: &Ideal) -> Vec<Poly> {
        ancestors(self.tree, self.id, point).find(|(id, ..)| id == above).map(|(.., images)| images).unwrap_or_default()
    }

    fn transforms<'h>(&self, factor: &'h Hypersurface) -> &'h [Transform] {
        factor.transforms.get_or_init(|| Transform::components(self.tree, self.id, self.chart, factor.equation))
    }

    fn transform_at<'h>(&self, factor: &'h Hypersurface, point: &Ideal) -> &'h Transform {
        let found = self.transforms(factor).iter().find(|transform| point.includes(&transform.prime));
        found.unwrap_or_else(|| fault("a point of X is on none of its components"))
    }

    /// The trace of the component of X of which this is the transform.
    fn component(&self, factor: &Hypersurface, transform: &Transform) -> usize {
        let found = factor.sources.iter().find(|&&trace| transform.is_of(&self.families.traces[trace].ideal));
        *found.unwrap_or_else(|| fault("a transform of X is of none of its components"))
    }
}
