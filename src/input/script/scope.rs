//! The statements of a script so far, and what the names stand for after them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::dialect::Dialect;
use super::statement::{Role, Statement};

pub struct Scope<'a> {
    pub dialect: Dialect,
    pub statements: Vec<Statement<'a>>,
    /// The statement that last gave each name a value.
    pub latest: FxHashMap<&'a str, usize>,
    /// The names that are variables of a ring, or generators of a field.
    pub variables: FxHashSet<&'a str>,
    /// The statement that last declared or set a ring.
    pub ring: Option<usize>,
}

impl<'a> Scope<'a> {
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, statements: Vec::new(), latest: Default::default(), variables: Default::default(), ring: None }
    }

    /// The statement that defined a name which is no variable.
    pub fn named(&self, word: &str) -> Option<usize> {
        self.latest.get(word).copied().filter(|_| !self.variables.contains(word))
    }

    /// The statement that defined a label: a name for something other than a ring, a field or a variable.
    pub fn label(&self, word: &str) -> Option<usize> {
        self.named(word).filter(|&at| self.statements[at].role != Role::Declaration)
    }

    /// The statement that declared a ring, a space or a field of this name.
    pub fn declared(&self, word: &str) -> Option<&Statement<'a>> {
        self.named(word).map(|at| &self.statements[at]).filter(|statement| statement.role == Role::Declaration)
    }

    /// Passes on to a statement what holds of those that it builds on.
    pub fn inherit(&self, statement: &mut Statement<'a>) {
        for source in statement.sources.iter().chain(&statement.ring).map(|&at| &self.statements[at]) {
            statement.obstacle = statement.obstacle.or(source.obstacle);
            statement.is_answer |= source.is_answer;
            statement.is_derivative |= source.is_derivative;
            statement.has_variables |= source.has_variables && source.role != Role::Declaration;
        }
    }

    /// Adds a statement, which from now on gives its targets their values.
    pub fn push(&mut self, statement: Statement<'a>) {
        for old in statement.targets.iter().filter_map(|name| self.label(name)).collect::<Vec<_>>() {
            let old = &mut self.statements[old];
            // In Singular each ring has its own names.
            let is_elsewhere = self.dialect == Dialect::Singular && old.ring != statement.ring;
            old.is_replaced |= old.targets.len() == 1 && !statement.is_entry && !is_elsewhere;
        }
        for &name in &statement.targets {
            self.variables.remove(name);
            self.latest.insert(name, self.statements.len());
        }
        self.statements.push(statement);
    }
}
