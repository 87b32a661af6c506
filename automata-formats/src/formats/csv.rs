//! A transition table for spreadsheets. No cell that is written starts like a formula.

use super::table::{self, Grid};
use crate::codec::Codec;
use crate::error::Result;
use crate::output::Output;

pub(crate) const CODEC: Codec = Codec {
    extensions: &["csv"],
    fit: |head| table::fit(head, true),
    read: Some(table::read::read),
    write: Some(|nfa, out| grid(",").write(nfa, out)),
    ..Codec::NOTHING
};

pub(crate) fn grid(separator: &'static str) -> Grid {
    Grid { separator, border: None, no_move: "", symbol: inert, state: inert, cell: write_cell }
}

/// Quotes a bare name that a spreadsheet would take for a formula, or change as a number or a date.
fn inert(text: String) -> String {
    let is_count = text.parse::<u32>().is_ok_and(|count| count.to_string() == text);
    let is_live = text.starts_with(|c: char| "=+@.＝＋－＠".contains(c) || c.is_ascii_digit());
    if is_live && !is_count { format!("'{text}'") } else { text }
}

fn write_cell(text: &str, out: &mut Output) -> Result<()> {
    if text.contains([',', ';', '|', '"']) {
        out.text("\"").text(&text.replace('"', "\"\"")).text("\"")
    } else {
        out.text(text)
    }
    .pass()
}
