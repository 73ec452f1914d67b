//! The cells in which a curve crosses the line through the middles of a row or a column.
//!
//! Signs at the cell edges alone would miss two crossings in one cell, as near a cusp or a tangency. So the signs are
//! also taken at points that separate the roots. Where rounding leaves a sign open, the line is done exactly.

use dashu_int::ops::{BitTest, UnsignedAbs};

use super::viewport::Ruler;
use crate::algebra::{Integer, Monomial, Poly};
use crate::view::picture::sturm::{Dyadic, Sturm};
use crate::view::picture::wide::Wide;

/// The terms that may be evaluated to separate the roots on half a line.
const SEPARATION_WORK: usize = 12_000;

/// An irreducible curve, ready to be scanned.
#[derive(Clone, Debug)]
pub struct Curve {
    poly: Poly,
    terms: Vec<([u32; 2], Wide)>,
    /// A bound on the rounding error of a value, as a share of the sum of the sizes of its terms.
    noise: Wide,
}

/// What one line showed.
#[derive(Default)]
pub struct Crossings {
    pub cells: Vec<usize>,
    /// Cells in which it stayed open whether the curve crosses.
    pub open: Vec<usize>,
    /// Whether there was too much work to look for two crossings in one cell.
    pub is_coarse: bool,
    /// Whether the line needed exact arithmetic, and got it.
    pub is_exact: bool,
}

/// A term of a polynomial in one variable, with the sum of the sizes of what was added to give it.
#[derive(Clone, Copy)]
struct Term {
    exponent: u32,
    coefficient: Wide,
    size: Wide,
}

impl Curve {
    pub fn new(poly: Poly) -> Self {
        let term = |(m, c): &(Monomial, _)| ([m.exponent(0), m.exponent(1)], Wide::of_integer(c));
        let terms: Vec<_> = poly.integer_terms().iter().map(term).collect();
        let noise = Wide::new(2.0 * f64::EPSILON * (poly.degree() as f64 + terms.len() as f64 + 2.0));
        Self { poly, terms, noise }
    }

    /// A function that scans the line along the axis `along` at a given place. It pays for exact work from `budget`,
    /// in rough nanoseconds.
    pub fn scanner(&self, along: usize, ruler: Ruler) -> impl Fn(f64, &mut u64) -> Crossings {
        let mut terms = self.terms.clone();
        terms.sort_by_key(|(exponents, _)| std::cmp::Reverse(exponents[along]));
        move |place, budget| {
            let line = restrict(&terms, along, place);
            let mut crossings = Crossings::default();
            // If the whole line lies on the curve, the lines across it find that.
            let Some(lowest) = line.last() else { return crossings };
            crossings.cells.extend(ruler.cell(0.0).filter(|_| lowest.exponent > 0));
            for side in [1.0, -1.0] {
                self.scan_half(&line, side, ruler, &mut crossings);
            }
            let is_settled = crossings.open.is_empty() && !crossings.is_coarse;
            if is_settled { crossings } else { self.scan_exactly(along, place, ruler, budget).unwrap_or(crossings) }
        }
    }

    /// Scans the half of the line on which the variable has the sign of `side`.
    fn scan_half(&self, line: &[Term], side: f64, ruler: Ruler, crossings: &mut Crossings) {
        let mirrored = |term: &Term| match side < 0.0 && term.exponent % 2 == 1 {
            true => Term { coefficient: -term.coefficient, ..*term },
            false => *term,
        };
        let line: Vec<Term> = line.iter().map(mirrored).collect();
        let edges = (0..=ruler.count).map(|cell| side * ruler.edge(cell)).filter(|&edge| edge > 0.0);
        let mut places: Vec<(f64, bool)> = edges.map(|edge| (edge, true)).collect();
        places.extend(ruler.cell(0.0).map(|_| (0.0, false)));
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [(low, _), .., (high, _)] = places[..] else { return };
        let separators = separators(&line, low, high, &mut { SEPARATION_WORK });
        crossings.is_coarse |= separators.is_none();
        places.extend(separators.into_iter().flatten().map(|place| (place, false)));
        places.sort_by(|a, b| a.0.total_cmp(&b.0));

        let signs: Vec<i8> = places.iter().map(|&(place, _)| self.certain_sign(&line, place)).collect();
        let cell = |from: usize, to: usize| ruler.cell(side * places[from].0.midpoint(places[to].0));
        for (at, &sign) in signs.iter().enumerate() {
            let (before, after) = (at.saturating_sub(1), (at + 1).min(signs.len() - 1));
            let is_simple_root_on_edge = places[at].1 && signs[before] * signs[after] < 0;
            if sign * signs[after] < 0 || sign == 0 && is_simple_root_on_edge {
                crossings.cells.extend(cell(at, after));
            } else if sign == 0 {
                crossings.open.extend(if places[at].1 { cell(before, at) } else { cell(at, at) });
            }
        }
    }

    /// The sign at a place, or 0 if rounding may have changed it.
    fn certain_sign(&self, line: &[Term], place: f64) -> i8 {
        // Roots too near to zero for an `f64` cannot be separated.
        if place > 0.0 && place < 1e-300 {
            return 0;
        }
        let (value, size) = (horner(line, place, |term| term.coefficient), horner(line, place, |term| term.size));
        if (value.abs() + -(size * self.noise)).sign() > 0 { value.sign() } else { 0 }
    }

