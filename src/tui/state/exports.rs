//! What can be copied or written to a file.

use super::desk::Desk;
use super::dialog::{Choice, Dialog, Menu, Prompt, Purpose};
use super::explorer::Explorer;
use crate::export::Format;
use crate::tui::action::Effect;
use crate::tui::work::{Export, Task};
use crate::view::notation::plain;

/// The letter that chooses a format for a chart, and its name. For the tree the letter is a capital.
fn label(format: Option<Format>) -> (char, &'static str) {
    match format {
        None => ('t', "as text"),
        Some(Format::Singular) => ('s', "for Singular"),
        Some(Format::Macaulay2) => ('m', "for Macaulay2"),
        Some(Format::Sage) => ('a', "for Sage"),
        Some(Format::Oscar) => ('o', "for OSCAR"),
        Some(Format::Latex) => ('l', "as LaTeX"),
        Some(Format::Dot) => ('d', "for Graphviz"),
    }
}

impl Explorer {
    pub(super) fn offer_exports(&self, title: &str, choice: fn(Export) -> Choice, desk: &mut Desk) {
        let (pane, chart) = (self.panes.chosen, self.selected());
        let area = self.panels(desk.window).text_of(pane).unwrap_or(desk.window);
        let content = self.content(pane, area, desk.notation);
        let shown = Export::Shown(plain(&content.head) + &plain(content.body));
        let mut entries = vec![
            ('e', format!("the equations of chart {chart}"), Export::Equations),
            ('p', format!("the {} pane as it is shown", pane.name()), shown),
        ];
        let formats = || [None].into_iter().chain(Format::ALL.map(Some)).map(|format| (format, label(format)));
        for (format, (letter, name)) in formats() {
            entries.push((letter, format!("chart {chart} {name}"), Export::Chart(format)));
        }
        for (format, (letter, name)) in formats() {
            entries.push((letter.to_ascii_uppercase(), format!("the whole tree {name}"), Export::Tree(format)));
        }
        let entries = entries.into_iter().map(|(letter, text, export)| (letter, text, choice(export)));
        desk.dialog = Some(Dialog::Menu(Menu::new(title, entries)));
    }

    pub(super) fn ask_for_file(&self, what: Export, desk: &mut Desk) {
        let (stem, format) = match what {
            Export::Tree(format) => ("tree".to_owned(), format),
            Export::Chart(format) => (format!("chart-{}", self.selected()), format),
            _ => (format!("chart-{}", self.selected()), None),
        };
        let name = format!("{stem}.{}", format.map_or("txt", |format| format.extension()));
        let prompt = Prompt::new(Purpose::Write(what), "Write to a file", &[("file", "its name")]);
        desk.dialog = Some(Dialog::Prompt(prompt.filled(&name)));
    }

    pub(super) fn export(&mut self, what: Export, desk: &mut Desk) {
        let (notes, notation) = (self.session.notes.clone(), desk.notation);
        desk.effects.push(Effect::Run(Task::Export { subject: self.subject(), notes, what, notation }));
    }
}
