//! A grid over two parameters, each tile in the colour of its winner.

use plotters::prelude::Color;
use plotters::style::text_anchor::HPos;

use crate::plots::canvas::{Canvas, NORMAL, SMALL, rectangle, small_print};
use crate::plots::style::Styles;

const LEFT: i32 = 160;
const TOP: i32 = 84;
const MARGIN: i32 = 36;
const TILE_HEIGHT: i32 = 64;
const LINE_HEIGHT: i32 = 34;

pub(crate) struct Map {
    pub(crate) title: String,
    /// Small print at the foot.
    pub(crate) caption: String,
    pub(crate) x_label: &'static str,
    pub(crate) y_label: &'static str,
    pub(crate) columns: Vec<String>,
    /// From the bottom up: a label, and a tile for each column that has a winner.
    pub(crate) rows: Vec<(String, Vec<Option<Tile>>)>,
}

pub(crate) struct Tile {
    pub(crate) winner: String,
    pub(crate) note: String,
    /// A win that could be chance is drawn pale.
    pub(crate) is_clear: bool,
}

impl Map {
    fn tile_width(&self) -> i32 {
        (920 / self.columns.len().max(1) as i32).max(112)
    }

    fn room(&self) -> i32 {
        self.tile_width() * self.columns.len().max(1) as i32
    }

    fn bottom(&self) -> i32 {
        TOP + TILE_HEIGHT * self.rows.len() as i32
    }

    fn winners(&self) -> Vec<&str> {
        let tiles = self.rows.iter().flat_map(|(_, tiles)| tiles.iter().flatten());
        let mut winners: Vec<_> = tiles.map(|tile| &*tile.winner).collect();
        winners.sort_unstable();
        winners.dedup();
        winners
    }

    fn caption_top(&self) -> i32 {
        self.bottom() + 130 + LINE_HEIGHT * self.winners().len().div_ceil(2) as i32
    }

    pub(crate) fn draw(&self) -> Canvas {
        let caption = small_print(&self.caption, self.room());
        let height = self.caption_top() + caption.len() as i32 * LINE_HEIGHT;
        let mut canvas = Canvas::new(LEFT + self.room() + MARGIN, height);
        let mut styles = Styles::default();
        let (width, bottom, middle) = (self.tile_width(), self.bottom(), LEFT + self.room() / 2);
        canvas.heading(&self.title, (middle, 38), self.room());
        for (row, (label, tiles)) in (0..).zip(&self.rows) {
            let y = bottom - row * TILE_HEIGHT - TILE_HEIGHT / 2;
            canvas.text(label, (LEFT - 12, y), NORMAL, HPos::Right);
            for (x, tile) in (LEFT..).step_by(width as usize).zip(tiles) {
                let Some(tile) = tile else { continue };
                let (style, half) = (styles.of(&tile.winner), TILE_HEIGHT / 2 - 2);
                let tint = style.colour.mix(if tile.is_clear { 0.45 } else { 0.1 });
                canvas.fill(&rectangle((x + 2, y - half), (x + width - 2, y + half)), tint);
                canvas.marker((x + width / 2 - 36, y), style);
                canvas.text(&tile.note, (x + width / 2 - 20, y), SMALL, HPos::Left);
            }
        }
        for (x, label) in (LEFT + width / 2..).step_by(width as usize).zip(&self.columns) {
            canvas.text(label, (x, bottom + 26), NORMAL, HPos::Center);
        }
        canvas.text(self.x_label, (middle, bottom + 68), NORMAL, HPos::Center);
        canvas.upright_text(self.y_label, (32, TOP.midpoint(bottom)), NORMAL);
        for (place, name) in (0..).zip(self.winners()) {
            let (x, y) = (middle - 300 + place % 2 * 380, bottom + 118 + place / 2 * LINE_HEIGHT);
            canvas.marker((x, y), styles.of(name));
            canvas.text(name, (x + 20, y), NORMAL, HPos::Left);
        }
        for (row, line) in (0..).zip(caption) {
            let at = (middle, self.caption_top() + row * LINE_HEIGHT);
            canvas.text(&line, at, SMALL, HPos::Center);
        }
        canvas
    }
}
