//! The library's graphs beside those of Singular's own libraries.

use blowtree::{DualGraph, Variety};

use crate::judge::singular;

const CURVES: [&str; 7] = [
    "(y^2-x^3)^2-4*x^5*y-x^7",
    "(y^2-x^3)*(y^3-x^2)*y",
    "(y^2-2*x^2)^3+x^7*y",
    "(x^5-y^7)*(x^10-y^17)",
    "(y^2+x^4)*(y^3-2*x^3)",
    "y^6-2*x^4*y^3-3*x^3*y^4+x^8-6*x^7*y+3*x^6*y^2-x^9",
    "((x+2*y)^3+x^8-y^7)*((x*y-x^2)^2+x^9-y^7)",
];

const SURFACES: [&str; 6] =
    ["x^2+y^2+z^4", "x^2+y^2*z+z^4", "x^2+y^3+z^4", "x^3+y^3+z^4", "x^2+y^4+z^4", "x^4+y^4+z^4"];

/// For each curve its multiplicity and its number of neighbours, arrows included, as one number.
fn valences(graph: &DualGraph) -> String {
    let edges = |place: usize| graph.edges().iter().filter(|edge| edge.contains(&place)).count() as u64;
    let curves = graph.curves().into_iter().enumerate();
    let mut numbers: Vec<u64> =
        curves.map(|(place, c)| 100 * c.multiplicity.unwrap() + edges(place) + c.arrows).collect();
    numbers.sort_unstable();
    numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(",")
}

#[test]
#[ignore = "needs Singular"]
fn plane_curves_have_the_graphs_of_their_hamburger_noether_expansions() {
    let mut script = r#"LIB "alexpoly.lib"; LIB "general.lib";
proc valences(poly f) {
  list l = totalmultiplicities(f); intmat G = l[1]; intmat M = l[2]; intvec all; int i, j, k, n;
  for (i = 1; i <= nrows(G); i++) { if (G[i,i] > 0) {
    n = 0;
    for (j = 1; j <= ncols(M); j++) { n = n + 100 * M[i,j]; }
    for (j = 1; j <= ncols(G); j++) { if (j != i) { n = n + G[i,j]; } }
    k++; all[k] = n;
  } }
  return(sort(all)[1]);
}
ring r = 0, (x,y), ds;
"#
    .to_owned();
    script.extend(CURVES.map(|curve| format!("answer(valences({curve}));\n")));
    let ours = CURVES.map(|curve| valences(&Variety::parse(curve).unwrap().dual_graph("0,0").unwrap()));
    assert_eq!(singular(&script), ours);
}

/// Singular's resolution is not minimal. Blowing up points keeps the determinant up to its sign, and the genera.
#[test]
#[ignore = "needs Singular"]
fn surfaces_have_the_lattices_and_genera_of_a_classical_resolution() {
    let mut script = r#"LIB "resolve.lib"; LIB "reszeta.lib"; LIB "general.lib";"#.to_owned();
    let mut ours = Vec::new();
    for surface in SURFACES {
        let graph = Variety::parse(surface).unwrap().dual_graph("0,0,0").unwrap();
        let (size, entries) =
            (graph.curves().len(), graph.matrix().concat().iter().map(i64::to_string).collect::<Vec<_>>());
        script += &format!(
            "ring r = 0, (x,y,z), dp; list d = intersectionDiv(resolve(ideal({surface}))); intmat m[{size}][{size}] = {};
             answer(list(det(m)^2 == det(d[1])^2, sum(d[2]))); kill d, m, r;\n",
            entries.join(",")
        );
        ours.push(format!("1,{}", graph.curves().iter().map(|curve| curve.genus).sum::<u64>()));
    }
    assert_eq!(singular(&script), ours);
}
