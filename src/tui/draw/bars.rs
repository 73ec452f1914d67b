//! The single rows above and below the boxes: the header, the status or a message, and the footer.

use std::time::Duration;

use ratatui::layout::{Margin, Rect};

use super::canvas::Canvas;
use crate::algebra::Poly;
use crate::job::Mode;
use crate::resolution::{ChartId, Goal, Input, State};
use crate::session::SaveStatus;
use crate::tui::action::{Action, Way};
use crate::tui::help::paragraphs;
use crate::tui::keys::{self, Context};
use crate::tui::layout::Rows;
use crate::tui::state::{App, Dialog, Explorer};
use crate::view::notation::{Layout, Line, Notation, Role, Symbols, count, finished, width};

const WIDEST_TITLE: usize = 80;
/// A title is factored for each frame, so only a short one.
const FACTORED_TERMS: usize = 20;
const MESSAGE_ROWS: usize = 5;

pub(super) fn indented(row: Rect) -> Rect {
    row.inner(Margin::new(1, 0))
}

pub(super) fn header(canvas: &mut Canvas, row: Rect, explorer: &Explorer) {
    let (notation, mut rest) = (canvas.notation, indented(row));
    let (role, storage) = match (&explorer.storage.status, &explorer.storage.name) {
        (SaveStatus::Failed(_), _) => (Role::Warning, "NOT SAVED".to_owned()),
        (_, None) => (Role::Dim, "unnamed".to_owned()),
        (status, Some(path)) => {
            let name = path.file_name().filter(|_| row.width >= 110).map(|name| name.to_string_lossy() + " ");
            let word = if *status == SaveStatus::Saved { " saved" } else { "saving" };
            (Role::Dim, format!("{}{word}", notation.truncate(&name.unwrap_or_default(), 30)))
        }
    };
    let storage = canvas.append_right(&mut rest, &Line::new(role, format!("   {storage}")));
    canvas.on_click(storage, Action::Save);
    canvas.append(&mut rest, &Line::new(Role::Heading, "blowtree  "));

    let input = &explorer.session.input;
    if input.goal.has_boundary() {
        let goal = canvas.append(&mut rest, &Line::new(Role::Label, format!("{}  ", input.goal.name())));
        canvas.on_click(goal, Action::Goals);
    }
    let room = usize::from(rest.width);
    let sequence =
        sequence(explorer, notation, room.saturating_sub(2 + width(&title(input, notation, room)).min(room / 3)));
    let sequence = canvas.append_right(&mut rest, &Line::new(Role::Accent, format!("  {sequence}")));
    canvas.on_click(sequence, Action::ListSteps);
    let title = canvas.put(rest, &Line::new(Role::Plain, title(input, notation, rest.width.into())));
    canvas.on_click(title, Action::About);
}

/// The start of the equations, and where they are looked at.
fn title(input: &Input, notation: Notation, columns: usize) -> String {
    let (symbols, layout) = (Symbols::new(&input.vars, &input.field), Layout::new(notation, columns));
    let place = match &input.at {
        Some(point) => format!(" at {}", layout.point(point, &symbols, input.projective).replace(' ', "")),
        None if input.projective => format!(" in {}", notation.power("P", input.vars.len().saturating_sub(1))),
        None => String::new(),
    };
    let room = WIDEST_TITLE.min(columns.saturating_sub(width(&place)).max(columns / 2));
    match &input.image_of {
        Some(map) => notation.truncate(&format!("image of {map}"), room) + &place,
        None if input.ideal.len() == 1 || input.ideal.iter().map(Poly::term_count).sum::<usize>() <= FACTORED_TERMS => {
            let factored: Vec<String> = input.ideal.iter().map(|poly| layout.factored(poly, &symbols)).collect();
            notation.truncate(&factored.join(", "), room) + &place
        }
        None => notation.polys_within(&input.ideal, &symbols, room) + &place,
    }
}

