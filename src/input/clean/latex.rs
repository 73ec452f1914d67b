//! What follows a backslash: LaTeX, Mathematica's named letters, and continued lines.

use super::cleaner::Cleaner;
use super::traced::mark::{CUT, FRACTION, OVER, TIMES, WITHIN};
use crate::input::error::{InputError, Result, brief};
use crate::input::refusals;
use crate::input::words::{is_greek_name, split_while};

#[rustfmt::skip]
const ENVIRONMENTS: [&str; 15] = [
    "equation", "align", "aligned", "alignat", "gather", "gathered", "split", "multline", "eqnarray", "cases",
    "dcases", "array", "math", "displaymath", "flalign",
];

impl<'a> Cleaner<'a> {
    pub fn backslash(&mut self) -> Result<()> {
        let name = self.take_while(|c| c.is_ascii_alphabetic());
        if name.is_empty() { self.control_symbol() } else { self.command(name) }
    }

    fn control_symbol(&mut self) -> Result<()> {
        let bracketed = self.rest.strip_prefix('[').map(|rest| split_while(rest, |c| c.is_ascii_alphabetic()));
        if let Some((name, rest)) = bracketed
            && let Some(rest) = rest.strip_prefix(']')
            && is_greek_name(name.strip_prefix("Capital").unwrap_or(name))
        {
            self.rest = rest;
            self.greek(&name.strip_prefix("Capital").map_or_else(|| name.to_lowercase(), str::to_owned));
            return Ok(());
        }
        let mut symbols = self.rest.chars();
        let symbol = symbols.next();
        self.rest = symbols.as_str();
        match symbol {
            // Magma, Maple and Mathematica break long numbers and names in this way.
            Some('\n') => drop(self.take_while(|c| c == ' ')),
            Some('\\') => {
                self.skip_length();
                self.put("\n");
            }
            Some('(' | ')' | '[' | ']') => self.put("\n"),
            Some(kept @ ('{' | '}' | '_' | '*')) => self.put_char(kept),
            Some('!') => self.put_char(CUT),
            Some(',' | ';' | ':' | ' ' | '/') | None => self.space(),
            Some(other) => return Err(unknown(&other.to_string())),
        }
        Ok(())
    }

