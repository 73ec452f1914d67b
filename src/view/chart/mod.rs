//! The chart view.
