//! Our own format, which holds any automaton exactly. `docs/formats.md` describes its fields.
//! The JSON of some other tools is read too.

mod foreign;
mod read;
mod write;

use crate::codec::{Codec, Fit};
use crate::error::Error;

pub(crate) const CODEC: Codec = Codec {
    extensions: &["json"],
    fit,
    read: Some(read::read),
    write: Some(write::write),
    has_outputs: true,
    ..Codec::NOTHING
};

fn fit(head: &str) -> Fit {
    match head.trim_start().strip_prefix('{') {
        Some(fields) if fields.trim_start().starts_with('"') => Fit::Certain,
        _ => Fit::No,
    }
}

/// The value of the field `format`.
const FORMAT: &str = "dfamin-automaton";

/// The version that is written, and the newest that is read.
const VERSION: u32 = 1;

fn syntax_error(error: &serde_json::Error, name: &str) -> Error {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause: String = cause.chars().filter(|c| !c.is_control()).take(200).collect();
    Error::at_line(name, error.line().max(1), format!("{cause} at column {}", error.column()))
}
