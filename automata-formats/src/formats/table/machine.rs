//! The table of a Mealy machine, with cells such as `q/out`, or of a Moore machine, with a column
//! of outputs. Neither has accepting states.

use automata_core::{Label, MachineBuilder, MachineKind, Meter, NfaBuilder, Symbol};

use super::cells::{OUTPUT, is_no_state, is_nothing};
use super::columns::Column;
use super::rows::{Row, Rows};
use crate::error::{Error, Result, excerpt};
use crate::input::machine::{BYTES_PER_MOVE, DONT_CARE, cut};
use crate::notation::unquote::plain;
use crate::notation::{is_dont_care, is_output_heading};

/// A class in a heading stands for each of its characters, up to this many.
const MOST_IN_CLASS: usize = 256;

const SEVERAL: &str =
    "may hold a second move, which is not deterministic; put an output in single quotes";

/// The kind of machine that `rows` show, with the column of a Moore machine's outputs.
///
/// A table that we may have written, in which that column has a gap, is of an acceptor with such a symbol.
pub(super) fn recognize(rows: &Rows, is_typed: bool) -> Option<(MachineKind, Option<usize>)> {
    if rows.list.iter().any(|row| row.marks.accepts) {
        return None;
    }
    let is_pair = |cell: &str| cell.contains('/') && rows.targets(cell).is_err();
    let is_move =
        |cell| is_pair(cell) && cut(cell, '/').is_some_and(|it| rows.targets(it.0).is_ok());
    let has_outputs = |&column: &usize| {
        let (heading, cells) =
            (rows.headings[column], || rows.list.iter().map(|row| cell(row, column)));
        heading == OUTPUT
            || is_output_heading(heading)
                && cells().any(|cell| !is_nothing(cell) && !is_move(cell))
                && (is_typed || !cells().any(is_nothing))
    };
    let mut cells = rows.list.iter().flat_map(|row| &row.cells);
    match (0..rows.headings.len()).rfind(has_outputs) {
        Some(column) => Some((MachineKind::Moore, Some(column))),
        None => cells.any(|cell| is_pair(cell)).then_some((MachineKind::Mealy, None)),
    }
}

fn cell<'r>(row: &'r Row, column: usize) -> &'r str {
    row.cells.get(column).map_or("", |cell| cell)
}

/// `columns` have the labels of `symbols`, and a blank one for the outputs.
pub(super) fn builder(
    (kind, of_outputs): (MachineKind, Option<usize>),
    rows: &Rows,
    (columns, symbols): (&[Column], &NfaBuilder),
    file: &str,
    meter: &mut Meter,
) -> Result<MachineBuilder> {
    let names = |&label: &Label| match symbols.symbol(label).map(|it| (it, it.as_chars())) {
        Some((_, Some(set))) => {
            (set.len() <= MOST_IN_CLASS).then(|| set.chars().map(String::from).collect())
        }
        name => Some(vec![name.map(|it| Symbol::example(it.0)).unwrap_or_default()]),
    };
    let inputs = |column: &Column| match column {
        Column::Symbols(labels) => {
            Some(labels.iter().map(names).collect::<Option<Vec<_>>>()?.concat())
        }
        Column::Tag | Column::Blank => Some(Vec::new()),
    };
    let inputs: Option<Vec<_>> = columns.iter().map(inputs).collect();
    let too_wide =
        format!("a class of a machine's inputs may have {MOST_IN_CLASS} characters at most");
    let inputs = inputs.ok_or_else(|| Error::in_file(file, too_wide))?;

    let mut builder = MachineBuilder::new(kind);
    for row in &rows.list {
        let refuse = |text, cause: &str| {
            Error::at_line(file, row.line, format!("{} {cause}", excerpt(text)))
        };
        let output = |text| match text {
            "" => Err(refuse(&row.name, "lacks an output; write `''` for an empty one")),
            _ if is_dont_care(text) => {
                Err(refuse(text, &format!("{DONT_CARE}, or put it in single quotes")))
            }
            _ if kind == MachineKind::Mealy
                && plain(text) == text
                && text.split([',', ';', '|']).skip(1).any(|part| part.contains('/')) =>
            {
                Err(refuse(text, SEVERAL))
            }
            _ => Ok(plain(text)),
        };
        let own = of_outputs.map(|column| output(cell(row, column))).transpose()?;
        let source = builder.add_state(&plain(&row.name), own.as_deref());
        for (column, inputs) in inputs.iter().enumerate().filter(|it| Some(it.0) != of_outputs) {
            let whole = cell(row, column);
            let (targets, text) = match cut(whole, '/').filter(|_| kind == MachineKind::Mealy) {
                Some((target, _)) if rows.targets(target) == Ok(Vec::new()) => {
                    return Err(refuse(whole, DONT_CARE));
                }
                Some((target, text)) => (target, Some(output(text)?)),
                None => (whole, None),
            };
            if inputs.is_empty() && !is_no_state(whole) {
                return Err(refuse(whole, "is in a column that has no input"));
            }
            for target in rows
                .targets(targets)
                .map_err(|state| refuse(state, "is a state that has no row"))?
            {
                meter.charge(BYTES_PER_MOVE * inputs.len())?;
                meter.tick(16 * inputs.len())?;
                inputs
                    .iter()
                    .for_each(|input| _ = builder.add_move(source, input, text.as_deref(), target));
            }
        }
    }
    Ok(builder)
}
