//! From a session to the text of its file.

use std::io::{self, BufWriter, Write};

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::{Serialize, Serializer};

use super::{Input, Session, View, chart, format, input};
use crate::resolution::{Chart, ChartId, Goal, Origin, Tree};

impl Session {
    /// The text of the session's file.
    #[cfg(any(test, fuzzing))]
    pub fn to_ron(&self) -> io::Result<String> {
        let mut bytes = Vec::new();
        write(&self.input, Some(self), &mut bytes)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    }
}

/// Writes the file of a session, or of an input that has none yet: a line for each field of each chart.
pub(super) fn write(input: &Input, session: Option<&Session>, out: &mut dyn Write) -> io::Result<()> {
    let file = format::File {
        version: least_version(input, session),
        input: input::write(input),
        view: session.map(|session| view(&session.view)).unwrap_or_default(),
        notes: session.iter().flat_map(|it| &it.notes).map(|(id, note)| (id.to_string(), note.clone())).collect(),
        bookmarks: ids(session.iter().flat_map(|session| &session.bookmarks)),
        set_aside: ids(session.iter().flat_map(|session| &session.set_aside)),
        charts: Charts(session.map(|session| &session.tree)),
    };
    let style = PrettyConfig::new().depth_limit(3).indentor("  ").new_line("\n");
    let mut out = BufWriter::with_capacity(1 << 16, out);
    out.write_all(format::NAME.as_bytes())?;
    options().to_io_writer_pretty(&mut out, &file, style).map_err(io::Error::other)?;
    out.write_all(b"\n")?;
    out.flush()
}

/// The least version that holds a session, so that as many releases as possible can open it.
fn least_version(input: &Input, session: Option<&Session>) -> u64 {
    let is_plain = input.goal == Goal::Smooth && input.field.is_rational() && !input.projective;
    if !is_plain || input.image_of.is_some() {
        return 3;
    }
    let needed = |chart: &Chart| match chart.origin {
        _ if !chart.pure_parts.is_empty() => 3,
        Origin::Cover => 2,
        _ => 1,
    };
    session.iter().flat_map(|session| session.tree.iter()).map(|(_, node)| needed(&node.chart)).max().unwrap_or(1)
}

/// Charts are turned into text one at a time, since a run that has met its memory limit must still be saved.
struct Charts<'a>(Option<&'a Tree>);

impl Serialize for Charts<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().flat_map(|tree| tree.iter()).map(|(id, node)| chart::write(id, node)))
    }
}

pub(super) fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

fn ids<'a>(ids: impl IntoIterator<Item = &'a ChartId>) -> Vec<String> {
    ids.into_iter().map(ChartId::to_string).collect()
}

fn view(view: &View) -> format::View {
    let small = |number: usize| u32::try_from(number).unwrap_or(u32::MAX);
    format::View {
        selected: if view.selected.depth() == 0 { String::new() } else { view.selected.to_string() },
        folded: ids(&view.folded),
        pane: view.pane.clone(),
        hide_smooth: view.hide_smooth,
        steps: view.steps,
        zoomed: view.zoomed,
        scroll: small(view.scroll),
        top: small(view.top),
        newton_step: small(view.newton_step),
    }
}
