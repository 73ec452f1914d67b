//! The implicit equations of the image of a rational map.

use super::error::{InputError, Result, brief};
use super::projective::shortened;
use super::reader::Parametrisation;
use crate::algebra::{Ideal, Poly, factor};

impl Parametrisation {
    /// The names of the coordinates in the order of the components: those of the text, or else `given` or usual ones.
    pub(super) fn coordinate_names(&self, given: Option<&[String]>) -> Vec<String> {
        let count = self.components.len();
        let is_free = |names: &Vec<String>| {
            names.len() == count
                && !names
                    .iter()
                    .any(|name| self.parameters.contains(name) || self.field.names().any(|other| other == *name))
        };
        let letters = ["xyzw", "XYZW"].map(|letters| letters.chars().take(count).map(String::from).collect());
        let numbered = (0..).map(|primes| (1..=count).map(|index| format!("x{}{index}", "x".repeat(primes))).collect());
        let chosen = self.coordinates.clone().or(given.map(<[_]>::to_vec));
        chosen.or_else(|| letters.into_iter().chain(numbered).find(is_free)).unwrap_or_default()
    }

    /// The generators of the ideal of the closure of the image, with coordinate i at `places[i]`.
    ///
    /// That ideal is what remains of the ideal of the graph when the parameters are eliminated (Cox, Little and O'Shea,
    /// 3.3). A map to projective space gets one more parameter as a common factor, which gives the cone.
    pub(super) fn implicit_equations(&self, places: &[usize]) -> Result<Vec<Poly>> {
        let (count, sources) = (places.len(), self.parameters.len() + self.denominators.len());
        // The variables are now the coordinates, the generators of the field, and those to be eliminated.
        let first = count + self.field.generators.len();
        let moved = |poly: &Poly| poly.renamed(|var| if var < sources { first + var } else { count + var - sources });
        let scale = if self.is_projective { Poly::var(first + sources) } else { Poly::one() };
        let mut graph: Vec<Poly> = places
            .iter()
            .zip(&self.components)
            .map(|(&place, component)| Poly::var(place) - moved(component) * &scale)
            .collect();
        let equations = if let ([x, y], 1, []) =
            (&graph[..], sources + usize::from(self.is_projective), &self.conditions[..])
            && self.field.is_rational()
        {
            // The resultant is a power of the equation of a plane curve.
            vec![factor::squarefree_part(&factor::resultant(x, y, first))]
        } else {
            let inverse = |at: usize| Poly::var(first + self.parameters.len() + at);
            graph.extend(
                self.denominators.iter().enumerate().map(|(at, below)| moved(below) * inverse(at) - Poly::one()),
            );
            graph.extend(self.conditions.iter().map(moved).chain(self.field.relations(count)));
            let image = Ideal::projection(&graph, &(first..=first + sources).collect::<Vec<_>>());
            if image.is_unit() {
                return Err(InputError::new(
                    "the map is defined nowhere: a denominator is zero, or no parameters meet the conditions",
                ));
            }
            self.field.basis(image.basis(), count)
        };
        if equations.is_empty() {
            return Err(InputError::new(format!(
                "the image of the parameters {} is dense in the whole space",
                brief(&self.parameters.join(", "))
            ))
            .with_cure("a curve has one parameter and a surface two; a number needs a value, or --field"));
        }
        Ok(shortened(equations, count, &self.field))
    }

    /// The map on one line, with its coordinates.
    pub(super) fn text(&self, coordinates: &[String]) -> String {
        let mut names = self.parameters.clone();
        names.extend(self.denominators.iter().map(|_| String::new()));
        for (at, below) in self.denominators.iter().enumerate() {
            // Nested denominators could double the text at each level.
            let text = self.field.text(below, &names);
            names[self.parameters.len() + at] =
                format!("(1/({}))", if text.len() > 2000 { brief(&text) } else { text });
        }
        let components: Vec<String> = self.components.iter().map(|poly| self.component_text(poly, &names)).collect();
        let mut parts = if self.is_projective {
            vec![format!("({}) = ({})", coordinates.join(":"), components.join(" : "))]
        } else {
            coordinates.iter().zip(components).map(|(name, component)| format!("{name} = {component}")).collect()
        };
        parts.extend(self.conditions.iter().map(|poly| format!("{} = 0", self.field.text(poly, &names))));
        parts.join(", ")
    }

    /// Writes a multiple of one inverse as a fraction.
    fn component_text(&self, poly: &Poly, names: &[String]) -> String {
        let content = poly.monomial_content();
        let first = self.parameters.len();
        let Some(var) = (first..names.len()).find(|&var| content.exponent(var) == 1) else {
            return self.field.text(poly, names);
        };
        let top = self.field.text(&poly.divided_by(&Poly::var(var)).unwrap_or_default(), names);
        let top = if poly.term_count() > 1 { format!("({top})") } else { top };
        format!("{top}/({})", self.field.text(&self.denominators[var - first], names))
    }
}
