//! The comment that gives an automaton's tracks, in a format that has no place for them.
//!
//! It is the first line of the file, as in `# tracks: digits msd_2`, and other tools pass over it.

use automata_core::{Nfa, Tracks};

const KEY: &str = " tracks: ";

/// The line for `nfa` in a format whose comments start with `sign`. It is empty without tracks.
pub(crate) fn comment(nfa: &Nfa, sign: char) -> String {
    nfa.alphabet().tracks().map_or(String::new(), |tracks| format!("{sign}{KEY}{tracks}\n"))
}

/// The tracks that `text` opens with, and the rest of it, whose lines keep their numbers.
pub(crate) fn split_comment(text: &str) -> Option<(Tracks, &str)> {
    let comment = text.trim_start_matches([' ', '\t']).strip_prefix(['#', '%'])?;
    let text = comment.strip_prefix(KEY)?;
    let (tracks, rest) = text.split_at(text.find('\n')?);
    Some((tracks.parse().ok()?, rest))
}
