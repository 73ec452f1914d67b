//! A chart: one affine piece of the stack, with the transform of the input in it.

use super::divisor::{Divisor, FactoredIdeal};
use super::goal::Goal;
use super::group::Group;
use crate::algebra::Poly;

/// The quotient of a smooth affine variety by a finite diagonal group, with a subvariety X and a part.
///
/// The ambient space is V(`relations`) off the zeros of the `units`. The differentials of the relations are
/// independent at each of its points, so its dimension is the number of variables less the number of relations.
/// Every polynomial here is homogeneous for the group. What is said of the divisors, and of the `typed` ideal, is
/// claimed near the points of the part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chart {
    /// The same in all charts of a tree.
    pub goal: Goal,
    /// Names that match `[A-Za-z][A-Za-z0-9_]*`.
    pub vars: Vec<String>,
    /// The variables that generate the input's number field. They keep their names, and the triangular system of their
    /// minimal polynomials is among the relations.
    pub numbers: Vec<usize>,
    pub relations: Vec<Poly>,
    pub units: Vec<Poly>,
    /// The chart answers for the points of V(`part`) only, less those of the `holes`.
    pub part: Vec<Poly>,
    /// Systems of equations whose zeros are left to the other pieces of a split. Only a finished piece of a chart with
    /// a boundary has any.
    pub holes: Vec<Vec<Poly>>,
    /// The ideal of X in the ambient space, without the relations: the proper transform of the reduced input, or for
    /// [`Goal::Principal`] the weak transform of the input as it is.
    pub ideal: Vec<Poly>,
    /// The least codimension of a component of the root's X, and 1 for [`Goal::Principal`]. It is the same in all
    /// charts of a tree.
    pub codimension: usize,
    /// Where the root's X has mixed dimension, the proper transforms of its pure parts, by rising codimension. It is
    /// empty otherwise, and for [`Goal::Principal`].
    pub pure_parts: Vec<PurePart>,
    /// The total transform of the root's ideal less its exceptional factors, where that differs from `ideal`. In the
    /// canonical resolution of a hypersurface it never does.
    pub weak_transform: Option<Vec<Poly>>,
    /// The weak transform of the ideal as it was typed. Present exactly if the chart has a boundary.
    pub typed: Option<FactoredIdeal>,
    /// The image of each of the parent's variables. It is empty at the root.
    pub map: Vec<Poly>,
    pub group: Group,
    /// The exceptional divisors, oldest first, less those whose equation here is a constant.
    pub divisors: Vec<Divisor>,
    pub origin: Origin,
}

/// The union of the components of X that have one codimension.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PurePart {
    pub codimension: usize,
    /// Equations for it as a set. They need not generate a radical ideal.
    pub equations: Vec<Poly>,
}

/// How a chart came from its parent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The root, as affine space.
    Root,
    /// The root, as projective space: its variables are homogeneous coordinates, and it is split into patches.
    Projective,
    /// The affine chart of a projective root in which the coordinate `var` is 1. It has the root's other variables,
    /// in order. The patches go from the last coordinate to the first, and a point falls to the first that shows it.
    Patch { var: usize },
    /// A piece of a split, or the head of a side branch: the parent's variables, relations, ideal and group, with
    /// perhaps more units and a smaller part.
    Piece,
    /// A piece of a split on which an orbit of the parent's group has become one rational locus. Each variable is the
    /// parent's, divided by a power of an algebraic number α, and the group is the stabiliser of that locus. Unless
    /// α is rational it is the last variable, and its minimal polynomial is the one relation.
    Cover,
    /// The chart of a blow-up in which parameter number `index`, counted from 0, is a power of s.
    ///
    /// Up to the relations, the map pulls x_j back to `exceptional`^w_j times `coordinates[j]`, and
    /// `coordinates[index]` is 1. Both s and the x_j' are variables, unless a relation was solved for them.
    BlowUp { index: usize, exceptional: Poly, coordinates: Vec<Poly> },
}

impl Chart {
    /// Affine space over Q with the whole of X = V(`ideal`) in it, to be made smooth.
    pub fn affine(vars: Vec<String>, ideal: Vec<Poly>, codimension: usize) -> Self {
        Self {
            goal: Goal::Smooth,
            group: Group::trivial(vars.len()),
            vars,
            numbers: Vec::new(),
            relations: Vec::new(),
            units: Vec::new(),
            part: Vec::new(),
            holes: Vec::new(),
            ideal,
            codimension,
            pure_parts: Vec::new(),
            weak_transform: None,
            typed: None,
            map: Vec::new(),
            divisors: Vec::new(),
            origin: Origin::Root,
        }
    }

