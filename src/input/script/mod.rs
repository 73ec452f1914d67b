//! Whole scripts: which of their statements lead to the ideal.
//!
//! Nothing is run or evaluated here. The text is [`cut`] into statements, [`flow`] finds what each one builds on, and
//! [`choice`] picks the ideal. Only the statements that it builds on go to the reader; if one of those is not
//! evaluated, the script is refused.

mod choice;
mod cut;
mod declaration;
mod dialect;
mod effects;
mod expression;
mod flow;
mod pieces;
mod scope;
mod sides;
mod statement;
mod vocabulary;

use dialect::Dialect;
use statement::{Role, Statement};

use super::clean::Traced;
use super::error::{Result, brief, line_of, printable};
use super::words::is_wordlike;

/// How many skipped statements a notice quotes.
const QUOTED: usize = 5;

pub struct Selection {
    /// The text without the statements that do not lead to the ideal.
    pub kept: Traced,
    pub is_program: bool,
    pub notices: Vec<String>,
}

/// `text` is what a transcript kept of the `input`.
pub fn select(mut text: Traced, input: &str) -> Result<Selection> {
    let dialect = Dialect::of(text.text());
    if dialect == Dialect::Unknown && !text.text().split(|c: char| !c.is_ascii_alphabetic()).any(is_wordlike) {
        return Ok(Selection { kept: text, is_program: false, notices: Vec::new() });
    }
    let pieces = pieces::scan(text.text(), dialect);
    let statements = flow::analyse(&cut::statements(&pieces, text.text(), dialect), dialect)?;
    let is_program = dialect != Dialect::Unknown || statements.iter().any(|statement| statement.role == Role::Skipped);
    if !is_program {
        return Ok(Selection { kept: text, is_program, notices: Vec::new() });
    }
    let line = |statement: &Statement| line_of(input, text.origin(statement.span.clone()).start);
    let choice = choice::choose(&statements, dialect).map_err(|doubt| doubt.error(&statements, &text, line))?;
    let left_out =
        || statements.iter().zip(&choice.is_kept).filter(|(_, is_kept)| !**is_kept).map(|(statement, _)| statement);
    let skipped: Vec<&Statement> =
        left_out().filter(|statement| !matches!(statement.role, Role::Echo | Role::Argument)).collect();
    let mut notices = Vec::new();
    if !skipped.is_empty() && !choice.taken.is_empty() {
        let taken = choice.taken.iter().take(QUOTED).map(|&at| match statements[at].targets.first() {
            Some(name) => format!("`{}` of line {}", brief(name), line(&statements[at])),
            None => format!("the expression of line {}", line(&statements[at])),
        });
        notices.push(format!("the ideal is given by {}", listed(taken, choice.taken.len())));
        let quoted = skipped.iter().take(QUOTED).map(|statement| format!("`{}`", statement.excerpt(text.text())));
        notices.push(format!("skipped, and not run: {}", listed(quoted, skipped.len())));
    }
    let mut gaps: Vec<_> = left_out()
        .filter(|statement| statement.role != Role::Argument)
        .map(|statement| statement.span.clone())
        .collect();
    // An argument lies within the question that follows it.
    for &at in choice.taken.iter().filter(|&&at| statements[at].role == Role::Argument) {
        let (argument, question) = (&statements[at].span, &statements[at + 1].span);
        gaps.retain(|gap| gap != question);
        gaps.extend([question.start..argument.start, argument.end..question.end]);
    }
    gaps.sort_by_key(|gap| gap.start);
    let notices = notices.iter().map(|notice| printable(notice)).collect();
    text = text.without(&gaps, ";");
    Ok(Selection { kept: text, is_program, notices })
}

fn listed(first: impl Iterator<Item = String>, count: usize) -> String {
    let list = first.collect::<Vec<_>>().join(", ");
    if count > QUOTED { format!("{list} and {} more", count - QUOTED) } else { list }
}
