//! Automata as columns of integers. The stable ABI of Python 3.10 has no buffers, so they cross as bytes.

use dfamin::{Error, StateId, Symbol, Tag};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};

use crate::automaton::Automaton;
use crate::build::Plan;
use crate::errors::value_error;
use crate::job::Limits;
use crate::symbols::Spelling;

/// Its name, its bytes, the size of an item, and whether items have a sign.
#[derive(FromPyObject)]
pub(crate) struct Column<'py>(String, Bound<'py, PyBytes>, usize, bool);

impl Column<'_> {
    /// The items less `least`. Each must be at least that, and below `end`.
    fn items(&self, least: i64, end: usize) -> PyResult<Vec<u32>> {
        fn each<const N: usize, T: Into<i128>>(
            bytes: &[u8],
            decode: fn([u8; N]) -> T,
            check: impl Fn(i128) -> PyResult<u32>,
        ) -> PyResult<Vec<u32>> {
            bytes.as_chunks().0.iter().map(|&item| check(decode(item).into())).collect()
        }
        let (Self(name, bytes, size, is_signed), least) = (self, i128::from(least));
        let check = |item: i128| match u32::try_from(item - least) {
            Ok(number) if item < end as i128 => Ok(number),
            _ => Err(value_error(format!(
                "{name} holds {item}, which is not in range({least}, {end})"
            ))),
        };
        match (size, is_signed) {
            (1, true) => each(bytes.as_bytes(), i8::from_ne_bytes, check),
            (1, false) => each(bytes.as_bytes(), u8::from_ne_bytes, check),
            (2, true) => each(bytes.as_bytes(), i16::from_ne_bytes, check),
            (2, false) => each(bytes.as_bytes(), u16::from_ne_bytes, check),
            (4, true) => each(bytes.as_bytes(), i32::from_ne_bytes, check),
            (4, false) => each(bytes.as_bytes(), u32::from_ne_bytes, check),
            (8, true) => each(bytes.as_bytes(), i64::from_ne_bytes, check),
            (8, false) => each(bytes.as_bytes(), u64::from_ne_bytes, check),
            _ => Err(value_error(format!("{name} has items of {size} bytes"))),
        }
    }
}

/// The columns are sources, labels, targets, starts and accepting states. Label -1 is epsilon.
#[pyfunction]
pub(crate) fn from_arrays(
    columns: [Column<'_>; 5],
    symbols: Vec<Option<Spelling>>,
    state_count: Option<u32>,
    tags: Vec<(StateId, Tag)>,
    limits: Limits,
) -> PyResult<Automaton> {
    let [sources, labels, targets, starts, accepting] = columns;
    let states = |column: Column| column.items(0, state_count.unwrap_or(u32::MAX) as usize);
    let (sources, labels) = (states(sources)?, labels.items(-1, symbols.len())?);
    let (targets, starts, accepting) = (states(targets)?, states(starts)?, states(accepting)?);
    if sources.len() != labels.len() || sources.len() != targets.len() {
        return Err(value_error("sources, labels and targets must have one length"));
    }
    let all = [&sources, &targets, &starts, &accepting].into_iter().flatten();
    let last = all.chain(tags.iter().map(|(state, _)| state)).max();
    let states = state_count.map_or(last.map_or(0, |&last| last as usize + 1), |n| n as usize);
    let moves = (0..sources.len()).map(|at| [sources[at], labels[at], targets[at]]).collect();
    drop((sources, labels, targets));
    let symbols = [None].into_iter().chain(symbols).map(|symbol| vec![symbol]).collect();
    Plan { states, symbols, moves, starts, accepting, tags }.build(limits)
}

/// The same columns, with items of 4 bytes.
#[pyfunction]
pub(crate) fn to_arrays<'py>(py: Python<'py>, automaton: &Automaton) -> [Bound<'py, PyBytes>; 5] {
    let nfa = automaton.nfa();
    let columns = py.detach(|| {
        let mut columns: [Vec<u8>; 5] = Default::default();
        let mut push = |column: usize, item: u32| columns[column].extend(item.to_ne_bytes());
        nfa.starts().iter().for_each(|&state| push(3, state));
        for state in 0..nfa.state_count() as StateId {
            for (symbol, target) in nfa.moves(state) {
                push(0, state);
                push(1, symbol.unwrap_or(u32::MAX));
                push(2, target);
            }
            if nfa.is_accepting(state) {
                push(4, state);
            }
        }
        columns
    });
    columns.map(|column| PyBytes::new(py, &column))
}

/// A row of 256 targets for each state, with -1 for a missing move. The empty language has one row.
#[pyfunction]
pub(crate) fn byte_table<'py>(
    automaton: &Automaton,
    limits: Limits<'_, 'py>,
) -> PyResult<Bound<'py, PyByteArray>> {
    let table = automaton.run(limits, |engine, own| {
        let (nfa, mut meter) = (own.graph(), engine.budget().meter("building the table"));
        let is_bytes =
            |it: &Symbol| it.as_chars().is_some_and(|set| set.chars().all(|c| c <= '\u{FF}'));
        if !nfa.alphabet().symbols().iter().all(is_bytes) {
            return Err(Error::unsupported("some symbols are no bytes; call to_bytes() first"));
        }
        let symbols = Vec::from_iter(('\0'..='\u{FF}').map(|c| nfa.alphabet().find_char(c)));
        let mut table =
            meter.filled(symbols.len() * nfa.state_count().max(1), (-1_i32).to_ne_bytes())?;
        for (state, row) in (0..nfa.state_count() as StateId).zip(table.chunks_mut(symbols.len())) {
            meter.tick(row.len())?;
            for (cell, symbol) in row.iter_mut().zip(&symbols) {
                let target = symbol.and_then(|symbol| nfa.all_moves().on(state, symbol).first());
                *cell = target.map_or(*cell, |target| target.to_ne_bytes());
            }
        }
        Ok(table)
    })?;
    Ok(PyByteArray::new(limits.py(), table.as_flattened()))
}
