//! What the readers of Mealy and Moore machines share.

use automata_core::{Budget, MachineBuilder, Nfa, StateId};

use crate::error::{Error, Result};
use crate::notation::unquote::unquote;

/// The memory for a move or a state, until the machine is built.
pub(crate) const BYTES_PER_MOVE: usize = 48;

pub(crate) const DONT_CARE: &str =
    "is a don't-care, and minimizing a machine with those is another, NP-hard problem; fill it in";

/// The machine of the file `name`.
pub(crate) fn finish(
    builder: MachineBuilder,
    starts: &[StateId],
    name: &str,
    budget: &Budget,
) -> Result<Nfa> {
    let &[start] = starts else {
        let cause = match starts {
            [] => "no state is marked as the start",
            _ => "a machine with several starts is not deterministic; mark one",
        };
        return Err(Error::in_file(name, cause));
    };
    builder.build(start, budget).map_err(|error| match error {
        Error::Invalid(cause) => Error::in_file(name, cause),
        other => other,
    })
}

/// What stands before and after the first `mark` that is not in a quoted name at the start.
pub(crate) fn cut(text: &str, mark: char) -> Option<(&str, &str)> {
    let quoted = unquote(text).filter(|(_, rest)| rest.trim_start().starts_with(mark));
    let skipped = quoted.map_or(0, |(_, rest)| text.len() - rest.len());
    let at = skipped + text[skipped..].find(mark)?;
    Some((text[..at].trim(), text[at + mark.len_utf8()..].trim()))
}
