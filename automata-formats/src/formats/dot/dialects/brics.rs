//! dk.brics.automaton: a label is a UTF-16 code unit or a range of them, as in `\u0000-z`.

use std::ops::Range;

use automata_core::letters::characters;

use super::Dialect;
use crate::error::Result;
use crate::formats::dot::drawing::{Drawing, Meaning, Role};
use crate::input::Reading;

pub(super) const DIALECT: Dialect = Dialect { recognizes, translate };

fn recognizes(drawing: &Drawing) -> bool {
    drawing.graph.name == "Automaton"
        && drawing.node(Role::Entry, "initial").is_some()
        && drawing.labels.iter().all(|label| range(label).is_some())
}

fn translate(drawing: &mut Drawing, reading: &mut Reading) -> Result<Vec<Meaning>> {
    drawing.translate(&mut reading.meter, |label, _| {
        Ok(vec![Some(characters(range(label).as_slice()).into())])
    })
}

fn range(label: &str) -> Option<Range<u32>> {
    let (first, rest) = unit(label)?;
    let (last, rest) = if rest.is_empty() { (first, rest) } else { unit(rest.strip_prefix('-')?)? };
    (rest.is_empty() && first <= last).then_some(first..last + 1)
}

/// The code unit that `text` starts with, and what follows it.
fn unit(text: &str) -> Option<(u32, &str)> {
    if let Some(rest) = text.strip_prefix(r"\u") {
        let (digits, rest) = rest.split_at_checked(4)?;
        return Some((u32::from_str_radix(digits, 16).ok()?, rest));
    }
    let first = text.bytes().next().filter(u8::is_ascii_graphic)?;
    Some((first.into(), &text[1..]))
}
