//! Verifies a tree by means that do not share the logic of the search.
