//! Solving equations for variables.

use crate::algebra::Poly;

/// A system of equations, with as many as possible solved for a variable.
pub struct Solution {
    /// In the order of solving. No solved variable occurs in any value.
    pub solved: Vec<Solved>,
    /// What is left of the others, each with its place in the system.
    pub rest: Vec<(usize, Poly)>,
}

/// Equation number `equation` says that `var` is `value`.
pub struct Solved {
    pub equation: usize,
    pub var: usize,
    pub value: Poly,
}

impl Solution {
    /// Solves, simplest equation first, for those of the first `vars` variables that occur only linearly and with a
    /// constant coefficient.
    pub fn new(equations: impl IntoIterator<Item = Poly>, vars: usize) -> Self {
        Self::preferring(equations, |var| (var < vars).then_some(0))
    }

    /// The same, for the variable of least `cost` that each equation allows, and for none that has no cost.
    pub fn preferring(equations: impl IntoIterator<Item = Poly>, cost: impl Fn(usize) -> Option<u8>) -> Self {
        let mut solution = Self { solved: Vec::new(), rest: equations.into_iter().enumerate().collect() };
        loop {
            solution.rest.retain(|(_, equation)| !equation.is_zero());
            let solvable = solution.rest.iter().enumerate().filter_map(|(place, (_, equation))| {
                let linear = equation.monomials().filter(|m| m.degree() == 1).map(|m| m.exponents().len() - 1);
                let mut vars: Vec<usize> = linear.filter(|&var| cost(var).is_some()).collect();
                vars.sort_by_key(|&var| cost(var));
                let (var, value) = vars.into_iter().find_map(|var| Some((var, equation.solved_for(var)?)))?;
                Some((equation.complexity(), place, var, value))
            });
            let Some((_, place, var, value)) = solvable.min_by_key(|&(complexity, ..)| complexity) else {
                return solution;
            };
            let (equation, _) = solution.rest.remove(place);
            let others = solution.rest.iter_mut().map(|(_, other)| other);
            for other in others.chain(solution.solved.iter_mut().map(|solved| &mut solved.value)) {
                *other = other.substitute(var, &value);
            }
            solution.solved.push(Solved { equation, var, value });
        }
    }

    /// The value of each of the first `vars` variables.
    pub fn images(&self, vars: usize) -> Vec<Poly> {
        let mut images: Vec<Poly> = (0..vars).map(Poly::var).collect();
        for solved in &self.solved {
            images[solved.var] = solved.value.clone();
        }
        images
    }

    pub fn is_solved(&self, var: usize) -> bool {
        self.solved.iter().any(|solved| solved.var == var)
    }

    pub fn remaining(&self) -> Vec<Poly> {
        self.rest.iter().map(|(_, equation)| equation.clone()).collect()
    }
}
