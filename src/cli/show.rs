//! `show`, `check` and `export`: the commands that read a saved tree.
//!
//! The process is about to end, so they do not spend time on freeing a large tree.

use std::mem::ManuallyDrop;
use std::sync::mpsc;

use serde_json::json;

use super::arguments::{Check, Export, Show};
use super::console::Console;
use super::failure::{Code, Failure, Outcome};
use super::subject::{echo, no_such_chart};
use super::{compute, json};
use crate::resolution::ChartId;
use crate::resolution::check::Report;
use crate::resolution::geometry::Geometry;
use crate::session::{self, Input, Session};
use crate::view::notation::{Line, Page, Role, count};
use crate::{export, view};

/// Prints the tree of a session, or the input alone if it was stopped before it had one.
pub fn print_tree(input: &Input, session: Option<&Session>, threads: Option<usize>, console: Console) -> Outcome {
    if console.json {
        return console.stream(|out| json::write_line(&json::Tree::new(input, session, threads), out));
    }
    let mut lines = echo(input, console).finish();
    if let Some(session) = session {
        lines.extend(view::tree::tree(&session.tree, console.layout()));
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

pub fn show(Show { saved, output }: Show, console: Console) -> Outcome {
    let console = console.with(output);
    let Some(id) = saved.chart().cloned() else {
        let session = ManuallyDrop::new(compute(saved.limits, move || Ok(session::load(&saved.file)?))?);
        return print_tree(&session.input, Some(&session), None, console);
    };
    // What the file itself says of a chart is printed even if the working out of its geometry is stopped.
    let (fallback, summary) = mpsc::channel();
    let outcome = compute(saved.limits, move || {
        let (session, id) = (ManuallyDrop::new(session::load(&saved.file)?), &id);
        let node = session.tree.get(id).ok_or_else(|| no_such_chart(&session.tree, id))?;
        if console.json {
            return Ok(json::line(&json::Chart::new(&session, id, node)));
        }
        let with_notes = |lines| console.render(&[lines, notes(&session, [id], console)].concat());
        let _ = fallback.send(with_notes(view::chart::summary(&session.tree, id, console.layout())));
        let geometry = Geometry::of(&session.tree, id);
        Ok(with_notes(view::chart::details(&session.tree, id, &geometry, console.layout())))
    });
    match outcome {
        Ok(text) => console.print(text),
        Err(failure) => console.print(summary.try_recv().unwrap_or_default()).and(Err(failure)),
    }
}

pub fn check(Check { file, jobs, limits, output }: Check, console: Console) -> Outcome {
    let console = console.with(output);
    let (session, report) = compute(limits, move || {
        let session = session::load(&file)?;
        let report = session.verify(jobs)?;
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
    json::line(&json!({
        "verified": failures.is_empty(),
        "status": if failures.is_empty() { json::status(session.tree.is_resolved()) } else { "failed" },
        "vars": session.input.vars,
        "ideal": session.input.generators(),
        "charts": charts,
        "pending": pending.iter().map(ChartId::to_string).collect::<Vec<_>>(),
        "failures": failures,
    }))
}

fn report_text(session: &Session, Report { charts, pending, failures }: &Report, console: Console) -> String {
    let mut page = echo(&session.input, console);
    page.blank();
    for failure in failures {
        page.paragraph(Role::Warning, &failure.to_string());
    }
    let holds = format!("Verified: every claim of {} holds.", count(*charts, "chart"));
    if failures.is_empty() && session.tree.is_resolved() {
        page.paragraph(Role::Good, &holds);
        let sequence = console.notation.sequence(&session.tree.sequence(), true);
        page.paragraph(Role::Plain, &format!("The tree is a resolution, with the sequence {sequence}."));
    } else if failures.is_empty() {
        page.paragraph(Role::Plain, &holds);
        let pending = count(pending.len(), "pending chart");
        page.paragraph(Role::Warning, &format!("With {pending}, the tree is not yet a resolution."));
    }
    console.render(&page.finish())
}

pub fn export(Export { to, saved }: Export, console: Console) -> Outcome {
    console.print(compute(saved.limits, move || {
        let Session { tree, notes, .. } = session::load(&saved.file)?;
        match saved.chart() {
            None => Ok(export::tree(&tree, &notes, to)),
            Some(id) => export::chart(&tree, id, &notes, to).ok_or_else(|| no_such_chart(&tree, id)),
        }
    })?)
}
