//! Which nodes are states, and which only hold an end of an arrow.

use automata_core::Meter;

use super::attributes::{Attributes, Direction, Shape};
use super::graph::{Edge, Graph};
use crate::error::{Error, Result};
use crate::input::labels::is_caption;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    State,
    /// Its edges lead to start states. It may have none, as a caption does.
    Entry,
    /// Its edges come from accepting states.
    Exit,
}

/// An edge in the direction in which it is drawn.
#[derive(Clone, Copy)]
pub(super) struct Arrow {
    pub(super) source: usize,
    pub(super) target: usize,
    /// A text that is not empty.
    pub(super) label: Option<u32>,
    pub(super) spelling: Option<u32>,
    pub(super) is_html: bool,
    pub(super) offset: usize,
}

impl Arrow {
    pub(super) fn is_move(&self, roles: &[Role]) -> bool {
        roles[self.source] == Role::State && roles[self.target] == Role::State
    }
}

/// The arrows that can be seen.
pub(super) fn arrows(
    graph: &Graph,
    meter: &mut Meter,
    refuse: impl Fn(usize, &str) -> Error,
) -> Result<Vec<Arrow>> {
    let mut arrows = meter.with_capacity(graph.edges.len())?;
    for &Edge { tail, head, attributes, offset } in &graph.edges {
        meter.tick(1)?;
        if attributes.is_invisible() {
            continue;
        }
        let labels = [attributes.label, attributes.side_label].into_iter().flatten();
        let mut labels = labels.filter(|&text| !graph.texts.get(text).is_empty());
        let label = labels.next();
        if labels.next().is_some() {
            return Err(refuse(offset, "this edge has two labels; keep the one with its symbols"));
        }
        let Attributes { spelling, is_html, .. } = attributes;
        let (source, target) = (tail as usize, head as usize);
        let arrow = Arrow { source, target, label, spelling, is_html, offset };
        let direction = attributes.direction.unwrap_or(Direction::Forward);
        if direction != Direction::Back {
            meter.push(&mut arrows, arrow)?;
        }
        if direction != Direction::Forward {
            meter.push(&mut arrows, Arrow { source: target, target: source, ..arrow })?;
        }
    }
    Ok(arrows)
}

#[derive(Clone, Copy, Default)]
struct Traffic {
    is_entered: bool,
    is_left: bool,
    has_symbols: bool,
}

/// The role of each node. One that looks like a marker is still a state if arrows pass through it,
/// or if it is a name with symbols on its arrows, in a drawing whose states have no outline.
pub(super) fn roles(graph: &Graph, arrows: &[Arrow], meter: &mut Meter) -> Result<Vec<Role>> {
    let mut traffic = meter.filled(graph.nodes.len(), Traffic::default())?;
    for arrow in arrows {
        let label = arrow.label.map(|text| graph.texts.get(text));
        traffic[arrow.source].is_left = true;
        traffic[arrow.source].has_symbols |= label.is_some_and(|label| !is_caption(label));
        traffic[arrow.target].is_entered = true;
        traffic[arrow.target].has_symbols |= label.is_some();
        meter.tick(1)?;
    }
    let has_bare_states = graph.nodes.iter().zip(&traffic).any(|(node, traffic)| {
        node.shape == Some(Shape::Bare) && traffic.is_entered && traffic.has_symbols
    });
    let mut roles = meter.with_capacity(graph.nodes.len())?;
    for ((node, id), traffic) in graph.nodes.iter().zip(graph.ids.iter()).zip(traffic) {
        let is_blank = node.label.map_or(id, |text| graph.texts.get(text)).is_empty();
        let (is_point, is_bare) =
            (node.shape == Some(Shape::Point), node.shape == Some(Shape::Bare));
        let is_bare_state = has_bare_states && !is_blank && traffic.has_symbols;
        let is_marker =
            node.is_invisible() || !node.is_double() && (is_point || is_bare && !is_bare_state);
        roles.push(match (traffic.is_entered, traffic.is_left) {
            _ if id.get(..7).is_some_and(|id| id.eq_ignore_ascii_case("__start")) => Role::Entry,
            (false, _) if is_marker => Role::Entry,
            (true, false) if is_marker && (is_point || !traffic.has_symbols) => Role::Exit,
            _ => Role::State,
        });
        meter.tick(1)?;
    }
    Ok(roles)
}
