//! What a line chart shows.

/// Panels side by side, with one vertical scale and one legend.
#[derive(Clone, Debug)]
pub struct Chart {
    pub(super) title: String,
    pub(super) caption: String,
    pub(super) y_label: String,
    pub(super) y_unit: Unit,
    pub(super) panels: Vec<Panel>,
}

impl Chart {
    /// A chart without panels. The caption is small print at the foot, for how the data was measured.
    pub fn new(title: &str, caption: &str, y_label: &str, y_unit: Unit) -> Self {
        let [title, caption, y_label] = [title, caption, y_label].map(String::from);
        Self { title, caption, y_label, y_unit, panels: Vec::new() }
    }

    /// Adds a pair of axes on the right. Panels with the same `x_label` share a horizontal scale.
    pub fn add_panel(&mut self, title: &str, x_label: &str, x_unit: Unit, series: Vec<Series>) {
        self.panels.push(Panel { title: title.into(), x_label: x_label.into(), x_unit, series });
    }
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
pub(super) struct Panel {
    pub(super) title: String,
    pub(super) x_label: String,
    pub(super) x_unit: Unit,
    pub(super) series: Vec<Series>,
}

/// One algorithm's line.
#[derive(Clone, Debug, Default)]
pub struct Series {
    /// The algorithm, which decides the colour and the marker. The line is dashed if the name ends
    /// in ` (process)`.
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
    /// A line without points.
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// The points that can be drawn, from left to right. A band ends at its line on a side where
    /// it cannot be drawn, but one that goes down to 0 or below runs to the foot of a logarithmic axis.
    pub(super) fn visible_points(&self, [x, y]: [Unit; 2]) -> Vec<Point> {
        let visible = self.points.iter().filter(|p| x.fits(p.x) && y.fits(p.y));
        let end = |end: f64, line: f64| if y.fits(end) { end } else { line };
        let low = |p: Point| if p.low <= 0.0 && !y.fits(p.low) { 0.0 } else { end(p.low, p.y) };
        let mut points: Vec<_> =
            visible.map(|&p| Point { low: low(p), high: end(p.high, p.y), ..p }).collect();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        points
    }

    pub(super) fn visible_mark(&self, unit: Unit) -> Option<f64> {
        self.over_budget.filter(|&x| unit.fits(x))
    }
}
