//! The text of the help screen, made from the key table, and of notices.

use super::keys::{Context, Group, TABLE};
use super::state::{App, Dialog};
use crate::view::notation::{Layout, Line, Notation, Page, Role, wrap};

/// The column in which the meaning of a key starts, where there is room.
const MEANING_COLUMN: usize = 27;
/// The width from which help is set in two columns.
const TWO_COLUMNS: usize = 140;

/// The lines of the open help screen or notice.
pub fn reading(app: &App, width: u16) -> Vec<Line> {
    let layout = Layout::new(app.desk.notation, width.into());
    match &app.desk.dialog {
        Some(Dialog::Help { .. }) => help(&app.screen_contexts(), layout),
        Some(Dialog::Notice { text, .. }) => paragraphs(Role::Plain, text, layout),
        _ => Vec::new(),
    }
}

/// Text from anywhere, made safe and wrapped.
pub fn paragraphs(role: Role, text: &str, layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    text.lines().for_each(|line| page.paragraph(role, &layout.notation.safe(line)));
    page.finish()
}

/// The keys of the place where the user is come first.
fn help(contexts: &[Context], layout: Layout) -> Vec<Line> {
    let rank = |group: &Group| {
        let applies = |context: &Context| group.explained().any(|binding| binding.context == *context);
        contexts.iter().filter(|context| **context != Context::InPane).position(applies).unwrap_or(usize::MAX)
    };
    let mut groups: Vec<&Group> = TABLE.iter().collect();
    groups.sort_by_key(|group| rank(group));

    let columns = if layout.width >= TWO_COLUMNS { 2 } else { 1 };
    let column = Layout { width: (layout.width + 4) / columns - 4, ..layout };
    let mut blocks: Vec<Vec<Line>> = groups.iter().map(|group| keys(group, column)).collect();
    let tree = groups.iter().position(|group| group.bindings.iter().any(|binding| binding.context == Context::Tree));
    blocks.insert(tree.map_or(0, |place| place + 1), legend(column));
    let total: usize = blocks.iter().map(Vec::len).sum();
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for block in blocks {
        if columns == 1 || (right.is_empty() && left.len() + block.len() / 2 < total / 2) {
            &mut left
        } else {
            &mut right
        }
        .extend(block);
    }
    left.resize(left.len().max(right.len()), Line::default());
    for (line, beside) in left.iter_mut().zip(right) {
        *line = line.clone().with(Role::Plain, " ".repeat((column.width + 4).saturating_sub(line.width())));
        line.spans.extend(beside.spans);
    }
    left.pop();
    left
}

fn keys(group: &Group, layout: Layout) -> Vec<Line> {
    block(group.title, group.explained().map(|binding| (binding.label(), binding.meaning)), layout)
}

fn legend(layout: Layout) -> Vec<Line> {
    let pick = |ascii: &str, unicode| layout.notation.pick(ascii, unicode).to_owned();
    let signs = [
        ("3.1   3.a".to_owned(), "chart 1 under chart 3; a side branch under chart 3"),
        (pick("z=s_1^2", "z=s₁²"), "the parameter that is a power of the exceptional variable"),
        (pick("mu2", "μ₂"), "the group by which the chart is a quotient"),
        ("(2,3,3)".to_owned(), "the invariant of the centre that is blown up in the chart"),
        ("smooth".to_owned(), "X is smooth on the part of the chart that it answers for"),
        ("split".to_owned(), "the singular points are shared out among pieces"),
        (format!("{}   *   #", fold_mark(true, layout.notation)), "folded; bookmarked; has a note"),
    ];
    block("Reading the tree", signs.into_iter(), layout)
}

pub fn fold_mark(folded: bool, notation: Notation) -> &'static str {
    if folded { notation.pick("+", "▸") } else { notation.pick("-", "▾") }
}

/// A title, terms with their meanings beside them, and an empty line.
fn block<'a>(title: &str, entries: impl Iterator<Item = (String, &'a str)>, layout: Layout) -> Vec<Line> {
    let margin = MEANING_COLUMN.min(layout.width * 2 / 5);
    let mut lines = vec![Line::new(Role::Heading, title)];
    for (term, meaning) in entries {
        let mut lead = Line::new(Role::Label, format!("  {term}"));
        if lead.width() >= margin && lead.width() + 2 + meaning.len() > layout.width {
            lines.push(std::mem::take(&mut lead));
        }
        for row in wrap(meaning, layout.width - margin) {
            let gap = " ".repeat(margin.checked_sub(lead.width()).filter(|&gap| gap > 0).unwrap_or(2));
            lines.push(std::mem::take(&mut lead).with(Role::Plain, gap + &row));
        }
    }
    lines.push(Line::default());
    lines
}
