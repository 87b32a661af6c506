//! Files that only look like att. Any lines of numbers do, whatever they mean.

use super::SEPARATOR;
use crate::input::text::{fields, is_number, lines};
use crate::wording::{Setting, Wording};

/// How many lines are looked at.
const LINES: usize = 50;

/// Why a file that begins with `head` is likely something else.
pub(super) fn objection(head: &str, wording: Wording) -> Option<String> {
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
    let option = wording.call(Setting::Format, "Format::Att", "att");
    Some(format!(
        "this does not look like att: {sign}; use {option} if it is, or else write it as a table"
    ))
}
