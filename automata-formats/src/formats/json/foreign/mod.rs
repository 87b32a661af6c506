//! The JSON of other tools, a module for each. A shape is known by its fields.

mod automata_lib;
mod designer;
mod simulator;

use std::borrow::Cow;

use automata_core::{Label, Nfa, StateId};
use hashbrown::HashMap;
use serde_json::{Map, Value};

use super::syntax::{FORMAT, syntax_error};
use crate::error::{Error, Result, excerpt};
use crate::input::Reading;
use crate::input::draft::Draft;

struct Shape {
    fits: fn(&Value) -> bool,
    /// Builds the automaton, and gives its start states.
    read: fn(&Value, &mut Reader) -> Result<Vec<StateId>>,
}

const SHAPES: [Shape; 3] = [automata_lib::SHAPE, simulator::SHAPE, designer::SHAPE];

/// Reads a JSON object that is not ours.
pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let name = reading.name;
    let count = |byte| memchr::memchr_iter(byte, text.as_bytes()).count();
    reading.meter.charge(text.len() + count(b',') * 128 + count(b'[') * 128 + count(b'{') * 640)?;
    let root: Value = serde_json::from_str(text).map_err(|e| syntax_error(&e, name))?;
    let shape = SHAPES.iter().find(|shape| (shape.fits)(&root)).ok_or_else(|| {
        let cause = format!(
            "is JSON without \"format\": \"{}\", and without the fields of automata-lib \
             (`initial_state`), automatonsimulator (`startState`) or the FSM designer (`nodes` \
             and `links`)",
            FORMAT
        );
        Error::in_file(name, cause)
    })?;
    let draft = Draft::new(&mut reading.meter);
    let mut reader = Reader { name, draft, states: HashMap::new(), warning: None };
    let starts = (shape.read)(&root, &mut reader)?;
    let (nfa, warning) = (reader.draft.finish(starts)?, reader.warning);
    warning.into_iter().for_each(|warning| reading.warn(warning));
    Ok(nfa)
}

/// An automaton under construction, and access to JSON values with errors that say what is amiss.
struct Reader<'a, 'b> {
    name: &'a str,
    draft: Draft<'a, 'b>,
    states: HashMap<String, StateId>,
    /// The first doubt.
    warning: Option<String>,
}

impl Reader<'_, '_> {
    fn error(&self, cause: impl Into<String>) -> Error {
        Error::in_file(self.name, cause)
    }

    fn expected(&self, kind: &str, place: &str, found: &Value) -> Error {
        let found = if found.is_null() { "nothing".into() } else { excerpt(&found.to_string()) };
        self.error(format!("expected {kind} as {}, found {found}", excerpt(place)))
    }

    fn list<'v>(&self, parent: &'v Value, field: &str) -> Result<&'v [Value]> {
        let value = &parent[field];
        Ok(value.as_array().ok_or_else(|| self.expected("a list", field, value))?)
    }

    fn object<'v>(&self, value: &'v Value, place: &str) -> Result<&'v Map<String, Value>> {
        value.as_object().ok_or_else(|| self.expected("an object", place, value))
    }

    /// A key is always a string, so a number is the same name as its digits.
    fn name<'v>(&self, value: &'v Value, place: &str) -> Result<Cow<'v, str>> {
        match value {
            Value::String(name) => Ok(name.into()),
            Value::Number(number) => Ok(number.to_string().into()),
            _ => Err(self.expected("a name", place, value)),
        }
    }

    /// The state of this name, which is added if it is new.
    fn state(&mut self, name: &str) -> Result<StateId> {
        if let Some(&state) = self.states.get(name) {
            return Ok(state);
        }
        self.draft.meter.charge(96 + name.len())?;
        let state = self.draft.state(name)?;
        self.states.insert(name.into(), state);
        Ok(state)
    }

    /// The empty symbol is epsilon.
    fn label(&mut self, symbol: &str) -> Result<Label> {
        if symbol.is_empty() { Ok(Label::EPSILON) } else { self.draft.label(symbol) }
    }

    /// Adds the moves of the field `transitions`: by state, then by symbol, a state or a list.
    fn add_transitions(&mut self, parent: &Value) -> Result<()> {
        for (source, row) in self.object(&parent["transitions"], "transitions")? {
            let (place, source) = (format!("transitions.{source}"), self.state(source)?);
            for (symbol, targets) in self.object(row, &place)? {
                if matches!(symbol.as_str(), "ε" | "ϵ" | "λ") {
                    self.warning.get_or_insert_with(|| {
                        format!("`{symbol}` was read as a letter; the empty word is \"\"")
                    });
                }
                let label = self.label(symbol)?;
                let targets =
                    targets.as_array().map_or(std::slice::from_ref(targets), Vec::as_slice);
                for target in targets.iter().filter(|target| !target.is_null()) {
                    let target = self.state(&self.name(target, &place)?)?;
                    self.draft.add_move(source, label, target)?;
                }
            }
        }
        Ok(())
    }

    /// Makes the states in the list `field` accept.
    fn accept_all(&mut self, parent: &Value, field: &str) -> Result<()> {
        for state in self.list(parent, field)? {
            let state = self.state(&self.name(state, field)?)?;
            self.draft.accept(state, None)?;
        }
        Ok(())
    }
}
