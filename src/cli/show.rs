//! `show`, `check` and `export`: the commands that read a tree.
//!
//! The process is about to end, so they do not spend time on freeing a large tree.

use std::mem::ManuallyDrop;
use std::sync::mpsc;

use serde_json::json;

use super::console::Console;
use super::failure::{Code, Failure, Outcome};
use super::json;
use super::options::{Check, Export, Show};
use super::subject::{echo, no_such_chart};
use super::work::{Work, compute, start};
use crate::resolution::check::Report;
use crate::resolution::geometry::Geometry;
use crate::resolution::{ChartId, Goal};
use crate::session::{self, Input, Session, Source};
use crate::view::notation::{Line, Page, Role, count};
use crate::{export, view};

/// Prints the tree of a session, or the input alone if it was stopped before it had one.
pub fn print_tree(input: &Input, session: Option<&Session>, threads: Option<usize>, console: Console) -> Outcome {
    if console.json {
        return console.stream(|out| json::write_line(&json::Tree::new(input, session, threads), out));
    }
    let mut lines = echo(input, console).finish();
    if let Some(session) = session {
        lines.extend(view::tree::tree(session.atlas(), console.layout()));
        lines.extend(notes(session, session.notes.keys(), console));
    }
    console.print(console.render(&lines))
}

fn notes<'a>(session: &Session, ids: impl IntoIterator<Item = &'a ChartId>, console: Console) -> Vec<Line> {
    let mut page = Page::new(console.layout());
    for (id, note) in ids.into_iter().filter_map(|id| session.notes.get_key_value(id)) {
        page.heading(&format!("Note on chart {id}"));
        note.lines().for_each(|line| page.paragraph(Role::Plain, &console.notation.safe(line)));
    }
    let lines = page.finish();
    lines.first().map(|_| Line::default()).into_iter().chain(lines).collect()
}

/// The session that INPUT is, as it stands, or else the whole resolution of its equations.
fn session_of(source: Result<Source, session::Error>, work: &Work, console: Console) -> Outcome<ManuallyDrop<Session>> {
    let Source { contents, is_saved, notices, .. } = source.map_err(|error| match error {
        session::Error::SyntaxInFile { path, error } => {
            Failure::bad_input(format!("{} is not a session, and as equations it has a fault: {error}", path.display()))
        }
        other => other.into(),
    })?;
    console.notices(&notices);
    if is_saved { start(contents, console) } else { work.resolve(contents, console) }.map(ManuallyDrop::new)
}

pub fn show(Show { tree, choice, output }: Show, console: Console) -> Outcome {
    let (console, limits) = (console.with(output), tree.limits);
    let Some(id) = choice.chart() else {
        let session = compute(limits, move |work| session_of(Source::read(&tree.request()), work, console))?;
        return print_tree(&session.input, Some(&session), limits.jobs, console);
    };
    // What the file itself says of a chart is printed even if the working out of its geometry is stopped.
    let (fallback, summary) = mpsc::channel();
    let outcome = compute(limits, move |work| {
        let (session, id) = (session_of(Source::read_around(&tree.request(), &id), work, console)?, &id);
        let node = session.tree.get(id).ok_or_else(|| no_such_chart(&session.tree, id))?;
        if console.json {
            return Ok(json::line(&json::Chart::new(&session, id, node)));
        }
        let with_notes = |lines| console.render(&[lines, notes(&session, [id], console)].concat());
        let _ = fallback.send(with_notes(view::chart::summary(session.atlas(), id, console.layout())));
        let geometry = Geometry::of(&session.tree, id);
        let divisors = session.atlas().find_divisors();
        Ok(with_notes(view::chart::details(session.atlas().named(&divisors), id, &geometry, console.layout())))
    });
    match outcome {
        Ok(text) => console.print(text),
        Err(failure) => console.print(summary.try_recv().unwrap_or_default()).and(Err(failure)),
    }
}

pub fn check(Check { tree, output }: Check, console: Console) -> Outcome {
    let console = console.with(output);
    let (session, report) = compute(tree.limits, move |work| {
        let session = session_of(Source::read(&tree.request()), work, console)?;
        work.say("verifying");
        let report = session.verify(work.jobs)?;
        Ok((session, report))
    })?;
    let text = if console.json { report_json(&session, &report) } else { report_text(&session, &report, console) };
    console.print(text)?;
    match &report.failures[..] {
        [] => Ok(()),
        [only] => Err(Failure::new(Code::Failed, only)),
        [first, rest @ ..] => Err(Failure::new(Code::Failed, format!("{first}; and {} more", rest.len()))),
    }
}

fn report_json(session: &Session, Report { charts, pending, failures }: &Report) -> String {
    let failures: Vec<_> = (failures.iter())
        .map(|it| json!({ "chart": it.chart.to_string(), "claim": it.claim.name(), "detail": it.detail }))
        .collect();
    json::answer(
        json::Echo::of(&session.input),
        json!({
            "verified": failures.is_empty(),
            "status": if failures.is_empty() { json::status(session.tree.is_resolved()) } else { "failed" },
            "charts": charts,
            "pending": pending.iter().map(ChartId::to_string).collect::<Vec<_>>(),
            "failures": failures,
        }),
    )
}

fn report_text(session: &Session, Report { charts, pending, failures }: &Report, console: Console) -> String {
    let mut page = echo(&session.input, console);
    page.blank();
    for failure in failures {
        page.paragraph(Role::Warning, &failure.to_string());
    }
    let result = if session.input.goal == Goal::Principal { "principalization" } else { "resolution" };
    let holds = format!("Verified: every claim of {} holds.", count(*charts, "chart"));
    if failures.is_empty() && session.tree.is_resolved() {
        page.paragraph(Role::Good, &holds);
        let sequence = console.notation.sequence(&session.tree.sequence(), Some(session.tree.goal()));
        page.paragraph(Role::Plain, &format!("The tree is a {result}, with the sequence {sequence}."));
    } else if failures.is_empty() {
        page.paragraph(Role::Plain, &holds);
        let pending = count(pending.len(), "pending chart");
        page.paragraph(Role::Warning, &format!("With {pending}, the tree is not yet a {result}."));
    }
    console.render(&page.finish())
}

pub fn export(Export { to, tree, choice }: Export, console: Console) -> Outcome {
    console.print(compute(tree.limits, move |work| {
        let session = session_of(Source::read(&tree.request()), work, console)?;
        let (atlas, notes) = (session.atlas(), &session.notes);
        match &choice.chart() {
            None => Ok(export::tree(atlas, notes, to)),
            Some(id) => export::chart(atlas, id, notes, to).ok_or_else(|| no_such_chart(atlas.tree, id)),
        }
    })?)
}
