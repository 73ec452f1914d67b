//! The hypotheses of the algorithm: X is reduced, and of pure and positive codimension.

use num_traits::Zero;

use super::detour::change_for;
use super::locus::intersection;
use super::singular::singular_locus;
use crate::algebra::{CoordinateChange, Ideal, Poly, Rational, factor};
use crate::resolution::{Chart, Input};

/// Why an input cannot be resolved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the ideal is zero, so X is the whole space and there is nothing to resolve")]
    ZeroIdeal,
    #[error("the ideal is the unit ideal, so X is empty and there is nothing to resolve")]
    UnitIdeal,
    #[error("the point is not on X: generator {0} does not vanish there")]
    PointOffX(usize),
    #[error(
        "X has components of dimension {0} and of dimension {1}, and the algorithm needs pure dimension; \
         resolve the components one dimension at a time"
    )]
    MixedDimension(usize, usize),
    #[error("X is not reduced, and the algorithm needs a radical ideal; its radical is ({0})")]
    NotReduced(String),
}

/// An input that the algorithm applies to.
#[derive(Clone, Debug)]
pub struct Admitted {
    pub root: Chart,
    /// Whether the input was a hypersurface with a repeated factor, and `root` holds its reduced part.
    pub took_reduced_part: bool,
}

/// Makes the root chart of V(`ideal`), or of its germ at the point `at`. Of a germ the hypotheses are asked only
/// near the point.
pub fn admit(input: &Input) -> Result<Admitted, Refusal> {
    let at: Option<Vec<Rational>> = input.at.as_ref().map(|at| at.iter().map(Poly::constant_term).collect());
    let (vars, ideal, at) = (&input.vars[..], &input.ideal[..], at.as_deref());
    let generators: Vec<Poly> = ideal.iter().filter(|f| !f.is_zero()).cloned().collect();
    if generators.is_empty() {
        return Err(Refusal::ZeroIdeal);
    }
    let change = (generators.len() > 1).then(|| change_for(&generators, vars.len())).flatten();
    let change = change.unwrap_or_else(|| CoordinateChange::identity(vars.len()));
    let whole = (generators.len() > 1).then(|| Ideal::new(change.forth(&generators)));
    let basis = whole.as_ref().map_or(&generators[..], Ideal::basis);
    if basis.iter().any(Poly::is_constant) {
        return Err(Refusal::UnitIdeal);
    }
    if let Some(place) = at.and_then(|point| ideal.iter().position(|f| !f.value_at(point).is_zero())) {
        return Err(Refusal::PointOffX(place + 1));
    }
    let mut admitted = match (basis, &whole) {
        ([_, _, ..], Some(whole)) => {
            Admitted { root: reduced_and_pure(vars, &generators, &change, whole, at)?, took_reduced_part: false }
        }
        _ => hypersurface(vars, &basis[0].compose(&change.new)),
    };
    let coordinates = at.into_iter().flatten().enumerate();
    admitted.root.part = coordinates.map(|(var, c)| (Poly::var(var) - Poly::constant(c.clone())).primitive()).collect();
    Ok(admitted)
}

fn hypersurface(vars: &[String], f: &Poly) -> Admitted {
    let reduced = factor::squarefree_part(f);
    let took_reduced_part = reduced.degree() < f.degree();
    let equation = if took_reduced_part { reduced } else { f.clone() };
    Admitted { root: Chart::affine(vars.to_vec(), vec![equation], 1), took_reduced_part }
}

/// The root chart of an ideal that is not principal. `ideal` is in the new coordinates of the `change`.
fn reduced_and_pure(
    vars: &[String],
    generators: &[Poly],
    change: &CoordinateChange,
    ideal: &Ideal,
    at: Option<&[Rational]>,
) -> Result<Chart, Refusal> {
    let dimension_of = |ideal: &Ideal| ideal.dimension(vars.len()).unwrap_or(0);
    let mut root = Chart::affine(vars.to_vec(), generators.to_vec(), vars.len() - dimension_of(ideal));
    // A complete intersection has no embedded or smaller components, so it is reduced if it is generically smooth.
    let changed = Chart { ideal: change.forth(generators), ..root.clone() };
    if root.ideal.len() == root.codimension
        && singular_locus(&changed, &[]).iter().all(|locus| locus.dimension() < dimension_of(ideal))
    {
        return Ok(root);
    }
    let at: Option<Vec<Rational>> = at.map(|point| change.new.iter().map(|x| x.value_at(point)).collect());
    let vanishes = |f: &Poly| at.as_ref().is_none_or(|point| f.value_at(point).is_zero());
    let mut primes = ideal.minimal_primes();
    primes.retain(|prime| prime.basis().iter().all(vanishes));
    let dimensions = || primes.iter().map(dimension_of);
    let (least, greatest) = (dimensions().min().unwrap_or(0), dimensions().max().unwrap_or(0));
    if least < greatest {
        return Err(Refusal::MixedDimension(greatest, least));
    }
    root.codimension = vars.len() - least;
    let radical = intersection(&primes);
    if radical != *ideal {
        let missed = radical.basis().iter().filter(|g| !ideal.contains(g));
        let residual = at.as_ref().map(|_| intersection(&missed.map(|g| ideal.quotient(g)).collect::<Vec<_>>()));
        let Some(unit) = residual.iter().flat_map(Ideal::basis).find(|h| !vanishes(h)) else {
            let equations: Vec<String> = change.back(radical.basis()).iter().map(|g| g.text(vars)).collect();
            return Err(Refusal::NotReduced(equations.join(", ")));
        };
        root.units.push(factor::squarefree_part(&unit.compose(&change.new)));
    }
    Ok(root)
}
