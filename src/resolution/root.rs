//! The root chart: the reduced variety of an input, by pure dimension, and with a boundary the ideal as it was typed.

use std::collections::BTreeMap;

use super::locus::intersection;
use super::shear::change_for;
use super::{Chart, Factor, FactoredIdeal, Goal, Input, Origin, PurePart};
use crate::algebra::minors::log_rank_below;
use crate::algebra::{CoordinateChange, Ideal, Poly, factor};

/// Why an input cannot be resolved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the ideal is zero, so X is the whole space and there is nothing to resolve")]
    ZeroIdeal,
    #[error("the ideal is the unit ideal, so X is empty and there is nothing to resolve")]
    UnitIdeal,
    #[error("the equations vanish only where all coordinates do, so the projective variety is empty")]
    IrrelevantIdeal,
    #[error("the point is not on X: generator {0} does not vanish there")]
    PointOffX(usize),
    #[error("all coordinates of the point are zero, so it is no point of projective space")]
    NoProjectivePoint,
}

/// An input that the algorithm applies to.
#[derive(Clone, Debug)]
pub struct Admitted {
    pub root: Chart,
    /// Whether the ideal is not radical, and `root` holds its radical.
    pub took_reduced_part: bool,
}

/// Makes the root chart of the input, or of its germ. A germ keeps its equations if they are reduced and of pure
/// dimension near the point.
pub fn admit(input: &Input) -> Result<Admitted, Refusal> {
    let field = Ideal::new(input.field.relations(input.vars.len()));
    let generators: Vec<Poly> = input.ideal.iter().filter(|f| !field.contains(f)).cloned().collect();
    if generators.is_empty() {
        return Err(Refusal::ZeroIdeal);
    }
    let mut root = ambient_space(input, &field, generators)?;
    let variety = Variety::new(input, &root, field)?;
    root.typed = input.goal.has_boundary().then(|| factored(input, &root.ideal));
    let took_reduced_part = match &root.typed {
        Some(typed) if input.goal == Goal::Principal => {
            root.ideal = typed.expanded();
            false
        }
        _ => variety.reduce(&mut root),
    };
    Ok(Admitted { root, took_reduced_part })
}

/// The chart of the `generators` as they are, whose part is the input's point.
fn ambient_space(input: &Input, field: &Ideal, generators: Vec<Poly>) -> Result<Chart, Refusal> {
    let (names, first) = (input.names(), input.vars.len());
    let at = input.at.as_deref().unwrap_or_default();
    // The point of projective space is a line, on which the last coordinate that is not zero gives the scale.
    let (scale, unit) = match at.iter().rposition(|c| !field.contains(c)) {
        Some(last) if input.projective => (at[last].clone(), Poly::var(last)),
        None if input.projective && input.at.is_some() => return Err(Refusal::NoProjectivePoint),
        _ => (Poly::one(), Poly::one()),
    };
    let equations = at.iter().enumerate().map(|(var, c)| (Poly::var(var) * &scale - c * &unit).primitive());
    Ok(Chart {
        goal: input.goal,
        numbers: (first..names.len()).collect(),
        relations: input.field.relations(first),
        part: equations.filter(|equation| !equation.is_zero()).collect(),
        origin: if input.projective { Origin::Projective } else { Origin::Root },
        ..Chart::affine(names, generators, 1)
    })
}

fn factored(input: &Input, generators: &[Poly]) -> FactoredIdeal {
    let first = input.vars.len();
    let (common, quotients) = match generators {
        [only] => (only.clone(), vec![Poly::one()]),
        _ => input.field.common_divisor(generators, first),
    };
    let factor = |(equation, power): (Poly, u32)| Factor { equation: equation.primitive(), multiplicity: power.into() };
    let factors = input.field.factor(&common, first).into_iter().map(factor).collect();
    let mut typed = FactoredIdeal { factors, residual: quotients.iter().map(Poly::primitive).collect() };
    typed.drop_units(|f| f.vars().iter().all(|&var| var >= first));
    typed
}

/// The zero set of the input, in coordinates in which its Gröbner basis is cheap.
struct Variety<'a> {
    input: &'a Input,
    field: Ideal,
    change: CoordinateChange,
    /// With the field's relations, in the new coordinates. `None` for one equation.
    ideal: Option<Ideal>,
}

impl<'a> Variety<'a> {
    fn new(input: &'a Input, root: &Chart, field: Ideal) -> Result<Self, Refusal> {
        let (vars, generators) = (root.vars.len(), &root.ideal[..]);
        // An ideal that is taken as it is near a point needs no basis.
        let needs_basis = generators.len() > 1 && (input.goal != Goal::Principal || input.at.is_none());
        let may_change = needs_basis && field.is_zero() && !input.projective;
        let change = may_change.then(|| change_for(generators, vars)).flatten();
        let change = change.unwrap_or_else(|| CoordinateChange::identity(vars));
        let ideal = needs_basis.then(|| field.with(change.forth(generators)));
        if ideal.as_ref().is_some_and(Ideal::is_unit) || generators.iter().any(|f| root.is_number(f)) {
            return Err(Refusal::UnitIdeal);
        }
        let is_vertex = ideal.as_ref().map_or(input.vars.len() == 1, |ideal| ideal.dimension(vars) == Some(0));
        if input.projective && is_vertex {
            return Err(Refusal::IrrelevantIdeal);
        }
        let is_off = |f: &Poly| input.at.as_ref().is_some_and(|at| !field.contains(&f.compose(at)));
        match input.ideal.iter().position(is_off) {
            Some(place) => Err(Refusal::PointOffX(place + 1)),
            None => Ok(Self { input, field, change, ideal }),
        }
    }

