//! From a graph to the automaton that it shows.

use automata_core::{MachineKind, Meter, NONE, Nfa};

use super::attributes::{Attributes, Shape};
use super::drawing::{Arrow, Drawing, Meaning, Role};
use super::graph::{self, Graph, MOST_IMPLIED};
use super::{dialects, machines, outputs};
use crate::error::{Cause, Error, Result, advice, excerpt};
use crate::input::Reading;
use crate::input::draft::Draft;
use crate::input::labels::{Labels, is_caption};
use crate::notation::unquote::plain;

/// An edge of a few bytes may have a guard that stands for 64 letters.
const MOVES_PER_BYTE: usize = 8;

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (name, options) = (reading.name, reading.options);
    let graph = &graph::parse(text, name, &mut reading.meter)?;
    let chosen = options.start.as_deref().map(|start| find(graph, start, name));
    let chosen = chosen.transpose()?;
    let mut drawing = Drawing::new((name, text), graph, chosen, &mut reading.meter)?;
    if let Some(kind) = MachineKind::named(graph.attribute("machine")) {
        check_markers(&drawing, true)?;
        return outputs::read(kind, &drawing, reading);
    }
    let (is_ours, dialect) = (dialects::is_ours(&drawing), dialects::recognize(&drawing, options));
    let may_be_empty = is_ours || dialect.is_some() && dialects::is_signed(&drawing);

    drawing.has_own_labels = dialect.is_some();
    let translated = dialect.map(|dialect| dialect.meanings(&mut drawing, reading));
    if !is_ours && let Some(machine) = machines::recognize(&drawing, options) {
        let kind = machine.readable(&drawing).ok_or_else(|| machine.refusal(&drawing))?;
        // A dialect may have replaced the labels.
        let drawing = Drawing::new((name, text), graph, chosen, &mut reading.meter)?;
        check_markers(&drawing, true)?;
        return outputs::read(kind, &drawing, reading);
    }
    let labels = Labels {
        is_ours,
        epsilon: options.epsilon.as_deref(),
        drops_weights: options.drop_weights,
    };
    let mut meanings = translated.unwrap_or_else(|| translate(&mut drawing, labels, reading))?;
    meanings.push(reading.remarks(|name| graph.attribute(name))?);

    check_markers(&drawing, false)?;
    let nfa = build(&drawing, meanings, &mut reading.meter)?;
    if nfa.accepting_count() == 0 && !may_be_empty {
        let cause = "no state accepts, so the drawing is unfinished; \
            give the accepting states `shape=doublecircle`, or for the empty language \
            add one that nothing leads to";
        return Err(Error::in_file(name, cause));
    }
    Ok(nfa)
}

/// The meanings of labels that are in no other tool's dialect.
fn translate(drawing: &mut Drawing, labels: Labels, reading: &mut Reading) -> Result<Vec<Meaning>> {
    let (name, text) = (drawing.name, drawing.text);
    if let Some(cause) = labels.doubt(drawing.labels.iter().copied()) {
        return Err(Error::in_file(
            name,
            Cause::from(cause)
                + advice!(Epsilon; "; or name the label of such moves with {Epsilon}"),
        ));
    }
    drawing.translate(&mut reading.meter, |label, site| {
        let offset = site.offset;
        let refuse = |cause| Error::at_offset(name, text, offset, cause);
        match label {
            _ if labels.epsilon == Some(label) => Ok(vec![None]),
            "" => Err(site.error(advice!(Epsilon;
                "this edge has no `label`; give it its symbol or `ε`, or use {Epsilon} '' if \
                 all such edges are epsilon moves"
            ))),
            _ => labels.meaning(label, site.meter, refuse),
        }
    })
}

