//! The text of the panes. Even setting it is left to a worker, since a polynomial can fill a megabyte.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::algebra::Rational;
use crate::resolution::geometry::{Geometry, Whereabouts, locate, locate_point};
use crate::resolution::point::{Local, Method, Point, invariant_at};
use crate::resolution::{self, Chart, ChartId, Invariant, Node, Scope, State, Stratum, Tree};
use crate::view::newton::{self, Frame, Turn};
use crate::view::notation::{Layout, Line, Page, Role};
use crate::view::picture::{Cell, Kind, NoPicture, Scene, Viewport};
use crate::view::{chart, strata, working};

/// A part of a pane that is worked out on its own, so that a slow one does not hold up the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Verdict,
    Details,
    Newton,
    Strata,
    Working,
    Picture,
}

impl Section {
    pub const ALL: [Self; 6] = [Self::Verdict, Self::Details, Self::Newton, Self::Strata, Self::Working, Self::Picture];
}

/// A point of the chart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Spot {
    Centre,
    /// The general point of the stratum with this index.
    Stratum(usize),
    Typed(Vec<Rational>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    /// The invariant before and after the blow-up at the head of a side branch.
    Verdict(Layout),
    Details(Layout),
    /// The panel that is `back` places before the last, in space if there is a `turn`.
    Newton {
        spot: Spot,
        layout: Layout,
        height: usize,
        back: usize,
        cursor: Option<isize>,
        turn: Option<Turn>,
    },
    /// One line for each stratum.
    Strata(Layout),
    Working {
        spot: Spot,
        method: Method,
        layout: Layout,
    },
    Picture {
        viewport: Option<Viewport>,
        layout: Layout,
        height: usize,
    },
}

impl Question {
    pub fn section(&self) -> Section {
        match self {
            Self::Verdict(_) => Section::Verdict,
            Self::Details(_) => Section::Details,
            Self::Newton { .. } => Section::Newton,
            Self::Strata(_) => Section::Strata,
            Self::Working { .. } => Section::Working,
            Self::Picture { .. } => Section::Picture,
        }
    }
}

/// The lines of a section, and what the keys need to know about it.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pub lines: Vec<Line>,
    /// The number of strata, or of Newton panels.
    pub items: usize,
    /// Whether the Newton graph has a view in space.
    pub solid: bool,
    /// The chart that answers for the point, if that is another.
    pub elsewhere: Option<ChartId>,
    pub home: Option<Viewport>,
}

impl Sheet {
    fn of(lines: Vec<Line>) -> Self {
        Self { lines, ..Self::default() }
    }

    pub fn saying(role: Role, text: &str, layout: Layout) -> Self {
        let mut page = Page::new(layout);
        page.paragraph(role, &layout.notation.safe(text));
        Self::of(page.finish())
    }
}

type LocalResult = Result<Arc<Local>, String>;

/// A chart in its tree, with what has been found out about it. A pane that is drawn again computes nothing twice.
pub struct Subject {
    pub tree: Tree,
    pub id: ChartId,
    pub node: Arc<Node>,
    geometry: OnceLock<Geometry>,
    strata: OnceLock<Vec<Stratum>>,
    scene: OnceLock<Result<Scene, NoPicture>>,
    locals: Mutex<Vec<(Spot, Method, LocalResult)>>,
}

impl Subject {
    /// An id that the tree lacks stands for the root.
    pub fn new(tree: Tree, id: ChartId) -> Self {
        let node = Arc::clone(tree.get(&id).unwrap_or(tree.root()));
        let (geometry, strata, scene, locals) = Default::default();
        Self { tree, id, node, geometry, strata, scene, locals }
    }

    pub fn chart(&self) -> &Chart {
        &self.node.chart
    }

    pub(super) fn geometry(&self) -> &Geometry {
        self.geometry.get_or_init(|| Geometry::of(&self.tree, &self.id))
    }

    fn strata(&self) -> &[Stratum] {
        self.strata.get_or_init(|| resolution::strata(self.chart(), Scope::WholeChart))
    }

