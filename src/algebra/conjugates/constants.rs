//! The field of the locally constant functions on a variety.

use std::collections::BTreeSet;

use num_integer::Integer as _;

use super::Fraction;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::span::Span;
use crate::algebra::{Ideal, Monomial, Poly, Solution, Tangents, factor};

/// How many elements of a basis are tried by themselves: as a generator of the field, or of the ideal over it.
const TRIED: usize = 6;

/// The algebraic closure of Q in the function field of a variety, or of its quotient by a diagonal group.
#[derive(Clone, Debug)]
pub struct ConstantField {
    /// The numerators of a basis over Q.
    basis: Vec<Poly>,
    denominator: Poly,
}

impl ConstantField {
    /// The `variety` is a prime over Q, or the radical ideal of its orbit under the group that gives each monomial its
    /// `character`.
    pub fn of<C: PartialEq>(variety: &Ideal, character: impl Fn(&Monomial) -> C) -> Self {
        let is_finite = variety.dimension(variety.var_bound()) == Some(0);
        let solved = || Ideal::new(Solution::new(variety.basis().to_vec(), variety.var_bound()).remaining());
        let variety = Variety::new(if is_finite { variety.clone() } else { solved() });
        if !variety.is_plainly_irreducible() {
            return variety.kernel(character);
        }
        let invariant = variety.number_monomials().into_iter().filter(|m| character(m) == character(&Monomial::one()));
        Self::spanned(&variety.ideal, invariant.map(Poly::monomial), Poly::one())
    }

    fn spanned(variety: &Ideal, numerators: impl Iterator<Item = Poly>, denominator: Poly) -> Self {
        let (mut span, mut basis) = (Span::default(), Vec::new());
        for numerator in numerators.map(|numerator| variety.reduce(&numerator)) {
            if span.add(numerator.clone(), Monomial::power(0, basis.len() as u64)).is_none() {
                basis.push(numerator);
            }
        }
        Self { basis, denominator }
    }

    /// The number of components over the algebraic closure.
    pub fn degree(&self) -> u64 {
        self.basis.len() as u64
    }

    /// A primitive element, with its minimal polynomial in x_0.
    pub fn generator(&self, variety: &Ideal) -> (Fraction, Poly) {
        let combination = |k: u64| self.basis.iter().fold(Poly::zero(), |sum, next| sum * Poly::integer(k) + next);
        let simple = self.basis.iter().take(TRIED).cloned();
        let primitive = simple.chain((1..).map(combination)).find_map(|numerator| {
            let fraction = Fraction { numerator, denominator: self.denominator.clone() };
            let minimal = fraction.minimal_polynomial(variety, self.degree());
            (minimal.degree() == self.degree()).then_some((fraction, minimal))
        });
        primitive.unwrap_or_else(|| fault("a field has no primitive element"))
    }
}

/// A variety over the field of those of its variables that are seen to be constants.
struct Variety {
    ideal: Ideal,
    numbers: Vec<usize>,
    coordinates: Vec<usize>,
    /// The elements of the basis in the `numbers` alone, and the others.
    field: Vec<Poly>,
    equations: Vec<Poly>,
}

impl Variety {
    fn new(ideal: Ideal) -> Self {
        let mut numbers = if ideal.colength_in(&ideal.vars()).is_some() { ideal.vars() } else { Vec::new() };
        let integral = |(poly, lead): (&Poly, &Monomial), numbers: &[usize]| {
            let others: Vec<usize> = poly.vars().into_iter().filter(|var| !numbers.contains(var)).collect();
            others.first().copied().filter(|&var| others.len() == 1 && lead.degree() == u64::from(lead.exponent(var)))
        };
        while let Some(var) = ideal.basis().iter().zip(ideal.leading_monomials()).find_map(|g| integral(g, &numbers)) {
            numbers.push(var);
        }
        let coordinates = ideal.vars().into_iter().filter(|var| !numbers.contains(var)).collect();
        let is_number = |poly: &Poly| poly.vars().iter().all(|var| numbers.contains(var));
        let (field, equations) = ideal.basis().iter().cloned().partition(is_number);
        Self { ideal, numbers, coordinates, field, equations }
    }

    /// The degree in the coordinates.
    fn degree(&self, monomial: &Monomial) -> u64 {
        self.coordinates.iter().map(|&var| u64::from(monomial.exponent(var))).sum()
    }

    /// Monomials that span the ring of the numbers. The whole ideal may rewrite some of them with coordinates.
    fn number_monomials(&self) -> Vec<Monomial> {
        let field = if self.equations.is_empty() { self.ideal.clone() } else { Ideal::new(self.field.clone()) };
        standard_monomials(&field, &self.numbers, u64::MAX)
    }

