//! An automaton from Python's containers, whose states and symbols are any hashable objects. The loop
//! over the moves is here because it is most of the time of a conversion.

use dfamin::automata::Label;
use dfamin::{MachineBuilder, MachineKind, NfaBuilder, StateId, Tag};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyList, PyTuple};

use crate::automaton::Automaton;
use crate::errors::choose;
use crate::job::{Limits, run};
use crate::symbols::Spelling;

type Object<'py> = Bound<'py, PyAny>;

const NONE: u32 = u32::MAX;
const FEW_SYMBOLS: usize = 32;
const SIGNALS_EVERY: usize = 1 << 16;

/// Numbers objects in the order in which they come.
struct Numbering<'py> {
    objects: Vec<Object<'py>>,
    /// While all objects are small `int`s, their numbers are in this table, which beats a `dict`.
    table: Option<Vec<u32>>,
    /// About how many objects there may be, which says what is small.
    expected: usize,
    numbers: Bound<'py, PyDict>,
}

impl<'py> Numbering<'py> {
    fn new(py: Python<'py>, expected: usize) -> Self {
        Self { objects: Vec::new(), table: Some(Vec::new()), expected, numbers: PyDict::new(py) }
    }

    fn number(&mut self, object: &Object<'py>) -> PyResult<u32> {
        let fresh = self.objects.len() as u32;
        if let Some(table) = &mut self.table {
            let int = object.cast_exact::<PyInt>().ok().and_then(|int| int.extract::<u32>().ok());
            let int = int.map(|int| int as usize);
            if let Some(at) = int.filter(|&at| at / 4 < 256 + self.expected + fresh as usize) {
                if table.len() <= at {
                    table.resize(2 * at + 1, NONE);
                }
                if table[at] == NONE {
                    table[at] = fresh;
                    self.objects.push(object.clone());
                }
                return Ok(table[at]);
            }
            // An object of another type may equal an `int`.
            self.table = None;
            self.objects.iter().zip(0..).try_for_each(|(old, n)| self.numbers.set_item(old, n))?;
        }
        if let Some(number) = self.numbers.get_item(object)? {
            return number.extract();
        }
        self.numbers.set_item(object, fresh)?;
        self.objects.push(object.clone());
        Ok(fresh)
    }

    fn all(&mut self, objects: &Object<'py>) -> PyResult<Vec<u32>> {
        objects.try_iter()?.map(|object| self.number(&object?)).collect()
    }
}

struct Collector<'py> {
    states: Numbering<'py>,
    symbols: Numbering<'py>,
    moves: Vec<[u32; 3]>,
}

impl<'py> Collector<'py> {
    fn add(&mut self, source: u32, symbol: &Object<'py>, target: &Object<'py>) -> PyResult<()> {
        // Symbols are mostly the same few objects, and an address is faster to compare than to hash.
        let known = self.symbols.objects.iter().take(FEW_SYMBOLS).position(|it| it.is(symbol));
        let label = known.map_or_else(|| self.symbols.number(symbol), |at| Ok(at as u32))?;
        self.moves.push([source, label, self.states.number(target)?]);
        if self.moves.len().is_multiple_of(SIGNALS_EVERY) {
            symbol.py().check_signals()?;
        }
        Ok(())
    }

    fn triples(&mut self, moves: &Object<'py>) -> PyResult<()> {
        moves.try_iter()?.try_for_each(|item| {
            let item = item?;
            let tuple = item.cast::<PyList>().map(|list| list.to_tuple());
            let tuple = tuple.ok().or_else(|| item.cast::<PyTuple>().ok().cloned());
            let Some(tuple) = tuple.filter(|tuple| tuple.len() == 3) else {
                let cause = format!("a move is (source, symbol, target), not {}", item.repr()?);
                return Err(PyTypeError::new_err(cause));
            };
            let source = self.states.number(&tuple.get_item(0)?)?;
            self.add(source, &tuple.get_item(1)?, &tuple.get_item(2)?)
        })
    }

    /// `{source: {symbol: target}}`, or with a collection of targets.
    fn rows(&mut self, rows: &Object<'py>, has_sets: bool) -> PyResult<()> {
        each_item(rows, |source, row| {
            let source = self.states.number(source)?;
            each_item(row, |symbol, targets| match has_sets {
                true => targets.try_iter()?.try_for_each(|q| self.add(source, symbol, &q?)),
                false => self.add(source, symbol, targets),
            })
        })
    }
}

fn each_item<'py>(
    mapping: &Object<'py>,
    mut visit: impl FnMut(&Object<'py>, &Object<'py>) -> PyResult<()>,
) -> PyResult<()> {
    if let Ok(dict) = mapping.cast::<PyDict>() {
        return dict.iter().try_for_each(|(key, value)| visit(&key, &value));
    }
    mapping.call_method0("items")?.try_iter()?.try_for_each(|item| {
        let (key, value) = item?.extract::<(Object, Object)>()?;
        visit(&key, &value)
    })
}

