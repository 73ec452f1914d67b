//! The library's numbers beside those of Singular's own libraries.

use blowtree::Variety;

use crate::judge::singular;

const CURVES: [&str; 7] = [
    "(y^2-x^3)^2-4*x^5*y-x^7",
    "(y^2-x^3)*(y^3-x^2)",
    "(y^2-2*x^2)^3+x^7*y",
    "x^4+x*y^4+y^6",
    "y^6-2*x^4*y^3-3*x^3*y^4+x^8-6*x^7*y+3*x^6*y^2-x^9",
    "((x+2*y)^3+x^8-y^7)*((x*y-x^2)^2+x^9-y^7)",
    "x*y*(x+y)*(x^2+y^5)",
];

/// Each with its variables.
const COMPLETE_INTERSECTIONS: [(&str, &str); 8] = [
    ("x^3+y^4+z^5+x*y*z", "x,y,z"),
    ("z*y^2-x^3+(x+z)^4", "x,y,z"),
    ("(x+2*y)^4+y^5+(z+y^2)^8+(x+2*y)^3*y*(z+y^2)", "x,y,z"),
    ("x^2*y+y^3+(w^2-z^3)^2+z^5*w", "x,y,z,w"),
    ("x^2+y^2+z^10, y*z", "x,y,z"),
    ("x*y+z^3, x*z+y*z^2+y^4", "x,y,z"),
    ("x^2+y^3+z^4+w^2, x*y+z*w^2+z^3", "x,y,z,w"),
    ("x*y-z*w, x^2+y^3+z^2+w^5, x*z+y*w+w^3", "x,y,z,w"),
];

fn origin(vars: &str) -> String {
    vars.split(',').map(|_| "0").collect::<Vec<_>>().join(",")
}

#[test]
#[ignore = "needs Singular"]
fn milnor_and_tjurina_numbers() {
    let (mut script, mut ours) = ("LIB \"sing.lib\";".to_owned(), Vec::new());
    for (ideal, vars) in CURVES.map(|curve| (curve, "x,y")).into_iter().chain(COMPLETE_INTERSECTIONS) {
        script += &format!(
            "ring r = 0, ({vars}), ds; ideal i = {ideal}; answer(list(milnor(i), tjurina(i), mult(std(i)))); kill r;\n"
        );
        let point = Variety::parse_in(ideal, vars).unwrap().describe(&origin(vars)).unwrap();
        ours.push(format!("{},{},{}", point.milnor.unwrap(), point.tjurina.unwrap(), point.multiplicity));
    }
    assert_eq!(ours, singular(&script));
}

/// Singular's zeta function of the monodromy is the inverse of ours. For one branch it omits the denominator 1 - t.
#[test]
#[ignore = "needs Singular"]
fn monodromy_and_delta_of_plane_curves() {
    let (mut script, mut ours) = ("LIB \"alexpoly.lib\";".to_owned(), Vec::new());
    for curve in CURVES {
        let variety = Variety::parse(curve).unwrap();
        let (point, mut factors) = (variety.describe("0,0").unwrap(), variety.monodromy("0,0").unwrap().factors);
        factors.extend((point.branches == Some(1)).then_some((1, -1)));
        let product = |sign: i64| -> String {
            factors.iter().filter(|(_, e)| e * sign > 0).map(|(m, e)| format!("*(1-t^{m})^{}", e.abs())).collect()
        };
        script += &format!(
            "ring r = 0, (x,y), ds; poly f = {curve}; answer(delta(f)); list l = alexanderpolynomial(f); \
             def s = l[1]; setring s; answer(zeta_monodromy{} == 1{}); kill r, s, l;\n",
            product(1),
            product(-1)
        );
        ours.extend([point.delta.unwrap().to_string(), "1".to_owned()]);
    }
    assert_eq!(ours, singular(&script));
}

#[test]
#[ignore = "needs Singular"]
fn zeta_functions_of_surfaces() {
    let surfaces = ["x^2+y^2+z^3", "x*y+z^5", "x^2+y^2+z^4", "x^3+y^3+z^3"];
    let mut script = "LIB \"resolve.lib\"; LIB \"reszeta.lib\";".to_owned();
    for surface in surfaces {
        let ours = Variety::parse(surface).unwrap().zeta(None).unwrap().function;
        script += &format!(
            "ring r = 0, (x,y,z), dp; string theirs = zetaDL(resolve(ideal({surface})), 1)[1]; ring q = (0,s), u, dp; \
             execute(\"number n = \" + theirs); answer(n == {ours}); kill r, q, theirs;\n"
        );
    }
    assert_eq!(singular(&script), ["1"; 4]);
}
