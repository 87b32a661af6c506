//! Walnut: a letter is a tuple of digits, `[0,1]` or `(0,1)`, and a state of a word automaton is
//! labelled `state/output`.

use super::Dialect;
use crate::error::{Error, Result};
use crate::formats::dot::drawing::{Drawing, Meaning, Role};
use crate::input::Reading;

pub(super) const DIALECT: Dialect = Dialect { recognizes, translate };

fn has_marker(drawing: &Drawing) -> bool {
    drawing.graph.name == "G" && drawing.node(Role::Entry, "qi").is_some()
}

/// Walnut's caption starts with the tuple of its variables.
pub(super) fn has_caption(drawing: &Drawing) -> bool {
    has_marker(drawing) && drawing.graph.attribute("label").starts_with('(')
}

/// TRUE has no tracks, and is drawn with a loop all the same.
fn is_true(drawing: &Drawing) -> bool {
    has_marker(drawing) && drawing.labels == ["*"] && drawing.nodes(Role::State).count() == 1
}

fn recognizes(drawing: &Drawing) -> bool {
    let has_marker = has_marker(drawing);
    // Without the marker, `[10]` may be a class, and `0, 1` is no tuple.
    let is_tuple = |label: &str, letters: Vec<String>| {
        label.starts_with('(') || letters.iter().all(|letter| letter.starts_with('['))
    };
    let fits = |label: &&str| letters(label).is_some_and(|it| has_marker || is_tuple(label, it));
    is_true(drawing)
        || (has_marker || !drawing.labels.is_empty()) && drawing.labels.iter().all(fits)
}

fn translate(drawing: &mut Drawing, reading: &mut Reading) -> Result<Vec<Meaning>> {
    if let Some(outputs) = outputs(drawing) {
        drawing.has_own_outputs = true;
        reading.meter.charge(2 * size_of_val(&outputs[..]))?;
        for (node, output) in outputs.into_iter().filter(|&(_, output)| output != 0) {
            let output = i16::try_from(output).map_err(|_| {
                Error::in_file(
                    reading.name,
                    format!("the output {output} does not fit a tag's 16 bits"),
                )
            })?;
            // As in Walnut's text format.
            drawing.outputs.push((node, (output != 1).then_some(output as u16)));
        }
    }
    drawing.translate(&mut reading.meter, |label, _| {
        Ok(letters(label).iter().flatten().map(|name| Some(name.as_str().into())).collect())
    })
}

/// The output of each state, if all show one.
fn outputs(drawing: &Drawing) -> Option<Vec<(usize, i64)>> {
    let outputs = drawing.nodes(Role::State).map(|(node, id, attributes)| {
        let label = drawing.graph.texts.get(attributes.label.filter(|_| !attributes.is_double())?);
        Some((node, label.strip_prefix(id)?.strip_prefix('/')?.parse().ok()?))
    });
    outputs.collect()
}

/// The names of the letters in `label`: the digit of one track, or else as in `[0,1]`.
fn letters(label: &str) -> Option<Vec<String>> {
    let (mut letters, mut rest) = (Vec::new(), label);
    loop {
        let (tuple, after) = match rest.bytes().next()? {
            b'[' => rest[1..].split_once(']')?,
            b'(' => rest[1..].split_once(')')?,
            _ => rest.split_at(rest.find([',', '\n']).unwrap_or(rest.len())),
        };
        let digits: Vec<&str> = tuple.split(',').map(str::trim).collect();
        digits.iter().try_for_each(|digit| digit.parse::<i32>().ok().map(drop))?;
        let name = digits.join(",");
        letters.push(if digits.len() == 1 { name } else { format!("[{name}]") });
        let after = after.trim_start();
        if after.is_empty() {
            return Some(letters);
        }
        rest = after.strip_prefix(',').unwrap_or(after).trim_start();
    }
}
