//! Which definition of a script is its ideal.

use super::dialect::Dialect;
use super::statement::{Role, Shape, Statement};
use super::vocabulary::is_elimination;
use crate::input::clean::Traced;
use crate::input::error::{InputError, brief};
use crate::input::refusals;

pub struct Choice {
    /// The statements that give the ideal.
    pub taken: Vec<usize>,
    /// For each statement, whether the reader gets it.
    pub is_kept: Vec<bool>,
}

/// Why no ideal can be chosen.
pub enum Doubt {
    /// This statement may give or change the ideal, and cannot be evaluated.
    Skipped(usize),
    /// Each of these two could be meant.
    Rivals(usize, usize),
}

/// The ideal is what the script resolves. If it resolves nothing, it is the last thing that it builds.
pub fn choose(statements: &[Statement], dialect: Dialect) -> Result<Choice, Doubt> {
    let taken = match resolved(statements)? {
        Some(at) => vec![at],
        None => {
            if let Some(suspect) = statements.iter().position(|statement| statement.is_suspect) {
                return Err(Doubt::Skipped(suspect));
            }
            built(statements, dialect)?
        }
    };
    if let Some(&at) = taken.iter().find(|&&at| statements[at].obstacle.is_some()) {
        return Err(Doubt::Skipped(at));
    }
    let is_plain =
        |statement: &Statement| statement.obstacle.is_none() && !matches!(statement.role, Role::Argument | Role::Echo);
    let is_needed = |at: usize| {
        let statement = &statements[at];
        // Singular's own settings, such as `echo = 2`, are no polynomials.
        let is_option =
            dialect == Dialect::Singular && statement.role != Role::Declaration && statement.shape == Shape::Other;
        is_plain(statement)
            && (taken.is_empty() && !is_option || statement.role == Role::Setting && !statement.is_replaced)
    };
    let mut is_kept: Vec<bool> = (0..statements.len()).map(is_needed).collect();
    taken.iter().for_each(|&at| is_kept[at] = true);
    let is_source = sources_of(statements, |at| is_kept[at]);
    is_kept.iter_mut().zip(is_source).for_each(|(is_kept, is_source)| *is_kept |= is_source);
    Ok(Choice { taken, is_kept })
}

/// What the script resolves. A last line `resolve(I)` has the last word.
fn resolved(statements: &[Statement]) -> Result<Option<usize>, Doubt> {
    if let Some(at) = statements.last().filter(|last| last.targets.is_empty()).and_then(|last| last.resolves) {
        return Ok(Some(at));
    }
    let mut asked = statements.iter().filter_map(|statement| statement.resolves);
    let Some(first) = asked.next() else { return Ok(None) };
    asked.find(|&other| other != first).map_or(Ok(Some(first)), |other| Err(Doubt::Rivals(first, other)))
}

/// For each statement, whether one that passes the test builds on it, directly or not.
fn sources_of(statements: &[Statement], test: impl Fn(usize) -> bool) -> Vec<bool> {
    let mut is_source = vec![false; statements.len()];
    for (at, statement) in statements.iter().enumerate().rev() {
        if is_source[at] || test(at) {
            statement
                .sources
                .iter()
                .chain(&statement.ring)
                .filter(|&&source| source < at)
                .for_each(|&source| is_source[source] = true);
        }
    }
    is_source
}

/// The definitions on which no other builds: one ideal, or else polynomials.
fn built(statements: &[Statement], dialect: Dialect) -> Result<Vec<usize>, Doubt> {
    let is_mentioned = sources_of(statements, |at| matches!(statements[at].role, Role::Skipped | Role::Display));
    let is_candidate = candidates(statements, &is_mentioned);
    let is_used = sources_of(statements, |at| is_candidate[at]);
    let is_open =
        |&at: &usize| is_candidate[at] && !is_used[at] && (!statements[at].is_replaced || dialect == Dialect::Unknown);
    let (ideals, polys): (Vec<usize>, Vec<usize>) =
        (0..statements.len()).filter(is_open).partition(|&at| statements[at].shape == Shape::Ideal);
    let is_subject = subjects(statements, &is_candidate);
    let asked = |list: &[usize]| list.iter().copied().filter(|&at| is_subject[at]).collect::<Vec<_>>();
    let mut subjects = [asked(&ideals), asked(&polys)].concat();
    // A question about a polynomial casts doubt on an ideal that the script leaves alone.
    if subjects.first().is_some_and(|&first| statements[first].shape == Shape::Poly) {
        subjects.extend(ideals.first());
    }
    let mut taken = match subjects[..] {
        [first, second, ..] => return Err(Doubt::Rivals(first.min(second), first.max(second))),
        [only] => vec![only],
        [] if ideals.is_empty() => polys.clone(),
        [] => ideals,
    };
    if let Some(&other) =
        taken.iter().find(|&&at| statements[at].ring != statements[taken[0]].ring && dialect == Dialect::Singular)
    {
        return Err(Doubt::Rivals(taken[0], other));
    }
    // A polynomial without a label is no helper of the ideal, so the reader must see it.
    taken.extend(polys.iter().filter(|&&at| statements[at].targets.is_empty()));
    taken.sort_unstable();
    taken.dedup();
    if taken.is_empty() { argument(statements) } else { Ok(taken) }
}

