//! Method 1: from a j-semi-associated centre to the next, along the Newton graph.

use num_traits::{One, Zero};

use super::candidates::{Candidates, Choice};
use super::frame::Frame;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::series::{Truncation, part_monomial};
use crate::algebra::{Ideal, Monomial, Poly, Rational, ratio};
use crate::resolution::{Chart, Invariant};

/// Why no further entry can follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completeness {
    /// There is one for each normal direction, so the locus is a component of its level set.
    AllNormals,
    /// Nothing was cut off, and a semi-associated centre that is admissible is the unique maximal one.
    Admissible,
    /// The entries are the whole invariant of a greater locus. The invariant is upper semicontinuous, and another
    /// entry would make it smaller.
    Semicontinuity,
}

/// The parameters that share one entry of the invariant, the free ones first.
pub struct Level {
    pub entry: Rational,
    pub vars: Vec<usize>,
}

/// The truncation's weight for a normal that is not yet a parameter. The others are rounded down on this scale.
const SCALE: u64 = 16;

/// A j-semi-associated centre at the generic point of a locus, with the ideal as series in its parameters.
pub struct SemiAssociated {
    pub frame: Frame,
    /// The frame's normals in the current coordinates: each is its own variable plus a series in lighter ones.
    pub normals: Vec<Poly>,
    pub levels: Vec<Level>,
    /// The normals that are not yet parameters.
    pub rest: Vec<usize>,
    /// The parameters that the chart's relations account for.
    pub ambient: Vec<usize>,
    /// The integer weight of each variable that is a parameter, and the marking.
    pub weights: Vec<u64>,
    marking: u64,
    relations: usize,
    /// The relations and the generators of the ideal in the current coordinates.
    series: Vec<Poly>,
    /// Terms are cut off only if they cannot bear on an entry up to `precision`.
    precision: u64,
    truncation: Truncation,
    /// What shows that the last level's forms have the whole invariant, and the denominators that went into them.
    witnesses: (Vec<Candidates>, usize),
}

impl SemiAssociated {
    pub fn new(chart: &Chart, frame: Frame, precision: u64) -> Self {
        let weights = vec![0; frame.width()];
        let limit = u128::from(precision) * u128::from(SCALE);
        let mut truncation = Truncation { weights: weights.clone(), limit, exact: true };
        let relations: Vec<Poly> = chart.relations.iter().cloned().chain(frame.new_relations()).collect();
        let mut series = [&relations[..], &chart.ideal].concat();
        let (fixed, moved): (Vec<_>, Vec<_>) = frame.shifts.iter().partition(|(_, value)| value.is_zero());
        fixed.iter().for_each(|(var, _)| truncation.weights[*var] = SCALE);
        for (var, value) in moved {
            truncation.weights[*var] = SCALE;
            series = series.iter().map(|f| truncation.substitute(f, *var, &(Poly::var(*var) + value))).collect();
        }
        let rest: Vec<usize> = frame.normals.iter().map(|&(var, _)| var).collect();
        Self {
            normals: rest.iter().copied().map(Poly::var).collect(),
            frame,
            levels: Vec::new(),
            rest,
            ambient: Vec::new(),
            weights,
            marking: 1,
            relations: relations.len(),
            series,
            precision,
            truncation,
            witnesses: (Vec::new(), 0),
        }
    }

    pub fn precision(&self) -> u64 {
        self.precision
    }

    fn entries(&self) -> impl Iterator<Item = Rational> {
        self.levels.iter().flat_map(|level| level.vars.iter().map(|_| level.entry.clone()))
    }

    /// The entries found so far, relative to the chart's ambient space.
    pub fn invariant(&self) -> Invariant {
        let pluses = self.levels.iter().flat_map(|level| &level.vars).map(|&var| self.frame.is_divisorial(var));
        let (entries, divisorial) = self.entries().zip(pluses).skip(self.relations).unzip();
        Invariant::adapted(entries, divisorial).unwrap_or_else(|| fault("the entries fall"))
    }

