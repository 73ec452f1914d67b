//! The commands that the manual prints, run as they stand.

use serde_json::{Value, json};

use crate::program::{Folder, expect};

/// The texts of the fenced blocks in this language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fence = format!("```{language}\n");
    page.split(&fence).skip(1).map(|rest| rest.split_once("```").unwrap().0).collect()
}

/// Stand-ins for GNU parallel and for a Slurm whose arrays have at most two tasks.
const STAND_INS: &str = r#"
parallel() { shift 2; xargs -I '{}' "$@" || true; }
scontrol() { printf 'MaxArraySize            = 2\nMaxJobCount             = 10\n'; }
sbatch() {
  for word; do case $word in --array=*) range=${word#*=};; esac; done
  [ "${range#*-}" -lt 2 ] || exit 1
  for task in $(seq "${range%-*}" "${range#*-}"); do SLURM_ARRAY_TASK_ID=$task sh -c "$word" || true; done
}
"#;

#[test]
fn each_recipe_for_many_ideals_gives_each_line_its_result() {
    let section = include_str!("../../docs/commands.md").split_once("## Many ideals").unwrap().1;
    let [one, parallel, slurm, gather, ..] = blocks(section, "sh")[..] else { panic!("a block is missing") };
    for recipe in [parallel, slurm] {
        let folder = Folder::new();
        folder.write("ideals.txt", "x^2-y^3\nx^2+(y\n\n-x*y\nx^2-y^5");
        folder.write("one.sh", one);
        expect(0, &mut folder.shell(&[STAND_INS, recipe, gather].concat()));
        let results = folder.read("results.jsonl");
        let results = results.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let found: Value = results.map(|it| json!([it["line"], it["result"]["sequence"]])).collect();
        assert_eq!(found, json!([[1, [["2", "3"]]], [2, null], [3, null], [4, [["2", "2"]]], [5, [["2", "5"]]]]));
        assert!(folder.read("runs/2.err").contains("column"));
    }
}

#[test]
fn each_command_of_the_lesson_prints_what_the_lesson_says() {
    let (folder, lesson) = (Folder::new(), blocks(include_str!("../../docs/lesson.md"), "console").concat());
    let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    for step in lesson.split("$ ").skip(1) {
        let (command, excerpt) = step.split_once('\n').unwrap();
        let printed = expect(0, &mut folder.shell(command)).out;
        let mut lines = printed.lines().map(words);
        for wanted in excerpt.lines().map(words) {
            assert!(lines.any(|line| line == wanted), "{command} does not print {wanted:?}:\n{printed}");
        }
    }
    assert!(folder.read("figure.tex").contains(r"\begin{tikzpicture}"));
    let image = folder.json(&["resolve", "x=t^4, y=t^6+t^7", "--image", "--at", "0,0", "--log"]);
    assert_eq!(image["sequence"], folder.json(&["show", "branch.ron"])["sequence"]);
}
