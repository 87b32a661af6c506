//! A transition table, as people type it: a column for each symbol, and a row for each state.

mod cells;
mod columns;
mod equations;
mod grid;
mod header;
pub(crate) mod read;
mod rows;
mod write;

use cells::Separator;
use header::{Corner, Header};

pub(crate) use grid::Grid;

use crate::codec::{Codec, Fit};
use crate::notation::marks;

pub(crate) const CODEC: Codec = Codec {
    extensions: &["table", "txt", "tsv", "md"],
    fit: |head| fit(head, false),
    read: Some(read::read),
    write: Some(write::write),
    ..Codec::NOTHING
};

/// `table` and `csv` have one reader, and differ in their separator.
pub(crate) fn fit(head: &str, is_csv: bool) -> Fit {
    let is_markup = head.trim_start().starts_with('<')
        || head.contains("digraph") && head.trim_end().ends_with('}');
    if is_markup {
        return Fit::No;
    }
    if equations::is_list(head) {
        return if is_csv { Fit::No } else { Fit::Typical };
    }
    let head = marks::with_plain_arrows(head);
    let is_asked =
        |header: &&Header| is_csv == matches!(header.separator, Separator::Char(',' | ';'));
    let marks_accepting = |line: &str| line.trim_start_matches([' ', '|']).starts_with('*');
    match Header::candidates(&head).first().filter(is_asked) {
        Some(header) if header.corner == Corner::Usual => Fit::Typical,
        Some(_) if head.lines().any(marks::could_mark_start) => Fit::Typical,
        // The reader will say that the start is not marked.
        Some(_) if head.lines().any(marks_accepting) => Fit::Possible,
        _ => Fit::No,
    }
}
