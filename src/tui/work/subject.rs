//! A chart in its tree, with what has been found out about it. A pane that is drawn again computes nothing twice.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::question::Spot;
use super::study::Studies;
use crate::algebra::NumberField;
use crate::resolution::geometry::Geometry;
use crate::resolution::point::{Local, Method, Point, invariant_at};
use crate::resolution::{self, Chart, ChartId, Node, Origin, Scope, State, Stratum, Tree};
use crate::session::Session;
use crate::view::Atlas;
use crate::view::picture::{NoPicture, Scene};

/// A projective space is drawn by its first patch, whose id comes with the scene.
type SceneResult = Result<(Scene, Option<ChartId>), NoPicture>;
type LocalResult = Result<Arc<Local>, String>;

pub struct Subject {
    pub(super) studies: Studies,
    pub tree: Tree,
    pub id: ChartId,
    pub node: Arc<Node>,
    geometry: OnceLock<Geometry>,
    strata: OnceLock<Vec<Stratum>>,
    strays: OnceLock<Vec<Stratum>>,
    scene: OnceLock<SceneResult>,
    locals: Mutex<Vec<(Spot, Method, LocalResult)>>,
}

impl Subject {
    /// The selected chart of a session.
    pub fn new(session: &Session, studies: Studies) -> Self {
        let (tree, id) = (session.tree.clone(), session.view.selected.clone());
        let node = Arc::clone(tree.get(&id).unwrap_or(tree.root()));
        let (geometry, strata, strays, scene, locals) = Default::default();
        Self { studies, tree, id, node, geometry, strata, strays, scene, locals }
    }

    pub fn atlas(&self) -> Atlas<'_> {
        Atlas { divisors: self.studies.named(), ..Atlas::new(&self.tree, self.field()) }
    }

    pub fn chart(&self) -> &Chart {
        &self.node.chart
    }

    pub(super) fn field(&self) -> &NumberField {
        &self.studies.input().field
    }

    pub(super) fn geometry(&self) -> &Geometry {
        self.geometry.get_or_init(|| Geometry::of(&self.tree, &self.id))
    }

    pub(super) fn strata(&self) -> &[Stratum] {
        self.strata.get_or_init(|| resolution::strata(self.chart(), Scope::Part))
    }

    /// The strata of the whole chart that are none of its part.
    pub(super) fn strays(&self) -> &[Stratum] {
        let chart = self.chart();
        if chart.part.is_empty() && chart.holes.is_empty() {
            return &[];
        }
        self.strays.get_or_init(|| {
            let is_stray = |stratum: &Stratum| self.strata().iter().all(|own| own.closure != stratum.closure);
            resolution::strata(chart, Scope::WholeChart).into_iter().filter(is_stray).collect()
        })
    }

    /// The stratum at this place among the strata and then the strays.
    pub(super) fn stratum(&self, index: usize) -> Option<&Stratum> {
        self.strata().get(index).or_else(|| self.strays().get(index - self.strata().len()))
    }

    pub(super) fn scene(&self) -> &SceneResult {
        self.scene.get_or_init(|| {
            let patch = self.tree.children(&self.id).next().filter(|_| self.chart().origin == Origin::Projective);
            let chart = patch.map_or(self.chart(), |(_, node)| &node.chart);
            Ok((Scene::new(chart, self.field())?, patch.map(|(id, _)| id.clone())))
        })
    }

    pub(super) fn local(&self, spot: &Spot, method: Method) -> LocalResult {
        let known = || self.locals.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((.., local)) = known().iter().find(|(at, by, _)| (at, *by) == (spot, method)) {
            return local.clone();
        }
        let at = |point| {
            invariant_at(self.chart(), self.field(), &point, method).map(Arc::new).map_err(|error| error.to_string())
        };
        let local = self.point(spot).map_err(str::to_owned).and_then(at);
        known().push((spot.clone(), method, local.clone()));
        local
    }

    fn point(&self, spot: &Spot) -> Result<Point, &'static str> {
        let point = match (spot, &self.node.state) {
            (Spot::Typed { point, .. }, _) => Some(point.clone()),
            (Spot::Stratum(index), _) => {
                self.stratum(*index).and_then(|stratum| Point::generic(&stratum.closure, self.chart().vars.len()))
            }
            (Spot::Centre, State::BlownUp(centre)) => Point::on_centre(self.chart(), centre),
            (Spot::Centre, State::Smooth) => {
                return Err("Nothing is blown up in this chart, so there is no centre to plot. Press . for the next \
                    singular chart, or p to plot a point of this one.");
            }
            (Spot::Centre, _) => return Err("The centre of this chart is not known yet."),
        };
        point.ok_or("There is no point of X to look at here.")
    }
}
