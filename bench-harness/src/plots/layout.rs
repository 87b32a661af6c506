//! Stacks a chart's parts: title, panels, legend and caption.

use plotters::style::text_anchor::HPos;

use crate::plots::axis::Axis;
use crate::plots::canvas::{Canvas, NORMAL, Pixel, SMALL, small_print, text_width, wrap};
use crate::plots::chart::{Chart, Panel, Series};
use crate::plots::panel::Frame;
use crate::plots::style::Styles;

// Plotters rounds to whole pixels, so charts are drawn large, to be shown at about half the size.
const LEFT: i32 = 160;
const MARGIN: i32 = 36;
const PANEL_TOP: i32 = 116;
const PANEL_BOTTOM: i32 = 700;
const PANEL_GAP: i32 = 56;
const LEGEND_TOP: i32 = PANEL_BOTTOM + 126;
const LINE_HEIGHT: i32 = 32;

/// The length of the piece of line before a name in the legend.
const SAMPLE: i32 = 54;

impl Chart {
    /// The chart as it is to be shown.
    pub fn draw(&self) -> Canvas {
        let caption = small_print(&self.caption, self.room());
        let height = self.caption_top() + caption.len() as i32 * LINE_HEIGHT;
        let (mut canvas, mut styles) = (Canvas::new(self.width(), height), Styles::default());
        let middle = LEFT.midpoint(self.width() - MARGIN);
        canvas.heading(&self.title, (middle, 38), self.room());

        let lines =
            || self.panels.iter().flat_map(|panel| panel.series.iter().map(|s| (s, panel.x_unit)));
        let points = lines().flat_map(|(series, x)| series.visible_points([x, self.y_unit]));
        let heights = points.flat_map(|p| [p.low, p.y, p.high]).filter(|&y| self.y_unit.fits(y));
        let y = Axis::around(heights, self.y_unit);
        let strip = lines().any(|(series, x)| series.visible_mark(x).is_some());
        for (place, panel) in (0..).zip(&self.panels) {
            let left = LEFT + place * (self.panel_width() + PANEL_GAP);
            let corner = (left + self.panel_width(), PANEL_BOTTOM);
            let frame =
                Frame::new(panel, [self.x_axis(panel), y], (left, PANEL_TOP), corner, strip);
            frame.draw(&mut canvas, &mut styles);
            if place == 0 {
                frame.label_y(&mut canvas, &self.y_label);
            }
        }

        for (name, (x, y)) in self.legend() {
            let style = styles.of(name);
            canvas.curve(&[(x, y), (x + SAMPLE, y)], style);
            canvas.marker((x + SAMPLE / 2, y), style);
            canvas.text(name, (x + SAMPLE + 10, y), NORMAL, HPos::Left);
        }
        for (row, line) in (0..).zip(caption) {
            let at = (middle, self.caption_top() + row * LINE_HEIGHT);
            canvas.text(&line, at, SMALL, HPos::Center);
        }
        canvas
    }

    fn series(&self) -> impl Iterator<Item = &Series> {
        self.panels.iter().flat_map(|panel| &panel.series)
    }

    /// Panels that count the same thing share a scale, so that their slopes can be compared.
    fn x_axis(&self, panel: &Panel) -> Axis {
        let alike = self.panels.iter().filter(|other| other.x_label == panel.x_label);
        let sizes = |series: &Series| {
            let points = series.visible_points([panel.x_unit, self.y_unit]).into_iter();
            points.map(|p| p.x).chain(series.visible_mark(panel.x_unit))
        };
        Axis::around(alike.flat_map(|other| &other.series).flat_map(sizes), panel.x_unit)
    }

    fn panel_width(&self) -> i32 {
        if self.panels.len() > 1 { 660 } else { 920 }
    }

    fn width(&self) -> i32 {
        let panels = self.panels.len().max(1) as i32;
        LEFT + panels * (self.panel_width() + PANEL_GAP) - PANEL_GAP + MARGIN
    }

    /// Each algorithm once, with the place of its entry, in centred rows below the panels.
    fn legend(&self) -> Vec<(&str, Pixel)> {
        let mut names = Vec::new();
        for series in self.series() {
            if !names.contains(&&*series.name) {
                names.push(&*series.name);
            }
        }
        let width = |name: &str| SAMPLE + text_width(name, NORMAL) + 32;
        let mut entries = Vec::new();
        for (row, names) in (0..).zip(wrap(names, width, self.room())) {
            let mut x = LEFT + (self.room() - names.iter().copied().map(width).sum::<i32>()) / 2;
            for name in names {
                entries.push((name, (x.max(0), LEGEND_TOP + row * LINE_HEIGHT)));
                x += width(name);
            }
        }
        entries
    }

    fn caption_top(&self) -> i32 {
        self.legend().last().map_or(LEGEND_TOP, |(_, (_, y))| y + 48)
    }

    /// The width of all panels together.
    fn room(&self) -> i32 {
        self.width() - LEFT - MARGIN
    }
}
