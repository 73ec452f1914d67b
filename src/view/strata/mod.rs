//! The strata view.
