//! The arguments of automata-lib's `DFA` and `NFA`, which are the five parts of the definition.

use automata_core::Nfa;
use serde_json::Value;

use super::Reader;
use crate::error::{Result, excerpt};

const FIELDS: [&str; 6] =
    ["states", "input_symbols", "transitions", "initial_state", "final_states", "allow_partial"];

pub(super) fn read(root: &Value, mut reader: Reader) -> Result<Nfa> {
    for (field, kind) in
        [("stack_symbols", "pushdown automaton"), ("tape_symbols", "Turing machine")]
    {
        if root.get(field).is_some() {
            return Err(reader.error(format!("holds a {kind}, and not a finite automaton")));
        }
    }
    reader.allow_only(root, &FIELDS)?;
    for state in reader.list(root, "states")? {
        reader.state(state, "states")?;
    }
    for symbol in reader.list(root, "input_symbols")? {
        reader.draft.letter(&reader.name(symbol, "input_symbols")?)?;
    }
    // So that epsilon needs no declaration.
    reader.draft.letter("")?;
    let (states, letters) = (reader.draft.states.len(), reader.draft.letters.len());

    let start = reader.state(&root["initial_state"], "initial_state")?;
    reader.draft.start(start)?;
    reader.add_transitions(root, root.get("allow_partial").is_some())?;
    reader.accept_all(root, "final_states")?;

    // The library refuses these too, and they are likely slips.
    if let Some(name) = reader.draft.states.iter().nth(states) {
        return Err(reader.error(format!("the state {} is not in `states`", excerpt(name))));
    }
    if let Some(symbol) = reader.draft.letters.iter().nth(letters) {
        return Err(reader.error(format!(
            "the symbol {} is not in `input_symbols`; add it, or write \"\" for the empty word",
            excerpt(symbol)
        )));
    }
    reader.draft.finish()
}
