//! What can lie over a screen and take its keys.

use std::path::PathBuf;

use super::editor::Editor;
use crate::export::Format;
use crate::resolution::ChartId;
use crate::tui::action::{Action, Way};
use crate::tui::work::{Export, Problem};

pub enum Dialog {
    Help {
        scroll: usize,
    },
    Notice {
        title: &'static str,
        text: String,
        scroll: usize,
    },
    /// Something is being worked out for this purpose, and Esc gives it up.
    Waiting(String, Purpose),
    Prompt(Prompt),
    Menu(Menu),
}

impl Dialog {
    pub fn notice(title: &'static str, text: impl Into<String>) -> Self {
        Self::Notice { title, text: text.into(), scroll: 0 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Filter,
    Search,
    Point,
    Centre,
    SaveAs,
    Copy,
    Write(Export),
}

pub struct Field {
    pub label: &'static str,
    /// Shown while the field is empty.
    pub example: String,
    pub editor: Editor,
}

pub struct Prompt {
    pub purpose: Purpose,
    pub title: String,
    pub fields: Vec<Field>,
    pub field: usize,
    pub problem: Option<Problem>,
    /// Whether what was entered is being worked on.
    pub busy: bool,
    /// The entry of the history on show, with what had been typed before.
    recalled: Option<(usize, Vec<String>)>,
}

impl Prompt {
    pub fn new(purpose: Purpose, title: impl Into<String>, fields: &[(&'static str, &str)]) -> Self {
        let field = |&(label, example): &(_, &str)| Field { label, example: example.into(), editor: Editor::default() };
        let fields = fields.iter().map(field).collect();
        Self { purpose, title: title.into(), fields, field: 0, problem: None, busy: false, recalled: None }
    }

    pub fn filled(mut self, text: &str) -> Self {
        self.fill(&[text.to_owned()]);
        self
    }

    pub fn text(&self, field: usize) -> &str {
        self.fields.get(field).map_or("", |field| field.editor.text())
    }

    pub fn texts(&self) -> Vec<String> {
        self.fields.iter().map(|field| field.editor.text().to_owned()).collect()
    }

    /// The text of a field that may be left empty.
    pub fn optional(&self, field: usize) -> Option<String> {
        Some(self.text(field).trim().to_owned()).filter(|text| !text.is_empty())
    }

    /// The first field as a path, in which `~` is the home folder.
    pub fn path(&self) -> PathBuf {
        let text = self.text(0).trim();
        match text.strip_prefix("~/").zip(std::env::home_dir()) {
            Some((rest, home)) => home.join(rest),
            None => text.into(),
        }
    }

    /// Whether the user has been told that the file exists, and asks again.
    pub fn insists(&self) -> bool {
        self.problem.as_ref().is_some_and(|problem| problem.occupied)
    }

    /// Applies an editing action. `history` has what was entered before, newest first.
    pub fn edit(&mut self, action: Action, history: &[&[String]]) {
        match action {
            Action::Type(text) => self.fields[self.field].editor.insert(&text),
            Action::Edit(request) => self.fields[self.field].editor.edit(request),
            Action::Field(way) => self.field = way.round(self.field, self.fields.len()),
            Action::Pick(field) => self.field = field.min(self.fields.len() - 1),
            Action::History(way) => self.recall(way, history),
            _ => {}
        }
    }

    fn recall(&mut self, way: Way, history: &[&[String]]) {
        let (shown, draft) = self.recalled.take().map_or_else(|| (0, self.texts()), |(at, draft)| (at + 1, draft));
        match shown.saturating_add_signed(-way.sign()).min(history.len()).checked_sub(1) {
            Some(entry) => {
                self.fill(history[entry]);
                self.recalled = Some((entry, draft));
            }
            None => self.fill(&draft),
        }
    }

    fn fill(&mut self, texts: &[String]) {
        for (place, field) in self.fields.iter_mut().enumerate() {
            field.editor = Editor::new(texts.get(place).map_or("", String::as_str));
        }
    }

    /// Shows the problem, with the cursor on the fault.
    pub fn refuse(&mut self, problem: Problem) {
        self.field = problem.field.unwrap_or(self.field).min(self.fields.len() - 1);
        if let Some(position) = problem.position {
            self.fields[self.field].editor.point_at(position);
        }
        (self.problem, self.busy) = (Some(problem), false);
    }
}

pub struct Menu {
    pub title: String,
    pub entries: Vec<(String, Choice)>,
    pub cursor: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    Nothing,
    Copy(Export),
    Write(Export),
    Go(ChartId),
    RemoveBranch(ChartId),
}

impl Menu {
    pub fn new(title: impl Into<String>, entries: Vec<(String, Choice)>) -> Self {
        Self { title: title.into(), entries, cursor: 0 }
    }

    /// All that can be copied or written. `pane` is the name and the text of the pane on the screen.
    pub fn exports(title: &str, chart: &ChartId, pane: (&str, String), choice: fn(Export) -> Choice) -> Self {
        let formats = || [None].into_iter().chain(Format::ALL.map(Some));
        let name = |format| match format {
            None => "as text",
            Some(Format::Singular) => "for Singular",
            Some(Format::Macaulay2) => "for Macaulay2",
            Some(Format::Sage) => "for Sage",
            Some(Format::Oscar) => "for OSCAR",
            Some(Format::Latex) => "as LaTeX",
            Some(Format::Dot) => "for Graphviz",
        };
        let mut entries = vec![
            (format!("the equations of chart {chart}"), Export::Equations),
            (format!("the {} pane as it is shown", pane.0), Export::Shown(pane.1)),
        ];
        entries.extend(formats().map(|format| (format!("chart {chart} {}", name(format)), Export::Chart(format))));
        entries.extend(formats().map(|format| (format!("the whole tree {}", name(format)), Export::Tree(format))));
        Self::new(title, entries.into_iter().map(|(text, export)| (text, choice(export))).collect())
    }
}
