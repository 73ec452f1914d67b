//! Coordinates in which each divisor of the boundary through a point is a coordinate hyperplane.
//!
//! A divisor e = 0 that is none takes the place of a variable x_p. That moves to a new place at the end, and the
//! relation x_p = e ties the two. The space is the same, so the invariant and the centre are.

use num_traits::Zero;

use super::Point;
use super::germ::{Germ, Site};
use crate::algebra::{Ideal, Poly, Rational};

/// A chart near a point, in coordinates that are adapted to its boundary.
pub struct AdaptedChart {
    pub point: Point,
    pub vars: usize,
    pub relations: Vec<Poly>,
    pub ideal: Vec<Poly>,
    /// The variables that are the equations of the divisors.
    pub boundary: Vec<usize>,
    /// Each variable whose place was taken, with the equation that took it.
    pub replaced: Vec<(usize, Poly)>,
}

impl AdaptedChart {
    /// `None` unless the `relations` and the `divisors`, which vanish at the point, have independent differentials.
    pub fn new(point: &Point, vars: usize, relations: &[Poly], ideal: &[Poly], divisors: &[&Poly]) -> Option<Self> {
        let mut boundary: Vec<usize> = divisors.iter().filter_map(|equation| equation.as_var()).collect();
        let curved: Vec<&Poly> = divisors.iter().copied().filter(|equation| equation.as_var().is_none()).collect();
        let mut replaced = Vec::new();
        if !divisors.is_empty() {
            let site = Site::new(point, vars);
            let plain: Vec<Poly> = boundary.iter().copied().map(Poly::var).collect();
            let mut germ = plain.iter().chain(relations).try_fold(Germ::space(&site), |germ, f| germ.cut(f))?;
            for equation in curved {
                germ = germ.cut(equation)?;
                replaced.push((germ.equations.last()?.1, equation.clone()));
            }
        }
        boundary.extend(replaced.iter().map(|(var, _)| var));
        let place = |var| replaced.iter().position(|&(taken, _)| taken == var).map_or(var, |index| vars + index);
        let moved = |polys: &[Poly]| polys.iter().map(|f| f.renamed(place)).collect::<Vec<_>>();
        let ties = replaced.iter().map(|(var, equation)| Poly::var(*var) - equation.renamed(place));
        let point = match point {
            _ if replaced.is_empty() => point.clone(),
            Point::Rational(values) => {
                let mut values = values.clone();
                for (var, _) in &replaced {
                    let value = std::mem::replace(&mut values[*var], Rational::zero());
                    values.push(value);
                }
                Point::Rational(values)
            }
            Point::Algebraic { prime, .. } | Point::Generic(prime) => {
                let divisors = replaced.iter().map(|(var, _)| Poly::var(*var));
                Point::Generic(Ideal::new(moved(prime.basis()).into_iter().chain(divisors)))
            }
        };
        let relations = moved(relations).into_iter().chain(ties).collect();
        Some(Self { point, vars: vars + replaced.len(), relations, ideal: moved(ideal), boundary, replaced })
    }

    /// A function in the chart's own variables.
    pub fn pull_back(&self, function: &Poly) -> Poly {
        let mut images: Vec<Poly> = (0..self.vars - self.replaced.len()).map(Poly::var).collect();
        for (var, equation) in &self.replaced {
            images[*var] = equation.clone();
            images.push(Poly::var(*var));
        }
        function.compose(&images)
    }
}
