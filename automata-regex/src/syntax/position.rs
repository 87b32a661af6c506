//! Where in a pattern something lies.

use automata_core::Error;

/// The position, as messages count it, of the character at the byte `offset`.
pub(crate) fn position(pattern: &str, offset: usize) -> usize {
    1 + pattern.char_indices().take_while(|&(at, _)| at < offset).count()
}

pub(super) fn refusal(pattern: &str, offset: usize, cause: impl ToString) -> Error {
    Error::Regex { position: position(pattern, offset), cause: cause.to_string() }
}
