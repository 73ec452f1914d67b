//! `describe`: the facts about a point, each as soon as it is known; or the isolated singular points by kind.

use std::sync::{Arc, OnceLock, mpsc};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::driver::{Answer, Asked, Question, Style, merged};
use super::functions::{monodromy_json, threshold_json, zeta_json};
use super::graph;
use crate::algebra::halt::checkpoint;
use crate::cli::console::{Console, ProgressLine};
use crate::cli::failure::{Failure, Outcome};
use crate::cli::work::compute_watching;
use crate::export::Format;
use crate::job::Query;
use crate::singularity::{Description, Kindred, PointKind, SingularPoints};
use crate::view::notation::Line;
use crate::view::numbers::{self, Fact, latex};

/// After this long, text no longer waits for all facts in order to print them in their order.
const PATIENCE: Duration = Duration::from_millis(500);
/// Without `--timeout`, how much longer than for the rest it waits for the numbers of a resolution.
const LAST_CALL: Duration = Duration::from_secs(3);
const TICK: Duration = Duration::from_millis(20);

/// A question, once its point is known.
struct Subject {
    asked: Asked,
    point: Arc<Description>,
    /// If the point was not given, but is the only isolated singular one up to conjugation: the list that has it.
    list: Option<Answer>,
}

pub fn run(question: Question, to: Option<Format>, console: Console) -> Outcome {
    let (style, console) = (Style::new(question.output, to)?, console.with(question.output));
    let mut screen = Screen { subject: Arc::default(), left: Fact::ALL.to_vec(), is_begun: false };
    let (subject, started) = (Arc::clone(&screen.subject), Instant::now());
    let watch = |line: &mut ProgressLine| {
        if style == Style::Text
            && started.elapsed() > PATIENCE
            && let Some(news) = screen.news()
        {
            line.wipe();
            let _ = console.print(news);
        }
    };
    let outcome = compute_watching(question.limits, watch, move |work| {
        let asked = Asked::read(&question, style, console, work)?;
        let (germ, list) = if asked.input.at.is_some() {
            (asked.quietly(), None)
        } else {
            let points = asked.singular_points()?;
            let list = list(&asked, &points)?;
            let [only] = &points.isolated[..] else { return Ok(asked.echoed(list)) };
            (asked.at(only), Some(list))
        };
        let point = Arc::new(Description::new(&germ.input).map_err(|refusal| asked.refused(refusal))?);
        subject.get_or_init(|| Subject { asked, point: Arc::clone(&point), list });
        fill_in(&germ, &point, question.limits.budget().deadline.is_some()).map(|()| String::new())
    });
    console.print(screen.news().unwrap_or_default())?;
    let unfinished = Some(names(&screen.left).join(", ")).filter(|names| screen.is_begun && !names.is_empty());
    match (outcome, unfinished) {
        (Ok(text), None) => console.print(text),
        (Ok(_), Some(names)) => {
            console.notices(&[format!("left out as slow: {names}; --timeout says how long to wait for them")]);
            Ok(())
        }
        (Err(Failure { code, message }), Some(names)) => {
            Err(Failure::new(code, format!("{message}; unfinished: {names}")))
        }
        (Err(failure), None) => Err(failure),
    }
}

/// What has been printed about the point.
struct Screen {
    subject: Arc<OnceLock<Subject>>,
    left: Vec<Fact>,
    is_begun: bool,
}

impl Screen {
    /// The text of the facts that have become known. Only plain text can be continued.
    fn news(&mut self) -> Option<String> {
        let Subject { asked, point, list } = self.subject.get()?;
        self.left.retain(|fact| list.is_none() || !fact.is_listed());
        let mut lines = Vec::new();
        self.left.retain(|fact| fact.lines(point, asked.console.layout()).map(|new| lines.extend(new)).is_none());
        if std::mem::replace(&mut self.is_begun, true) {
            return (!lines.is_empty()).then(|| asked.console.render(&lines));
        }
        if point.is_radical_taken {
            let notice =
                format!("the ideal is not radical; this describes its reduced variety {}", point.input.title());
            asked.console.notices(&[notice]);
        }
        let own = match asked.style {
            Style::Text => Answer::Lines(lines),
            Style::Json => Answer::Json(merged(point_json(point), json!({ "unfinished": names(&self.left) }))),
            Style::Source(_) => Answer::Source(latex::description(point)),
        };
        Some(asked.echoed(match (list.clone(), own) {
            (Some(Answer::Lines(list)), Answer::Lines(own)) => Answer::Lines([list, own].join(&Line::default())),
            (Some(Answer::Source(list)), Answer::Source(own)) => Answer::Source(list + &own),
            (Some(Answer::Json(list)), Answer::Json(own)) => {
                let listed = list["kinds"][0].clone();
                Answer::Json([listed, list].into_iter().fold(own, merged))
            }
            (_, own) => own,
        }))
    }
}

