//! A chart, to and from its form in a file.

use super::format;
use super::polynomial::{Reader, excerpt, rational, texts};
use super::shape::{MAX_VARS, require, same_length, verify_names};
use crate::algebra::{MAX_EXPONENT, Poly};
use crate::resolution::{
    Chart, ChartId, Divisor, Factor, FactoredIdeal, Goal, Group, Invariant, MarkedCentre, Node, NumericalData, Origin,
    PurePart, State,
};

pub fn write(id: &ChartId, Node { chart, state }: &Node) -> format::Chart {
    let text = |poly: &Poly| poly.text(&chart.vars);
    let texts = |polys: &[Poly]| texts(polys, &chart.vars);
    let pure_part =
        |pure: &PurePart| format::PurePart { codimension: pure.codimension, equations: texts(&pure.equations) };
    let factored = |typed: &FactoredIdeal| format::FactoredIdeal {
        factors: typed.factors.iter().map(|factor| (text(&factor.equation), factor.multiplicity)).collect(),
        residual: texts(&typed.residual),
    };
    let divisor = |divisor: &Divisor| format::Divisor {
        equation: text(&divisor.equation),
        step: divisor.step.strings(),
        multiplicity: divisor.multiplicity,
        order: divisor.data.map(|data| data.order),
        log_discrepancy: divisor.data.map(|data| data.log_discrepancy),
    };
    format::Chart {
        id: id.to_string(),
        origin: match &chart.origin {
            Origin::Root => format::Origin::Root,
            Origin::Projective => format::Origin::Projective,
            Origin::Patch { var } => format::Origin::Patch { coordinate: var + 1 },
            Origin::Piece => format::Origin::Piece,
            Origin::Cover => format::Origin::Cover,
            Origin::BlowUp { index, exceptional, coordinates } => format::Origin::BlowUp {
                parameter: index + 1,
                exceptional: text(exceptional),
                coordinates: texts(coordinates),
            },
        },
        vars: chart.vars.clone(),
        numbers: chart.numbers.iter().filter_map(|&var| chart.vars.get(var).cloned()).collect(),
        map: texts(&chart.map),
        relations: texts(&chart.relations),
        units: texts(&chart.units),
        part: texts(&chart.part),
        holes: chart.holes.iter().map(|hole| texts(hole)).collect(),
        ideal: texts(&chart.ideal),
        codimension: chart.codimension,
        pure_parts: chart.pure_parts.iter().map(pure_part).collect(),
        weak_transform: chart.weak_transform.as_deref().map(texts),
        typed: chart.typed.as_ref().filter(|typed| **typed != unfactored(&chart.ideal)).map(factored),
        group: (!chart.group.is_trivial())
            .then(|| format::Group { orders: chart.group.orders.clone(), characters: chart.group.characters.clone() }),
        divisors: chart.divisors.iter().map(divisor).collect(),
        state: match state {
            State::Pending => format::State::Pending,
            State::Smooth => format::State::Smooth,
            State::Split => format::State::Split,
            State::BlownUp(centre) => format::State::BlownUp {
                parameters: texts(&centre.parameters),
                weights: centre.weights.clone(),
                marking: centre.marking,
                divisorial: if centre.divisorial.contains(&true) { centre.divisorial.clone() } else { Vec::new() },
            },
        },
    }
}

/// What a `typed` that is left out stands for.
fn unfactored(ideal: &[Poly]) -> FactoredIdeal {
    match ideal {
        [equation] if !equation.is_constant() => FactoredIdeal {
            factors: vec![Factor { equation: equation.clone(), multiplicity: 1 }],
            residual: vec![Poly::integer(1)],
        },
        _ => FactoredIdeal { factors: Vec::new(), residual: ideal.to_vec() },
    }
}

/// Reads a chart but for its goal, which is the input's: see [`set_goal`].
pub fn read(chart: format::Chart, reader: &mut Reader) -> Result<Node, String> {
    verify_names(&chart.vars)?;
    let mut fields = Fields { reader, vars: &chart.vars };
    let state = fields.state(chart.state)?;
    let chart = Chart {
        goal: Goal::Smooth,
        origin: fields.origin(chart.origin)?,
        numbers: each(chart.numbers, |name| fields.number(&name))?,
        divisors: each(chart.divisors, |divisor| fields.divisor(divisor))?,
        relations: fields.polys("relations", &chart.relations)?,
        units: fields.polys("units", &chart.units)?,
        part: fields.polys("part", &chart.part)?,
        holes: each(chart.holes, |hole| fields.polys("holes", &hole))?,
        ideal: fields.polys("ideal", &chart.ideal)?,
        codimension: codimension(chart.codimension)?,
        pure_parts: each(chart.pure_parts, |pure| fields.pure_part(pure))?,
        weak_transform: chart.weak_transform.map(|texts| fields.polys("weak_transform", &texts)).transpose()?,
        typed: chart.typed.map(|typed| fields.typed(typed)).transpose()?,
        map: fields.polys("map", &chart.map)?,
        group: match chart.group {
            Some(given) => group(given, chart.vars.len())?,
            None => Group::trivial(chart.vars.len()),
        },
        vars: chart.vars,
    };
    Ok(Node { chart, state })
}

/// Gives a chart its goal, which decides the fields that it must have.
pub fn set_goal(Node { chart, state }: &mut Node, goal: Goal) -> Result<(), String> {
    chart.goal = goal;
    if goal.has_boundary() {
        chart.typed.get_or_insert_with(|| unfactored(&chart.ideal));
        return require(chart.divisors.iter().all(|it| it.data.is_some()), || "a divisor lacks N and nu".to_owned());
    }
    let is_adapted = matches!(state, State::BlownUp(centre) if centre.divisorial.contains(&true));
    let has_data = chart.divisors.iter().any(|divisor| divisor.data.is_some());
    require(!is_adapted && !has_data && chart.typed.is_none() && chart.holes.is_empty(), || {
        "`N`, `nu`, `typed`, `holes` and `divisorial` need the goal Log or Principal in `input`".to_owned()
    })
}