/// Checks that the arrows which are no moves can only be marks of start and accepting states.
fn check_markers(drawing: &Drawing, is_machine: bool) -> Result<()> {
    let (graph, roles) = (drawing.graph, &drawing.roles);
    let entries = drawing.arrows.iter().filter(|arrow| roles[arrow.source] == Role::Entry).count();
    if entries == 0 && drawing.start.is_none() {
        let cause = advice!(Start;
            "no arrow from a marker such as `__start0` shows the start state; name it with \
             {Start} STATE"
        );
        return Err(Error::in_file(drawing.name, cause));
    }
    let text = |text: Option<u32>| text.map_or("", |text| graph.texts.get(text));
    // The text of a marker that is nothing but text.
    let note = |node: usize, default| {
        let marker = graph.nodes[node];
        let is_shown = marker.shape == Some(Shape::Bare) && !marker.is_invisible();
        if is_shown { marker.label.map_or(default, |it| graph.texts.get(it)) } else { "" }
    };
    for &Arrow { source, target, label, offset, .. } in &drawing.arrows {
        let (texts, advice) = match (roles[source], roles[target]) {
            (Role::State, Role::State) => continue,
            (Role::Entry, Role::State) if drawing.start.is_some() => continue,
            // Some learned models have a stray label there, which their tools pass over.
            (Role::Entry, Role::State)
                if is_machine && graph.ids.get(source as u32) == "__start0" =>
            {
                continue;
            }
            (Role::Entry, Role::State) => {
                // The only start arrow may come from any words.
                let note = if entries == 1 { "" } else { note(source, "") };
                let advice = advice!(Start;
                    "a start state; remove that text, or name the only start with {Start} STATE"
                );
                ([text(label), note], advice)
            }
            (Role::State, Role::Exit) => {
                let note = note(target, graph.ids.get(target as u32));
                ([text(label), note], "an accepting state; remove that text, or the arrow".into())
            }
            _ => return Err(drawing.error(offset, "this edge leads to a marker, not to a state")),
        };
        if let Some(text) = texts.into_iter().find(|text| !is_caption(text)) {
            let cause =
                format!("the arrow with {} may be a move or a remark, or mark ", excerpt(text));
            return Err(drawing.error(offset, Cause::from(cause) + advice));
        }
    }
    Ok(())
}

fn build(drawing: &Drawing, meanings: Vec<Meaning>, meter: &mut Meter) -> Result<Nfa> {
    let (graph, roles) = (drawing.graph, &drawing.roles);
    let mut states = meter.filled(roles.len(), NONE)?;
    let mut draft = Draft::new(0, meter);
    let has_names = labels_are_names(drawing, meter)?;
    for (node, id, attributes) in drawing.nodes(Role::State) {
        let label = own_label(graph, attributes).filter(|_| has_names);
        let name = label.map_or(id.into(), |text| plain(graph.texts.get(text)));
        states[node] = draft.add_state(&name)?;
        if attributes.is_double() {
            draft.accept(states[node], attributes.tag)?;
        }
    }
    drawing.outputs.iter().try_for_each(|&(node, tag)| draft.accept(states[node], tag))?;
    drawing.start.into_iter().try_for_each(|node| draft.start(states[node]))?;

    let mut allowance = MOVES_PER_BYTE * drawing.text.len() + MOST_IMPLIED;
    for arrow in &drawing.arrows {
        let (source, target) = (states[arrow.source], states[arrow.target]);
        if roles[arrow.source] == Role::Entry {
            if drawing.start.is_none() {
                draft.start(target)?;
            }
        } else if roles[arrow.target] == Role::Exit {
            draft.accept(source, graph.nodes[arrow.source].tag)?;
        } else if let Some(label) = arrow.label {
            let Some(left) = allowance.checked_sub(meanings[label as usize].len()) else {
                let cause = format!("shared labels may add {MOST_IMPLIED} moves at most");
                return Err(drawing.error(arrow.offset, cause));
            };
            allowance = left;
            draft.add_move(source, label, target)?;
        }
    }
    draft.finish_with(meanings)
}

/// The node that the options name as the start: by its id, or else by its label.
fn find(graph: &Graph, start: &str, name: &str) -> Result<usize> {
    let text = graph.texts.iter().position(|text| text == start).map(|text| text as u32);
    let mut labelled =
        (0..graph.nodes.len()).filter(|&node| text.is_some() && graph.nodes[node].label == text);
    let cause = match (graph.ids.iter().position(|id| id == start), labelled.next()) {
        (Some(node), _) => return Ok(node),
        (None, Some(node)) if labelled.next().is_none() => return Ok(node),
        (None, Some(_)) => "the label of several nodes; give the id of one",
        (None, None) => "neither the id nor the label of a node",
    };
    Err(Error::in_file(name, advice!(Start;"{Start} names {}, which is {cause}", excerpt(start))))
}

/// `\N` stands for the id of the node.
fn own_label(graph: &Graph, node: Attributes) -> Option<u32> {
    node.label.filter(|&text| graph.texts.get(text) != r"\N")
}

/// States are named by their ids if a label is empty or repeats.
fn labels_are_names(drawing: &Drawing, meter: &mut Meter) -> Result<bool> {
    let graph = drawing.graph;
    let mut is_taken = meter.filled(graph.texts.len(), false)?;
    Ok(drawing.nodes(Role::State).filter_map(|(_, _, node)| own_label(graph, node)).all(|text| {
        !graph.texts.get(text).is_empty() && !std::mem::replace(&mut is_taken[text as usize], true)
    }))
}
