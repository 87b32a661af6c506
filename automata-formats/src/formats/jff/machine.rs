//! JFLAP's Mealy and Moore machines. The whole of a label is one input.

use automata_core::{MachineBuilder, MachineKind, Nfa};
use hashbrown::HashMap;

use super::write;
use super::xml::Element;
use crate::error::{Cause, Error, Result, advice, excerpt};
use crate::input::Reading;
use crate::input::machine::{self, BYTES_PER_MOVE};

pub(super) fn read(
    kind: MachineKind,
    content: Element,
    text: &str,
    reading: &mut Reading,
) -> Result<Nfa> {
    let (name, options) = (reading.name, reading.options);
    let refuse = |at: Element, cause: Cause| Error::at_offset(name, text, at.offset(), cause);
    let all =
        |tag| content.all(tag).chain(content.all("automaton").flat_map(move |it| it.all(tag)));
    let (mut builder, mut states, mut starts) =
        (MachineBuilder::new(kind), HashMap::new(), Vec::new());
    for element in all("state") {
        reading.meter.charge(2 * BYTES_PER_MOVE)?;
        let id = element.attribute("id").unwrap_or_default();
        let name = element.attribute("name").map_or_else(|| format!("q{id}"), String::from);
        let state = builder.add_state(&name, element.child("output").map(Element::text));
        if states.insert(id, state).is_some() {
            return Err(refuse(element, format!("two states have the id {}", excerpt(id)).into()));
        }
        starts.extend(element.child("initial").map(|_| state));
    }
    let is_literal = options.string_labels || write::has_written(text);
    for element in all("transition") {
        let part = |tag| element.child(tag).map(Element::text);
        let end = |tag| part(tag).and_then(|id| states.get(id.trim()).copied());
        let Some((source, target)) = end("from").zip(end("to")) else {
            return Err(refuse(
                element,
                "a transition needs the ids of states in <from> and <to>".into(),
            ));
        };
        let label = part("read").unwrap_or_default();
        let inputs = match label.contains(',') && label != "," {
            true if options.split_labels => label.split(',').map(str::trim).collect(),
            true if !is_literal => {
                let cause = advice!(SplitLabels, StringLabels;
                    "{} may be a choice or one input; give {SplitLabels} or {StringLabels}", excerpt(label));
                return Err(refuse(element, cause));
            }
            _ => vec![label],
        };
        // JFLAP copies the output of a Moore machine's state to the moves into it.
        let output = part("transout").filter(|_| kind == MachineKind::Mealy);
        reading.meter.charge(BYTES_PER_MOVE * inputs.len())?;
        inputs.into_iter().for_each(|input| _ = builder.add_move(source, input, output, target));
    }
    machine::finish(builder, &starts, name, reading.meter.budget())
}
