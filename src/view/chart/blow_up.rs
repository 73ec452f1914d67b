//! The sections on what is done to a chart: its centre, and the degeneration that gives the blow-up.

use super::sheet::{Sheet, fresh_letter};
use crate::algebra::Poly;
use crate::resolution::MarkedCentre;
use crate::view::notation::{Notation, Role, tuple};

fn weighting(notation: Notation) -> String {
    format!(
        "The centre has a parameter for each entry, whose weight w is the marking over that entry. The blow-up puts {} \
         for it, and each chart sets one u to 1.",
        notation.pick("s^w*u", "sʷu")
    )
}

impl Sheet<'_> {
    pub(super) fn centre(&mut self, centre: &MarkedCentre) {
        let invariant = centre.invariant();
        let vars = &self.symbols;
        if self.id.is_branch() {
            self.page.heading("Your centre");
            self.page.field("parameters", Role::Plain, &self.layout.polys(&centre.parameters, vars));
            self.page.field("weights", Role::Plain, &tuple(&centre.weights));
            return;
        }
        self.page.heading("Centre");
        self.page.field("invariant", Role::Accent, &self.notation.invariant(&invariant));
        self.page.gloss("It measures how bad the place is, and each blow-up lowers it.");
        self.page.field("centre", Role::Plain, &self.layout.centre(&centre.parameters, invariant.entries(), vars));
        let weights = format!("{}, marking {}", tuple(&centre.weights), centre.marking);
        self.page.field("weights", Role::Plain, &weights);
        self.page.gloss(&weighting(self.notation));
        let divisors = centre.parameters.iter().zip(&centre.divisorial).filter(|(_, is_divisorial)| **is_divisorial);
        let divisors: Vec<String> = divisors.map(|(equation, _)| self.poly(equation)).collect();
        let why = match &divisors[..] {
            [] => return,
            [one] => format!("The parameter {one} is an exceptional divisor: no free one does as well."),
            many => format!("The parameters {} are exceptional divisors: no free ones do as well.", many.join(", ")),
        };
        self.page.field("plus", Role::Plain, &why);
    }

    pub(super) fn degeneration(&mut self, centre: &MarkedCentre) {
        let Some(degeneration) = self.geometry.and_then(|geometry| geometry.degeneration.as_ref()) else { return };
        let (layout, notation, vars) = (self.layout, self.notation, &self.chart.vars);
        let s = if vars.iter().any(|name| name == "s") { fresh_letter("trq", vars) } else { "s".to_owned() };
        let letter = fresh_letter("uvwp", vars);
        let coordinates: Vec<String> = (1..=centre.weights.len()).map(|j| format!("{letter}_{j}")).collect();
        let names = self.symbols.with([&s].into_iter().chain(&coordinates).cloned());
        let shown: Vec<String> = coordinates.iter().map(|name| notation.name(name)).collect();
        let zeros = |polys: &[Poly]| -> Vec<String> { polys.iter().map(|f| layout.poly(f, &names) + " = 0").collect() };
        let equation = |((parameter, weight), u): ((&Poly, &u64), &String)| {
            format!("{} = {}{}{u}", layout.poly(parameter, &names), notation.power(&s, weight), notation.pick("*", ""))
        };
        let degrees = shown.iter().zip(&centre.weights).map(|(u, weight)| format!(", {u}:{weight}"));
        let space = format!("{}{}", notation.pick("P", "ℙ"), tuple(&centre.weights));

        self.page.heading("Degeneration to the weighted normal cone");
        self.page
            .paragraph(Role::Dim, "The blow-up in one piece: B is the space with these equations, and BX is X in it.");
        self.page.list("B", centre.parameters.iter().zip(&centre.weights).zip(&shown).map(equation));
        self.page.field("degrees", Role::Plain, &format!("{s}:-1{}", degrees.collect::<String>()));
        self.page.field("vertex", Role::Plain, &format!("{} = 0", shown.join(" = ")));
        self.page.list("BX", zeros(&degeneration.ideal));
        self.page.field("initial", Role::Plain, &format!("({})", layout.polys(&degeneration.initial_ideal, &names)));
        self.page.gloss(&format!("The ideal of the cone: the fibre of BX at {s} = 0."));
        self.page.field("exceptional", Role::Plain, &format!("{s} = 0: a bundle over the centre with fibre {space}"));
        self.page.gloss("The blow-up is B less the vertex, divided by the action with these degrees.");
    }
}
