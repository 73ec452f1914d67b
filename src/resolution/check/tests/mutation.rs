//! Random damage to each field that a tree stores.

use std::collections::BTreeSet;

use fastrand::Rng;
use proptest::prelude::*;

use super::*;
use crate::algebra::halt::guarded;
use crate::resolution::geometry::Geometry;
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::{Chart, Divisor, FactoredIdeal, Invariant, Origin, PurePart};
use crate::testing::{any_poly, seeded};

/// Chooses changes to the values in one chart.
struct Vandal {
    rng: Rng,
    vars: usize,
}

impl Vandal {
    fn term(&mut self) -> Poly {
        Poly::var(self.rng.usize(..=self.vars)).pow(self.rng.u32(..4))
    }

    fn one_of<'a, T>(&mut self, list: &'a mut [T]) -> Option<&'a mut T> {
        self.rng.choice(list)
    }

    fn poly(&mut self, poly: &mut Poly) -> Option<()> {
        *poly = match self.rng.u8(..5) {
            0 => Poly::zero(),
            1 => &*poly * self.term(),
            2 => poly.pow(2),
            _ => &*poly + self.term(),
        };
        Some(())
    }

    /// Drops, repeats or moves an item.
    fn list<T: Clone>(&mut self, list: &mut Vec<T>) -> Option<()> {
        let place = self.rng.choice(0..list.len())?;
        match self.rng.u8(..3) {
            0 => drop(list.remove(place)),
            1 => list.push(list[place].clone()),
            _ => list.swap(0, place),
        }
        Some(())
    }

    fn polys(&mut self, list: &mut Vec<Poly>) -> Option<()> {
        match (self.rng.choice(0..list.len()), self.rng.u8(..5)) {
            (None, _) | (_, 0) => list.push(self.term()),
            (_, 1) => self.list(list)?,
            (Some(place), _) => self.poly(&mut list[place])?,
        }
        Some(())
    }

    fn number(&mut self, n: &mut u64) -> Option<()> {
        *n = self.rng.choice([0, 1, *n + 1, n.saturating_sub(1), 2 * *n, 1 << 40, u64::MAX])?;
        Some(())
    }

    fn index(&mut self, index: &mut usize) -> Option<()> {
        *index = self.rng.choice([0, 1, *index + 1, index.saturating_sub(1), usize::MAX])?;
        Some(())
    }

    /// Changes the field of this name, if the node has it.
    fn damage(&mut self, node: &mut Node, field: &str) -> Option<()> {
        // A field that the model gains does not compile here until it has its damage.
        let Chart {
            goal,
            vars,
            numbers,
            relations,
            units,
            part,
            holes,
            ideal,
            codimension,
            pure_parts,
            weak_transform,
            typed,
            map,
            group,
            divisors,
            origin,
        } = &mut node.chart;
        let centre = if let State::BlownUp(centre) = &mut node.state { Some(centre) } else { None };
        match (field, origin) {
            ("goal", _) => *goal = self.rng.choice(Goal::ALL)?,
            ("vars", _) => drop(vars.pop()),
            ("numbers", _) if numbers.is_empty() => numbers.push(self.rng.usize(..self.vars)),
            ("numbers", _) => self.one_of(numbers).and_then(|var| self.index(var))?,
            ("relations", _) => self.polys(relations)?,
            ("units", _) => self.polys(units)?,
            ("part", _) => self.polys(part)?,
            ("holes", _) if holes.is_empty() => holes.push(vec![self.term()]),
            ("holes", _) => self.list(holes)?,
            ("hole", _) => self.one_of(holes).and_then(|hole| self.polys(hole))?,
            ("ideal", _) => self.polys(ideal)?,
            ("codimension", _) => self.index(codimension)?,
            ("pure parts", _) => self.list(pure_parts)?,
            ("pure equations", _) => self.one_of(pure_parts).and_then(|pure| self.polys(&mut pure.equations))?,
            ("pure codimension", _) => self.one_of(pure_parts).and_then(|pure| self.index(&mut pure.codimension))?,
            ("weak transform", _) => self.polys(weak_transform.get_or_insert_with(|| ideal.clone()))?,
            ("typed", _) => *typed = None,
            ("factors", _) => self.list(&mut typed.as_mut()?.factors)?,
            ("factor", _) => self.one_of(&mut typed.as_mut()?.factors).and_then(|f| self.poly(&mut f.equation))?,
            ("power", _) => self.one_of(&mut typed.as_mut()?.factors).map(|f| f.multiplicity += 1)?,
            ("residual", _) => self.polys(&mut typed.as_mut()?.residual)?,
            ("map", _) => self.polys(map)?,
            ("orders", _) => self.one_of(&mut group.orders).and_then(|order| self.number(order))?,
            ("characters", _) => self.rng.choice(&mut group.characters)?.first_mut().and_then(|c| self.number(c))?,
            ("divisors", _) => self.list(divisors)?,
            ("divisor", _) => self.one_of(divisors).and_then(|divisor| self.poly(&mut divisor.equation))?,
            ("step", _) => self.one_of(divisors)?.step = crate::testing::invariant("1+,97"),
            ("multiplicity", _) => self.one_of(divisors).and_then(|divisor| self.number(&mut divisor.multiplicity))?,
            ("data", _) => self.one_of(divisors)?.data = None,
            ("N", _) => self.one_of(divisors)?.data.as_mut().and_then(|data| self.number(&mut data.order))?,
            ("nu", _) => {
                self.one_of(divisors)?.data.as_mut().and_then(|data| self.number(&mut data.log_discrepancy))?
            }
            ("origin", origin) => {
                let patch = Origin::Patch { var: self.rng.usize(..=self.vars) };
                *origin = self.rng.choice([Origin::Root, Origin::Projective, Origin::Piece, Origin::Cover, patch])?;
            }
            ("index", Origin::BlowUp { index, .. }) => self.index(index)?,
            ("exceptional", Origin::BlowUp { exceptional, .. }) => self.poly(exceptional)?,
            ("coordinates", Origin::BlowUp { coordinates, .. }) => self.polys(coordinates)?,
            ("parameters", _) => self.polys(&mut centre?.parameters)?,
            ("weights", _) => self.one_of(&mut centre?.weights).and_then(|weight| self.number(weight))?,
            ("marking", _) => self.number(&mut centre?.marking)?,
            ("divisorial", _) => self.one_of(&mut centre?.divisorial).map(|plus| *plus = !*plus)?,
            ("state", _) => node.state = self.rng.choice([State::Smooth, State::Split])?,
            _ => return None,
        }
        Some(())
    }
}

