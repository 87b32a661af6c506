//! From a header and its rows to an automaton.

use std::borrow::Cow;

use automata_core::{Meter, Nfa, NfaBuilder, StateId};
use hashbrown::HashMap;

use super::cells::is_nothing;
use super::columns::{Column, Origin, columns};
use super::declarations::Part;
use super::header::{Corner, Header, legend_entry};
use super::layout::could_be_ours;
use super::outline::Outline;
use super::rows::{Rows, Table};
use super::{list, machine};
use crate::error::{Error, Result, advice, excerpt};
use crate::input::Reading;
use crate::input::machine::finish;
use crate::notation::marks::{could_mark_start, with_plain_arrows};
use crate::notation::unquote::plain;

/// How many lines are tried as the header.
const TRIES: usize = 5;

/// The memory for a byte of a line while it is tried as the header.
const BYTES_PER_BYTE: usize = 96;

/// The table, if a certain line is its header.
struct Attempt {
    /// The automaton, or what it lacks.
    nfa: Result<Nfa>,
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
    reading.meter.charge(2 * text.len() + BYTES_PER_BYTE * Header::search_length(text))?;
    let (file, is_typed) = (reading.name, !could_be_ours(text));
    let text = &*with_plain_arrows(text);
    let outline =
        if is_typed { Outline::of(text, &mut reading.meter)? } else { Outline::default() };
    if outline.is_list() {
        return list::read(outline, reading);
    }
    let text = &outline.table_in(text);
    let failed_move = outline.failed_move();
    let table = Table { text, file, declarations: outline.declarations, is_typed };
    match (table.read(&reading.meter), failed_move) {
        (Err(Error::Malformed { .. }), Some((number, line))) => {
            Err(list::no_move(file, number, line))
        }
        (read, _) => read,
    }
}

