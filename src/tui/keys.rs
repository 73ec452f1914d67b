//! The one table of keys. The keyboard, the footer, the help screen and the manual all follow it.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::action::Action::{self, *};
use super::action::Motion::{By, First, Last, Pages};
use super::action::Pane::{self, Chart, Divisors, Graph, Newton, Notes, Picture, Points, Zeta};
use super::action::Way::{Back, Forward};

/// When a key applies. Several contexts hold at once, and the first that knows a key takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Start,
    Tree,
    /// A session is on the screen.
    Explorer,
    /// The keys are in a pane, not in the tree.
    InPane,
    /// The same, for keys that a pane may have its own use for.
    AnyPane,
    /// This pane is on the screen, wherever the keys are.
    Shown(Pane),
    Inside(Pane),
    /// The keys are in a pane that lists several entries.
    Listing,
    Prompt,
    Note,
    Menu,
    /// The help screen, a notice, or a wait for something.
    Reading,
    HelpScreen,
    /// The filter of the help screen is being typed.
    Filtering,
    /// The start screen or a session.
    Browsing,
    Always,
}

/// Actions that belong together, each with its keys.
pub struct Binding {
    pub context: Context,
    /// The names of an action's keys are separated by spaces.
    pub keys: &'static [(&'static str, Action)],
    pub meaning: &'static str,
    /// A word for the footer, if the binding is to be shown there.
    pub hint: &'static str,
}

pub struct Group {
    pub title: &'static str,
    pub bindings: &'static [Binding],
}

macro_rules! table {
    ($($title:literal { $($context:expr, [$($keys:literal $action:expr),+], $meaning:literal, $hint:literal;)+ })+) => {{
        use Context::*;
        &[$(Group {
            title: $title,
            bindings: &[$(Binding { context: $context, keys: &[$(($keys, $action)),+], meaning: $meaning, hint: $hint }),+],
        }),+]
    }};
}

