//! A transition table for spreadsheets. Every name that is written stays text in them.

use super::table::{self, Grid};
use crate::codec::Codec;
use crate::sheet;

pub(crate) const CODEC: Codec = Codec {
    extensions: &["csv"],
    fit: |head| table::fit(head, true),
    read: Some(table::read::read),
    write: Some(|nfa, out| GRID.write(nfa, out)),
    has_outputs: true,
    ..Codec::NOTHING
};

pub(crate) const GRID: Grid = Grid {
    line: |cells| line(cells, b','),
    rule: None,
    no_move: "",
    symbol: |text| if text.starts_with('[') { text } else { inert(text) },
    state: inert,
};

/// A row of one cell must still show which separator it has.
pub(crate) fn line(cells: &[String], separator: u8) -> String {
    match cells {
        [cell] => sheet::row(&[cell, ""], separator),
        _ => sheet::row(cells, separator),
    }
}

/// A spreadsheet gives a small whole number back as it was, and a quoted name too.
fn inert(text: String) -> String {
    let is_count = text.parse::<u32>().is_ok_and(|count| count.to_string() == text);
    if is_count || text.starts_with('\'') { text } else { sheet::cell(&text).into() }
}