/// For each statement, whether its value could be the ideal.
fn candidates(statements: &[Statement], is_mentioned: &[bool]) -> Vec<bool> {
    let is_polynomial = |statement: &Statement| {
        statement.obstacle.is_none()
            && matches!(statement.shape, Shape::Poly | Shape::Ideal)
            && (statement.has_variables || statement.is_entry)
    };
    let is_definition = |at: usize| {
        matches!(statements[at].role, Role::Definition | Role::Declaration) && is_polynomial(&statements[at])
    };
    let is_derived_poly =
        |at: usize| is_definition(at) && statements[at].is_derivative && statements[at].shape == Shape::Poly;
    let has_partials = (0..statements.len()).filter(|&at| is_derived_poly(at)).count() > 1;
    // A Jacobian ideal about which questions follow is a step in a question about the polynomial.
    let is_jacobian = |at: usize| statements[at].is_derivative && statements[at].shape == Shape::Ideal;
    let is_step = |at: usize| is_jacobian(at) && is_mentioned[at] || has_partials && is_derived_poly(at);
    let is_used = sources_of(statements, is_definition);
    let shows_minors = |statement: &Statement| {
        let is_unused_matrix = |&at: &usize| statements[at].shape == Shape::Matrix && !is_used[at];
        statement.role == Role::Display
            && is_polynomial(statement)
            && !statement.is_derivative
            && statement.sources.iter().any(is_unused_matrix)
    };
    (0..statements.len()).map(|at| is_definition(at) && !is_step(at) || shows_minors(&statements[at])).collect()
}

/// For each statement, whether some question is about it: the first ideal in a question, or else its first value.
fn subjects(statements: &[Statement], is_candidate: &[bool]) -> Vec<bool> {
    let mut is_subject = vec![false; statements.len()];
    for (at, statement) in statements.iter().enumerate().rev() {
        let values = || {
            let is_value = |source: &Statement| {
                source.has_variables && (source.role != Role::Declaration || source.shape == Shape::Ideal)
            };
            statement.sources.iter().copied().filter(move |&source| is_value(&statements[source]))
        };
        let subject = values().find(|&source| statements[source].shape == Shape::Ideal).or_else(|| values().next());
        if let Some(subject) = subject
            .filter(|_| statement.is_question || is_subject[at] && !is_candidate[at] && statement.role != Role::Skipped)
        {
            is_subject[subject] = true;
        }
    }
    is_subject
}

/// The polynomial in a script that only asks about it, as `milnor(x2+y3)` does.
fn argument(statements: &[Statement]) -> Result<Vec<usize>, Doubt> {
    let having = |test: fn(&Statement) -> bool| {
        (0..statements.len()).filter(move |&at| statements[at].has_variables && test(&statements[at]))
    };
    let arguments: Vec<usize> =
        having(|statement| statement.role == Role::Argument && !statement.is_answer).take(2).collect();
    match (&arguments[..], having(|statement| statement.obstacle.is_some()).next()) {
        (&[first, second], _) => Err(Doubt::Rivals(first, second)),
        ([], Some(skipped)) => Err(Doubt::Skipped(skipped)),
        _ => Ok(arguments),
    }
}

impl Doubt {
    pub fn error(self, statements: &[Statement], text: &Traced, line: impl Fn(&Statement) -> usize) -> InputError {
        let at = |statement: &Statement, cause: String| InputError::at(text.origin(statement.span.clone()), cause);
        match self {
            Self::Skipped(suspect) => {
                let obstacle = &statements[statements[suspect].obstacle.unwrap_or(suspect)];
                let command = brief(obstacle.command);
                if let Some(error) = refusals::of_word(&command).or_else(|| refusals::function(&command)) {
                    return error.or_at(text.origin(obstacle.span.clone()));
                }
                let error = at(obstacle, format!("this could give or change the ideal, but `{command}` is not run"))
                    .with_cure("loops, procedures and most functions are not: put the result in its place")
                    .adding("if the ideal does not depend on it, remove it, or end the text with resolve(NAME)");
                if is_elimination(&command) { error.adding("--image takes a parametrisation") } else { error }
            }
            Self::Rivals(first, second) => {
                let [one, other] = [first, second]
                    .map(|at| format!("`{}` in line {}", statements[at].excerpt(text.text()), line(&statements[at])));
                at(
                    &statements[second],
                    format!("the text has two readings, since it gives two ideals: {one}, and {other}"),
                )
                .with_cure("keep one, put all generators in one list, or end the text with resolve(NAME)")
            }
        }
    }
}
