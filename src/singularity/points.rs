//! The isolated singular points of a variety, each over its own field.

use std::collections::BTreeMap;

use super::curves::{branches, confirm_parity, delta};
use super::germ::{Germ, Length};
use super::projective::{affine, patch};
use super::simple::SimpleType;
use crate::algebra::halt::fault;
use crate::algebra::local::Cone;
use crate::algebra::{Generator, Ideal, Poly};
use crate::resolution::{Chart, Goal, Input, Invariant, Refusal, Scope, Stratum, Tree, admit, strata};

/// From this degree on, the coordinates of a point in its own field tend to have hundreds of digits.
const LARGE_FIELD: usize = 7;

/// The singular locus of the reduced variety.
#[derive(Clone, Debug, Default)]
pub struct SingularPoints {
    /// Worst first.
    pub isolated: Vec<SingularPoint>,
    /// The dimension of the rest, if there is more.
    pub dimension_of_rest: Option<usize>,
}

/// Points that are conjugate over the field of the input.
#[derive(Clone, Debug)]
pub struct SingularPoint {
    /// The input at one of them, over a field that may have more generators.
    pub germ: Input,
    /// The minimal polynomials of those further generators.
    pub conditions: Vec<Poly>,
    /// Equations for all of them, in the variables of an input that is affine.
    pub equations: Option<Vec<Poly>>,
    pub count: u64,
    pub invariant: Invariant,
    /// The radical, in the affine patch of the point.
    reduced: Vec<Poly>,
}

/// What points have in common if they are listed together.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PointKind {
    pub invariant: Invariant,
    pub milnor: Length,
    pub tjurina: Length,
    pub multiplicity: u64,
    /// Present for a curve.
    pub branches: Option<u64>,
    pub simple_type: Option<SimpleType>,
}

/// All points of one kind.
#[derive(Clone, Debug)]
pub struct Kindred<'a> {
    pub kind: PointKind,
    pub points: Vec<&'a SingularPoint>,
}

impl SingularPoints {
    /// Those of the whole variety, whatever point the input has.
    pub fn of(input: &Input) -> Result<Self, Refusal> {
        let (input, mut found) = (Input { at: None, goal: Goal::Smooth, ..input.clone() }, Self::default());
        if !input.projective {
            found.search(&input, admit(&input)?.root, None);
        } else {
            let mut is_empty = true;
            for var in (0..input.vars.len()).rev() {
                let root = match admit(&patch(&input, var)) {
                    Err(Refusal::UnitIdeal) => continue,
                    admitted => admitted?.root,
                };
                is_empty = false;
                found.search(
                    &input,
                    Chart { part: (var..input.vars.len() - 1).map(Poly::var).collect(), ..root },
                    Some(var),
                );
            }
            if is_empty {
                return Err(Refusal::IrrelevantIdeal);
            }
        }
        found.isolated.sort_by(|a, b| b.invariant.cmp(&a.invariant).then(a.count.cmp(&b.count)));
        Ok(found)
    }

    /// Adds the points of the part of `root`, which is the input or its `patch`.
    fn search(&mut self, input: &Input, root: Chart, patch: Option<usize>) {
        let (points, mut others): (Vec<Stratum>, Vec<Stratum>) =
            strata(&root, Scope::Part).into_iter().partition(|stratum| stratum.dimension == 0);
        self.dimension_of_rest = others.iter().map(|stratum| stratum.dimension).chain(self.dimension_of_rest).max();
        if !points.is_empty() && !root.part.is_empty() && self.dimension_of_rest.is_some() {
            others = strata(&root, Scope::WholeChart).into_iter().filter(|stratum| stratum.dimension > 0).collect();
        }
        for Stratum { closure, invariant, .. } in points {
            if !others.iter().any(|other| closure.includes(&other.closure)) {
                let count = closure.colength(root.vars.len()).unwrap_or(0) / root.field_degree();
                let germ = at_point(input, &closure, patch);
                let conditions = germ.field.relations(germ.vars.len()).split_off(input.field.generators.len());
                let own = || Ideal::new(root.relations.iter().cloned()).new_elements(closure.basis().to_vec());
                let equations = patch.is_none().then(own);
                self.isolated.push(SingularPoint {
                    germ,
                    conditions,
                    equations,
                    count,
                    invariant,
                    reduced: root.ideal.clone(),
                });
            }
        }
    }

