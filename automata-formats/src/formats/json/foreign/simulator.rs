//! What automatonsimulator saves: a `type`, and the machine in a field of that name.

use automata_core::Nfa;
use serde_json::Value;

use super::Reader;
use crate::error::{Result, excerpt};

/// The machine may also lack a `type`, or stand alone.
pub(super) fn machine(root: &Value) -> &Value {
    let named = root["type"].as_str().and_then(|kind| root.get(kind.to_ascii_lowercase()));
    named.or_else(|| root.get("dfa")).or_else(|| root.get("nfa")).unwrap_or(root)
}

pub(super) fn read(root: &Value, mut reader: Reader) -> Result<Nfa> {
    let machine = machine(root);
    if !std::ptr::eq(root, machine) {
        // Beside the machine lie the places of its parts in the picture, and words to try.
        reader.allow_only(root, &["dfa", "nfa", "pda", "states", "transitions", "bulkTests"])?;
    }
    reader.allow_only(machine, &["transitions", "startState", "acceptStates"])?;
    if root.get("type").is_none() && root.get("dfa").is_some() && root.get("nfa").is_some() {
        return Err(reader.error("has both `dfa` and `nfa`; say which is meant in `type`"));
    }
    let rows = reader.object(&machine["transitions"], "transitions")?.values();
    let mut symbols = rows.filter_map(Value::as_object).flat_map(|row| row.keys());
    if let Some(list) = symbols.find(|symbol| symbol.len() > 1 && symbol.contains(',')) {
        let cause = "may be one symbol or a choice; give each symbol a key of its own";
        return Err(reader.error(format!("{} {cause}", excerpt(list))));
    }
    let start = reader.state(&machine["startState"], "startState")?;
    reader.draft.start(start)?;
    reader.add_transitions(machine, root["type"] == "DFA")?;
    reader.accept_all(machine, "acceptStates")?;
    reader.draft.finish()
}
