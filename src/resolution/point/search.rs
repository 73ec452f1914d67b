//! Running a method at rising precision until its answer is proved.

use num_traits::One;

use super::admissible::{derived_parameters, first_parameter, is_admissible, parameters_of_point};
use super::change::Change;
use super::contact::{End, Progress, Remaining};
use super::germ::{Germ, Site};
use super::method::{Certificate, Method, Working};
use super::parameters::{Search, of_least_degree, triangular};
use super::place::Point;
use super::{coefficient, derived, newton};
use crate::algebra::Poly;
use crate::algebra::halt::{Halt, stop};

/// The depth of the first attempt. Each further one goes half as deep again.
const FIRST_DEPTH: u64 = 4;
/// No exponent is large enough to call for more.
const LAST_DEPTH: u64 = 1 << 40;
/// The number of monomials among whose combinations simple parameters are sought, where others are at hand.
const SHORT_SEARCH: usize = 120;
/// The greatest depth from which parameters are guessed.
const GUESS_DEPTH: u64 = 128;
/// The depth, and the number of terms in the parameters, from which other coordinates are tried. In more than three
/// variables they always are.
const LONG_SERIES: (u64, usize) = (24, 100);
/// The degree from which exact algebra on the generators is a last resort.
const HUGE_DEGREE: u64 = 256;
/// The numbers of terms in the parameters below which more precision is cheap, and from which it is dear.
const SPARSE: usize = 32;
const DENSE: usize = 600;

/// A method's answer, with the proof that it is complete.
pub struct Found {
    pub progress: Progress,
    pub parameters: Vec<Poly>,
    pub certificate: Certificate,
    pub working: Working,
    pub replaced: Vec<(usize, Poly)>,
}

/// The associated centre of `ideal` at the point of the germ, which must be a zero of it and have a free coordinate.
pub fn search(germ: &Germ, ideal: &[Poly], method: Method) -> Found {
    deepen(germ, ideal, method, true)
}

fn deepen(germ: &Germ, ideal: &[Poly], method: Method, may_change: bool) -> Found {
    let mut proof = Proof { germ, ideal, too_few: None };
    let mut depth = FIRST_DEPTH;
    while depth <= LAST_DEPTH {
        let ring = germ.site.ring(depth);
        let generators = germ.expand(ideal, &ring);
        let remaining = Remaining { all: germ.free.clone(), boundary: germ.boundary.clone() };
        let (progress, end, working) = match method {
            Method::One => label(newton::run(&ring, generators, remaining), Working::One),
            Method::Two => label(derived::run(&ring, generators, remaining), Working::Two),
            Method::Atw => label(coefficient::run(&ring, generators, remaining), Working::Atw),
        };
        let is_dear = depth >= LONG_SERIES.0 || size(&progress) >= LONG_SERIES.1 || germ.free.len() > 3;
        if may_change
            && end == End::SeemsAdmissible
            && is_dear
            && depth <= GUESS_DEPTH
            && let Some(found) = in_other_coordinates(germ, ideal, method, &progress, depth)
        {
            return found;
        }
        if let Some((parameters, certificate)) = proof.attempt(&progress, end, depth) {
            return Found { progress, parameters, certificate, working, replaced: Vec::new() };
        }
        depth += FIRST_DEPTH.max(depth / 2);
    }
    stop(Halt::Limit("the precision of a power series"))
}

/// The number of terms in the parameters.
fn size(progress: &Progress) -> usize {
    progress.contacts.iter().map(|contact| contact.graph.height.terms.term_count()).sum()
}

/// The answer, if it can be had with short polynomials for coordinates in place of the series parameters so far.
fn in_other_coordinates(germ: &Germ, ideal: &[Poly], method: Method, progress: &Progress, depth: u64) -> Option<Found> {
    let (Point::Rational(point), []) = (germ.site.point, &germ.equations[..]) else { return None };
    let search = Search { degree: ideal.iter().map(Poly::degree).max()?, monomials: SHORT_SEARCH, given: &[] };
    let parameters = of_least_degree(germ, progress, depth, search).filter(|_| size(progress) > 0)?;
    let change = Change::to(&parameters, ideal, point)?;
    if change.replaced.iter().any(|(var, image)| germ.boundary.contains(var) && *image != Poly::var(*var)) {
        return None;
    }
    let image = Point::Rational(change.point.clone());
    let site = Site::new(&image, point.len());
    let found = deepen(&Germ::new(&site, &[], &germ.boundary)?, &change.ideal, method, false);
    let parameters = found.parameters.iter().map(|parameter| change.pull_back(parameter).primitive()).collect();
    let replaced = change.replaced.into_iter().filter(|(_, image)| image.as_var().is_none()).collect();
    Some(Found { parameters, replaced, ..found })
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
            (End::Complete, Point::Algebraic { prime, .. } | Point::Generic(prime)) => {
                let search = Search { degree: u64::MAX, monomials: 2 * SHORT_SEARCH, given: &[] };
                let derived = || parameters_of_point(self.germ, self.ideal, progress, prime);
                Some((
                    of_least_degree(self.germ, progress, depth, search).unwrap_or_else(derived),
                    Certificate::Complete,
                ))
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
        let search = Search {
            degree: parameters.iter().map(Poly::degree).max().unwrap_or(0),
            monomials: SHORT_SEARCH / 3,
            given: &[],
        };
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
        let size = size(progress);
        let is_smooth = entries.iter().all(One::is_one);
        // A huge exponent is no burden to a sparse series, but it is to a gcd or a Gröbner basis.
        let is_sparse = end == End::SeemsAdmissible && degree > depth.max(HUGE_DEGREE) && size < SPARSE;
        let should_wait = is_sparse && !(is_smooth && entries.len() == ideal.len());
        if self.too_few == Some(entries.len()) {
            return None;
        }
        if should_wait {
            let coordinates: Vec<Poly> = progress.fixed().into_iter().map(Poly::var).collect();
            return Some(coordinates).filter(|x| size == 0 && is_admissible(germ, ideal, x, entries));
        }
        if !is_smooth && entries.len() + germ.equations.len() > 1 {
            let guess = of_least_degree(
                germ,
                progress,
                depth.min(GUESS_DEPTH),
                Search { degree, monomials: SHORT_SEARCH, given: &[] },
            );
            let is_promising = match guess {
                Some(_) => depth < GUESS_DEPTH,
                None => depth < degree.saturating_mul(2).max(32) && size < DENSE,
            };
            let proved = guess.filter(|parameters| is_admissible(germ, ideal, parameters, entries));
            if proved.is_some() || is_promising {
                return proved;
            }
            // The first parameter is a plain derivative, and often the only one that is long.
            let given: Vec<Poly> = ideal.iter().cloned().chain(first_parameter(germ, ideal, progress)).collect();
            let guess = of_least_degree(
                germ,
                progress,
                depth.min(GUESS_DEPTH),
                Search { degree, monomials: SHORT_SEARCH, given: &given },
            );
            if let Some(proved) = guess.filter(|parameters| is_admissible(germ, ideal, parameters, entries)) {
                return Some(proved);
            }
        }
        self.too_few = Some(entries.len());
        derived_parameters(germ, ideal, progress)
    }
}
