//! A point with coordinates around it, and germs of smooth subvarieties through it.

use num_traits::Zero;

use super::Point;
use super::field::Field;
use super::ring::{Graph, Ring};
use super::series::Series;
use crate::algebra::{Poly, Rational};

/// A point of affine space, and its residue field.
pub struct Site<'a> {
    pub point: &'a Point,
    pub vars: usize,
    pub field: Field,
    /// The value of each variable in the field.
    values: Vec<Poly>,
}

impl<'a> Site<'a> {
    pub fn new(point: &'a Point, vars: usize) -> Self {
        let (field, values) = match point {
            Point::Rational(values) => (Field::Rationals, values.iter().cloned().map(Poly::constant).collect()),
            Point::Algebraic { prime, .. } | Point::Generic(prime) => {
                let field = Field::of(prime, vars);
                let values = (0..vars).map(|var| field.reduce(Poly::var(vars + var))).collect();
                (field, values)
            }
        };
        Self { point, vars, field, values }
    }

    pub fn ring(&self, depth: u64) -> Ring<'_> {
        Ring { field: &self.field, vars: self.vars, depth, heaviest: None }
    }

    /// The value of a polynomial in the residue field.
    fn value(&self, poly: &Poly) -> Poly {
        match self.point {
            Point::Rational(values) if values.iter().all(Rational::is_zero) => Poly::constant(poly.constant_term()),
            Point::Rational(values) => Poly::constant(poly.value_at(values)),
            _ => self.field.reduce(poly.renamed(|var| var + self.vars)),
        }
    }

    pub fn is_zero_of(&self, poly: &Poly) -> bool {
        self.value(poly).is_zero()
    }
}

/// The germ at a point of a smooth subvariety, cut out by equations with independent differentials.
#[derive(Clone)]
pub struct Germ<'a> {
    pub site: &'a Site<'a>,
    /// Each equation, with the variable that it is solved for once the earlier ones are.
    pub equations: Vec<(Poly, usize)>,
    /// The variables whose differences from their values are a regular system of parameters of the local ring.
    pub free: Vec<usize>,
    /// The free variables that are divisors of the boundary. An equation is solved for one only if it must be.
    pub boundary: Vec<usize>,
    /// The differentials of the equations at the point, in echelon form.
    differentials: Vec<Vec<Poly>>,
}

impl<'a> Germ<'a> {
    pub fn space(site: &'a Site<'a>) -> Self {
        let free = (0..site.vars).collect();
        Self { site, equations: Vec::new(), free, boundary: Vec::new(), differentials: Vec::new() }
    }

    /// The germ of V(`relations`), if their differentials and those of the `boundary` are independent.
    pub fn new(site: &'a Site<'a>, relations: &[Poly], boundary: &[usize]) -> Option<Self> {
        let space = Self { boundary: boundary.to_vec(), ..Self::space(site) };
        let mut germ = relations.iter().try_fold(space, |germ, relation| germ.cut_freely(relation))?;
        if let Point::Algebraic { prime, .. } | Point::Generic(prime) = site.point {
            // The variables that the prime cannot be solved for are a transcendence basis of the residue field.
            // They count as constants.
            let divisors: Vec<Poly> = boundary.iter().copied().map(Poly::var).collect();
            let closure = germ.cut_by_all(&divisors).cut_by_all(prime.basis());
            germ.free.retain(|var| !closure.free.contains(var));
        }
        Some(germ)
    }

    /// The hypersurface `equation` = 0 in the germ, if the differential of the equation does not vanish on it.
    pub fn cut(&self, equation: &Poly) -> Option<Self> {
        let site = self.site;
        let mut differential: Vec<Poly> = (0..site.vars).map(|var| site.value(&equation.derivative(var))).collect();
        for (row, &(_, pivot)) in self.differentials.iter().zip(&self.equations) {
            let factor = differential[pivot].clone();
            if !factor.is_zero() {
                let eliminate =
                    |(entry, other): (&Poly, &Poly)| site.field.reduce(entry * &row[pivot] - other * &factor);
                differential = differential.iter().zip(row).map(eliminate).collect();
            }
        }
        let cost = |&var: &usize| {
            let is_divisor = self.boundary.contains(&var);
            (is_divisor, equation.solved_for(var).is_none(), differential[var].complexity(), equation.degree_in(var))
        };
        let pivot = self.free.iter().copied().filter(|&var| !differential[var].is_zero()).min_by_key(cost)?;
        let mut germ = self.clone();
        germ.free.retain(|&var| var != pivot);
        germ.boundary.retain(|&var| var != pivot);
        germ.equations.push((equation.clone(), pivot));
        germ.differentials.push(differential);
        Some(germ)
    }

    /// The same for a free parameter: its differential must be independent of those of the boundary too.
    pub fn cut_freely(&self, parameter: &Poly) -> Option<Self> {
        self.cut(parameter).filter(|germ| germ.boundary.len() == self.boundary.len())
    }

    /// The germ cut by each of the equations whose differential is independent of those before it.
    fn cut_by_all(&self, equations: &[Poly]) -> Self {
        equations.iter().fold(self.clone(), |germ, equation| germ.cut(equation).unwrap_or(germ))
    }

    /// The equations that cut this germ out of a larger one.
    pub fn equations_after(&self, larger: &Self) -> Vec<Poly> {
        self.equations.iter().skip(larger.equations.len()).map(|(equation, _)| equation.primitive()).collect()
    }

    /// The Taylor series of the polynomials in the free variables, centred on the point.
    pub fn expand(&self, polys: &[Poly], ring: &Ring) -> Vec<Series> {
        let mut graphs = Vec::<Graph>::new();
        let expand = |poly: &Poly, graphs: &[Graph]| {
            graphs.iter().fold(self.centred(poly, ring), |series, graph| ring.restrict(&series, graph))
        };
        for (equation, pivot) in &self.equations {
            graphs.push(ring.solve(&expand(equation, &graphs), *pivot));
        }
        polys.iter().map(|poly| expand(poly, &graphs)).collect()
    }

    fn centred(&self, poly: &Poly, ring: &Ring) -> Series {
        let (vars, values) = (self.site.vars, &self.site.values);
        let moves = |var: usize| self.free.contains(&var) || self.equations.iter().any(|&(_, pivot)| pivot == var);
        let mut series = ring.reduce(ring.exact(poly.renamed(|var| if moves(var) { var } else { var + vars })));
        let shifted: Vec<usize> = (0..vars).filter(|&var| moves(var) && !values[var].is_zero()).collect();
        // While a variable awaits its shift, its powers must not count towards the degree at which terms are cut off.
        // So it waits among the coefficients, past all that the field may use.
        let waiting = self.site.field.var_bound(vars);
        series.terms = series.terms.renamed(|var| if shifted.contains(&var) { waiting + var } else { var });
        for var in shifted {
            let image = ring.exact(Poly::var(var) + &values[var]);
            series = ring.substitute(&series, waiting + var, &image, ring.depth + 1);
        }
        series
    }
}
