//! Polynomial vector fields that are tangent to a variety.

use fastrand::Rng;

use super::Poly;
use super::halt::{checkpoint, fault};

/// The coefficients of a general combination are at most this.
const SPREAD: i64 = 97;

/// A derivation, by its value on each variable.
#[derive(Clone, Debug)]
pub struct VectorField(Vec<Poly>);

impl VectorField {
    pub fn of(&self, function: &Poly) -> Poly {
        checkpoint();
        let terms = self.0.iter().enumerate().filter(|(var, value)| !value.is_zero() && function.involves(*var));
        terms.map(|(var, value)| value * function.derivative(var)).sum()
    }

    /// The variables, each with its derivative.
    pub fn values(&self) -> impl Iterator<Item = (usize, &Poly)> {
        self.0.iter().enumerate()
    }
}

/// Fields that span the tangent space of a variety at a smooth point, which may be a generic one. The point is given by
/// the test of whether a function `vanishes` there. Homogeneous equations give homogeneous fields.
#[derive(Clone, Debug)]
pub struct Tangents {
    pub fields: Vec<VectorField>,
    /// A maximal minor of the Jacobian matrix that is not 0 at the point.
    pub minor: Poly,
}

impl Tangents {
    /// For the whole space of `vars`.
    pub fn everywhere(vars: impl IntoIterator<Item = usize>) -> Self {
        let partial = |var| VectorField([vec![Poly::zero(); var], vec![Poly::one()]].concat());
        Self { fields: vars.into_iter().map(partial).collect(), minor: Poly::one() }
    }

    /// For the variety in the space of `vars` whose ideal the `equations` generate at the point.
    pub fn new<'a>(
        vars: impl IntoIterator<Item = usize>,
        equations: impl IntoIterator<Item = &'a Poly>,
        vanishes: &impl Fn(&Poly) -> bool,
    ) -> Self {
        let mut tangents = Self::everywhere(vars);
        let mut equations: Vec<&Poly> = equations.into_iter().collect();
        equations.sort_by_key(|equation| equation.complexity());
        for equation in equations {
            tangents.cut(equation, vanishes);
        }
        tangents
    }

    /// Passes to the zero set of one more equation, and gives a field that is transversal to it. Does nothing if the
    /// differential of the equation is 0 on the tangent space.
    pub fn cut(&mut self, equation: &Poly, vanishes: &impl Fn(&Poly) -> bool) -> Option<VectorField> {
        let mut slopes: Vec<Poly> = self.fields.iter().map(|field| field.of(equation)).collect();
        let mut order: Vec<usize> = (0..slopes.len()).collect();
        order.sort_by_key(|&place| slopes[place].complexity());
        let place = order.into_iter().find(|&place| !vanishes(&slopes[place]))?;
        let (across, pivot) = (self.fields.remove(place), slopes.remove(place));
        for (field, slope) in self.fields.iter_mut().zip(&slopes) {
            field.0.resize(field.0.len().max(across.0.len()), Poly::zero());
            for (var, value) in field.0.iter_mut().enumerate() {
                let sum = &*value * &pivot - across.0.get(var).map_or_else(Poly::zero, |other| other * slope);
                // Bareiss's elimination: by Sylvester's identity each value is a minor.
                *value = sum.divided_by(&self.minor).unwrap_or_else(|| fault("a pivot does not divide a minor"));
            }
        }
        self.minor = pivot;
        Some(across)
    }

    /// A field that is transversal to the zero set of an equation.
    pub fn transversal(&self, equation: &Poly, vanishes: &impl Fn(&Poly) -> bool) -> Option<&VectorField> {
        let size = |field: &&VectorField| field.0.iter().map(Poly::term_count).sum::<usize>();
        self.fields.iter().filter(|field| !vanishes(&field.of(equation))).min_by_key(size)
    }

    /// A combination of the fields with random coefficients.
    pub fn general(&self, random: &mut Rng) -> VectorField {
        let mut sum = vec![Poly::zero(); self.fields.iter().map(|field| field.0.len()).max().unwrap_or(0)];
        for field in &self.fields {
            let coefficient = Poly::integer(random.i64(1..=SPREAD));
            sum.iter_mut().zip(&field.0).for_each(|(total, value)| *total = &*total + value * &coefficient);
        }
        VectorField(sum)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ideal;
    use crate::testing::polys;

    #[test]
    fn the_twisted_cubic_has_one_field_although_it_has_three_equations() {
        let equations = polys("y-x^2,z-x*y,x*z-y^2");
        let curve = Ideal::new(equations.clone());
        for point in [curve.clone(), Ideal::new(polys("x,y,z"))] {
            let tangents = Tangents::new(0..3, &equations, &|f| point.contains(f));
            let [field] = &tangents.fields[..] else { panic!("{tangents:?}") };
            assert!(equations.iter().all(|equation| curve.contains(&field.of(equation))));
            assert!(!point.contains(&field.of(&Poly::var(0))));
        }
    }
}