const FIELDS: &str = "goal,vars,numbers,relations,units,part,holes,hole,ideal,codimension,pure parts,pure equations,\
    pure codimension,weak transform,typed,factors,factor,power,residual,map,orders,characters,divisors,divisor,step,\
    multiplicity,data,N,nu,origin,index,exceptional,coordinates,parameters,weights,marking,divisorial,state";

/// Whether each point for which the first chart answers is one of the second's.
fn has_no_other_points(first: &Chart, second: &Chart) -> bool {
    let (part, holes) = (Subscheme::part(first), first.holes.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let mut outside = (second.part.iter().map(|equation| part.off(equation)))
        .chain(second.units.iter().map(|unit| part.and([unit])))
        .chain(second.holes.iter().map(|hole| part.and(hole)));
    outside.all(|set| set.lies_in_union(&holes))
}

/// Whether a change only writes the same thing in another way. Without a boundary a part has some freedom too.
fn is_equivalent(before: &Node, after: &Node) -> bool {
    let (old, new) = (&before.chart, &after.chart);
    let ambient = Subscheme::ambient(old);
    let same = |a: &[Poly], b: &[Poly]| ambient.same_ideal(a, b);
    let same_functions = |a: &[Poly], b: &[Poly]| a.iter().all(|f| b.iter().any(|g| ambient.kills(&(f - g))));
    let same_zeros = |a: &[Poly], b: &[Poly]| ambient.and(a).lies_in(b) && ambient.and(b).lies_in(a);
    let invariant = |node: &Node| match &node.state {
        State::BlownUp(centre) => centre.invariant(),
        _ => Invariant::default(),
    };
    let divisors = |chart: &Chart| -> Vec<Divisor> {
        chart.divisors.iter().filter(|divisor| !ambient.inverts(&divisor.equation)).cloned().collect()
    };
    let same_divisor = |(a, b): (&Divisor, &Divisor)| {
        (&a.step, a.multiplicity, a.data) == (&b.step, b.multiplicity, b.data)
            && same(std::slice::from_ref(&a.equation), std::slice::from_ref(&b.equation))
    };
    let same_typed = |(a, b): (&FactoredIdeal, &FactoredIdeal)| {
        let powers = |typed: &FactoredIdeal| -> BTreeSet<u64> {
            typed.factors.iter().filter(|f| !ambient.inverts(&f.equation)).map(|f| f.multiplicity).collect()
        };
        same(&a.expanded(), &b.expanded()) && powers(a) == powers(b)
    };
    let is_kept = |pure: &PurePart, other: &Chart| {
        let twin = other.pure_parts.iter().find(|twin| twin.codimension == pure.codimension);
        same_zeros(&pure.equations, &twin.map_or_else(|| vec![Poly::one()], |twin| twin.equations.clone()))
    };
    let [old_weak, new_weak] = [old, new].map(|chart| chart.weak_transform.as_ref().unwrap_or(&chart.ideal));
    (old.goal, &old.numbers, old.codimension, &old.group.orders)
        == (new.goal, &new.numbers, new.codimension, &new.group.orders)
        && std::mem::discriminant(&before.state) == std::mem::discriminant(&after.state)
        && std::mem::discriminant(&old.origin) == std::mem::discriminant(&new.origin)
        && invariant(before) == invariant(after)
        && same_functions(&old.map, &new.map)
        && same(&old.ideal, &new.ideal)
        && same(old_weak, new_weak)
        && divisors(old).len() == divisors(new).len()
        && divisors(old).iter().zip(&divisors(new)).all(same_divisor)
        && old.typed.is_some() == new.typed.is_some()
        && old.typed.iter().zip(&new.typed).all(same_typed)
        && old.pure_parts.iter().all(|pure| is_kept(pure, new))
        && new.pure_parts.iter().all(|pure| is_kept(pure, old))
        && (!old.goal.has_boundary() || has_no_other_points(old, new) && has_no_other_points(new, old))
}

/// Damages each field `times` in each tree, and returns the fields in which some damage was caught.
fn caught_fields(inputs: &[Input], times: usize) -> BTreeSet<&'static str> {
    let (mut rng, mut caught) = (Rng::with_seed(3), BTreeSet::new());
    for input in inputs {
        let tree = finish(start(input));
        let mut nodes: Vec<_> = nodes(&tree).collect();
        for field in FIELDS.split(',') {
            rng.shuffle(&mut nodes);
            let damaged = nodes.iter().filter_map(|(at, node)| {
                let mut other = node.clone();
                Vandal { rng: rng.fork(), vars: node.chart.vars.len() }.damage(&mut other, field)?;
                (other != *node).then_some((at, node, other))
            });
            for (at, node, other) in damaged.take(times) {
                let damaged = changed(&tree, at, |node| *node = other.clone());
                let geometry = guarded(&Token::new(), || Geometry::of(&damaged, at));
                assert!(!matches!(geometry, Err(Halt::Fault(_))), "{field} of {at}: {other:?}");
                let passes = check_against(input, &damaged, &Token::new()).unwrap().failures.is_empty();
                assert!(!passes || is_equivalent(node, &other), "{field} of {at}:\n{node:?}\n{other:?}");
                caught.extend((!passes).then_some(field));
            }
        }
    }
    caught
}

