//! From a drawing to the bytes of an SVG or a PNG file.

use std::sync::Once;

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::plots::canvas::Drawn;

pub(super) trait Picture {
    /// The width and height in pixels of the area that [`Self::draw`] needs.
    fn size(&self) -> (u32, u32);

    /// The area is white.
    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>) -> Drawn<B>;

    /// Its text is text, and the viewer chooses the font.
    fn svg(&self) -> String {
        let mut svg = String::new();
        let area = SVGBackend::with_string(&mut svg, self.size()).into_drawing_area();
        area.fill(&WHITE)
            .and_then(|()| self.draw(&area))
            .and_then(|()| area.present())
            .expect("writing to a string cannot fail");
        drop(area);
        svg
    }

    /// Its text is in a font that the program carries.
    fn png(&self) -> Vec<u8> {
        static FONT: Once = Once::new();
        FONT.call_once(|| {
            let font = plotters::style::register_font(
                "sans-serif",
                FontStyle::Normal,
                dejavu::sans::regular(),
            );
            assert!(font.is_ok(), "the font is sound");
        });
        let (width, height) = self.size();
        let mut pixels = vec![u8::MAX; 3 * width as usize * height as usize];
        let area = BitMapBackend::with_buffer(&mut pixels, (width, height)).into_drawing_area();
        self.draw(&area).and_then(|()| area.present()).expect("the font is registered");
        drop(area);

        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Rgb);
        let written =
            encoder.write_header().and_then(|mut writer| writer.write_image_data(&pixels));
        written.expect("writing to a vector cannot fail");
        file
    }
}
