//! Dual graphs, drawn and exported.
