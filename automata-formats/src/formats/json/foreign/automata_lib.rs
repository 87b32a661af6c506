//! The arguments of automata-lib's `DFA` and `NFA`, which are the five parts of the definition.

use automata_core::StateId;
use hashbrown::HashSet;
use serde_json::Value;

use super::{Reader, Shape};
use crate::error::{Result, excerpt};

pub(super) const SHAPE: Shape = Shape { fits: |root| root.get("initial_state").is_some(), read };

const FIELDS: [&str; 6] =
    ["states", "input_symbols", "transitions", "initial_state", "final_states", "allow_partial"];

fn read(root: &Value, reader: &mut Reader) -> Result<Vec<StateId>> {
    for (field, kind) in
        [("stack_symbols", "pushdown automaton"), ("tape_symbols", "Turing machine")]
    {
        if root.get(field).is_some() {
            return Err(reader.error(format!("holds a {kind}, and not a finite automaton")));
        }
    }
    reader.allow_only(root, &FIELDS)?;
    for state in reader.list(root, "states")? {
        reader.state(&reader.name(state, "states")?)?;
    }
    let declared = reader.states.len();
    let mut symbols = HashSet::new();
    for symbol in reader.list(root, "input_symbols")? {
        let symbol = reader.name(symbol, "input_symbols")?;
        reader.label(&symbol)?;
        symbols.insert(symbol);
    }

    let start = reader.state(&reader.name(&root["initial_state"], "initial_state")?)?;
    reader.add_transitions(root, root.get("allow_partial").is_some())?;
    reader.accept_all(root, "final_states")?;

    // The library refuses these too, and they are likely slips.
    let undeclared = reader.states.iter().find(|&(_, &state)| state as usize == declared);
    if let Some((name, _)) = undeclared {
        return Err(reader.error(format!("the state {} is not in `states`", excerpt(name))));
    }
    let rows = reader.object(&root["transitions"], "transitions")?.values();
    let mut used = rows.filter_map(Value::as_object).flat_map(|row| row.keys());
    match used.find(|symbol| !symbol.is_empty() && !symbols.contains(symbol.as_str())) {
        Some(symbol) => Err(reader.error(format!(
            "the symbol {} is not in `input_symbols`; add it, or write \"\" for the empty word",
            excerpt(symbol)
        ))),
        None => Ok(vec![start]),
    }
}
