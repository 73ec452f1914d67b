//! Cuts a text into statements, and takes out the declarations.

use super::labels::Head;
use crate::input::error::Result;
use crate::input::limits::{MAX_GENERATORS, past};
use crate::input::refusals;
use crate::input::syntax::Token::*;
use crate::input::syntax::{Bracket, Declarations, Run, Task, variables};

#[derive(Default)]
pub(super) struct Statements<'a> {
    pub declared: Declarations<'a>,
    pub notices: Vec<String>,
}

impl<'a> Statements<'a> {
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
        for part in text.split(|token| token == Semicolon) {
            let mut rest = part;
            while !rest.is_empty() {
                let mut after = next_line(rest);
                let line = trimmed(rest.until(after));
                if !line.is_empty() && !script.declared.read(line)? {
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
        let declared = &mut script.declared;
        let lacks_x = declared.has_implicit_x && text.words().any(|word| word == "x");
        if let Some(vars) = declared.vars.as_mut().filter(|vars| lacks_x && !vars.iter().any(|var| var == "x")) {
            vars.insert(0, "x".into());
        }
        Ok(script)
    }

    fn add(&mut self, mut statement: Run<'a>) -> Result<()> {
        // Labels are labels within the braces of a system of equations too.
        if let Some(system) = statement.inside().filter(|inside| inside.items().any(|item| Head::of(item).is_some())) {
            return system.items().try_for_each(|item| self.add(trimmed(item)));
        }
        if matches!(statement.tokens, [Open(Bracket::Round, _), Number(_), Close(_)]) && !self.declared.steps.is_empty()
        {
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
            self.declared.read_ambient(ambient)?;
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
            && let Some((Bracket::Round | Bracket::Square, point, space)) = head.bracket()
        {
            for names in point.split(|token| token == Colon) {
                self.declared.add(variables::list(names)?, point)?;
            }
            if let [Within, ..] = space.tokens {
                self.declared.read_ambient(space.skip(1))?;
            }
            statement = conditions;
        }
        for head in statement.split(|token| token == Comma).filter_map(Head::of) {
            let Some(arguments) = head.arguments else { continue };
            let listed = variables::list(arguments)?;
            let names = listed.iter().map(|name| name.trim_end_matches('_')).chain(head.parameters());
            self.declared.add(names.map(str::to_owned).collect(), arguments)?;
        }
        self.declared.push(statement, Task::Polynomials);
        if self.declared.steps.len() > MAX_GENERATORS {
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
