//! What automatonsimulator saves: a `type`, and the machine in a field of that name.

use automata_core::StateId;
use serde_json::Value;

use super::{Reader, Shape};
use crate::error::Result;

pub(super) const SHAPE: Shape =
    Shape { fits: |root| machine(root).get("startState").is_some(), read };

/// The machine may also lack a `type`, or stand alone.
fn machine(root: &Value) -> &Value {
    let named = root["type"].as_str().and_then(|kind| root.get(kind.to_ascii_lowercase()));
    named.or_else(|| root.get("dfa")).or_else(|| root.get("nfa")).unwrap_or(root)
}

fn read(root: &Value, reader: &mut Reader) -> Result<Vec<StateId>> {
    let is_finite = |kind: &str| ["DFA", "NFA"].iter().any(|it| it.eq_ignore_ascii_case(kind));
    if !root["type"].as_str().is_none_or(is_finite) {
        return Err(reader.expected("a finite automaton, DFA or NFA,", "type", &root["type"]));
    }
    let machine = machine(root);
    let start = reader.state(&reader.name(&machine["startState"], "startState")?)?;
    reader.add_transitions(machine)?;
    reader.accept_all(machine, "acceptStates")?;
    Ok(vec![start])
}
