//! A graph seen as states, markers and arrows, before its labels have a meaning.

use automata_core::{Meter, Tag};

use super::attributes::{Attributes, Direction, Shape};
use super::graph::{Edge, Graph};
use crate::error::{Cause, Error, Result};
use crate::input::labels::is_caption;

pub(super) use crate::input::draft::Meaning;

pub(super) struct Drawing<'a> {
    pub(super) name: &'a str,
    pub(super) text: &'a str,
    pub(super) graph: &'a Graph,
    pub(super) roles: Vec<Role>,
    pub(super) arrows: Vec<Arrow>,
    /// The distinct labels of moves, as they are shown. An edge that has none adds an empty one.
    pub(super) labels: Vec<&'a str>,
    /// The only start state, where it is not for markers to say.
    pub(super) start: Option<usize>,
    /// States that accept though they have one outline.
    pub(super) outputs: Vec<(usize, Option<Tag>)>,
    /// Whether a dialect has given its own meaning to what looks like an output: on states, and on
    /// moves.
    pub(super) has_own_outputs: bool,
    pub(super) has_own_labels: bool,
    /// The first move that has each of `labels`.
    first_arrows: Vec<Arrow>,
}

/// Where a label is first met.
pub(super) struct Site<'a, 'b> {
    pub(super) meter: &'a mut Meter<'b>,
    name: &'a str,
    text: &'a str,
    pub(super) offset: usize,
}

impl Site<'_, '_> {
    pub(super) fn error(&self, cause: impl Into<Cause>) -> Error {
        Error::at_offset(self.name, self.text, self.offset, cause)
    }
}

impl<'a> Drawing<'a> {
    pub(super) fn new(
        (name, text): (&'a str, &'a str),
        graph: &'a Graph,
        start: Option<usize>,
        meter: &mut Meter,
    ) -> Result<Self> {
        let arrows = arrows(graph, meter, |at, cause| Error::at_offset(name, text, at, cause))?;
        let mut roles = roles(graph, &arrows, meter)?;
        start.into_iter().for_each(|node| roles[node] = Role::State);
        let (mut labels, mut is_listed) = (Vec::new(), meter.filled(graph.texts.len() + 1, false)?);
        let mut first_arrows = Vec::new();
        for arrow in arrows.iter().filter(|arrow| arrow.is_move(&roles)) {
            if !std::mem::replace(&mut is_listed[slot(arrow.label)], true) {
                meter.push(&mut labels, arrow.label.map_or("", |text| graph.texts.get(text)))?;
                meter.push(&mut first_arrows, *arrow)?;
            }
        }
        Ok(Self {
            name,
            text,
            graph,
            roles,
            arrows,
            labels,
            start,
            outputs: Vec::new(),
            has_own_outputs: false,
            has_own_labels: false,
            first_arrows,
        })
    }

    pub(super) fn error(&self, offset: usize, cause: impl Into<Cause>) -> Error {
        Error::at_offset(self.name, self.text, offset, cause)
    }

    /// Each distinct label, with the first move that has it.
    pub(super) fn first_moves(&self) -> impl Iterator<Item = (Arrow, &'a str)> {
        self.first_arrows.iter().copied().zip(self.labels.iter().copied())
    }

    pub(super) fn accepts_something(&self) -> bool {
        self.nodes(Role::State).any(|(_, _, node)| node.is_double())
    }

    /// The nodes that have `role`, each with its id.
    pub(super) fn nodes(&self, role: Role) -> impl Iterator<Item = (usize, &'a str, Attributes)> {
        let (graph, nodes) = (self.graph, 0..self.roles.len());
        let nodes = nodes.filter(move |&node| self.roles[node] == role);
        nodes.map(move |node| (node, graph.ids.get(node as u32), graph.nodes[node]))
    }

    /// The node that has `role` and `id`.
    pub(super) fn node(&self, role: Role, id: &str) -> Option<usize> {
        self.nodes(role).find(|node| node.1 == id).map(|node| node.0)
    }

    pub(super) fn has_start_arrow(&self) -> bool {
        self.arrows.iter().any(|arrow| self.roles[arrow.source] == Role::Entry)
    }

    /// The state that is drawn bold, if only one is.
    pub(super) fn bold_state(&self) -> Option<usize> {
        let mut bold = self.nodes(Role::State).filter(|(_, _, node)| node.style().is_bold);
        bold.next().filter(|_| bold.next().is_none()).map(|(node, ..)| node)
    }

    /// From here on, labels are taken as the file spells them, with their escapes and outer spaces.
    pub(super) fn keep_spellings(&mut self) {
        let roles = &self.roles;
        let moves = self.arrows.iter_mut().filter(|arrow| arrow.is_move(roles));
        moves.for_each(|arrow| arrow.label = arrow.spelling);
    }

    /// Replaces the label of each move by the number that `number` gives, once for each text.
    pub(super) fn renumber(
        &mut self,
        meter: &mut Meter,
        mut number: impl FnMut(&'a str, &mut Site) -> Result<u32>,
    ) -> Result<()> {
        let mut numbers = meter.filled(self.graph.texts.len() + 1, None)?;
        for arrow in self.arrows.iter_mut().filter(|arrow| arrow.is_move(&self.roles)) {
            let known = &mut numbers[slot(arrow.label)];
            meter.tick(1)?;
            if known.is_none() {
                let label = arrow.label.map_or("", |text| self.graph.texts.get(text));
                meter.tick(8 * label.len())?;
                let (name, text, offset) = (self.name, self.text, arrow.offset);
                let mut site = Site { meter, name, text, offset };
                *known = Some(number(label, &mut site)?);
            }
            arrow.label = *known;
        }
        Ok(())
    }

    /// Translates each text once, and replaces the label of each move by its place in the result.
    pub(super) fn translate<T>(
        &mut self,
        meter: &mut Meter,
        mut translate: impl FnMut(&'a str, &mut Site) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut translations = Vec::new();
        self.renumber(meter, |label, site| {
            // A symbol takes a byte of the label at least.
            site.meter.charge(64 * label.len())?;
            let translation = translate(label, site)?;
            site.meter.push(&mut translations, translation)?;
            Ok(translations.len() as u32 - 1)
        })?;
        Ok(translations)
    }
}

fn slot(label: Option<u32>) -> usize {
    label.map_or(0, |text| text as usize + 1)
}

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
fn arrows(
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
fn roles(graph: &Graph, arrows: &[Arrow], meter: &mut Meter) -> Result<Vec<Role>> {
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
