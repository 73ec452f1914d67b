//! The text of the help screen, made from the key table and the list of words.

mod words;

pub use words::aim;
use words::{TOPICS, Topic};

use super::keys::{Context, Group, TABLE};
use super::work::Pattern;
use crate::view::notation::{Layout, Line, Notation, Page, Role, wrap};

/// The columns in which the meanings of keys and of words start, where there is room.
const KEY_COLUMN: usize = 27;
const WORD_COLUMN: usize = 16;
/// The width from which help is set in two columns.
const TWO_COLUMNS: usize = 140;

/// Terms with their meanings, under a title.
struct Block {
    title: &'static str,
    margin: usize,
    entries: Vec<(String, String)>,
}

/// Text from anywhere, made safe and wrapped.
pub fn paragraphs(role: Role, text: &str, layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    text.lines().for_each(|line| page.paragraph(role, &layout.notation.safe(line)));
    page.finish()
}

/// The keys of the place where the user is come first, then the words, then the other keys.
pub fn help(contexts: &[Context], filter: &str, layout: Layout) -> Vec<Line> {
    let rank = |group: &Group| {
        let applies = |context: &Context| group.bindings.iter().any(|binding| binding.context == *context);
        contexts
            .iter()
            .filter(|context| ![Context::InPane, Context::Listing].contains(context))
            .position(applies)
            .unwrap_or(usize::MAX)
    };
    let mut groups: Vec<&Group> = TABLE.iter().collect();
    groups.sort_by_key(|group| rank(group));
    let mut blocks: Vec<Block> = groups.into_iter().map(Block::of_keys).collect();
    let mut topics: Vec<&Topic> = TOPICS.iter().collect();
    topics.sort_by_key(|(_, panes, _)| !panes.iter().any(|pane| contexts.contains(&Context::Inside(*pane))));
    blocks.splice(1..1, topics.into_iter().map(|topic| Block::of_words(topic, layout.notation)));

    let blocks = filtered(blocks, filter, layout.notation);
    if blocks.is_empty() {
        return paragraphs(Role::Dim, "No key and no word matches.", layout);
    }
    let columns = if layout.width >= TWO_COLUMNS { 2 } else { 1 };
    let column = Layout { width: (layout.width + 4) / columns - 4, ..layout };
    let blocks: Vec<Vec<Line>> = blocks.iter().map(|block| block.lines(column)).collect();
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

/// The entries that have all the words of the filter. Those that define them come first.
fn filtered(mut blocks: Vec<Block>, filter: &str, notation: Notation) -> Vec<Block> {
    let wanted: Vec<Pattern> = filter.split_whitespace().map(|word| Pattern::new(&notation.safe(word))).collect();
    let has_all = |text: &str| wanted.iter().all(|word| text.split(' ').any(|own| word.is_in(own)));
    let mut defined = Block { title: "Meaning", margin: WORD_COLUMN, entries: Vec::new() };
    for block in blocks.iter_mut().filter(|_| !wanted.is_empty()) {
        defined.entries.extend(block.entries.extract_if(.., |(term, _)| block.margin == WORD_COLUMN && has_all(term)));
        block.entries.retain(|(term, meaning)| has_all(&format!("{} {term} {meaning}", block.title)));
    }
    [defined].into_iter().chain(blocks).filter(|block| !block.entries.is_empty()).collect()
}

/// The mark of a chart that shows the chosen entry of a list, and of an entry that the selected chart shows.
pub fn link_mark(notation: Notation) -> &'static str {
    notation.pick("o", "•")
}

pub fn fold_mark(folded: bool, notation: Notation) -> &'static str {
    if folded { notation.pick("+", "▸") } else { notation.pick("-", "▾") }
}

impl Block {
    fn of_keys(group: &Group) -> Self {
        let entries = group.explained().map(|binding| (binding.label(), binding.meaning.to_owned())).collect();
        Self { title: group.title, margin: KEY_COLUMN, entries }
    }

    fn of_words((title, _, entries): &Topic, notation: Notation) -> Self {
        let entries = entries.iter().map(|entry| [entry.0, entry.1].map(|text| words::spelt(text, notation)).into());
        Self { title, margin: WORD_COLUMN, entries: entries.collect() }
    }

    /// The title, the terms with their meanings beside them, and an empty line.
    fn lines(&self, layout: Layout) -> Vec<Line> {
        let margin = self.margin.min(layout.width * 2 / 5);
        let mut lines = vec![Line::new(Role::Heading, self.title)];
        for (term, meaning) in &self.entries {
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
}
