//! That an ideal of a chart is the proper transform of one of its parent.
//!
//! The saturation P by s can be computed in the chart. Or else let J be an ideal that equals P off s = 0, and holds the
//! initial ideal modulo s. Then J lies in P, and P/J is killed by a power of s and divisible by s, so it is zero. That
//! needs one standard basis for all charts, and in each only a Gröbner basis on the exceptional divisor.

use std::cell::OnceCell;
use std::slice::from_ref;

use super::pull_back::{PullBack, Sliced};
use crate::algebra::Poly;
use crate::algebra::effort::either;
use crate::resolution::Chart;
use crate::resolution::geometry::associates::are_evidently_associates;
use crate::resolution::geometry::expansion::{Expanded, Expander};
use crate::resolution::geometry::subscheme::Subscheme;

/// An ideal of the parent.
pub(super) struct ProperTransform<'a> {
    expander: &'a Expander,
    generators: &'a [Poly],
    pub expansions: Vec<Expanded>,
    standard_basis: OnceCell<Vec<(Poly, Poly)>>,
    subscheme: OnceCell<Subscheme>,
}

impl<'a> ProperTransform<'a> {
    pub(super) fn new(expander: &'a Expander, generators: &'a [Poly], expansions: Vec<Expanded>) -> Self {
        Self { expander, generators, expansions, standard_basis: OnceCell::new(), subscheme: OnceCell::new() }
    }

    /// Whether `stated` generates it in the `chart`.
    pub(super) fn is(&self, stated: &[Poly], chart: &Chart, pull_back: &PullBack<'_>, sliced: &Sliced<'_>) -> bool {
        let directly = || match self.saturation(chart, pull_back, sliced) {
            None => pull_back.generate(stated, &self.expansions),
            Some(larger) => pull_back.ambient.same_ideal(stated, &larger),
        };
        either(|| self.follows_from_the_cone(stated, pull_back, sliced), directly)
    }

    /// Whether `stated` has the same zeros.
    pub(super) fn has_zeros(
        &self,
        stated: &[Poly],
        chart: &Chart,
        pull_back: &PullBack<'_>,
        sliced: &Sliced<'_>,
    ) -> bool {
        let directly = || {
            let proper = self.saturation(chart, pull_back, sliced).unwrap_or_else(|| pull_back.of(&self.expansions));
            pull_back.have_same_zeros(stated, &proper)
        };
        either(|| self.follows_from_the_cone(stated, pull_back, sliced) || directly(), directly)
    }

    /// `None` if the transforms of the generators are saturated as they are.
    fn saturation(&self, chart: &Chart, pull_back: &PullBack<'_>, sliced: &Sliced<'_>) -> Option<Vec<Poly>> {
        let transforms = pull_back.of(&self.expansions);
        pull_back.ambient.saturation(&transforms, sliced.exceptional(), chart.vars.len(), chart.dimension())
    }

    fn follows_from_the_cone(&self, stated: &[Poly], pull_back: &PullBack<'_>, sliced: &Sliced<'_>) -> bool {
        let (ambient, s, images) = (pull_back.ambient, sliced.exceptional(), &sliced.slice.images);
        let pulled = |polys: &[Poly]| polys.iter().map(|poly| poly.compose(images)).collect::<Vec<_>>();
        // Off s = 0 the chart is étale over an open subset of its parent, where the functions are shorter.
        let below: Vec<Option<Poly>> = stated.iter().map(|function| sliced.off_the_divisor(function)).collect();
        let open = self.expander.chart().off(&sliced.parameter());
        let is_listed = |place: usize| match (below.get(place), self.generators.get(place)) {
            (Some(Some(below)), Some(generator)) => are_evidently_associates(&open, below, generator),
            _ => false,
        };
        let is_listed: Vec<bool> = (0..stated.len().max(self.generators.len())).map(is_listed).collect();
        let basis = self.standard_basis.get_or_init(|| self.expander.standard_basis(self.generators));
        let is_sound = |place: usize| match &below[place] {
            Some(below) if basis.iter().any(|(element, _)| are_evidently_associates(&open, below, element)) => true,
            Some(below) => {
                let subscheme = self.subscheme.get_or_init(|| self.expander.chart().and(self.generators));
                subscheme.kills(below) || subscheme.off(&sliced.parameter()).kills(below)
            }
            None => ambient.and(&pulled(self.generators)).off(s).kills(&stated[place]),
        };
        let whole = ambient.and(stated).off(s);
        let is_kept = |place: usize| whole.kills(&pulled(from_ref(&self.generators[place]))[0]);
        let cone = ambient.and([s]).and(stated);
        basis.iter().all(|(_, form)| cone.kills(&form.compose(images)))
            && (0..stated.len()).all(|place| is_listed[place] || is_sound(place))
            && (0..self.generators.len()).all(|place| is_listed[place] || is_kept(place))
    }
}
