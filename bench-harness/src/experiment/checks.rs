//! The testkit's inputs as a source of a study.

use std::sync::OnceLock;

use automata_core::{Error, Nfa, Result};
use automata_testkit::PLAIN_INPUTS;

/// The inputs of a set, in order of size. Each set is made once.
pub(super) fn set(name: &str) -> Result<&'static [Nfa]> {
    static MADE: [OnceLock<Vec<Nfa>>; PLAIN_INPUTS.len()] = [const { OnceLock::new() }; _];
    let Some(place) = PLAIN_INPUTS.iter().position(|&(known, _)| known == name) else {
        let names = PLAIN_INPUTS.map(|(known, _)| known).join(", ");
        return Err(Error::Invalid(format!("no checks `{name}`; there are {names}")));
    };
    Ok(MADE[place].get_or_init(|| {
        let mut inputs = PLAIN_INPUTS[place].1();
        inputs.sort_by_key(Nfa::state_count);
        inputs
    }))
}
