//! A canvas as a PDF of one page, with the glyphs that it uses embedded.

use std::collections::{BTreeMap, BTreeSet};

use pdf_writer::types::{CidFontType, FontFlags, LineCapStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};
use subsetter::GlyphRemapper;

use super::canvas::{
    Canvas, DASHES, EM, FONT, INK, Mark, PIXELS_PER_POINT, Pixel, WIDTH, advance, text_width,
};

const FONT_KEY: Name = Name(b"F");

/// The page's drawing, and the resources that it has named.
struct Page {
    content: Content,
    glyphs: GlyphRemapper,
    /// What each glyph stands for, by its number in the embedded font.
    characters: BTreeMap<u16, char>,
    /// In hundredths, which are also their names.
    opacities: BTreeSet<u8>,
}

impl Canvas {
    pub(crate) fn to_pdf(&self) -> Vec<u8> {
        let (characters, opacities) = Default::default();
        let mut drawn =
            Page { content: Content::new(), glyphs: GlyphRemapper::new(), characters, opacities };
        let scale = 1.0 / PIXELS_PER_POINT as f32;
        let [width, height] = [WIDTH, self.height.max(1)].map(|pixels| pixels as f32 * scale);
        drawn.content.transform([scale, 0.0, 0.0, -scale, 0.0, height]);
        self.marks.iter().for_each(|mark| drawn.draw(mark));

        let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
        let [catalog, pages, page_id, content] = [(); 4].map(|()| next.bump());
        let font = drawn.embed_font(&mut pdf, &mut next);
        pdf.catalog(catalog).pages(pages);
        pdf.pages(pages).kids([page_id]).count(1);
        let mut page = pdf.page(page_id);
        page.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(content);
        let mut resources = page.resources();
        resources.fonts().pair(FONT_KEY, font);
        let mut states = resources.ext_g_states();
        for opacity in drawn.opacities {
            let mut state = states.insert(Name(opacity.to_string().as_bytes())).dict();
            state.pair(Name(b"ca"), f32::from(opacity) / 100.0);
        }
        states.finish();
        resources.finish();
        page.finish();
        pdf.stream(content, &drawn.content.finish());
        // LaTeX warns of a figure whose version is later than its own.
        pdf.set_version(1, 4);
        pdf.finish()
    }
}

impl Page {
    fn draw(&mut self, mark: &Mark) {
        self.content.save_state();
        match *mark {
            Mark::Text { ref text, at, align, is_upright } => {
                self.write(text, at, align, is_upright)
            }
            Mark::Line { ref path, colour, width, is_dashed } => {
                if is_dashed {
                    self.content.set_dash_pattern(DASHES.map(|length| length as f32), 0.0);
                }
                self.trace(path, colour, width as f32).stroke();
            }
            Mark::Polygon { ref corners, colour } => {
                let ((r, g, b), opacity) = (colour.rgb(), (100.0 * colour.alpha()) as u8);
                self.opacities.insert(opacity);
                self.content.set_parameters(Name(opacity.to_string().as_bytes()));
                self.trace(corners, RGBColor(r, g, b), 0.0).fill_nonzero();
            }
            // A line of no length, with round ends.
            Mark::Disc { at, radius, colour } => {
                self.content.set_line_cap(LineCapStyle::RoundCap);
                self.trace(&[at, at], colour, 2.0 * radius as f32).stroke();
            }
        }
        self.content.restore_state();
    }

    /// Chooses the pen, and lays out a path for it.
    fn trace(&mut self, path: &[Pixel], RGBColor(r, g, b): RGBColor, width: f32) -> &mut Content {
        let [r, g, b] = [r, g, b].map(|part| f32::from(part) / 255.0);
        self.content.set_stroke_rgb(r, g, b).set_fill_rgb(r, g, b).set_line_width(width);
        for (place, &(x, y)) in path.iter().enumerate() {
            let step = if place == 0 { Content::move_to } else { Content::line_to };
            step(&mut self.content, x as f32, y as f32);
        }
        &mut self.content
    }

    fn write(&mut self, text: &str, (x, y): Pixel, align: HPos, is_upright: bool) {
        let mut codes = Vec::new();
        for c in text.chars() {
            let glyph = self.glyphs.remap(FONT.glyph_index(c).unwrap_or_default().0);
            self.characters.insert(glyph, c);
            codes.extend(glyph.to_be_bytes());
        }
        let before = match align {
            HPos::Left => 0,
            HPos::Center => text_width(text) / 2,
            HPos::Right => text_width(text),
        };
        let to_baseline = EM / 3;
        let matrix = match is_upright {
            true => [0, -1, -1, 0, x + to_baseline, y + before],
            false => [1, 0, 0, -1, x - before, y + to_baseline],
        };
        self.trace(&[], INK, 0.0).begin_text().set_font(FONT_KEY, EM as f32);
        self.content.set_text_matrix(matrix.map(|it| it as f32)).show(Str(&codes)).end_text();
    }

    fn embed_font(&self, pdf: &mut Pdf, next: &mut Ref) -> Ref {
        const SYSTEM: SystemInfo =
            SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
        let [font, descendant, descriptor, file, meanings] = [(); 5].map(|()| next.bump());
        // Subsets with different glyphs need different names, of six capitals.
        let digest =
            xxhash_rust::xxh3::xxh3_64(String::from_iter(self.characters.values()).as_bytes());
        let name =
            [&digest.to_le_bytes().map(|byte| b'A' + byte % 26)[..6], b"+DejaVuSans"].concat();
        let (name, mut unicode) = (Name(&name), UnicodeCmap::new(Name(b"Custom"), SYSTEM));

        let mut whole = pdf.type0_font(font);
        whole.base_font(name).encoding_predefined(Name(b"Identity-H"));
        whole.descendant_font(descendant).to_unicode(meanings);
        whole.finish();

        let mut glyphs = pdf.cid_font(descendant);
        glyphs.subtype(CidFontType::Type2).base_font(name).system_info(SYSTEM);
        glyphs.font_descriptor(descriptor).cid_to_gid_map_predefined(Name(b"Identity"));
        let mut widths = glyphs.widths();
        for (&glyph, &c) in &self.characters {
            widths.consecutive(glyph, [1000.0 * advance(c)]);
            unicode.pair(glyph, c);
        }
        widths.finish();
        glyphs.finish();

        let scaled = |units: i16| 1000.0 * f32::from(units) / f32::from(FONT.units_per_em());
        let [ascent, descent] = [FONT.ascender(), FONT.descender()].map(scaled);
        let mut metrics = pdf.font_descriptor(descriptor);
        metrics.name(name).flags(FontFlags::SYMBOLIC).font_file2(file).italic_angle(0.0);
        metrics.bbox(Rect::new(0.0, descent, 1000.0, ascent)).ascent(ascent).descent(descent);
        metrics.cap_height(ascent).stem_v(80.0);
        metrics.finish();

        let subset = subsetter::subset(dejavu::sans::regular(), 0, &self.glyphs);
        pdf.stream(file, &subset.expect("the font is sound"));
        pdf.cmap(meanings, &unicode.finish());
        font
    }
}
