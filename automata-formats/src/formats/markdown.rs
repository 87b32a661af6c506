//! A transition table in Markdown. No name that is written turns into markup.

use super::table::{self, Grid};
use crate::codec::Codec;
use crate::output::escape::without_markup;

/// A file is detected as `table`.
pub(crate) const CODEC: Codec = Codec {
    read: table::CODEC.read,
    write: Some(|nfa, out| GRID.write(nfa, out)),
    has_outputs: true,
    ..Codec::NOTHING
};

const GRID: Grid = Grid {
    line: |cells| format!("| {} |", cells.join(" | ")),
    rule: Some("---"),
    no_move: "-",
    symbol: |text| inert(text, &['\'', '[']),
    state: |text| inert(text, &['\'']),
};

/// Escapes what Markdown or our reader would take for markup. Escapes hold only in text that starts
/// with one of `openers`, so other text is quoted.
fn inert(text: String, openers: &[char]) -> String {
    // These have no partner in their cell, and a backslash before a bar is Markdown's own escape.
    match &*text {
        "'*'" | "<" | "&" | "_" | "$" | "~" => return text,
        "'|'" => return r"'\|'".into(),
        _ => {}
    }
    // Only the escapes of our notation read back, and the reader takes these bars for borders.
    let escaped = without_markup(&text, "‖∥║┃", |c, inert| {
        let backslashes = inert.len() - inert.trim_end_matches('\\').len();
        inert.extend(c.escape_unicode().skip(backslashes % 2));
    });
    if escaped == text || text.starts_with(openers) { escaped } else { format!("'{escaped}'") }
}