/// The sequence of invariants, or as much of its start as fits with a count of the rest.
fn sequence(explorer: &Explorer, notation: Notation, columns: usize) -> String {
    let total = explorer.steps.len();
    let invariants: Vec<_> = explorer.steps.iter().take(columns / 6).map(|step| step.invariant.clone()).collect();
    let more = if explorer.resolved { "" } else { " so far" };
    let start = |shown: usize| match total - shown {
        0 => notation.sequence(&invariants, explorer.resolved.then_some(explorer.session.input.goal)),
        _ if shown == 0 => format!("{}{more}", count(total, "step")),
        rest => format!("{} {rest} more{more}", notation.sequence(&invariants[..shown], None)),
    };
    let brief = start(invariants.len()).replace(finished(Goal::Log), "snc");
    [start(invariants.len()), brief]
        .into_iter()
        .chain((0..invariants.len()).rev().map(start))
        .find(|text| width(text) <= columns)
        .unwrap_or_default()
}

/// Breadcrumbs on the left, and the job's progress on the right.
pub(super) fn status(canvas: &mut Canvas, row: Rect, explorer: &Explorer) {
    let (notation, mut rest) = (canvas.notation, indented(row));
    // The id of the selected chart comes before all else.
    let progress = progress(explorer);
    if explorer.selected().to_string().len() + 4 + progress.width() <= rest.width.into() {
        canvas.append_right(&mut rest, &progress);
    }
    let crumbs: Vec<(ChartId, String)> =
        explorer.selected().lineage().map(|id| (id.clone(), crumb(explorer, &id, notation))).collect();
    let separator = notation.pick(" > ", " › ");
    let mut room = usize::from(rest.width).saturating_sub(8);
    let fits = |(_, text): &&(_, String)| room.checked_sub(width(text) + 3).map(|left| room = left).is_some();
    let skipped = crumbs.len() - crumbs.iter().rev().take_while(fits).count().max(1);
    if skipped > 0 {
        canvas.append(&mut rest, &Line::new(Role::Dim, notation.ellipsis()));
    }
    for (place, (id, text)) in crumbs.into_iter().enumerate().skip(skipped) {
        canvas.append(&mut rest, &Line::new(Role::Dim, if place > 0 { separator } else { "" }));
        let role = if id == *explorer.selected() { Role::Heading } else { Role::Plain };
        let cells = canvas.append(&mut rest, &Line::new(role, text));
        canvas.on_click(cells, Action::Select(id));
    }
}

/// A chart's id, and the invariant that is blown up in it.
fn crumb(explorer: &Explorer, id: &ChartId, notation: Notation) -> String {
    match explorer.session.tree.get(id).map(|node| &node.state) {
        Some(State::BlownUp(centre)) if !id.is_branch() => format!("{id} {}", notation.invariant(&centre.invariant())),
        _ => id.to_string(),
    }
}

fn progress(explorer: &Explorer) -> Line {
    let (job, session) = (&explorer.progress, &explorer.session);
    let (aside, failed, charts) = (session.set_aside.len(), job.failed.len(), session.tree.chart_count());
    let mut facts = vec![match explorer.pending {
        0 => count(charts, "chart"),
        pending => format!("{} done, {} pending", charts - pending, pending.saturating_sub(aside + failed)),
    }];
    facts.extend((aside > 0).then(|| format!("{aside} set aside")));
    facts.extend((failed > 0).then(|| format!("{failed} failed")));
    facts.extend(session.view.hide_smooth.then(|| "finished ones hidden".to_owned()));
    facts.extend((job.elapsed.as_secs() > 0).then(|| clock(job.elapsed)));
    let activity = match (job.mode, job.in_hand.first()) {
        (Mode::Paused, _) => "  paused:".to_owned(),
        (_, Some((id, time))) if time.as_secs() > 0 => format!("  working on {id} ({}):", clock(*time)),
        (_, Some((id, _))) => format!("  working on {id}:"),
        (Mode::Stepping, None) => "  step mode:".to_owned(),
        (Mode::Running, None) => String::new(),
    };
    Line::new(Role::Accent, activity).with(Role::Dim, format!(" {}", facts.join(", ")))
}

