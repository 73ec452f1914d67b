//! How mathematics is written for people: in ASCII or Unicode, to a width, in styled lines.

mod line;
mod names;
mod page;
mod poly;
mod product;
mod symbols;
mod text;

pub use line::{Line, Role, Span, plain};
pub use page::{Layout, Page};
pub use symbols::{Symbols, Variables};
pub use text::{capitalised, count, tied, tuple, width, wrap};

use crate::resolution::{Goal, Group, Invariant};

/// The characters that output may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Notation {
    /// `x^2 - y_1^2*z`, `mu3`
    #[default]
    Ascii,
    /// `x² - y₁²z`, `μ₃`
    Unicode,
}

impl Notation {
    /// One of two spellings of a symbol: `pick("->", "→")`.
    pub fn pick<T>(self, ascii: T, unicode: T) -> T {
        match self {
            Self::Ascii => ascii,
            Self::Unicode => unicode,
        }
    }

    /// The mark of text that was cut short.
    pub fn ellipsis(self) -> &'static str {
        self.pick("...", "…")
    }

    /// `a2` or `a₂`.
    pub fn indexed(self, stem: &str, index: impl ToString) -> String {
        let index = index.to_string();
        format!("{stem}{}", self.pick(index.clone(), names::subscript(&index)))
    }

    /// `x^2` or `x²`; `x` for the exponent 1, and `x^(16/3)` for a fraction in both notations.
    pub fn power(self, base: &str, exponent: impl ToString) -> String {
        let exponent = exponent.to_string();
        match self {
            _ if exponent == "1" => base.to_owned(),
            _ if !exponent.bytes().all(|b| b.is_ascii_digit()) => format!("{base}^({exponent})"),
            Self::Ascii => format!("{base}^{exponent}"),
            Self::Unicode => format!("{base}{}", names::superscript(&exponent)),
        }
    }

    /// `mu2 x mu4` or `μ₂×μ₄`; `1` for the trivial group.
    pub fn group(self, group: &Group) -> String {
        if group.is_trivial() {
            return "1".to_owned();
        }
        let factors: Vec<_> = group.orders.iter().map(|order| self.indexed(self.pick("mu", "μ"), order)).collect();
        factors.join(self.pick(" x ", "×"))
    }

    /// The action on the variables in Reid's notation, one symbol for each cyclic factor: `1/3(2,2,1)`.
    pub fn action(self, group: &Group) -> String {
        let symbol = |(factor, order): (usize, &u64)| {
            let residues = group.characters.iter().map(|character| character.get(factor).unwrap_or(&0).to_string());
            format!("1/{order}({})", residues.collect::<Vec<_>>().join(","))
        };
        group.orders.iter().enumerate().map(symbol).collect::<Vec<_>>().join(self.pick(" x ", " × "))
    }

    /// The mark of a divisorial entry.
    pub fn plus(self) -> &'static str {
        self.pick("+", "⁺")
    }

    /// `(1+,2)` or `(1⁺,2)`.
    pub fn invariant(self, invariant: &Invariant) -> String {
        invariant.to_string().replace('+', self.plus())
    }

    /// `(2,3,3) > (2,2) > smooth`. A sequence that has `reached` no goal ends in an ellipsis.
    pub fn sequence(self, sequence: &[Invariant], reached: Option<Goal>) -> String {
        let end = reached.map_or(self.ellipsis(), finished).to_owned();
        sequence.iter().map(|invariant| self.invariant(invariant)).chain([end]).collect::<Vec<_>>().join(" > ")
    }
}

/// What a goal achieves.
pub fn finished(goal: Goal) -> &'static str {
    match goal {
        Goal::Smooth => "smooth",
        Goal::Log => "normal crossings",
        Goal::Principal => "principal",
    }
}

/// The same as a clause.
pub fn is_finished(goal: Goal) -> &'static str {
    match goal {
        Goal::Smooth => "X is smooth",
        Goal::Log => "X is smooth and crosses the exceptional divisors normally",
        Goal::Principal => "the ideal is principal, with divisors that cross normally",
    }
}

#[cfg(test)]
mod tests {
    use super::Notation::{Ascii, Unicode};
    use crate::resolution::{Goal, Group};
    use crate::testing::invariant;

    #[test]
    fn groups_are_written_by_their_factors() {
        let group = Group { orders: vec![2, 12], characters: vec![vec![1, 11], vec![0, 3]] };
        assert_eq!([Ascii.group(&group), Unicode.group(&group)], ["mu2 x mu12", "μ₂×μ₁₂"]);
        assert_eq!(Ascii.action(&group), "1/2(1,0) x 1/12(11,3)");
    }

    #[test]
    fn fractional_exponents_are_bracketed() {
        assert_eq!([Unicode.power("y", "16/3"), Unicode.power("y", 16), Ascii.power("y", 1)], ["y^(16/3)", "y¹⁶", "y"]);
    }

    #[test]
    fn only_a_finished_sequence_ends_in_its_goal() {
        assert_eq!(
            Ascii.sequence(&[invariant("2,3,3"), invariant("2,2")], Some(Goal::Smooth)),
            "(2,3,3) > (2,2) > smooth"
        );
        assert_eq!(Unicode.sequence(&[invariant("1+,2")], Some(Goal::Log)), "(1⁺,2) > normal crossings");
        assert_eq!(Ascii.sequence(&[invariant("1,3/2+")], Some(Goal::Principal)), "(1,3/2+) > principal");
        assert_eq!(Ascii.sequence(&[invariant("2,3,3")], None), "(2,3,3) > ...");
    }
}