pub static TABLE: &[Group] = table! {
    "Start screen" {
        Start, ["Down" Move(By(1)), "Up" Move(By(-1))], "next, previous entry; letters begin new equations", "move";
        Start, ["PgDn Ctrl-d" Move(Pages(1)), "PgUp Ctrl-u" Move(Pages(-1))], "a page down, up", "";
        Start, ["Home" Move(First), "End" Move(Last)], "first, last entry", "";
        Start, ["Enter" Confirm], "open the entry", "open";
        Start, ["Tab" NextGoal(Forward), "Shift-Tab" NextGoal(Back)], "next, previous goal", "goal";
        Start, ["Ctrl-c" Quit], "", "";
        Start, ["/" Search], "filter the list", "filter";
        Start, [">" Step(Forward)], "open the entry in step mode", "";
        Start, ["Esc" Cancel], "drop the filter, or go back to the open session", "back";
    }
    "Tree" {
        Tree, ["j Down" Move(By(1)), "k Up" Move(By(-1))], "next, previous chart", "move";
        Tree, ["h Left" Outward, "l Right" Inward], "fold or go up, unfold or go down", "";
        Tree, ["Space" Fold], "fold or unfold", "";
        Tree, ["z" FoldAll(true), "Z" FoldAll(false)], "fold all, unfold all", "";
        Tree, ["PgDn Ctrl-d" Move(Pages(1)), "PgUp Ctrl-u" Move(Pages(-1))], "a page down, up", "";
        Tree, ["g Home" Move(First), "G End" Move(Last)], "first, last chart", "";
        Tree, ["Enter" Confirm], "go into the pane, to scroll it and use its keys", "";
        Explorer, ["P Backspace" Parent], "parent", "";
        Explorer, ["J" Sibling(Forward), "K" Sibling(Back)], "next, previous sibling (or step)", "";
        Explorer, ["." Singular(Forward), "," Singular(Back)], "next, previous chart that is not finished", "";
        Explorer, ["H" HideSmooth], "hide or show the finished leaves", "";
        Explorer, ["t" ListSteps], "list the global steps, or the tree again", "";
        Explorer, ["F" WideTree], "give the tree the whole width, for long ids and equations", "";
    }
    "Panes" {
        InPane, ["Esc" Cancel], "back to the tree; in a text, h and Left too", "tree";
        AnyPane, ["h Left" Cancel], "", "";
        Explorer, ["Tab" NextPane(Forward), "Shift-Tab" NextPane(Back)], "next, previous pane", "";
        Explorer, ["1" ShowPane(Chart), "2" ShowPane(Newton), "3" ShowPane(Points), "4" ShowPane(Picture),
            "5" ShowPane(Notes)], "Chart, Newton, Points, Picture, Notes", "";
        Explorer, ["6" ShowPane(Divisors), "7" ShowPane(Zeta), "8" ShowPane(Graph)], "Divisors, Zeta, Graph", "";
        Listing, ["j Down" Item(Forward), "k Up" Item(Back)], "in a pane with a list: next, previous entry", "choose";
        Listing, ["Space" Move(Pages(1))], "", "scroll";
        AnyPane, ["j Down" Move(By(1)), "k Up" Move(By(-1))], "in any other: scroll", "scroll";
        AnyPane, ["PgDn Ctrl-d Space" Move(Pages(1)), "PgUp Ctrl-u" Move(Pages(-1))], "a page down, up", "";
        AnyPane, ["g Home" Move(First), "G End" Move(Last)], "top, bottom", "";
        Explorer, ["f" FullScreen], "let the pane fill the screen, or not", "";
        Explorer, ["x" InFull], "write huge polynomials in full, or cut them short", "in full";
    }
    "Newton" {
        Shown(Newton), ["[" Item(Back), "]" Item(Forward)], "previous, next hyperplane", "hyperplane";
        Shown(Newton), ["c" Monomial(Forward), "C" Monomial(Back)], "name the next, previous monomial", "monomial";
        Shown(Newton), ["v" Solid], "for three variables: the view in space, or the plane one", "3D";
        Inside(Newton), ["h Left" Arrow(-1, 0), "j Down" Arrow(0, -1), "k Up" Arrow(0, 1), "l Right" Arrow(1, 0)],
            "across: monomials; up and down: hyperplanes; in space: turn the view", "turn";
    }
    "Points" {
        Inside(Points), ["Enter" Confirm], "go to the chart that blows it up, or that answers for it", "its chart";
        Shown(Points), ["[" Item(Back), "]" Item(Forward)], "previous, next stratum", "stratum";
        Shown(Points), ["M" Method], "the working by the next method: 1, 2, ATW", "method";
        Explorer, ["p" AskPoint], "type a point; Newton then plots it too", "";
    }
    "Picture" {
        Inside(Picture), ["h Left" Arrow(-1, 0), "j Down" Arrow(0, -1), "k Up" Arrow(0, 1), "l Right" Arrow(1, 0)],
            "pan a curve, turn a surface", "move";
        Shown(Picture), ["+ =" Zoom(1), "-" Zoom(-1)], "zoom in, out", "zoom";
        Shown(Picture), ["0" ResetView], "the first view again", "reset";
        Shown(Picture), ["v" Grain], "draw in dots, blocks or letters, whichever your font shows best", "cells";
    }
    "Divisors, Zeta, Graph" {
        Inside(Divisors), ["Enter" Confirm], "go to the next chart that shows the divisor, pole or vertex", "its charts";
        Inside(Zeta), ["Enter" Confirm], "", "its charts";
        Inside(Graph), ["Enter" Confirm], "", "its charts";
        Shown(Divisors), ["[" Item(Back), "]" Item(Forward)], "previous, next divisor, pole or vertex", "divisor";
        Shown(Zeta), ["[" Item(Back), "]" Item(Forward)], "", "pole";
        Shown(Graph), ["[" Item(Back), "]" Item(Forward)], "", "vertex";
        Shown(Graph), ["c" SingularPoint(Forward), "C" SingularPoint(Back)], "the graph of the next, previous singular point", "point";
    }
    "Resolving, and what if" {
        Explorer, ["L" Goals], "switch to another goal; the present tree is kept", "";
        Explorer, ["r" Pause], "pause, or run on", "pause/run";
        Explorer, ["a" SetAside], "set a stuck chart aside, or take it up again", "set aside";
        Explorer, [">" Step(Forward), "<" Step(Back)], "one blow-up; in a finished tree, replay forwards, back", "step";
        Explorer, ["b" BlowUp], "blow up a centre of your own, as a side branch", "";
        Explorer, ["u" Undo], "undo a side branch", "undo";
    }
    "Notes and search" {
        Explorer, ["e" EditNote, "E" EditNoteOutside], "write a note on the chart: here, or in $EDITOR", "";
        Note, ["Esc" Cancel], "finish the note", "done";
        Explorer, ["m" Bookmark], "set or remove a bookmark", "";
        Explorer, ["'" Marks], "go to a bookmark or a note", "";
        Explorer, ["/" Search], "search the charts, or the pane that has the keys", "";
        Tree, ["Esc" Cancel], "", "";
        Explorer, ["n" Match(Forward), "N" Match(Back)], "next, previous match", "match";
    }
    "Files and the rest" {
        Explorer, ["s" Save, "S" SaveAs], "save, save under another name", "";
        Explorer, ["y" Copy, "w" Write], "copy, or write to a file: text or any export", "";
        Explorer, ["o" StartScreen], "open something else", "";
        Explorer, ["i" About], "the input as it was understood, and its notices", "";
        Browsing, ["? F1" Help], "help: the keys, and the words on the screen", "";
        HelpScreen, ["/" Search], "in the help: keep only what has these words", "filter";
        Explorer, ["q" Quit], "save and quit", "";
        Always, ["Ctrl-c" Interrupt], "close the dialog, or save and quit", "";
        Always, ["Ctrl-z" Suspend], "suspend; fg brings it back", "";
        Always, ["Ctrl-l" Repaint], "draw the screen afresh", "";
    }
    "Prompts and menus" {
        Prompt, ["Enter" Confirm], "accept", "accept";
        Prompt, ["Tab" Field(Forward), "Shift-Tab" Field(Back)], "next, previous field; Space changes a choice", "field";
        Prompt, ["Up" History(Back), "Down" History(Forward)], "what was typed earlier, later", "history";
        Prompt, ["Esc" Cancel], "cancel, also what is being computed", "cancel";
        Menu, ["j Down" Move(By(1)), "k Up" Move(By(-1))], "in a menu: as in the tree; a letter chooses", "move";
        Menu, ["PgDn Ctrl-d" Move(Pages(1)), "PgUp Ctrl-u" Move(Pages(-1))], "", "";
        Menu, ["g Home" Move(First), "G End" Move(Last)], "", "";
        Menu, ["Enter" Confirm], "", "choose";
        Menu, ["Esc q" Cancel], "", "cancel";
        Reading, ["j Down" Move(By(1)), "k Up" Move(By(-1))], "", "scroll";
        Reading, ["PgDn Ctrl-d Space" Move(Pages(1)), "PgUp Ctrl-u" Move(Pages(-1))], "", "page";
        Reading, ["g Home" Move(First), "G End" Move(Last)], "", "";
        Reading, ["Esc q Enter ?" Cancel], "", "close";
        Filtering, ["Down" Move(By(1)), "Up" Move(By(-1))], "", "scroll";
        Filtering, ["PgDn" Move(Pages(1)), "PgUp" Move(Pages(-1))], "", "";
        Filtering, ["Enter" Confirm], "", "keep the filter";
        Filtering, ["Esc" Cancel], "", "drop it";
        Note, ["Down" Move(By(1)), "Up" Move(By(-1)), "Home Ctrl-a" Move(First), "End Ctrl-e" Move(Last)], "", "";
        Note, ["Enter" Confirm], "", "new line";
    }
};

