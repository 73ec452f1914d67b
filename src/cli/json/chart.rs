//! One chart.

use serde::Serialize;

use crate::resolution::{self, ChartId, Invariant, MarkedCentre, Node, State};
use crate::session::{Session, texts};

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
