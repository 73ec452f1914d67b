//! The Newton graph of each step of Method 1, as a plane picture.
//!
//! Step j + 1 puts the exponent β at (Δ(β), β_(j+1) + .. + β_n). The hyperplanes H_j and H_(j+1) are then lines through
//! (1, 0), which meet the other axis at a_j and a_(j+1). Up to step 2 the first coordinate is β_1, which is a_1·Δ.

mod canvas;
mod caption;
mod plane;
mod solid;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use num_traits::One;

use super::notation::{Layout, Line, Notation};
use super::working::words::{coordinate_names, definition, first_definitions, free_coordinates};
use crate::algebra::{Monomial, Rational, ratio};
use crate::resolution::point::{Contact, Local, NewtonGraph, Working};

/// One panel. Panel 0 has the bare monomials, and panel j the hyperplane H_j.
#[derive(Clone, Debug)]
pub struct Plot {
    pub step: usize,
    /// The length of the invariant, which is the number of the last panel.
    pub steps: usize,
    /// The names of the current parameters, indexed as the chart's variables: `x`, `(x-1)` or `x'`.
    pub names: Vec<String>,
    /// Sorted from left to right, then upwards. Several may share a place.
    pub dots: Vec<Dot>,
    /// The hyperplanes that are lines in this picture. The last is this step's.
    pub lines: Vec<Hyperplane>,
    /// The index of the minimiser in `dots`.
    pub minimiser: Option<usize>,
    /// What the horizontal and the vertical axis measure, in ASCII: `x`, `x/4+y/5`, `y+z`, for the exponents.
    pub axes: [String; 2],
    entries: Vec<Rational>,
    /// How each entry up to this step's came about.
    derivations: Vec<Derivation>,
    /// The coordinates, of which the first `across` are measured horizontally.
    coordinates: Vec<usize>,
    across: usize,
    generators: usize,
    /// The degree from which monomials were cut off, if any were.
    cut_at: Option<u64>,
    clipped: bool,
    /// In ASCII and in Unicode.
    wording: [Wording; 2],
}

/// An entry is its minimiser's degree in the coordinates that were no parameters yet, over 1 - Δ.
#[derive(Clone, Debug)]
struct Derivation {
    degree: u64,
    delta: Rational,
    is_divisorial: bool,
}

#[derive(Clone, Debug)]
struct Wording {
    names: Vec<String>,
    /// What each parameter is that is not a coordinate of the chart.
    definitions: Vec<String>,
}

/// A monomial of a generator.
#[derive(Clone, Debug)]
pub struct Dot {
    pub monomial: Monomial,
    pub across: Rational,
    pub up: Rational,
    /// Its degree in the coordinates that are no parameters yet.
    degree: u64,
    delta: Rational,
    xi: Option<Rational>,
    generators: Vec<usize>,
}

/// The line from (`across`, 0) to (0, `up`), which is H_`index`.
#[derive(Clone, Debug)]
pub struct Hyperplane {
    pub index: usize,
    pub across: Rational,
    pub up: Rational,
}

/// The room for a drawing, captions included, and what is picked out in it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    pub notation: Notation,
    pub width: usize,
    pub height: usize,
    /// An index into [`Plot::dots`], taken modulo their number. That monomial is marked and described.
    pub cursor: Option<usize>,
}

/// A direction from which to look at three dimensions, in steps of 15 degrees from a good first view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Turn {
    pub around: i32,
    pub above: i32,
}

/// Panels 0 to k for a result of Method 1; none for the other methods. This is quick.
pub fn plots(local: &Local) -> Vec<Plot> {
    let Working::One(graphs) = &local.working else { return Vec::new() };
    let derivation = |(contact, graph): (&Contact, &NewtonGraph)| {
        let (beta, is_divisorial) = (contact.minimiser(), contact.is_divisorial);
        Derivation { degree: graph.grading.rest(&beta), delta: graph.grading.delta(&beta), is_divisorial }
    };
    let derivations: Vec<_> = local.contacts.iter().zip(graphs).map(derivation).collect();
    let panel = |step: usize| Some(Plot::new(local, graphs.get(step.saturating_sub(1))?, derivations.get(..step)?));
    (0..=local.contacts.len()).filter_map(panel).collect()
}

