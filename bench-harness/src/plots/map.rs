//! A grid over two parameters, each tile in the colour of its winner.

use automata_formats::Table;
use automata_formats::sheet::cell;
use plotters::prelude::Color;
use plotters::style::text_anchor::HPos;

use super::Figure;
use super::canvas::{Canvas, LINE_HEIGHT, WIDTH, rectangle};
use super::style::Styles;

const LEFT: i32 = 176;
const TILE_HEIGHT: i32 = 48;

pub(crate) struct Map {
    pub(crate) x_label: &'static str,
    pub(crate) y_label: &'static str,
    pub(crate) columns: Vec<f64>,
    /// From the bottom up: a value, and a tile for each column that has a winner.
    pub(crate) rows: Vec<(f64, Vec<Option<Tile>>)>,
}

pub(crate) struct Tile {
    pub(crate) winner: String,
    pub(crate) lead: String,
    /// A win that could be chance is drawn pale.
    pub(crate) is_clear: bool,
}

impl Map {
    /// As many tiles as fit beside each other.
    pub(crate) const MOST_COLUMNS: usize = 5;

    pub(crate) fn figure(&self, title: String, caption: String) -> Figure {
        let (mut canvas, mut styles) = (Canvas::default(), Styles::default());
        let mut data = Table::new([self.y_label, self.x_label, "fastest", "lead", "clear"]);
        let width = (WIDTH - LEFT) / self.columns.len().max(1) as i32;
        let columns = || (LEFT..).step_by(width as usize).zip(&self.columns);
        let bottom = TILE_HEIGHT * self.rows.len() as i32;
        for (row, (value, tiles)) in (0..).zip(&self.rows) {
            let y = bottom - row * TILE_HEIGHT - TILE_HEIGHT / 2;
            canvas.text(&value.to_string(), (LEFT - 8, y), HPos::Right);
            for ((x, column), tile) in columns().zip(tiles) {
                let Some(Tile { winner, lead, is_clear }) = tile else { continue };
                let (style, half) = (styles.of(winner), TILE_HEIGHT / 2 - 2);
                let tint = style.colour.mix(if *is_clear { 0.4 } else { 0.08 });
                canvas.fill(&rectangle((x + 2, y - half), (x + width - 2, y + half)), tint);
                canvas.marker((x + width / 2 - 60, y), style);
                canvas.text(lead, (x + width / 2 - 44, y), HPos::Left);
                let (winner, lead) = (cell(winner).into(), lead.trim_end_matches('×').into());
                data.push([
                    value.to_string(),
                    column.to_string(),
                    winner,
                    lead,
                    is_clear.to_string(),
                ]);
            }
        }
        for (x, column) in columns() {
            canvas.text(&column.to_string(), (x + width / 2, bottom + 22), HPos::Center);
        }
        canvas.text(self.x_label, (LEFT.midpoint(WIDTH), bottom + 62), HPos::Center);
        canvas.upright_text(self.y_label, (LINE_HEIGHT / 2, (bottom / 2).max(80)));
        canvas.height = bottom + 90;
        let tiles = self.rows.iter().flat_map(|(_, tiles)| tiles.iter().flatten());
        styles.legend(&mut canvas, tiles.map(|tile| &*tile.winner));
        Figure { title, caption, canvas, data }
    }
}
