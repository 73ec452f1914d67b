//! What the variables of a polynomial stand for: coordinates, or the generators of a number field.

use crate::algebra::NumberField;
use crate::resolution::Chart;

/// One variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Symbol<S = String> {
    /// A coordinate, by its name.
    Coordinate(S),
    /// An algebraic number, as it was typed.
    Number(S),
}

/// The variables of a ring, in order. Plain names are all coordinates.
pub trait Variables {
    fn symbols(&self) -> impl Iterator<Item = Symbol<&str>>;
}

/// Variables of which some may be numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbols(Vec<Symbol>);

impl Symbols {
    /// The `coordinates`, and then the generators of the field.
    pub fn new(coordinates: &[String], field: &NumberField) -> Self {
        let numbers = field.generators.iter().map(|generator| Symbol::Number(generator.typed.clone()));
        Self(coordinates.iter().cloned().map(Symbol::Coordinate).chain(numbers).collect())
    }

    /// The variables of a chart, whose numbers are the first generators of the field.
    pub fn of(chart: &Chart, field: &NumberField) -> Self {
        let symbol = |(var, name): (usize, &String)| match chart.numbers.iter().position(|&number| number == var) {
            Some(place) => Symbol::Number(field.generators.get(place).map_or(name, |known| &known.typed).clone()),
            None => Symbol::Coordinate(name.clone()),
        };
        Self(chart.vars.iter().enumerate().map(symbol).collect())
    }

    /// The same with more coordinates at the end.
    pub fn with(&self, more: impl IntoIterator<Item = String>) -> Self {
        Self(self.0.iter().cloned().chain(more.into_iter().map(Symbol::Coordinate)).collect())
    }
}

impl Variables for Symbols {
    fn symbols(&self) -> impl Iterator<Item = Symbol<&str>> {
        self.0.iter().map(|symbol| match symbol {
            Symbol::Coordinate(name) => Symbol::Coordinate(name.as_str()),
            Symbol::Number(typed) => Symbol::Number(typed.as_str()),
        })
    }
}

impl<S: AsRef<str>> Variables for [S] {
    fn symbols(&self) -> impl Iterator<Item = Symbol<&str>> {
        self.iter().map(|name| Symbol::Coordinate(name.as_ref()))
    }
}

impl<S: AsRef<str>> Variables for Vec<S> {
    fn symbols(&self) -> impl Iterator<Item = Symbol<&str>> {
        self[..].symbols()
    }
}

impl<S: AsRef<str>, const N: usize> Variables for [S; N] {
    fn symbols(&self) -> impl Iterator<Item = Symbol<&str>> {
        self[..].symbols()
    }
}

impl<T: Variables + ?Sized> Variables for &T {
    fn symbols(&self) -> impl Iterator<Item = Symbol<&str>> {
        (**self).symbols()
    }
}
