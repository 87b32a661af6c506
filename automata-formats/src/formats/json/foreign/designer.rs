//! What the FSM designer at madebyevan saves. It only draws, so a label is whatever was typed.

use automata_core::{Nfa, StateId};
use serde_json::Value;

use super::Reader;
use crate::error::{Error, Result, excerpt};
use crate::input::draft::Meaning;
use crate::input::labels::{Item, Labels, is_caption, items};
use crate::notation::unquote::plain;

/// The designer shows `\alpha` as α, and `\Alpha` as its capital.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                     omicron pi rho sigma tau upsilon phi chi psi omega";

pub(super) fn read(root: &Value, mut reader: Reader) -> Result<Nfa> {
    let nodes = reader.list(root, "nodes")?;
    for (place, node) in nodes.iter().enumerate() {
        let text = shown(node["text"].as_str().unwrap_or("").trim());
        let name = if text.is_empty() { place.to_string().into() } else { plain(&text) };
        if text.contains('/') && name == text {
            return Err(no_acceptor(&text, &reader));
        }
        let state = reader.draft.add_state(&name)?;
        match &node["isAcceptState"] {
            Value::Bool(true) => reader.draft.accept(state, None)?,
            Value::Bool(false) => {}
            other => return Err(reader.expected("true or false", "isAcceptState", other)),
        }
    }
    if nodes.iter().all(|node| node["isAcceptState"] == false) {
        return Err(reader.error(
            "no state accepts, so the drawing is unfinished; double-click \
            the accepting states, or for the empty language add one that nothing leads to",
        ));
    }
    let (mut meanings, mut remark) = (Vec::new(), None);
    for link in reader.list(root, "links")? {
        let node = |field| match link[field].as_u64() {
            Some(place) if place < nodes.len() as u64 => Ok(place as StateId),
            _ => Err(reader.expected("a place in `nodes`", field, &link[field])),
        };
        let (source, target) = match link["type"].as_str() {
            Some("StartLink") => {
                reader.draft.start(node("node")?)?;
                remark = remark.or(link["text"].as_str().filter(|text| !is_caption(text.trim())));
                continue;
            }
            Some("SelfLink") => (node("node")?, node("node")?),
            Some("Link") => (node("nodeA")?, node("nodeB")?),
            _ => return Err(reader.expected("StartLink, SelfLink or Link", "type", &link["type"])),
        };
        reader.draft.add_move(source, meanings.len() as u32, target)?;
        meanings.push(meaning(&shown(&reader.name(&link["text"], "text")?), &mut reader)?);
    }
    let moves = reader.list(root, "links")?.iter().filter(|link| link["type"] != "StartLink");
    if let Some(cause) = Labels::default().doubt(moves.filter_map(|link| link["text"].as_str())) {
        return Err(reader.error(cause));
    }
    if reader.draft.start_count() == 0 {
        return Err(reader.error("has no start state; draw an arrow to one from the empty canvas"));
    }
    if let Some(text) = remark.filter(|_| reader.draft.start_count() > 1) {
        return Err(reader.error(format!(
            "the arrow with {} may be a move that missed its source, or mark a start state; join \
             it to a state, or remove its text",
            excerpt(text)
        )));
    }
    reader.draft.finish_with(meanings)
}

fn meaning(text: &str, reader: &mut Reader) -> Result<Meaning> {
    if text.trim().is_empty() {
        return Err(reader.error("an arrow lacks a symbol; write `\\epsilon` for the empty word"));
    }
    let has_output = |text: &str| {
        text.chars().nth(1).is_some()
            && ["/", "->", "→", "\\rightarrow"].iter().any(|it| text.contains(it))
    };
    if items(text).any(|item| matches!(item, Item::Bare(text) if has_output(text))) {
        return Err(no_acceptor(text, reader));
    }
    let refuse = |cause| Error::in_file(reader.name, cause);
    Labels::default().meaning(text, &mut reader.draft.meter, refuse)
}

fn no_acceptor(label: &str, reader: &Reader) -> Error {
    reader.error(format!(
        "the label {} has an output, a stack or a tape, so this is no finite automaton; if it is \
         just a name, put it in single quotes",
        excerpt(label)
    ))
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
