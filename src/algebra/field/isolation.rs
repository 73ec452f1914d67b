//! The complex roots of a polynomial over Q, each in a disc of its own.

use dashu_int::ops::BitTest;
use num_traits::{Signed, Zero};

use crate::algebra::halt::checkpoint;
use crate::algebra::{Integer, Poly, Rational};

/// A Gaussian integer.
#[derive(Clone, Default)]
struct Point {
    re: Integer,
    im: Integer,
}

impl Point {
    fn times(&self, other: &Self) -> Self {
        Self { re: &self.re * &other.re - &self.im * &other.im, im: &self.re * &other.im + &self.im * &other.re }
    }

    fn minus(&self, other: &Self) -> Self {
        Self { re: &self.re - &other.re, im: &self.im - &other.im }
    }

    fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    /// The quotient, with each part rounded towards zero.
    fn over(&self, other: &Self) -> Option<Self> {
        let (top, norm) = (self.times(&other.conjugate()), &other.re * &other.re + &other.im * &other.im);
        (!norm.is_zero()).then(|| Self { re: top.re / &norm, im: top.im / &norm })
    }

    fn size(&self) -> Integer {
        Signed::abs(&self.re).max(Signed::abs(&self.im))
    }
}

/// A disc that holds one root.
#[derive(Clone)]
pub struct Disc {
    pub re: Rational,
    pub im: Rational,
    pub radius: Rational,
    /// The place of this root among all.
    pub place: usize,
    /// The place of its complex conjugate.
    pub conjugate: usize,
}

impl Disc {
    pub fn is_real(&self) -> bool {
        self.place == self.conjugate
    }
}

/// The roots of a squarefree polynomial in x_0, to about `bits` binary places; `None` if those are too few.
///
/// This is Weierstrass's iteration. By Gerschgorin's theorem, the discs of n times its corrections about the
/// approximations hold one root each, if they are disjoint.
pub fn isolate(poly: &Poly, bits: usize) -> Option<Vec<Disc>> {
    let degree = poly.degree() as usize;
    let mut coefficients = vec![Integer::ZERO; degree + 1];
    for (monomial, coefficient) in poly.integer_terms() {
        let missing = degree - monomial.degree() as usize;
        coefficients[missing] = coefficient << (bits * missing);
    }
    // The roots are now 2^bits times as large, so that whole numbers approximate them.
    let mut points = starting_points(&coefficients);
    for _ in 0..8 * degree + bits {
        let corrections: Vec<Point> =
            (0..degree).map(|at| correction(&coefficients, &points, at)).collect::<Option<_>>()?;
        if corrections.iter().all(|step| step.size() <= Integer::ONE) {
            return discs(&points, &Integer::from(3 * degree), bits);
        }
        points = points.iter().zip(&corrections).map(|(point, step)| point.minus(step)).collect();
    }
    None
}

/// Points without symmetry on a circle that is about as large as the greatest root.
fn starting_points(coefficients: &[Integer]) -> Vec<Point> {
    const PLACES: usize = 20;
    let length = |at: usize| coefficients[at].clone().into_parts().1.bit_len();
    let size = (1..coefficients.len()).map(|at| length(at).saturating_sub(length(0)).div_ceil(at)).max().unwrap_or(0);
    let part = |value: f64| (Integer::from((value * f64::from(1 << PLACES)) as i64) << size) >> PLACES;
    let degree = coefficients.len() - 1;
    let angles = (0..degree).map(|at| (std::f64::consts::TAU * at as f64 + 1.1) / degree as f64);
    angles.map(|angle| Point { re: part(angle.cos()), im: part(angle.sin()) }).collect()
}

fn correction(coefficients: &[Integer], points: &[Point], at: usize) -> Option<Point> {
    checkpoint();
    let value = coefficients.iter().fold(Point::default(), |value, coefficient| {
        let Point { re, im } = value.times(&points[at]);
        Point { re: re + coefficient, im }
    });
    let lead = Point { re: coefficients[0].clone(), im: Integer::ZERO };
    let others = points[..at].iter().chain(&points[at + 1..]);
    value.over(&others.fold(lead, |product, other| product.times(&points[at].minus(other))))
}

/// The discs about the points, if they are so far apart that the mirror image of each meets only one.
fn discs(points: &[Point], radius: &Integer, bits: usize) -> Option<Vec<Disc>> {
    let scaled = |value: &Integer| Rational::new(value.clone(), Integer::ONE << bits);
    let disc = |(place, point): (usize, &Point)| {
        let are_apart = points[..place].iter().all(|other| other.minus(point).size() > radius * 4);
        let conjugate = points.iter().position(|other| other.conjugate().minus(point).size() <= radius * 2)?;
        are_apart.then(|| Disc {
            re: scaled(&point.re),
            im: scaled(&point.im),
            radius: scaled(radius),
            place,
            conjugate,
        })
    };
    points.iter().enumerate().map(disc).collect()
}

/// Whether `poly` may vanish when each variable lies in its disc.
///
/// Its distance from the value at the centres is at most the growth of the polynomial with absolute coefficients.
pub fn may_vanish(poly: &Poly, discs: &[&Disc]) -> bool {
    let centre = |disc: &&Disc| Poly::constant(disc.re.clone()) + Poly::var(0).scaled(&disc.im);
    let mut parts = [Rational::zero(), Rational::zero()];
    for (power_of_i, coefficient) in poly.compose(&discs.iter().map(centre).collect::<Vec<_>>()).terms() {
        let power = power_of_i.degree() as usize;
        parts[power % 2] += if power % 4 < 2 { coefficient } else { -coefficient };
    }
    let majorant = Poly::from_terms(poly.terms().map(|(monomial, coefficient)| (monomial.clone(), coefficient.abs())));
    let inner: Vec<Rational> = discs.iter().map(|disc| disc.re.abs() + disc.im.abs()).collect();
    let outer: Vec<Rational> = inner.iter().zip(discs).map(|(size, disc)| size + &disc.radius).collect();
    let growth = majorant.value_at(&outer) - majorant.value_at(&inner);
    parts.iter().all(|part| part.abs() <= growth)
}
