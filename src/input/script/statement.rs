//! What is known of a statement without evaluating it.

use std::ops::Range;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Role {
    /// Declares a ring or a field.
    Declaration,
    /// Declares variables, or gives a name a plain number. The reader always sees it.
    Setting,
    /// An expression that can be evaluated, with a label or as a generator.
    #[default]
    Definition,
    /// Only shows a value that can be evaluated, as `subst(f,x,0)` does.
    Display,
    /// The first argument of the question after it.
    Argument,
    /// Shows a label.
    Echo,
    /// Is not evaluated: a question, an unknown function, a loop, a branch or a procedure.
    Skipped,
}

/// The kind of a value. Where several meet in one expression, the greatest is that of the result.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    #[default]
    Other,
    Poly,
    Matrix,
    Ideal,
}

#[derive(Default)]
pub struct Statement<'a> {
    pub span: Range<usize>,
    pub role: Role,
    pub shape: Shape,
    /// The names to which it may give a value.
    pub targets: Vec<&'a str>,
    /// For a procedure, the names that a call of it may change.
    pub effects: Vec<&'a str>,
    /// The statements that last gave a value to the names that it uses, in the order of use.
    pub sources: Vec<usize>,
    /// The declaration of the ring in force.
    pub ring: Option<usize>,
    /// Whether a variable goes into it.
    pub has_variables: bool,
    /// Whether it assigns to one entry, as `f[1] = x` does.
    pub is_entry: bool,
    /// Whether a later statement gives its label another value.
    pub is_replaced: bool,
    /// Whether it builds on a derivative of another definition.
    pub is_derivative: bool,
    /// The skipped statement that it is or builds on.
    pub obstacle: Option<usize>,
    /// What makes a skipped statement so: a function, a keyword or a sign.
    pub command: &'a str,
    /// Whether it applies something to its sources, and does not only list them.
    pub is_question: bool,
    /// Whether it is, or builds on, the answer to a question.
    pub is_answer: bool,
    /// Whether it cannot be evaluated, and yet may give or change the ideal.
    pub is_suspect: bool,
    /// The statement whose value it asks to resolve.
    pub resolves: Option<usize>,
}

impl Statement<'_> {
    /// Its beginning, on one line.
    pub fn excerpt(&self, text: &str) -> String {
        let whole = &text[self.span.clone()];
        let start = whole[..whole.floor_char_boundary(40)].lines().next().unwrap_or_default().trim_end();
        if start.len() < whole.len() { format!("{start}...") } else { start.to_owned() }
    }
}
