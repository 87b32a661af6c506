//! Cells and rows of CSV and TSV files, written so that a spreadsheet keeps text as text.
//!
//! ```
//! use automata_formats::sheet::{cell, row};
//!
//! let cells = ["push", "=1+1", "MAR1", "007", "a,b"].map(cell);
//! assert_eq!(row(&cells, b','), "push,'=1+1','MAR1','007',\"a,b\"");
//! assert_eq!(row(&["a;b", "c"], b','), r#""a;b","c""#);
//! ```

use std::borrow::Cow;

use csv::{QuoteStyle, WriterBuilder};

/// What spreadsheets in widespread languages read as a truth value, and how their months begin.
const TRUTHS: &str = "true false wahr falsch vrai faux verdadero verdadeiro falso vero waar onwaar";
const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec mai okt dez ene abr ago dic";

/// The letters in numbers and times, such as `1e5` and `3 pm`.
const UNITS: &str = "e a p am pm t z";

/// `text`, in single quotes if a spreadsheet could trim it, or take it for a formula, an error, a
/// truth value, a number or a date.
///
/// Text that starts with a single quote is put in quotes too, so no two texts give one cell.
pub fn cell(text: &str) -> Cow<'_, str> {
    let is_unclear = text.starts_with('\'') || text.trim() != text;
    if is_unclear || is_live(text) { format!("'{text}'").into() } else { text.into() }
}

/// The cells as one line, without its end. Text that came from a user goes through [`cell`] first.
///
/// A spreadsheet may split at any usual separator, so a row that holds another has all in double quotes.
pub fn row(cells: &[impl AsRef<str>], separator: u8) -> String {
    let is_other = |byte: u8| byte != separator && b",;|\t".contains(&byte);
    let cells = cells.iter().map(AsRef::as_ref);
    let has_other = cells.clone().flat_map(str::bytes).any(is_other);
    let mut writer = WriterBuilder::new()
        .delimiter(separator)
        .quote_style(if has_other { QuoteStyle::Always } else { QuoteStyle::Necessary })
        .buffer_capacity(64)
        .from_writer(Vec::new());
    let line = writer.write_record(cells).ok().and_then(|()| writer.into_inner().ok());
    String::from_utf8_lossy(&line.expect("a vector takes any text")).trim_end_matches('\n').into()
}

fn is_live(text: &str) -> bool {
    let text = text.to_lowercase();
    let is_among = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    let is_of_a_value = |run: &str| {
        run.get(..3).is_some_and(|start| is_among(MONTHS, start))
            || is_among(UNITS, run) && !text.starts_with(char::is_alphabetic)
    };
    let mut runs = text.split(|c: char| !c.is_alphabetic()).filter(|run| !run.is_empty());
    text.starts_with(|c| "=+-@#＝＋－＠".contains(c))
        || is_among(TRUTHS, &text)
        || text.contains(char::is_numeric) && runs.all(is_of_a_value)
}