    fn scan_exactly(&self, along: usize, place: f64, ruler: Ruler, budget: &mut u64) -> Option<Crossings> {
        let place = Dyadic::new(place);
        let [degree, other] = [along, 1 - along].map(|var| f64::from(self.poly.degree_in(var)));
        let bits = |number: &Integer| number.unsigned_abs().bit_len();
        let coefficient = self.poly.integer_terms().iter().map(|(_, c)| bits(c)).max()? as f64;
        let words = 1.0 + (coefficient + other * bits(&place.numerator).max(place.shift) as f64) / 64.0;
        let long = degree * words;
        let cost = (degree + 1.0).powi(2) * (600.0 + 12.0 * long + long * long / 4.0)
            + self.terms.len() as f64 * (100.0 + words * words / 4.0);
        *budget = budget.checked_sub(cost as u64)?;

        let mut line = vec![Integer::ZERO; degree as usize + 1];
        for (monomial, coefficient) in self.poly.integer_terms() {
            let power = monomial.exponent(1 - along) as usize;
            line[degree as usize - monomial.exponent(along) as usize] +=
                (coefficient * place.numerator.pow(power)) << (place.shift * (other as usize - power));
        }
        let line: Vec<Integer> = line.into_iter().skip_while(Integer::is_zero).collect();
        let mut crossings = Crossings { is_exact: true, ..Crossings::default() };
        if line.is_empty() {
            return Some(crossings);
        }
        let sturm = Sturm::of_coefficients(line);
        let edge = |cell: usize| (cell, sturm.changes(&Dyadic::new(ruler.edge(cell))));
        let mut ranges = vec![(edge(0), edge(ruler.count))];
        while let Some((low, high)) = ranges.pop() {
            match high.0 - low.0 {
                _ if low.1 == high.1 => {}
                1 => crossings.cells.push(low.0),
                // A single root is found by the signs of one polynomial, which is cheaper than the whole sequence.
                _ if low.1 == high.1 + 1 => {
                    let sign = |cell: usize| sturm.sign(&Dyadic::new(ruler.edge(cell)));
                    let (inner, above): (Vec<usize>, _) = ((low.0 + 1..high.0).collect(), sign(high.0));
                    crossings.cells.push(low.0 + inner.partition_point(|&cell| ![0, above].contains(&sign(cell))));
                }
                length => {
                    let middle = edge(low.0 + length / 2);
                    ranges.extend([(low, middle), (middle, high)]);
                }
            }
        }
        Some(crossings)
    }
}

/// The polynomial on the line, by falling exponent.
fn restrict(terms: &[([u32; 2], Wide)], along: usize, place: f64) -> Vec<Term> {
    let place = Wide::new(place);
    let gather = |class: &[([u32; 2], Wide)]| {
        let values = class.iter().map(|&(exponents, coefficient)| coefficient * place.pow(exponents[1 - along]));
        let (coefficient, size) =
            values.fold((Wide::ZERO, Wide::ZERO), |(sum, size), value| (sum + value, size + value.abs()));
        Term { exponent: class[0].0[along], coefficient, size }
    };
    terms.chunk_by(|a, b| a.0[along] == b.0[along]).map(gather).filter(|term| term.size.sign() != 0).collect()
}

/// The value at a place, divided by the lowest power that occurs.
#[inline]
fn horner(line: &[Term], place: f64, part: impl Fn(&Term) -> Wide) -> Wide {
    let place = Wide::new(place);
    let step = |sum: Wide, pair: &[Term]| sum * place.pow(pair[0].exponent - pair[1].exponent) + part(&pair[1]);
    line.windows(2).fold(line.first().map_or(Wide::ZERO, &part), step)
}

/// Points between which the polynomial p has at most one root; none if that takes more than `work`.
///
/// By Rolle's theorem the roots of the derivative of p/u^m serve. As in Laguerre's proof of Descartes' rule, m can be
/// chosen so that the coefficients have one sign change fewer. So the work does not grow with the exponents.
fn separators(line: &[Term], low: f64, high: f64, work: &mut usize) -> Option<Vec<f64>> {
    let signed: Vec<&Term> = line.iter().filter(|term| term.coefficient.sign() != 0).collect();
    let mut changes = signed.windows(2).filter(|pair| pair[0].coefficient.sign() != pair[1].coefficient.sign());
    let (Some(change), Some(_)) = (changes.next(), changes.next()) else { return Some(Vec::new()) };
    let m = f64::from(change[0].exponent) - 0.5;
    let derived =
        |term: &&Term| Term { coefficient: term.coefficient * Wide::new(f64::from(term.exponent) - m), ..**term };
    let derivative: Vec<Term> = signed.iter().map(derived).collect();

    let places = [vec![low], separators(&derivative, low, high, work)?, vec![high]].concat();
    let mut sign = |place: f64| {
        *work = work.checked_sub(derivative.len())?;
        Some(horner(&derivative, place, |term| term.coefficient).sign())
    };
    let mut roots = Vec::new();
    for pair in places.windows(2) {
        let first = sign(pair[0])?;
        if first == sign(pair[1])? {
            continue;
        }
        // Positive numbers are ordered as their bits, so this finds the exponent first, and then 32 binary digits.
        let (mut low, mut high) = (pair[0].to_bits(), pair[1].to_bits());
        while high.saturating_sub(low) > 1 << 20 {
            let middle = low.midpoint(high);
            *(if sign(f64::from_bits(middle))? == first { &mut low } else { &mut high }) = middle;
        }
        roots.push(f64::from_bits(high));
    }
    Some(roots)
}
