//! Measuring work, to choose between roads whose costs cannot be foreseen.
//!
//! The cost of a Gröbner basis can change a thousandfold with a detail of the input. So where two roads lead to an
//! answer, each gets a growing allowance in turn. Effort is counted in operations on terms and never in seconds, so the
//! road that wins depends on neither the machine nor its load. Work under an allowance must therefore not read a cache
//! that another thread fills.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use super::halt::checkpoint;

/// About as many operations as take a millisecond.
pub const MILLISECOND: u64 = 25_000;

/// The first allowance of [`either`], within which nearly all work ends.
const HEAD_START: u64 = 16 * MILLISECOND;

thread_local! {
    /// The effort spent on this thread, and the count at which the innermost allowance ends.
    static METER: Cell<(u64, u64)> = const { Cell::new((0, u64::MAX)) };
}

/// What unwinds to [`within`].
struct Exhausted;

/// Counts operations that are about to be done. It is also a [`checkpoint`].
#[inline]
pub fn spend(operations: usize) {
    checkpoint();
    let (spent, end) = METER.get();
    let spent = spent.saturating_add(operations as u64);
    METER.set((spent, end));
    if spent > end {
        panic::resume_unwind(Box::new(Exhausted));
    }
}

/// The result of `work`, unless it needs more than the `allowance`.
pub fn within<T>(allowance: u64, work: impl FnOnce() -> T) -> Option<T> {
    let (spent, outer) = METER.get();
    METER.set((spent, outer.min(spent.saturating_add(allowance))));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    let (spent, _) = METER.get();
    METER.set((spent, outer));
    match outcome {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Exhausted>() && spent <= outer => None,
        Err(payload) => panic::resume_unwind(payload),
    }
}

/// The result of one of two roads, at a bounded multiple of the cost of the cheaper. The `likelier` gets most of the effort.
pub fn either<T>(mut likelier: impl FnMut() -> T, mut other: impl FnMut() -> T) -> T {
    let mut allowance = HEAD_START;
    loop {
        if let Some(result) = within(allowance, &mut likelier).or_else(|| within(allowance / 3, &mut other)) {
            return result;
        }
        allowance = allowance.saturating_mul(4);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::halt::{Halt, Token, guarded};

    fn endless<T>() -> T {
        loop {
            spend(1000);
        }
    }

    #[test]
    fn the_road_that_ends_wins_from_either_place() {
        let long = || (0..100).map(|_| spend(HEAD_START as usize)).count();
        assert_eq!([either(endless, long), either(long, endless)], [100, 100]);
    }

    #[test]
    fn an_outer_allowance_ends_an_inner_race() {
        assert_eq!(within(10 * HEAD_START, || either::<()>(endless, endless)), None);
        assert_eq!(within(5000, || within::<()>(2000, endless)), Some(None));
    }

    #[test]
    fn a_race_can_be_cancelled() {
        let token = Token::new();
        token.cancel(Halt::Cancelled);
        assert_eq!(guarded(&token, || either::<()>(endless, endless)), Err(Halt::Cancelled));
    }
}
