//! The JSON that scripts rely on. Keys may be added; none is removed or changed.

use std::io::{self, Write};

use rayon::prelude::*;
use serde::ser::{Error as _, SerializeSeq};
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;
use serde_json::value::to_raw_value;

use crate::job::on_threads;
use crate::resolution::{self, ChartId, Invariant, MarkedCentre, Node, State};
use crate::session::{Input, Session, texts};

/// Escapes all but ASCII, so that no note can steer a terminal or depend on a locale.
struct Ascii;

impl Formatter for Ascii {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        if text.is_ascii() {
            return out.write_all(text.as_bytes());
        }
        let escape = |unit: u16| if unit < 0x80 { out.write_all(&[unit as u8]) } else { write!(out, "\\u{unit:04x}") };
        text.encode_utf16().try_for_each(escape)
    }

    fn write_raw_fragment<W: ?Sized + Write>(&mut self, out: &mut W, json: &str) -> io::Result<()> {
        self.write_string_fragment(out, json)
    }
}

pub fn write_line(value: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, Ascii))?;
    out.write_all(b"\n")
}

pub fn line(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    let _ = write_line(value, &mut bytes);
    String::from_utf8(bytes).unwrap_or_default()
}

/// An answer: the echo, and then the keys of `rest`.
pub fn answer(echo: Echo, rest: impl Serialize) -> String {
    #[derive(Serialize)]
    struct Answer<'a, T> {
        #[serde(flatten)]
        echo: Echo<'a>,
        #[serde(flatten)]
        rest: T,
    }
    line(&Answer { echo, rest })
}

/// The input or the chart that an answer is about, as it was understood.
#[derive(Serialize)]
pub struct Echo<'a> {
    vars: &'a [String],
    ideal: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chart: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    goal: Option<&'static str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    field: Vec<Generator<'a>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    projective: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    image_of: Option<&'a str>,
}

#[derive(Serialize)]
struct Generator<'a> {
    name: &'a str,
    typed: &'a str,
    minimal: String,
}

impl<'a> Echo<'a> {
    pub fn of(input: &'a Input) -> Self {
        let generators = input.field.generators.iter().zip(input.minimal_polynomials());
        Self {
            vars: &input.vars,
            ideal: input.generators(),
            at: input.coordinates(),
            chart: None,
            goal: input.goal.has_boundary().then(|| input.goal.name()),
            field: generators.map(|(it, minimal)| Generator { name: &it.name, typed: &it.typed, minimal }).collect(),
            projective: input.projective,
            image_of: input.image_of.as_deref(),
        }
    }

    pub fn of_chart(input: &'a Input, id: &ChartId, chart: &'a resolution::Chart) -> Self {
        Self {
            vars: &chart.vars,
            ideal: texts(&chart.ideal, &chart.vars),
            at: None,
            chart: Some(id.to_string()),
            projective: chart.origin == resolution::Origin::Projective,
            image_of: None,
            ..Self::of(input)
        }
    }
}

pub fn status(resolved: bool) -> &'static str {
    if resolved { "resolved" } else { "stopped" }
}

#[derive(Serialize)]
pub struct Tree<'a> {
    status: &'static str,
    #[serde(flatten)]
    echo: Echo<'a>,
    sequence: Vec<Vec<String>>,
    charts: Charts<'a>,
    side_branches: Charts<'a>,
}

impl<'a> Tree<'a> {
    /// The tree of a session, or else that of an input which was stopped before it had one.
    pub fn new(input: &'a Input, session: Option<&'a Session>, threads: Option<usize>) -> Self {
        Self {
            status: status(session.is_some_and(|session| session.tree.is_resolved())),
            echo: Echo::of(input),
            sequence: session.iter().flat_map(|session| session.tree.sequence()).map(|step| step.strings()).collect(),
            charts: Charts { session, canonical: true, threads },
            side_branches: Charts { session, canonical: false, threads },
        }
    }
}

/// A list whose charts are turned into text a batch at a time.
struct Charts<'a> {
    session: Option<&'a Session>,
    canonical: bool,
    threads: Option<usize>,
}

/// So many charts take little memory as text.
const BATCH: usize = 4096;
/// From so many charts on, more threads pay.
const SHARED: usize = 100;

impl Serialize for Charts<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(None)?;
        let Some(session) = self.session else { return list.end() };
        let wanted: Vec<_> = session.tree.iter().filter(|(id, _)| id.is_canonical() == self.canonical).collect();
        for batch in wanted.chunks(BATCH) {
            let texts = || -> Result<Vec<_>, _> {
                batch.par_iter().map(|(id, node)| to_raw_value(&Chart::new(session, id, node))).collect()
            };
            let is_shared = self.threads != Some(1) && batch.len() >= SHARED;
            match is_shared.then(|| on_threads(self.threads, texts)) {
                Some(Ok(texts)) => {
                    texts.map_err(S::Error::custom)?.iter().try_for_each(|it| list.serialize_element(it))
                }
                _ => batch.iter().try_for_each(|(id, node)| list.serialize_element(&Chart::new(session, id, node))),
            }?;
        }
        list.end()
    }
}

