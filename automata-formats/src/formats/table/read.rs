//! From a header and its rows to an automaton.

use automata_core::{Meter, Nfa, NfaBuilder, StateId};

use super::columns::{Column, columns};
use super::equations;
use super::header::{Corner, Header};
use super::rows::{Rows, is_nothing};
use crate::error::{Error, Result, excerpt};
use crate::input::Reading;
use crate::notation::marks::{Marks, could_mark_start, with_plain_arrows};
use crate::notation::unquote::plain;
use crate::wording::Setting;

/// How many lines are tried as the header.
const TRIES: usize = 5;

/// The memory for a byte of a line while it is tried as the header.
const BYTES_PER_BYTE: usize = 96;

/// The table, if a certain line is its header.
struct Attempt {
    nfa: Nfa,
    warnings: Vec<String>,
    /// The line could be a row, or a title.
    could_be_row: bool,
    could_be_title: bool,
}

/// Why the table is unsound under a header.
struct Failure<'h> {
    header: &'h Header,
    error: Error,
}

pub(crate) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    if text.trim().is_empty() {
        return Err(Error::in_file(reading.name, "is empty"));
    }
    if equations::is_list(text) {
        return equations::read(text, reading);
    }
    reading.meter.charge(text.len() + BYTES_PER_BYTE * Header::search_length(text))?;
    let Attempt { nfa, warnings, .. } = best_attempt(&with_plain_arrows(text), reading)?;
    if nfa.starts().is_empty() {
        let example = excerpt(&format!("->{}", nfa.state_name(0)));
        let cause = format!(
            "no row is marked as the start; write `->` before its name, as in {example}, or \
             `(start)` after it"
        );
        return Err(Error::in_file(reading.name, cause));
    }
    warnings.into_iter().for_each(|warning| reading.warn(warning));
    Ok(nfa)
}

/// Takes the likeliest header under which the table is sound and leaves no doubt; or else the likeliest
/// under which it is sound, with a warning.
fn best_attempt(text: &str, reading: &mut Reading) -> Result<Attempt> {
    let candidates = Header::candidates(text);
    let (mut doubtful, mut failures) = (None, Vec::<Failure>::new());
    for header in candidates.iter().take(TRIES) {
        let mut attempt = match read_below(header, text, reading.name, &mut reading.meter.fork()) {
            Err(error @ Error::Malformed { .. }) => {
                failures.push(Failure { header, error });
                continue;
            }
            outcome => outcome?,
        };
        let is_above = |other: &Header| other.line < header.line;
        // A faulty table is not to be saved by taking one of its rows for the header.
        let is_in_faulty_table = failures
            .iter()
            .any(|failure| failure.header.corner <= Corner::Likely && is_above(failure.header));
        if attempt.could_be_row && is_in_faulty_table {
            continue;
        }
        let could_be_row = attempt.could_be_row && candidates.iter().any(is_above);
        if !attempt.could_be_title && !could_be_row {
            return Ok(attempt);
        }
        let advice = "start the header with `State` to be sure";
        attempt.warnings.push(format!("line {} was read as the header; {advice}", header.line));
        doubtful.get_or_insert(attempt);
    }
    doubtful.ok_or_else(|| likeliest_error(failures, reading))
}

/// The error under the likeliest header. A title of a few words looks like a header that has no first
/// cell, so of several such lines the lowest is the header.
fn likeliest_error(mut failures: Vec<Failure>, reading: &Reading) -> Error {
    if failures.is_empty() {
        let cause = format!(
            "expected a header of symbols, and below it a row marked `->` or `(start)`; a list of \
             words needs {}",
            reading.options.wording.call(Setting::Format, "Format::Words", "words")
        );
        return Error::in_file(reading.name, cause);
    }
    let short = failures.iter().take_while(|failure| failure.header.corner == Corner::Missing);
    let lowest = short.count().saturating_sub(1);
    failures.swap_remove(lowest).error
}

fn read_below(header: &Header, text: &str, name: &str, meter: &mut Meter) -> Result<Attempt> {
    let (rows, mut builder) = (Rows::below(header, text, name, meter)?, NfaBuilder::new());
    let (corner, headings) = (&header.cells[rows.corner], &header.cells[rows.corner + 1..]);
    let (columns, doubt) = columns(headings, text, &mut builder, meter)?;
    builder.add_states(rows.list.len());
    let mut is_first_entered = false;
    for (row, source) in rows.list.iter().zip(0..) {
        let fault = |cause: &str| Error::at_line(name, row.line, cause);
        for (column, cell) in columns.iter().zip(&row.cells) {
            meter.tick(16 + cell.len())?;
            match column {
                Column::Tag | Column::Blank if is_nothing(cell) => {}
                Column::Blank => {
                    let cause =
                        "a column has no symbol; head epsilon moves with `ε`, a space with `' '`";
                    return Err(Error::at_line(name, header.line, cause));
                }
                Column::Tag => match cell.parse().ok().filter(|_| row.marks.accepts) {
                    Some(tag) => _ = builder.accept_tagged(source, tag),
                    None => {
                        return Err(fault("a tag is a number up to 65535, on an accepting state"));
                    }
                },
                Column::Symbols(labels) => {
                    let no_row = |state| fault(&format!("the state {} has no row", excerpt(state)));
                    for target in rows.targets(cell).map_err(no_row)? {
                        meter.charge(3 * size_of::<StateId>() * labels.len())?;
                        meter.tick(labels.len())?;
                        labels
                            .iter()
                            .for_each(|&label| _ = builder.add_move(source, label, target));
                        is_first_entered |= target == 0;
                    }
                }
            }
        }
        row.marks.is_start.then(|| builder.add_start(source));
        row.marks.accepts.then(|| builder.accept(source));
    }
    // Below a header that leaves the start above it, or no row at all, there is no table.
    let lacks_start = !rows.list.iter().any(|row| row.marks.is_start);
    if lacks_start && (rows.list.is_empty() || text.lines().any(could_mark_start)) {
        return Err(Error::in_file(name, "no row is marked as the start, with `->` or `(start)`"));
    }
    builder.name_states(rows.list.iter().map(|row| plain(&row.name)));
    let is_sure =
        header.corner == Corner::Usual || header.corner == Corner::Likely && corner.is_empty();
    let names_a_row =
        headings.iter().any(|heading| !heading.is_empty() && rows.targets(heading).is_ok());
    Ok(Attempt {
        nfa: builder.build(meter.budget())?,
        warnings: doubt.into_iter().chain(warnings(&rows)).collect(),
        could_be_row: !is_sure && (names_a_row || header.corner == Corner::Other),
        could_be_title: !is_sure && !is_first_entered && rows.list[0].marks == Marks::default(),
    })
}

fn warnings(rows: &Rows) -> impl Iterator<Item = String> {
    let marks = || rows.list.iter().map(|row| row.marks);
    let emphasized = rows.list.iter().find(|row| row.marks.is_emphasized && !row.marks.accepts);
    let emphasis = emphasized.filter(|_| !marks().all(|marks| marks.is_emphasized)).map(|row| {
        let name = excerpt(&row.name);
        format!("the stars round {name} were read as emphasis; an accepting state has one star")
    });
    let is_empty = rows.list.len() > 1 && !marks().any(|marks| marks.accepts);
    let empty =
        is_empty.then(|| "no row is marked `*` or `(final)`, so nothing is accepted".into());
    let notes =
        rows.notes.map(|line| format!("the text from line {line} on is no row, and was ignored"));
    [emphasis, empty, notes].into_iter().flatten()
}
