//! The numbers of a point that come from its local ring, without a resolution.

use std::sync::OnceLock;

use super::projective::affine;
use crate::algebra::effort::either;
use crate::algebra::factor::factor;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::local::{Cone, LocalRing};
use crate::algebra::minors::{jacobian, rank_below};
use crate::algebra::{Ideal, Monomial, Poly, Rational, ratio};
use crate::resolution::{Input, change_for, is_ordinary_point};

/// An equation with more terms is factored before anything else is tried.
const LONG: usize = 20;

/// A Milnor or Tjurina number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Length {
    Finite(u64),
    /// The singular point is not isolated.
    Infinite,
    /// X is no complete intersection at the point.
    Undefined,
}

impl Length {
    pub fn finite(self) -> Option<u64> {
        if let Self::Finite(length) = self { Some(length) } else { None }
    }
}

/// An ideal at a point of its zero set. Each number is computed once, when it is first asked for. Unless there is one
/// equation, the ideal must be radical near the point.
#[derive(Debug)]
pub struct Germ {
    ring: LocalRing,
    /// In coordinates that are centred on the point.
    ideal: Vec<Poly>,
    cone: OnceLock<Cone>,
    equations: OnceLock<Option<Vec<Poly>>>,
    tjurina: OnceLock<Length>,
    milnor: OnceLock<Length>,
}

impl Germ {
    /// `None` if the input has no point.
    pub fn new(input: &Input) -> Option<Self> {
        let Input { vars, ideal, at, field, .. } = affine(input);
        let (ring, at) = (LocalRing::new(vars.len(), field.relations(vars.len())), at?);
        let ideal: Vec<Poly> =
            ideal.iter().map(|generator| ring.centred(generator, &at)).filter(|f| !f.is_zero()).collect();
        let may_gain = field.is_rational() && !is_ordinary_point(&ideal, vars.len());
        let ideal = if may_gain { sparser(&ring, ideal) } else { ideal };
        Some(Self::in_ring(ring, ideal))
    }

    fn in_ring(ring: LocalRing, ideal: Vec<Poly>) -> Self {
        let (cone, equations, tjurina, milnor) = Default::default();
        Self { ring, ideal, cone, equations, tjurina, milnor }
    }

    /// The same germ with one generator, if one will do.
    pub(super) fn as_hypersurface(&self) -> Option<Self> {
        Some(Self::in_ring(self.ring.clone(), self.ring.generated_by(&self.ideal, 1)?))
    }

    pub fn coordinates(&self) -> usize {
        self.ring.coordinates()
    }

    pub fn cone(&self) -> Cone {
        *self.cone.get_or_init(|| self.ring.cone(&self.ideal))
    }

    /// As many equations as the codimension, lowest order first, if X is a complete intersection.
    pub(super) fn equations(&self) -> Option<&[Poly]> {
        let find = || {
            let mut equations = self.ring.generated_by(&self.ideal, self.coordinates() - self.cone().dimension)?;
            equations.sort_by_key(|equation| self.ring.order(equation));
            Some(equations)
        };
        self.equations.get_or_init(find).as_deref()
    }

    /// The length of T¹, which for a complete intersection is the cokernel of its Jacobian matrix.
    pub fn tjurina(&self) -> Length {
        *self.tjurina.get_or_init(|| {
            let Some(equations) = self.equations() else { return Length::Undefined };
            if matches!(equations, [only] if self.has_meeting_factors(only)) {
                return Length::Infinite;
            }
            let rank = equations.len();
            // By Euler's identity a weighted homogeneous equation is in the ideal of its derivatives.
            let own = if rank == 1 && self.ring.is_cone(equations) { &[] } else { equations };
            let Some(length) = self.ring.colength(&[own, &self.minors(equations)].concat()) else {
                return Length::Infinite;
            };
            if rank == 1 || length == 0 {
                return Length::Finite(length);
            }
            let derivatives = (0..self.coordinates()).map(|var| equations.iter().map(|f| f.derivative(var)).collect());
            let multiple =
                |f: &Poly, place| (0..rank).map(|i| if i == place { f.clone() } else { Poly::zero() }).collect();
            let multiples = equations.iter().flat_map(|f| (0..rank).map(move |place| multiple(f, place)));
            Length::Finite(self.ring.cokernel_length(&derivatives.chain(multiples).collect::<Vec<_>>(), rank))
        })
    }

    /// Milnor's number for a hypersurface, Hamm's for a complete intersection, and that of Buchweitz and Greuel for
    /// any curve.
    pub fn milnor(&self) -> Length {
        *self.milnor.get_or_init(|| match self.equations() {
            Some([only]) => {
                let in_full = || self.milnor_in_full();
                either(|| self.by_principal_part(only).map_or_else(in_full, Length::Finite), in_full)
            }
            _ => self.milnor_in_full(),
        })
    }

    fn milnor_in_full(&self) -> Length {
        match self.equations() {
            Some(_) if !matches!(self.tjurina(), Length::Finite(1..)) => self.tjurina(),
            Some([only]) => {
                let gradient: Vec<_> = self.gradient(only).into_iter().map(|derivative| vec![derivative]).collect();
                Length::Finite(self.ring.cokernel_length(&gradient, 1))
            }
            Some(equations) => general(|mixer| self.by_le_greuel(&mixer.mixed(equations))),
            None if self.cone().dimension == 1 => general(|mixer| self.by_linkage(mixer)),
            None => Length::Undefined,
        }
    }

