//! That a centre is adapted to the boundary. Its blow-up then keeps the crossings normal.

use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::Poly;
use crate::resolution::MarkedCentre;
use crate::resolution::geometry::expansion::Expanded;
use crate::resolution::geometry::rank::{deficient, jacobian};
use crate::resolution::geometry::subscheme::Subscheme;

/// At each of the `points`, each divisorial parameter is the equation of a divisor, and the other divisors there are
/// transverse to the centre. `expansions` holds those of the divisors.
pub(super) fn verify(
    subject: Subject<'_>,
    centre: &MarkedCentre,
    points: &Subscheme,
    expansions: &[Expanded],
) -> Verdict {
    let chart = subject.chart;
    let mut others: Vec<(&Poly, u64)> =
        chart.boundary().iter().zip(expansions).map(|(divisor, f)| (&divisor.equation, f.order)).collect();
    for place in (0..centre.parameters.len()).filter(|&place| centre.divisorial[place]) {
        let parameter = &centre.parameters[place];
        // Both hypersurfaces are smooth at the points, so one inclusion makes them equal there.
        let is_its_divisor = |&(equation, order): &(&Poly, u64)| {
            let rest = || Subscheme::ambient(chart).and([parameter]).closure_off(equation).generators();
            order == centre.weights[place]
                && (equation.divided_by(parameter).is_some() || points.and(&rest()).is_empty())
        };
        let Some(found) = others.iter().position(is_its_divisor) else {
            return Err(subject.fails(Claim::Adapted, format!("parameter {} is the equation of no divisor", place + 1)));
        };
        others.remove(found);
    }
    let met: Vec<&Poly> = others.iter().map(|&(equation, _)| equation).filter(|&f| !points.inverts(f)).collect();
    let rank = met.len() + chart.relations.len() + centre.parameters.len();
    let rows = || jacobian(&met, &[&chart.relations, &centre.parameters], chart.vars.len());
    let transverse = met.is_empty() || deficient(points.clone(), rows(), 0, rank).iter().all(Subscheme::is_empty);
    subject.require(transverse, Claim::Adapted, "a divisor is neither a parameter nor transverse to the centre")
}
