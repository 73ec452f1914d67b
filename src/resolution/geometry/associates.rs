//! Seeing that two functions differ by a product of units, without dividing modulo the relations.
//!
//! A few points modulo a prime suggest the exponents. The identity is then verified over Q, so the prime bears on no
//! answer.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use fastrand::Rng;

use super::subscheme::Subscheme;
use crate::algebra::Poly;
use crate::algebra::effort::spend;
use crate::algebra::factor::modular::Field;

/// The primes are small, so that a root can be found by trying each residue.
const LEAST_PRIME: u64 = 1 << 11;
const PRIMES: usize = 32;
const POINTS: usize = 5;
/// How many products of units are tried on each side.
const PRODUCTS: usize = 2000;

/// If this holds, the two are multiples of each other by a unit of the `space`.
pub fn are_evidently_associates(space: &Subscheme, first: &Poly, second: &Poly) -> bool {
    let pair = [first, second].map(|poly| space.without_units(&space.simplify(poly)).primitive());
    if pair[0] == pair[1] || space.equations().is_empty() {
        return pair[0] == pair[1];
    }
    let factors = |unit: &Poly| {
        let content = unit.monomial_content();
        let vars: Vec<Poly> = content.powers().map(|(var, _)| Poly::var(var)).collect();
        vars.into_iter().chain([unit.divided_by_monomial(&content).primitive()])
    };
    let units: BTreeSet<Poly> = space.units().iter().flat_map(factors).filter(|unit| !unit.is_constant()).collect();
    let units: Vec<Poly> = units.into_iter().collect();
    let guess =
        if units.is_empty() { Some(Default::default()) } else { likely_products(space.equations(), &pair, &units) };
    let times = |poly: &Poly, product: &[usize]| {
        product.iter().fold(space.reduce(poly), |poly, &unit| space.reduce(&(poly * &units[unit]))).primitive()
    };
    guess.is_some_and(|[left, right]| are_proportional(space, [times(&pair[0], &left), times(&pair[1], &right)]))
}

/// Whether two normal forms differ by an invertible polynomial in the variables that have a minimal polynomial.
fn are_proportional(space: &Subscheme, pair: [Poly; 2]) -> bool {
    let minimal: Vec<&Poly> = space.equations().iter().filter(|equation| equation.vars().len() == 1).collect();
    if pair[0] == pair[1] || minimal.is_empty() {
        return pair[0] == pair[1];
    }
    let numbers: Vec<usize> = minimal.iter().flat_map(|equation| equation.vars()).collect();
    let [first, second] = pair.each_ref().map(|poly| {
        let mut parts = poly.split(|m| {
            let rest = numbers.iter().fold(m.clone(), |m, &var| m.with(var, 0));
            (rest.clone(), m.divided_by(&rest).unwrap_or_default())
        });
        parts.pop_last().map(|(_, lead)| lead).unwrap_or_default()
    });
    let field = Subscheme::default().and(minimal);
    field.inverts(&(&first * &second)) && field.reduce(&(&pair[0] * second - &pair[1] * first)).is_zero()
}

/// The places of the units by which each of the `pair` has to be multiplied for the two to be proportional at some
/// points. Without points the guess is that none is needed.
fn likely_products(relations: &[Poly], pair: &[Poly; 2], units: &[Poly]) -> Option<[Vec<usize>; 2]> {
    let functions: Vec<&Poly> = pair.iter().chain(units).collect();
    let sample = |field| Some((field, values(field, &triangular(relations)?, &functions)?));
    let Some((field, values)) = Field::rising(LEAST_PRIME).take(PRIMES).find_map(sample) else {
        return Some(Default::default());
    };
    let mut seen = [BTreeMap::<Vec<u64>, Vec<usize>>::new(), BTreeMap::new()];
    let mut queue = VecDeque::from([0, 1].map(|side| (side, values[side].clone(), Vec::new())));
    for _ in 0..2 * PRODUCTS {
        let (side, value, product) = queue.pop_front()?;
        if let Some(other) = seen[1 - side].remove(&value) {
            return Some(if side == 0 { [product, other] } else { [other, product] });
        }
        for unit in product.last().copied().unwrap_or(0)..units.len() {
            let next = value.iter().zip(&values[2 + unit]).map(|(&a, &b)| field.mul(a, b));
            queue.push_back((side, next.collect(), [&product[..], &[unit]].concat()));
        }
        seen[side].entry(value).or_insert(product);
    }
    None
}

