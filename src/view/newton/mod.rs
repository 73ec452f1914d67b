//! The newton view.
