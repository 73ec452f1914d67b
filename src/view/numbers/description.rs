//! One screen about a point, and the list of all isolated singular points.

use super::Formula;
use super::pages::characteristic_polynomial;
use crate::singularity::graph::DualGraph;
use crate::singularity::{Description, Kindred, Length, SingularPoint, SingularPoints};
use crate::view::graph::drawing;
use crate::view::notation::{Layout, Line, Page, Role, Symbols, count};

const POINTS_IN_A_ROW: usize = 3;
/// Coordinates that take more bytes give way to equations, if those are shorter.
const LONG_PLACE: usize = 120;
/// A graph with more curves would not fit the screen.
const FEW_CURVES: usize = 40;

/// A row of the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    Type,
    Dimension,
    Multiplicity,
    Invariant,
    Milnor,
    Tjurina,
    Delta,
    Branches,
    Threshold,
    Zeta,
    Monodromy,
    Graph,
}

impl Fact {
    pub const ALL: [Self; 12] = [
        Self::Type,
        Self::Dimension,
        Self::Multiplicity,
        Self::Invariant,
        Self::Milnor,
        Self::Tjurina,
        Self::Delta,
        Self::Branches,
        Self::Threshold,
        Self::Zeta,
        Self::Monodromy,
        Self::Graph,
    ];

    /// Whether [`singular_points`] has it too.
    pub fn is_listed(self) -> bool {
        !matches!(self, Self::Dimension | Self::Threshold | Self::Zeta | Self::Monodromy | Self::Graph)
    }

    /// Its label, which is its key in JSON too.
    pub fn name(self) -> &'static str {
        match self {
            Self::Type => "type",
            Self::Dimension => "dimension",
            Self::Multiplicity => "multiplicity",
            Self::Invariant => "invariant",
            Self::Milnor => "milnor",
            Self::Tjurina => "tjurina",
            Self::Delta => "delta",
            Self::Branches => "branches",
            Self::Threshold => "threshold",
            Self::Zeta => "zeta",
            Self::Monodromy => "monodromy",
            Self::Graph => "graph",
        }
    }

    /// `None` while it is not known, and no lines if it does not apply.
    pub fn lines(self, point: &Description, layout: Layout) -> Option<Vec<Line>> {
        let (mut page, notation) = (Page::new(layout), layout.notation);
        let number = |number: Option<u64>| number.map(|number| number.to_string());
        let value = match self {
            Self::Type => Some(match point.simple_type.get()? {
                Some(simple) => simple.to_string(),
                None if point.invariant.get()?.is_smooth() => "a smooth point".to_owned(),
                None => "none of A, D, E".to_owned(),
            }),
            Self::Dimension => Some(point.cone.dimension.to_string()),
            Self::Multiplicity => Some(point.cone.multiplicity.to_string()),
            Self::Invariant => Some(point.invariant.get()?.to_string()),
            Self::Milnor => Some(length(*point.milnor.get()?)),
            Self::Tjurina => Some(length(*point.tjurina.get()?)),
            Self::Delta => number(point.delta()?),
            Self::Branches => number(*point.branches.get()?),
            Self::Threshold => {
                point.threshold.get().map(|it| Some(format!("{}, of multiplicity {}", it.value, it.multiplicity)))?
            }
            Self::Zeta => Some(Formula::zeta(point.zeta.get()?).text(notation)),
            Self::Monodromy => point.monodromy.get()?.as_ref().map(|it| Formula::monodromy(it).text(notation)),
            Self::Graph => {
                return Some(point.graph.get()?.iter().flat_map(|graph| graph_section(graph, layout)).collect());
            }
        };
        let label = match self {
            Self::Milnor => "Milnor",
            Self::Tjurina => "Tjurina",
            _ => self.name(),
        };
        if let Some(value) = value {
            page.field(label, if self == Self::Type { Role::Accent } else { Role::Plain }, &value);
        }
        if let (Self::Monodromy, Some(Some(monodromy))) = (self, point.monodromy.get()) {
            characteristic_polynomial(monodromy, &mut page);
        }
        Some(page.finish())
    }
}