    /// The dimension of the ambient space.
    pub fn dimension(&self) -> usize {
        self.vars.len().saturating_sub(self.relations.len() + usize::from(self.origin == Origin::Projective))
    }

    /// The divisors to which centres are adapted: all of them, or none.
    pub fn boundary(&self) -> &[Divisor] {
        if self.goal.has_boundary() { &self.divisors } else { &[] }
    }

    /// The variables that are no `numbers`.
    pub fn coordinates(&self) -> Vec<usize> {
        (0..self.vars.len()).filter(|var| !self.numbers.contains(var)).collect()
    }

    /// Whether a polynomial is an element of the input's field.
    pub fn is_number(&self, poly: &Poly) -> bool {
        poly.monomials().all(|monomial| monomial.powers().all(|(var, _)| self.numbers.contains(&var)))
    }

    /// A polynomial with its variables in the order of an input's: the coordinates, then the numbers.
    pub fn with_numbers_last(&self, poly: &Poly) -> Poly {
        let order = [self.coordinates(), self.numbers.clone()].concat();
        poly.renamed(|var| order.iter().position(|&other| other == var).unwrap_or(var))
    }

    /// The names of the variables that are no `numbers`.
    pub fn coordinate_names(&self) -> Vec<String> {
        self.coordinates().into_iter().map(|var| self.vars[var].clone()).collect()
    }

    /// The minimal polynomials of the `numbers`.
    pub fn field_relations(&self) -> Vec<Poly> {
        self.relations.iter().filter(|relation| self.is_number(relation)).cloned().collect()
    }

    /// Whether X is known to have one codimension. An ideal that is principalized counts if it is principal.
    pub(crate) fn is_pure(&self) -> bool {
        match &self.typed {
            Some(typed) if self.goal == Goal::Principal => typed.is_principal() && self.codimension == 1,
            _ => self.pure_parts.is_empty(),
        }
    }

    /// The relations that cut the ambient space out of affine space over the input's field.
    pub fn geometric_relations(&self) -> Vec<Poly> {
        self.relations.iter().filter(|relation| !self.is_number(relation)).cloned().collect()
    }

    /// The degree over Q of the input's number field. The chart shows each point once for each of its embeddings.
    pub fn field_degree(&self) -> u64 {
        self.degree_in(&self.numbers)
    }

    /// How often the part of a cover shows each point of its parent's stack, and 1 for any other chart.
    pub fn cover_degree(&self) -> u64 {
        if self.origin == Origin::Cover { self.degree_in(&[self.map.len()]) } else { 1 }
    }

    /// The number of solutions of the triangular system that the relations have in these variables alone.
    fn degree_in(&self, numbers: &[usize]) -> u64 {
        let minimal = self.relations.iter().filter(|relation| relation.vars().iter().all(|var| numbers.contains(var)));
        let degree = |relation: &Poly| u64::from(relation.degree_in(relation.var_bound().saturating_sub(1))).max(1);
        minimal.map(degree).fold(1, u64::saturating_mul)
    }

    /// The whole chart as a piece of itself, with its holes filled.
    pub fn as_piece(&self) -> Self {
        Self {
            map: (0..self.vars.len()).map(Poly::var).collect(),
            origin: Origin::Piece,
            holes: Vec::new(),
            ..self.clone()
        }
    }

    /// Takes away the units, divisors and factors that are numbers, and the equations of the part that are zero.
    pub fn drop_trivial_equations(&mut self) {
        let numbers = &self.numbers;
        let is_number = |poly: &Poly| poly.monomials().all(|m| m.powers().all(|(var, _)| numbers.contains(&var)));
        self.units.retain(|unit| !is_number(unit));
        self.divisors.retain(|divisor| !is_number(&divisor.equation));
        self.part.retain(|equation| !equation.is_zero());
        if let Some(typed) = &mut self.typed {
            typed.drop_units(is_number);
            if self.goal == Goal::Principal {
                self.ideal = typed.expanded();
            }
        }
    }

    /// Every polynomial that matters only up to a unit: all but the map and those of the origin.
    pub fn equations_mut(&mut self) -> impl Iterator<Item = &mut Poly> {
        let lists = [&mut self.relations, &mut self.units, &mut self.part, &mut self.ideal].into_iter();
        let pure_parts = self.pure_parts.iter_mut().map(|pure| &mut pure.equations);
        (lists.chain(&mut self.holes).chain(pure_parts).chain(&mut self.weak_transform).flatten())
            .chain(self.typed.iter_mut().flat_map(FactoredIdeal::equations_mut))
            .chain(self.divisors.iter_mut().map(|divisor| &mut divisor.equation))
    }
}
