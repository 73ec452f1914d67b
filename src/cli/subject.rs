//! What a question is about: the input, or one chart of its resolution.

use super::console::Console;
use super::failure::{Failure, Outcome};
use super::json::Echo;
use super::options::{Given, Question};
use super::work::start;
use crate::resolution::point::as_typed;
use crate::resolution::{Chart, ChartId, Goal, Lineage, Scope, State, Tree};
use crate::session::{Contents, Input, Request, Session, Source};
use crate::view::notation::Page;
use crate::view::{self, Atlas};

impl Given {
    /// Reads INPUT and prints the notices. A session comes whole if it has the point and the goal that are asked for,
    /// and otherwise gives only its input.
    pub fn read(&self, at: Option<&str>, goal: Option<Goal>, console: Console) -> Outcome<Contents> {
        let Source { contents, notices, .. } = Source::read(&Request { goal, ..self.request() })?;
        console.notices(&notices);
        if let Contents::Session(session) = &contents {
            session.verify_pending_root()?;
        }
        let input = contents.input().germ_at(at)?;
        Ok(if input == *contents.input() { contents } else { Contents::Unstarted(input) })
    }
}

pub struct Subject {
    pub chart: Chart,
    pub scope: Scope,
    /// The chart's place, if `--chart` was given.
    pub place: Option<(Tree, ChartId)>,
    pub input: Input,
}

impl Subject {
    /// With `as_it_is`, any ideal will do, and a repeated factor stays.
    pub fn read(question: &Question, as_it_is: bool, console: Console) -> Outcome<Self> {
        let contents = question.given.read(None, question.aim.goal(), console)?;
        let scope = if question.whole_chart { Scope::WholeChart } else { Scope::Part };
        if as_it_is && question.chart.is_none() {
            let input = Input { at: None, ..contents.input().clone() };
            return Ok(Self { chart: as_typed(&input), scope, place: None, input });
        }
        let Session { input, mut tree, .. } = start(contents, console)?;
        let id = question.chart.clone().unwrap_or_default();
        // A chart that no session holds yet takes only the steps above it.
        for above in id.lineage().take(id.depth()) {
            let pending = tree.get(&above).filter(|node| node.state == State::Pending).map(|_| &above);
            for (above, lineage) in Lineage::of_charts(&tree, pending) {
                tree.grow(&above, lineage.step());
            }
        }
        let chart = tree.get(&id).ok_or_else(|| no_such_chart(&tree, &id))?.chart.clone();
        Ok(Self { chart, scope, place: question.chart.is_some().then_some((tree, id)), input })
    }

    pub fn echo(&self) -> Echo<'_> {
        match &self.place {
            Some((_, id)) => Echo::of_chart(&self.input, id, &self.chart),
            None => Echo::of(&self.input),
        }
    }

    /// Adds the echo to a complaint about a point, since the order of the variables is often the cause.
    pub fn blame(&self, Failure { code, message }: Failure) -> Failure {
        let reading = match &self.place {
            Some((_, id)) => format!("chart {id} has the variables {}", self.chart.coordinate_names().join(",")),
            None => self.input.reading(),
        };
        Failure::new(code, format!("{message}\n  {reading}"))
    }

    /// A page that begins with the echo.
    pub fn page(&self, console: Console) -> Page {
        let Some((tree, id)) = &self.place else {
            let mut page = echo(&self.input, console);
            page.blank();
            return page;
        };
        let (atlas, mut page) = (Atlas::new(tree, &self.input.field), Page::new(console.layout()));
        view::chart::equations(atlas, id, self.scope, console.layout()).into_iter().for_each(|line| page.line(line));
        page.blank();
        page
    }
}

/// A page that begins with the input as it was understood.
pub fn echo(input: &Input, console: Console) -> Page {
    view::input::echo(input, console.layout())
}

/// Says what there is in the place of a chart that is not in the tree.
pub fn no_such_chart(tree: &Tree, id: &ChartId) -> Failure {
    let nearest = id.lineage().rfind(|above| tree.get(above).is_some()).unwrap_or_default();
    let children: Vec<String> = tree.children(&nearest).map(|(child, _)| child.to_string()).collect();
    let instead = match &children[..] {
        [] if tree.get(&nearest).is_some_and(|node| node.state == State::Pending) => "is still pending".to_owned(),
        [] => "is a leaf".to_owned(),
        [first, _, _, _, _, _, .., last] => format!("has {first} to {last} under it"),
        few => format!("has {} under it", few.join(", ")),
    };
    Failure::bad_input(format!("there is no chart {id}; chart {nearest} {instead}"))
}