impl Plot {
    fn new(local: &Local, graph: &NewtonGraph, derivations: &[Derivation]) -> Self {
        let (entries, step) = (local.invariant.entries(), derivations.len());
        let (earlier, across) = (step.saturating_sub(1), step.saturating_sub(1).max(1));
        let mut coordinates: Vec<usize> = local.contacts.iter().map(|contact| contact.graph.var).collect();
        coordinates.extend(free_coordinates(local, usize::MAX));
        let degree = |monomial: &Monomial, vars: &[usize]| {
            ratio(vars.iter().map(|&var| u64::from(monomial.exponent(var))).sum::<u64>(), 1)
        };

        let mut sources = BTreeMap::<Monomial, Vec<usize>>::new();
        for (index, generator) in graph.generators.iter().enumerate() {
            generator.support().into_iter().for_each(|monomial| sources.entry(monomial).or_default().push(index));
        }
        let dot = |(monomial, generators): (Monomial, Vec<usize>)| Dot {
            across: if across == 1 { degree(&monomial, &coordinates[..1]) } else { graph.grading.delta(&monomial) },
            up: degree(&monomial, &coordinates[across..]),
            degree: graph.grading.rest(&monomial),
            delta: graph.grading.delta(&monomial),
            xi: graph.grading.xi(&monomial),
            monomial,
            generators,
        };
        let mut dots: Vec<Dot> = sources.into_iter().rev().map(dot).collect();
        dots.sort_by(|a, b| (&a.across, &a.up).cmp(&(&b.across, &b.up)));

        let minimiser = local.contacts.get(earlier).filter(|_| step > 0).map(|contact| contact.minimiser());
        let foot = if across == 1 { entries[0].clone() } else { Rational::one() };
        let line = |index: usize| Hyperplane { index, across: foot.clone(), up: entries[index - 1].clone() };
        let wording = [Notation::Ascii, Notation::Unicode].map(|notation| {
            let layout = Layout { terms: Some(4), ..Layout::new(notation, usize::MAX) };
            let mut definitions = first_definitions(local, layout);
            definitions.extend((0..earlier).filter_map(|step| definition(local, step, layout)));
            Wording { names: coordinate_names(local, earlier, notation), definitions }
        });
        let names = wording[0].names.clone();
        let term = |(place, &var): (usize, &usize)| match entries.get(place).filter(|_| across > 1 && place < across) {
            Some(entry) if !entry.is_integer() => format!("{}/({entry})", names[var]),
            Some(entry) => format!("{}/{entry}", names[var]),
            None => names[var].clone(),
        };
        let terms: Vec<String> = coordinates.iter().enumerate().map(term).collect();
        Self {
            step,
            steps: entries.len(),
            minimiser: dots.iter().position(|dot| Some(&dot.monomial) == minimiser.as_ref()),
            lines: (earlier.max(1)..=step).map(line).collect(),
            axes: [terms[..across].join("+"), terms[across..].join("+")],
            entries: entries.to_vec(),
            derivations: derivations.to_vec(),
            generators: graph.generators.len(),
            cut_at: graph.generators.iter().filter_map(|generator| generator.cut_at()).min(),
            clipped: graph.clipped,
            names,
            dots,
            coordinates,
            across,
            wording,
        }
    }

    /// At most `frame.height` lines, none wider than `frame.width`.
    pub fn draw(&self, frame: Frame) -> Vec<Line> {
        caption::around(self, frame, false, |frame| plane::draw(self, frame))
    }

    /// Whether there are three parameters, so that [`Self::draw_solid`] has a picture of its own.
    pub fn is_solid(&self) -> bool {
        self.coordinates.len() == 3
    }

    /// The monomials and the plane in space; the same as [`Self::draw`] unless there are three parameters.
    pub fn draw_solid(&self, frame: Frame, turn: Turn) -> Vec<Line> {
        match self.coordinates[..] {
            [x, y, z] => caption::around(self, frame, true, |frame| solid::draw(self, [x, y, z], frame, turn)),
            _ => self.draw(frame),
        }
    }

    fn wording(&self, notation: Notation) -> &Wording {
        &self.wording[notation.pick(0, 1)]
    }

    fn name_of(&self, dot: &Dot, notation: Notation) -> String {
        notation.monomial(&dot.monomial, &self.wording(notation).names)
    }

    /// The index of the dot under the cursor.
    fn selected(&self, frame: Frame) -> Option<usize> {
        frame.cursor?.checked_rem(self.dots.len())
    }

    /// Where H_`index` meets the axis of the coordinate at `place`.
    fn intercept(&self, index: usize, place: usize) -> &Rational {
        &self.entries[place.min(index.clamp(1, self.steps) - 1)]
    }

    /// Whether the dot lies on this step's hyperplane.
    fn touches(&self, dot: &Dot) -> bool {
        self.lines.last().is_some_and(|line| (&dot.across / &line.across + &dot.up / &line.up).is_one())
    }
}
