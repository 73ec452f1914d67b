//! What can be read off a blow-up.
