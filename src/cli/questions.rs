//! `invariant`, `strata` and `newton`: questions about the input or a chart.

use serde::Serialize;
use serde_json::{Value, json};

use super::console::Console;
use super::failure::{Failure, Outcome};
use super::json;
use super::options::{self, Newton, Place, Question};
use super::subject::Subject;
use super::work::compute;
use crate::algebra::Rational;
use crate::algebra::halt::fault;
use crate::resolution::geometry::locate;
use crate::resolution::point::{Coordinates, Local, Method, Point, invariant_at};
use crate::resolution::{self, Chart, Goal, MarkedCentre, Stratum, worst_strata};
use crate::session::{read_point, texts};
use crate::view::newton::{Frame, Plot, plots};
use crate::view::notation::{Line, Notation, Page, Symbols, is_finished, plain};
use crate::view::{self, Atlas, working};

const PLOT_WIDTH: usize = 80;
const PLOT_HEIGHT: usize = 24;

fn answer(subject: &Subject, rest: impl Serialize) -> String {
    json::answer(subject.echo(), rest)
}

/// Reads the subject and works out the text of the answer, all within the question's limits.
fn ask(
    question: Question,
    as_it_is: bool,
    console: Console,
    work: impl FnOnce(&Subject, Console) -> Outcome<String> + Send + 'static,
) -> Outcome {
    let console = console.with(question.output);
    console.print(compute(question.limits, move |_| work(&Subject::read(&question, as_it_is, console)?, console))?)
}

/// Sections of text with an empty line between them.
fn sections(console: Console, head: Page, rest: impl IntoIterator<Item = Vec<Line>>) -> String {
    let rest: Vec<_> = rest.into_iter().filter(|lines| !lines.is_empty()).collect();
    console.render(&[head.finish(), rest.join(&Line::default())].concat())
}

pub fn strata(question: Question, console: Console) -> Outcome {
    ask(question, false, console, |subject, console| {
        let (chart, strata) = (&subject.chart, resolution::strata(&subject.chart, subject.scope));
        Ok(if console.json {
            #[derive(Serialize)]
            struct Strata {
                strata: Vec<json::Stratum>,
            }
            answer(subject, Strata { strata: strata.iter().map(|it| json::Stratum::new(it, &chart.vars)).collect() })
        } else {
            sections(
                console,
                subject.page(console),
                [view::strata::strata(chart, &subject.input.field, &strata, console.layout())],
            )
        })
    })
}

/// The point that `--at` or `--stratum` names, if either is given.
fn chosen_point(place: &Place, subject: &Subject) -> Outcome<Option<Point>> {
    let chart = &subject.chart;
    if let Some(text) = &place.at {
        let point = read_point(text, chart, &subject.input.field);
        return point.map(Some).map_err(|error| Failure::bad_input(format!("in --at: {error}")));
    }
    let Some(number) = place.stratum else { return Ok(None) };
    let strata = resolution::strata(chart, subject.scope);
    let stratum = number.checked_sub(1).and_then(|index| strata.get(index)).ok_or_else(|| {
        Failure::bad_input(match strata.len() {
            0 => format!("there is no stratum {number}: {}", is_finished(chart.goal)),
            last => format!("there is no stratum {number}: `blowtree strata` numbers them from 1 to {last}"),
        })
    })?;
    Ok(Some(generic_point(stratum, chart)))
}

fn generic_point(stratum: &Stratum, chart: &Chart) -> Point {
    Point::generic(&stratum.closure, chart.vars.len()).unwrap_or_else(|| fault("a stratum is empty"))
}

#[derive(Serialize)]
struct InvariantAnswer {
    invariant: Vec<String>,
    #[serde(flatten)]
    centre: json::Centre,
    smooth: bool,
    finished: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    point: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    locus: Option<Vec<Component>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<String>,
}

/// A component of the locus of the maximal invariant, with the centre at its generic point.
#[derive(Serialize)]
struct Component {
    #[serde(flatten)]
    stratum: json::Stratum,
    parameters: Vec<String>,
}

impl InvariantAnswer {
    fn new(centre: &MarkedCentre, chart: &Chart, explanation: &[Line]) -> Self {
        let invariant = centre.invariant();
        Self {
            invariant: invariant.strings(),
            centre: json::Centre::new(centre, &chart.vars),
            smooth: invariant.is_smooth() && !centre.weights.is_empty(),
            finished: invariant.is_finished(chart.goal),
            point: None,
            locus: None,
            explanation: (!explanation.is_empty()).then(|| plain(explanation)),
        }
    }
}

fn point_json(local: &Local) -> Value {
    match &local.point {
        Point::Rational(point) => json!({ "coordinates": point.iter().map(Rational::to_string).collect::<Vec<_>>() }),
        Point::Algebraic { prime, coordinates: Coordinates { field, values } } => {
            let text = |var: usize| Notation::Ascii.poly(&values[var], Symbols::new(&[], field)).replace(' ', "");
            let coordinates: Vec<String> = local.chart.coordinates().into_iter().map(text).collect();
            json!({ "coordinates": coordinates, "equations": texts(prime.basis(), &local.chart.vars) })
        }
        Point::Generic(prime) => json!({ "equations": texts(prime.basis(), &local.chart.vars) }),
    }
}

pub fn invariant(arguments: options::Invariant, console: Console) -> Outcome {
    let options::Invariant { place, method, explain, question } = arguments;
    ask(question, place.at.is_some(), console, move |subject, console| match chosen_point(&place, subject)? {
        Some(point) => at_point(subject, &point, method.unwrap_or_default(), explain, console),
        None => maximal(subject, method, explain, console),
    })
}

