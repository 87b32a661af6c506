//! A transition table in Markdown. No name that is written turns into markup.

use super::table::{self, Grid};
use crate::codec::Codec;

/// A file is detected as `table`.
pub(crate) const CODEC: Codec = Codec {
    read: table::CODEC.read,
    write: Some(|nfa, out| GRID.write(nfa, out)),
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
    let (mut escaped, mut before, mut is_escaped) = (String::new(), ' ', false);
    for c in text.chars() {
        let is_markup = "|‖∥║┃<&*`$~".contains(c)
            || c == '_' && !before.is_alphanumeric()
            || c == '(' && before == ']';
        if is_markup {
            escaped.extend(c.escape_unicode().skip(is_escaped.into()));
        } else {
            escaped.push(c);
        }
        (before, is_escaped) = (c, c == '\\' && !is_escaped);
    }
    if escaped == text || text.starts_with(openers) { escaped } else { format!("'{escaped}'") }
}
