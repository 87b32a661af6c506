//! Finding the header below any title, and with it the separator.

use super::cells::{SEPARATORS, Separator};
use crate::input::text::is_number;
use crate::notation::is_box_drawing;
use crate::notation::marks::could_mark_start;

/// The most lines of a title.
const TITLE_LINES: usize = 20;

const CORNERS: [&str; 6] = ["state", "states", "present state", "current state", "δ", "delta"];

/// What a header's first cell is, from the surest sign of a header to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Corner {
    Usual,
    /// Empty, or `Q`, which may also name a state.
    Likely,
    /// The line is one cell short of a row.
    Missing,
    Other,
}

pub(super) struct Header {
    /// Counted from 1.
    pub(super) line: usize,
    pub(super) separator: Separator,
    pub(super) cells: Vec<String>,
    pub(super) corner: Corner,
}

/// A row below the header, as one separator cuts it.
struct Sample {
    separator: Separator,
    /// Its cells up to the last that holds something, and all of them.
    filled: usize,
    width: usize,
    has_separator: bool,
    is_one_word: bool,
    has_border: bool,
}

impl Sample {
    fn under_each_separator(row: &str) -> [Self; SEPARATORS.len()] {
        let is_one_word = Separator::Spaces.cells(row).len() == 1;
        SEPARATORS.map(|separator| Self {
            separator,
            filled: separator.cells(row).len(),
            width: separator.width(row),
            has_separator: separator.occurs_in(row),
            is_one_word,
            has_border: row.trim_start().starts_with('|'),
        })
    }
}

impl Header {
    /// The lines that could be the header, the likeliest first. Each has as many cells as the rows need.
    pub(super) fn candidates(text: &str) -> Vec<Self> {
        let Some((last, row)) = sample_row(text) else { return Vec::new() };
        let samples = Sample::under_each_separator(row);
        // A symbol may be another separator. The real one is in the rows too, and sets the corner off.
        let header = |(line, text)| {
            let fitting =
                samples.iter().filter_map(|row| Some((row, Self::over(row, line, text)?)));
            let best = fitting.min_by_key(|(row, header)| {
                (!row.separator.occurs_in(text), !row.has_separator, header.corner)
            });
            best.map(|(_, header)| header)
        };
        let mut candidates: Vec<_> =
            early(text).take_while(|&(line, _)| line < last).filter_map(header).collect();
        candidates.sort_by_key(|header| header.corner);
        candidates
    }

    /// The bytes of text that [`Self::candidates`] cuts into cells.
    pub(super) fn search_length(text: &str) -> usize {
        early(text).chain(sample_row(text)).map(|(_, line)| line.len()).sum()
    }

    fn over(row: &Sample, line: usize, text: &str) -> Option<Self> {
        let separator = row.separator;
        let mut cells: Vec<_> =
            separator.headings(text).iter().map(|cell| unbolded(cell)).collect();
        let is_usual = |cell: &str| CORNERS.contains(&&*first_word(cell).to_lowercase());
        if separator == Separator::Spaces && is_usual(&cells[..cells.len().min(2)].join(" ")) {
            cells.drain(..cells.len().min(2) - 1);
        }
        let own = if separator == Separator::Spaces { cells.len() } else { separator.width(text) };
        let (width, is_short) = (row.filled, row.width == own + 1);
        // A double bar after an empty corner is no border: it makes a blank column, as in the rows.
        if separator == Separator::Char('|')
            && text.trim_start().starts_with("||")
            && !row.has_border
            && (is_short || !text.starts_with('|'))
        {
            cells.insert(0, String::new());
        }
        let first = cells.iter().find(|cell| !cell.is_empty())?;
        let corner = if is_usual(first) {
            Corner::Usual
        } else if cells[0].is_empty() || first_word(first) == "Q" {
            Corner::Likely
        } else if is_short {
            cells.insert(0, String::new());
            Corner::Missing
        } else {
            Corner::Other
        };
        let fits = match separator {
            Separator::Spaces => corner == Corner::Usual || width == cells.len() && width > 1,
            Separator::Char(_) if corner == Corner::Missing => row.has_separator && cells.len() > 1,
            Separator::Char(_) => {
                (row.has_separator || row.is_one_word)
                    && (cells.len() > 1 || corner == Corner::Usual && text.trim() != cells[0])
                    && (corner == Corner::Usual || width <= cells.len())
            }
        };
        fits.then_some(Self { line, separator, cells, corner })
    }
}

fn early(text: &str) -> impl Iterator<Item = (usize, &str)> {
    content(text).take(TITLE_LINES)
}

/// A line that is surely below the header, if any is.
fn sample_row(text: &str) -> Option<(usize, &str)> {
    content(text).skip(1).find(|(_, line)| could_mark_start(line)).or_else(|| early(text).last())
}

/// What stands before the slash of `State / Input`.
fn first_word(cell: &str) -> &str {
    cell.split(['/', '\\']).next().unwrap_or_default().trim()
}

fn unbolded(cell: &str) -> String {
    cell.strip_prefix("**").and_then(|cell| cell.strip_suffix("**")).unwrap_or(cell).into()
}

/// The lines that hold [content](is_content), with their numbers.
pub(super) fn content(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| is_content(line))
}

/// Whether a line is no empty row, comment, rule or fence of Markdown.
pub(super) fn is_content(line: &str) -> bool {
    let is_border = |c: char| c.is_whitespace() || "|,;:-=+\"".contains(c) || is_box_drawing(c);
    let line = line.trim_start();
    !line.chars().all(is_border)
        && !["# ", "##", "//", "```"].iter().any(|start| line.starts_with(start))
        && legend_entry(line).is_none()
}

/// A line such as `#1 = [a-z]`.
pub(super) fn legend_entry(line: &str) -> Option<(&str, &str)> {
    let (key, class) = line.starts_with('#').then(|| line.split_once('='))??;
    is_number(key[1..].trim_end()).then(|| (key.trim_end(), class.trim()))
}
