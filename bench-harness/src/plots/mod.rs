//! Line charts and maps of measurements, as SVG and PNG.
//!
//! ```
//! use bench_harness::plots::{Chart, Point, Series, Unit};
//!
//! let mut series = Series::new("merge sort");
//! for (x, y) in [(1e3, 2e-5), (1e6, 4e-2)] {
//!     series.points.push(Point { x, y, low: 0.9 * y, high: 1.1 * y });
//! }
//! let mut chart = Chart::new("Sorting", "Median of 9 runs.", "time", Unit::Seconds);
//! chart.add_panel("random keys", "keys", Unit::Count, vec![series]);
//! assert!(chart.draw().to_svg().contains("merge sort"));
//! ```
//!
//! # The font
//!
//! The text of a PNG is drawn in DejaVu Sans, which is embedded in the program, and which the first
//! PNG registers as plotters' `sans-serif`. It is under the Bitstream Vera and Arev Fonts licences,
//! with DejaVu's own changes in the public domain. Distribute this package's `LICENSE-DEJAVU` with
//! a program that embeds it. An SVG holds no font.

mod axis;
mod canvas;
mod chart;
mod layout;
mod map;
mod panel;
mod style;
#[cfg(test)]
mod tests;

pub use canvas::Canvas;
pub use chart::{Chart, Point, Series, Unit};
pub(crate) use map::{Map, Tile};