#[derive(Serialize)]
pub struct Chart<'a> {
    id: String,
    parent: Option<String>,
    state: &'static str,
    vars: &'a [String],
    relations: Vec<String>,
    units: Vec<String>,
    part: Vec<String>,
    ideal: Vec<String>,
    map: Vec<String>,
    group: Group<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    invariant: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    centre: Option<Centre>,
    codimension: usize,
    origin: Origin,
    divisors: Vec<Divisor>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    numbers: Vec<&'a String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    holes: Vec<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pure_parts: Vec<PurePart>,
    #[serde(skip_serializing_if = "Option::is_none")]
    typed: Option<FactoredIdeal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<&'a String>,
}

#[derive(Serialize)]
struct Group<'a> {
    orders: &'a [u64],
    characters: &'a [Vec<u64>],
}

#[derive(Serialize)]
pub struct Centre {
    parameters: Vec<String>,
    weights: Vec<u64>,
    marking: u64,
}

impl Centre {
    pub fn new(centre: &MarkedCentre, vars: &[String]) -> Self {
        Self { parameters: texts(&centre.parameters, vars), weights: centre.weights.clone(), marking: centre.marking }
    }
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Origin {
    Root {
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        projective: bool,
    },
    Patch {
        coordinate: usize,
    },
    Piece {
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        cover: bool,
    },
    BlowUp {
        parameter: usize,
        exceptional: String,
        coordinates: Vec<String>,
    },
}

#[derive(Serialize)]
struct Divisor {
    equation: String,
    step: Vec<String>,
    multiplicity: u64,
    #[serde(rename = "N", skip_serializing_if = "Option::is_none")]
    order: Option<u64>,
    #[serde(rename = "nu", skip_serializing_if = "Option::is_none")]
    log_discrepancy: Option<u64>,
}

#[derive(Serialize)]
struct PurePart {
    codimension: usize,
    equations: Vec<String>,
}

#[derive(Serialize)]
struct FactoredIdeal {
    factors: Vec<(String, u64)>,
    residual: Vec<String>,
}

impl<'a> Chart<'a> {
    pub fn new(session: &'a Session, id: &ChartId, Node { chart, state }: &'a Node) -> Self {
        let vars = &chart.vars;
        let (state, centre) = match state {
            State::Pending => ("pending", None),
            State::Smooth => ("smooth", None),
            State::Split => ("split", None),
            State::BlownUp(centre) => ("blown-up", Some(centre)),
        };
        let divisor = |divisor: &resolution::Divisor| Divisor {
            equation: divisor.equation.text(vars),
            step: divisor.step.strings(),
            multiplicity: divisor.multiplicity,
            order: divisor.data.map(|data| data.order),
            log_discrepancy: divisor.data.map(|data| data.log_discrepancy),
        };
        let pure_part = |pure: &resolution::PurePart| PurePart {
            codimension: pure.codimension,
            equations: texts(&pure.equations, vars),
        };
        let factored = |typed: &resolution::FactoredIdeal| FactoredIdeal {
            factors: typed.factors.iter().map(|factor| (factor.equation.text(vars), factor.multiplicity)).collect(),
            residual: texts(&typed.residual, vars),
        };
        Self {
            id: id.to_string(),
            parent: id.parent().as_ref().map(ChartId::to_string),
            state,
            vars,
            relations: texts(&chart.relations, vars),
            units: texts(&chart.units, vars),
            part: texts(&chart.part, vars),
            ideal: texts(&chart.ideal, vars),
            map: texts(&chart.map, vars),
            group: Group { orders: &chart.group.orders, characters: &chart.group.characters },
            invariant: centre.map(MarkedCentre::invariant).as_ref().map(Invariant::strings),
            centre: centre.map(|centre| Centre::new(centre, vars)),
            codimension: chart.codimension,
            origin: match &chart.origin {
                resolution::Origin::Root => Origin::Root { projective: false },
                resolution::Origin::Projective => Origin::Root { projective: true },
                resolution::Origin::Patch { var } => Origin::Patch { coordinate: var + 1 },
                resolution::Origin::Piece => Origin::Piece { cover: false },
                resolution::Origin::Cover => Origin::Piece { cover: true },
                resolution::Origin::BlowUp { index, exceptional, coordinates } => Origin::BlowUp {
                    parameter: index + 1,
                    exceptional: exceptional.text(vars),
                    coordinates: texts(coordinates, vars),
                },
            },
            divisors: chart.divisors.iter().map(divisor).collect(),
            numbers: chart.numbers.iter().filter_map(|&var| vars.get(var)).collect(),
            holes: chart.holes.iter().map(|hole| texts(hole, vars)).collect(),
            pure_parts: chart.pure_parts.iter().map(pure_part).collect(),
            typed: chart.typed.as_ref().map(factored),
            note: session.notes.get(id),
        }
    }
}

#[derive(Serialize)]
pub struct Stratum {
    invariant: Vec<String>,
    dimension: usize,
    equations: Vec<String>,
    points: Option<u64>,
}

impl Stratum {
    pub fn new(stratum: &resolution::Stratum, vars: &[String]) -> Self {
        Self {
            invariant: stratum.invariant.strings(),
            dimension: stratum.dimension,
            equations: texts(stratum.closure.basis(), vars),
            points: stratum.points,
        }
    }
}
