//! A chart being written onto a page.

use crate::algebra::Poly;
use crate::resolution::geometry::Geometry;
use crate::resolution::{Chart, ChartId, Node, State};
use crate::view::Atlas;
use crate::view::notation::{Layout, Notation, Page, Symbols};

pub struct Sheet<'a> {
    pub atlas: Atlas<'a>,
    pub id: &'a ChartId,
    pub chart: &'a Chart,
    pub state: &'a State,
    /// Where this is given, the sheet may take time over other things too.
    pub geometry: Option<&'a Geometry>,
    pub symbols: Symbols,
    pub layout: Layout,
    pub notation: Notation,
    pub page: Page,
}

impl<'a> Sheet<'a> {
    pub fn new(atlas: Atlas<'a>, id: &'a ChartId, geometry: Option<&'a Geometry>, layout: Layout) -> Option<Self> {
        let Node { chart, state } = &**atlas.tree.get(id)?;
        let (symbols, notation, page) = (atlas.symbols(chart), layout.notation, Page::new(layout));
        Some(Self { atlas, id, chart, state, geometry, symbols, layout, notation, page })
    }

    pub fn poly(&self, poly: &Poly) -> String {
        self.layout.poly(poly, &self.symbols)
    }

    pub fn parent(&self) -> Option<(ChartId, &'a Node)> {
        self.id.parent().and_then(|id| self.atlas.tree.get(&id).map(|node| (id, &**node)))
    }

    /// The charts right under a chart, but for the side branches.
    pub fn children(&self, id: &ChartId) -> Vec<ChartId> {
        self.atlas.tree.children(id).map(|(id, _)| id.clone()).filter(|id| !id.is_branch()).collect()
    }
}

/// The first of `letters` that starts none of the names, for a variable that only the text needs.
pub fn fresh_letter(letters: &str, names: &[String]) -> String {
    let taken = |letter: &str| {
        names.iter().any(|name| name.trim_end_matches(|c: char| c == '_' || c.is_ascii_digit()) == letter)
    };
    let free = letters.chars().map(String::from).find(|letter| !taken(letter));
    free.unwrap_or_else(|| format!("{}'", &letters[..1]))
}