impl Binding {
    /// The keys of the actions side by side, once for each alternative: `j/k`, then `Down/Up`.
    fn alternatives(&self) -> impl Iterator<Item = String> {
        (0..).map_while(|place| {
            let names: Vec<_> = self.keys.iter().filter_map(|(names, _)| names.split(' ').nth(place)).collect();
            let signs = names.iter().any(|name| !name.starts_with(char::is_alphabetic));
            (!names.is_empty()).then(|| names.join(if signs || names.len() > 2 { " " } else { "/" }))
        })
    }

    pub fn label(&self) -> String {
        self.alternatives().collect::<Vec<_>>().join("  ")
    }

    pub fn short_label(&self) -> String {
        match self.keys {
            [(key, _), (other, _)] if other.strip_prefix("Shift-") == Some(key) => (*key).to_owned(),
            [_, _, _, _] => "arrows".to_owned(),
            _ => self.alternatives().next().unwrap_or_default(),
        }
    }
}

impl Group {
    /// The bindings for the help screen and the manual. Those without a meaning repeat a convention.
    pub fn explained(&self) -> impl Iterator<Item = &'static Binding> {
        self.bindings.iter().filter(|binding| !binding.meaning.is_empty())
    }
}

/// The bindings that hold in these contexts, in the order in which they are tried.
pub fn active(contexts: &[Context]) -> impl Iterator<Item = &'static Binding> {
    let all = || TABLE.iter().flat_map(|group| group.bindings);
    contexts.iter().flat_map(move |context| all().filter(move |binding| binding.context == *context))
}

