//! The points at which an invariant can be asked for.

use num_traits::Zero;

use crate::algebra::{Ideal, NumberField, Poly, Rational};
use crate::resolution::{Chart, Input, MarkedCentre, Origin};

/// A point of a chart, as a scheme over Q.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Point {
    /// One coordinate for each variable.
    Rational(Vec<Rational>),
    /// One of the conjugate zeros of `prime`, which has these coordinates.
    Algebraic { prime: Ideal, coordinates: Coordinates },
    /// The generic point of a prime ideal: a set of conjugate points, or a general point of a subvariety.
    Generic(Ideal),
}

/// The value of each variable of a chart in a number field, whose generator j is variable j.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coordinates {
    pub field: NumberField,
    pub values: Vec<Poly>,
}

impl Coordinates {
    /// The value of a function on the chart.
    pub fn value(&self, function: &Poly) -> Poly {
        Ideal::new(self.field.relations(0)).reduce(&function.compose(&self.values))
    }
}

impl Point {
    /// The point with these values for the chart's coordinates. They lie in a `field` that extends the chart's, and
    /// whose generators are the variables after them. A projective point is scaled to end in 1.
    pub fn typed(chart: &Chart, field: &NumberField, values: &[Poly]) -> Self {
        let numbers = Ideal::new(field.relations(0));
        let number = |value: &Poly| numbers.reduce(&value.renamed(|var| var.saturating_sub(values.len())));
        let mut values: Vec<Poly> = values.iter().map(number).collect();
        if chart.origin == Origin::Projective
            && let Some(scale) = values.iter().rfind(|value| !value.is_zero()).and_then(|last| numbers.inverse(last))
        {
            values = values.iter().map(|value| numbers.reduce(&(value * &scale))).collect();
        }
        if chart.numbers.is_empty() && values.iter().all(Poly::is_constant) {
            return Self::Rational(values.iter().map(Poly::constant_term).collect());
        }
        for (generator, &var) in chart.numbers.iter().enumerate() {
            values.insert(var.min(values.len()), Poly::var(generator));
        }
        let first = values.len();
        let graph = values.iter().enumerate().map(|(var, value)| Poly::var(var) - value.renamed(|j| first + j));
        let generators: Vec<usize> = (first..first + field.generators.len()).collect();
        let prime = Ideal::new(graph.chain(field.relations(first))).eliminate(&generators);
        Self::Algebraic { prime, coordinates: Coordinates { field: field.clone(), values } }
    }

    /// The generic point of the first component of V(`closure`), if that is not empty.
    pub fn generic(closure: &Ideal, vars: usize) -> Option<Self> {
        closure.minimal_primes().into_iter().next().map(|prime| Self::of_prime(prime, vars))
    }

    /// A point of the chart's part that lies on the centre, if there is one.
    pub fn on_centre(chart: &Chart, centre: &MarkedCentre) -> Option<Self> {
        let equations: Vec<Poly> =
            [&chart.relations, &chart.part, &centre.parameters].into_iter().flatten().cloned().collect();
        let at_origin = |f: &Poly| f.constant_term().is_zero();
        if equations.iter().all(at_origin) && !chart.units.iter().any(at_origin) {
            return Some(Self::Rational(vec![Rational::zero(); chart.vars.len()]));
        }
        let points =
            Ideal::components(&equations, &chart.units).into_iter().map(|p| Self::of_prime(p, chart.vars.len()));
        points.min_by_key(|point| matches!(point, Self::Generic(_)))
    }

    /// The generic point of a prime, by its coordinates if it has rational ones.
    pub fn of_prime(prime: Ideal, vars: usize) -> Self {
        let value = |var| Some(prime.reduce(&Poly::var(var))).filter(Poly::is_constant).map(|c| c.constant_term());
        (0..vars).map(value).collect::<Option<_>>().map_or(Self::Generic(prime), Self::Rational)
    }

    /// The ideal of all functions over Q that vanish at the point.
    pub fn prime(&self) -> Ideal {
        match self {
            Self::Rational(values) => {
                Ideal::new(values.iter().enumerate().map(|(var, c)| Poly::var(var) - Poly::constant(c.clone())))
            }
            Self::Algebraic { prime, .. } | Self::Generic(prime) => prime.clone(),
        }
    }

    pub fn is_zero_of(&self, function: &Poly) -> bool {
        match self {
            Self::Rational(values) => function.var_bound() <= values.len() && function.value_at(values).is_zero(),
            Self::Algebraic { prime, .. } | Self::Generic(prime) => prime.contains(function),
        }
    }

    /// The point's coordinates, if it was typed or they lie in the chart's `field`.
    pub fn coordinates(&self, chart: &Chart, field: &NumberField) -> Option<Coordinates> {
        let values = match self {
            Self::Algebraic { coordinates, .. } => return Some(coordinates.clone()),
            Self::Rational(values) => values.iter().cloned().map(Poly::constant).collect(),
            Self::Generic(prime) => {
                let vars: Vec<Poly> = (0..chart.vars.len()).map(Poly::var).collect();
                prime.colength(vars.len()).filter(|&points| points == chart.field_degree())?;
                let generator = |var| chart.numbers.iter().position(|&number| number == var).unwrap_or(0);
                let values = Ideal::express_without(&chart.coordinates(), prime.basis(), &vars)?;
                values.iter().map(|value| value.renamed(generator)).collect()
            }
        };
        Some(Coordinates { field: field.clone(), values })
    }

    /// For a point of a projective chart: its last coordinate that is not zero, and the point of the cone at which
    /// that is 1.
    pub fn in_patch(&self, chart: &Chart) -> Option<(usize, Self)> {
        let last = chart.coordinates().into_iter().rfind(|&var| !self.is_zero_of(&Poly::var(var)))?;
        let point = match self {
            Self::Rational(values) => {
                Self::Rational(values.iter().map(|c| Some(c / values.get(last)?)).collect::<Option<_>>()?)
            }
            Self::Algebraic { .. } => self.clone(),
            Self::Generic(prime) => Self::of_prime(prime.with([Poly::var(last) - Poly::one()]), chart.vars.len()),
        };
        Some((last, point))
    }
}

/// The space of an input with its ideal as it was typed, which need not be reduced.
pub fn as_typed(input: &Input) -> Chart {
    let (names, first) = (input.names(), input.vars.len());
    Chart {
        goal: input.goal,
        numbers: (first..names.len()).collect(),
        relations: input.field.relations(first),
        origin: if input.projective { Origin::Projective } else { Origin::Root },
        ..Chart::affine(names, input.ideal.clone(), 0)
    }
}
