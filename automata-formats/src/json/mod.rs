//! Our own format, which holds any automaton exactly. `docs/formats.md` describes its fields.
//! The JSON of some other tools is read too.

mod foreign;
mod read;
mod write;

use crate::format::{Codec, Fit};

pub(crate) const CODEC: Codec = Codec {
    name: "json",
    extensions: &["json"],
    fit,
    read: Some(read::read),
    write: Some(write::write),
};

/// The value of the field `format`.
const FORMAT: &str = "dfamin-automaton";

/// The version that is written, and the newest that is read.
const VERSION: u32 = 1;

fn fit(head: &str) -> Fit {
    match head.trim_start().strip_prefix('{') {
        Some(fields) if fields.trim_start().starts_with('"') => Fit::Certain,
        _ => Fit::No,
    }
}
