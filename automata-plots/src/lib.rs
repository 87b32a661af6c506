//! Line charts, bar charts and maps: plain data, which is drawn with plotters.

mod axis;
mod bars;
mod canvas;
mod layout;
mod map;
mod panel;
mod picture;
mod style;
#[cfg(test)]
mod tests;

pub use bars::{Bar, BarChart, BarGroup};
pub use map::{Map, Tile};
use picture::Picture;

/// Panels side by side, with one vertical scale and one legend.
#[derive(Clone, Debug)]
pub struct Chart {
    /// The heading.
    pub title: String,
    /// How the data was measured, in small print at the foot.
    pub caption: String,
    /// What the vertical axis shows.
    pub y_label: String,
    /// How the vertical ticks are written.
    pub y_unit: Unit,
    /// The panels, from left to right.
    pub panels: Vec<Panel>,
}

/// What an axis measures. All but [`Self::Linear`] are logarithmic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A plain number.
    Count,
    /// A time, given in seconds.
    Seconds,
    /// A size, given in bytes.
    Bytes,
    /// A plain number on an even scale.
    Linear,
}

/// One pair of axes.
#[derive(Clone, Debug)]
pub struct Panel {
    /// The heading.
    pub title: String,
    /// What the horizontal axis counts. Panels with the same label share a scale.
    pub x_label: String,
    /// How the horizontal ticks are written.
    pub x_unit: Unit,
    /// A line for each algorithm.
    pub series: Vec<Series>,
}

/// One algorithm's line.
#[derive(Clone, Debug, Default)]
pub struct Series {
    /// The algorithm, which decides the colour and the marker.
    pub name: String,
    /// The measurements, in any order. One that is not positive and finite has no place on a
    /// logarithmic axis, and is left out.
    pub points: Vec<Point>,
    /// The size at which the algorithm passed its budget.
    pub over_budget: Option<f64>,
    /// A remark in the corner of the panel, such as the slope.
    pub note: Option<String>,
}

/// An estimate with its confidence interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// The size of the input.
    pub x: f64,
    /// The estimate.
    pub y: f64,
    /// The lower end of the interval.
    pub low: f64,
    /// The upper end of the interval.
    pub high: f64,
}

impl Series {
    /// The points that can be drawn, from left to right. A band ends at its line on a side where
    /// it cannot be drawn, but one that goes down to 0 or below runs to the foot of a logarithmic axis.
    fn visible_points(&self, [x, y]: [Unit; 2]) -> Vec<Point> {
        let visible = self.points.iter().filter(|p| x.fits(p.x) && y.fits(p.y));
        let end = |end: f64, line: f64| if y.fits(end) { end } else { line };
        let low = |p: Point| if p.low <= 0.0 && !y.fits(p.low) { 0.0 } else { end(p.low, p.y) };
        let mut points: Vec<_> =
            visible.map(|&p| Point { low: low(p), high: end(p.high, p.y), ..p }).collect();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        points
    }

    fn visible_mark(&self, unit: Unit) -> Option<f64> {
        self.over_budget.filter(|&x| unit.fits(x))
    }
}
