//! The numbers of a singularity, as text and as LaTeX.