    pub fn answer(&self, question: &Question) -> Sheet {
        match *question {
            Question::Verdict(layout) => self.verdict(layout),
            Question::Details(layout) => Sheet::of(chart::details(&self.tree, &self.id, self.geometry(), layout)),
            Question::Newton { ref spot, layout, height, back, cursor, turn } => {
                self.newton(spot, layout, height, back, cursor, turn)
            }
            Question::Strata(layout) => {
                let row = |(stratum, number)| strata::stratum_row(number, self.chart(), stratum, layout);
                Sheet { items: self.strata().len(), ..Sheet::of(self.strata().iter().zip(1..).map(row).collect()) }
            }
            Question::Working { ref spot, method, layout } => self.working(spot, method, layout),
            Question::Picture { viewport, layout, height } => self.picture(viewport, layout, height),
        }
    }

    pub(super) fn local(&self, spot: &Spot, method: Method) -> LocalResult {
        let known = || self.locals.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((.., local)) = known().iter().find(|(at, by, _)| (at, *by) == (spot, method)) {
            return local.clone();
        }
        let at = |point| invariant_at(self.chart(), &point, method).map(Arc::new).map_err(|error| error.to_string());
        let local = self.point(spot).map_err(str::to_owned).and_then(at);
        known().push((spot.clone(), method, local.clone()));
        local
    }

