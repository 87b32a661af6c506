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

use super::drawing::{Drawing, Meaning};
use super::roles::Role;
use crate::error::Result;
use crate::input::Reading;

pub(super) struct Dialect {
    recognizes: fn(&Drawing) -> bool,
    /// Gives the meanings, and makes the label of each move a place among them. The symbols of a
    /// meaning that no move has are in the alphabet all the same.
    pub(super) translate: fn(&mut Drawing, &mut Reading) -> Result<Vec<Meaning>>,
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

/// The dialect of `drawing`, unless its labels are in our own notation.
pub(super) fn recognize(drawing: &Drawing) -> Option<Dialect> {
    let is_ours =
        drawing.graph.name == "automaton" && drawing.node(Role::Entry, "__start0").is_some();
    DIALECTS.into_iter().find(|dialect| !is_ours && (dialect.recognizes)(drawing))
}