#[test]
fn random_damage_is_caught_unless_it_changes_nothing_that_matters() {
    let inputs: Vec<Input> = VARIED[..9].iter().map(|ideal| input(ideal, Goal::Smooth)).collect();
    assert!(caught_fields(&inputs, 3).len() > 20);
}

#[test]
fn damage_to_each_field_of_a_tree_with_a_boundary_is_caught() {
    let logarithmic =
        [PUISEUX_PAIRS, UMBRELLA, TWO_POINTS, CONJUGATE_CUSPS, "x^3*y^2*(x+y^2)", "x*y,x*z", "x*y,x*z,y*z"];
    let principal = ["x^3,x*y,y^4", "x^2*y,x*y^3", "y^2-x^2*(x-1)^2"];
    let mut inputs = logarithmic.map(|ideal| input(ideal, Goal::Log)).to_vec();
    inputs.extend(principal.map(|ideal| input(ideal, Goal::Principal)));
    inputs.extend([over_root_2("y^2-(x-z)^3", Goal::Log), projective("y^2*z-x^3", Goal::Log)]);
    assert_eq!(caught_fields(&inputs, 3), FIELDS.split(',').collect());
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_first_centre_passes_only_if_the_sequence_is_the_canonical_one(
        noise in any_poly(2, 2, 2), power in 2..6u32, weights in [1..6u64, 1..3u64], shear in 0..2i32,
    ) {
        let f = poly("(x+y^2)^2") + poly("y").pow(power) + noise * poly("x*y");
        prop_assume!(!f.is_zero() && crate::algebra::factor::squarefree_part(&f) == f.primitive());
        let ideal = f.text(&["x", "y"]);
        let tree = with_first_centre(&ideal, &weighted(&format!("x+{shear}*y^2,y"), &weights));
        let canonical = resolved(&ideal);
        prop_assert!(!failures(&tree).is_empty() || tree.sequence() == canonical.sequence(), "{}", ideal);
        prop_assert_eq!(failures(&canonical), []);
    }
}