/// A `dfamin._build.Parts`.
#[derive(FromPyObject)]
pub(crate) struct Parts<'py> {
    shape: String,
    moves: Object<'py>,
    starts: Object<'py>,
    accepting: Object<'py>,
    states: Object<'py>,
    symbols: Object<'py>,
    tags: Vec<(Object<'py>, Tag)>,
}

/// The automaton, and its states in order. For each symbol, `spell` gives those of ours that it stands
/// for, with `None` for epsilon.
#[pyfunction]
pub(crate) fn build<'py>(
    parts: Parts<'py>,
    spell: Object<'py>,
    limits: Limits<'_, 'py>,
) -> PyResult<(Automaton, Bound<'py, PyTuple>)> {
    let py = limits.py();
    let states = Numbering::new(py, parts.moves.len().unwrap_or(0));
    let mut all = Collector { states, symbols: Numbering::new(py, 0), moves: Vec::new() };
    all.states.all(&parts.states)?;
    all.symbols.all(&parts.symbols)?;
    let starts = all.states.all(&parts.starts)?;
    let shapes = [("triples", None), ("targets", Some(false)), ("sets", Some(true))];
    match choose("shape", &parts.shape, &shapes)? {
        None => all.triples(&parts.moves)?,
        Some(has_sets) => all.rows(&parts.moves, has_sets)?,
    }
    let accepting = all.states.all(&parts.accepting)?;
    let tags = parts.tags.iter().map(|(state, tag)| Ok((all.states.number(state)?, *tag)));
    let tags = tags.collect::<PyResult<_>>()?;
    let symbols = all.symbols.objects.iter().map(|symbol| spell.call1((symbol,))?.extract());
    let symbols = symbols.collect::<PyResult<_>>()?;
    let Collector { states: Numbering { objects, .. }, moves, .. } = all;
    let plan = Plan { states: objects.len(), symbols, moves, starts, accepting, tags };
    Ok((plan.build(limits)?, PyTuple::new(py, objects)?))
}

/// A Mealy or Moore machine that starts in state 0. `states` has the output of each.
#[pyfunction]
pub(crate) fn build_machine(
    is_moore: bool,
    states: Vec<Option<String>>,
    moves: Vec<(StateId, String, Option<String>, StateId)>,
    names: Vec<String>,
    limits: Limits,
) -> PyResult<Automaton> {
    let kind = if is_moore { MachineKind::Moore } else { MachineKind::Mealy };
    let nfa = run(limits, size_of_val(&moves[..]), move |engine| {
        let mut builder = MachineBuilder::new(kind);
        names
            .iter()
            .zip(&states)
            .for_each(|(name, output)| _ = builder.add_state(name, output.as_deref()));
        for (source, input, output, target) in &moves {
            builder.add_move(*source, input, output.as_deref(), *target);
        }
        builder.build(0, engine.budget())
    });
    nfa.map(Automaton::new)
}

/// An automaton in numbers. The symbol of each move is a place in `symbols`.
pub(crate) struct Plan {
    pub(crate) states: usize,
    pub(crate) symbols: Vec<Vec<Option<Spelling>>>,
    pub(crate) moves: Vec<[u32; 3]>,
    pub(crate) starts: Vec<StateId>,
    pub(crate) accepting: Vec<StateId>,
    pub(crate) tags: Vec<(StateId, Tag)>,
}

impl Plan {
    pub(crate) fn build(self, limits: Limits) -> PyResult<Automaton> {
        let size = size_of_val(&self.moves[..]).saturating_add(self.states);
        let nfa = run(limits, size, move |engine| self.builder().build(engine.budget()));
        nfa.map(Automaton::new)
    }

    fn builder(&self) -> NfaBuilder {
        let mut builder = NfaBuilder::new();
        builder.add_states(self.states);
        let mut label = |symbol: &Option<Spelling>| {
            symbol.as_ref().map_or(Label::EPSILON, |symbol| builder.label(symbol))
        };
        let labels: Vec<Vec<_>> =
            self.symbols.iter().map(|parts| parts.iter().map(&mut label).collect()).collect();
        for &[source, symbol, target] in &self.moves {
            labels[symbol as usize].iter().for_each(|&it| _ = builder.add_move(source, it, target));
        }
        self.starts.iter().for_each(|&state| _ = builder.add_start(state));
        self.accepting.iter().for_each(|&state| _ = builder.accept(state));
        self.tags.iter().for_each(|&(state, tag)| _ = builder.accept_tagged(state, tag));
        builder
    }
}
