//! The colour and the marker of each algorithm, and the legend that shows them.

use std::collections::HashSet;
use std::f64::consts::TAU;

use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, EM, LINE_HEIGHT, Pixel, WIDTH, fitted, text_width};

/// Hues that stay apart under the common kinds of colour blindness. The shapes alone tell the
/// lines apart in grey print.
pub(super) const FIXED: [(&str, RGBColor, Shape); 11] = [
    ("table", RGBColor(0xE6, 0x9F, 0x00), Shape::Square),
    ("moore", RGBColor(0x00, 0x9E, 0x73), Shape::Up),
    ("hopcroft", RGBColor(0x00, 0x72, 0xB2), Shape::Circle),
    ("brzozowski", RGBColor(0xD5, 0x5E, 0x00), Shape::Diamond),
    ("antichain", RGBColor(0xCC, 0x79, 0xA7), Shape::Down),
    ("auto", RGBColor(0x00, 0x00, 0x00), Shape::Star),
    ("hopcroft-queue", RGBColor(0x56, 0xB4, 0xE9), Shape::Pentagon),
    ("hopcroft-stack", RGBColor(0x88, 0x22, 0x55), Shape::Square),
    ("valmari", RGBColor(0x11, 0x00, 0xAA), Shape::Plus),
    ("incremental", RGBColor(0x99, 0x66, 0xFF), Shape::Cross),
    ("split-reversal", RGBColor(0x55, 0x44, 0x00), Shape::Bowtie),
];

/// The first rows of [`FIXED`] have the shapes that can be hollow. Others give way to one of those.
const SHAPES: usize = 7;

/// Ends the name of a line that is dashed.
const PROCESS: &str = " (process)";

/// Their number is coprime to that of the shapes, so many other algorithms all differ.
pub(super) const SPARE_COLOURS: [RGBColor; 5] = [
    RGBColor(0xAA, 0x44, 0x44),
    RGBColor(0x77, 0x00, 0xEE),
    RGBColor(0x99, 0xBB, 0x88),
    RGBColor(0x33, 0x33, 0x55),
    RGBColor(0x33, 0x99, 0xBB),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Style {
    pub(super) colour: RGBColor,
    pub(super) shape: Shape,
    pub(super) hollow: bool,
    pub(super) dashed: bool,
}

/// The algorithms of one chart, in order of appearance.
#[derive(Default)]
pub(super) struct Styles<'a>(Vec<(&'a str, Style)>);

impl<'a> Styles<'a> {
    /// The style of `name`: its fixed one, or else a spare, with a hollow marker. A name such as
    /// `moore, 2 threads` has the colour and the shape of what comes before the comma, and each
    /// further doubling of the threads takes the next shape. `moore (process)` is `moore`, dashed.
    pub(super) fn of(&mut self, name: &'a str) -> Style {
        if let Some(base) = name.strip_suffix(PROCESS) {
            return Style { dashed: true, ..self.undashed(base) };
        }
        self.undashed(name)
    }

    /// Adds each of `names` once at the foot of `canvas`, in as many rows as they need.
    pub(super) fn legend(mut self, canvas: &mut Canvas, names: impl Iterator<Item = &'a str>) {
        const SAMPLE: i32 = 60;
        let (mut x, mut seen) = (WIDTH, HashSet::new());
        for name in names.filter(|&name| seen.insert(name)) {
            let (style, name) = (self.of(name), fitted(name, WIDTH - 2 * SAMPLE));
            let width = SAMPLE + text_width(&name) + EM;
            if x + width > WIDTH {
                (x, canvas.height) = (EM / 2, canvas.height + LINE_HEIGHT);
            }
            let y = canvas.height - LINE_HEIGHT / 2;
            canvas.curve(&[(x, y), (x + SAMPLE - 8, y)], style);
            canvas.marker((x + SAMPLE / 2 - 4, y), style);
            canvas.text(&name, (x + SAMPLE, y), HPos::Left);
            x += width;
        }
    }

    fn undashed(&mut self, name: &'a str) -> Style {
        if let Some(&(_, style)) = self.0.iter().find(|(known, _)| *known == name) {
            return style;
        }
        let style = match FIXED.iter().find(|(known, ..)| *known == name) {
            Some(&(_, colour, shape)) => Style { colour, shape, hollow: false, dashed: false },
            None => match name.split_once(", ") {
                Some((base, rest)) => {
                    let Style { colour, shape, .. } = self.of(base);
                    let first = FIXED.iter().position(|fixed| fixed.2 == shape).unwrap_or(0);
                    let threads =
                        rest.split_once(" threads").and_then(|(count, _)| count.parse().ok());
                    self.hollow(
                        colour,
                        first + threads.unwrap_or(2_u32).max(2).ilog2() as usize - 1,
                    )
                }
                None => {
                    let is_spare =
                        |(name, style): &&(&str, Style)| style.hollow && !name.contains(", ");
                    let taken = self.0.iter().filter(is_spare).count();
                    self.hollow(SPARE_COLOURS[taken % SPARE_COLOURS.len()], taken)
                }
            },
        };
        self.0.push((name, style));
        style
    }

    /// With the shape of that number, or the next that no line of this colour has.
    fn hollow(&self, colour: RGBColor, shape: usize) -> Style {
        let style = |step: usize| Style {
            colour,
            shape: FIXED[(shape + step) % SHAPES].2,
            hollow: true,
            dashed: false,
        };
        let is_free = |style: &Style| self.0.iter().all(|(_, taken)| taken != style);
        (0..SHAPES).map(style).find(is_free).unwrap_or(style(0))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Circle,
    Square,
    Diamond,
    Up,
    Down,
    Pentagon,
    Star,
    Plus,
    Cross,
    Bowtie,
}

impl Shape {
    /// The corners round `centre`, or none for the circle. The radii make all look equally heavy.
    pub(super) fn corners(self, centre: Pixel) -> Option<Vec<Pixel>> {
        let (count, turn, radii): (_, _, &[f64]) = match self {
            Self::Circle => return None,
            Self::Square => (4, 0.125, &[11.5]),
            Self::Diamond => (4, 0.0, &[11.5]),
            Self::Up => (3, 0.0, &[12.0]),
            Self::Down => (3, 0.5, &[12.0]),
            Self::Pentagon => (5, 0.0, &[10.8]),
            Self::Star => (10, 0.0, &[14.0, 5.8]),
            Self::Plus => (12, -1.0 / 24.0, &[12.6, 12.6, 4.8]),
            Self::Cross => (12, 1.0 / 12.0, &[12.6, 12.6, 4.8]),
            Self::Bowtie => (6, 0.0, &[2.0, 13.8, 13.8]),
        };
        let corner = |i: usize| {
            let (sin, cos) = ((turn + i as f64 / count as f64) * TAU).sin_cos();
            let reach = |part: f64| (part * radii[i % radii.len()]).round() as i32;
            (centre.0 + reach(sin), centre.1 - reach(cos))
        };
        Some((0..count).map(corner).collect())
    }
}
