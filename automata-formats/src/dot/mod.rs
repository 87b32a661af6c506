//! The language of Graphviz, in which automata are drawn by convention.
//!
//! Text becomes [`tokens`], then a [`graph`] as Graphviz builds it, then a [`drawing`], and then
//! an automaton. Its symbols come from [`labels`] in our notation, or in one of the [`dialects`].

mod attributes;
mod dialects;
mod drawing;
mod graph;
mod labels;
mod read;
mod roles;
mod shown;
mod tokens;
mod write;

use crate::format::{Codec, Fit};
use tokens::Tokens;

pub(crate) const CODEC: Codec = Codec {
    name: "dot",
    extensions: &["dot", "gv"],
    fit,
    read: Some(read::read),
    write: Some(write::write),
};

/// The characters in a line of a label. Graphviz fails on very long strings and very wide labels.
const LINE: usize = 80;

/// How many more edges, or moves, than it has bytes a file may stand for.
const MOST_IMPLIED: usize = 1_000_000;

fn fit(head: &str) -> Fit {
    match Tokens::new(head, "").and_then(|mut tokens| graph::header(&mut tokens)) {
        Ok(_) => Fit::Certain,
        Err(_) => Fit::No,
    }
}