impl Table<'_> {
    /// Takes the likeliest header under which the table is sound and leaves no doubt.
    fn read(&self, meter: &Meter) -> Result<Nfa> {
        let candidates = Header::candidates(self.text);
        let (mut doubtful, mut failures) = (None, Vec::<Failure>::new());
        for header in candidates.iter().take(TRIES) {
            let attempt = match self.read_below(header, &mut meter.fork()) {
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
            if is_in_faulty_table && (attempt.could_be_row || header.corner == Corner::Other) {
                continue;
            }
            if !(attempt.could_be_title || attempt.could_be_row && candidates.iter().any(is_above))
            {
                return attempt.nfa;
            }
            let cause = "this line may or may not be the header; start the header with `State`, or \
                         a title with `# `";
            doubtful.get_or_insert(attempt.nfa.err().unwrap_or(Error::at_line(
                self.file,
                header.line,
                cause,
            )));
        }
        Err(doubtful.unwrap_or_else(|| likeliest_error(failures, self.file)))
    }

    fn read_below(&self, header: &Header, meter: &mut Meter) -> Result<Attempt> {
        let (rows, mut builder) = (Rows::below(header, self, meter)?, NfaBuilder::new());
        let in_header = |cause: String| Error::at_line(self.file, header.line, cause);
        let legend: HashMap<_, _> =
            self.text.lines().filter_map(|line| legend_entry(line.trim_start())).collect();
        let headings = rows.headings.iter().map(|&it| legend.get(it).copied().unwrap_or(it));
        let mut headings: Vec<_> = headings.collect();
        let machine = machine::recognize(&rows, self.is_typed)
            .filter(|_| !self.declarations.has(Part::Accepting));
        if let Some((_, Some(of_outputs))) = machine {
            headings[of_outputs] = "";
        }
        let fault = |_, cause| in_header(cause);
        let origin = if self.is_typed { Origin::Table } else { Origin::Ours };
        let columns = columns(&headings, &self.declarations, origin, &mut builder, meter, fault)?;
        let is_sure = header.corner == Corner::Usual
            || header.corner == Corner::Likely && header.cells[rows.corner].is_empty();
        let names_a_row = headings.iter().any(|it| !it.is_empty() && rows.targets(it).is_ok());
        let could_be_row = !is_sure && names_a_row;
        if let Some(machine) = machine {
            let builder = machine::builder(machine, &rows, (&columns, &builder), self.file, meter)?;
            let starts = Vec::from_iter(
                (0..).zip(&rows.list).filter(|it| it.1.marks.is_start).map(|it| it.0),
            );
            let nfa = finish(builder, &starts, self.file, meter.budget());
            return Ok(Attempt { nfa, could_be_row, could_be_title: false });
        }
        builder.add_states(rows.list.len());
        let mut is_entered = vec![false; rows.list.len()];
        for (row, source) in rows.list.iter().zip(0..) {
            let fault = |cause: &str| Error::at_line(self.file, row.line, cause);
            for (column, cell) in columns.iter().zip(&row.cells) {
                meter.tick(16 + cell.len())?;
                match column {
                    Column::Tag | Column::Blank if is_nothing(cell) => {}
                    Column::Blank => {
                        let cause = "a column has no symbol; head epsilon moves with `ε`, a space with `' '`";
                        return Err(in_header(cause.into()));
                    }
                    Column::Tag => match cell.parse().ok().filter(|_| row.marks.accepts) {
                        Some(tag) => _ = builder.accept_tagged(source, tag),
                        None => {
                            return Err(fault(
                                "a tag is a number up to 65535, on an accepting state",
                            ));
                        }
                    },
                    Column::Symbols(labels) => {
                        let no_row = |state| fault(&no_row(state));
                        for target in rows.targets(cell).map_err(no_row)? {
                            meter.charge(3 * size_of::<StateId>() * labels.len())?;
                            meter.tick(labels.len())?;
                            labels
                                .iter()
                                .for_each(|&label| _ = builder.add_move(source, label, target));
                            is_entered[target as usize] = true;
                        }
                    }
                }
            }
            row.marks.is_start.then(|| builder.add_start(source));
            row.marks.accepts.then(|| builder.accept(source));
        }
        // Below a header that leaves the start above it, or no row at all, there is no table.
        let lacks_start = !rows.list.iter().any(|row| row.marks.is_start);
        if lacks_start && (rows.list.is_empty() || self.text.lines().any(could_mark_start)) {
            return Err(Error::in_file(
                self.file,
                "no row is marked as the start, with `->` or `(start)`",
            ));
        }
        builder.name_states(rows.list.iter().map(|row| plain(&row.name)));
        let nfa = builder.build(meter.budget())?;
        Ok(Attempt {
            nfa: self.refuse_doubts(&rows, &is_entered).map(|()| nfa),
            could_be_row,
            could_be_title: !is_sure && !is_entered[0] && rows.list[0].marks == Default::default(),
        })
    }

    fn refuse_doubts(&self, rows: &Rows, is_entered: &[bool]) -> Result<()> {
        let marks = || rows.list.iter().map(|row| row.marks);
        let is_all_bold = marks().all(|marks| marks.is_emphasized);
        let is_declared = self.declarations.has(Part::Accepting);
        for (row, is_entered) in rows.list.iter().zip(is_entered) {
            let is_prose =
                matches!(plain(&row.name), Cow::Borrowed(name) if name.contains([' ', ':']));
            let cause = if self.is_typed
                && is_prose
                && !is_entered
                && row.cells.iter().all(|cell| cell.is_empty())
            {
                "is no row of the table; start a note with `# `"
            } else if row.marks.is_emphasized && !row.marks.accepts && !is_all_bold && !is_declared
            {
                "has stars on both sides; write one star if it accepts, and none if not"
            } else {
                continue;
            };
            return Err(Error::at_line(
                self.file,
                row.line,
                format!("{} {cause}", excerpt(&row.name)),
            ));
        }
        let cause = if !marks().any(|marks| marks.is_start) {
            let example = excerpt(&format!("->{}", rows.list[0].name));
            format!(
                "no row is marked as the start; write `->` before its name, as in {example}, or add \
                 a line such as `start: p`"
            )
        } else if self.is_typed && !is_declared && !marks().any(|marks| marks.accepts) {
            "no row is marked as accepting; write `*` before each such name, or add a line such as \
             `final: q, r` or `final: none`. A Mealy machine has cells such as `q/out`"
                .into()
        } else {
            return Ok(());
        };
        Err(Error::in_file(self.file, cause))
    }
}

fn no_row(state: &str) -> String {
    let output = ", or has an output after its slash, but a Mealy machine has no accepting states";
    format!(
        "the state {} has no row{}",
        excerpt(state),
        if state.contains('/') { output } else { "" }
    )
}

/// The error under the likeliest header. A title of a few words looks like a header that has no first
/// cell, so of several such lines the lowest is the header.
fn likeliest_error(mut failures: Vec<Failure>, file: &str) -> Error {
    if failures.is_empty() {
        let cause = advice!(From;
            "expected a header of symbols above a row marked `->`, or moves such as `p, a -> q` \
             with lines `start: p` and `final: q`; a list of words needs {From} words"
        );
        return Error::in_file(file, cause);
    }
    let short = failures.iter().take_while(|failure| failure.header.corner == Corner::Missing);
    let lowest = short.count().saturating_sub(1);
    failures.swap_remove(lowest).error
}
