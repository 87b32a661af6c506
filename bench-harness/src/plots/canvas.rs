//! The few things that a chart is made of, drawn in pixels, and the files that hold them.

use std::sync::Once;

use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::register_font;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::plots::style::Style;

pub(super) type Pixel = (i32, i32);

pub(super) const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);

/// Sizes of text.
pub(super) const LARGE: i32 = 36;
pub(super) const NORMAL: i32 = 28;
pub(super) const SMALL: i32 = 22;

/// A generous guess at the width of `text`, since the viewer of an SVG chooses the font.
pub(super) fn text_width(text: &str, size: i32) -> i32 {
    let hundredths = |c: char| match c {
        ' ' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' | '.' | ',' | ':' | ';' => 30,
        'm' | 'w' | 'A'..='Z' | '%' => 72,
        _ if c.is_ascii() => 52,
        _ => 82,
    };
    text.chars().take(1000).map(hundredths).sum::<i32>() * size / 100
}

/// A drawing on a white ground, which can be written as an SVG or a PNG file.
pub struct Canvas {
    size: (u32, u32),
    /// From the back to the front.
    marks: Vec<Mark>,
}

enum Mark {
    Text { text: String, at: Pixel, size: i32, align: HPos, turn: FontTransform },
    Line(PathElement<Pixel>),
    Dashes(Vec<Pixel>, ShapeStyle),
    Polygon(Polygon<Pixel>),
    Disc(Circle<Pixel, i32>),
}

impl Canvas {
    pub(super) fn new(width: i32, height: i32) -> Self {
        Self { size: (width as u32, height as u32), marks: Vec::new() }
    }

    /// Writes `text` with its middle at the height of `at`.
    pub(super) fn text(&mut self, text: &str, at: Pixel, size: i32, align: HPos) {
        self.write(text, at, size, align, FontTransform::None);
    }

    /// Writes `text` as large as fits `room`, and cuts what would be too small to read.
    pub(super) fn heading(&mut self, text: &str, at: Pixel, room: i32) {
        let mut text: String = text.chars().take(300).collect();
        while text_width(&text, SMALL) > room && text.pop().and(text.pop()).is_some() {
            text.push('…');
        }
        let size = (LARGE * room / text_width(&text, LARGE).max(1)).clamp(SMALL, LARGE);
        self.text(&text, at, size, HPos::Center);
    }

    /// Writes `text` from the bottom up, centred on `at`.
    pub(super) fn upright_text(&mut self, text: &str, at: Pixel, size: i32) {
        self.write(text, at, size, HPos::Center, FontTransform::Rotate270);
    }

    fn write(&mut self, text: &str, at: Pixel, size: i32, align: HPos, turn: FontTransform) {
        // The backend escapes markup, but XML has no way at all to write most of these.
        let unwritable = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
        let text = text.replace(unwritable, "\u{FFFD}");
        self.marks.push(Mark::Text { text, at, size, align, turn });
    }

    pub(super) fn line(&mut self, path: &[Pixel], colour: RGBColor, width: u32) {
        self.marks.push(Mark::Line(PathElement::new(path, colour.stroke_width(width))));
    }

    /// The line of a series.
    pub(super) fn curve(&mut self, path: &[Pixel], style: Style) {
        if !style.dashed {
            return self.line(path, style.colour, 3);
        }
        self.marks.push(Mark::Dashes(path.to_vec(), style.colour.stroke_width(3)));
    }

    pub(super) fn fill(&mut self, corners: &[Pixel], colour: impl Color) {
        self.marks.push(Mark::Polygon(Polygon::new(corners, colour.filled())));
    }

    pub(super) fn marker(&mut self, at: Pixel, style: Style) {
        let inside = if style.hollow { WHITE } else { style.colour };
        let Some(mut corners) = style.shape.corners(at) else {
            self.marks.push(Mark::Disc(Circle::new(at, 8, style.colour.filled())));
            return self.marks.push(Mark::Disc(Circle::new(at, 6, inside.filled())));
        };
        self.fill(&corners, inside);
        if style.hollow {
            // Going on past the start closes the last corner.
            corners.extend_from_within(..2);
            self.line(&corners, style.colour, 2);
        }
    }

    /// Its text is text, and the viewer chooses the font.
    pub fn to_svg(&self) -> String {
        let mut svg = String::new();
        self.paint(SVGBackend::with_string(&mut svg, self.size));
        svg
    }

    /// Its text is in a font that the program carries.
    pub fn to_png(&self) -> Vec<u8> {
        static FONT: Once = Once::new();
        FONT.call_once(|| {
            let font = register_font("sans-serif", FontStyle::Normal, dejavu::sans::regular());
            assert!(font.is_ok(), "the font is sound");
        });
        let (width, height) = self.size;
        let mut pixels = vec![u8::MAX; 3 * width as usize * height as usize];
        self.paint(BitMapBackend::with_buffer(&mut pixels, self.size));

        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Rgb);
        let written =
            encoder.write_header().and_then(|mut writer| writer.write_image_data(&pixels));
        written.expect("writing to a vector cannot fail");
        file
    }

    fn paint(&self, backend: impl DrawingBackend) {
        let area = backend.into_drawing_area();
        let paint = |mark: &Mark| match mark {
            Mark::Text { text, at, size, align, turn } => {
                let font = ("sans-serif", *size).into_font().transform(turn.clone());
                area.draw_text(text, &font.color(&INK).pos(Pos::new(*align, VPos::Center)), *at)
            }
            Mark::Line(line) => area.draw(line),
            Mark::Dashes(path, style) => {
                area.draw(&DashedPathElement::new(path.clone(), 9, 6, *style))
            }
            Mark::Polygon(polygon) => area.draw(polygon),
            Mark::Disc(disc) => area.draw(disc),
        };
        let painted = area.fill(&WHITE).and_then(|()| self.marks.iter().try_for_each(paint));
        painted.and_then(|()| area.present()).expect("drawing in memory cannot fail");
    }
}

/// The corners of a rectangle.
pub(super) fn rectangle((left, top): Pixel, (right, bottom): Pixel) -> [Pixel; 4] {
    [(left, top), (right, top), (right, bottom), (left, bottom)]
}

/// `text` in lines of small print, no wider than `room`.
pub(super) fn small_print(text: &str, room: i32) -> Vec<String> {
    let width = |word: &str| text_width(word, SMALL) + text_width(" ", SMALL);
    wrap(text.split_whitespace(), width, room).iter().map(|words| words.join(" ")).collect()
}

/// Fills rows of the width `room` with `words`.
pub(super) fn wrap<'a>(
    words: impl IntoIterator<Item = &'a str>,
    width: impl Fn(&str) -> i32,
    room: i32,
) -> Vec<Vec<&'a str>> {
    let mut rows: Vec<Vec<_>> = Vec::new();
    let mut used = 0;
    for word in words {
        used += width(word);
        match rows.last_mut() {
            Some(row) if used <= room => row.push(word),
            _ => {
                rows.push(vec![word]);
                used = width(word);
            }
        }
    }
    rows
}
