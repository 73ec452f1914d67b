//! Sets of zeros in a chart, in the form in which one would write them by hand.

use num_traits::Zero;

use crate::algebra::factor::{gcd, squarefree_part};
use crate::algebra::{Ideal, Monomial, Poly, Rational, ratio};
use crate::resolution::{Chart, Group, Origin};
use crate::view::notation::{Layout, Symbols};

/// The most terms, and the greatest degree, of a system that is worked on. They bound the cost of a row of the tree.
const SMALL: (usize, u64) = (300, 64);

/// The zeros of some equations in a chart's ambient space, with the linear ones solved. This costs little.
pub struct ZeroSet<'a> {
    pub chart: &'a Chart,
    /// The value of each variable, which is the variable itself unless it was solved for.
    images: Vec<Poly>,
    equations: Vec<Poly>,
    /// What has become of the chart's relations and units, unless they are too long to follow.
    ambient: Option<[Vec<Poly>; 2]>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Size {
    /// So many orbits of the group, for one embedding of the input's field. A set that holds only a part of an orbit
    /// counts for that fraction of it.
    Points(Rational),
    Dimension(usize),
}

fn is_small<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> bool {
    polys.into_iter().map(Poly::term_count).sum::<usize>() <= SMALL.0
}

impl<'a> ZeroSet<'a> {
    pub fn new<'b>(chart: &'a Chart, equations: impl IntoIterator<Item = &'b Poly>) -> Self {
        let is_followed = is_small(chart.relations.iter().chain(&chart.units));
        let mut set = Self {
            chart,
            images: (0..chart.vars.len()).map(Poly::var).collect(),
            equations: equations.into_iter().cloned().collect(),
            ambient: is_followed.then(|| [chart.geometric_relations(), chart.units.clone()]),
        };
        let field = (!chart.numbers.is_empty()).then(|| Ideal::new(chart.field_relations()));
        while is_small(&set.equations) {
            set.tidy(field.as_ref());
            let Some((var, value)) = set.solvable() else {
                let all = set.equations.clone();
                set.equations
                    .retain(|f| f.degree() > SMALL.1 || !all.iter().any(|g| g != f && f.divided_by(g).is_some()));
                break;
            };
            set.polys_mut().for_each(|poly| *poly = poly.substitute(var, &value));
        }
        set
    }

    /// The zeros of a radical ideal. A point over the input's field gets its coordinates, and in a projective chart
    /// finitely many points get 1 for the last that is not zero. This takes Gröbner bases.
    pub fn of_ideal(chart: &'a Chart, ideal: &Ideal) -> Self {
        let (vars, coordinates) = (chart.vars.len(), chart.coordinates());
        let is_finite_cone = chart.origin == Origin::Projective && ideal.dimension(vars) == Some(1);
        let last = coordinates.iter().rfind(|&&var| is_finite_cone && !ideal.contains(&Poly::var(var)));
        let ideal = last.map_or_else(|| ideal.clone(), |&last| ideal.with([Poly::var(last) - Poly::one()]));
        if !chart.numbers.is_empty() && ideal.colength(vars) == Some(chart.field_degree()) {
            let functions: Vec<Poly> = coordinates.iter().copied().map(Poly::var).collect();
            if let Some(values) = Ideal::express_without(&coordinates, ideal.basis(), &functions) {
                return Self::new(chart, &functions.iter().zip(values).map(|(x, value)| x - value).collect::<Vec<_>>());
            }
        }
        Self::new(chart, ideal.basis())
    }

    fn polys_mut(&mut self) -> impl Iterator<Item = &mut Poly> {
        self.images.iter_mut().chain(&mut self.equations).chain(self.ambient.iter_mut().flatten().flatten())
    }

    fn relations(&self) -> &[Poly] {
        self.ambient.as_ref().map_or(&[], |[relations, _]| relations)
    }

    /// Takes away repeated variables from the equations, and the equations that say nothing new.
    fn tidy(&mut self, field: Option<&Ideal>) {
        if let Some(field) = field {
            self.polys_mut().for_each(|poly| *poly = field.reduce(poly));
        }
        let chart = self.chart;
        let reduced = |f: &Poly| {
            let content = f.monomial_content();
            let is_unit = |var| chart.numbers.contains(&var) || chart.units.iter().any(|u| u.as_var() == Some(var));
            let radical =
                content.powers().filter(|&(var, _)| !is_unit(var)).fold(Monomial::one(), |m, (var, _)| m.with(var, 1));
            f.divided_by_monomial(&content).times_monomial(&radical).primitive()
        };
        let mut known: Vec<Poly> = Vec::new();
        let mut keep_new = |polys: &mut Vec<Poly>| {
            *polys = polys.iter().filter(|f| !f.is_zero()).map(reduced).collect();
            polys.retain(|f| (!known.contains(f)).then(|| known.push(f.clone())).is_some());
        };
        if let Some([relations, _]) = &mut self.ambient {
            keep_new(relations);
        }
        keep_new(&mut self.equations);
    }

    /// A variable that a linear equation gives, with its value, if putting that into the others is cheap.
    fn solvable(&self) -> Option<(usize, Poly)> {
        let all = || self.equations.iter().chain(self.ambient.iter().flatten().flatten());
        let degree = |m: &Monomial| {
            m.powers().filter(|(var, _)| !self.chart.numbers.contains(var)).map(|(_, e)| u64::from(e)).sum::<u64>()
        };
        let linear = self.equations.iter().chain(self.relations()).filter(|f| f.monomials().all(|m| degree(m) <= 1));
        let solved = |f: &Poly| {
            let mut vars = f.vars().into_iter().filter(|var| !self.chart.numbers.contains(var));
            vars.find_map(|var| Some((var, f.solved_for(var)?)))
        };
        let is_cheap = |(var, value): &(usize, Poly)| {
            let power = all().map(|f| u64::from(f.degree_in(*var))).max().unwrap_or(0);
            value.is_zero() || power <= [SMALL.1, 8].get(value.term_count() - 1).copied().unwrap_or(3)
        };
        linear.filter_map(solved).filter(is_cheap).min_by_key(|(_, value)| value.term_count())
    }

    /// The coordinates that were not solved for.
    fn free(&self) -> Vec<usize> {
        self.chart.coordinates().into_iter().filter(|&var| self.images[var] == Poly::var(var)).collect()
    }

    /// Whether the set is plainly a linear space.
    pub fn is_linear(&self) -> bool {
        self.ambient.is_some() && self.equations.is_empty() && self.relations().is_empty()
    }

    /// The size, if that is plain to see: what is left is one equation, or each has a variable to itself.
    pub fn size(&self) -> Option<Size> {
        let ([relations, units], free) = (self.ambient.as_ref()?, self.free());
        let equations: Vec<&Poly> = self.equations.iter().chain(relations).collect();
        if units.iter().any(Poly::is_zero) || equations.iter().any(|f| !f.is_zero() && self.chart.is_number(f)) {
            return Some(Size::Points(Rational::zero()));
        }
        let units: Vec<&Poly> = units.iter().filter(|unit| !self.chart.is_number(unit)).collect();
        let is_univariate = |f: &&Poly| matches!(f.vars()[..], [var] if free.contains(&var)) && f.degree() <= SMALL.1;
        if !equations.iter().all(is_univariate) {
            if let ([equation], [var], []) = (&equations[..], &free[..], &units[..]) {
                return self.roots_over_field(equation, *var);
            }
            let is_hypersurface = equations.len() == 1 && free.len() > 1 && units.is_empty();
            return is_hypersurface.then(|| Size::Dimension(free.len() - 1));
        }
        let roots = |&var: &usize| {
            let common = equations.iter().filter(|f| f.involves(var)).map(|&f| f.clone()).reduce(|f, g| gcd(&f, &g))?;
            let without = |roots: Poly, unit: &&Poly| roots.divided_by(&gcd(&roots, unit)).unwrap_or(roots);
            Some(units.iter().filter(|unit| is_univariate(unit)).fold(squarefree_part(&common), without))
        };
        let roots: Vec<Poly> = free.iter().filter_map(roots).collect();
        if roots.iter().any(Poly::is_constant) {
            return Some(Size::Points(Rational::zero()));
        }
        if roots.len() < free.len() {
            return Some(Size::Dimension(free.len() - roots.len()));
        }
        // A variable that the group moves must vanish at all of the points, or at none.
        let group = &self.chart.group;
        let is_unit = |image: &Poly| {
            self.chart.is_number(image) || roots.iter().any(|f| image.vars() == f.vars() && gcd(f, image).is_constant())
        };
        let moved = (0..self.images.len()).filter(|&var| is_moved(group, var) && !self.images[var].is_zero());
        let moved: Vec<usize> = moved.collect();
        let is_known = units.iter().all(is_univariate) && moved.iter().all(|&var| is_unit(&self.images[var]));
        let points = roots.iter().try_fold(1u64, |points, f| points.checked_mul(f.degree()))?;
        is_known.then(|| Size::Points(orbits(group, points, moved)))
    }

    /// The number of roots of a short polynomial in `var` over a small field, if they are simple.
    fn roots_over_field(&self, equation: &Poly, var: usize) -> Option<Size> {
        let (chart, degree) = (self.chart, u64::from(equation.degree_in(var)));
        let is_cheap = chart.group.is_trivial() && degree.saturating_mul(chart.field_degree()) <= SMALL.1 / 2;
        let system = || chart.field_relations().into_iter().chain([equation.clone(), equation.derivative(var)]);
        (is_cheap && Ideal::new(system()).is_unit()).then(|| Size::Points(ratio(degree, 1)))
    }

    /// `(0, 1/2)`, if the set is one point.
    pub fn point(&self, symbols: &Symbols, layout: Layout) -> Option<String> {
        let values: Vec<Poly> = self.chart.coordinates().into_iter().map(|var| self.images[var].clone()).collect();
        let is_point = self.equations.is_empty() && values.iter().all(|value| self.chart.is_number(value));
        is_point.then(|| layout.point(&values, symbols, self.chart.origin == Origin::Projective))
    }

    /// `(x, y) = (0, 1/2)`, if the set is one point.
    pub fn named_point(&self, symbols: &Symbols, layout: Layout) -> Option<String> {
        Some(format!("{} = {}", layout.notation.coordinates(self.chart), self.point(symbols, layout)?))
    }

    /// `x = y = 0`, `z = 1/2`, `w^2 - 2 = 0`: the equations, less those that hold in the whole chart.
    pub fn conditions(&self, symbols: &Symbols, layout: Layout) -> Vec<String> {
        let name = |var: usize| layout.poly(&Poly::var(var), symbols);
        let solved = self.chart.coordinates().into_iter().filter(|&var| self.images[var] != Poly::var(var));
        let (zeros, others): (Vec<usize>, Vec<usize>) = solved.partition(|&var| self.images[var].is_zero());
        let zeros = (!zeros.is_empty()).then(|| zeros.iter().map(|&var| name(var) + " = ").collect::<String>() + "0");
        let values =
            others.into_iter().map(|var| format!("{} = {}", name(var), layout.poly(&self.images[var], symbols)));
        let is_news = |f: &&Poly| f.vars().len() == 1 && !self.chart.relations.contains(f);
        let shown = self.equations.iter().chain(self.relations().iter().filter(is_news));
        zeros.into_iter().chain(values).chain(shown.map(|f| layout.poly(f, symbols) + " = 0")).collect()
    }

    /// The point, or else the conditions.
    pub fn text(&self, symbols: &Symbols, layout: Layout) -> String {
        self.named_point(symbols, layout).unwrap_or_else(|| self.conditions(symbols, layout).join(", "))
    }
}

fn is_moved(group: &Group, var: usize) -> bool {
    group.characters.get(var).is_some_and(|character| character.iter().any(|&residue| residue != 0))
}

/// The number of orbits in so many points, at each of which just the variables `nonzero` do not vanish. By the
/// orbit-stabiliser theorem each point counts for |G_p| / |G|.
pub fn orbits(group: &Group, points: u64, nonzero: impl IntoIterator<Item = usize>) -> Rational {
    let order = |group: &Group| group.orders.iter().map(|&order| ratio(order, 1)).product::<Rational>();
    let fixing = |stabiliser: Group, var| if is_moved(&stabiliser, var) { stabiliser.fixing(var) } else { stabiliser };
    ratio(points, 1) * order(&nonzero.into_iter().fold(group.clone(), fixing)) / order(group)
}
