//! Draws one panel: grid, axes, bands, lines and marks.

use std::ops::Range;

use plotters::prelude::{Color, RGBColor};
use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{Canvas, EM, INK, LINE_HEIGHT, Pixel, WIDTH, fitted, rectangle, text_width};
use super::chart::{Point, Series};
use super::style::Style;

const GRID: RGBColor = RGBColor(0xE0, 0xE0, 0xE0);
const STRIP: RGBColor = RGBColor(0xF0, 0xF0, 0xF0);

const ACROSS: Range<i32> = 176..WIDTH - 24;
const HEIGHT: i32 = 480;

/// The distance between marks at one size.
const MARK_PITCH: i32 = 24;

/// A panel's scales, and its place on the canvas.
pub(super) struct Frame {
    x: Axis,
    y: Axis,
    /// From the bottom of the scale to its top, so it runs backwards.
    up: Range<i32>,
}

impl Frame {
    /// Adds a panel at the foot of `canvas`.
    pub(super) fn add(
        canvas: &mut Canvas,
        heading: &str,
        [(x_label, x), (y_label, y)]: [(&str, Axis); 2],
        lines: &[(&Series, Style)],
    ) {
        let middle = ACROSS.start.midpoint(ACROSS.end);
        if !heading.is_empty() {
            let at = (middle, canvas.height + LINE_HEIGHT / 2);
            canvas.text(&fitted(heading, ACROSS.len() as i32), at, HPos::Center);
            canvas.height += LINE_HEIGHT;
        }
        mark_failures(canvas, x, lines);
        let top = canvas.height + EM / 2;
        let frame = Self { x, y, up: top + HEIGHT..top };
        frame.draw_axes(canvas);
        frame.draw_lines(canvas, lines);
        canvas.upright_text(&fitted(y_label, HEIGHT), (LINE_HEIGHT / 2, top + HEIGHT / 2));
        canvas.text(x_label, (middle, top + HEIGHT + 72), HPos::Center);
        canvas.height = top + HEIGHT + 108;
    }

    fn pixel(&self, x: f64, y: f64) -> Pixel {
        (self.x.place(x, &ACROSS), self.y.place(y, &self.up))
    }

    fn draw_axes(&self, canvas: &mut Canvas) {
        let Range { start: left, end: right } = ACROSS;
        let Range { start: bottom, end: top } = self.up;
        let length = |label: &Option<String>| if label.is_some() { 10 } else { 5 };
        for (value, label) in self.y.ticks() {
            let y = self.y.place(value, &self.up);
            canvas.line(&[(left - length(&label), y), (left, y)], INK, 1);
            let Some(label) = label else { continue };
            canvas.line(&[(left, y), (right, y)], GRID, 1);
            canvas.text(&label, (left - 14, y), HPos::Right);
        }
        let mut written = 0;
        for (value, label) in self.x.ticks() {
            let x = self.x.place(value, &ACROSS);
            canvas.line(&[(x, bottom), (x, bottom + length(&label))], INK, 1);
            let Some(label) = label else { continue };
            canvas.line(&[(x, bottom), (x, top)], GRID, 1);
            let half = text_width(&label) / 2;
            if x - half > written && x + half < WIDTH {
                canvas.text(&label, (x, bottom + 32), HPos::Center);
                written = x + half + EM / 2;
            }
        }
        canvas.line(&[(left, top), (left, bottom), (right, bottom)], INK, 2);
    }

    fn draw_lines(&self, canvas: &mut Canvas, lines: &[(&Series, Style)]) {
        let mut pieces = Vec::new();
        for &(series, style) in lines {
            let unbroken =
                series.points.split(|p| !self.x.unit.fits(p.x) || !self.y.unit.fits(p.y));
            pieces.extend(unbroken.filter(|it| !it.is_empty()).map(|points| (points, style)));
        }
        // All bands come first, so that none tints a line. Where many overlap, together they stay pale.
        let opacity = (0.5 / lines.len() as f64).clamp(0.08, 0.25);
        for &(points, style) in &pieces {
            self.draw_band(canvas, points, style, opacity);
        }
        // The first series lies in front.
        for &(points, style) in pieces.iter().rev() {
            let path: Vec<_> = points.iter().map(|p| self.pixel(p.x, p.y)).collect();
            canvas.curve(&path, style);
            path.iter().for_each(|&at| canvas.marker(at, style));
        }
    }

    fn draw_band(&self, canvas: &mut Canvas, points: &[Point], style: Style, opacity: f64) {
        let upper = points.iter().map(|p| self.pixel(p.x, p.high));
        let lower = points.iter().rev().map(|p| self.pixel(p.x, p.low));
        let outline: Vec<_> = upper.chain(lower).collect();
        match points {
            // The band of a lone point has no width, so it gets a bar.
            [_] => canvas.line(&outline, style.colour, 2),
            _ => canvas.fill(&outline, style.colour.mix(opacity)),
        }
    }
}

/// Adds a strip for the runs without a result, if there are any. It lies outside the scale, as they
/// have no value. Marks at one size stand side by side, so that none hides another.
fn mark_failures(canvas: &mut Canvas, axis: Axis, lines: &[(&Series, Style)]) {
    let mut marks = Vec::new();
    for &(series, style) in lines {
        marks.extend(series.failures().map(|x| (axis.place(x, &ACROSS), style)));
    }
    if marks.is_empty() {
        return;
    }
    let (top, middle) = (canvas.height, canvas.height + LINE_HEIGHT / 2);
    canvas.height += LINE_HEIGHT;
    canvas.fill(&rectangle((ACROSS.start, top), (ACROSS.end, canvas.height)), STRIP);
    canvas.text("no result", (ACROSS.start - 14, middle), HPos::Right);
    marks.sort_by_key(|&(x, _)| x);
    for together in marks.chunk_by(|a, b| a.0 == b.0) {
        let spread = (together.len() as i32 - 1) * MARK_PITCH;
        let last_start = ACROSS.end - spread - MARK_PITCH / 2;
        let start = (together[0].0 - spread / 2).min(last_start).max(ACROSS.start + MARK_PITCH / 2);
        for (place, &(_, style)) in (0..).zip(together) {
            canvas.marker((start + place * MARK_PITCH, middle), style);
        }
    }
}