    fn point(&self, spot: &Spot) -> Result<Point, &'static str> {
        let point = match (spot, &self.node.state) {
            (Spot::Typed(point), _) => Some(Point::Rational(point.clone())),
            (Spot::Stratum(index), _) => {
                self.strata().get(*index).and_then(|stratum| Point::generic(&stratum.closure, self.chart().vars.len()))
            }
            (Spot::Centre, State::BlownUp(centre)) => Point::on_centre(self.chart(), centre),
            (Spot::Centre, State::Smooth) => {
                return Err("Nothing is blown up in this chart, so there is no centre to plot. Press . for the next \
                    singular chart, or p to plot a point of this one.");
            }
            (Spot::Centre, State::Split) => {
                return Err("This chart is split, and each piece under it has a centre of its own. Go down to a \
                    piece, or choose a stratum under Points.");
            }
            (Spot::Centre, State::Pending) => return Err("The centre of this chart is not known yet."),
        };
        point.ok_or("There is no point of X to look at here.")
    }

    fn newton(
        &self,
        spot: &Spot,
        layout: Layout,
        height: usize,
        back: usize,
        cursor: Option<isize>,
        turn: Option<Turn>,
    ) -> Sheet {
        let plots = match self.local(spot, Method::One) {
            Ok(local) => newton::plots(&local),
            Err(why) => return Sheet::saying(Role::Dim, &why, layout),
        };
        let Some(plot) = plots.get(plots.len().saturating_sub(1).saturating_sub(back)) else { return Sheet::default() };
        let place = match spot {
            Spot::Centre => None,
            Spot::Stratum(index) => Some(format!("At stratum {}, as chosen under Points", index + 1)),
            Spot::Typed(point) => Some(format!("At the point {}", Spot::coordinates(point))),
        };
        let mut lines = Vec::from_iter(place.map(|text| Line::new(Role::Dim, text)));
        let cursor =
            cursor.and_then(|cursor| cursor.checked_rem_euclid(plot.dots.len() as isize)).map(|at| at as usize);
        let height = height.saturating_sub(lines.len());
        let frame = Frame { notation: layout.notation, width: layout.width, height, cursor };
        lines.extend(turn.map_or_else(|| plot.draw(frame), |turn| plot.draw_solid(frame, turn)));
        Sheet { items: plots.len(), solid: plot.is_solid(), ..Sheet::of(lines) }
    }

    fn working(&self, spot: &Spot, method: Method, layout: Layout) -> Sheet {
        let place = match spot {
            Spot::Typed(point) => locate_point(&self.tree, &self.id, point),
            Spot::Stratum(index) => match self.strata().get(*index) {
                Some(stratum) => locate(&self.tree, &self.id, &stratum.closure),
                None => return Sheet::default(),
            },
            Spot::Centre => Whereabouts::Here,
        };
        let notice = |text: &str| [Sheet::saying(Role::Warning, text, layout).lines, vec![Line::default()]].concat();
        let mut lines = chart::whereabouts(&place).as_deref().map(notice).unwrap_or_default();
        match self.local(spot, method) {
            Ok(local) => {
                lines.extend(working::result(&local, layout));
                lines.push(Line::default());
                lines.extend(working::explain(&local, layout));
            }
            Err(why) => lines.extend(notice(&why)),
        }
        let elsewhere = if let Whereabouts::Elsewhere(id) = place { Some(id) } else { None };
        Sheet { elsewhere, ..Sheet::of(lines) }
    }

    fn picture(&self, viewport: Option<Viewport>, layout: Layout, height: usize) -> Sheet {
        let scene = match self.scene.get_or_init(|| Scene::new(self.chart())) {
            Ok(scene) => scene,
            Err(why) => return Sheet::saying(Role::Dim, &format!("No picture: {why}."), layout),
        };
        let role = |kind| match kind {
            Kind::Blank | Kind::Label => Role::Plain,
            Kind::Axis => Role::Dim,
            Kind::Curve => Role::Heading,
            Kind::Divisor(index) => [Role::Label, Role::Good][index % 2],
            Kind::Meeting => Role::Accent,
            Kind::Singular => Role::Warning,
        };
        let line = |row: Vec<Cell>| {
            let add = |line: Line, run: &[Cell]| {
                line.with(role(run[0].kind), String::from_iter(run.iter().map(|c| c.symbol)))
            };
            row.chunk_by(|a, b| a.kind == b.kind).fold(Line::default(), add)
        };
        let rows =
            scene.draw(&viewport.unwrap_or(scene.home()), layout.width, height, layout.notation.pick(true, false));
        Sheet { home: Some(scene.home()), ..Sheet::of(rows.into_iter().map(line).collect()) }
    }

    fn verdict(&self, layout: Layout) -> Sheet {
        let worst = |chart: &Chart| {
            resolution::worst_strata(chart, Scope::Part).into_iter().next().map(|(stratum, _)| stratum.invariant)
        };
        let words = |worst: &Option<Invariant>| worst.as_ref().map_or("smooth".to_owned(), Invariant::to_string);
        let before = worst(self.chart());
        let charts = self.tree.children(&self.id).filter(|(id, _)| !id.is_branch());
        let each: Vec<_> = charts.map(|(id, node)| (id.to_string(), worst(&node.chart))).collect();
        let after = each.iter().filter_map(|(_, worst)| worst.clone()).max();
        let places: Vec<_> = each.iter().filter(|(_, worst)| *worst == after).map(|(id, _)| id.as_str()).collect();
        let place = if after.is_some() { format!(" in {}", places.join(", ")) } else { String::new() };
        let (role, verdict) = match after.cmp(&before) {
            std::cmp::Ordering::Less => (Role::Good, "The greatest invariant falls."),
            std::cmp::Ordering::Equal if after.is_none() => (Role::Plain, "X stays smooth."),
            std::cmp::Ordering::Equal => (Role::Warning, "The greatest invariant does not fall."),
            std::cmp::Ordering::Greater => (Role::Warning, "The greatest invariant rises."),
        };
        let mut page = Page::new(layout);
        page.heading("What if");
        page.field("before", Role::Accent, &words(&before));
        page.field("after", Role::Accent, &(words(&after) + &place));
        page.paragraph(role, verdict);
        page.blank();
        Sheet::of(page.finish())
    }
}

impl Spot {
    /// `(0, 1/2, -3)`
    pub fn coordinates(point: &[Rational]) -> String {
        format!("({})", point.iter().map(Rational::to_string).collect::<Vec<_>>().join(", "))
    }
}
