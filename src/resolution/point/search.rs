//! Running a method at rising precision until its answer is proved.

use num_traits::One;

use super::admissible::{derived_parameters, is_admissible};
use super::contact::{End, Progress};
use super::germ::Germ;
use super::parameters::{Search, of_least_degree, triangular};
use super::{Certificate, Method, Point, Working, coefficient, derived, newton};
use crate::algebra::Poly;
use crate::algebra::halt::{Halt, stop};

/// The depth of the first attempt. Each further one doubles it.
const FIRST_DEPTH: u64 = 4;
/// No exponent is large enough to call for more.
const LAST_DEPTH: u64 = 1 << 40;
/// The number of monomials among whose combinations simple parameters are sought, where others are at hand.
const SHORT_SEARCH: usize = 120;

/// A method's answer, with the proof that it is complete.
pub struct Found {
    pub progress: Progress,
    pub parameters: Vec<Poly>,
    pub certificate: Certificate,
    pub working: Working,
}

/// The associated centre of `ideal` at the point of the germ, which must be a zero of it and have a free coordinate.
pub fn search(germ: &Germ, ideal: &[Poly], method: Method) -> Found {
    let mut proof = Proof { germ, ideal, too_few: None };
    let mut depth = FIRST_DEPTH;
    while depth <= LAST_DEPTH {
        let ring = germ.site.ring(depth);
        let (generators, free) = (germ.expand(ideal, &ring), germ.free.clone());
        let (progress, end, working) = match method {
            Method::One => label(newton::run(&ring, generators, free), Working::One),
            Method::Two => label(derived::run(&ring, generators, free), Working::Two),
            Method::Atw => label(coefficient::run(&ring, generators, free), Working::Atw),
        };
        if let Some((parameters, certificate)) = proof.attempt(&progress, end, depth) {
            return Found { progress, parameters, certificate, working };
        }
        depth *= 2;
    }
    stop(Halt::Limit("the precision of a power series"))
}

fn label<T>((progress, end, steps): (Progress, End, T), working: fn(T) -> Working) -> (Progress, End, Working) {
    (progress, end, working(steps))
}

struct Proof<'a> {
    germ: &'a Germ<'a>,
    ideal: &'a [Poly],
    /// A length that the invariant is known to exceed.
    too_few: Option<usize>,
}

impl Proof<'_> {
    /// Polynomial parameters, and the reason why the invariant has no further entry.
    fn attempt(&mut self, progress: &Progress, end: End, depth: u64) -> Option<(Vec<Poly>, Certificate)> {
        let heights_are_exact = progress.contacts.iter().all(|contact| contact.graph.height.is_exact());
        match (end, self.germ.site.point) {
            (End::TooShort, _) => None,
            (End::Complete, Point::Rational(point)) => {
                Some((self.simplified(triangular(progress, point)?, progress, depth), Certificate::Complete))
            }
            (End::Complete, Point::Generic(_)) => {
                let search = Search { degree: u64::MAX, monomials: usize::MAX };
                Some((of_least_degree(self.germ, progress, depth, search)?, Certificate::Complete))
            }
            (End::Admissible, Point::Rational(point)) if heights_are_exact => {
                Some((triangular(progress, point)?, Certificate::Polynomial))
            }
            _ => Some((self.admissible_parameters(progress, end, depth)?, Certificate::Vanishing)),
        }
    }

    /// Parameters of lower degree for the same centre, which is the point, if a short search finds them.
    fn simplified(&self, parameters: Vec<Poly>, progress: &Progress, depth: u64) -> Vec<Poly> {
        let size = |parameters: &[Poly]| parameters.iter().map(Poly::term_count).sum::<usize>();
        if parameters.iter().all(|parameter| parameter.term_count() <= 2 || parameter.degree() == 1) {
            return parameters;
        }
        let search =
            Search { degree: parameters.iter().map(Poly::degree).max().unwrap_or(0), monomials: SHORT_SEARCH / 3 };
        of_least_degree(self.germ, progress, depth, search)
            .filter(|found| size(found) < size(&parameters))
            .unwrap_or(parameters)
    }

    /// Parameters of an admissible centre with the entries so far. Since a truncation is greater, such a centre is the
    /// associated one, wherever its parameters came from.
    ///
    /// Derivatives of the generators always decide the matter, but can be long. So they wait until more precision has
    /// had its chance, either to show a further entry or to suggest short parameters. This order affects only speed.
    fn admissible_parameters(&mut self, progress: &Progress, end: End, depth: u64) -> Option<Vec<Poly>> {
        let (germ, ideal, entries) = (self.germ, self.ideal, &progress.entries[..]);
        let degree = ideal.iter().chain(germ.equations.iter().map(|(f, _)| f)).map(Poly::degree).max().unwrap_or(0);
        let size: usize = progress.contacts.iter().map(|contact| contact.graph.height.terms.term_count()).sum();
        let is_sparse = end == End::SeemsAdmissible && degree > depth.max(256) && size < 32;
        let is_smooth = entries.iter().all(One::is_one);
        if self.too_few == Some(entries.len()) || (is_sparse && !(is_smooth && entries.len() == ideal.len())) {
            return None;
        }
        if !is_smooth && entries.len() + germ.equations.len() > 1 {
            let search = Search { degree, monomials: SHORT_SEARCH };
            let guess = of_least_degree(germ, progress, depth.min(128), search);
            let proved = guess.filter(|parameters| is_admissible(germ, ideal, parameters, entries));
            if proved.is_some() || (depth < (2 * degree).max(32) && size < 300) {
                return proved;
            }
        }
        self.too_few = Some(entries.len());
        derived_parameters(germ, ideal, entries)
    }
}