fn each<T, U>(items: Vec<T>, mut read: impl FnMut(T) -> Result<U, String>) -> Result<Vec<U>, String> {
    let mut all = Vec::with_capacity(items.len());
    for item in items {
        all.push(read(item)?);
    }
    Ok(all)
}

/// Reads the fields of one chart, in its variables.
struct Fields<'a> {
    reader: &'a mut Reader,
    vars: &'a [String],
}

impl Fields<'_> {
    fn polys(&mut self, field: &str, texts: &[String]) -> Result<Vec<Poly>, String> {
        self.reader.polys(texts, self.vars).map_err(|cause| format!("in `{field}`: {cause}"))
    }

    fn poly(&mut self, field: &str, text: &str) -> Result<Poly, String> {
        self.reader.poly(text, self.vars).map_err(|cause| format!("in `{field}`: {cause}"))
    }

    fn number(&self, name: &str) -> Result<usize, String> {
        let var = self.vars.iter().position(|var| var == name);
        var.ok_or_else(|| format!("in `numbers`: {:?} is not one of the variables", excerpt(name)))
    }

    fn state(&mut self, state: format::State) -> Result<State, String> {
        Ok(match state {
            format::State::Pending => State::Pending,
            format::State::Smooth => State::Smooth,
            format::State::Split => State::Split,
            format::State::BlownUp { parameters, weights, marking, mut divisorial } => {
                if divisorial.is_empty() {
                    divisorial = vec![false; parameters.len()];
                }
                same_length(("weights", weights.len()), ("parameters", parameters.len()))?;
                same_length(("entries of `divisorial`", divisorial.len()), ("parameters", parameters.len()))?;
                require(!weights.is_empty(), || "the centre has no parameters".to_owned())?;
                require(marking > 0 && !weights.contains(&0), || "weights and marking must be positive".to_owned())?;
                let parameters = self.polys("parameters", &parameters)?;
                State::BlownUp(MarkedCentre { parameters, weights, marking, divisorial })
            }
        })
    }

    fn origin(&mut self, origin: format::Origin) -> Result<Origin, String> {
        Ok(match origin {
            format::Origin::Root => Origin::Root,
            format::Origin::Projective => Origin::Projective,
            format::Origin::Patch { coordinate } => {
                Origin::Patch { var: coordinate.checked_sub(1).ok_or("coordinates are counted from 1")? }
            }
            format::Origin::Piece => Origin::Piece,
            format::Origin::Cover => Origin::Cover,
            format::Origin::BlowUp { parameter, exceptional, coordinates } => {
                let count = coordinates.len();
                require((1..=count).contains(&parameter), || {
                    format!("there is no parameter {parameter} among {count}")
                })?;
                Origin::BlowUp {
                    index: parameter - 1,
                    exceptional: self.poly("exceptional", &exceptional)?,
                    coordinates: self.polys("coordinates", &coordinates)?,
                }
            }
        })
    }

    fn divisor(&mut self, divisor: format::Divisor) -> Result<Divisor, String> {
        let format::Divisor { equation, step, multiplicity, order, log_discrepancy } = divisor;
        let pluses = step.iter().map(|entry| entry.ends_with('+')).collect();
        let entries = each(step, |entry| rational(entry.strip_suffix('+').unwrap_or(&entry)))?;
        let step =
            Invariant::adapted(entries, pluses).ok_or("the step of a divisor is not positive and non-decreasing")?;
        require(order.is_some() == log_discrepancy.is_some(), || "a divisor has only one of N and nu".to_owned())?;
        let data = order.zip(log_discrepancy).map(|(order, log_discrepancy)| NumericalData { order, log_discrepancy });
        Ok(Divisor { equation: self.poly("divisors", &equation)?, step, multiplicity, data })
    }

    fn pure_part(&mut self, pure: format::PurePart) -> Result<PurePart, String> {
        let equations = self.polys("pure_parts", &pure.equations)?;
        Ok(PurePart { codimension: codimension(pure.codimension)?, equations })
    }

    fn typed(&mut self, typed: format::FactoredIdeal) -> Result<FactoredIdeal, String> {
        let factors = each(typed.factors, |(equation, multiplicity)| {
            require((1..=u64::from(MAX_EXPONENT)).contains(&multiplicity), || {
                format!("in `typed`: a multiplicity is not from 1 to {MAX_EXPONENT}")
            })?;
            Ok(Factor { equation: self.poly("typed", &equation)?, multiplicity })
        })?;
        Ok(FactoredIdeal { factors, residual: self.polys("typed", &typed.residual)? })
    }
}

fn codimension(given: usize) -> Result<usize, String> {
    require(given <= MAX_VARS, || format!("the codimension passes the limit of {MAX_VARS}")).map(|()| given)
}

fn group(format::Group { orders, mut characters }: format::Group, vars: usize) -> Result<Group, String> {
    require(!orders.contains(&0), || "a factor of the group has order 0".to_owned())?;
    same_length(("characters", characters.len()), ("variables", vars))?;
    for character in &mut characters {
        same_length(("entries of a character", character.len()), ("orders", orders.len()))?;
        character.iter_mut().zip(&orders).for_each(|(residue, order)| *residue %= order);
    }
    Ok(Group { orders, characters })
}
