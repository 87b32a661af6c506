//! Line charts and maps of measurements, made for one column of a paper.
//!
//! Text in a PDF or a PNG is set in DejaVu Sans, which is embedded in the program, and which the first
//! PNG registers as plotters' `sans-serif`. It is under the Bitstream Vera and Arev Fonts licences,
//! with DejaVu's own changes in the public domain. Distribute this package's `LICENSE-DEJAVU` with
//! a program that embeds it. An SVG holds no font.

mod axis;
mod canvas;
mod chart;
mod map;
mod panel;
mod pdf;
mod style;
#[cfg(test)]
mod tests;

use automata_formats::Table;

use canvas::Canvas;
pub(crate) use chart::{Chart, Point, Series, Unit};
pub(crate) use map::{Map, Tile};

/// A picture, and what belongs beside it.
pub(crate) struct Figure {
    pub(crate) title: String,
    /// How the data was measured.
    pub(crate) caption: String,
    pub(crate) canvas: Canvas,
    /// What is drawn, for a spreadsheet.
    pub(crate) data: Table,
}
