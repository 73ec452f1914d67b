//! From a session to the text of its file.

use std::collections::BTreeSet;
use std::io;

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;

use super::{Input, Session, View, format};
use crate::algebra::Poly;
use crate::resolution::{ChartId, Node, Origin, State};

impl Session {
    /// The text of the session's file: a line for each field of each chart, charts depth first.
    pub fn to_ron(&self) -> io::Result<String> {
        text(&format::File {
            view: view(&self.view),
            notes: self.notes.iter().map(|(id, note)| (id.to_string(), note.clone())).collect(),
            bookmarks: ids(&self.bookmarks),
            set_aside: ids(&self.set_aside),
            charts: self.tree.iter().map(|(id, node)| chart(id, node)).collect(),
            ..unstarted(&self.input)
        })
    }
}

impl Input {
    /// The text of a session file without any chart.
    pub(super) fn to_ron(&self) -> io::Result<String> {
        text(&unstarted(self))
    }
}

fn unstarted(input: &Input) -> format::File {
    let input = format::Input { vars: input.vars.clone(), ideal: input.generators(), at: input.coordinates() };
    let (view, notes, bookmarks, set_aside, charts) = Default::default();
    format::File { version: format::VERSION, input, view, notes, bookmarks, set_aside, charts }
}

fn text(file: &format::File) -> io::Result<String> {
    let style = PrettyConfig::new().depth_limit(3).indentor("  ").new_line("\n");
    let mut text = format::NAME.to_owned();
    options().to_writer_pretty(&mut text, file, style).map_err(io::Error::other)?;
    Ok(text + "\n")
}

pub(super) fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

fn ids(ids: &BTreeSet<ChartId>) -> Vec<String> {
    ids.iter().map(ChartId::to_string).collect()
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
    let texts = |polys: &[Poly]| polys.iter().map(|poly| poly.text(&chart.vars)).collect();
    format::Chart {
        id: id.to_string(),
        origin: match &chart.origin {
            Origin::Root => format::Origin::Root,
            Origin::Piece => format::Origin::Piece,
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
