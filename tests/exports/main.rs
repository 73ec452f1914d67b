//! Runs the exports in the programs that they are for.
//!
//! The tests in `optional` need large installations: `cargo test --test exports -- --ignored optional`.
#![cfg(test)]

#[path = "../cli/bounds.rs"]
mod bounds;

use std::fs;

use tempfile::TempDir;

/// Hypersurfaces and curves in space, with rational coefficients, splits, irrational centres and awkward names.
const INPUTS: [(&str, &str); 8] = [
    ("x,y,z", "x^2-y^2*z"),
    ("x,y", "y^2-1/3*(x^2-2)^3"),
    ("x,y,z", "z^2-x^2*y, z*y-x^5, y^2-z*x^3"),
    ("x,y,z", "z^2-(y^2-x^3-x-1)^3"),
    ("x,y", "(x^2-y^3)*((x-1)^2+(y-1)^3)"),
    ("ring,quit,lambda", "ring^2-quit^2*lambda"),
    ("pi,end,x_1,x", "pi*end-x_1^2*x"),
    ("i,x2,x", "i^2+x2^3+x^4"),
];

/// Trees with a boundary, over number fields, in projective space, and of other input that needs format 3.
const GENERAL: [&[&str]; 10] = [
    &["(y^2-x^3)^2-4*x^5*y-x^7", "--log"],
    &["x^5*y*(x+y-1)", "--log"],
    &["z^2-x^2*y, z*y-x^5, y^2-z*x^3", "--log"],
    &["x^3, x*y, y^4", "--principal"],
    &["(x^2-y^3)^2*(x-1)", "--principal"],
    &["y^2-(x^2-sqrt(2))^3"],
    &["y^2-(x-phi)^3*(x+1)^2", "--field", "phi^2-phi-1", "--log"],
    &["y^2-x^5", "--projective"],
    &["x^2*z-sqrt(3)*y^3", "--projective", "--log"],
    &["x*y, x*z"],
];

/// Each line would end the program or break the file if it were read as code.
const NOTE: &str = "\"; quit; exit 1 } \\\nquit;\rexit(1)\n*/ =# -* \"\"\" \\end{document} $ % & # _ ^^41 ~ <b> \\N &amp; \
                    \u{1b}[2J \u{202e} Włodarczyk μ₃ ☃ \\";

/// A resolved input with notes, in a folder of its own.
struct Session {
    folder: TempDir,
    ids: Vec<String>,
    /// The kind of transform that its charts hold.
    transform: &'static str,
}

impl Session {
    fn new((vars, ideal): (&str, &str)) -> Self {
        Self::of(&[ideal, "--vars", vars])
    }

    fn all() -> impl Iterator<Item = Self> {
        INPUTS.into_iter().map(Self::new).chain(GENERAL.into_iter().map(Self::of))
    }

    fn of(arguments: &[&str]) -> Self {
        let transform = if arguments.contains(&"--principal") { "weak" } else { "proper" };
        let mut session = Self { folder: TempDir::new().unwrap(), ids: Vec::new(), transform };
        let json = session.blowtree(&[&["resolve", "--save", "session.ron", "--json"], arguments].concat());
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        session.ids = json["charts"].as_array().unwrap().iter().map(|c| c["id"].as_str().unwrap().to_owned()).collect();
        let text = session.read("session.ron");
        let noted =
            text.replacen("charts: [", &format!("notes: {{\"root\": {NOTE:?}, \"1\": {NOTE:?}}}, charts: ["), 1);
        assert_ne!(noted, text);
        session.write("session.ron", &noted);
        session
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.folder.path().join(name)).unwrap()).into_owned()
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.folder.path().join(name), text).unwrap();
    }

    /// The output of a program that must succeed.
    fn run(&self, program: &str, arguments: &[&str]) -> String {
        let mut command = bounds::bounded(program);
        command.args(arguments).current_dir(&self.folder).env("XDG_STATE_HOME", self.folder.path());
        let output = command.output().unwrap_or_else(|error| panic!("{program}: {error}"));
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(output.status.success(), "{program} {arguments:?}\n{out}\n{err}");
        out
    }

    fn blowtree(&self, arguments: &[&str]) -> String {
        self.run(env!("CARGO_BIN_EXE_blowtree"), arguments)
    }

    fn export(&self, format: &str) -> String {
        self.blowtree(&["export", "session.ron", "--to", format])
    }

    /// Adds a `question` about each chart under the root to a script, and expects only the `answer` to each.
    fn ask(&self, script: &str, question: impl Fn(&str) -> String, file: &str, command: &[&str], answer: &str) {
        let questions: String = self.ids[1..].iter().map(|id| question(id) + "\n").collect();
        self.write(file, &format!("{script}{questions}"));
        assert_eq!(self.run(command[0], &command[1..]), format!("{answer}\n").repeat(self.ids.len() - 1), "{script}");
    }

    /// Has Singular compare the transform that it works out with the exported one.
    fn ask_singular(&self, script: &str) {
        let question = |id: &str| {
            let anew = format!("{}Transform()", self.transform);
            let both = format!("size(reduce(closure(), std({anew}))) + size(reduce({anew}, std(closure())))");
            format!("setring chart_{}; {both};", id.replace('.', "_"))
        };
        self.ask(script, question, "script.sing", &["Singular", "-q", "--no-rc", "script.sing"], "0");
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_exported_transforms() {
    for session in Session::all() {
        session.ask_singular(&session.export("singular"));
    }
}

/// In the chart x = s^3 of the cusp, the square of its equation pulls back to s^12 times the square of the curve, and
/// the Jacobian is a multiple of s^4.
#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_exported_numerical_data() {
    let session = Session::of(&["(x^2-y^3)^2", "--log"]);
    let questions = "setring chart_root; poly f = (x^2-y^3)^2; setring chart_1;
        poly pieces = divisors[1]^input_orders_1[1] * factors[1]^factor_orders_1[1] * residual[1];
        simplify(pullback(f), 1) == simplify(pieces, 1);
        simplify(det(jacob(ideal(pullback))), 1) == divisors[1]^(log_discrepancies_1[1] - 1);
        size(holes); quit;";
    session.write("script.sing", &(session.export("singular") + questions));
    assert_eq!(session.run("Singular", &["-q", "script.sing"]), "1\n1\n1\n");
}

