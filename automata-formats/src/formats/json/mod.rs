//! Our own format, which holds any automaton exactly. `docs/formats.md` describes its fields.
//! The JSON of some other tools is read too.

mod foreign;
mod read;
mod syntax;
mod write;

use crate::codec::{Codec, Fit};

pub(crate) const CODEC: Codec = Codec {
    extensions: &["json"],
    fit,
    read: Some(read::read),
    write: Some(write::write),
    ..Codec::NOTHING
};

fn fit(head: &str) -> Fit {
    match head.trim_start().strip_prefix('{') {
        Some(fields) if fields.trim_start().starts_with('"') => Fit::Certain,
        _ => Fit::No,
    }
}
