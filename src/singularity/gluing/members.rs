//! The conjugates in each family, and which of them meet.
//!
//! The tree is a scheme over Q, which holds a copy of everything for each embedding of the input's field and of those
//! of the covers. One embedding of each is chosen, and a member of a family is an embedding of its constants above it.

use std::collections::{BTreeMap, BTreeSet};

use super::families::{Families, Family};
use super::trace::ancestors;
use crate::algebra::conjugates::{Fraction, Relation, related_roots};
use crate::algebra::halt::fault;
use crate::algebra::{Ideal, Poly, Rational, ratio};

/// The pairs of members of two families that pass through one set of conjugate points.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Link {
    pub families: [usize; 2],
    /// The minimal polynomial of the second family's label over the first's. Without one, all pairs are linked.
    relation: Option<Poly>,
    /// The share of each linked pair in a sum over these points.
    pub share: Rational,
}

/// The members of each family are numbered from 0.
pub struct Members {
    pub counts: Vec<usize>,
    related: BTreeMap<Link, Vec<[usize; 2]>>,
}

impl Members {
    /// The pairs of one of the links that these were made for.
    pub fn pairs(&self, link: &Link) -> Vec<[usize; 2]> {
        let [first, second] = link.families.map(|family| self.counts[family]);
        let all = || (0..first).flat_map(|i| (0..second).map(move |j| [i, j])).collect();
        self.related.get(link).cloned().unwrap_or_else(all)
    }
}

impl Families<'_> {
    /// The link between two families if it is the same at all points, since one has a single member.
    pub fn plain_link(&self, families: [usize; 2]) -> Option<Link> {
        let is_single = |one: usize, other: usize| {
            let (family, other) = (&self.all[one], &self.all[other]);
            family.constants.degree() == family.sheets && family.sheets <= other.sheets && !self.may_be_tangled(one)
        };
        let [a, b] = families;
        let other = if is_single(a, b) { b } else { is_single(b, a).then_some(a)? };
        Some(Link { families, relation: None, share: self.all[other].share(&ratio(1, 1)) })
    }

    /// The link at a `point`, where the side 0 or 1 has the given `label`.
    pub fn link(&self, families: [usize; 2], point: &Ideal, label: impl Fn(usize) -> Fraction) -> Link {
        self.plain_link(families).unwrap_or_else(|| {
            let [first, second] = families.map(|family| &self.all[family]);
            let degree = first.constants.degree();
            let relation = label(1).minimal_polynomial_over(&label(0), degree, point, second.constants.degree());
            let share = ratio(first.sheets.max(second.sheets), degree * u64::from(relation.degree_in(1)));
            Link { families, relation: Some(relation), share }
        })
    }

    /// Numbers the members so that all these links can be read off.
    pub fn members<'l>(&self, links: impl IntoIterator<Item = &'l Link>) -> Members {
        let links: BTreeSet<&Link> = links.into_iter().filter(|link| link.relation.is_some()).collect();
        let tangled = (0..self.all.len()).filter(|&family| self.may_be_tangled(family));
        let labelled: BTreeSet<usize> = links.iter().flat_map(|link| link.families).chain(tangled).collect();

        // The roots of the families come first, then those of the numbers.
        let mut polys = vec![Poly::zero(); self.all.len()];
        let relation = |link: &&Link| Some(Relation { between: link.families, minimal: link.relation.clone()? });
        let mut relations: Vec<Relation> = links.iter().filter_map(relation).collect();
        let mut places = BTreeMap::new();
        for &family in &labelled {
            let ((generator, minimal), variety) = (self.generator(family), &self.home(family).ideal);
            polys[family] = minimal.clone();
            for (number, own) in self.numbers(family) {
                let minimal = generator.minimal_polynomial_over(&number, own.degree(), variety, minimal.degree());
                let place = *places.entry(own.clone()).or_insert_with(|| {
                    polys.push(own);
                    polys.len() - 1
                });
                relations.push(Relation { between: [place, family], minimal });
            }
        }
        let pairs = related_roots(&polys, &relations);

        let mut roots: Vec<Vec<usize>> = polys.iter().map(|poly| (0..poly.degree() as usize).collect()).collect();
        for (relation, pairs) in relations.iter().zip(&pairs).skip(links.len()) {
            roots[relation.between[1]].retain(|&root| pairs.contains(&[0, root]));
        }
        let count = |(place, family): (usize, &Family)| match labelled.contains(&place) {
            true => roots[place].len(),
            false => (family.constants.degree() / family.sheets) as usize,
        };
        let chosen = |(link, pairs): (&&Link, &Vec<[usize; 2]>)| {
            let member = |side: usize, root: usize| roots[link.families[side]].binary_search(&root).ok();
            ((*link).clone(), pairs.iter().filter_map(|&[i, j]| Some([member(0, i)?, member(1, j)?])).collect())
        };
        Members {
            counts: self.all.iter().enumerate().map(count).collect(),
            related: links.iter().zip(&pairs).map(chosen).collect(),
        }
    }

    /// Whether the home has two number fields. They need not be disjoint, and the family may then miss the chosen sheet.
    fn may_be_tangled(&self, family: usize) -> bool {
        let home = self.home(family);
        let covers = home.id.lineage().filter_map(|id| Some(self.tree.get(&id)?.chart.cover_degree()));
        self.all[family].sheets > 1
            && covers.chain([home.chart.field_degree()]).filter(|&degree| degree > 1).count() > 1
    }

    /// A generator of each number field of the home, with its minimal polynomial.
    fn numbers(&self, family: usize) -> Vec<(Fraction, Poly)> {
        let home = self.home(family);
        let with_minimal = |number: Poly, degree: u64| {
            let number = Fraction::from(home.ideal.reduce(&number));
            let minimal = number.minimal_polynomial(&home.ideal, degree);
            (minimal.degree() == degree).then_some((number, minimal))
        };
        let mut numbers = Vec::new();
        if let degree @ 2.. = home.chart.field_degree() {
            let sum = |k: u64| {
                home.chart.numbers.iter().fold(Poly::zero(), |sum, &var| sum * Poly::integer(k) + Poly::var(var))
            };
            numbers.extend((1..).find_map(|k| with_minimal(sum(k), degree)));
        }
        for (_, chart, images) in ancestors(self.tree, home.id, &home.ideal) {
            if let degree @ 2.. = chart.cover_degree() {
                let number = with_minimal(images[chart.map.len()].clone(), degree);
                numbers.push(number.unwrap_or_else(|| fault("the number of a cover has too small a degree")));
            }
        }
        numbers
    }
}