#[test]
#[ignore = "needs Singular"]
fn singular_may_have_either_kind_of_sat() {
    let session = Session::new(INPUTS[2]);
    for result in ["list(answer[1], 1)", "answer[1]"] {
        let other = format!("proc other(ideal i, ideal j) {{ list answer = Elim::sat(i, j); return({result}); }}\n");
        session.ask_singular(&(other + &session.export("singular").replace(" sat(", " other(")));
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_tells_the_total_transform_from_the_proper_one() {
    let session = Session::new(("x,y", "x^2-y^100001"));
    let script = session.blowtree(&["export", "session.ron", "2", "--to", "singular"]);
    session.write("script.sing", &(script + "deg(totalTransform()[1]); deg(equations[1]); weights_root[1]; quit;"));
    assert_eq!(session.run("Singular", &["-q", "script.sing"]), "200004\n2\n100001\n");
}

#[test]
#[ignore = "needs dot"]
fn dot_draws_each_chart_and_shows_the_note_as_it_is() {
    for session in Session::all() {
        session.write("tree.dot", &session.export("dot"));
        let picture = session.run("dot", &["-Tsvg", "tree.dot"]);
        assert_eq!(picture.matches("class=\"node\"").count(), session.ids.len());
        assert_eq!(picture.matches("class=\"edge\"").count(), session.ids.len() - 1);
        assert!(["\\end{document}", "&lt;b&gt;", "\\N", "&amp;amp;", "Włodarczyk"].iter().all(|s| picture.contains(s)));
    }
}

mod optional {
    use super::*;

    #[test]
    #[ignore = "needs Macaulay2"]
    fn macaulay2_finds_the_exported_transforms() {
        for session in Session::all() {
            let question = |id: &str| format!("print(closure \"{id}\" == {}Transform \"{id}\")", session.transform);
            session.ask(&session.export("macaulay2"), question, "script.m2", &["M2", "--script", "script.m2"], "true");
        }
    }

    #[test]
    #[ignore = "needs Sage"]
    fn sage_finds_the_exported_transforms() {
        for session in Session::all() {
            let question = |id: &str| format!("print(closure('{id}') == {}_transform('{id}'))", session.transform);
            session.ask(&session.export("sage"), question, "script.sage", &["sage", "script.sage"], "True");
        }
    }

    #[test]
    #[ignore = "needs pdflatex"]
    fn pdflatex_sets_the_whole_document() {
        for session in Session::all().chain([("x,y", "x^2-y^1000001"), ("a,b,c,d", "a*b*c*d")].map(Session::new)) {
            session.write(
                "tree.tex",
                &session.export("latex").replace("\n\\end{document}", "\\message{END}\\end{document}"),
            );
            session.run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "tree.tex"]);
            let log = session.read("tree.log");
            assert!(log.contains("END") && !log.contains("Missing character") && !log.contains("Overfull"), "{log}");
        }
    }
}
