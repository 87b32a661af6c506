//! The geometry of a drawing, which the SVG and TikZ writers share. Units are pixels, and y runs down.
//!
//! States stand in every other column, from left to right. An edge has a *slot* of its own in each column that
//! it crosses, and its label takes room in one of those. So labels, states and edges cannot overlap.

mod columns;
mod curves;

use automata_core::internal::Parts;
use automata_core::{Error, Meter, Nfa, Result, StateId};

use crate::notation;
use crate::output::equivalent;
use crate::wording::Wording;
use columns::{Columns, Slot};

const MOST_STATES: usize = 64;
const MOST_EDGES: usize = 256;

/// In characters: a line of a label, a whole label, and a state's name.
const LINE: usize = 24;
const LONGEST_LABEL: usize = 10 * LINE;
const LONGEST_NAME: usize = 24;

/// The size of the monospaced font, and the room of a line.
pub(crate) const FONT: f64 = 14.0;
const LINE_HEIGHT: f64 = 17.0;

/// How far the inner circle of an accepting state lies inside, and how high a loop rises.
pub(crate) const RING: f64 = 4.0;
const LOOP: f64 = 28.0;

pub(crate) type Point = (f64, f64);

#[derive(Default)]
pub(crate) struct Drawing {
    pub(crate) size: Point,
    pub(crate) circles: Vec<Circle>,
    pub(crate) arrows: Vec<Arrow>,
    /// Each line of text, by its centre.
    pub(crate) texts: Vec<(Point, String)>,
}

pub(crate) struct Circle {
    pub(crate) centre: Point,
    pub(crate) radius: f64,
    pub(crate) is_double: bool,
}

pub(crate) struct Arrow {
    /// The start, and then three points for each Bézier curve.
    pub(crate) path: Vec<Point>,
    pub(crate) head: [Point; 3],
}

/// All moves from one state to another, or a start arrow if there is no source.
struct Edge {
    source: Option<usize>,
    target: usize,
    label: Vec<String>,
}

pub(crate) fn draw(nfa: &Nfa, wording: Wording, meter: &mut Meter) -> Result<Drawing> {
    if nfa.state_count() > MOST_STATES {
        return Err(too_large(wording, &format!("{} states", nfa.state_count()), MOST_STATES));
    }
    let nfa = &equivalent::with_a_start(nfa, meter)?;
    let (loops, edges): (Vec<_>, Vec<_>) =
        edges(nfa, wording, meter)?.into_iter().partition(|edge| edge.source == Some(edge.target));
    let names = names(nfa);
    let loop_of =
        |state| loops.iter().find(|edge| edge.target == state).map(|edge| &edge.label[..]);
    let radius = |state: usize| (width(&names[state..=state]) / 2.0 + 9.0).max(20.0);
    let room = |state: usize| {
        let (radius, label) = (radius(state), loop_of(state));
        let above = radius + label.map_or(0.0, |label| LOOP + height(label));
        Slot::new((2.0 * radius).max(label.map_or(0.0, width)), above, radius)
    };
    let columns = Columns::arrange((0..names.len()).map(room).collect(), &edges, meter)?;

    let mut drawing = Drawing { size: columns.size, ..Drawing::default() };
    for (state, name) in names.iter().enumerate() {
        let (centre, is_double) = (columns.slots[state].centre, nfa.is_accepting(state as StateId));
        drawing.circles.push(Circle { centre, radius: radius(state), is_double });
        drawing.texts.push((centre, name.clone()));
        if let Some(label) = loop_of(state) {
            drawing.arrows.push(curves::looping(&drawing.circles[state]));
            drawing.write_above((centre.0, centre.1 - radius(state) - LOOP), label);
        }
    }
    drawing.arrows.extend(curves::along(&columns, &drawing.circles));
    for (edge, chain) in edges.iter().zip(&columns.chains) {
        drawing.write_above(columns.slots[chain.labelled].centre, &edge.label);
    }
    Ok(drawing)
}

impl Drawing {
    fn write_above(&mut self, (x, y): Point, lines: &[String]) {
        let top = y - height(lines);
        self.texts.extend(
            lines
                .iter()
                .zip(0..)
                .map(|(line, row)| ((x, top + (f64::from(row) + 0.5) * LINE_HEIGHT), line.clone())),
        );
    }
}

fn too_large(wording: Wording, what: &str, most: usize) -> Error {
    let dot = wording.pick("`Format::Dot`", "--to dot");
    Error::Unsupported(format!(
        "{what} cannot be drawn legibly, as {most} is the most; use {dot}, and Graphviz"
    ))
}

