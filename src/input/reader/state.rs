//! What is known while a text is evaluated.

use rustc_hash::FxHashMap;

use super::definitions::Definitions;
use super::names::Names;
use crate::algebra::{NumberField, Poly};
use crate::input::error::{InputError, Result};
use crate::input::limits::Budget;
use crate::input::syntax::Token::*;
use crate::input::syntax::functions::Function;
use crate::input::syntax::{Declarations, Run, Space};

/// What is known before a text is read.
#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub vars: Option<&'a [String]>,
    pub field: &'a NumberField,
    /// Whether the text is a program, in which `=` assigns.
    pub is_program: bool,
}

pub struct Reader<'a> {
    pub declared: &'a Declarations<'a>,
    /// The ring that was declared or set last before the statement in hand.
    pub ring: Option<usize>,
    pub names: Names,
    pub definitions: Definitions,
    pub budget: Budget,
    pub field: NumberField,
    /// The variable of each generator of the field.
    pub numbers: Vec<usize>,
    /// The roots that were taken, by radicand and index.
    pub roots: FxHashMap<(Poly, u32), Poly>,
    /// In a parametrisation, the variables that stand for the inverses of polynomials.
    pub inverses: Option<Vec<(usize, Poly)>>,
    /// The space that the functions of the text asked for.
    pub space: Space,
    /// Whether a function called the variety a curve.
    pub is_curve: bool,
    /// Whether the text is a program, in which `=` assigns.
    pub is_program: bool,
    /// The variables that a program put on the left of `=`.
    pub assigned: Vec<usize>,
    /// Whether the text writes `*` for some product.
    pub has_star: bool,
    pub mentioned: [bool; 128],
    /// How many functions are waiting for their arguments.
    pub depth: usize,
    pub notices: Notices,
}

impl<'a> Reader<'a> {
    pub fn new(given: Given, declared: &'a Declarations<'a>, text: Run) -> Result<Self> {
        let own = declared.rings.last().map(|ring| &ring.vars[..]).or(declared.vars.as_deref());
        let mut names =
            given.vars.or(own).map_or_else(Names::default, |vars| Names::declared(vars, declared.is_singular));
        let earlier = declared.rings.iter().rev().skip(1).flat_map(|ring| &ring.vars);
        for name in declared.rings.iter().flat_map(|ring| &ring.parameters).chain(earlier) {
            if names.get(name).is_none() {
                names.declare(name)?;
            }
        }
        let mut reader = Self {
            declared,
            ring: None,
            names,
            definitions: Definitions::default(),
            budget: Budget::for_expansion(text.span().len()),
            field: given.field.clone(),
            numbers: Vec::new(),
            roots: Default::default(),
            inverses: None,
            space: declared.space,
            is_curve: false,
            is_program: given.is_program,
            assigned: Vec::new(),
            has_star: text.tokens.contains(&Star),
            mentioned: mentioned_letters(text),
            depth: 0,
            notices: Notices::default(),
        };
        if let Some(name) = given.field.names().find(|name| given.vars.is_some_and(|vars| vars.contains(name))) {
            return Err(InputError::new(format!("`{name}` is both a coordinate and a number of the field"))
                .with_cure("leave it out of --vars"));
        }
        reader.name_generators()?;
        Ok(reader)
    }

    /// Refuses an inferred variable that could as well be something else.
    pub fn check_names(&self, text: Run) -> Result<()> {
        self.names.doubtful_name().map_or(Ok(()), |(name, error)| Err(error.or_at(text.word_with(name).span())))
    }
}

/// For each ASCII letter, whether a word that is no label has it.
fn mentioned_letters(text: Run) -> [bool; 128] {
    let mut mentioned = [false; 128];
    for (at, token) in text.tokens.iter().enumerate() {
        let Word(word) = token else { continue };
        if Function::named(word).is_some() {
            continue;
        }
        let after = text.skip(at + 1);
        let after = after.bracket().map_or(after, |(_, _, rest)| rest);
        let begins = at == 0 || matches!(text.tokens[at - 1], Break | Semicolon | Comma);
        if !(begins && matches!(after.tokens, [Equals, ..])) {
            word.bytes().for_each(|byte| mentioned[usize::from(byte) % 128] = true);
        }
    }
    mentioned
}

/// The first notice on each topic.
#[derive(Default)]
pub struct Notices(Vec<(&'static str, String)>);

impl Notices {
    pub fn once(&mut self, topic: &'static str, text: impl FnOnce() -> String) {
        if self.0.iter().all(|(known, _)| *known != topic) {
            self.0.push((topic, text()));
        }
    }

    pub fn take(&mut self) -> Vec<String> {
        self.0.drain(..).map(|(_, text)| text).collect()
    }
}