    /// Skips the `[2pt]` of `\\[2pt]`.
    fn skip_length(&mut self) {
        let Some(inside) = self.rest.strip_prefix('[') else { return };
        let unit = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '-');
        let rest = ["pt]", "mm]", "cm]", "em]", "ex]"].iter().find_map(|end| unit.strip_prefix(end));
        self.rest = rest.unwrap_or(self.rest);
    }

    fn command(&mut self, name: &str) -> Result<()> {
        match name {
            "cdot" | "times" | "ast" => self.put_char(TIMES),
            "sqrt" => self.root("sqrt"),
            "to" | "mapsto" | "longmapsto" | "rightarrow" | "longrightarrow" => self.put("->"),
            "div" => self.put("/"),
            "over" => self.put_char(OVER),
            "in" | "subset" | "subseteq" => self.put_char(WITHIN),
            "langle" => self.put("<"),
            "rangle" => self.put(">"),
            "lbrace" => self.put("{"),
            "rbrace" => self.put("}"),
            "lbrack" => self.put("["),
            "rbrack" => self.put("]"),
            "mid" | "vert" => self.put("|"),
            "colon" => self.put(":"),
            "coloneqq" | "coloneq" => self.put(":="),
            "dots" | "ldots" | "cdots" | "dotsc" => self.put("..."),
            "land" | "wedge" => self.put(","),
            "quad" | "qquad" | "newline" | "cr" => self.put("\n"),
            "ell" => self.greek("l"),
            "Bbbk" => self.greek("kk"),
            "left" | "right" | "middle" => self.delimiter(name),
            "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl" | "biggr" | "Biggl"
            | "Biggr" | "displaystyle" | "textstyle" | "nonumber" | "notag" | "rm" | "it" | "bf" | "boxed"
            | "ensuremath" | "allowbreak" => self.put_char(CUT),
            "label" | "tag" | "hspace" | "phantom" => {
                self.argument(name)?;
                self.space();
            }
            "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" => self.fraction(),
            "begin" | "end" => self.environment(name)?,
            "mathbb" | "Bold" => {
                let letter = self.argument(name)?;
                self.word(name, &if letter == "V" { letter.to_owned() } else { letter.repeat(2) })?;
            }
            "text" | "textrm" | "textit" | "mbox" | "mathrm" | "mathit" | "mathbf" | "mathsf" | "mathcal"
            | "mathfrak" | "mathscr" | "operatorname" => {
                let argument = self.argument(name)?;
                let words = argument.trim_matches([' ', ',', '.']);
                let is_prose = name.starts_with("text") || name == "mbox";
                if is_prose && words.len() > 1 && !["and", "in", "over", "Spec"].contains(&words) {
                    return Err(InputError::new(format!("the words `{}` are no part of a polynomial", brief(words)))
                        .with_cure("leave them out"));
                }
                self.word(name, argument)?;
            }
            "bar" | "overline" | "tilde" | "widetilde" | "hat" | "widehat" => {
                let letter = self.argument(name)?;
                if letter.len() != 1 {
                    return Err(unknown(name));
                }
                self.word(name, &format!("{letter}_{}", name.trim_start_matches("wide").replace("overline", "bar")))?;
            }
            "mod" | "bmod" | "pmod" => return Err(refusals::characteristic()),
            _ if is_greek_name(name) => self.greek(name),
            _ => return Err(refusals::function(name).unwrap_or_else(|| unknown(name))),
        }
        Ok(())
    }

    /// A lone brace before a system of equations is closed by `\right.`, which prints nothing.
    fn delimiter(&mut self, side: &str) {
        self.put_char(CUT);
        self.take_while(|c| c == ' ');
        if self.eat(".") {
            self.put(if side == "left" { "{" } else { "}" });
        }
    }

    /// In `\frac12x` each of the arguments is one character.
    fn fraction(&mut self) {
        self.put_char(FRACTION);
        for _ in 0..2 {
            self.take_while(|c| c == ' ');
            let Some(single) = self.rest.chars().next().filter(char::is_ascii_alphanumeric) else { return };
            self.rest = &self.rest[1..];
            self.put(&format!("{{{single}}}"));
        }
    }

    fn environment(&mut self, side: &str) -> Result<()> {
        let name = self.argument(side)?.trim_end_matches('*');
        if !ENVIRONMENTS.contains(&name) {
            return Err(InputError::new(format!("the LaTeX environment `{}` is not a list of equations", brief(name)))
                .with_cure("give the polynomials themselves, separated by commas"));
        }
        if side == "begin" && matches!(name, "array" | "alignat") {
            self.argument(side)?;
        }
        self.put("\n");
        Ok(())
    }

    /// Puts the argument of a command that only chooses a font.
    fn word(&mut self, command: &str, word: &str) -> Result<()> {
        if !word.chars().all(|c| c.is_ascii_alphanumeric() || " ,._".contains(c)) {
            return Err(InputError::new(format!("`\\{command}` may hold only a name here")).with_cure("remove it"));
        }
        self.put_char(CUT);
        self.put(word);
        self.put_char(CUT);
        Ok(())
    }

    /// A group without inner groups, or one letter.
    fn argument(&mut self, command: &str) -> Result<&'a str> {
        self.take_while(|c| c == ' ' || c == '*');
        if self.eat("{") {
            let argument = self.take_while(|c| c != '}' && c != '{');
            if self.eat("}") {
                return Ok(argument);
            }
        } else if self.rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
            let letter;
            (letter, self.rest) = self.rest.split_at(1);
            return Ok(letter);
        }
        Err(InputError::new(format!("`\\{command}` needs a simple argument in braces")))
    }
}

fn unknown(command: &str) -> InputError {
    InputError::new(format!("the LaTeX command `\\{}` has no meaning in a polynomial", brief(command)))
        .with_cure("write out what it stands for; for a macro, that is its definition")
}
