//! The ways in which a command ends badly, and their exit codes.

use crate::algebra::halt::Halt;
use crate::resolution::point::PointError;
use crate::session;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// A failed check, a failed write or an internal fault.
    Failed = 1,
    BadInput = 2,
    Stopped = 3,
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub code: Code,
    pub message: String,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub fn new(code: Code, message: impl ToString) -> Self {
        Self { code, message: message.to_string() }
    }

    pub fn bad_input(message: impl ToString) -> Self {
        Self::new(Code::BadInput, message)
    }
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Fault(_) => Self::new(Code::Failed, halt),
            Halt::Cancelled => Self::new(Code::Stopped, "a signal came"),
            _ => Self::new(Code::Stopped, halt),
        }
    }
}

impl From<&session::Error> for Failure {
    fn from(error: &session::Error) -> Self {
        Self::new(if error.is_failed_save() { Code::Failed } else { Code::BadInput }, error)
    }
}

impl From<session::Error> for Failure {
    fn from(error: session::Error) -> Self {
        Self::from(&error)
    }
}

impl From<PointError> for Failure {
    fn from(error: PointError) -> Self {
        Self::new(if matches!(error, PointError::OutOfReach { .. }) { Code::Stopped } else { Code::BadInput }, error)
    }
}