fn at_point(subject: &Subject, point: &Point, method: Method, explain: bool, console: Console) -> Outcome<String> {
    let local = invariant_at(&subject.chart, &subject.input.field, point, method)
        .map_err(|error| subject.blame(error.into()))?;
    let whereabouts = subject.place.as_ref().map(|(tree, id)| locate(tree, id, &point.prime()));
    console.notices(whereabouts.as_ref().and_then(view::chart::whereabouts).as_slice());
    let explanation = if explain { working::explain(&local, console.layout()) } else { Vec::new() };
    Ok(if console.json {
        let point = Some(point_json(&local));
        answer(subject, InvariantAnswer { point, ..InvariantAnswer::new(&local.centre, &local.chart, &explanation) })
    } else {
        sections(console, subject.page(console), [result(subject, &local, console), explanation])
    })
}

/// The maximal invariant and its locus. A method, if one is named, finds the centre again on each component.
fn maximal(subject: &Subject, method: Option<Method>, explain: bool, console: Console) -> Outcome<String> {
    let (chart, layout) = (&subject.chart, console.layout());
    let mut worst = worst_strata(chart, subject.scope);
    let mut explanations = Vec::new();
    for (stratum, centre) in worst.iter_mut().filter(|_| explain || method.is_some()) {
        let local =
            invariant_at(chart, &subject.input.field, &generic_point(stratum, chart), method.unwrap_or_default())?;
        if local.invariant != stratum.invariant {
            fault("the invariant at a point differs from that of its stratum");
        }
        explanations.extend(explain.then(|| working::explain(&local, layout)));
        *centre = local.centre;
    }
    let first = &worst.first().map_or_else(|| finished_centre(chart), |(_, centre)| centre.clone());
    if console.json {
        let component = |(stratum, centre): &(Stratum, MarkedCentre)| Component {
            stratum: json::Stratum::new(stratum, &chart.vars),
            parameters: texts(&centre.parameters, &chart.vars),
        };
        let common = InvariantAnswer::new(first, chart, &explanations.join(&Line::default()));
        return Ok(answer(subject, InvariantAnswer { locus: Some(worst.iter().map(component).collect()), ..common }));
    }
    explanations.insert(0, view::strata::worst(chart, &subject.input.field, &worst, layout));
    Ok(sections(console, subject.page(console), explanations))
}

/// A smooth X is its own centre, if its equations are few enough to be parameters. A principal ideal has none.
fn finished_centre(chart: &Chart) -> MarkedCentre {
    let length = if chart.goal == Goal::Principal { 0 } else { chart.codimension };
    let parameters = if chart.ideal.len() == length { chart.ideal.clone() } else { Vec::new() };
    MarkedCentre::free(parameters, vec![1; length], 1)
}

/// The answer at a point, with the divisors through it.
fn result(subject: &Subject, local: &Local, console: Console) -> Vec<Line> {
    let divisors = subject.place.iter().flat_map(|(tree, id)| {
        let atlas = Atlas::new(tree, &subject.input.field);
        view::chart::divisors_at(atlas.named(&atlas.find_divisors()), id, &local.point, console.layout())
    });
    working::result(local, console.layout()).into_iter().chain(divisors).collect()
}

pub fn newton(Newton { place, step, question }: Newton, console: Console) -> Outcome {
    ask(question, place.at.is_some(), console, move |subject, console| {
        let chart = &subject.chart;
        let worst = || worst_strata(chart, subject.scope).first().map(|(stratum, _)| generic_point(stratum, chart));
        let point = chosen_point(&place, subject)?.or_else(worst);
        let is_finished = is_finished(chart.goal);
        let point = point
            .ok_or_else(|| Failure::bad_input(format!("{is_finished}, so no point stands out; give one with --at")))?;
        let local = invariant_at(chart, &subject.input.field, &point, Method::One)
            .map_err(|error| subject.blame(error.into()))?;
        let mut plots = plots(&local);
        let last = plots.len().saturating_sub(1);
        plots.retain(|plot| step.is_none_or(|step| step == plot.step));
        if let (Some(step), []) = (step, &plots[..]) {
            return Err(Failure::bad_input(format!("there is no step {step}: the steps go from 0 to {last}")));
        }
        let width = console.width_or(PLOT_WIDTH);
        let frame = Frame { notation: console.notation, width, height: PLOT_HEIGHT, cursor: None };
        Ok(if console.json {
            let plots: Vec<_> = plots.iter().map(|plot| plot_json(plot, frame)).collect();
            let invariant = local.invariant.strings();
            answer(subject, json!({ "invariant": invariant, "point": point_json(&local), "plots": plots }))
        } else {
            let drawn = plots.iter().map(|plot| plot.draw(frame));
            sections(console, subject.page(console), [result(subject, &local, console)].into_iter().chain(drawn))
        })
    })
}

fn plot_json(plot: &Plot, frame: Frame) -> Value {
    let place = |across: &Rational, up: &Rational| [across.to_string(), up.to_string()];
    let dots =
        plot.dots.iter().map(|dot| json!({ "exponents": exponents(plot, dot), "at": place(&dot.across, &dot.up) }));
    let lines =
        plot.lines.iter().map(|line| json!({ "step": line.index, "intercepts": place(&line.across, &line.up) }));
    json!({
        "step": plot.step,
        "names": plot.names,
        "axes": plot.axes,
        "monomials": dots.collect::<Vec<_>>(),
        "minimiser": plot.minimiser,
        "hyperplanes": lines.collect::<Vec<_>>(),
        "text": plain(&plot.draw(frame)),
    })
}

fn exponents(plot: &Plot, dot: &view::newton::Dot) -> Vec<u32> {
    (0..plot.names.len()).map(|var| dot.monomial.exponent(var)).collect()
}
