//! What the leading monomials tell: dimension and colength.

use super::Ideal;
use crate::algebra::Monomial;
use crate::algebra::halt::{Halt, checkpoint, stop};

impl Ideal {
    /// The dimension of the zero set in affine space of `vars` variables; `None` if it is empty.
    pub fn dimension(&self, vars: usize) -> Option<usize> {
        Some(vars.saturating_sub(self.dependent_vars()?.len()))
    }

    /// A smallest set of variables that meets each leading monomial, in order. Its size is the codimension.
    pub(super) fn dependent_vars(&self) -> Option<Vec<usize>> {
        let supports: Vec<Vec<usize>> = self.leads.iter().map(|m| m.powers().map(|(var, _)| var).collect()).collect();
        let mut best = None;
        cover(supports, &mut Vec::new(), &mut best);
        best.map(|mut vars| {
            vars.sort_unstable();
            vars
        })
    }

    /// The dimension of the quotient ring as a vector space; `None` if it is infinite.
    pub fn colength(&self, vars: usize) -> Option<u64> {
        self.colength_in(&(0..vars).collect::<Vec<_>>())
    }

    /// The colength in the ring of `vars`, which include those that occur.
    pub(in crate::algebra) fn colength_in(&self, vars: &[usize]) -> Option<u64> {
        count_standard(&self.leads.iter().collect::<Vec<_>>(), vars)
    }
}

/// Branch and bound: extends `chosen` to meet all the `sets`, and records the result if it beats `best`.
fn cover(mut sets: Vec<Vec<usize>>, chosen: &mut Vec<usize>, best: &mut Option<Vec<usize>>) {
    checkpoint();
    sets.sort_by_key(Vec::len);
    // Disjoint sets need a variable each.
    let (mut used, mut needed) = (Vec::<usize>::new(), chosen.len());
    for set in &sets {
        if !set.iter().any(|var| used.contains(var)) {
            used.extend(set);
            needed += 1;
        }
    }
    if best.as_ref().is_some_and(|best| best.len() <= needed) {
        return;
    }
    let Some(smallest) = sets.first().cloned() else {
        *best = Some(chosen.clone());
        return;
    };
    for var in smallest {
        chosen.push(var);
        cover(sets.iter().filter(|set| !set.contains(&var)).cloned().collect(), chosen, best);
        chosen.pop();
        sets.iter_mut().for_each(|set| set.retain(|&other| other != var));
    }
}

/// The number of monomials in `vars` that none of `leads` divides, once their other variables are set to 1.
pub(super) fn count_standard(leads: &[&Monomial], vars: &[usize]) -> Option<u64> {
    checkpoint();
    if leads.iter().any(|lead| vars.iter().all(|&var| lead.exponent(var) == 0)) {
        return Some(0);
    }
    let Some((&var, others)) = vars.split_last() else { return Some(1) };
    let mut steps: Vec<u32> = leads.iter().map(|lead| lead.exponent(var)).chain([0]).collect();
    steps.sort_unstable();
    steps.dedup();
    let mut total = 0u64;
    for (place, &step) in steps.iter().enumerate() {
        let below: Vec<&Monomial> = leads.iter().copied().filter(|lead| lead.exponent(var) <= step).collect();
        let slice = count_standard(&below, others)?;
        if slice == 0 {
            break;
        }
        let layer = slice.checked_mul((steps.get(place + 1)? - step).into());
        total = layer.and_then(|layer| layer.checked_add(total)).unwrap_or_else(|| stop(Halt::Limit("a colength")));
    }
    Some(total)
}
