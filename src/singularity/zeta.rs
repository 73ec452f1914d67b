//! The topological zeta function of Denef and Loeser.
//!
//! On a stack with finite abelian stabilisers G_p it is the integral of |G_p|·∏ 1/(N·s + ν) against the Euler
//! characteristic of the coarse space (Veys; León-Cardenal, Martín-Morales, Veys and Viu-Sos).

use std::collections::{BTreeMap, BTreeSet};

use num_traits::{One, Zero};

use super::crossings::{Crossing, crossings};
use super::leaves::{DivisorKind, leaves};
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Poly, Rational, factor, ratio};
use crate::resolution::{Origin, Tree};

/// Z(s) is `constant` times the `numerator`, over the linear factors of the `poles`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Zeta {
    pub constant: Rational,
    /// Primitive irreducible polynomials in one variable, with their multiplicities.
    pub numerator: Vec<(Poly, u32)>,
    /// From the greatest down.
    pub poles: Vec<Candidate>,
    /// The candidates that are no poles.
    pub cancelled: Vec<Candidate>,
    /// The strata, each of which gives one term.
    pub terms: Vec<Crossing>,
}

/// The number -ν/N of some divisors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    pub value: Rational,
    /// Its order as a pole, which is 0 if it cancels.
    pub order: usize,
    pub divisors: Vec<DivisorKind>,
}

impl Candidate {
    /// ν/N.
    pub fn ratio(&self) -> Rational {
        -&self.value
    }

    /// The primitive linear polynomial that vanishes at it.
    pub fn factor(&self) -> Poly {
        (Poly::var(0) - Poly::constant(self.value.clone())).primitive()
    }
}

impl Zeta {
    pub fn of(tree: &Tree) -> Self {
        Self::from_crossings(tree, &crossings(tree))
    }

    pub(super) fn from_crossings(tree: &Tree, crossings: &[Crossing]) -> Self {
        let untwisted = |alike: &[Crossing]| Crossing {
            twist: 1,
            characteristic: alike.iter().map(|crossing| &crossing.characteristic).sum(),
            ..alike[0].clone()
        };
        let alike = crossings.chunk_by(|a, b| (&a.divisors, a.stabiliser) == (&b.divisors, b.stabiliser));
        let terms: Vec<Crossing> = alike.map(untwisted).filter(|term| !term.characteristic.is_zero()).collect();
        // Z(0) is the characteristic of the set that the tree lies above, by the change of variables formula.
        let root = &tree.root().chart;
        let points = if root.origin == Origin::Projective && root.part.is_empty() { root.dimension() + 1 } else { 1 };
        let mut sum = PartialFractions::default();
        for term in &terms {
            checkpoint();
            PartialFractions::of(term).0.into_iter().for_each(|(fraction, c)| sum.add(fraction, c));
        }
        if sum.at_zero() != ratio(points, 1) {
            fault("the zeta function has the wrong value at 0");
        }
        let candidate = |(a, divisors): (Rational, BTreeSet<_>)| Candidate {
            order: sum.order(&a),
            value: -a,
            divisors: divisors.into_iter().rev().collect(),
        };
        let (poles, cancelled): (Vec<_>, Vec<_>) =
            candidates(tree, &terms).into_iter().map(candidate).partition(|candidate| candidate.order > 0);
        let whole = sum.times(&poles.iter().map(|pole| pole.factor().pow(pole.order as u32)).product());
        let numerator = factor::factor(&whole);
        let lead = |poly: &Poly| poly.terms().next().map_or_else(Rational::one, |(_, c)| c);
        Self { constant: lead(&whole) / lead(&whole.primitive()), numerator, poles, cancelled, terms }
    }
}

impl Crossing {
    /// The numerator of its term.
    pub fn weight(&self) -> Rational {
        ratio(&self.characteristic * self.stabiliser, 1)
    }

    /// The coefficients of 1/(s - `pole`), 1/(s - `pole`)^2, .. in its term.
    pub fn principal_part(&self, pole: &Rational) -> Vec<Rational> {
        let (fractions, a) = (PartialFractions::of(self), -pole);
        let coefficient = |power| fractions.0.get(&(a.clone(), power)).cloned().unwrap_or_else(Rational::zero);
        (1..=fractions.order(&a)).map(coefficient).collect()
    }
}

/// The divisors above the input, by ν/N. One that is in no term may still meet the part of a leaf.
fn candidates(tree: &Tree, terms: &[Crossing]) -> BTreeMap<Rational, BTreeSet<DivisorKind>> {
    let mut kinds: BTreeSet<DivisorKind> = terms.iter().flat_map(|term| term.divisors.iter().cloned()).collect();
    for leaf in leaves(tree) {
        for (kind, equation) in &leaf.divisors {
            if !kinds.contains(kind) && leaf.meets([*equation]) {
                kinds.insert(kind.clone());
            }
        }
    }
    let mut candidates = BTreeMap::<_, BTreeSet<_>>::new();
    for kind in kinds {
        candidates.entry(kind.ratio()).or_default().insert(kind);
    }
    candidates
}

/// The coefficient of 1/(s + a)^k for each pair (a, k). The constant has (0, 0).
#[derive(Default)]
struct PartialFractions(BTreeMap<(Rational, usize), Rational>);

impl PartialFractions {
    fn of(term: &Crossing) -> Self {
        let scale = term.divisors.iter().fold(term.weight(), |scale, kind| scale / ratio(kind.data.order, 1));
        let constant = Self(BTreeMap::from([((Rational::zero(), 0), scale)]));
        term.divisors.iter().fold(constant, |product, kind| product.over(&kind.ratio()))
    }

    fn add(&mut self, fraction: (Rational, usize), coefficient: Rational) {
        let sum = self.0.remove(&fraction).unwrap_or_else(Rational::zero) + coefficient;
        if !sum.is_zero() {
            self.0.insert(fraction, sum);
        }
    }

    /// The quotient by s + b, from (b - a)/((s + a)(s + b)) = 1/(s + a) - 1/(s + b).
    fn over(self, b: &Rational) -> Self {
        let mut quotient = Self::default();
        for ((a, power), mut coefficient) in self.0 {
            if a == *b {
                quotient.add((a, power + 1), coefficient);
                continue;
            }
            for power in (1..=power).rev() {
                coefficient /= b - &a;
                quotient.add((a.clone(), power), coefficient.clone());
                coefficient = -coefficient;
            }
            quotient.add((b.clone(), 1), coefficient);
        }
        quotient
    }

    /// The order of the pole at -a.
    fn order(&self, a: &Rational) -> usize {
        self.0.range((a.clone(), 0)..(a.clone(), usize::MAX)).next_back().map_or(0, |((_, power), _)| *power)
    }

    fn at_zero(&self) -> Rational {
        self.0.iter().map(|((a, power), c)| (0..*power).fold(c.clone(), |value, _| value / a)).sum()
    }

    /// The product with a common denominator.
    fn times(&self, denominator: &Poly) -> Poly {
        let cleared = |((a, power), c): (&(Rational, usize), &Rational)| {
            let own = (Poly::var(0) + Poly::constant(a.clone())).pow(*power as u32);
            denominator.divided_by(&own).unwrap_or_else(|| fault("a pole comes from no divisor")).scaled(c)
        };
        self.0.iter().map(cleared).sum()
    }
}
