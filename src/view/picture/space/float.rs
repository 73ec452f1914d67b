//! Vectors and polynomials in three coordinates, in floating point.

use crate::algebra::Poly;
use crate::view::picture::wide::Wide;

pub type Vector = [f64; 3];

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// `point` + `times` * `step`.
pub fn moved(point: Vector, step: Vector, times: f64) -> Vector {
    [point[0] + times * step[0], point[1] + times * step[1], point[2] + times * step[2]]
}

#[derive(Clone, Debug)]
struct Terms(Vec<([i32; 3], f64)>);

impl Terms {
    fn new(poly: &Poly) -> Self {
        let exponent = |exponent| i32::try_from(exponent).unwrap_or(i32::MAX);
        Self(
            poly.terms()
                .map(|(m, c)| ([0, 1, 2].map(|var| exponent(m.exponent(var))), Wide::approximate(&c)))
                .collect(),
        )
    }

    fn at(&self, [x, y, z]: Vector) -> f64 {
        let mut sum = 0.0;
        for &([i, j, k], coefficient) in &self.0 {
            sum += coefficient * x.powi(i) * y.powi(j) * z.powi(k);
        }
        sum
    }
}

/// A polynomial with its derivatives.
#[derive(Clone, Debug)]
pub struct Function {
    value: Terms,
    derivatives: [Terms; 3],
    pub degree: u64,
}

impl Function {
    pub fn new(poly: &Poly) -> Self {
        // Only the zeros matter, and so scaled the coefficients are most likely in range.
        let lead = poly.terms().next().map(|(_, coefficient)| coefficient.recip());
        let poly = lead.map(|lead| poly.scaled(&lead)).unwrap_or_default();
        let derivatives = [0, 1, 2].map(|var| Terms::new(&poly.derivative(var)));
        Self { value: Terms::new(&poly), derivatives, degree: poly.degree() }
    }

    pub fn term_count(&self) -> usize {
        self.value.0.len()
    }

    pub fn at(&self, point: Vector) -> f64 {
        self.value.at(point)
    }

    pub fn gradient(&self, point: Vector) -> Vector {
        self.derivatives.each_ref().map(|derivative| derivative.at(point))
    }
}
