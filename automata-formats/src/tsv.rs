//! The table of `csv`, with tabs between its cells.

use crate::format::{Codec, Fit};
use crate::{csv, table};

/// A file is detected as `table`.
pub(crate) const CODEC: Codec = Codec {
    name: "tsv",
    extensions: &[],
    fit: |_| Fit::No,
    read: table::CODEC.read,
    write: Some(|nfa, out| csv::grid("\t").write(nfa, out)),
};
