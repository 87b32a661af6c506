//! An automaton as people type it: a table with a column for each symbol and a row for each state,
//! or a list of moves.

mod cells;
mod columns;
mod declarations;
mod header;
mod layout;
mod list;
mod machine;
mod moves;
mod outline;
pub(crate) mod read;
mod rows;
mod write;

use automata_core::Budget;

use cells::Separator;
use declarations::Part;
use header::{Corner, Header};
use outline::Outline;

pub(crate) use write::Grid;

use crate::codec::{Codec, Fit};
use crate::notation::marks;

pub(crate) const CODEC: Codec = Codec {
    extensions: &["table", "txt", "tsv", "md"],
    fit: |head| fit(head, false),
    read: Some(read::read),
    write: Some(write::write),
    has_outputs: true,
    ..Codec::NOTHING
};

/// `table` and `csv` have one reader, and differ in their separator.
pub(crate) fn fit(head: &str, is_csv: bool) -> Fit {
    let is_foreign =
        ["<", "@NFA", "@DFA"].iter().any(|opening| head.trim_start().starts_with(opening))
            || head.contains("digraph") && head.contains('{');
    if layout::could_be_ours(head) {
        return if is_csv == head.trim_start().starts_with("State,") {
            Fit::Typical
        } else {
            Fit::No
        };
    }
    let head = marks::with_plain_arrows(head);
    let outline = match Outline::of(&head, &mut Budget::unlimited().meter("reading")) {
        Ok(outline) if !is_foreign => outline,
        _ => return Fit::No,
    };
    let has_start = outline.declarations.has(Part::Start);
    if outline.is_list() {
        let is_typical = has_start || outline.moves.iter().any(|it| !it.is_triple);
        return match is_csv {
            true => Fit::No,
            false if has_start && outline.moves.len() > outline.others.len() => Fit::Certain,
            false if is_typical => Fit::Typical,
            // The reader will say which lines to add.
            false => Fit::Possible,
        };
    }
    if outline.failed_move().is_some() && outline.declarations.has(Part::Accepting) {
        return if is_csv { Fit::No } else { Fit::Typical };
    }
    let head = outline.table_in(&head);
    let is_asked =
        |header: &&Header| is_csv == matches!(header.separator, Separator::Char(',' | ';'));
    let marks_accepting = |line: &str| line.trim_start_matches([' ', '|']).starts_with('*');
    match Header::candidates(&head).first().filter(is_asked) {
        Some(header) if header.corner == Corner::Usual => Fit::Typical,
        Some(_) if has_start || head.lines().any(marks::could_mark_start) => Fit::Typical,
        // The reader will say that the start is not marked.
        Some(_) if head.lines().any(marks_accepting) => Fit::Possible,
        _ => Fit::No,
    }
}
