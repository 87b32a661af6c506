//! What there is to draw: states and edges, with their text and its size.

use automata_core::{Error, Machine, Meter, Nfa, Result, StateId, Symbol, SymbolId};

use super::geometry::{Point, point};
use super::{FONT, LINE_HEIGHT, RING};
use crate::error::advice;
use crate::notation;

const MOST_STATES: usize = 64;
const MOST_EDGES: usize = 256;

/// In characters: a line of a label, a whole label, a line of a state's name, and a whole name.
const LINE: usize = 24;
const LONGEST_LABEL: usize = 10 * LINE;
const NAME_LINE: usize = 9;
const LONGEST_NAME: usize = 24;

const LEAST_RADIUS: f64 = 20.0;

pub(super) struct Graph {
    pub(super) names: Vec<Vec<String>>,
    pub(super) radii: Vec<f64>,
    pub(super) largest_radius: f64,
    /// Start arrows come first.
    pub(super) edges: Vec<Edge>,
}

/// All moves from one state to another, or a start arrow.
pub(crate) struct Edge {
    pub(crate) kind: Kind,
    pub(crate) source: usize,
    pub(crate) target: usize,
    /// The edge that goes the other way.
    pub(super) opposite: Option<usize>,
    pub(crate) label: Vec<String>,
    /// That of the label.
    pub(super) size: Point,
}

/// A start arrow has its state as its source, like a loop.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Start,
    Loop,
    Link,
}

impl Graph {
    pub(super) fn check_size(nfa: &Nfa) -> Result<()> {
        check(nfa.state_count(), MOST_STATES, ("", "states"))
    }

    pub(super) fn new(nfa: &Nfa, machine: Option<&Machine>, meter: &mut Meter) -> Result<Self> {
        let names = names(nfa, machine);
        let radius = |(state, name): (StateId, &Vec<String>)| {
            let ring = if nfa.is_accepting(state) { RING } else { 0.0 };
            ((size(name) - point(0.0, 6.0)).length() / 2.0 + 4.0 + ring).ceil().max(LEAST_RADIUS)
        };
        let mut radii: Vec<_> = (0..).zip(&names).map(radius).collect();
        // States of much the same size look best when they are of one size.
        let largest = radii.iter().copied().fold(0.0, f64::max);
        radii.iter_mut().filter(|it| 1.5 * **it >= largest).for_each(|it| *it = largest);
        Ok(Self { names, radii, largest_radius: largest, edges: edges(nfa, machine, meter)? })
    }

    pub(super) fn links(&self) -> impl Iterator<Item = &Edge> {
        self.edges.iter().filter(|edge| edge.kind == Kind::Link)
    }

    pub(super) fn start(&self) -> usize {
        self.edges[0].target
    }
}

fn check(count: usize, most: usize, what: (&str, &str)) -> Result<()> {
    if count <= most {
        return Ok(());
    }
    let (before, after) = what;
    Err(Error::Unsupported(advice!(To;
        "{before}{count} {after} cannot be drawn legibly, as {most} is the most; \
         use {To} dot, and Graphviz"
    )))
}

fn edges(nfa: &Nfa, machine: Option<&Machine>, meter: &mut Meter) -> Result<Vec<Edge>> {
    let edge = |kind, source: StateId, target: StateId, label: Vec<String>| {
        let (source, target) = (source as usize, target as usize);
        Edge { kind, source, target, opposite: None, size: size(&label), label }
    };
    let mut edges: Vec<_> =
        nfa.starts().iter().map(|&start| edge(Kind::Start, start, start, Vec::new())).collect();
    for source in 0..nfa.state_count() as StateId {
        let mut row = meter.with_capacity(nfa.all_moves().span(source).len())?;
        row.extend(nfa.moves(source));
        row.sort_by_key(|&(_, target)| target);
        for moves in row.chunk_by(|a, b| a.1 == b.1) {
            let symbol = |id: Option<SymbolId>| id.map(|id| &nfa.alphabet().symbols()[id as usize]);
            let with_output = |&(input, _): &(Option<SymbolId>, _)| {
                let output = machine?.move_output(source, input?)?;
                Some(notation::with_output(&label([symbol(input)].into_iter()), Some(output)))
            };
            let pairs: Option<Vec<_>> = moves.iter().map(with_output).collect();
            let texts = pairs.unwrap_or_else(|| vec![label(moves.iter().map(|it| symbol(it.0)))]);
            let (length, target) =
                (texts.iter().map(|text| text.chars().count()).sum(), moves[0].1);
            check(length, LONGEST_LABEL, ("a label of ", "characters"))?;
            let kind = if source == target { Kind::Loop } else { Kind::Link };
            let lines = texts.iter().flat_map(|text| wrapped(text, LINE)).collect();
            edges.push(edge(kind, source, target, lines));
            meter.tick(1 << 12)?;
        }
    }
    check(edges.len(), MOST_EDGES, ("", "edges"))?;
    for id in 0..edges.len() {
        let Edge { kind, source, target, .. } = edges[id];
        let is_opposite = |other: &Edge| (other.source, other.target) == (target, source);
        edges[id].opposite = edges.iter().position(is_opposite).filter(|_| kind == Kind::Link);
    }
    Ok(edges)
}

