//! What a dialog waits for: reading what was typed, a blow-up of the user's own, an export.

use std::sync::Arc;

use super::question::Spot;
use super::subject::Subject;
use crate::algebra::{NumberField, Poly};
use crate::export::{self, Format, Notes};
use crate::input::{InputError, parse_typed_over};
use crate::resolution::geometry::{Whereabouts, locate};
use crate::resolution::point::Method;
use crate::resolution::{Chart, ChartId, Growth, side_branch};
use crate::session;
use crate::view::notation::{Layout, Notation, count, plain};
use crate::view::{self, chart, working};

pub enum Task {
    Point { subject: Arc<Subject>, text: String },
    Branch { subject: Arc<Subject>, parameters: String, weights: String },
    Export { subject: Arc<Subject>, notes: Notes, what: Export, notation: Notation },
}

/// Something that can be copied or written to a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Export {
    /// Text that is on the screen already.
    Shown(String),
    Equations,
    Chart(Option<Format>),
    Tree(Option<Format>),
}

pub enum Outcome {
    Point(Spot),
    Branch { under: ChartId, head: Box<Chart>, growth: Growth },
    Text(String),
}

/// Why a task failed, to be shown in its dialog.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Problem {
    pub text: String,
    /// The field of the prompt that is at fault, and the line and column in it, counted from 1.
    pub field: Option<usize>,
    pub position: Option<(usize, usize)>,
    /// Whether a file is in the way, which the user may choose to replace.
    pub occupied: bool,
}

impl Problem {
    pub fn new(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }

    fn in_field(self, field: usize) -> Self {
        Self { field: Some(field), ..self }
    }
}

impl From<InputError> for Problem {
    fn from(error: InputError) -> Self {
        // The line that names the place is left out, since the cursor is put there.
        let text =
            error.to_string().lines().filter(|line| !line.starts_with("  at line ")).collect::<Vec<_>>().join("\n");
        Self { position: error.position(), ..Self::new(text).in_field(0) }
    }
}

impl From<session::Error> for Problem {
    fn from(error: session::Error) -> Self {
        match error {
            session::Error::Syntax(error) => error.into(),
            session::Error::SyntaxInOption { option, error } => Self::from(error).in_field(
                ["--vars", "--at", "--field"].iter().position(|own| *own == option).map_or(0, |place| place + 1),
            ),
            session::Error::Occupied { path, holds } => {
                Self { occupied: true, ..Self::new(format!("{} {holds}", path.display())) }
            }
            other => Self::new(other),
        }
    }
}

impl Task {
    pub fn run(self) -> Result<Outcome, Problem> {
        match self {
            Self::Point { subject, text } => {
                let (chart, field) = (subject.chart(), subject.field());
                let point = session::read_point(&text, chart, field)?;
                let named = working::point(chart, field, &point, Layout::new(Notation::Ascii, usize::MAX));
                let name = named.rsplit(" = ").next().unwrap_or_default().to_owned();
                let is_on_divisor = chart.divisors.iter().any(|divisor| point.is_zero_of(&divisor.equation))
                    && locate(&subject.tree, &subject.id, &point.prime()) != Whereabouts::OffChart;
                let spot = Spot::Typed { point, name };
                // A point that lies on nothing is refused while the prompt is still open to mend it.
                if !is_on_divisor {
                    subject.local(&spot, Method::One).map_err(Problem::new)?;
                }
                Ok(Outcome::Point(spot))
            }
            Self::Branch { subject, parameters, weights } => {
                let centre = centre(&parameters, &weights, subject.chart(), subject.field())?;
                let (head, growth) = side_branch(subject.chart(), &centre).map_err(Problem::new)?;
                Ok(Outcome::Branch { under: subject.id.clone(), head: Box::new(head), growth })
            }
            Self::Export { subject, notes, what, notation } => {
                let id = &subject.id;
                let layout = Layout::new(notation, 100).in_full();
                Ok(Outcome::Text(match what {
                    Export::Shown(text) => text,
                    Export::Equations => {
                        let (chart, symbols) = (subject.chart(), subject.atlas().symbols(subject.chart()));
                        let text = |poly: &Poly| Notation::Ascii.poly(poly, &symbols).replace(' ', "");
                        chart.geometric_relations().iter().chain(&chart.ideal).map(text).collect::<Vec<_>>().join(", ")
                    }
                    Export::Chart(None) => plain(&chart::details(subject.atlas(), id, subject.geometry(), layout)),
                    Export::Tree(None) => plain(&view::tree::tree(subject.atlas(), layout)),
                    Export::Chart(Some(format)) => {
                        export::chart(subject.atlas(), id, &notes, format).unwrap_or_default()
                    }
                    Export::Tree(Some(format)) => export::tree(subject.atlas(), &notes, format),
                }))
            }
        }
    }
}

/// Pairs each parameter with its weight. Without weights, the blow-up is an ordinary one.
fn centre(parameters: &str, weights: &str, chart: &Chart, field: &NumberField) -> Result<Vec<(Poly, u64)>, Problem> {
    let coordinates = chart.coordinates();
    let names: Vec<String> = coordinates.iter().map(|&var| chart.vars[var].clone()).collect();
    let vars = [&coordinates[..], &chart.numbers].concat();
    let parameters = parse_typed_over(parameters, &names, field)?;
    let parameters: Vec<Poly> = parameters.iter().map(|parameter| parameter.renamed(|var| vars[var])).collect();
    let weight = |word: &str| {
        let refusal = || Problem::new(format!("a weight is a whole number from 1 up, and {word} is not")).in_field(1);
        word.parse().ok().filter(|&weight| weight > 0).ok_or_else(refusal)
    };
    let words = weights.split([',', ' ', '(', ')', '\n']).filter(|word| !word.is_empty());
    let mut weights = words.map(weight).collect::<Result<Vec<u64>, _>>()?;
    if weights.is_empty() {
        weights = vec![1; parameters.len()];
    }
    if weights.len() != parameters.len() {
        let (given, wanted) = (count(weights.len(), "weight"), count(parameters.len(), "parameter"));
        return Err(Problem::new(format!("{given} for {wanted}: give one for each, or none")).in_field(1));
    }
    Ok(parameters.into_iter().zip(weights).collect())
}
