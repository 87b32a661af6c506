//! What the FSM designer at madebyevan saves. It only draws, so a label is whatever was typed.

use automata_core::{Label, StateId};
use serde_json::Value;

use super::{Reader, Shape};
use crate::error::{Result, excerpt};
use crate::notation::{is_epsilon, looks_like_epsilon};

pub(super) const SHAPE: Shape =
    Shape { fits: |root| root.get("nodes").is_some() && root.get("links").is_some(), read };

/// The designer shows `\alpha` as α, and `\Alpha` as its capital.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                     omicron pi rho sigma tau upsilon phi chi psi omega";

fn read(root: &Value, reader: &mut Reader) -> Result<Vec<StateId>> {
    let nodes = reader.list(root, "nodes")?;
    for (place, node) in nodes.iter().enumerate() {
        let text = shown(node["text"].as_str().unwrap_or("").trim());
        let state = reader.draft.state(&if text.is_empty() { place.to_string() } else { text })?;
        match &node["isAcceptState"] {
            Value::Bool(true) => reader.draft.accept(state, None)?,
            Value::Bool(false) => {}
            other => return Err(reader.expected("true or false", "isAcceptState", other)),
        }
    }
    let mut starts = Vec::new();
    for link in reader.list(root, "links")? {
        let node = |field| match link[field].as_u64() {
            Some(place) if place < nodes.len() as u64 => Ok(place as StateId),
            _ => Err(reader.expected("a place in `nodes`", field, &link[field])),
        };
        let (source, target) = match link["type"].as_str() {
            Some("StartLink") => {
                starts.push(node("node")?);
                continue;
            }
            Some("SelfLink") => (node("node")?, node("node")?),
            Some("Link") => (node("nodeA")?, node("nodeB")?),
            _ => return Err(reader.expected("StartLink, SelfLink or Link", "type", &link["type"])),
        };
        for label in labels(&shown(&reader.name(&link["text"], "text")?), reader)? {
            reader.draft.add_move(source, label, target)?;
        }
    }
    if starts.is_empty() {
        return Err(reader.error("has no start state; draw an arrow to one from the empty canvas"));
    }
    Ok(starts)
}

/// The choices of a label, which commas separate.
fn labels(text: &str, reader: &mut Reader) -> Result<Vec<Label>> {
    let text = text.trim();
    let choices: Vec<_> =
        if text == "," { vec![text] } else { text.split(',').map(str::trim).collect() };
    let label = |choice: &str| {
        let is_long = choice.chars().nth(1).is_some();
        if choice.is_empty() {
            return Err(reader.error(format!(
                "the label {} lacks a symbol; write `\\epsilon` for the empty word",
                excerpt(text)
            )));
        }
        if is_long && ["/", "->", "→", "\\rightarrow"].iter().any(|mark| choice.contains(mark)) {
            return Err(reader.error(format!(
                "the label {} has an output, a stack or a tape, so this is no finite automaton",
                excerpt(text)
            )));
        }
        if is_epsilon(choice) {
            return Ok(Label::EPSILON);
        }
        let is_word = choice.chars().all(|c| c.is_alphanumeric() || c == '_');
        if is_long && !is_word || choice == "Σ" || looks_like_epsilon(choice) {
            reader.warning.get_or_insert_with(|| {
                format!(
                    "{} was read as one symbol; write a choice as `a, b`, and the empty word as \
                     `\\epsilon`",
                    excerpt(choice)
                )
            });
        }
        reader.label(choice)
    };
    choices.into_iter().map(label).collect()
}

/// `text` as the designer draws it, with Greek letters and subscripts.
fn shown(text: &str) -> String {
    let mut text = text.to_owned();
    if text.contains('\\') {
        for (name, letter) in GREEK.split(' ').zip(('α'..='ω').filter(|&letter| letter != 'ς')) {
            let capital = format!("\\{}{}", name[..1].to_uppercase(), &name[1..]);
            text = text.replace(&format!("\\{name}"), &letter.to_string());
            text = text.replace(&capital, &letter.to_uppercase().to_string());
        }
    }
    if text.contains('_') {
        for (digit, subscript) in ('₀'..='₉').enumerate() {
            text = text.replace(&format!("_{digit}"), &subscript.to_string());
        }
    }
    text
}
