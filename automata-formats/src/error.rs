//! The parts of a message about a file.

pub(crate) use automata_core::{Cause, Error, Result, advice};

/// The line, counted from 1, that holds the byte `offset`.
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset.min(text.len())]).count()
}

/// A user's text as a message quotes it: short, and harmless to a terminal.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut shown = String::from("`");
    for c in text.chars().take(LONGEST) {
        match c {
            '\t' => shown.push(' '),
            '\\' | '\'' | '"' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown + if text.chars().nth(LONGEST).is_some() { "…`" } else { "`" }
}

/// A user's text on one line and harmless to a terminal, with as many characters as before.
pub fn printable(text: impl IntoIterator<Item = char>) -> String {
    let picture = |c: char| match c {
        '\0'..' ' => char::from_u32(0x2400 + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.into_iter().map(picture).collect()
}

/// Two more lines for a message: the regex around `position`, and a mark under it.
pub(crate) fn pointer(pattern: &str, position: usize) -> String {
    /// How many characters are shown on each side.
    const CONTEXT: usize = 36;
    let skipped = position.saturating_sub(CONTEXT);
    let mut rest = pattern.chars().skip(skipped);
    let shown = printable(rest.by_ref().take(2 * CONTEXT));
    let before = if skipped > 0 { "…" } else { " " };
    let after = if rest.next().is_some() { "…" } else { "" };
    format!("\n {before}{shown}{after}\n  {:>1$}", "^", position - skipped)
}
