//! All that is known of one point of a reduced variety.

use std::sync::OnceLock;

use super::crossings::crossings;
use super::curves::{branches, confirm_parity, delta};
use super::germ::{Germ, Length};
use super::graph::{DualGraph, Subject};
use super::monodromy::Monodromy;
use super::projective::affine;
use super::simple::SimpleType;
use super::threshold::Threshold;
use super::zeta::Zeta;
use crate::algebra::halt::fault;
use crate::algebra::local::Cone;
use crate::algebra::ratio;
use crate::resolution::{Chart, Goal, Input, Invariant, Refusal, Scope, Tree, admit, worst_strata};

/// Its facts are filled in by the `find` and `read` methods, which may run in any order, on different threads. So a
/// slow one holds up no other. An inner `None` means that the fact does not apply.
#[derive(Debug)]
pub struct Description {
    /// The reduced germ, in affine space.
    pub input: Input,
    /// Whether that is not the ideal that was given.
    pub is_radical_taken: bool,
    pub cone: Cone,
    pub invariant: OnceLock<Invariant>,
    pub simple_type: OnceLock<Option<SimpleType>>,
    pub milnor: OnceLock<Length>,
    pub tjurina: OnceLock<Length>,
    pub branches: OnceLock<Option<u64>>,
    pub threshold: OnceLock<Threshold>,
    pub zeta: OnceLock<Zeta>,
    pub monodromy: OnceLock<Option<Monodromy>>,
    pub graph: OnceLock<Option<DualGraph>>,
    germ: Germ,
    root: Chart,
}

impl Description {
    /// Knows the dimension and the multiplicity at once. The input must have a point.
    pub fn new(given: &Input) -> Result<Self, Refusal> {
        let mut input = Input { goal: Goal::Smooth, ..affine(given) };
        let admitted = admit(&input)?;
        let is_radical_taken = admitted.took_reduced_part;
        if is_radical_taken {
            input.ideal = admitted.root.ideal.clone();
        }
        let germ = Germ::new(&input).unwrap_or_else(|| fault("a description needs a point"));
        let cone = germ.cone();
        let (invariant, simple_type, milnor, tjurina, branches, threshold, zeta, monodromy, graph) = Default::default();
        let root = admitted.root;
        let description = Self {
            input,
            is_radical_taken,
            cone,
            invariant,
            simple_type,
            milnor,
            tjurina,
            branches,
            threshold,
            zeta,
            monodromy,
            graph,
            germ,
            root,
        };
        if !description.is_curve() {
            description.branches.get_or_init(|| None);
        }
        Ok(description)
    }

    pub fn is_curve(&self) -> bool {
        self.cone.dimension == 1
    }

    /// Whether all is known but the threshold, the zeta functions and the graph.
    pub fn has_own_numbers(&self) -> bool {
        self.simple_type.get().and(self.milnor.get()).and(self.tjurina.get()).and(self.branches.get()).is_some()
    }

    /// δ of a curve.
    pub fn delta(&self) -> Option<Option<u64>> {
        let Some(branches) = *self.branches.get()? else { return Some(None) };
        Some(delta(*self.milnor.get()?, branches))
    }

    pub fn find_type(&self) {
        let worst = worst_strata(&self.root, Scope::Part).into_iter().next();
        let smooth = || Invariant::new(vec![ratio(1, 1); self.germ.coordinates() - self.cone.dimension]);
        let invariant = worst.map(|(stratum, _)| stratum.invariant).or_else(smooth).unwrap_or_default();
        let invariant = self.invariant.get_or_init(|| invariant);
        let simple = SimpleType::of(&self.germ, invariant);
        SimpleType::confirm(simple, [&self.milnor, &self.tjurina].into_iter().filter_map(OnceLock::get).copied());
        self.simple_type.get_or_init(|| simple);
    }

    pub fn find_milnor(&self) {
        let milnor = self.confirmed(self.germ.milnor());
        confirm_parity(Some(milnor), self.branches.get().copied().flatten());
        self.milnor.get_or_init(|| milnor);
    }

    pub fn find_tjurina(&self) {
        self.tjurina.get_or_init(|| self.confirmed(self.germ.tjurina()));
    }

    fn confirmed(&self, length: Length) -> Length {
        SimpleType::confirm(self.simple_type.get().copied().flatten(), [length]);
        length
    }

    /// Counts the branches of a curve in a tree for [`Goal::Log`].
    pub fn read_branches(&self, tree: &Tree) {
        let branches = Some(branches(tree));
        confirm_parity(self.milnor.get().copied(), branches);
        self.branches.get_or_init(|| branches);
    }

    /// Reads the branches and the dual graph off the tree for [`Goal::Log`], which is asked for only if one applies.
    pub fn read_curves<E>(&self, tree: impl Fn() -> Result<Tree, E>) -> Result<(), E> {
        if self.is_curve() {
            self.read_branches(&tree()?);
        }
        let graph = match Subject::of(&self.input) {
            Ok(_) => DualGraph::of(&self.input, &tree()?).ok(),
            Err(_) => None,
        };
        self.graph.get_or_init(|| graph);
        Ok(())
    }

    /// Reads the threshold, the zeta function and the monodromy off a principalization.
    pub fn read_numbers(&self, tree: &Tree) {
        let threshold = self.threshold.get_or_init(|| Threshold::of(tree));
        let crossings = crossings(tree);
        let zeta = Zeta::from_crossings(tree, &crossings);
        if zeta.poles.first().is_some_and(|pole| pole.ratio() < threshold.value) {
            fault("the zeta function has a pole beyond the threshold");
        }
        self.zeta.get_or_init(|| zeta);
        let is_hypersurface = self.germ.equations().is_some_and(|equations| equations.len() == 1);
        self.monodromy.get_or_init(|| is_hypersurface.then(|| Monodromy::from_crossings(&self.germ, &crossings)));
    }
}
