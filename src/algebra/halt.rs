//! Stopping a computation from the outside, or at a limit.
//!
//! A computation runs inside [`guarded`]. Its loops call [`checkpoint`], which unwinds to that frame once the
//! [`Token`] is cancelled. Unwinding, as in the `salsa` crate, keeps `Result` out of every `+` and `*`. It does not
//! run the panic hook and prints nothing.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, OnceLock};

/// The stack that a computation needs: the algebra and the parser recurse. Pages that are never touched cost nothing.
pub const STACK_BYTES: usize = 64 << 20;

/// Why a computation ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    #[error("stopped on request")]
    Cancelled,
    #[error("the time limit was reached")]
    OutOfTime,
    #[error("the memory limit was reached")]
    OutOfMemory,
    /// A quantity, named here, grew past what the program can hold.
    #[error("{0} grew past its limit")]
    Limit(&'static str),
    /// A fault of the program, never of the input.
    #[error("internal fault: {0}")]
    Fault(String),
}

/// A switch, shared between threads, that stops the computations guarded by it.
#[derive(Clone, Debug, Default)]
pub struct Token(Arc<OnceLock<Halt>>);

impl Token {
    pub fn new() -> Self {
        Self::default()
    }

    /// That of the enclosing [`guarded`], for work that is handed to other threads.
    pub fn current() -> Self {
        CURRENT.with_borrow(Clone::clone).unwrap_or_default()
    }

    /// Stops the guarded computations at their next checkpoint. The first reason given stands.
    pub fn cancel(&self, reason: Halt) {
        self.0.get_or_init(|| reason);
    }

    pub fn reason(&self) -> Option<&Halt> {
        self.0.get()
    }
}

thread_local! {
    static CURRENT: RefCell<Option<Token>> = const { RefCell::new(None) };
}

/// Runs `work` on this thread until it ends, `token` is cancelled or a limit is met. A panic becomes a
/// [`Halt::Fault`], so that one faulty job spares the others.
pub fn guarded<T>(token: &Token, work: impl FnOnce() -> T) -> Result<T, Halt> {
    let outer = CURRENT.replace(Some(token.clone()));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    CURRENT.set(outer);
    outcome.map_err(|payload| match payload.downcast::<Halt>() {
        Ok(halt) => *halt,
        Err(other) => {
            let text = other.downcast_ref::<String>().map(String::as_str).or(other.downcast_ref::<&str>().copied());
            Halt::Fault(text.unwrap_or("a panic without a message").to_owned())
        }
    })
}

/// Leaves the computation if its token is cancelled. It costs a few nanoseconds.
#[inline]
pub fn checkpoint() {
    if let Some(reason) = CURRENT.with_borrow(|token| token.as_ref()?.reason().cloned()) {
        stop(reason);
    }
}

/// Leaves the computation for the enclosing [`guarded`].
#[cold]
pub fn stop(reason: Halt) -> ! {
    if cfg!(test) && CURRENT.with_borrow(Option::is_none) {
        panic!("{reason}");
    }
    panic::resume_unwind(Box::new(reason))
}

/// Leaves the computation because something that a theorem promises did not hold.
#[cold]
pub fn fault(what: &str) -> ! {
    stop(Halt::Fault(what.to_owned()))
}

/// Unlike `get_or_init` this never waits for another thread, which could not be cancelled.
pub fn remembered<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cancelled_token_ends_an_endless_loop_with_the_first_reason() {
        let token = Token::new();
        token.cancel(Halt::OutOfTime);
        token.cancel(Halt::Cancelled);
        let outcome: Result<(), Halt> = guarded(&token, || {
            loop {
                checkpoint();
            }
        });
        assert_eq!(outcome, Err(Halt::OutOfTime));
        assert_eq!(guarded(&Token::new(), checkpoint), Ok(()));
    }

    #[test]
    fn a_panic_becomes_a_fault() {
        let outcome: Result<(), Halt> = guarded(&Token::new(), || panic!("broken"));
        assert_eq!(outcome, Err(Halt::Fault("broken".into())));
    }
}
