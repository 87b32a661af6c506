//! What other tools mean by their labels. Each has a module that knows its files and translates.
//!
//! Labels such as `1` and `a-z` mean something else in each, so a tool is known by the names and
//! styles that it always writes, or by labels that no one else would.

mod aalpy;
mod brics;
mod finite_state;
mod formulas;
mod mata;
mod mona;
mod ragel;
mod walnut;

use automata_core::Symbol;

use super::drawing::{Drawing, Meaning, Role};
use crate::error::Result;
use crate::format::Format;
use crate::input::Reading;
use crate::input::options::ReadOptions;
use crate::input::text::is_number;

pub(super) struct Dialect {
    recognizes: fn(&Drawing) -> bool,
    /// Gives the meanings, and makes the label of each move a place among them. The symbols of a
    /// meaning that no move has are in the alphabet all the same.
    translate: fn(&mut Drawing, &mut Reading) -> Result<Vec<Meaning>>,
}

impl Dialect {
    pub(super) fn meanings(
        &self,
        drawing: &mut Drawing,
        reading: &mut Reading,
    ) -> Result<Vec<Meaning>> {
        let mut meanings = (self.translate)(drawing, reading)?;
        let epsilon = reading.options.epsilon.as_deref().map(Symbol::from);
        meanings.iter_mut().flatten().filter(|it| **it == epsilon).for_each(|it| *it = None);
        Ok(meanings)
    }
}

const DIALECTS: [Dialect; 10] = [
    aalpy::DIALECT,
    mona::DIALECT,
    ragel::DIALECT,
    brics::DIALECT,
    finite_state::OPENFST,
    finite_state::HFST,
    finite_state::FOMA,
    mata::DIALECT,
    walnut::DIALECT,
    formulas::DIALECT,
];

/// The graphs of tools that draw the empty language with no accepting state.
const GRAPHS: [&str; 5] = [mona::GRAPH, "FST", "A", "Automaton", "finiteAutomaton"];

/// The dialect of `drawing`, unless its labels are in our own notation.
pub(super) fn recognize(drawing: &Drawing, options: &ReadOptions) -> Option<Dialect> {
    if options.format == Some(Format::Aalpy) {
        return Some(aalpy::DIALECT);
    }
    let is_plain = is_ours(drawing) && drawing.graph.name != "aalpy";
    DIALECTS.into_iter().find(|dialect| !is_plain && (dialect.recognizes)(drawing))
}

/// Whether any release wrote `drawing`. They number and label each state, and label no marker.
pub(super) fn is_ours(drawing: &Drawing) -> bool {
    let stem = match &*drawing.graph.name {
        "automaton" => "",
        "aalpy" => "s",
        _ => return false,
    };
    let marker = drawing.node(Role::Entry, "__start0");
    drawing.arrows.iter().any(|arrow| Some(arrow.source) == marker && arrow.spelling.is_none())
        && drawing.nodes(Role::State).all(|(_, id, node)| {
            node.label.is_some() && id.strip_prefix(stem).is_some_and(is_number)
        })
}

/// Whether a drawing in a dialect has the name or the caption that its tool writes, which a person
/// who copies the tool's style does not.
pub(super) fn is_signed(drawing: &Drawing) -> bool {
    GRAPHS.contains(&&*drawing.graph.name)
        || drawing.text.contains(finite_state::HFST_COMMENT)
        || walnut::has_caption(drawing)
}