    /// Gives the `root` the equations and the codimension of the reduced variety, and says whether that is smaller.
    fn reduce(&self, root: &mut Chart) -> bool {
        match &self.ideal {
            None => self.reduce_hypersurface(root, root.ideal[0].clone()),
            Some(ideal) => match ideal.basis() {
                [equation] => self.reduce_hypersurface(root, equation.compose(&self.change.new)),
                _ => self.reduce_ideal(root, ideal),
            },
        }
    }

    fn reduce_hypersurface(&self, root: &mut Chart, f: Poly) -> bool {
        let factors = root.typed.as_ref().map(|typed| &typed.factors);
        let reduced = if let Some(factors) = factors {
            let is_repeated = factors.iter().any(|factor| factor.multiplicity > 1);
            is_repeated.then(|| self.field.reduce(&factors.iter().map(|factor| factor.equation.clone()).product()))
        } else if self.field.is_zero() {
            Some(factor::squarefree_part(&f)).filter(|reduced| reduced.degree() < f.degree())
        } else {
            let derivatives = root.coordinates().into_iter().map(|var| f.derivative(var));
            let jacobian: Vec<Poly> = [f.clone()].into_iter().chain(derivatives).collect();
            let (repeated, quotients) = self.input.field.common_divisor(&jacobian, self.input.vars.len());
            quotients.into_iter().next().filter(|_| !root.is_number(&repeated))
        };
        let is_smaller = reduced.is_some();
        root.ideal = vec![reduced.map_or(f, |reduced| reduced.primitive())];
        is_smaller
    }

    fn reduce_ideal(&self, root: &mut Chart, ideal: &Ideal) -> bool {
        let codimension = |ideal: &Ideal| self.input.vars.len() - ideal.dimension(root.vars.len()).unwrap_or(0);
        root.codimension = codimension(ideal);
        // A complete intersection has no embedded or smaller components, so it is reduced if it is generically smooth.
        if root.ideal.len() == root.codimension && self.is_generically_smooth(root, ideal) {
            return false;
        }
        let is_irrelevant = |ideal: &Ideal| self.input.projective && codimension(ideal) == self.input.vars.len();
        let mut primes = ideal.minimal_primes();
        primes.retain(|prime| !is_irrelevant(prime));
        if let Some((least, units)) = self.near_the_point(ideal, &primes, codimension) {
            (root.codimension, root.units) = (least, units);
            return false;
        }
        let mut by_codimension = BTreeMap::<usize, Vec<Ideal>>::new();
        primes.into_iter().for_each(|prime| by_codimension.entry(codimension(&prime)).or_default().push(prime));
        let pure: Vec<(usize, Ideal)> = by_codimension.iter().map(|(&c, primes)| (c, intersection(primes))).collect();
        let radical = intersection(pure.iter().map(|(_, ideal)| ideal));
        let is_smaller = radical.basis().iter().any(|g| !ideal.contains(g) && !is_irrelevant(&ideal.quotient(g)));
        if pure.len() > 1 {
            let part =
                |(codimension, ideal): &(_, _)| PurePart { codimension: *codimension, equations: self.back(ideal) };
            root.pure_parts = pure.iter().map(part).collect();
        }
        if radical != *ideal {
            root.ideal = self.back(&radical);
        }
        is_smaller
    }

    /// Whether the minors of the Jacobian matrix cut the dimension down. The first few nearly always do.
    fn is_generically_smooth(&self, root: &Chart, ideal: &Ideal) -> bool {
        let generators = self.change.forth(&root.ideal);
        let mut minors = log_rank_below(&generators, root.codimension, &[], &root.coordinates(), &self.field);
        minors.sort_by_key(Poly::complexity);
        let (vars, mut rest) = (root.vars.len(), ideal.clone());
        minors.into_iter().any(|minor| {
            rest = rest.with([minor]);
            rest.dimension(vars) < ideal.dimension(vars)
        })
    }

    /// If the input is a germ that is reduced and of pure dimension: its codimension, and a unit for a neighbourhood on
    /// which that holds.
    fn near_the_point(
        &self,
        ideal: &Ideal,
        primes: &[Ideal],
        codimension: impl Fn(&Ideal) -> usize,
    ) -> Option<(usize, Vec<Poly>)> {
        let at: Vec<Poly> =
            self.change.new.iter().map(|x| Some(x.compose(self.input.at.as_ref()?))).collect::<Option<_>>()?;
        let vanishes = |f: &Poly| self.field.contains(&f.compose(&at));
        let through: Vec<&Ideal> = primes.iter().filter(|prime| prime.basis().iter().all(vanishes)).collect();
        let least = codimension(through.first()?);
        if through.iter().any(|prime| codimension(prime) != least) {
            return None;
        }
        let radical = intersection(through);
        let missed = radical.basis().iter().filter(|g| !ideal.contains(g));
        let residual = intersection(&missed.map(|g| ideal.quotient(g)).collect::<Vec<_>>());
        let unit = factor::squarefree_part(&residual.basis().iter().find(|h| !vanishes(h))?.compose(&self.change.new));
        Some((least, Some(unit).filter(|unit| !unit.is_constant()).into_iter().collect()))
    }

    /// Few generators for an ideal, in the user's coordinates.
    fn back(&self, ideal: &Ideal) -> Vec<Poly> {
        let generators = self.field.new_elements(ideal.basis().to_vec());
        self.change.back(&generators).iter().map(Poly::primitive).collect()
    }
}
