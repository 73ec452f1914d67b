//! The notation view.
