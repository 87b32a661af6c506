//! Draws one panel: grid, axes, bands, lines and marks.

use std::ops::Range;

use plotters::prelude::{Color, RGBColor};
use plotters::style::text_anchor::HPos;

use crate::plots::axis::{Axis, Label};
use crate::plots::canvas::{Canvas, INK, NORMAL, Pixel, SMALL, rectangle};
use crate::plots::chart::{Panel, Point, Series};
use crate::plots::style::{Style, Styles};

const GRID: RGBColor = RGBColor(0xE0, 0xE0, 0xE0);
const STRIP: RGBColor = RGBColor(0xF0, 0xF0, 0xF0);

/// The height of the strip for the marks of passed budgets. It lies outside the scale, as such a
/// run has no value.
const STRIP_HEIGHT: i32 = 42;

/// The distance between marks at one size.
const MARK_PITCH: i32 = 22;

/// A panel's place on the chart, and its scales.
pub(super) struct Frame<'a> {
    panel: &'a Panel,
    x: Axis,
    y: Axis,
    across: Range<i32>,
    /// From the bottom of the scale to its top, so it runs backwards.
    up: Range<i32>,
    top: i32,
}

impl<'a> Frame<'a> {
    pub(super) fn new(
        panel: &'a Panel,
        [x, y]: [Axis; 2],
        from: Pixel,
        to: Pixel,
        strip: bool,
    ) -> Self {
        let up = to.1..from.1 + if strip { STRIP_HEIGHT } else { 0 };
        Self { panel, x, y, across: from.0..to.0, up, top: from.1 }
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, styles: &mut Styles<'a>) {
        self.draw_axes(canvas);
        let series = self.panel.series.iter();
        let lines: Vec<_> = series
            .map(|s| (s.visible_points([self.x.unit, self.y.unit]), styles.of(&s.name)))
            .collect();
        // All bands come first, so that none tints a line. Where many overlap, together they stay pale.
        let opacity = (0.5 / lines.len() as f64).clamp(0.08, 0.25);
        for (points, style) in &lines {
            self.draw_band(canvas, points, *style, opacity);
        }
        // The first series lies in front.
        for (points, style) in lines.iter().rev() {
            let path: Vec<_> = points.iter().map(|p| self.pixel(p.x, p.y)).collect();
            canvas.curve(&path, *style);
            path.iter().for_each(|&at| canvas.marker(at, *style));
        }
        let notes = self.panel.series.iter().filter_map(|s| Some((&s.name, s.note.as_ref()?)));
        for (row, (name, note)) in (0..).zip(notes.rev()) {
            let (x, y) = (self.across.end - 150, self.up.start - 24 - 26 * row);
            canvas.marker((x, y), styles.of(name));
            canvas.text(note, (x + 18, y), SMALL, HPos::Left);
        }
        self.draw_marks(canvas, styles);
    }

    /// Writes the labels left of the panel.
    pub(super) fn label_y(&self, canvas: &mut Canvas, name: &str) {
        let right = self.across.start - 16;
        for tick in self.y.ticks() {
            let y = self.y.place(tick.value, &self.up);
            // A label at the very top would run into that of the strip.
            let has_room = self.top == self.up.end || y > self.up.end + 12;
            match tick.label.filter(|_| has_room) {
                Some(Label::Plain(text)) => canvas.text(&text, (right, y), NORMAL, HPos::Right),
                Some(Label::PowerOfTen(exponent)) => power(canvas, exponent, (right - 22, y)),
                None => {}
            }
        }
        if self.top != self.up.end {
            canvas.text("over budget", (right, self.strip_middle()), SMALL, HPos::Right);
        }
        canvas.upright_text(name, (right - 112, self.up.start.midpoint(self.up.end)), NORMAL);
    }

    fn pixel(&self, x: f64, y: f64) -> Pixel {
        (self.x.place(x, &self.across), self.y.place(y, &self.up))
    }

    fn strip_middle(&self) -> i32 {
        self.top.midpoint(self.up.end)
    }

    fn draw_axes(&self, canvas: &mut Canvas) {
        let Range { start: left, end: right } = self.across;
        let Range { start: bottom, end: top } = self.up;
        let length = |label: &Option<Label>| if label.is_some() { 10 } else { 5 };
        canvas.fill(&rectangle((left, self.top), (right, top)), STRIP);
        for tick in self.y.ticks() {
            let y = self.y.place(tick.value, &self.up);
            canvas.line(&[(left - length(&tick.label), y), (left, y)], INK, 1);
            if tick.label.is_some() {
                canvas.line(&[(left, y), (right, y)], GRID, 1);
            }
        }
        for tick in self.x.ticks() {
            let x = self.x.place(tick.value, &self.across);
            canvas.line(&[(x, bottom), (x, bottom + length(&tick.label))], INK, 1);
            let Some(label) = tick.label else { continue };
            canvas.line(&[(x, bottom), (x, top)], GRID, 1);
            match label {
                Label::Plain(text) => canvas.text(&text, (x, bottom + 32), NORMAL, HPos::Center),
                Label::PowerOfTen(exponent) => power(canvas, exponent, (x + 9, bottom + 32)),
            }
        }
        canvas.line(&[(left, top), (left, bottom), (right, bottom)], INK, 2);
        let middle = left.midpoint(right);
        canvas.text(&self.panel.title, (middle, self.top - 24), NORMAL, HPos::Center);
        canvas.text(&self.panel.x_label, (middle, bottom + 72), NORMAL, HPos::Center);
    }

    fn draw_band(&self, canvas: &mut Canvas, points: &[Point], style: Style, opacity: f64) {
        let upper = points.iter().map(|p| self.pixel(p.x, p.high));
        let lower = points.iter().rev().map(|p| self.pixel(p.x, p.low));
        let outline: Vec<_> = upper.chain(lower).collect();
        match points {
            [] => {}
            // The band of a lone point has no width, so it gets a bar.
            [_] => canvas.line(&outline, style.colour, 2),
            _ => canvas.fill(&outline, style.colour.mix(opacity)),
        }
    }

    /// Marks at one size stand side by side, so that none hides another.
    fn draw_marks(&self, canvas: &mut Canvas, styles: &mut Styles<'a>) {
        let mark = |s: &'a Series| {
            Some((self.x.place(s.visible_mark(self.x.unit)?, &self.across), &*s.name))
        };
        let mut marks: Vec<_> = self.panel.series.iter().filter_map(mark).collect();
        marks.sort_by_key(|&(x, _)| x);
        for together in marks.chunk_by(|a, b| a.0 == b.0) {
            let spread = (together.len() as i32 - 1) * MARK_PITCH;
            let last_start = self.across.end - spread - MARK_PITCH / 2;
            let start = (together[0].0 - spread / 2)
                .min(last_start)
                .max(self.across.start + MARK_PITCH / 2);
            for (place, &(_, name)) in (0..).zip(together) {
                let x = start + place * MARK_PITCH;
                canvas.marker((x, self.strip_middle()), styles.of(name));
            }
        }
    }
}

/// Writes a power of ten whose exponent starts at `at`. Fonts often lack superscript digits.
fn power(canvas: &mut Canvas, exponent: i32, at: Pixel) {
    canvas.text("10", at, NORMAL, HPos::Right);
    canvas.text(&exponent.to_string().replace('-', "−"), (at.0, at.1 - 10), SMALL, HPos::Left);
}
