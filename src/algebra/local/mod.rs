//! Lengths of local rings.
