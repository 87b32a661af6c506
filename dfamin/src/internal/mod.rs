//! What the command and the Python package share, and users do not need. It may change in any release.
#![allow(missing_docs, reason = "hidden from the docs")]

pub mod file;
pub mod quadratic;

pub use crate::input::{name_of, not_empty, read_whole};
