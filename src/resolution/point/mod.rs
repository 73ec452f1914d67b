//! The invariant at one point, with its working.
