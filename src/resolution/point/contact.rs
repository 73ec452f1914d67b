//! The choice of the next parameter, and what all three methods hand back.

use super::ring::{Graph, Ring};
use super::series::Series;
use crate::algebra::halt::fault;
use crate::algebra::{Monomial, Poly, Rational};
use crate::resolution::Invariant;

/// How many derivatives are compared in search of a simple parameter.
const CANDIDATES: usize = 12;

/// A parameter of the centre: a derivative that has a linear term, on the zero set of the earlier parameters.
///
/// It is a multiple by a unit of `var` - `height`, which is the form that the methods go on with. The height is a
/// series in the coordinates that no parameter has replaced, so these always remain the chart's own.
#[derive(Clone, Debug)]
pub struct Contact {
    /// Which of the generators at hand was differentiated.
    pub generator: usize,
    /// The multi-index of that derivative.
    pub operator: Monomial,
    /// The derivative, up to a constant.
    pub derivative: Series,
    pub graph: Graph,
    /// Whether no such derivative is a free parameter. The parameter is then a divisor in the linear part of this one.
    pub is_divisorial: bool,
}

/// The coordinates that no parameter has replaced.
#[derive(Clone)]
pub struct Remaining {
    pub all: Vec<usize>,
    /// Those that are divisors of the boundary.
    pub boundary: Vec<usize>,
}

impl Remaining {
    /// The coordinates in a monomial that are no divisors.
    pub fn free_in(&self, monomial: &Monomial) -> impl Iterator<Item = usize> {
        self.all.iter().copied().filter(|var| monomial.exponent(*var) > 0 && !self.boundary.contains(var))
    }
}

impl Contact {
    /// The simplest of the derivatives ∂^(β - e_l) g, for the given monomials β of the generators g and a remaining l.
    /// The coordinates `fixed` are the earlier parameters.
    ///
    /// The linear parts of these derivatives span a space that needs just the coordinates of the minimisers. So one
    /// of them is a free parameter exactly if one of those coordinates is no divisor.
    pub(super) fn choose(
        ring: &Ring,
        generators: &[&Series],
        minimisers: impl IntoIterator<Item = (usize, Monomial)>,
        remaining: &Remaining,
        fixed: &[usize],
    ) -> Self {
        let minimisers: Vec<_> = minimisers.into_iter().collect();
        let is_divisorial = minimisers.iter().all(|(_, beta)| remaining.free_in(beta).next().is_none());
        let lowered = minimisers.into_iter().flat_map(|(generator, beta)| {
            let vars: Vec<usize> = match is_divisorial {
                true => remaining.all.iter().copied().filter(|&var| beta.exponent(var) > 0).collect(),
                false => remaining.free_in(&beta).collect(),
            };
            vars.into_iter().map(move |var| (generator, beta.with(var, beta.exponent(var) - 1), var))
        });
        let candidates = lowered.take(CANDIDATES).map(|(generator, operator, var)| {
            let derivative = generators[generator].derivative(&operator, ring.depth + 1).at_zero(fixed);
            (generator, operator, var, derivative.with_terms(derivative.terms.primitive()))
        });
        let simplest = candidates.min_by_key(|(_, _, var, derivative)| {
            let is_coordinate = derivative.at_zero(&[*var]).terms.is_zero();
            let is_linear = derivative.terms.solved_for(*var).is_some();
            (!is_coordinate, !is_linear, if is_coordinate { *var } else { derivative.terms.term_count() })
        });
        let Some((generator, operator, var, derivative)) = simplest else { fault("a minimiser has no free exponent") };
        // The generator can show that `var` divides the derivative even where that was cut short.
        let source = generators[generator];
        let survives = |term: &Monomial| {
            operator.divides(term) && fixed.iter().chain([&var]).all(|&v| term.exponent(v) == operator.exponent(v))
        };
        let is_coordinate =
            is_divisorial || remaining.all.len() == 1 || (source.is_exact() && !source.terms.monomials().any(survives));
        let graph =
            if is_coordinate { Graph { var, height: ring.exact(Poly::zero()) } } else { ring.solve(&derivative, var) };
        Self { generator, operator, derivative, graph, is_divisorial }
    }

    /// The monomial β of the generator that this parameter comes from.
    pub fn minimiser(&self) -> Monomial {
        self.operator.times(&Monomial::power(self.graph.var, 1))
    }

    /// The parameter `var` - `height`.
    pub fn parameter(&self) -> Series {
        self.graph.height.with_terms(Poly::var(self.graph.var) - &self.graph.height.terms)
    }
}

/// The steps that a method made at one precision. Each entry is proved.
#[derive(Default)]
pub struct Progress {
    pub entries: Vec<Rational>,
    pub contacts: Vec<Contact>,
}

impl Progress {
    /// The coordinates that the parameters have replaced, in order.
    pub fn fixed(&self) -> Vec<usize> {
        self.contacts.iter().map(|contact| contact.graph.var).collect()
    }

    pub fn invariant(&self) -> Invariant {
        let divisorial = self.contacts.iter().map(|contact| contact.is_divisorial).collect();
        Invariant::adapted(self.entries.clone(), divisorial)
            .unwrap_or_else(|| fault("the entries of an invariant decrease"))
    }

    /// Each entry, with its divisor if it has a plus.
    pub fn steps(&self) -> impl Iterator<Item = (&Rational, Option<Poly>)> {
        let divisor = |contact: &Contact| contact.is_divisorial.then(|| Poly::var(contact.graph.var));
        self.entries.iter().zip(self.contacts.iter().map(divisor))
    }

    pub fn push(&mut self, entry: Rational, contact: Contact, remaining: &mut Remaining) {
        remaining.all.retain(|&var| var != contact.graph.var);
        self.entries.push(entry);
        self.contacts.push(contact);
    }
}

/// Why a method made no further step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// No coordinate is left.
    Complete,
    /// The centre is admissible, and nothing was cut off.
    Admissible,
    /// No known term keeps the centre from being admissible.
    SeemsAdmissible,
    /// There is a next entry, but a term that was cut off could lower it, or take its plus away.
    TooShort,
}

impl End {
    /// The end of a method whose obstructions to admissibility have no known term.
    pub fn without_obstruction<'a>(mut remainders: impl Iterator<Item = &'a Series>) -> Self {
        if remainders.all(Series::is_exact) { Self::Admissible } else { Self::SeemsAdmissible }
    }
}