    /// The points of each kind, worst first. `resolve` gives the finished tree of an input. It is needed only for the
    /// branches of a curve at a point that is not simple.
    pub fn by_kind<E>(&self, resolve: impl Fn(Input) -> Result<Tree, E>) -> Result<Vec<Kindred<'_>>, E> {
        let mut kinds = BTreeMap::<PointKind, Vec<_>>::new();
        for point in &self.isolated {
            kinds.entry(point.kind(&resolve)?).or_default().push(point);
        }
        Ok(kinds.into_iter().rev().map(|(kind, points)| Kindred { kind, points }).collect())
    }
}

impl SingularPoint {
    /// The germ as the normal form of its type, where its own field is large and the ideal is that of a reduced
    /// hypersurface. The two are isomorphic as formal germs over the algebraic closure, so they have the same numbers.
    pub fn normal_form(&self) -> Option<Input> {
        let Input { vars, ideal, goal, field, .. } = affine(&self.germ);
        let is_reduced =
            matches!((&ideal[..], &self.reduced[..]), ([own], [reduced]) if own.primitive() == reduced.primitive());
        let is_large = self.count > 1 && field.degree() >= LARGE_FIELD;
        let entries = Some(self.invariant.entries()).filter(|entries| entries.len() == vars.len().max(2));
        let simple = SimpleType::of_entries(entries.filter(|_| is_reduced && is_large)?)?;
        let (ideal, at) = (vec![simple.normal_form(vars.len())], Some(vec![Poly::zero(); vars.len()]));
        Some(Input { at, goal, ..Input::new(vars, ideal) })
    }

    fn kind<E>(&self, resolve: impl Fn(Input) -> Result<Tree, E>) -> Result<PointKind, E> {
        let own = || Input { ideal: self.reduced.clone(), ..affine(&self.germ) };
        let reduced = Input { goal: Goal::Log, ..self.normal_form().unwrap_or_else(own) };
        let germ = Germ::new(&reduced).unwrap_or_else(|| fault("a singular point has no coordinates"));
        let (Cone { dimension, multiplicity }, milnor, tjurina) = (germ.cone(), germ.milnor(), germ.tjurina());
        let simple_type = SimpleType::of(&germ, &self.invariant);
        SimpleType::confirm(simple_type, [milnor, tjurina]);
        let branches = match simple_type {
            _ if dimension != 1 => None,
            Some(simple) => Some(simple.branches()),
            None => Some(branches(&resolve(reduced)?)),
        };
        confirm_parity(Some(milnor), branches);
        Ok(PointKind { invariant: self.invariant.clone(), milnor, tjurina, multiplicity, branches, simple_type })
    }
}

impl PointKind {
    pub fn delta(&self) -> Option<u64> {
        delta(self.milnor, self.branches?)
    }
}

impl Kindred<'_> {
    /// The number of points over the algebraic closure.
    pub fn count(&self) -> u64 {
        self.points.iter().map(|point| point.count).sum()
    }
}

/// The input at a zero of a maximal ideal, which is in the variables of the input or of its `patch`.
///
/// A lexicographic basis of that ideal is a tower of minimal polynomials: first those of the input's field, then one for
/// each coordinate. A coordinate whose polynomial is not linear becomes a generator.
fn at_point(input: &Input, maximal: &Ideal, patch: Option<usize>) -> Input {
    let (first, numbers) = (input.vars.len(), input.field.generators.len());
    let coordinates = first - usize::from(patch.is_some());
    // The greatest variable is the top of the tower.
    let top = coordinates + numbers - 1;
    let level = |var: usize| if var < coordinates { numbers + var } else { var - coordinates };
    let tower = Ideal::new(maximal.basis().iter().map(|poly| poly.renamed(|var| top - level(var)))).lex_basis();
    let (mut germ, mut point) = (input.clone(), Vec::new());
    // For each level, the number of its generator.
    let mut generators: Vec<usize> = (0..numbers).collect();
    for (level, minimal) in tower.iter().enumerate().skip(numbers) {
        generators.push(germ.field.generators.len());
        let value = minimal.solved_for(top - level).unwrap_or_else(|| {
            let name = fresh_name(&germ.names());
            let minimal = minimal.renamed(|var| generators[top - var]).primitive();
            germ.field.generators.push(Generator { typed: name.clone(), name, minimal });
            Poly::var(top - level)
        });
        point.push(value.renamed(|var| first + generators[top - var]));
    }
    if let Some(var) = patch {
        point.insert(var, Poly::one());
    }
    Input { at: Some(point), ..germ }
}

fn fresh_name(taken: &[String]) -> String {
    let names = ["a", "b", "c"].map(String::from).into_iter().chain((1..).map(|index| format!("a{index}")));
    names.into_iter().find(|name| !taken.contains(name)).unwrap_or_default()
}