/// The first key that does this in these contexts.
pub fn key_for(action: &Action, contexts: &[Context]) -> Option<&'static str> {
    let (names, _) = active(contexts).flat_map(|binding| binding.keys).find(|(_, bound)| bound == action)?;
    names.split(' ').next()
}

/// What the key with this name does.
pub fn lookup(key: &str, contexts: &[Context]) -> Option<&'static Action> {
    let mut bound = active(contexts).flat_map(|binding| binding.keys);
    bound.find(|(names, _)| names.split(' ').any(|name| name == key)).map(|(_, action)| action)
}

/// The presses that an event stands for. On a slow link, Esc and the next key arrive together and look like one
/// press with Alt, which only prompts have a use for.
pub fn presses(event: Event, contexts: &[Context]) -> Vec<Event> {
    match event {
        Event::Key(key) if key.modifiers.contains(KeyModifiers::ALT) && !contexts.contains(&Context::Prompt) => {
            let next = KeyEvent { modifiers: key.modifiers - KeyModifiers::ALT, ..key };
            let escape = KeyEvent { code: KeyCode::Esc, modifiers: KeyModifiers::NONE, ..key };
            if matches!(key.code, KeyCode::Char(_)) { vec![Event::Key(escape), Event::Key(next)] } else { vec![event] }
        }
        other => vec![other],
    }
}

/// The meaning of a key press or a paste.
pub fn action(event: &Event, contexts: &[Context]) -> Option<Action> {
    let takes_text =
        [Context::Prompt, Context::Note, Context::Start, Context::Filtering].iter().any(|own| contexts.contains(own));
    let key = match event {
        Event::Paste(text) => return takes_text.then(|| Type(text.clone())),
        // Some terminals report the release too, which would make each key act twice.
        Event::Key(key) if key.kind != KeyEventKind::Release => key,
        _ => return None,
    };
    let name = name(key).unwrap_or_default();
    match lookup(&name, contexts) {
        Some(action) => Some(action.clone()),
        None if takes_text || contexts.contains(&Context::Menu) => {
            tui_input::backend::crossterm::to_input_request(event).map(|request| match request {
                tui_input::InputRequest::InsertChar(c) => Type(c.to_string()),
                other => Edit(other),
            })
        }
        None => None,
    }
}

const NAMED: [(KeyCode, &str); 15] = [
    (KeyCode::Char(' '), "Space"),
    (KeyCode::Enter, "Enter"),
    (KeyCode::Esc, "Esc"),
    (KeyCode::Tab, "Tab"),
    (KeyCode::BackTab, "Shift-Tab"),
    (KeyCode::Backspace, "Backspace"),
    (KeyCode::Up, "Up"),
    (KeyCode::Down, "Down"),
    (KeyCode::Left, "Left"),
    (KeyCode::Right, "Right"),
    (KeyCode::Home, "Home"),
    (KeyCode::End, "End"),
    (KeyCode::PageUp, "PgUp"),
    (KeyCode::PageDown, "PgDn"),
    (KeyCode::F(1), "F1"),
];

fn name(key: &KeyEvent) -> Option<String> {
    let name = match (NAMED.iter().find(|(code, _)| *code == key.code), key.code) {
        (Some((_, name)), _) => (*name).to_owned(),
        (None, KeyCode::Char(c)) => c.to_string(),
        _ => return None,
    };
    match key.modifiers - KeyModifiers::SHIFT {
        KeyModifiers::NONE => Some(name),
        KeyModifiers::CONTROL => Some(format!("Ctrl-{name}")),
        _ => None,
    }
}

/// The press of the key with this name in the table.
#[cfg(test)]
pub fn press(name: &str) -> Event {
    let (modifiers, name) =
        name.strip_prefix("Ctrl-").map_or((KeyModifiers::NONE, name), |n| (KeyModifiers::CONTROL, n));
    let named = NAMED.iter().find(|(_, known)| *known == name).map(|(code, _)| *code);
    Event::Key(KeyEvent::new(named.unwrap_or_else(|| KeyCode::Char(name.parse().unwrap())), modifiers))
}
