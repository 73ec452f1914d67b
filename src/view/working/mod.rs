//! The working view.
