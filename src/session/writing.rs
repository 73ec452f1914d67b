//! From a session to the text of its file.

use std::io::{self, BufWriter, Write};

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::{Serialize, Serializer};

use super::{Input, Session, View, format};
use crate::algebra::Poly;
use crate::resolution::{ChartId, Node, Origin, State, Tree};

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
    let has_cover = session.iter().flat_map(|it| it.tree.iter()).any(|(_, node)| node.chart.origin == Origin::Cover);
    let file = format::File {
        // The least version that holds the session, so that as many releases as possible can open it.
        version: if has_cover { format::VERSION } else { 1 },
        input: format::Input { vars: input.vars.clone(), ideal: input.generators(), at: input.coordinates() },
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

/// Charts are turned into text one at a time, since a run that has met its memory limit must still be saved.
struct Charts<'a>(Option<&'a Tree>);

impl Serialize for Charts<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().flat_map(|tree| tree.iter()).map(|(id, node)| chart(id, node)))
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

fn chart(id: &ChartId, Node { chart, state }: &Node) -> format::Chart {
    let texts = |polys: &[Poly]| super::texts(polys, &chart.vars);
    format::Chart {
        id: id.to_string(),
        origin: match &chart.origin {
            Origin::Root | Origin::Projective => format::Origin::Root,
            Origin::Piece | Origin::Patch { .. } => format::Origin::Piece,
            Origin::Cover => format::Origin::Cover,
            Origin::BlowUp { index, exceptional, coordinates } => format::Origin::BlowUp {
                parameter: index + 1,
                exceptional: exceptional.text(&chart.vars),
                coordinates: texts(coordinates),
            },
        },
        vars: chart.vars.clone(),
        map: texts(&chart.map),
        relations: texts(&chart.relations),
        units: texts(&chart.units),
        part: texts(&chart.part),
        ideal: texts(&chart.ideal),
        codimension: chart.codimension,
        weak_transform: chart.weak_transform.as_deref().map(texts),
        group: (!chart.group.is_trivial())
            .then(|| format::Group { orders: chart.group.orders.clone(), characters: chart.group.characters.clone() }),
        divisors: (chart.divisors.iter())
            .map(|divisor| format::Divisor {
                equation: divisor.equation.text(&chart.vars),
                step: divisor.step.strings(),
                multiplicity: divisor.multiplicity,
            })
            .collect(),
        state: match state {
            State::Pending => format::State::Pending,
            State::Smooth => format::State::Smooth,
            State::Split => format::State::Split,
            State::BlownUp(centre) => format::State::BlownUp {
                parameters: texts(&centre.parameters),
                weights: centre.weights.clone(),
                marking: centre.marking,
            },
        },
    }
}