/// A name that has an arrow to itself needs quotes only if it looks like another label.
fn label<'s>(symbols: impl Iterator<Item = Option<&'s Symbol>> + Clone) -> String {
    let mut all = symbols.clone();
    let alone = all.next().flatten().filter(|it| all.next().is_none() && it.as_char().is_none());
    let is_class = |name: &str| name.starts_with('[') && name.find(']') == Some(name.len() - 1);
    match alone.and_then(Symbol::as_name) {
        Some(name) if is_legible(name) && !is_class(name) && !name.contains(", ") => name.into(),
        _ => notation::symbols(symbols),
    }
}

/// Whether all of `name` can be seen, and it does not look like another name in quotes.
fn is_legible(name: &str) -> bool {
    let is_quoted = name.starts_with('\'') && name.ends_with('\'');
    !name.is_empty()
        && !is_quoted
        && name.trim() == name
        && name.chars().all(|c| c == ' ' || notation::is_visible(c))
}

/// The states' own names, or their numbers if one is too long. A tag or an output follows a slash.
fn names(nfa: &Nfa, machine: Option<&Machine>) -> Vec<Vec<String>> {
    let states = 0..nfa.state_count() as StateId;
    let own = |state| match nfa.state_name(state) {
        name if is_legible(&name) && !name.contains('/') => name.to_string(),
        name => notation::state(&name),
    };
    let fit = states.clone().all(|state| own(state).chars().count() <= LONGEST_NAME);
    let name = |state: StateId| {
        let name = if fit { own(state) } else { state.to_string() };
        let name = nfa.tag(state).into_iter().fold(name, |name, tag| format!("{name}/{tag}"));
        let name = notation::with_output(&name, machine.and_then(|it| it.state_output(state)));
        if name.contains(',') { wrapped(&name, NAME_LINE) } else { vec![name] }
    };
    states.map(name).collect()
}

/// Lines of much the same length and at most `most` characters, which end at a separator if one is near.
fn wrapped(text: &str, most: usize) -> Vec<String> {
    let text: Vec<_> = text.chars().collect();
    let (mut rest, mut lines) = (&text[..], Vec::new());
    while rest.len() > most {
        let even = rest.len().div_ceil(rest.len().div_ceil(most));
        let cost = |&end: &usize| {
            let seam = match (rest[end - 1], rest[end]) {
                (_, ' ' | '*' | '?' | ')' | ',') => 12,
                (' ' | ',' | '|', _) => 0,
                ('+' | '*' | ')', _) | (_, '(') => 3,
                _ => 8,
            };
            seam + end.abs_diff(even) + usize::from(end < even)
        };
        let (line, after) = rest.split_at((1..=most).min_by_key(cost).unwrap_or(most));
        lines.push(String::from_iter(line));
        rest = after;
    }
    lines.push(String::from_iter(rest));
    lines
}

/// The scripts of East Asia, and emoji, take two cells a character.
fn size(lines: &[String]) -> Point {
    let cells = |c| if matches!(c, '\u{1100}'..'\u{1200}' | '\u{2E80}'..) { 2.0 } else { 1.0 };
    let widest = lines.iter().map(|line| line.chars().map(cells).sum()).fold(0.0, f64::max);
    point(0.61 * FONT * widest, LINE_HEIGHT * lines.len() as f64)
}
