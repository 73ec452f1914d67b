//! The Newton graphs at a point of a centre, in TikZ.

use std::collections::BTreeSet;

use num_traits::One;

use super::markup::{math, poly, polys, text};
use crate::algebra::{Ideal, Integer, Poly, Rational};
use crate::export::{Entry, joined};
use crate::resolution::MarkedCentre;
use crate::resolution::point::{Method, Point, invariant_at};
use crate::view::newton::{Plot, plots};

/// The length of an axis, in hundredths of a centimetre.
const SIDE: u32 = 360;

pub fn write(entry: &Entry, centre: &MarkedCentre) -> Vec<String> {
    let chart = &entry.node.chart;
    let Some(point) = Point::on_centre(chart, centre) else { return Vec::new() };
    let local = match invariant_at(chart, entry.field, &point, Method::One) {
        Ok(local) => local,
        Err(error) => return vec![format!("There is no Newton graph: {}.\n", text(&error.to_string()))],
    };
    let place = match &point {
        Point::Rational(values) => format!("$({})$", joined(values, ",")),
        Point::Algebraic { prime, .. } | Point::Generic(prime) => {
            let equations = Ideal::new(chart.field_relations()).new_elements(prime.basis().to_vec());
            format!("a general zero of {}", polys(&equations, &entry.symbols()))
        }
    };
    let mut lines = vec![format!("The Newton graph at {place}, step by step:\\par\\nopagebreak\\medskip")];
    lines.extend(plots(&local).iter().filter(|plot| plot.step > 0).flat_map(picture));
    lines.push("\\par\\medskip".to_owned());
    lines
}

fn picture(plot: &Plot) -> Vec<String> {
    let places = || plot.dots.iter().map(|d| (&d.across, &d.up)).chain(plot.lines.iter().map(|l| (&l.across, &l.up)));
    let one = Rational::one();
    let width = places().map(|(across, _)| across).fold(&one, Ord::max);
    let height = places().map(|(_, up)| up).fold(&one, Ord::max);
    // Exponents may be far beyond TeX's numbers, so they are scaled here.
    let scaled = |value: &Rational, top: &Rational| {
        let hundredths = u32::try_from((value / top * Integer::from(SIDE)).to_integer()).unwrap_or(0);
        format!("{}.{:02}", hundredths / 100, hundredths % 100)
    };
    let at = |across, up| format!("({},{})", scaled(across, width), scaled(up, height));

    let end = f64::from(SIDE) / 100.0 + 0.5;
    let mut lines = vec![
        r"\begin{tikzpicture}[font=\small,baseline=0pt]".to_owned(),
        format!("\\draw[->] (0,0) -- ({end:.1},0) node[below=3ex,anchor=north east] {{${}$}};", math(&plot.axes[0])),
        format!("\\draw[->] (0,0) -- (0,{end:.1}) node[above right,xshift=-1em] {{${}$}};", math(&plot.axes[1])),
    ];
    for (place, line) in plot.lines.iter().enumerate() {
        let (across, up) = (scaled(&line.across, width), scaled(&line.up, height));
        lines.push(if place + 1 == plot.lines.len() {
            let (a, b, index) = (&line.across, &line.up, line.index);
            format!(
                "\\draw[thick] ({across},0) node[below=2pt] {{${a}$}} -- node[midway,below left] {{$H_{{{index}}}$}} \
                 (0,{up}) node[left=2pt] {{${b}$}};"
            )
        } else {
            format!("\\draw[dashed] ({across},0) -- (0,{up});")
        });
    }
    let dots: BTreeSet<String> = plot.dots.iter().map(|dot| at(&dot.across, &dot.up)).collect();
    lines.extend(dots.iter().map(|dot| format!("\\fill {dot} circle (1.6pt);")));
    if let Some(dot) = plot.minimiser.and_then(|index| plot.dots.get(index)) {
        let (at, label) = (at(&dot.across, &dot.up), poly(&Poly::monomial(dot.monomial.clone()), &plot.names));
        lines.push(format!("\\draw {at} circle (3.5pt) node[above right=1pt] {{${label}$}};"));
    }
    lines.push(r"\end{tikzpicture}\hspace{1em plus 1em}".to_owned());
    lines
}
