//! What the commands here share: from INPUT to a finished tree, and from an answer to its text.

use std::sync::{Arc, OnceLock};

use clap::Args;
use serde_json::{Value, json};

use crate::cli::console::Console;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::json::{self, Echo};
use crate::cli::options::{Given, Limits, Output};
use crate::cli::subject::echo;
use crate::cli::values::text;
use crate::cli::work::{Work, compute};
use crate::export::Format;
use crate::resolution::{Goal, Input, Refusal, Tree};
use crate::session::{self, Contents, Session, texts};
use crate::singularity::{SingularPoint, SingularPoints, affine, goal_for, serves};
use crate::view::notation::{Layout, Line, Notation, Page, count};
use crate::view::numbers::place;

// What a command is asked about, and how.
#[derive(Args)]
pub struct Question {
    #[command(flatten)]
    pub given: Given,
    /// Ask about the germ at this point: 0,1/2,-3 or x=0,y=1/2,z=-3
    #[arg(long, value_name = "POINT", value_parser = text)]
    pub at: Option<String>,
    #[command(flatten)]
    pub limits: Limits,
    #[command(flatten)]
    pub output: Output,
}

/// The form in which an answer is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Text,
    Json,
    Source(Format),
}

impl Style {
    pub fn new(output: Output, to: Option<Format>) -> Outcome<Self> {
        match (output.json, to) {
            (true, Some(_)) => Err(Failure::bad_input("--json and --to ask for different things; give one of them")),
            (true, None) => Ok(Self::Json),
            (false, to) => Ok(to.map_or(Self::Text, Self::Source)),
        }
    }
}

/// An answer in one of the styles, without the echo of the input.
#[derive(Clone)]
pub enum Answer {
    Lines(Vec<Line>),
    /// An object.
    Json(Value),
    Source(String),
}

/// A question that has been read.
#[derive(Clone)]
pub struct Asked {
    pub input: Input,
    pub console: Console,
    pub style: Style,
    work: Work,
    saved: Option<Session>,
    /// The tree for [`Goal::Log`], which the clones of a question share.
    log_tree: Arc<OnceLock<Outcome<Tree>>>,
    /// Whether the input is the user's own, so that notices about it are printed.
    is_given: bool,
}

/// Reads the input, and works out and prints the answer, all within the limits.
pub fn ask(
    question: Question,
    to: Option<Format>,
    console: Console,
    answer: impl FnOnce(&Asked) -> Outcome<Answer> + Send + 'static,
) -> Outcome {
    let (style, console) = (Style::new(question.output, to)?, console.with(question.output));
    console.print(compute(question.limits, move |work| {
        let asked = Asked::read(&question, style, console, work)?;
        Ok(asked.echoed(answer(&asked)?))
    })?)
}

impl Asked {
    pub fn read(question: &Question, style: Style, console: Console, work: &Work) -> Outcome<Self> {
        let contents = question.given.read(question.at.as_deref(), None, console)?;
        let input = contents.input().clone();
        let saved = if let Contents::Session(session) = contents { Some(*session) } else { None };
        Ok(Self { input, console, style, work: work.clone(), saved, log_tree: Arc::default(), is_given: true })
    }

    /// The same question about an input that is derived from this one.
    pub fn about(&self, input: Input) -> Self {
        Self { input, saved: None, log_tree: Arc::default(), is_given: false, work: self.work.clone(), ..*self }
    }

    /// The same question about one of the singular points.
    pub fn at(&self, point: &SingularPoint) -> Self {
        let model = point.normal_form().inspect(|model| {
            let (points, form) = (count(point.count, "conjugate point"), texts(&model.ideal, &model.vars).concat());
            self.console.notices(&[format!("the numbers of {points} are read off their normal form {form}")]);
        });
        self.about(model.unwrap_or_else(|| affine(&point.germ)))
    }

    /// The same question without notices.
    pub fn quietly(&self) -> Self {
        Self { is_given: false, ..self.clone() }
    }

    /// Sets the line of progress.
    pub fn say(&self, text: &str) {
        self.work.say(text);
    }

    /// The finished tree that the numbers of the ideal, as it is, are read off.
    pub fn principalization(&self) -> Outcome<Tree> {
        let goal = if self.saved.is_some() && serves(&self.input) { self.input.goal } else { goal_for(&self.input) };
        if goal == Goal::Log { self.quietly().log_resolution() } else { self.tree(goal, false) }
    }

