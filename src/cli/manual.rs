//! `gallery`, `completions` and `man`: what the program says about itself.

use std::io;

use clap::CommandFactory;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};
use serde_json::json;

use super::arguments::Arguments;
use super::console::Console;
use super::failure::{Code, Failure, Outcome};
use super::json;
use crate::input::gallery::{self, Entry};
use crate::view::notation::{Line, Page, Role};

pub fn gallery(console: Console) -> Outcome {
    let entries = gallery::entries();
    if console.json {
        let entry = |entry: &Entry| {
            let Entry { name, title, group, note, credit, .. } = entry;
            let parsed = entry.parse().map_err(|error| Failure::new(Code::Failed, error))?.input;
            let ideal: Vec<String> = parsed.ideal.iter().map(|poly| parsed.field.text(poly, &parsed.vars)).collect();
            Ok(json!({
                "name": name, "title": title, "group": group, "vars": parsed.vars, "ideal": ideal,
                "note": note, "credit": credit,
            }))
        };
        let entries = entries.iter().map(entry).collect::<Outcome<Vec<_>>>()?;
        return console.print(json::line(&json!({ "gallery": entries })));
    }
    let column = entries.iter().map(|entry| entry.name.len()).max().unwrap_or(0);
    let mut page = Page::new(console.layout());
    for group in entries.chunk_by(|a, b| a.group == b.group) {
        page.heading(&group[0].group);
        for Entry { name, ideal, .. } in group {
            page.line(Line::new(Role::Label, format!("  {name:column$}  ")).with(Role::Plain, ideal));
        }
    }
    console.print(console.render(&page.finish()))
}

pub fn completions(shell: clap_complete::Shell, console: Console) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "blowtree", &mut script);
    console.print(script)
}

pub fn man(console: Console) -> Outcome {
    console.print(man_page().map_err(|error| Failure::new(Code::Failed, error))?)
}

/// One page with a section for each command, where the generator would make a page for each.
fn man_page() -> io::Result<Vec<u8>> {
    let mut program = Arguments::command().disable_help_subcommand(true);
    program.build();
    let mut page = Vec::new();
    let top = Man::new(program.clone());
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    verbatim("SYNOPSIS", &usage(&program), &mut page)?;
    top.render_description_section(&mut page)?;
    top.render_options_section(&mut page)?;
    verbatim("EXAMPLES AND EXIT CODES", &examples(&program), &mut page)?;
    for command in program.get_subcommands() {
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        let heading = format!("BLOWTREE {}", command.get_name().to_uppercase());
        Roff::new().control("SH", [heading.as_str()]).text([roman(about + ".")]).to_writer(&mut page)?;
        verbatim("", &format!("{}\n\n{}", usage(command), examples(command)), &mut page)?;
        let mut options = Vec::new();
        Man::new(command.clone()).render_options_section(&mut options)?;
        page.extend(String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "").bytes());
    }
    Ok(page)
}

fn usage(command: &clap::Command) -> String {
    let usage = command.clone().render_usage().to_string();
    usage.lines().map(|line| line.trim_start_matches("Usage:").trim()).collect::<Vec<_>>().join("\n")
}

fn examples(command: &clap::Command) -> String {
    command.get_after_help().map(ToString::to_string).unwrap_or_default()
}

/// Lines as they are, under a new heading if there is one.
fn verbatim(heading: &str, text: &str, page: &mut Vec<u8>) -> io::Result<()> {
    let mut roff = Roff::new();
    match heading {
        "" => roff.control("PP", []),
        _ => roff.control("SH", [heading]),
    };
    roff.control("nf", []).text([roman(text.trim_end())]).control("fi", []).to_writer(page)
}
