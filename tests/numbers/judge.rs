//! Singular as a second opinion.

use std::io::Write;
use std::process::Stdio;

use crate::bounds::bounded;

/// The lines that a script prints with `answer`.
pub fn singular(script: &str) -> Vec<String> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    write!(file, "proc answer(def a) {{ print(\"answer \" + string(a)); }}\n{script}\nquit;\n").unwrap();
    let output = bounded("Singular").arg("-q").arg(file.path()).stdin(Stdio::null()).output().unwrap();
    let output = String::from_utf8(output.stdout).unwrap();
    assert!(!output.contains("error occurred"), "{output}");
    output.lines().filter_map(|line| line.strip_prefix("answer ")).map(str::to_owned).collect()
}
