//! Cuts a text into statements, and takes out the declarations and the commands.

use super::labels::Head;
use crate::input::limits::{MAX_GENERATORS, past};
use crate::input::syntax::Token::*;
use crate::input::syntax::ring::{Rings, Statement};
use crate::input::syntax::{Bracket, Run, variables};
use crate::input::{Result, refusals};

/// Commands that ask about an ideal and define none. A script keeps its meaning without them.
#[rustfmt::skip]
const QUESTIONS: [&str; 26] = [
    "resolve", "presentTree", "desingularization", "dim", "codim", "dimension", "Dimension", "degree", "deg", "mult",
    "milnor", "tjurina", "vdim", "isPrime", "is_prime", "IsSingular", "is_singular", "is_smooth", "option", "quit",
    "exit", "inject_variables", "init_printing", "basering", "size", "numgens",
];

#[derive(Default)]
pub(super) struct Script<'a> {
    pub rings: Rings<'a>,
    /// The statements that give polynomials.
    pub statements: Vec<Run<'a>>,
    pub notices: Vec<String>,
}

impl<'a> Script<'a> {
    pub fn new(text: Run<'a>) -> Result<Self> {
        for (at, token) in text.tokens.iter().enumerate() {
            let refusal = match (token, text.skip(at + 1).tokens) {
                (Word("characteristic"), [Equals, Number(p), ..]) if *p != "0" => Some(refusals::characteristic()),
                (Word(word), _) if word.len() > 1 => refusals::of_word(word),
                _ => None,
            };
            refusal.map_or(Ok(()), |error| Err(error.or_at(text.skip(at).take(1).span())))?;
        }
        let mut script = Self::default();
        let mut skipped = Vec::new();
        for part in text.split(|token| token == Semicolon) {
            let mut rest = part;
            while !rest.is_empty() {
                let mut after = next_line(rest);
                let line = trimmed(rest.until(after));
                if let Some(command) = question(line) {
                    skipped.push(command);
                } else if !script.declares(line)? {
                    let first = after;
                    while matches!(after.tokens, [Plus | Minus, ..]) {
                        after = next_line(after);
                    }
                    if matches!(first.tokens, [Minus, ..]) && script.notices.is_empty() {
                        let cure = "to begin a new generator, end the line before it with a comma";
                        script
                            .notices
                            .push(format!("a line that begins with a minus sign continues the one before; {cure}"));
                    }
                    script.add(trimmed(rest.until(after)))?;
                }
                rest = after;
            }
        }
        skipped.sort_unstable();
        skipped.dedup();
        if !skipped.is_empty() {
            script.notices.push(format!("commands were passed over: {}", skipped.join(", ")));
        }
        script.notices.extend(script.rings.notice.map(str::to_owned));
        Ok(script)
    }

    fn declares(&mut self, line: Run<'a>) -> Result<bool> {
        match self.rings.read(line)? {
            Statement::Other => return Ok(line.is_empty()),
            Statement::Quotient(relations) => self.statements.push(relations),
            Statement::Declaration => {}
        }
        Ok(true)
    }

    fn add(&mut self, mut statement: Run<'a>) -> Result<()> {
        // Labels are labels within the braces of a system of equations too.
        if let Some(system) = statement.inside().filter(|inside| inside.items().any(|item| Head::of(item).is_some())) {
            return system.items().try_for_each(|item| self.add(trimmed(item)));
        }
        if matches!(statement.tokens, [Open(Bracket::Round, _), Number(_), Close(_)]) && !self.statements.is_empty() {
            return Err(statement
                .error(format!("`{statement}` has two readings: a generator, or the number of an equation"))
                .with_cure("leave out equation numbers"));
        }
        if let Some((before, _, ambient)) = statement.split_once(|token| token == Within) {
            // In `C \subset A^2 : y^2 = x^3` the equations come last.
            let (ambient, after) = ambient
                .split_once(|token| token == Colon)
                .filter(|_| before.len() == 1)
                .map_or((ambient, before), |(ambient, _, after)| (ambient, after));
            self.rings.read_ambient(ambient)?;
            statement = trimmed(after);
            let is_ring = ambient.tokens.iter().any(|token| matches!(token, Open(Bracket::Square, _)));
            let is_names = |item: &Run| item.bare().items().all(|name| matches!(name.tokens, [Word(_)]));
            if let Some(names) = statement.items().last().filter(|item| !is_ring && is_names(item)) {
                return Err(names
                    .error(format!(
                        "`{names}` has two readings here: generators, or variables that range over `{ambient}`"
                    ))
                    .with_cure("leave out the range; a parameter counts as one more variable"));
            }
        }
        let body = Head::of(statement).map_or(statement, |head| head.body);
        if let Some((head, _, conditions)) =
            body.inside().and_then(|set| set.split_once(|token| matches!(token, Colon | Bar)))
            && matches!(body.tokens, [Open(Bracket::Curly, _), ..])
            && let Some((Bracket::Round, point, space)) = head.bracket()
        {
            self.rings.add(variables::list(point)?, point)?;
            if let [Within, ..] = space.tokens {
                self.rings.read_ambient(space.skip(1))?;
            }
            statement = conditions;
        }
        for arguments in statement.split(|token| token == Comma).filter_map(|item| Head::of(item)?.arguments) {
            let names = variables::list(arguments)?.iter().map(|name| name.trim_end_matches('_').to_owned()).collect();
            self.rings.add(names, arguments)?;
        }
        self.statements.push(statement);
        if self.statements.len() > MAX_GENERATORS {
            return Err(past("the number of generators", MAX_GENERATORS).or_at(statement.span()));
        }
        Ok(())
    }
}

fn next_line(run: Run) -> Run {
    run.split_once(|token| token == Break).map_or(run.skip(run.len()), |(_, _, after)| after)
}

/// A statement without the punctuation that ends a sentence.
fn trimmed(mut run: Run) -> Run {
    while matches!(run.tokens, [.., Break | Dot | Colon | Comma]) {
        run = run.take(run.len() - 1);
    }
    run
}

/// The command of a statement such as `dim I`, `I.dimension()` or `list L = resolve(I)`.
fn question<'a>(statement: Run<'a>) -> Option<&'a str> {
    let command = match *statement.tokens {
        [Word("list"), Word(_), Equals, Word(command), ..]
        | [Word(_), Equals | Assign, Word(command @ "desingularization"), ..] => command,
        [Word(_), Dot, Word(command), Open(_, 0), _] | [Word(command)] | [Word(command), Word(_)] => command,
        [Word(command), Open(..), ..] if statement.skip(1).inside().is_some() => command,
        _ => return None,
    };
    QUESTIONS.contains(&command).then_some(command)
}