    /// The finished tree in which the reduced variety crosses the divisors normally.
    pub fn log_resolution(&self) -> Outcome<Tree> {
        self.log_tree.get_or_init(|| self.tree(Goal::Log, self.is_given)).clone()
    }

    fn tree(&self, goal: Goal, with_notices: bool) -> Outcome<Tree> {
        let session = match self.saved.as_ref().filter(|session| session.input.goal == goal) {
            Some(session) => session.clone(),
            None => {
                Session::start(Input { goal, ..self.input.clone() }, &mut Vec::new()).map_err(|error| match error {
                    session::Error::Refused { refusal, .. } => self.refused(refusal),
                    other => other.into(),
                })?
            }
        };
        if with_notices {
            self.console.notices(&session.notices());
        }
        Ok(self.work.resolve(Contents::Session(Box::new(session)), self.console)?.tree)
    }

    pub fn refused(&self, refusal: Refusal) -> Failure {
        session::Error::Refused { refusal, reading: self.input.reading() }.into()
    }

    pub fn singular_points(&self) -> Outcome<SingularPoints> {
        self.say("finding the singular points");
        SingularPoints::of(&self.input).map_err(|refusal| self.refused(refusal))
    }

    /// The answer at the input's point. Without one, the answers at all isolated singular points.
    pub fn at_each_point(&self, answer: impl Fn(&Self) -> Outcome<Answer>) -> Outcome<Answer> {
        if self.input.at.is_some() {
            return answer(self);
        }
        let SingularPoints { isolated, dimension_of_rest } = self.singular_points()?;
        let rest = dimension_of_rest.map(|dimension| format!("X is singular along a set of dimension {dimension}"));
        if isolated.is_empty() {
            let why = rest.map_or("X is smooth".to_owned(), |rest| rest + ", and at no isolated point");
            return Err(Failure::bad_input(format!("{why}; choose a point with --at")));
        }
        self.console.notices(rest.map(|rest| rest + " too; --at chooses a point of it").as_slice());
        let answers = isolated.iter().map(|point| Ok((point, answer(&self.at(point))?)));
        Ok(self.joined(answers.collect::<Outcome<_>>()?))
    }

    /// One answer from those at several points. In JSON the keys of a lone point are repeated at the top.
    fn joined(&self, answers: Vec<(&SingularPoint, Answer)>) -> Answer {
        let (mut page, mut objects, mut source) = (Page::new(self.console.layout()), Vec::new(), String::new());
        let mut top = json!({});
        for (point, answer) in answers {
            let title = |layout| match point.count {
                1 => format!("At {}", place(point, layout)),
                points => format!("At each of the {} {}", count(points, "point"), place(point, layout)),
            };
            match answer {
                Answer::Lines(lines) => {
                    page.heading(&title(page.layout));
                    lines.into_iter().for_each(|line| page.line(line));
                }
                Answer::Json(keys) => {
                    objects.push(merged(self.place_json(point), keys.clone()));
                    top = keys;
                }
                Answer::Source(text) => {
                    source += &(self.comment(&title(Layout::new(Notation::Ascii, usize::MAX))) + &text);
                }
            }
        }
        match self.style {
            Style::Text => Answer::Lines(page.finish()),
            Style::Json if objects.len() == 1 => Answer::Json(merged(top, json!({ "points": objects }))),
            Style::Json => Answer::Json(json!({ "points": objects })),
            Style::Source(_) => Answer::Source(source),
        }
    }

    /// The coordinates of some conjugate points, with the minimal polynomials of the new numbers in them.
    pub fn place_json(&self, point: &SingularPoint) -> Value {
        let germ = &point.germ;
        json!({ "at": germ.coordinates(), "where": texts(&point.conditions, &germ.names()), "count": point.count })
    }

    fn comment(&self, text: &str) -> String {
        format!(
            "{} {}\n",
            if self.style == Style::Source(Format::Dot) { "//" } else { "%" },
            Notation::Ascii.safe(text)
        )
    }

    /// The input as it was understood, and then the answer.
    pub fn echoed(&self, answer: Answer) -> String {
        match answer {
            Answer::Lines(lines) => {
                let mut page = echo(&self.input, self.console);
                page.blank();
                self.console.render(&[page.finish(), lines].concat())
            }
            Answer::Json(keys) => json::answer(Echo::of(&self.input), keys),
            Answer::Source(text) => self.comment(&self.input.title()) + &text,
        }
    }
}

/// The keys of two objects.
pub fn merged(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}