    /// Finds entries until no more can follow. It gives up when the precision runs out, or when it has `enough`
    /// entries and finds no other in so many `rounds`.
    pub fn complete(
        &mut self,
        ideal: &[Poly],
        floor: Option<&Invariant>,
        near: Option<&Ideal>,
        enough: usize,
        rounds: u64,
    ) -> Option<Completeness> {
        let mut idle = 0;
        loop {
            checkpoint();
            if self.rest.is_empty() {
                return Some(Completeness::AllNormals);
            }
            // The next entry is the least Ξ(β) over the monomials with Δ(β) < 1, once no change of parameters raises it.
            let (least, found) = (self.least_xi(), self.invariant());
            if least.is_none() && self.truncation.exact {
                return Some(Completeness::Admissible);
            }
            if self.is_admissible_in_variables(ideal) {
                self.normals = self.frame.normals.iter().map(|&(var, _)| Poly::var(var)).collect();
                return Some(Completeness::Admissible);
            }
            if floor == Some(&found) {
                return Some(Completeness::Semicontinuity);
            }
            let bound = least.filter(|_| idle < rounds)?;
            let entry = ratio(bound.0, bound.1) * ratio(self.marking, 1);
            if entry > ratio(self.precision, 1) {
                if !self.truncation.exact {
                    return None;
                }
                self.precision = u64::try_from(entry.ceil().to_integer() * 2).unwrap_or(u64::MAX);
            }
            self.truncate_for(&entry);
            let levels = self.levels.len();
            if let Some(forms) = self.initial_forms(bound) {
                self.straighten(forms, entry, near);
            }
            idle += u64::from(self.levels.len() == levels && found.entries().len() >= enough);
        }
    }

    /// Whether the parameters so far can be variables of the chart, in which its `ideal` is admissible as it is written.
    fn is_admissible_in_variables(&self, ideal: &[Poly]) -> bool {
        let mut weights = self.weights.clone();
        self.ambient.iter().for_each(|&var| weights[var] = 0);
        self.frame.normals.iter().all(|(var, normal)| weights[*var] == 0 || normal.as_var() == Some(*var))
            && ideal.iter().flat_map(Poly::monomials).all(|m| m.weight(&weights) >= self.marking.into())
    }