fn graph_section(graph: &DualGraph, layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    match graph.curves.len() {
        0 => {}
        many if many > FEW_CURVES => {
            page.field("graph", Role::Plain, &format!("{many} curves; `blowtree graph` draws it"))
        }
        _ => return [vec![Line::new(Role::Label, "graph")], drawing(graph, None, layout).lines].concat(),
    }
    page.finish()
}

fn length(length: Length) -> String {
    match length {
        Length::Finite(length) => length.to_string(),
        Length::Infinite => "infinite: the singular point is not isolated".to_owned(),
        Length::Undefined => "not computed: X is no complete intersection here".to_owned(),
    }
}

/// Where some conjugate points are: `(0, 1)`, or `(a, 0) for a^2 - 2 = 0`.
pub fn place(point: &SingularPoint, layout: Layout) -> String {
    let (germ, symbols) = (&point.germ, Symbols::new(&point.germ.vars, &point.germ.field));
    let place = layout.point(germ.at.as_deref().unwrap_or_default(), &symbols, germ.projective);
    let new: Vec<String> = point.conditions.iter().map(|minimal| layout.poly(minimal, &symbols)).collect();
    let place = if new.is_empty() { place } else { format!("{place} for {} = 0", new.join(" = ")) };
    let equations = point.equations.iter().flatten().map(|equation| layout.poly(equation, &symbols));
    let zeros = format!("where {} = 0", equations.collect::<Vec<_>>().join(" = "));
    if point.equations.is_some() && place.len() > zeros.len().max(LONG_PLACE) { zeros } else { place }
}

/// `16 points of type A1`, and where they are, for each of the `kinds`.
pub fn singular_points(points: &SingularPoints, kinds: &[Kindred], layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    let title = |group @ Kindred { kind, .. }: &Kindred| {
        let points = count(group.count(), "point");
        match kind.simple_type {
            Some(simple) => format!("{points} of type {simple}"),
            None => format!("{points} with the invariant {}", kind.invariant),
        }
    };
    if kinds.len() > 1 {
        page.paragraph(Role::Accent, &kinds.iter().map(title).collect::<Vec<_>>().join(", "));
    }
    for group @ Kindred { kind, points } in kinds {
        page.heading(&title(group));
        page.field("multiplicity", Role::Plain, &kind.multiplicity.to_string());
        page.list("invariant", kind.simple_type.map(|_| kind.invariant.to_string()));
        page.list("Milnor", kind.milnor.finite().map(|milnor| milnor.to_string()));
        page.list("Tjurina", kind.tjurina.finite().map(|tjurina| tjurina.to_string()));
        page.list("delta", kind.delta().map(|delta| delta.to_string()));
        page.list("branches", kind.branches.map(|branches| branches.to_string()));
        let (single, conjugate): (Vec<&SingularPoint>, Vec<_>) = points.iter().partition(|point| point.count == 1);
        let single: Vec<String> = single.into_iter().map(|point| place(point, layout)).collect();
        let rows = single.chunks(POINTS_IN_A_ROW).map(|row| row.join(", "));
        page.list("at", rows.chain(conjugate.into_iter().map(|point| place(point, layout))));
    }
    page.blank();
    match (points.dimension_of_rest, kinds.is_empty()) {
        (None, true) => page.paragraph(Role::Good, "X is smooth."),
        (None, false) => page.paragraph(Role::Dim, "X has no other singular point."),
        (Some(dimension), is_all) => {
            let start = if is_all { "No singular point is isolated. X is" } else { "X is also" };
            let rest = format!("{start} singular along a set of dimension {dimension}, which `blowtree strata` shows.");
            page.paragraph(Role::Plain, &rest);
        }
    }
    page.finish()
}
