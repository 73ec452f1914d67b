//! That the charts of a blow-up share out what lies above their parent's part.
//!
//! A point of the blow-up falls to the first chart whose u_j is not zero there. A chart's part may hold no other
//! points. With a boundary it must hold them all, and otherwise those that lie above a singular point.

use std::cell::OnceCell;

use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::Poly;
use crate::resolution::MarkedCentre;
use crate::resolution::geometry::expansion::Expanded;
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::geometry::{NormalCone, Slice};

/// The charts of one blow-up, taken in order.
pub(super) struct Sharing<'a> {
    parent: Subject<'a>,
    centre: &'a MarkedCentre,
    /// The parameters whose charts have been seen.
    taken: Vec<usize>,
    /// Whether the parent's part lies in the centre, so that all above it is exceptional.
    is_in_centre: OnceCell<bool>,
    /// The components of the part's singular locus that leave the centre. Most trees never need them.
    off_centre: OnceCell<Vec<Subscheme>>,
}

impl<'a> Sharing<'a> {
    pub(super) fn new(parent: Subject<'a>, centre: &'a MarkedCentre) -> Self {
        Self { parent, centre, is_in_centre: OnceCell::new(), taken: Vec::new(), off_centre: OnceCell::new() }
    }

    pub(super) fn admit(&mut self, child: Subject<'_>, slice: &Slice, ambient: &Subscheme) -> Verdict {
        let (chart, s) = (child.chart, self.parent.chart.vars.len());
        // Simplifying the map first keeps a pull-back small.
        let pull = |polys: &[Poly], locus: &Subscheme| -> Vec<Poly> {
            let images: Vec<Poly> = slice.images.iter().map(|image| locus.simplify(image)).collect();
            polys.iter().map(|poly| poly.compose(&images)).collect()
        };
        let earlier = self.taken.iter().map(|j| Poly::var(s + 1 + j));
        let share: Vec<Poly> = self.parent.chart.part.iter().cloned().chain(earlier).collect();
        self.taken.push(slice.index);
        if chart.goal.has_boundary() {
            let part = ambient.and(&chart.part);
            child.require(
                part.lies_in(&pull(&share, &part)),
                Claim::Parts,
                "its part has points that are not its share",
            )?;
            let whole = ambient.and(&pull(&share, ambient));
            return child.require(whole.lies_in(&chart.part), Claim::Parts, "its part leaves out a point of its share");
        }
        // The equations of X are large, and seldom needed.
        let vanishes_on_x =
            |locus: &Subscheme, poly: &Poly| locus.vanishes(poly) || locus.and(&chart.ideal).vanishes(poly);

        let part = ambient.and(&chart.part);
        let within = pull(&share, &part).iter().all(|equation| vanishes_on_x(&part, equation));
        child.require(within, Claim::Parts, "its part has points that are not its share")?;

        let divisor = ambient.and([&slice.images[s]]);
        let exceptional = divisor.and(&pull(&share, &divisor));
        let whole = (!self.is_in_centre()).then(|| ambient.and(&pull(&share, ambient)));
        let keeps_the_rest = |equation: &Poly, whole: &Subscheme| {
            let keeps = |far: &Subscheme| vanishes_on_x(&whole.and(&pull(&far.generators(), whole)), equation);
            whole.vanishes(equation) || self.off_centre().iter().all(keeps)
        };
        let keeps_all = chart.part.iter().all(|equation| {
            vanishes_on_x(&exceptional, equation) && whole.iter().all(|whole| keeps_the_rest(equation, whole))
        });
        child.require(keeps_all, Claim::Parts, "its part leaves out a point above a singular point of its parent")
    }

    /// Without a boundary, the chart of a parameter with a_i = 1 may be absent if no point of X that matters falls to
    /// it. `ideal` holds the expansions of the parent's ideal.
    pub(super) fn finish(self, ideal: &[Expanded]) -> Verdict {
        let (chart, parameters) = (self.parent.chart, &self.centre.parameters);
        let s = chart.vars.len();
        let u = |j: usize| Poly::var(s + 1 + j);
        let part = Subscheme::part(chart);
        let taken = || self.taken.iter().map(|&j| &parameters[j]);
        let zeros: Vec<Poly> = self.taken.iter().map(|&j| u(j)).chain([Poly::var(s)]).collect();
        let degeneration = OnceCell::new();
        for missing in (0..parameters.len()).filter(|j| !self.taken.contains(j)) {
            let parameter = &parameters[missing];
            let failure =
                |reason| self.parent.fails(Claim::Parts, format!("the chart of parameter {} {reason}", missing + 1));
            if chart.goal.has_boundary() || self.centre.weights[missing] != self.centre.marking {
                return Err(failure("is missing"));
            }
            if chart.ideal.iter().any(|generator| generator.primitive() == parameter.primitive()) {
                continue;
            }
            let fibre = part.and(parameters).and(&zeros).and([&(u(missing) - Poly::one())]);
            let misses_centre = fibre.and(ideal.iter().map(|generator| &generator.transform)).is_empty() || {
                let cone = degeneration.get_or_init(|| NormalCone::new(chart, self.centre));
                cone.as_ref().is_some_and(|cone| fibre.and(&cone.initial_ideal).is_empty())
            };
            let misses_the_rest = || {
                part.and(taken()).and(&chart.ideal).vanishes(parameter)
                    || self.off_centre().iter().all(|far| far.and(taken()).vanishes(parameter))
            };
            if !(misses_centre && misses_the_rest()) {
                return Err(failure("is missing, and X has points there"));
            }
        }
        Ok(())
    }

    fn is_in_centre(&self) -> bool {
        *self.is_in_centre.get_or_init(|| {
            let part = Subscheme::part(self.parent.chart);
            !self.parent.chart.part.is_empty() && self.centre.parameters.iter().all(|parameter| part.kills(parameter))
        })
    }

    fn off_centre(&self) -> &[Subscheme] {
        self.off_centre.get_or_init(|| {
            let mut components = self.parent.unfinished_points();
            components.retain(|component| !self.centre.parameters.iter().all(|parameter| component.kills(parameter)));
            components
        })
    }
}
