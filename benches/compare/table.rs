//! Markdown tables, printed row by row as the figures come in.

use std::time::Duration;

use crate::process::Outcome;

pub struct Table {
    columns: usize,
}

impl Table {
    pub fn new(title: &str, columns: &[&str]) -> Self {
        println!("\n### {title}\n\n| {} |\n|---|{}", columns.join(" | "), "--:|".repeat(columns.len() - 1));
        Self { columns: columns.len() }
    }

    /// Cells that are left out at the end stay empty.
    pub fn row(&self, name: &str, cells: impl IntoIterator<Item = String>) {
        let mut cells: Vec<String> = [name.to_owned()].into_iter().chain(cells).collect();
        cells.resize(self.columns, String::new());
        println!("| {} |", cells.join(" | "));
    }
}

/// A number with two or three significant digits.
pub fn number(value: f64) -> String {
    let decimals = [10.0, 1.0].iter().filter(|&&step| value < step).count();
    format!("{value:.decimals$}")
}

pub fn time(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds if seconds >= 1.0 => format!("{} s", number(seconds)),
        seconds => format!("{} ms", number(seconds * 1e3)),
    }
}

pub fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

pub fn memory(kilobytes: u64) -> String {
    format!("{} MB", number(kilobytes as f64 / 1024.0))
}

/// The cells for time, memory and charts.
pub fn cells(outcome: &Outcome) -> [String; 3] {
    match outcome {
        Ok(resolved) => [time(resolved.time), memory(resolved.kilobytes), resolved.charts.to_string()],
        Err(reason) => failure(reason),
    }
}

/// The same cells for a run that did not finish.
pub fn failure(reason: &str) -> [String; 3] {
    [reason.to_owned(), String::new(), String::new()]
}

/// Closes a table with its target, and the inputs that miss it.
pub fn verdict(target: &str, missed: &[&str]) {
    let result = if missed.is_empty() { "met".to_owned() } else { format!("**missed** by {}", missed.join(", ")) };
    println!("\nTarget: {target}: {result}.");
}