    /// Arnold: if the terms of least weight have an isolated critical point, the others do not change its Milnor number.
    /// The weights that are tried give the least power of each variable alone the weight 1.
    fn by_principal_part(&self, f: &Poly) -> Option<u64> {
        let power =
            |var| f.monomials().filter(|m| m.degree() == u64::from(m.exponent(var))).map(Monomial::degree).min();
        let powers: Vec<u64> =
            (0..self.coordinates()).map(|var| power(var).filter(|&e| e > 1)).collect::<Option<_>>()?;
        let weight = |m: &Monomial| (0..).zip(&powers).map(|(var, &e)| ratio(m.exponent(var), e)).sum::<Rational>();
        let least = f.monomials().map(weight).min()?;
        self.ring.colength(&self.gradient(&f.filter(|monomial| weight(monomial) == least)))
    }

    /// Two factors through the point meet in codimension 2 at most, and their product is singular there. For a long
    /// equation that is far quicker to see than the components of its singular locus.
    fn has_meeting_factors(&self, f: &Poly) -> bool {
        let through = |(factor, times): (Poly, u32)| if self.ring.order(&factor) == Some(0) { 0 } else { times };
        self.coordinates() > 2 && f.term_count() > LONG && factor(f).into_iter().map(through).sum::<u32>() > 1
    }

    fn gradient(&self, f: &Poly) -> Vec<Poly> {
        (0..self.coordinates()).map(|var| f.derivative(var)).collect()
    }

    /// The maximal minors of the Jacobian matrix.
    fn minors(&self, functions: &[Poly]) -> Vec<Poly> {
        rank_below(jacobian(functions, self.coordinates()), functions.len(), &Ideal::default())
    }

    /// Lê and Greuel: the Milnor numbers of the first k - 1 and of the first k equations add up to the length of the
    /// critical locus of equation k on the zeros of the earlier ones. `None` unless each of those is finite.
    fn by_le_greuel(&self, equations: &[Poly]) -> Option<u64> {
        (1..=equations.len()).try_fold(0, |earlier, k| {
            let sum = self.ring.colength(&[&equations[..k - 1], &self.minors(&equations[..k])].concat())?;
            Some(difference(sum, earlier))
        })
    }

    /// For a function l of degree d on a curve X, dl has the colength μ + d - 1 in the dualising module (Mond and van
    /// Straten). If a complete intersection links X to X', that module is the ideal of X' in the ring of X, and dl is
    /// the Jacobian determinant of its equations and l. `None` unless the choices are general enough.
    fn by_linkage(&self, mixer: &mut Mixer) -> Option<u64> {
        let on_curve = |more: &[Poly]| self.ring.colength(&[&self.ideal, more].concat());
        let linking = mixer.mixed(&self.ideal).get(..self.coordinates() - 1)?.to_vec();
        let function = mixer.mixed(&(0..self.coordinates()).map(Poly::var).collect::<Vec<_>>())[..1].to_vec();
        let with_function = [&linking[..], &function].concat();
        self.ring.colength(&with_function)?;
        let (degree, jacobian) = (on_curve(&function)?, on_curve(&self.minors(&with_function))?);
        let meeting = on_curve(&self.ring.quotient(&linking, &self.ideal))?;
        Some(difference(jacobian + 1, meeting + degree))
    }
}

/// The germ in other coordinates about the origin, if that saves terms.
fn sparser(ring: &LocalRing, ideal: Vec<Poly>) -> Vec<Poly> {
    let Some(change) = change_for(&ideal, ring.coordinates()) else { return ideal };
    let origin: Vec<Poly> = change.new.iter().map(|x| Poly::constant(x.constant_term())).collect();
    let changed = change.forth(&ideal).iter().map(|generator| ring.centred(generator, &origin)).collect();
    std::cmp::min_by_key(ideal, changed, |ideal| ideal.iter().map(Poly::term_count).sum::<usize>())
}

fn difference(sum: u64, summand: u64) -> u64 {
    sum.checked_sub(summand).unwrap_or_else(|| fault("a Milnor number is negative"))
}

/// The number from the first choices that are general enough. It is the same for all such.
fn general(attempt: impl Fn(&mut Mixer) -> Option<u64>) -> Length {
    let mut mixer = Mixer { random: fastrand::Rng::with_seed(0), size: 0 };
    loop {
        checkpoint();
        if let Some(number) = attempt(&mut mixer) {
            return Length::Finite(number);
        }
        mixer.size += 1;
    }
}

/// A source of linear combinations, whose coefficients are at most `size`.
struct Mixer {
    random: fastrand::Rng,
    size: i64,
}

impl Mixer {
    /// Adds multiples of the later polynomials to each, which keeps their ideal.
    fn mixed(&mut self, polys: &[Poly]) -> Vec<Poly> {
        let mut multiple = |poly: &Poly| poly * Poly::integer(self.random.i64(-self.size..=self.size));
        (0..polys.len())
            .map(|place| polys[place + 1..].iter().map(&mut multiple).sum::<Poly>() + &polys[place])
            .collect()
    }
}
