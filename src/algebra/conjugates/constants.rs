//! The field of the locally constant functions on a variety.

use std::collections::BTreeSet;

use num_integer::Integer as _;

use super::Fraction;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::span::Span;
use crate::algebra::{Ideal, Monomial, Poly, Solution, Tangents, factor};

/// The algebraic closure of Q in the function field of a variety, or of its quotient by a diagonal group.
#[derive(Clone, Debug)]
pub struct ConstantField {
    /// The numerators of a basis over Q.
    basis: Vec<Poly>,
    denominator: Poly,
}

impl ConstantField {
    pub fn rational() -> Self {
        Self { basis: vec![Poly::one()], denominator: Poly::one() }
    }

    /// The `variety` is a prime over Q, or the radical ideal of its orbit under the group that gives each monomial its
    /// `character`.
    pub fn of<C: PartialEq>(variety: &Ideal, character: impl Fn(&Monomial) -> C) -> Self {
        let variety = without_graphs(variety);
        match variety.basis() {
            [] => Self::rational(),
            [only] if has_coprime_degrees(only) || has_irreducible_section(only) => Self::rational(),
            _ => Self::kernel(&variety, character),
        }
    }

    /// The number of components over the algebraic closure.
    pub fn degree(&self) -> u64 {
        self.basis.len() as u64
    }

    /// A primitive element, with its minimal polynomial in x_0.
    pub fn generator(&self, variety: &Ideal) -> (Fraction, Poly) {
        let combination = |k: u64| self.basis.iter().fold(Poly::zero(), |sum, next| sum * Poly::integer(k) + next);
        let simple = self.basis.iter().take(SIMPLE).cloned();
        let primitive = simple.chain((1..).map(combination)).find_map(|numerator| {
            let fraction = Fraction { numerator, denominator: self.denominator.clone() };
            let minimal = fraction.minimal_polynomial(variety, self.degree());
            (minimal.degree() == self.degree()).then_some((fraction, minimal))
        });
        primitive.unwrap_or_else(|| fault("a field has no primitive element"))
    }

    /// Solves dG/J = 0 by linear algebra, as Ruppert and Gao do for plane curves.
    ///
    /// A constant is integral over the ring of the projective closure. By the theorem of Lipman and Sathaye a maximal
    /// minor J of the Jacobian matrix multiplies it into that ring, which bounds the degree of the numerator G.
    fn kernel<C: PartialEq>(variety: &Ideal, character: impl Fn(&Monomial) -> C) -> Self {
        let vars = variety.vars();
        let tangents = Tangents::new(vars.clone(), variety.basis(), &|poly| variety.contains(poly));
        let is_finite = tangents.fields.is_empty();
        let denominator = if is_finite { Poly::one() } else { variety.reduce(&tangents.minor) };
        let wanted = denominator.monomials().next().map(&character);
        let mut monomials = standard_monomials(variety, &vars, if is_finite { u64::MAX } else { tangents.degree });
        monomials.retain(|monomial| Some(character(monomial)) == wanted);
        if is_finite {
            return Self { basis: monomials.into_iter().map(Poly::monomial).collect(), denominator };
        }
        // The power of one more variable tells the fields apart.
        let marks = (0..).map(|power| Monomial::power(variety.var_bound(), power));
        let slopes: Vec<_> = tangents.fields.iter().map(|field| (field, field.of(&denominator))).zip(marks).collect();
        let differential = |numerator: &Poly| -> Poly {
            let terms = slopes.iter().map(|((field, slope), mark)| {
                variety.reduce(&(field.of(numerator) * &denominator - numerator * slope)).times_monomial(mark)
            });
            terms.sum()
        };
        let mut span = Span::default();
        let relation = |monomial: Monomial| span.add(differential(&Poly::monomial(monomial.clone())), monomial);
        Self { basis: monomials.into_iter().filter_map(relation).collect(), denominator }
    }
}

/// How many elements of the basis are tried as a generator before their combinations.
const SIMPLE: usize = 6;

/// The monomials of at most this degree that are in normal form, by rising degree.
fn standard_monomials(variety: &Ideal, vars: &[usize], degree: u64) -> Vec<Monomial> {
    let (mut all, mut layer) = (Vec::new(), BTreeSet::from([Monomial::one()]));
    while layer.first().is_some_and(|monomial| monomial.degree() <= degree) {
        checkpoint();
        let next = layer.iter().flat_map(|m| vars.iter().map(|&var| m.times(&Monomial::power(var, 1))));
        let next = next.filter(|monomial| variety.is_standard(monomial)).collect();
        all.extend(std::mem::replace(&mut layer, next));
    }
    all
}

/// An isomorphic variety, without the variables that an equation can be solved for.
fn without_graphs(variety: &Ideal) -> Ideal {
    if variety.dimension(variety.var_bound()) == Some(0) && variety.basis().iter().any(|poly| poly.degree() > 1) {
        return variety.clone();
    }
    Ideal::new(Solution::new(variety.basis().to_vec(), variety.var_bound()).remaining())
}

/// Conjugate factors have the same monomials, so their number divides each degree, and the order at the origin.
fn has_coprime_degrees(poly: &Poly) -> bool {
    let order = poly.monomials().map(Monomial::degree).min().unwrap_or(0);
    let degrees = poly.vars().into_iter().map(|var| u64::from(poly.degree_in(var)));
    degrees.fold(order.gcd(&poly.degree()), |common, degree| common.gcd(&degree)) == 1
}

/// Whether a plane section that meets each component of the hypersurface is reduced and absolutely irreducible.
fn has_irreducible_section(poly: &Poly) -> bool {
    let mut vars = poly.vars();
    vars.sort_by_key(|&var| poly.degree_in(var));
    let [first, _, ref others @ ..] = vars[..] else { return false };
    let fix = |section: Poly, (&var, value): (&usize, i64)| section.substitute(var, &Poly::integer(value));
    let section = others.iter().zip(2..).fold(poly.clone(), fix).primitive();
    !others.is_empty()
        && section.degree_in(first) == poly.degree_in(first)
        && factor::squarefree_part(&section).degree() == section.degree()
        && ConstantField::kernel(&Ideal::new([section]), |_| ()).degree() == 1
}
