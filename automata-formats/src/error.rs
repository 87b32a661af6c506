//! Why a file could not be read or written.

use std::io;

use crate::format::Format;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a file could not be read or written.
///
/// ```
/// use automata_core::Budget;
/// use automata_formats::{Error, ReadOptions, read_bytes};
///
/// let text = b"0 1 a\n1 2 a b\n";
/// let error = read_bytes(text, "x.att", &ReadOptions::new(), &Budget::unlimited()).unwrap_err();
/// assert!(matches!(error, Error::Malformed { line: Some(2), .. }));
/// assert!(error.to_string().contains("ReadOptions::with_projection"));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The budget ran out, or its cancel flag was raised.
    #[error(transparent)]
    Core(#[from] automata_core::Error),
    /// The system could not read or write. The text of a read error names the file.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The input is not an automaton in a format that can be read.
    #[error("{}{cause}", place(name, *line))]
    #[non_exhaustive]
    Malformed {
        /// The input's name, if it has one.
        name: String,
        /// The line at fault, counted from 1, if the fault lies in one.
        line: Option<usize>,
        /// What is wrong.
        cause: String,
    },
    /// The format cannot hold the automaton's language.
    #[error("cannot write {format}: {cause}; json holds any automaton")]
    #[non_exhaustive]
    Unwritable {
        /// The format asked for.
        format: Format,
        /// What it lacks.
        cause: String,
    },
    /// No format has this name.
    #[error("unknown format `{0}`; the formats are {names}", names = Format::list(|_| true))]
    UnknownFormat(String),
}

impl Error {
    pub(crate) fn in_file(name: &str, cause: impl Into<String>) -> Self {
        Self::Malformed { name: name.into(), line: None, cause: cause.into() }
    }

    pub(crate) fn at_line(name: &str, line: usize, cause: impl Into<String>) -> Self {
        Self::Malformed { name: name.into(), line: Some(line), cause: cause.into() }
    }

    /// An error in the line that holds the byte `offset` of `text`.
    pub(crate) fn at_offset(
        name: &str,
        text: &str,
        offset: usize,
        cause: impl Into<String>,
    ) -> Self {
        Self::at_line(name, line_at(text, offset), cause)
    }

    pub(crate) fn reading(name: &str, error: &io::Error) -> Self {
        Self::Io(io::Error::new(error.kind(), format!("{name}: {error}")))
    }
}

fn place(name: &str, line: Option<usize>) -> String {
    match (name, line) {
        ("", _) => String::new(),
        (_, None) => format!("{name}: "),
        (_, Some(line)) => format!("{name}:{line}: "),
    }
}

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