/// `0:07`, `1:02:07`
fn clock(time: Duration) -> String {
    let (minutes, seconds) = (time.as_secs() / 60, time.as_secs() % 60);
    match minutes / 60 {
        0 => format!("{minutes}:{seconds:02}"),
        hours => format!("{hours}:{:02}:{seconds:02}", minutes % 60),
    }
}

/// A message takes the place of the status, and of as many rows above as it needs. While a job runs, its progress
/// stays in view.
pub(super) fn message(canvas: &mut Canvas, app: &App, rows: &Rows) {
    let Some((role, text)) = &app.desk.message else { return };
    let lines = paragraphs(*role, text, Layout::new(canvas.notation, indented(rows.body).width.into()));
    let running = app.shown().is_some_and(|explorer| explorer.progress.busy);
    let bottom = if running { rows.body.bottom() } else { rows.status.bottom() };
    let height = (lines.len().min(MESSAGE_ROWS) as u16).min(bottom);
    let area = Rect { y: bottom - height, height, ..rows.body };
    canvas.clear(area);
    for (row, line) in area.rows().zip(&lines) {
        canvas.put(indented(row), line);
    }
}

/// The keys of most use here, as many as fit. Each can be clicked.
pub(super) fn footer(canvas: &mut Canvas, row: Rect, app: &App) {
    let contexts = app.contexts();
    let hint = |key: &str, word: &str| Line::new(Role::Label, key).with(Role::Plain, format!(" {word}"));
    let is_bound = |key: &str, action: &Action| keys::lookup(key, &contexts) == Some(action);
    let own = keys::active(&contexts).filter(|binding| !binding.hint.is_empty()).filter_map(|binding| {
        let (names, action) = binding.keys.first()?;
        let works = is_bound(names.split(' ').next()?, action) && suggests(app, action);
        works.then(|| (hint(&binding.short_label(), binding.hint), action.clone()))
    });
    let named = |(action, word): (Action, &str)| Some((hint(keys::key_for(&action, &contexts)?, word), action));
    let staples = [
        (Action::Goals, "goal"),
        (Action::AskPoint, "point"),
        (Action::BlowUp, "blow up"),
        (Action::Search, "search"),
        (Action::Fold, "fold"),
        (Action::FullScreen, "full screen"),
        (Action::ListSteps, "steps"),
        (Action::EditNote, "note"),
        (Action::Copy, "copy"),
        (Action::Save, "save"),
        (Action::StartScreen, "open"),
    ];
    let staples = staples.into_iter().filter(|_| contexts.contains(&Context::Explorer)).filter_map(named);

    let mut rest = indented(row);
    for (line, action) in [(Action::Quit, "quit"), (Action::Help, "help")].into_iter().filter_map(named) {
        let cells = canvas.append_right(&mut rest, &line);
        canvas.on_click(cells, action);
        rest.width = rest.width.saturating_sub(2);
    }
    let mut hints: Vec<_> = own.chain(staples).collect();
    // In a list, j and k do what the brackets do.
    hints.retain(|(_, action)| !contexts.contains(&Context::Listing) || *action != Action::Item(Way::Back));
    // Without this key, a new user would never see the other panes.
    hints.splice(hints.len().min(1)..hints.len().min(1), named((Action::NextPane(Way::Forward), "pane")));
    for (line, action) in hints {
        if line.width() > rest.width.into() {
            break;
        }
        let cells = canvas.append(&mut rest, &line);
        canvas.on_click(cells, action);
        let gap = " ".repeat(rest.width.min(2).into());
        canvas.append(&mut rest, &Line::new(Role::Plain, gap));
    }
}

fn suggests(app: &App, action: &Action) -> bool {
    match (&app.desk.dialog, app.shown()) {
        (Some(Dialog::Prompt(prompt)), _) => !matches!(action, Action::Field(_)) || prompt.fields.len() > 1,
        (Some(Dialog::Waiting(..)), _) => *action == Action::Cancel,
        (Some(_), _) => true,
        (None, _) if *action == Action::Grain && app.desk.notation == Notation::Ascii => false,
        (None, Some(explorer)) => explorer.note.is_some() || explorer.suggests(action),
        (None, None) => *action != Action::Cancel || app.explorer.is_some() || !app.start.filter.is_empty(),
    }
}