    /// 1 for each of `vars`, and 0 for the other variables.
    fn mask<'a>(&self, vars: impl IntoIterator<Item = &'a usize>) -> Vec<u64> {
        let mut mask = vec![0; self.frame.width()];
        vars.into_iter().for_each(|&var| mask[var] = 1);
        mask
    }

    fn normal_mask(&self) -> Vec<u64> {
        self.mask(self.frame.normals.iter().map(|(var, _)| var))
    }

    /// The paper's Ξ over the marking, as a fraction, for a monomial with Δ < 1.
    fn xi(&self, monomial: &Monomial, rest: &[u64]) -> Option<(u128, u128)> {
        let gap = u128::from(self.marking).checked_sub(monomial.weight(&self.weights)).filter(|&gap| gap > 0)?;
        Some((monomial.weight(rest), gap))
    }

    fn least_xi(&self) -> Option<(u128, u128)> {
        let rest = self.mask(&self.rest);
        let values = self.series.iter().flat_map(Poly::monomials).filter_map(|m| self.xi(m, &rest));
        values.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)))
    }

    /// From now on each parameter is only changed by terms of at least its weight, where the rest weigh 1 / `entry`.
    fn truncate_for(&mut self, entry: &Rational) {
        let scaled = |a: &Rational| u64::try_from((entry / a * ratio(SCALE, 1)).to_integer()).unwrap_or(u64::MAX);
        for level in &self.levels {
            level.vars.iter().for_each(|&var| self.truncation.weights[var] = scaled(&level.entry));
        }
        self.rest.iter().for_each(|&var| self.truncation.weights[var] = SCALE);
        self.truncation.limit = u128::from(self.precision) * u128::from(SCALE);
    }

    /// The terms on the hyperplane through the minimisers, with coefficients restricted to the locus. `None` if all
    /// minimisers had coefficients that vanish there, and were carried.
    fn initial_forms(&mut self, bound: (u128, u128)) -> Option<Vec<Poly>> {
        let (rest, normals) = (self.mask(&self.rest), self.normal_mask());
        let (mut forms, mut has_minimiser) = (Vec::new(), false);
        for place in 0..self.series.len() {
            let f = &self.series[place];
            let mut least = f.filter(|m| self.xi(m, &rest).is_some_and(|xi| xi.0 * bound.1 == bound.0 * xi.1));
            let base = f.filter(|m| m.weight(&self.weights) == self.marking.into() && m.weight(&rest) == 0);
            if !self.frame.ideal.is_zero() || !self.frame.denominators.is_empty() {
                let mut change = Vec::new();
                for (power, coefficient) in least.split(|m| part_monomial(m, &normals)) {
                    if self.frame.residue(&coefficient).is_zero() {
                        let term = coefficient.times_monomial(&power);
                        least = least - &term;
                        change.extend([-term, self.frame.carry(&coefficient, &self.normals).times_monomial(&power)]);
                    }
                }
                if !change.is_empty() {
                    let carried = &self.series[place] + change.into_iter().sum::<Poly>();
                    self.series[place] = self.truncation.cut(carried);
                }
            }
            has_minimiser |= !least.is_zero();
            forms.push(least + base);
        }
        has_minimiser.then(|| forms.iter().map(|form| self.frame.residue(form)).collect())
    }

    /// Makes the free parameters derivatives of the forms, heaviest first. The normals that the forms then still need
    /// become parameters with this `entry`.
    fn straighten(&mut self, mut forms: Vec<Poly>, entry: Rational, near: Option<&Ideal>) {
        if entry.is_zero() {
            fault("a locus does not lie on X");
        }
        let (normals, denominators) = (self.normal_mask(), self.frame.denominators.len());
        let mut lighter = normals.clone();
        let (mut changes, mut witnesses) = (Vec::new(), Vec::new());
        for level in &self.levels {
            level.vars.iter().for_each(|&var| lighter[var] = 0);
            let candidates = Candidates::new(&forms, self.relations, &level.vars, &lighter, &normals);
            let choice = if candidates.are_linear() { Choice::default() } else { candidates.choose(&self.frame, near) };
            for pivot in choice.free.into_iter().filter(|pivot| !pivot.tail.is_zero()) {
                let image = Poly::var(pivot.var) - self.frame.divide(&pivot.tail, &pivot.coefficient);
                forms = forms.iter().map(|form| self.frame.residue(&form.substitute(pivot.var, &image))).collect();
                changes.push((pivot.var, image));
            }
            witnesses.push(candidates);
        }
        let candidates = Candidates::new(&forms, self.relations, &self.rest, &self.mask([]), &normals);
        let Choice { free: pivots, divisorial } = candidates.choose(&self.frame, near);
        let vars: Vec<usize> =
            pivots.iter().map(|pivot| pivot.var).chain(divisorial.iter().map(|&(var, _)| var)).collect();
        if vars.is_empty() && changes.is_empty() {
            fault("the Newton graph has no minimiser");
        }
        if !vars.is_empty() {
            for pivot in pivots.iter().filter(|pivot| !pivot.tail.is_zero()) {
                changes.push((pivot.var, Poly::var(pivot.var) - self.frame.divide(&pivot.tail, &pivot.coefficient)));
            }
            if entry.is_one() {
                self.ambient = pivots.iter().filter(|pivot| pivot.is_relation).map(|pivot| pivot.var).collect();
            }
            witnesses.push(candidates);
            self.witnesses = (witnesses, denominators);
            self.add_level(Level { entry, vars });
        }
        // The last level leaves no terms to be found, and its changes keep the filtration.
        if !self.rest.is_empty() {
            for (var, image) in changes {
                for f in self.series.iter_mut().chain(&mut self.normals) {
                    *f = self.truncation.substitute(f, var, &image);
                }
            }
        }
    }

    fn add_level(&mut self, level: Level) {
        self.rest.retain(|var| !level.vars.contains(var));
        self.levels.push(level);
        let marked = Invariant::new(self.entries().collect()).and_then(|invariant| invariant.weights_and_marking());
        let (weights, marking) = marked.unwrap_or_else(|| fault("the entries are those of no ideal"));
        for (&var, weight) in self.levels.iter().flat_map(|level| &level.vars).zip(weights) {
            self.weights[var] = weight;
        }
        self.marking = marking;
    }

    /// Off these systems, the last initial forms have the whole invariant at a point of the locus too. By the paper's
    /// property (D) that bounds the invariant there from above, and semicontinuity bounds it from below.
    pub fn jumps(&self) -> Vec<Vec<Poly>> {
        if self.frame.is_finite {
            return Vec::new();
        }
        let (witnesses, denominators) = &self.witnesses;
        let mut systems = self.frame.breakdown();
        systems.extend(self.frame.denominators[..*denominators].iter().map(|h| vec![h.clone()]));
        systems.extend(witnesses.iter().flat_map(|candidates| candidates.jumps(&self.frame)));
        systems.retain(|system| !system.iter().any(Poly::is_nonzero_constant));
        systems.sort();
        systems.dedup();
        systems
    }
}
