//! The degeneration of X to the weighted normal cone of a centre.

use super::expansion::Expander;
use super::subscheme::Subscheme;
use crate::algebra::Poly;
use crate::resolution::{Chart, Goal, MarkedCentre};

/// The weighted normal cone as a fibre of the paper's BX ⊂ B.
///
/// The variables are the chart's, followed by s and one u_j for each parameter p_j. The space B is
/// given by the chart's relations and p_j = s^w_j u_j, and its vertex by u = 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NormalCone {
    /// The ideal of BX in B: that of X, saturated by s. For [`Goal::Principal`] it is the weak transform.
    pub ideal: Vec<Poly>,
    /// The ideal of the weighted normal cone in the fibre s = 0.
    pub initial_ideal: Vec<Poly>,
}

/// With more generators than this, a list is not searched for needless ones.
const FEW_GENERATORS: usize = 24;

impl NormalCone {
    /// `None` if the centre is malformed.
    pub(in crate::resolution) fn new(chart: &Chart, centre: &MarkedCentre) -> Option<Self> {
        if centre.parameters.len() != centre.weights.len() || centre.weights.contains(&0) {
            return None;
        }
        let expander = Expander::new(chart, centre);
        let (space, s) = (expander.space(), Poly::var(chart.vars.len()));
        let mut expansions: Vec<_> = chart.ideal.iter().map(|f| expander.expand(f, centre.marking)).collect();
        let is_weak = chart.goal == Goal::Principal;
        if is_weak {
            expansions = expander.weak_transform(&expansions).1;
        }
        let transforms: Vec<Poly> = expansions.iter().map(|expansion| expansion.transform.clone()).collect();
        // The variables that were solved for are still counted, as free ones.
        let vars = chart.vars.len() + 1 + centre.weights.len();
        let dimension = vars.saturating_sub(space.equations().len());
        let saturation = || space.saturation(&transforms, &s, vars, dimension);
        let larger = (!is_weak && !expander.is_saturated_hypersurface(&expansions)).then(saturation).flatten();
        let ideal = without_needless(&space, larger.unwrap_or(transforms));
        let initial_forms = ideal.iter().map(|poly| expander.initial_form(poly).primitive()).collect();
        Some(Self { initial_ideal: without_needless(&space.and([&s]), initial_forms), ideal })
    }
}

fn without_needless(space: &Subscheme, mut generators: Vec<Poly>) -> Vec<Poly> {
    generators.retain(|poly| !poly.is_zero());
    generators.sort_by_key(Poly::complexity);
    if (2..=FEW_GENERATORS).contains(&generators.len()) {
        for place in (0..generators.len()).rev() {
            let poly = generators.remove(place);
            if !space.and(&generators).kills(&poly) {
                generators.insert(place, poly);
            }
        }
    }
    generators
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::polys;

    /// For an ideal in x, y and z. The variables w, a, b and c are then s and the u_j.
    fn at_origin(ideal: &str, weights: [u64; 3], marking: u64) -> NormalCone {
        let chart = Chart::affine(["x", "y", "z"].map(String::from).to_vec(), polys(ideal), 1);
        NormalCone::new(&chart, &MarkedCentre::free(polys("x,y,z"), weights.to_vec(), marking)).unwrap()
    }

    #[test]
    fn terms_above_the_marking_keep_a_power_of_s() {
        let degeneration = at_origin("x^2-y^2*z+z^4", [3, 2, 2], 6);
        assert_eq!(degeneration.ideal, polys("a^2-b^2*c+w^2*c^4"));
        assert_eq!(degeneration.initial_ideal, polys("a^2-b^2*c"));
    }

    #[test]
    fn the_initial_ideal_is_more_than_the_initial_forms_of_the_generators() {
        let degeneration = at_origin("x*y-z^3,x*z-y^3", [1, 1, 1], 2);
        assert!(Subscheme::default().same_ideal(&degeneration.initial_ideal, &polys("a*b,a*c,b^4-c^4")));
    }
}
