//! The tree view.