fn names(facts: &[Fact]) -> Vec<&'static str> {
    facts.iter().map(|fact| fact.name()).collect()
}

/// Finds the facts on several threads. One that fails leaves the others to finish. Unless it `waits`, the numbers that
/// have commands of their own are given up some time after the others are known.
fn fill_in(asked: &Asked, point: &Arc<Description>, waits: bool) -> Outcome {
    let reduced = if point.is_radical_taken { asked.about(point.input.clone()) } else { asked.clone() };
    let (sender, done) = mpsc::channel();
    let start = |task: fn(&Asked, &Description) -> Outcome| {
        let (sender, asked, point) = (sender.clone(), reduced.clone(), Arc::clone(point));
        let query = Query::new(move || sender.send(()).unwrap_or_default());
        query.ask(move || task(&asked, &point));
        query
    };
    let queries = [
        start(|_, point| {
            point.find_type();
            Ok(())
        }),
        start(|_, point| {
            point.find_milnor();
            Ok(())
        }),
        start(|_, point| {
            point.find_tjurina();
            Ok(())
        }),
        start(|asked, point| asked.principalization().map(|tree| point.read_numbers(&tree))),
        start(|asked, point| point.read_curves(|| asked.log_resolution())),
    ];
    let (mut running, mut last_call) = (queries.len(), None);
    while running > 0 && last_call.is_none_or(|time| Instant::now() < time) {
        running -= usize::from(done.recv_timeout(TICK).is_ok());
        checkpoint();
        if !waits && point.has_own_numbers() {
            last_call.get_or_insert_with(|| Instant::now() + LAST_CALL);
        }
    }
    queries.iter().filter_map(Query::take).try_for_each(|outcome| outcome?)
}

fn point_json(point: &Description) -> Value {
    let absent = |keys: &[&str]| keys.iter().map(|&key| (key, Value::Null)).collect::<Value>();
    let numbers = json!({
        "type": point.simple_type.get().copied().flatten().map(|simple| simple.to_string()),
        "dimension": point.cone.dimension,
        "multiplicity": point.cone.multiplicity,
        "invariant": point.invariant.get().map(|invariant| invariant.strings()),
        "milnor": point.milnor.get().and_then(|milnor| milnor.finite()),
        "tjurina": point.tjurina.get().and_then(|tjurina| tjurina.finite()),
        "delta": point.delta().flatten(),
        "graph": point.graph.get().and_then(Option::as_ref).map(graph::keys),
        "branches": point.branches.get().copied().flatten(),
    });
    let functions = [
        point.threshold.get().map_or_else(|| absent(&["threshold", "threshold_multiplicity"]), threshold_json),
        point.zeta.get().map_or_else(|| absent(&["zeta", "poles", "cancelled"]), zeta_json),
        (point.monodromy.get().and_then(Option::as_ref)).map_or_else(
            || absent(&["factors", "monodromy", "characteristic_polynomial", "cyclotomic"]),
            monodromy_json,
        ),
    ];
    functions.into_iter().fold(numbers, merged)
}

/// The isolated singular points by kind.
fn list(asked: &Asked, points: &SingularPoints) -> Outcome<Answer> {
    asked.say("classifying the singular points");
    let kinds = points.by_kind(|germ| asked.about(germ).log_resolution())?;
    Ok(match asked.style {
        Style::Text => Answer::Lines(numbers::singular_points(points, &kinds, asked.console.layout())),
        Style::Json => {
            let summary = |group: &Kindred| merged(kind_json(&group.kind), json!({ "count": group.count() }));
            let each = kinds.iter().flat_map(|Kindred { kind, points }| {
                points.iter().map(|point| merged(kind_json(kind), asked.place_json(point)))
            });
            let (kinds, each): (Value, Value) = (kinds.iter().map(summary).collect(), each.collect());
            Answer::Json(json!({ "kinds": kinds, "points": each, "non_isolated_dimension": points.dimension_of_rest }))
        }
        Style::Source(_) => Answer::Source(latex::kinds(&kinds)),
    })
}

fn kind_json(kind: &PointKind) -> Value {
    json!({
        "type": kind.simple_type.map(|simple| simple.to_string()),
        "multiplicity": kind.multiplicity,
        "invariant": kind.invariant.strings(),
        "milnor": kind.milnor.finite(),
        "tjurina": kind.tjurina.finite(),
        "delta": kind.delta(),
        "branches": kind.branches,
    })
}