/// The equations in an order in which each has a variable that those before it lack.
fn triangular(equations: &[Poly]) -> Option<Vec<(usize, &Poly)>> {
    let (mut rest, mut order): (Vec<&Poly>, _) = (equations.iter().collect(), Vec::new());
    while !rest.is_empty() {
        let own = (0..rest.len()).flat_map(|place| rest[place].vars().into_iter().map(move |var| (place, var)));
        let own = own.filter(|&(_, var)| rest.iter().filter(|equation| equation.involves(var)).count() == 1);
        let (place, var) = own.min_by_key(|&(place, var)| rest[place].degree_in(var))?;
        order.insert(0, (var, rest.remove(place)));
    }
    Some(order)
}

/// For each function, its values at some zeros of the `system`, divided by the first. None of them is zero.
fn values(field: Field, system: &[(usize, &Poly)], functions: &[&Poly]) -> Option<Vec<Vec<u64>>> {
    let all = functions.iter().chain(system.iter().map(|(_, equation)| equation));
    let (vars, mut random) = (all.map(|poly| poly.var_bound()).max()?, Rng::with_seed(field.prime));
    let at_a_point = |_| {
        let mut point: Vec<u64> = (0..vars).map(|_| random.u64(1..field.prime)).collect();
        for &(var, equation) in system {
            let coefficients = equation.coefficients_in(var).into_iter();
            let terms: Vec<(u64, u64)> = coefficients.map(|(e, c)| (e.into(), value(field, &c, &point))).collect();
            spend(terms.len() * field.prime as usize / 4);
            let at = |x| terms.iter().fold(0, |sum, &(e, c)| field.add(sum, field.mul(c, field.pow(x, e))));
            point[var] = (1..field.prime).find(|&x| at(x) == 0)?;
        }
        let values: Vec<u64> = functions.iter().map(|function| value(field, function, &point)).collect();
        (!values.contains(&0)).then_some(values)
    };
    let points: Vec<Vec<u64>> = (0..4 * POINTS).filter_map(at_a_point).take(POINTS).collect();
    let scaled = |place: usize| {
        let scale = field.inverse(points[0][place]);
        points.iter().map(|values| field.mul(values[place], scale)).collect()
    };
    (points.len() == POINTS).then(|| (0..functions.len()).map(scaled).collect())
}

/// The value of a polynomial with integer coefficients.
fn value(field: Field, poly: &Poly, point: &[u64]) -> u64 {
    spend(poly.term_count());
    poly.integer_terms().iter().fold(0, |sum, (monomial, c)| {
        let powers = monomial.powers().map(|(var, e)| field.pow(point[var], e.into()));
        field.add(sum, powers.fold(field.residue(c), |product, power| field.mul(product, power)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{poly, polys};

    #[test]
    fn units_that_the_relations_hide_are_found_on_both_sides() {
        let space = Subscheme::open(&polys("x*(y+z), x+y^2")).and(&polys("z^3-2, w*y-x^2-z*x"));
        let [first, second] = ["x*(y+z)^4*(w^2-y)", "(x+y^2)^3*(w^2-y)"].map(|text| space.reduce(&poly(text)));
        assert!(are_evidently_associates(&space, &first, &second));
        assert!(are_evidently_associates(&Subscheme::default().and(&polys("z^3-2")), &poly("z^4+x"), &poly("2*z+x")));
        assert!(!are_evidently_associates(&space, &first, &(second * poly("y-1"))));
    }

    #[test]
    fn an_algebraic_factor_counts_only_if_it_is_invertible() {
        let over = |minimal| Subscheme::default().and(&polys(minimal));
        assert!(are_evidently_associates(&over("z^2-2"), &poly("(1+z)*(x^2-y*z)"), &poly("x^2-y*z")));
        assert!(!are_evidently_associates(&over("z^2-1"), &poly("(1+z)*(x^2-y)"), &poly("x^2-y")));
    }

    #[test]
    fn functions_that_agree_only_modulo_the_primes_are_told_apart() {
        let space = Subscheme::open(&polys("x+y")).and(&polys("w*y-x^2-1"));
        let primes: Poly = Field::rising(LEAST_PRIME).take(PRIMES).map(|field| Poly::integer(field.prime)).product();
        assert!(!are_evidently_associates(&space, &poly("w-x"), &(poly("w-x") + primes)));
    }
}
