//! The JSON of other tools, a module for each. A shape is known by its fields.

mod automata_lib;
mod designer;
mod simulator;
mod unique;

use std::borrow::Cow;

use automata_core::{Nfa, StateId};
use serde_json::{Map, Value};

use super::{FORMAT, syntax_error};
use crate::error::{Cause, Error, Result, excerpt};
use crate::input::Reading;
use crate::input::draft::Draft;
use crate::notation::looks_like_epsilon;
use unique::UniqueKeys;

/// Fields that people add, and that cannot bear on the language.
const REMARKS: [&str; 7] = ["name", "title", "description", "comment", "author", "id", "version"];

/// Reads a JSON object that is not ours.
pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let name = reading.name;
    let count = |byte| memchr::memchr_iter(byte, text.as_bytes()).count();
    reading.meter.charge(text.len() + count(b',') * 128 + count(b'[') * 128 + count(b'{') * 640)?;
    serde_json::from_str::<UniqueKeys>(text).map_err(|e| syntax_error(&e, name))?;
    let root: Value = serde_json::from_str(text).map_err(|e| syntax_error(&e, name))?;
    let reader = Reader { name, draft: Draft::new(text.len(), &reading.meter) };
    if root.get("initial_state").is_some() {
        automata_lib::read(&root, reader)
    } else if simulator::machine(&root).get("startState").is_some() {
        simulator::read(&root, reader)
    } else if root.get("nodes").is_some() && root.get("links").is_some() {
        designer::read(&root, reader)
    } else {
        Err(reader.error(format!(
            "is JSON without \"format\": \"{FORMAT}\", and without the fields of automata-lib \
             (`initial_state`), automatonsimulator (`startState`) or the FSM designer (`nodes` \
             and `links`)"
        )))
    }
}

/// An automaton under construction, and access to JSON values with errors that say what is amiss.
struct Reader<'a> {
    name: &'a str,
    draft: Draft<'a>,
}

impl Reader<'_> {
    fn error(&self, cause: impl Into<Cause>) -> Error {
        Error::in_file(self.name, cause)
    }

    fn expected(&self, kind: &str, place: &str, found: &Value) -> Error {
        let found = if found.is_null() { "nothing".into() } else { excerpt(&found.to_string()) };
        self.error(format!("expected {kind} as {}, found {found}", excerpt(place)))
    }

    fn list<'v>(&self, parent: &'v Value, field: &str) -> Result<&'v [Value]> {
        let value = &parent[field];
        value.as_array().map(Vec::as_slice).ok_or_else(|| self.expected("a list", field, value))
    }

    fn object<'v>(&self, value: &'v Value, place: &str) -> Result<&'v Map<String, Value>> {
        value.as_object().ok_or_else(|| self.expected("an object", place, value))
    }

    /// Any other field of `parent` may hold moves, outputs or another condition of acceptance.
    fn allow_only(&self, parent: &Value, fields: &[&str]) -> Result<()> {
        let is_finite = |kind: &str| ["DFA", "NFA"].iter().any(|it| it.eq_ignore_ascii_case(kind));
        if !parent["type"].as_str().is_none_or(is_finite) {
            return Err(self.expected("a finite automaton, DFA or NFA,", "type", &parent["type"]));
        }
        let is_known = |key: &str| key == "type" || fields.contains(&key) || REMARKS.contains(&key);
        match parent.as_object().into_iter().flat_map(Map::keys).find(|key| !is_known(key)) {
            Some(key) => Err(self.error(format!(
                "the field {} is not one of a finite automaton; remove it if it does not matter",
                excerpt(key)
            ))),
            None => Ok(()),
        }
    }

    /// A key is always a string, so a number is the same name as its digits.
    fn name<'v>(&self, value: &'v Value, place: &str) -> Result<Cow<'v, str>> {
        match value {
            Value::String(name) => Ok(name.into()),
            Value::Number(number) => Ok(number.to_string().into()),
            _ => Err(self.expected("a name", place, value)),
        }
    }

    /// The state that `value` names, which is added if it is new.
    fn state(&mut self, value: &Value, place: &str) -> Result<StateId> {
        self.draft.state(&self.name(value, place)?)
    }

    /// Adds the moves of the field `transitions`: by state, then by symbol, a state or a list.
    /// In a DFA, `ε` can only be a letter.
    fn add_transitions(&mut self, parent: &Value, is_dfa: bool) -> Result<()> {
        for (source, row) in self.object(&parent["transitions"], "transitions")? {
            let (place, source) = (format!("transitions.{source}"), self.draft.state(source)?);
            for (symbol, targets) in self.object(row, &place)? {
                if !is_dfa && looks_like_epsilon(symbol) {
                    return Err(self.error(format!(
                        "{} in {} may be the empty word or a letter; write \"\" for the empty \
                         word, or give the letter another name",
                        excerpt(symbol),
                        excerpt(&place)
                    )));
                }
                let label = self.draft.letter(symbol)?;
                let targets =
                    targets.as_array().map_or(std::slice::from_ref(targets), Vec::as_slice);
                for target in targets.iter().filter(|target| !target.is_null()) {
                    let target = self.state(target, &place)?;
                    self.draft.add_move(source, label, target)?;
                }
            }
        }
        Ok(())
    }

    /// Makes the states in the list `field` accept.
    fn accept_all(&mut self, parent: &Value, field: &str) -> Result<()> {
        for state in self.list(parent, field)? {
            let state = self.state(state, field)?;
            self.draft.accept(state, None)?;
        }
        Ok(())
    }
}
