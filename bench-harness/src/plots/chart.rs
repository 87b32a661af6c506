//! A line chart: panels above each other, with the same scales and one legend.

use automata_formats::Table;
use automata_formats::sheet::cell;

use super::Figure;
use super::axis::Axis;
use super::canvas::Canvas;
use super::panel::Frame;
use super::style::Styles;

pub(crate) struct Chart {
    /// The label of the horizontal axis, and what it measures.
    pub(crate) x: (String, Unit),
    pub(crate) y: (String, Unit),
    /// Each with its heading, which may be empty.
    pub(crate) panels: Vec<(String, Vec<Series>)>,
}

/// What an axis measures. All but [`Self::Linear`] are logarithmic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Count,
    Seconds,
    Bytes,
    Linear,
}

/// One algorithm's line.
pub(crate) struct Series {
    /// It decides the colour and the marker. The line is dashed if it ends in ` (process)`.
    pub(crate) name: String,
    /// From left to right. The line breaks at each that has no place on the axes.
    pub(crate) points: Vec<Point>,
}

/// An estimate with its confidence interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    /// Infinite if the run gave no result, which is marked.
    pub(crate) y: f64,
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Point {
    /// One without an interval.
    pub(crate) fn at(x: f64, y: f64) -> Self {
        Self { x, y, low: y, high: y }
    }
}

impl Series {
    pub(crate) fn has_values(&self) -> bool {
        self.points.iter().any(|point| point.y.is_finite())
    }

    /// Where each stretch without results begins.
    pub(super) fn failures(&self) -> impl Iterator<Item = f64> {
        let stretches = self.points.chunk_by(|a, b| a.y.is_infinite() && b.y.is_infinite());
        stretches.filter(|points| points[0].y.is_infinite()).map(|points| points[0].x)
    }
}

impl Chart {
    pub(crate) fn figure(&self, title: String, caption: String) -> Figure {
        Figure { title, caption, canvas: self.draw(), data: self.data() }
    }

    pub(super) fn draw(&self) -> Canvas {
        let series = || self.panels.iter().flat_map(|panel| &panel.1);
        let points = || series().flat_map(|it| &it.points).filter(|it| self.y.1.fits(it.y));
        let sizes = points().map(|point| point.x).chain(series().flat_map(Series::failures));
        let x = Axis::around(sizes, self.x.1);
        // A band that is far wider than its value runs off the scale, and does not squeeze the lines.
        let heights = |it: &Point| [it.low.max(it.y / 10.0), it.y, it.high.min(it.y * 10.0)];
        let y = Axis::around(points().flat_map(heights), self.y.1);

        let (mut canvas, mut styles) = (Canvas::default(), Styles::default());
        for (heading, series) in &self.panels {
            let lines = Vec::from_iter(series.iter().map(|it| (it, styles.of(&it.name))));
            Frame::add(&mut canvas, heading, [(&self.x.0, x), (&self.y.0, y)], &lines);
        }
        styles.legend(&mut canvas, series().map(|series| &*series.name));
        canvas
    }

    /// A value that is not known is an empty cell.
    fn data(&self) -> Table {
        let y = match self.y.1 {
            Unit::Seconds => format!("{} in seconds", self.y.0),
            Unit::Bytes => format!("{} in bytes", self.y.0),
            Unit::Count | Unit::Linear => self.y.0.clone(),
        };
        let mut table = Table::new(["panel", "line", &self.x.0, &y, "low", "high"].map(cell));
        let number = |it: f64| if it.is_finite() { it.to_string() } else { String::new() };
        for (heading, all) in &self.panels {
            for Series { name, points } in all {
                for &Point { x, y, low, high } in points {
                    let names = [heading, name].map(|text| cell(text).into_owned());
                    table.push(names.into_iter().chain([x, y, low, high].map(number)));
                }
            }
        }
        table
    }
}
