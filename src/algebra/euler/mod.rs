//! Euler characteristics of constructible sets.
