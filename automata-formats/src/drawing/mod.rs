//! The geometry of a drawing, which the SVG and TikZ writers share. Units are pixels, and y runs down.
//!
//! States stand on a grid, and each arrow is a straight line or one arc of a circle, as on a blackboard. A
//! [`sketch`] puts a price on what a reader would mind: crossings, crowding, length and bends. The [`search`]
//! starts from the layouts of [`flow`] and [`springs`], and keeps the cheapest that it finds. Then [`fitting`] makes
//! room for the labels.

mod fitting;
mod flow;
mod geometry;
mod graph;
mod labels;
mod random;
mod search;
mod sketch;
mod springs;
mod work;

use automata_core::{Machine, Meter, Nfa, Result, StateId};

use crate::output::equivalent;
pub(crate) use geometry::Point;
use geometry::{Rect, point};
use graph::Graph;
pub(crate) use graph::{Edge, Kind};
use sketch::{Route, Sketch};
use work::Work;

/// The size of the monospaced font, and the room of a line.
pub(crate) const FONT: f64 = 14.0;
const LINE_HEIGHT: f64 = 17.0;

/// How far the inner circle of an accepting state lies inside.
pub(crate) const RING: f64 = 4.0;

const HEAD: f64 = 9.0;
const MARGIN: f64 = 8.0;

pub(crate) struct Drawing {
    /// The top left corner.
    pub(crate) origin: Point,
    pub(crate) size: Point,
    pub(crate) circles: Vec<Circle>,
    pub(crate) arrows: Vec<Arrow>,
}

pub(crate) struct Circle {
    pub(crate) centre: Point,
    pub(crate) radius: f64,
    pub(crate) is_double: bool,
    pub(crate) name: Vec<String>,
}

pub(crate) struct Arrow {
    pub(crate) edge: Edge,
    pub(crate) route: Route,
}

/// `nfa` is the graph of the `machine`, if there is one.
pub(crate) fn draw(nfa: &Nfa, machine: Option<&Machine>, meter: &mut Meter) -> Result<Drawing> {
    Graph::check_size(nfa)?;
    let nfa = &equivalent::with_a_start(nfa, meter)?;
    let graph = Graph::new(nfa, machine, meter)?;
    let work = Work::new(meter.budget().meter("drawing"));
    let (sketch, slack) = search::arrange(&graph, &work)?;
    let Sketch { places, routes, .. } = fitting::fit_labels(sketch, slack)?;
    let routes: Vec<_> = routes.into_iter().flatten().collect();

    let discs = places.iter().zip(&graph.radii).map(|(&place, &it)| Rect::at(place).grown(it));
    let labels = routes.iter().filter_map(|route| route.label).map(|label| label.rect);
    let rooms = discs.chain(labels).chain(routes.iter().map(|route| route.arc.bounds));
    let bounds = rooms.fold(Rect::at(places[0]), Rect::union).grown(MARGIN);
    let circle = |(state, name)| Circle {
        centre: places[state],
        radius: graph.radii[state],
        is_double: nfa.is_accepting(state as StateId),
        name,
    };
    let arrow = |(edge, route)| Arrow { edge, route };
    Ok(Drawing {
        origin: bounds.low,
        size: bounds.high - bounds.low,
        circles: graph.names.into_iter().enumerate().map(circle).collect(),
        arrows: graph.edges.into_iter().zip(routes).map(arrow).collect(),
    })
}

impl Arrow {
    /// Bézier curves from the start of the route to the head, and the triangle of the head.
    pub(crate) fn outline(&self) -> (Vec<[Point; 3]>, [Point; 3]) {
        let arc = &self.route.arc;
        let part = 1.0 - HEAD / arc.length;
        let base = arc.at(part).0;
        let across = (arc.to - base).left() * 0.38;
        (arc.curves(part), [arc.to, base + across, base - across])
    }
}

/// Each of `lines` with its own centre, when they stand about `centre`.
pub(crate) fn lines_about(centre: Point, lines: &[String]) -> impl Iterator<Item = (Point, &str)> {
    let offset = |row: usize| (row as f64 - (lines.len() - 1) as f64 / 2.0) * LINE_HEIGHT;
    lines.iter().enumerate().map(move |(row, line)| (centre + point(0.0, offset(row)), &line[..]))
}
