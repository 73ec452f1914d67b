//! The picture view.