    /// Whether a quick test shows that the numbers are all the constants.
    fn is_plainly_irreducible(&self) -> bool {
        let generates = |poly: &Poly| Ideal::new(self.field.iter().chain([poly]).cloned()) == self.ideal;
        match &self.equations[..] {
            [] => true,
            [only] if self.numbers.is_empty() => {
                line_degrees(only).fold(self.common_degree(only), |n, degree| n.gcd(&degree)) == 1
                    || has_irreducible_section(only)
            }
            several => several.iter().take(TRIED).any(|poly| self.common_degree(poly) == 1 && generates(poly)),
        }
    }

    /// Conjugate factors have the same monomials, so their number divides each degree, and the order at the origin.
    fn common_degree(&self, poly: &Poly) -> u64 {
        let total = || poly.monomials().map(|monomial| self.degree(monomial));
        let partial = self.coordinates.iter().map(|&var| u64::from(poly.degree_in(var)));
        partial.chain(total().min()).chain(total().max()).fold(0, |common, degree| common.gcd(&degree))
    }

    /// Solves d(G/J) = 0 by linear algebra, as Ruppert and Gao do for plane curves.
    ///
    /// A constant is integral over the ring of the projective closure. By the theorem of Lipman and Sathaye a maximal
    /// minor J of the Jacobian matrix multiplies it into that ring, which bounds the degree of the numerator G.
    fn kernel<C: PartialEq>(&self, character: impl Fn(&Monomial) -> C) -> ConstantField {
        let (ideal, mut tangents) = (&self.ideal, Tangents::everywhere(self.coordinates.iter().copied()));
        let cutting = self.equations.iter().filter(|poly| tangents.cut(poly, &|value| ideal.contains(value)).is_some());
        let bound = cutting.map(|poly| poly.monomials().map(|m| self.degree(m)).max().unwrap_or(1) - 1).sum();
        let denominator = ideal.reduce(&tangents.minor);
        let (numbers, wanted) = (self.number_monomials(), denominator.monomials().next().map(&character));
        let mut monomials = standard_monomials(ideal, &self.coordinates, bound);
        if let [f] = ideal.basis() {
            // Here G is a combination of the ∂f_i·f/f_i for the absolute factors f_i, whose degrees are at most those of f.
            let corner = f.monomials().fold(Monomial::one(), |corner, monomial| corner.lcm(monomial));
            monomials.retain(|monomial| monomial.divides(&corner));
        }
        let products = monomials.iter().flat_map(|monomial| numbers.iter().map(|number| monomial.times(number)));

        // The power of one more variable tells the fields apart.
        let marks = (0..).map(|power| Monomial::power(ideal.var_bound(), power));
        let slopes = tangents.fields.iter().map(|field| (field, ideal.reduce(&field.of(&denominator))));
        let slopes: Vec<_> = slopes.zip(marks).collect();
        let differential = |numerator: &Poly| -> Poly {
            let terms = slopes.iter().map(|((field, slope), mark)| {
                (field.of(numerator) * &denominator - numerator * slope).times_monomial(mark)
            });
            ideal.reduce(&terms.sum())
        };
        let mut images = Span::default();
        let solutions = (products.filter(|monomial| Some(character(monomial)) == wanted))
            .filter_map(|monomial| images.add(differential(&Poly::monomial(monomial.clone())), monomial));
        ConstantField::spanned(ideal, solutions, denominator.clone())
    }
}

/// The monomials in `vars` of at most this degree that are in normal form, by rising degree.
fn standard_monomials(ideal: &Ideal, vars: &[usize], degree: u64) -> Vec<Monomial> {
    let (mut all, mut layer) = (Vec::new(), BTreeSet::from([Monomial::one()]));
    while layer.first().is_some_and(|monomial| monomial.degree() <= degree) {
        checkpoint();
        let next = layer.iter().flat_map(|m| vars.iter().map(|&var| m.times(&Monomial::power(var, 1))));
        let next = next.filter(|monomial| ideal.is_standard(monomial)).collect();
        all.extend(std::mem::replace(&mut layer, next));
    }
    all
}

/// The degrees of some smooth points of a hypersurface, on lines along the axes. The field of each has the constants.
fn line_degrees(poly: &Poly) -> impl Iterator<Item = u64> {
    let lines = poly.vars().into_iter().flat_map(|var| [0, 1, -1].map(|value| (var, value)));
    lines.flat_map(|(var, value)| {
        let image = |other: usize| if other == var { Poly::var(var) } else { Poly::integer(value) };
        let restricted = poly.compose(&(0..poly.var_bound()).map(image).collect::<Vec<_>>());
        let factors = if restricted.is_constant() { Vec::new() } else { factor::factor(&restricted) };
        factors.into_iter().filter(|(_, multiplicity)| *multiplicity == 1).map(|(factor, _)| factor.degree())
    })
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
        && section.vars().len() == 2
        && factor::squarefree_part(&section).degree() == section.degree()
        && Variety::new(Ideal::new([section])).kernel(|_| ()).degree() == 1
}
