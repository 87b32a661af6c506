//! The few things that a figure is made of, and their drawing as SVG and PNG.
//!
//! Plotters rounds to whole pixels, so a figure is drawn large: [`WIDTH`] pixels are one column.

use std::sync::{LazyLock, Once};

use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::register_font;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use ttf_parser::Face;

use super::style::Style;

pub(super) type Pixel = (i32, i32);

pub(super) const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);

/// A column of 240 points.
pub(super) const WIDTH: i32 = 960;
pub(super) const PIXELS_PER_POINT: i32 = 4;

/// The size of all text: 7.5 points, which stay above 7 in the narrowest usual column.
pub(super) const EM: i32 = 30;
pub(super) const LINE_HEIGHT: i32 = 40;

/// The length of a dash, and of the gap after it.
pub(super) const DASHES: [i32; 2] = [12, 8];

pub(super) static FONT: LazyLock<Face> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the font is sound"));

/// The width of `c`, as a share of the font's size.
pub(super) fn advance(c: char) -> f32 {
    let units = FONT.glyph_hor_advance(FONT.glyph_index(c).unwrap_or_default());
    f32::from(units.unwrap_or(0)) / f32::from(FONT.units_per_em())
}

pub(super) fn text_width(text: &str) -> i32 {
    (text.chars().map(advance).sum::<f32>() * EM as f32).round() as i32
}

/// `text`, cut short if it is wider than `room`.
pub(super) fn fitted(text: &str, room: i32) -> String {
    let mut text: String = text.chars().take(WIDTH as usize / 4).collect();
    while text_width(&text) > room && text.pop().and(text.pop()).is_some() {
        text.push('…');
    }
    text
}

/// A drawing on a white ground.
#[derive(Default)]
pub(crate) struct Canvas {
    pub(super) height: i32,
    /// From the back to the front.
    pub(super) marks: Vec<Mark>,
}

pub(super) enum Mark {
    Text { text: String, at: Pixel, align: HPos, is_upright: bool },
    Line { path: Vec<Pixel>, colour: RGBColor, width: u32, is_dashed: bool },
    Polygon { corners: Vec<Pixel>, colour: RGBAColor },
    Disc { at: Pixel, radius: i32, colour: RGBColor },
}

impl Canvas {
    /// Writes `text` with its middle at the height of `at`.
    pub(super) fn text(&mut self, text: &str, at: Pixel, align: HPos) {
        self.write(text, at, align, false);
    }

    /// Writes `text` from the bottom up, centred on `at`.
    pub(super) fn upright_text(&mut self, text: &str, at: Pixel) {
        self.write(text, at, HPos::Center, true);
    }

    fn write(&mut self, text: &str, at: Pixel, align: HPos, is_upright: bool) {
        // The backend escapes markup, but XML has no way at all to write most of these.
        let unwritable = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
        let text = text.replace(unwritable, "\u{FFFD}");
        self.marks.push(Mark::Text { text, at, align, is_upright });
    }

    pub(super) fn line(&mut self, path: &[Pixel], colour: RGBColor, width: u32) {
        self.marks.push(Mark::Line { path: path.into(), colour, width, is_dashed: false });
    }

    /// The line of a series.
    pub(super) fn curve(&mut self, path: &[Pixel], Style { colour, dashed, .. }: Style) {
        self.marks.push(Mark::Line { path: path.into(), colour, width: 3, is_dashed: dashed });
    }

    pub(super) fn fill(&mut self, corners: &[Pixel], colour: impl Color) {
        self.marks.push(Mark::Polygon { corners: corners.into(), colour: colour.to_rgba() });
    }

    pub(super) fn marker(&mut self, at: Pixel, style: Style) {
        let inside = if style.hollow { WHITE } else { style.colour };
        let Some(mut corners) = style.shape.corners(at) else {
            self.marks.push(Mark::Disc { at, radius: 9, colour: style.colour });
            return self.marks.push(Mark::Disc { at, radius: 7, colour: inside });
        };
        self.fill(&corners, inside);
        if style.hollow {
            // Going on past the start closes the last corner.
            corners.extend_from_within(..2);
            self.line(&corners, style.colour, 2);
        }
    }

    fn size(&self) -> (u32, u32) {
        (WIDTH as u32, self.height.max(1) as u32)
    }

    /// Its text is text, and the viewer chooses the font. It is shown at half its pixels.
    pub(crate) fn to_svg(&self) -> String {
        let (mut svg, (width, height)) = (String::new(), self.size());
        // This backend divides the size of text by 1.24.
        self.paint(SVGBackend::with_string(&mut svg, self.size()), 1.24);
        let size = |part: u32| format!("width=\"{}\" height=\"{}\"", width / part, height / part);
        svg.replacen(&size(1), &size(2), 1)
    }

    pub(crate) fn to_png(&self) -> Vec<u8> {
        static REGISTERED: Once = Once::new();
        REGISTERED.call_once(|| {
            let font = register_font("sans-serif", FontStyle::Normal, dejavu::sans::regular());
            assert!(font.is_ok(), "the font is sound");
        });
        let (width, height) = self.size();
        let mut pixels = vec![u8::MAX; 3 * width as usize * height as usize];
        // This one takes the size of text for the height of a line.
        let line_height = f64::from(FONT.height()) / f64::from(FONT.units_per_em());
        self.paint(BitMapBackend::with_buffer(&mut pixels, self.size()), line_height);

        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Rgb);
        let written =
            encoder.write_header().and_then(|mut writer| writer.write_image_data(&pixels));
        written.expect("writing to a vector cannot fail");
        file
    }

    fn paint(&self, backend: impl DrawingBackend, text_scale: f64) {
        let area = backend.into_drawing_area();
        let paint = |mark: &Mark| match *mark {
            Mark::Text { ref text, at, align, is_upright } => {
                let turn = if is_upright { FontTransform::Rotate270 } else { FontTransform::None };
                let font = ("sans-serif", f64::from(EM) * text_scale).into_font().transform(turn);
                area.draw_text(text, &font.color(&INK).pos(Pos::new(align, VPos::Center)), at)
            }
            Mark::Line { ref path, colour, width, is_dashed } => {
                let (path, style) = (path.clone(), colour.stroke_width(width));
                match is_dashed {
                    true => area.draw(&DashedPathElement::new(path, DASHES[0], DASHES[1], style)),
                    false => area.draw(&PathElement::new(path, style)),
                }
            }
            Mark::Polygon { ref corners, colour } => {
                area.draw(&Polygon::new(corners.clone(), colour.filled()))
            }
            Mark::Disc { at, radius, colour } => {
                area.draw(&Circle::new(at, radius, colour.filled()))
            }
        };
        let painted = area.fill(&WHITE).and_then(|()| self.marks.iter().try_for_each(paint));
        painted.and_then(|()| area.present()).expect("drawing in memory cannot fail");
    }
}

/// The corners of a rectangle.
pub(super) fn rectangle((left, top): Pixel, (right, bottom): Pixel) -> [Pixel; 4] {
    [(left, top), (right, top), (right, bottom), (left, bottom)]
}
