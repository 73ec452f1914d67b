//! Dual graphs of curves and surfaces.
