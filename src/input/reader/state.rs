//! What is known while a text is evaluated.

use rustc_hash::FxHashMap;

use super::definitions::Definitions;
use super::names::Names;
use crate::algebra::{NumberField, Poly};
use crate::input::limits::Budget;
use crate::input::syntax::{Declarations, Space};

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
