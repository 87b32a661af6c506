//! The table of `csv`, with tabs between its cells.

use super::{csv, table};
use crate::codec::Codec;

/// A file is detected as `table`.
pub(crate) const CODEC: Codec = Codec {
    read: table::CODEC.read,
    write: Some(|nfa, out| csv::grid("\t").write(nfa, out)),
    ..Codec::NOTHING
};
