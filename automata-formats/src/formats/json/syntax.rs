//! What marks a file as our own, and what is said of one that is not JSON.

use crate::error::Error;

/// The value of the field `format`.
pub(super) const FORMAT: &str = "dfamin-automaton";

/// The version that is written, and the newest that is read.
pub(super) const VERSION: u32 = 1;

pub(super) fn syntax_error(error: &serde_json::Error, name: &str) -> Error {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause: String = cause.chars().filter(|c| !c.is_control()).take(200).collect();
    Error::at_line(name, error.line().max(1), format!("{cause} at column {}", error.column()))
}
