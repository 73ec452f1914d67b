//! What can lie over a screen and take its keys.

use std::path::PathBuf;

use tui_input::InputRequest;

use super::editor::Editor;
use crate::resolution::{ChartId, Input};
use crate::tui::action::{Action, Way};
use crate::tui::keys::{Context, lookup};
use crate::tui::work::{Export, Problem};

pub enum Dialog {
    Help(Help),
    /// The input as it was understood, with its notices.
    About {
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

#[derive(Default)]
pub struct Help {
    pub scroll: usize,
    pub filter: Editor,
    /// Whether the keys go into the filter.
    pub typing: bool,
}

impl Help {
    pub fn edit(&mut self, action: Action) {
        match action {
            Action::Search => *self = Self { typing: true, ..Self::default() },
            Action::Confirm => return self.typing = false,
            Action::Type(text) => self.filter.insert(&text),
            Action::Edit(request) => self.filter.edit(request),
            _ => return,
        }
        self.scroll = 0;
    }
}

impl Dialog {
    pub fn notice(title: &'static str, text: impl Into<String>) -> Self {
        Self::Notice { title, text: text.into(), scroll: 0 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    /// Going to the session of a related input, and to this chart in it.
    Switch(Option<ChartId>),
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
    /// If there are any, the text is one of these.
    pub options: Vec<&'static str>,
}

impl Field {
    fn choice(&self) -> usize {
        self.options.iter().position(|option| *option == self.editor.text()).unwrap_or(0)
    }

    /// Among options, Space and the arrow keys take the next, and a letter the one that begins with it.
    fn edit(&mut self, action: Action) {
        let beside = |way: Way| self.options.get(way.round(self.choice(), self.options.len()));
        let option = match action {
            Action::Type(text) if self.options.is_empty() => return self.editor.insert(&text),
            Action::Edit(request) if self.options.is_empty() => return self.editor.edit(request),
            Action::Type(text) if text == " " => beside(Way::Forward),
            Action::Type(text) => self.options.iter().find(|option| option.starts_with(&text)),
            Action::Edit(InputRequest::GoToNextChar) => beside(Way::Forward),
            Action::Edit(InputRequest::GoToPrevChar) => beside(Way::Back),
            _ => None,
        };
        if let Some(option) = option {
            self.editor = Editor::new(option);
        }
    }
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
        let field = |&(label, example): &(_, &str)| Field {
            label,
            example: example.into(),
            editor: Editor::default(),
            options: Vec::new(),
        };
        let fields = fields.iter().map(field).collect();
        Self { purpose, title: title.into(), fields, field: 0, problem: None, busy: false, recalled: None }
    }

    /// Adds a field that holds one of the options.
    pub fn with_choice(mut self, label: &'static str, options: &[&'static str], chosen: usize) -> Self {
        let editor = Editor::new(options[chosen]);
        self.fields.push(Field { label, example: String::new(), editor, options: options.to_vec() });
        self
    }

    pub fn choice(&self, field: usize) -> usize {
        self.fields.get(field).map_or(0, Field::choice)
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
            Action::Field(way) => self.field = way.round(self.field, self.fields.len()),
            Action::Pick(field) => self.field = field.min(self.fields.len() - 1),
            Action::History(way) => self.recall(way, history),
            other => self.fields[self.field].edit(other),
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
            if place < texts.len() || field.options.is_empty() {
                field.editor = Editor::new(texts.get(place).map_or("", String::as_str));
            }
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
    /// Each entry has the letter that chooses it, if one is left, and its text.
    pub entries: Vec<(Option<char>, String, Choice)>,
    pub cursor: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    Nothing,
    Copy(Export),
    Write(Export),
    Go(ChartId),
    RemoveBranch(ChartId),
    Switch(Box<Input>),
}

impl Menu {
    pub fn new(title: impl Into<String>, entries: impl IntoIterator<Item = (char, String, Choice)>) -> Self {
        let entries = entries.into_iter().map(|(letter, text, choice)| (Some(letter), text, choice)).collect();
        Self { title: title.into(), entries, cursor: 0 }
    }

    /// The entries get the letters in order, but for those that are keys of a menu.
    pub fn lettered(title: impl Into<String>, entries: Vec<(String, Choice)>) -> Self {
        let mut letters = ('a'..='z').filter(|letter| lookup(&letter.to_string(), &[Context::Menu]).is_none());
        let entries = entries.into_iter().map(|(text, choice)| (letters.next(), text, choice)).collect();
        Self { title: title.into(), entries, cursor: 0 }
    }

    /// Moves about, and gives what was chosen if the action chooses.
    pub fn apply(&mut self, action: Action, page: usize) -> Option<Choice> {
        let place = match action {
            Action::Confirm => self.cursor,
            Action::Pick(place) => place,
            Action::Type(text) => self.entries.iter().position(|(letter, ..)| text.chars().eq(*letter))?,
            Action::Move(motion) => {
                self.cursor = motion.from(self.cursor, self.entries.len().saturating_sub(1), page);
                return None;
            }
            _ => return None,
        };
        self.entries.get(place).map(|(.., choice)| choice.clone())
    }
}