fn edges(nfa: &Nfa, wording: Wording, meter: &mut Meter) -> Result<Vec<Edge>> {
    let start = |&start| Edge { source: None, target: start as usize, label: Vec::new() };
    let mut edges: Vec<_> = nfa.starts().iter().map(start).collect();
    for source in 0..nfa.state_count() {
        let mut row = meter.with_capacity(nfa.all_moves().span(source as StateId).len())?;
        row.extend(nfa.moves(source as StateId));
        row.sort_by_key(|&(_, target)| target);
        for moves in row.chunk_by(|a, b| a.1 == b.1) {
            let symbols = moves
                .iter()
                .map(|(symbol, _)| symbol.map(|symbol| &nfa.alphabet().symbols()[symbol as usize]));
            let text: Vec<_> = notation::symbols(symbols).chars().collect();
            if text.len() > LONGEST_LABEL {
                return Err(too_large(
                    wording,
                    &format!("a label of {} characters", text.len()),
                    LONGEST_LABEL,
                ));
            }
            let label = text.chunks(LINE).map(String::from_iter).collect();
            edges.push(Edge { source: Some(source), target: moves[0].1 as usize, label });
            meter.tick(1 << 12)?;
        }
    }
    if edges.len() > MOST_EDGES {
        Err(too_large(wording, &format!("{} edges", edges.len()), MOST_EDGES))
    } else {
        Ok(edges)
    }
}

/// The states' own names, or their numbers if one is too long. A tag follows a slash.
fn names(nfa: &Nfa) -> Vec<String> {
    let states = 0..nfa.state_count() as StateId;
    let own: Vec<_> = states.clone().map(|state| notation::state(&nfa.state_name(state))).collect();
    let fit = own.iter().all(|name| name.chars().count() <= LONGEST_NAME);
    let name = |(state, own): (StateId, String)| {
        let name = if fit { own } else { state.to_string() };
        nfa.tag(state).into_iter().fold(name, |name, tag| format!("{name}/{tag}"))
    };
    states.zip(own).map(name).collect()
}

/// Scripts beyond Cyrillic may take two cells a character.
fn width(lines: &[String]) -> f64 {
    let cells =
        |line: &String| line.chars().map(|c| if c < '\u{1100}' { 1.0 } else { 2.0 }).sum::<f64>();
    0.61 * FONT * lines.iter().map(cells).fold(0.0, f64::max)
}

fn height(lines: &[String]) -> f64 {
    LINE_HEIGHT * lines.len() as f64
}

#[cfg(test)]
mod tests {
    use automata_core::{Budget, Regex};

    use super::*;

    fn points_on(arrow: &Arrow) -> impl Iterator<Item = Point> {
        arrow.path.windows(4).step_by(3).flat_map(|p| {
            (0..=40).map(|step| f64::from(step) / 40.0).map(|t| {
                let weights = [
                    (1.0 - t).powi(3),
                    3.0 * t * (1.0 - t).powi(2),
                    3.0 * t * t * (1.0 - t),
                    t.powi(3),
                ];
                p.iter()
                    .zip(weights)
                    .fold((0.0, 0.0), |sum, (p, w)| (sum.0 + w * p.0, sum.1 + w * p.1))
            })
        })
    }

    #[test]
    fn no_arrow_touches_a_label_or_enters_a_state() {
        let budget = Budget::unlimited();
        for pattern in [
            "(a|b)*abb",
            "(a|b)*a(a|b){3}",
            "(0|1(01*0)*1)*",
            r"\w+@[a-z.]+|(x|yz)*",
            "(a|b|c)*(aa|bb|cc)",
            "[a&&b]",
        ] {
            let nfa = Regex::parse(pattern).unwrap().to_nfa(&budget).unwrap();
            for nfa in [nfa.determinize(&budget).unwrap().into(), nfa] {
                let Drawing { size, circles, arrows, texts } =
                    draw(&nfa, Wording::Library, &mut budget.meter("test")).unwrap();
                let covers = |(centre, text): &(Point, String), (x, y): Point| {
                    (x - centre.0).abs() < width(std::slice::from_ref(text)) / 2.0
                        && (y - centre.1).abs() < FONT / 2.0
                };
                for (x, y) in arrows.iter().flat_map(points_on) {
                    assert!((0.0..size.0).contains(&x) && (0.0..size.1).contains(&y), "{pattern}");
                    assert!(
                        circles
                            .iter()
                            .all(|c| (x - c.centre.0).hypot(y - c.centre.1) > c.radius - 0.5),
                        "{pattern}"
                    );
                    assert!(!texts.iter().any(|text| covers(text, (x, y))), "{pattern}");
                }
                assert!(
                    texts.iter().all(|text| texts
                        .iter()
                        .filter(|other| covers(other, text.0))
                        .count()
                        == 1)
                );
            }
        }
    }
}
