//! The named inputs, and the families that are made on the spot.

use std::path::Path;

use anyhow::{Context, Result, bail};

/// The flags of each goal.
pub const GOALS: [&[&str]; 3] = [&[], &["--log"], &["--principal"]];

#[derive(Clone, Default)]
pub struct Input {
    pub name: String,
    pub vars: String,
    pub ideal: String,
    pub at: Option<String>,
    /// Such as `x=x+y^2, y=y-1`.
    pub substitution: String,
}

impl Input {
    pub fn new(vars: &str, ideal: &str) -> Self {
        Self { name: ideal.to_owned(), vars: vars.to_owned(), ideal: ideal.to_owned(), ..Self::default() }
    }

    /// The product of `count` variables.
    pub fn normal_crossings(count: usize) -> Self {
        let vars: Vec<String> = (1..=count).map(|index| format!("x{index}")).collect();
        Self::new(&vars.join(","), &vars.join("*"))
    }

    /// The input after its substitution, in which all variables are replaced at once.
    pub fn disguise(&self) -> Self {
        let rules: Vec<_> = self.substitution.split(',').filter_map(|rule| rule.trim().split_once('=')).collect();
        let is_operator = |c: char| !c.is_ascii_alphanumeric();
        let replace = |piece: &str| {
            let (word, operator) = piece.split_at(piece.trim_end_matches(is_operator).len());
            let image = rules.iter().find(|(var, _)| *var == word);
            image.map_or_else(|| piece.to_owned(), |(_, image)| format!("({image}){operator}"))
        };
        Self { ideal: self.ideal.split_inclusive(is_operator).map(replace).collect(), ..self.clone() }
    }

    /// The arguments that resolve it.
    pub fn arguments(&self) -> Vec<&str> {
        self.asking("resolve")
    }

    pub fn asking<'a>(&'a self, command: &'a str) -> Vec<&'a str> {
        let at = self.at.iter().flat_map(|point| ["--at", point]);
        [command, &self.ideal, "--vars", &self.vars].into_iter().chain(at).collect()
    }
}

#[derive(Default)]
pub struct Inputs {
    pub common: Vec<Input>,
    pub hard: Vec<Input>,
    pub germs: Vec<Input>,
    pub disguised: Vec<Input>,
}

impl Inputs {
    /// Those inputs of a file, or else of the project, whose name holds `only`.
    pub fn read(file: Option<&Path>, only: &str) -> Result<Self> {
        let text = match file {
            Some(file) => std::fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()))?,
            None => include_str!("inputs.txt").to_owned(),
        };
        let mut inputs = Self::default();
        let mut group = &mut inputs.common;
        for line in text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#')) {
            match line.split('|').map(str::trim).collect::<Vec<_>>()[..] {
                ["[common]"] => group = &mut inputs.common,
                ["[hard]"] => group = &mut inputs.hard,
                ["[germs]"] => group = &mut inputs.germs,
                ["[disguised]"] => group = &mut inputs.disguised,
                [name, vars, ideal, ref more @ ..] => {
                    let option = |word| more.iter().find_map(|field| field.strip_prefix(word)).map(str::to_owned);
                    let (at, substitution) = (option("at "), option("with ").unwrap_or_default());
                    let input = Input { name: name.to_owned(), at, substitution, ..Input::new(vars, ideal) };
                    group.extend(name.contains(only).then_some(input));
                }
                _ => bail!("expected a group or `name | variables | generators`, and found: {line}"),
            }
        }
        Ok(inputs)
    }
}
