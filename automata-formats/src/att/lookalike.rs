//! Files that only look like att. Any lines of numbers do, whatever they mean.

use super::SEPARATOR;
use crate::Format;
use crate::read::Reading;
use crate::text::{fields, is_number, lines};

/// How many lines are looked at.
const LINES: usize = 50;

/// Whether the format was guessed from the content alone.
pub(super) fn is_guess(reading: &Reading) -> bool {
    reading.options.format.is_none()
        && reading.options.flags().all(|(_, owner)| owner != Some(Format::Att))
        && Format::from_path(reading.name) != Some(Format::Att)
}

/// Why a file that begins with `head` is likely something else.
pub(super) fn objection(head: &str) -> Option<String> {
    let lines: Vec<Vec<&str>> = lines(head)
        .take(LINES)
        .take_while(|&line| line != SEPARATOR)
        .map(|l| fields(l).collect())
        .collect();
    let has = |columns| lines.iter().any(|line| line.len() == columns);
    let has_moves = lines.iter().any(|line| line.len() > 2);
    // Tools write tabs, and an accepting state first only if it is the start and has no moves.
    let is_by_tool = lines.first()?[0] == "0" && head.contains('\t');
    let sign = if has_moves && lines[0].len() <= 2 && !is_by_tool {
        "it opens with counts or lists, where att has a move"
    } else if has(3) && (has(4) || has(5)) && lines.iter().flatten().all(|field| is_number(field)) {
        "its rows of numbers differ in length, as sample words do"
    } else {
        return None;
    };
    Some(format!(
        "this does not look like att: {sign}; use --from att if it is, or else write it as a table"
    ))
}
