//! Knowing a table that we may have written. In such a one every line is a row, every bare heading
//! is one symbol, and no state need accept.

use super::cells::{OUTPUT, Separator, is_tag};
use super::header::content;
use super::write::{CORNER, WIDE};
use crate::notation::marks::Marks;
use crate::notation::{self, shorthand};

pub(super) fn could_be_ours(text: &str) -> bool {
    // The line of the tracks leaves an empty one.
    let text = text.strip_prefix('\n').unwrap_or(text);
    let mut lines = content(text).map(|(_, line)| line);
    let Some(header) = lines.next().filter(|header| text.starts_with(header)) else { return false };
    let rest = header.strip_prefix(CORNER).or(header.strip_prefix(&format!("\"{CORNER}\"")));
    let (separator, gap) = match rest.map(|rest| rest.chars().next()) {
        Some(None | Some(' ')) => (Separator::Spaces, "  "),
        Some(Some(',')) => (Separator::Char(','), ","),
        Some(Some('\t')) => (Separator::Char('\t'), "\t"),
        None if header.starts_with("| State |") => (Separator::Char('|'), " |"),
        _ => return false,
    };
    // Stored tables and CSV files have names such as `others` and `0…9` without quotes.
    let allows_shorthands = matches!(separator, Separator::Spaces | Separator::Char(','));
    let is_heading = |heading: &str| {
        heading.starts_with(['\'', '[', '#'])
            || is_tag(heading)
            || heading == OUTPUT
            || heading == notation::EPSILON
            || notation::is_one_word(heading)
                && (allows_shorthands || !shorthand::is_shorthand(heading))
    };
    if !separator.cells(header).iter().all(|heading| is_heading(heading)) {
        return false;
    }
    if separator == Separator::Spaces {
        let column = header.len() - header[CORNER.len()..].trim_start().len();
        return text.contains("\n->") | text.contains("\n ->")
            && lines.all(|line| is_lined_up(line, column));
    }
    let is_row = |line: &str| {
        let Some((cell, _)) = line.trim_start_matches("| ").split_once(gap) else { return false };
        let cell = cell.trim_matches('"');
        let name = Marks::of(cell).1;
        cell.starts_with('\'') || cell.starts_with(name) && !name.contains([' ', '{'])
    };
    text.contains(" (start)") && lines.all(is_row)
}

/// Whether a row has our margin for its marks, and its second cell in this `column`.
fn is_lined_up(line: &str, column: usize) -> bool {
    let around: Vec<_> = line.chars().skip(column - 2).take(3).collect();
    let has_cell = matches!(around[..], [' ', ' ', first] if first != ' ');
    let is_name_alone = around.len() < 3 || column == CORNER.len();
    ["->", " ->", " *", "  "].iter().any(|margin| line.starts_with(margin))
        && (has_cell || is_name_alone || column > 2 * WIDE)
}
