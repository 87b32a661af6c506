//! The language of Graphviz, in which automata are drawn by convention.
//!
//! Text becomes [`tokens`], then a [`graph`] as Graphviz builds it, then a [`drawing`], and then
//! an automaton. Its symbols come from [labels](crate::input::labels) in our notation, or in one of
//! the [`dialects`]. Of other [`machines`], those with [`outputs`] are read, and the rest refused.

mod attributes;
mod dialects;
mod drawing;
mod graph;
mod machines;
mod outputs;
mod read;
mod tokens;
mod write;

use automata_core::Setting;

use crate::codec::{Codec, Fit};
use tokens::Tokens;

pub(crate) const CODEC: Codec = Codec {
    extensions: &["dot", "gv"],
    fit,
    read: Some(read::read),
    write: Some(write::write),
    settings: &[Setting::Start, Setting::Epsilon, Setting::DropWeights],
    has_outputs: true,
    ..Codec::NOTHING
};

fn fit(head: &str) -> Fit {
    match Tokens::new(head, "").and_then(|mut tokens| graph::header(&mut tokens)) {
        Ok(_) => Fit::Certain,
        Err(_) => Fit::No,
    }
}
