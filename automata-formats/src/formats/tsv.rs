//! The table of `csv`, with tabs between its cells.

use super::csv;
use super::table::{self, Grid};
use crate::codec::Codec;

/// A file is detected as `table`.
pub(crate) const CODEC: Codec = Codec {
    read: table::CODEC.read,
    write: Some(|nfa, out| GRID.write(nfa, out)),
    has_outputs: true,
    ..Codec::NOTHING
};

const GRID: Grid = Grid { line: |cells| csv::line(cells, b'\t'), ..csv::GRID };
