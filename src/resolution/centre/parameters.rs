//! Simple parameters for a centre.

use super::semi_associated::SemiAssociated;
use crate::algebra::Poly;
use crate::algebra::series::Truncation;

/// The centre is a filtration, and a parameter of weight w may be changed by any terms in lighter ones of weight w or
/// more. So, lightest first, each normal of the frame keeps only the terms of less weight than its own variable.
pub fn simplest(centre: &SemiAssociated) -> Vec<Poly> {
    let frame = &centre.frame;
    let weights = &centre.weights;
    let place_of = |var: usize| frame.normals.iter().position(|&(other, _)| other == var).unwrap_or(0);
    let lightest_first: Vec<usize> =
        centre.rest.iter().chain(centre.levels.iter().rev().flat_map(|level| &level.vars)).copied().collect();

    let mut normals = centre.normals.clone();
    let mut values: Vec<Poly> = (0..frame.width()).map(Poly::var).collect();
    for (done, &var) in lightest_first.iter().enumerate() {
        let tail = &normals[place_of(var)] - Poly::var(var);
        let low = tail.filter(|m| m.weight(weights) < weights[var].into());
        let old = Poly::var(var) - (tail - &low);
        if old.term_count() > 1 {
            for &heavier in &lightest_first[done + 1..] {
                let mut truncation =
                    Truncation { weights: weights.clone(), limit: weights[heavier].into(), exact: true };
                normals[place_of(heavier)] = truncation.substitute(&normals[place_of(heavier)], var, &old);
            }
        }
        values[var] = &frame.normals[place_of(var)].1 - low.compose(&values);
    }
    let vars = centre.levels.iter().flat_map(|level| &level.vars).filter(|var| !centre.ambient.contains(var));
    vars.map(|&var| frame.clear(&values[var]).0.primitive()).collect()
}
