//! A transition table, as people type it: a column for each symbol, and a row for each state.

mod cells;
mod columns;
mod header;
mod marks;
pub(crate) mod read;
mod rows;
mod write;

use cells::Separator;
use header::{Corner, Header};

pub(crate) use marks::has_marks;

use crate::format::{Codec, Fit};

pub(crate) const CODEC: Codec = Codec {
    name: "table",
    extensions: &["table", "txt", "tsv", "md"],
    fit: |head| fit(head, false),
    read: Some(read::read),
    write: Some(write::write),
};

/// `table` and `csv` have one reader, and differ in their separator.
pub(crate) fn fit(head: &str, is_csv: bool) -> Fit {
    let is_markup = head.trim_start().starts_with('<')
        || head.contains("digraph") && head.trim_end().ends_with('}');
    let has_start = || head.lines().any(marks::could_mark_start);
    match Header::candidates(head)
        .first()
        .filter(|header| !is_markup && (header.corner == Corner::Usual || has_start()))
    {
        Some(header) if is_csv == matches!(header.separator, Separator::Char(',' | ';')) => {
            Fit::Typical
        }
        _ => Fit::No,
    }
}
