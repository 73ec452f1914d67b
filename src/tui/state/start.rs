//! The start screen: new equations, recent sessions and the gallery, in one list.

use crate::input::gallery::{self, Entry};
use crate::resolution::Goal;
use crate::session::state::Recent;
use crate::tui::action::Motion;
use crate::tui::layout::keep_in_view;
use crate::view::notation::count;

/// The recent sessions that are listed until a filter asks for more.
const RECENT_SHOWN: usize = 4;

/// A recent session.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Earlier {
    pub recent: Recent,
    /// Whether the user gave the file its name.
    pub named: bool,
    /// In seconds.
    pub age: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    Heading(&'static str),
    New,
    Session(Earlier),
    Gallery(&'static Entry),
}

#[derive(Default)]
pub struct Start {
    pub items: Vec<Item>,
    pub cursor: usize,
    pub top: usize,
    pub filter: String,
    /// For the gallery and for new equations.
    pub goal: Goal,
    earlier: Vec<Earlier>,
}

impl Start {
    pub fn new() -> Self {
        let mut start = Self::default();
        start.set_filter("");
        start
    }

    /// The cursor goes to the newest session if that is unfinished, unless the user has chosen something meanwhile.
    pub fn set_earlier(&mut self, earlier: Vec<Earlier>) {
        let chosen = self.selected().filter(|item| **item != Item::New).cloned();
        self.earlier = earlier;
        self.set_filter(&self.filter.clone());
        let is_chosen = |item: &Item| match (item, &chosen) {
            (Item::Session(one), Some(Item::Session(other))) => one.recent.path == other.recent.path,
            _ => Some(item) == chosen.as_ref(),
        };
        if let Some(row) = self.items.iter().position(is_chosen) {
            self.cursor = row;
        } else if self.filter.is_empty() && self.earlier.first().is_some_and(|newest| !newest.recent.resolved) {
            self.go(Motion::By(1), 0);
        }
    }

    pub fn set_filter(&mut self, filter: &str) {
        let words: Vec<String> = filter.split_whitespace().map(str::to_lowercase).collect();
        let passes = |texts: &[&str]| {
            let text = texts.join(" ").to_lowercase();
            words.iter().all(|word| text.contains(word))
        };
        let sessions = self.earlier.iter().filter(|Earlier { recent, named, .. }| {
            passes(&["recent sessions", &recent.title, recent.path.to_str().filter(|_| *named).unwrap_or_default()])
        });
        let sessions = sessions.take(if words.is_empty() { RECENT_SHOWN } else { usize::MAX });
        let sessions = sessions.map(|earlier| ("Recent sessions", Item::Session(earlier.clone())));
        let entries = gallery::entries().iter().filter(|e| passes(&[&e.name, &e.title, &e.group, &e.ideal, &e.note]));

        self.items = Vec::from_iter(words.is_empty().then_some(Item::New));
        let mut last = None;
        for (heading, item) in sessions.chain(entries.map(|entry| (entry.group.as_str(), Item::Gallery(entry)))) {
            self.items.extend((last.replace(heading) != Some(heading)).then_some(Item::Heading(heading)));
            self.items.push(item);
        }
        (self.filter, self.top) = (filter.to_owned(), 0);
        self.go(Motion::First, 0);
    }

    pub fn selected(&self) -> Option<&Item> {
        self.items.get(self.cursor)
    }

    pub fn go(&mut self, motion: Motion, page: usize) {
        let goal = motion.from(self.cursor, self.items.len().saturating_sub(1), page);
        self.cursor = match self.items.get(goal) {
            Some(Item::Heading(_)) if goal < self.cursor && goal > 0 => goal - 1,
            Some(Item::Heading(_)) => goal + 1,
            _ => goal,
        };
    }

    pub fn settle(&mut self, height: usize) {
        self.top = keep_in_view(self.top, self.cursor, self.items.len(), height);
    }
}

impl Earlier {
    /// `5 minutes ago`
    pub fn when(&self) -> String {
        let units = [(86_400, "day"), (3600, "hour"), (60, "minute")];
        match units.into_iter().find(|&(length, _)| self.age >= length) {
            Some((length, unit)) => count(self.age / length, unit) + " ago",
            None => "just now".to_owned(),
        }
    }
}
