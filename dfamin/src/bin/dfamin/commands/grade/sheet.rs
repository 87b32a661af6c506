//! The marks as a table to read, and as CSV for a spreadsheet.

use automata_formats::sheet;
use dfamin::grading::{Mark, Verdict};

use crate::terminal::{cut, printable};
use crate::words;

const COLUMNS: [&str; 8] =
    ["file", "verdict", "missing", "extra", "states", "deterministic", "minimal", "message"];

/// A longer cell juts out, and does not widen every row.
const WIDEST: usize = 60;

pub(super) struct Row {
    pub(super) file: String,
    pub(super) mark: Mark,
    pub(super) message: String,
    /// Whether the reference has symbols with longer names.
    pub(super) has_names: bool,
}

impl Row {
    fn cells(&self, for_sheet: bool) -> [String; 8] {
        let text = |text: &str| {
            let shown = printable(text.chars());
            // A cell that starts with a quote, or is `ε`, always has one meaning.
            if text == "ε" || text.starts_with('\'') || text.trim() != text {
                format!("'{shown}'")
            } else if for_sheet {
                sheet::cell(&shown).into()
            } else {
                shown
            }
        };
        let word = |word: &Option<Vec<String>>| match word.as_deref() {
            None => String::new(),
            Some([]) => "ε".into(),
            Some(word) => text(&words::spelled(word, self.has_names)),
        };
        let fact = |fact: Option<bool>| fact.map_or("", |is| if is { "yes" } else { "no" }).into();
        [
            text(&self.file),
            self.mark.verdict.to_string(),
            word(&self.mark.missing),
            word(&self.mark.extra),
            self.mark.states.map_or(String::new(), |states| states.to_string()),
            fact(self.mark.deterministic),
            fact(self.mark.minimal),
            text(&self.message),
        ]
    }
}

fn lines(rows: &[Row], for_sheet: bool) -> impl Iterator<Item = [String; 8]> {
    let rows = rows.iter().map(move |row| row.cells(for_sheet));
    [COLUMNS.map(String::from)].into_iter().chain(rows)
}

pub(super) fn table(rows: &[Row]) -> String {
    let lines: Vec<_> = lines(rows, false).collect();
    let width = |column: usize| {
        let lengths = lines.iter().map(|cells| cells[column].chars().count());
        lengths.filter(|&length| length <= WIDEST).max().unwrap_or(0)
    };
    let (widths, mut text) = (std::array::from_fn::<_, 7, _>(width), String::new());
    for [cells @ .., message] in &lines {
        let padded = cells.iter().zip(widths).map(|(cell, n)| format!("{:n$}  ", cut(cell)));
        text += (padded.collect::<String>() + message).trim_end();
        text.push('\n');
    }
    let right = rows.iter().filter(|row| row.mark.verdict == Verdict::Right).count();
    text + &format!("{right} of {} right\n", rows.len())
}

/// Excel needs the byte order mark to read UTF-8.
pub(super) fn csv(rows: &[Row]) -> String {
    lines(rows, true).fold("\u{FEFF}".into(), |text, cells| text + &sheet::row(cells, ",") + "\r\n")
}
