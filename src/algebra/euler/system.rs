//! A set with hypersurfaces that cut it into strata, and the moves that keep the characteristic of each stratum.

use std::collections::BTreeSet;

use crate::algebra::grading::weights;
use crate::algebra::{Ideal, Monomial, Poly};

/// The zeros of the `equations`, less those of each system of the `holes`.
#[derive(Clone, Debug, Default)]
pub struct System {
    pub equations: Vec<Poly>,
    pub holes: Vec<Vec<Poly>>,
    /// Functions with a label each. A stratum is where exactly some of them vanish.
    pub cuts: Vec<(usize, Poly)>,
    /// The labels of the cuts that were found to vanish everywhere.
    pub vanishing: Vec<usize>,
}

impl System {
    pub fn new(equations: Vec<Poly>, holes: Vec<Vec<Poly>>) -> Self {
        Self { equations, holes, ..Self::default() }
    }

    pub fn with(&self, more: impl IntoIterator<Item = Poly>) -> Self {
        let mut subset = self.clone();
        subset.equations.extend(more);
        subset
    }

    /// Whether the set is closed, and is one stratum.
    pub fn is_plain(&self) -> bool {
        self.holes.is_empty() && self.cuts.is_empty()
    }

    fn polys(&self) -> impl Iterator<Item = &Poly> {
        self.equations.iter().chain(self.holes.iter().flatten()).chain(self.cuts.iter().map(|(_, cut)| cut))
    }

    pub fn var_bound(&self) -> usize {
        self.polys().map(Poly::var_bound).max().unwrap_or(0)
    }

    fn rewrite(&mut self, image: impl Fn(&Poly) -> Poly) {
        self.equations.iter_mut().for_each(|poly| *poly = image(poly));
        self.rewrite_others(image);
    }

    /// Rewrites the holes and the cuts.
    pub fn rewrite_others(&mut self, image: impl Fn(&Poly) -> Poly) {
        let cuts = self.cuts.iter_mut().map(|(_, cut)| cut);
        self.holes.iter_mut().flatten().chain(cuts).for_each(|poly| *poly = image(poly));
    }

    /// A system in the first few variables whose strata have the same characteristics. `None` if all are plainly 0.
    ///
    /// Variables are solved for. And if all polynomials are homogeneous for some weights, a torus acts on each stratum,
    /// and its orbits other than the fixed points have characteristic 0: the variables of nonzero weight become 0.
    pub fn simplified(mut self) -> Option<Self> {
        loop {
            self = self.tidied()?;
            if let Some((var, value)) = self.equations.iter().find_map(solution) {
                self.rewrite(|poly| poly.substitute(var, &value));
            } else if let Some(weights) = weights(&self.polys().cloned().collect::<Vec<_>>()) {
                let moving = weights.vars();
                self.rewrite(|poly| poly.filter(|monomial| moving.iter().all(|&var| monomial.exponent(var) == 0)));
            } else {
                break;
            }
        }
        let vars: Vec<usize> = self.polys().flat_map(Poly::vars).collect::<BTreeSet<_>>().into_iter().collect();
        if vars.len() < self.var_bound() {
            self.rewrite(|poly| poly.renamed(|var| vars.partition_point(|&other| other < var)));
        }
        Some(self)
    }

    /// Replaces each hole and cut by its normal form, where that is shorter.
    pub fn reduced(mut self, ideal: &Ideal) -> Option<Self> {
        self.rewrite_others(|poly| std::cmp::min_by_key(poly.clone(), ideal.reduce(poly), Poly::complexity));
        self.tidied()
    }

    /// Takes out the constants. `None` if that shows the set to be empty.
    fn tidied(mut self) -> Option<Self> {
        self.equations = normalised(self.equations)?;
        self.holes = self.holes.into_iter().filter_map(normalised).collect();
        self.holes.sort_by_cached_key(|hole| (hole.iter().map(Poly::complexity).max(), hole.clone()));
        self.holes.dedup();
        if self.holes.iter().any(|hole| hole.iter().all(|poly| self.equations.contains(poly))) {
            return None;
        }
        self.vanishing.extend(self.cuts.iter().filter(|(_, cut)| cut.is_zero()).map(|(label, _)| label));
        self.cuts.retain(|(_, cut)| !cut.is_constant());
        Some(self)
    }
}

/// Equations with the same zeros, simplest first. `None` if one is a constant that is not zero.
fn normalised(equations: Vec<Poly>) -> Option<Vec<Poly>> {
    let simple = |poly: &Poly| {
        let repeated = Monomial::new(poly.monomial_content().exponents().iter().map(|e| e.saturating_sub(1)));
        let poly = poly.divided_by_monomial(&repeated).primitive();
        (poly.complexity(), poly)
    };
    let sorted: BTreeSet<_> = equations.iter().filter(|poly| !poly.is_zero()).map(simple).collect();
    sorted.into_iter().map(|(_, poly)| (!poly.is_constant()).then_some(poly)).collect()
}

/// A variable that the equation gives as a polynomial in the others.
fn solution(equation: &Poly) -> Option<(usize, Poly)> {
    let linear = equation.monomials().filter(|monomial| monomial.degree() == 1);
    linear.flat_map(Monomial::powers).find_map(|(var, _)| Some((var, equation.solved_for(var)?)))
}
