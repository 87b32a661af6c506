//! AALpy, and what we [write for it](crate::formats::aalpy): a label is one symbol, just as it is
//! spelled.

use super::Dialect;
use crate::formats::dot::drawing::{Drawing, Role};

pub(super) const DIALECT: Dialect = Dialect {
    recognizes,
    translate: |drawing, reading| {
        drawing.keep_spellings();
        // AALpy's other machines have no accepting states, or else a stack after a spaced slash.
        let has_stack = drawing.labels.iter().any(|label| label.contains(" / "));
        drawing.has_own_labels = drawing.accepts_something() && !has_stack;
        drawing.translate(&mut reading.meter, |label, site| match label {
            "" => Err(site.error("this edge has no label")),
            _ => Ok(vec![Some(label.into())]),
        })
    },
};

/// AALpy labels each state with its id, and ends with a start arrow whose label is empty. It has
/// no epsilon, so a drawing with `ε` only copies that style.
fn recognizes(drawing: &Drawing) -> bool {
    let graph = drawing.graph;
    let has_label = |label: Option<u32>, text| label.is_some_and(|it| graph.texts.get(it) == text);
    let has_last_marker = graph.edges.last().is_some_and(|edge| {
        graph.ids.get(edge.tail) == "__start0" && has_label(edge.attributes.label, "")
    });
    graph.name == "aalpy"
        || has_last_marker
            && !drawing.labels.contains(&"ε")
            && drawing.nodes(Role::State).all(|(_, id, node)| has_label(node.label, id))
}
