//! What we [write for AALpy](crate::formats::aalpy): a label is one symbol, just as it is spelled.

use super::Dialect;

pub(super) const DIALECT: Dialect = Dialect {
    recognizes: |drawing| drawing.graph.name == "aalpy",
    translate: |drawing, reading| {
        drawing.keep_spellings();
        drawing.translate(&mut reading.meter, |label, site| match label {
            "" => Err(site.error("this edge has no label")),
            _ => Ok(vec![Some(label.into())]),
        })
    },
};
