//! The affine patches of projective space.

use super::{Chart, Group, Growth, Origin, State};
use crate::algebra::{Monomial, Poly};

/// The patch of each coordinate, from the last to the first.
pub fn patches(root: &Chart) -> Vec<Chart> {
    root.coordinates().into_iter().rev().map(|var| patch(root, var)).collect()
}

pub fn split_into_patches(root: &Chart) -> Growth {
    let children = patches(root).into_iter().map(|patch| (patch, Growth::leaf(State::Pending)));
    Growth { state: State::Split, children: children.collect() }
}

/// The patch in which `var` is 1. It answers for the points at which the later coordinates vanish.
fn patch(root: &Chart, var: usize) -> Chart {
    let place = |other: usize| other - usize::from(other > var);
    let image = |other: usize| if other == var { Poly::one() } else { Poly::var(place(other)) };
    let map: Vec<Poly> = (0..root.vars.len()).map(image).collect();
    let mut chart = Chart { origin: Origin::Patch { var }, group: Group::trivial(map.len() - 1), ..root.clone() };
    chart.part.extend(root.coordinates().into_iter().filter(|&later| later > var).map(Poly::var));
    chart.equations_mut().for_each(|equation| *equation = equation.compose(&map).primitive());
    chart.vars.remove(var);
    chart.numbers = root.numbers.iter().map(|&number| place(number)).collect();
    chart.map = map;
    chart.drop_trivial_equations();
    chart
}

/// The form of least degree in the coordinates of the `root` that is `function` in the patch of `var`.
pub fn homogenised(root: &Chart, var: usize, function: &Poly) -> Poly {
    let degrees: Vec<u64> = (0..root.vars.len()).map(|other| u64::from(!root.numbers.contains(&other))).collect();
    let function = function.renamed(|other| other + usize::from(other >= var));
    let degree = |monomial: &Monomial| u64::try_from(monomial.weight(&degrees)).unwrap_or(u64::MAX);
    let top = function.monomials().map(degree).max().unwrap_or(0);
    function.map_monomials(|monomial| monomial.times(&Monomial::power(var, top - degree(monomial))))
}
